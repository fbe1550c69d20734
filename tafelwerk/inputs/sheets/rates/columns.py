"""The cells that hold a file's rates."""

import re
from pathlib import Path

from tafelwerk.errors import error_at
from tafelwerk.inputs.sheets.cells import Cell, CellRow, error_in_cell, first_cell, is_summary
from tafelwerk.inputs.sheets.rates.figures import find_percent_columns, has_figure, is_figure
from tafelwerk.inputs.sheets.rates.heads import RateHead, find_head
from tafelwerk.inputs.values import series
from tafelwerk.inputs.values.text import Unreadable, quoted

_MOST_COLUMNS_NAMED = 10

# Heads of basis points, of running numbers and of terms
_NO_RATES = re.compile(
    r"(?i).*\b(bps?|basis ?p\w+)\b.*|n[or]?\.?|id|years?|term|periods?|jahre?|laufzeit"
)
_WHOLE_NUMBER = re.compile("-?[0-9]+ ?%?")
_BEGINS_AS_NUMBER = re.compile("[-(]?[0-9]")


def find_rate_cells(sheets: list[list[CellRow]], path: Path, notes: list[str]) -> list[Cell]:
    """The cells under the head of the rates, or else in the only column that could hold them."""
    sheets = [rows for rows in sheets if any(map(has_figure, rows))]
    if not sheets:
        hint = "Put one rate in each line, under the head 'rate'."
        raise error_at(path, "there is no rate in the file", hint)
    heads = [(rows, find_head(rows, path)) for rows in sheets]
    headed = [(rows, head) for rows, head in heads if head]
    if len(headed or sheets) > 1:
        hint = "Head one column 'rate', and only one."
        raise error_at(path, "several worksheets could hold the rates", hint)
    if headed:
        rows, head = headed[0]
        return _take_headed(rows, head, path, notes)
    return _take_unheaded(sheets[0], path, notes)


def _take_headed(rows: list[CellRow], head: RateHead, path: Path, notes: list[str]) -> list[Cell]:
    heads = rows[head.row]
    column = head.column
    title = heads[column].text
    if len(heads) > 1 and not head.is_sure:
        notes.append(f"The rates are read from the column headed {quoted(title)}.")
    body = rows[head.row + 1 :]
    for row in body:
        if max(row) > max(heads):
            _refuse_split_decimal(row, column, path)
    without_heads = [row for row in body if column not in row or row[column].text != title]
    return _take_column(without_heads, column, notes)


def _refuse_split_decimal(row: CellRow, column: int, path: Path) -> None:
    """In a text file, `3,5` under one head may have become the two cells 3 and 5."""
    last = row[max(row)]
    halves = (row.get(column), row.get(column + 1))
    if last.position.line and all(half and _WHOLE_NUMBER.fullmatch(half.text) for half in halves):
        raise error_in_cell(
            path,
            last,
            "the line has more cells than the head, as when a decimal comma also parts the columns",
            "Save the file with semicolons, or put the rates in quotes.",
        )


def _take_column(rows: list[CellRow], column: int, notes: list[str]) -> list[Cell]:
    """The cells from the first figure to the last. Words around them are titles and footnotes."""
    cells: list[Cell] = []
    figures = []
    for row in rows:
        if column not in row:
            if has_figure(row):
                notes.append(f"There is no rate beside {first_cell(row).position}.")
        elif is_summary(row):
            notes.append(f"The summary in {row[column].position} is left out.")
        else:
            if has_figure(row) or _BEGINS_AS_NUMBER.match(row[column].text):
                figures.append(len(cells))
            cells.append(row[column])
    if not figures:
        return cells
    start = figures[0]
    end = figures[-1] + 1
    for cell in cells[:start] + cells[end:]:
        notes.append(f"The text {quoted(cell.text)} in {cell.position} is left out.")
    return cells[start:end]


def _take_unheaded(rows: list[CellRow], path: Path, notes: list[str]) -> list[Cell]:
    data = [row for row in rows if has_figure(row)]
    columns = sorted({column for row in data for column in row if is_figure(row[column])})
    if len(columns) == 1:
        column = columns[0]
    elif len(data) == 1:
        return _take_line(data[0], columns[0], path, notes)
    else:
        column = _choose_percent_column(data, columns, path)
        notes.append(f"The rates are read from column {column + 1}, the only one in percent.")
    start = rows.index(data[0])
    head = rows[start - 1].get(column) if start else None
    if head and _NO_RATES.fullmatch(head.text):
        raise error_in_cell(
            path,
            head,
            f"the only numbers stand under {quoted(head.text)}, which names no rate in percent",
            "Give the rates in percent, under the head 'rate'.",
        )
    return _take_column(rows[start:], column, notes)


def _choose_percent_column(data: list[CellRow], columns: list[int], path: Path) -> int:
    in_percent = {column for row in data for column in find_percent_columns(row)}
    if len(in_percent) == 1:
        return in_percent.pop()
    listed = ", ".join(str(column + 1) for column in columns[:_MOST_COLUMNS_NAMED])
    message = f"columns {listed} all hold numbers, and none is headed as the rate"
    raise error_at(path, message, "Head the right column 'rate'.")


def _take_line(row: CellRow, first_column: int, path: Path, notes: list[str]) -> list[Cell]:
    """Rates side by side. `3,5,4,5` is as ambiguous in a text file as on the command line."""
    cells = [cell for column, cell in row.items() if column >= first_column]
    if path.suffix.lower() != ".xlsx" and all(cell.text.isdigit() for cell in cells):
        try:
            series.rates(",".join(cell.text for cell in cells), notes)
        except Unreadable as error:
            hint = "Put each rate in a line of its own."
            raise error_in_cell(path, cells[0], str(error), hint) from None
    return cells

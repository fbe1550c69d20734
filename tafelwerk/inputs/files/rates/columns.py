"""The column that holds a file's rates."""

import re
from dataclasses import dataclass
from pathlib import Path

from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs.files.cells import CellRow, error_in_cell, refuse_empty
from tafelwerk.inputs.files.rates.figures import (
    find_percent_columns,
    find_series_start,
    has_figure,
    is_dated,
    is_figure,
    is_gap_line,
)
from tafelwerk.inputs.files.rates.heads import RateHead, find_head, find_named_head, is_head_line
from tafelwerk.inputs.files.rates.questions import ask_for_column, list_columns
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import (
    Argument,
    Message,
)

# Heads of basis points, of running numbers and of terms
_NO_RATES = re.compile(
    r"(?i).*\b(bps?|basis ?p\w+)\b.*|n[or]?\.?|id|years?|term|periods?|jahre?|laufzeit"
)
_COLUMN_NUMBER = re.compile("[0-9]{1,5}")


@dataclass(frozen=True)
class RateColumn:
    """Where a file's rates stand.

    Attributes:
        sheet: The index of the worksheet.
        heads: The line of heads, which may be empty.
        body: The lines below it.
        runs_across: Whether the rates stand side by side in one line, from `column` on.
    """

    sheet: int
    column: int
    heads: CellRow
    body: list[CellRow]
    runs_across: bool = False


def find_rate_column(
    sheets: list[list[CellRow]], name: str | None, path: Path, notes: list[Message]
) -> RateColumn:
    """The column of this head or number. Without one, the only column that can be meant."""
    refuse_empty(sheets, path)
    candidates = {index: rows for index, rows in enumerate(sheets) if any(map(has_figure, rows))}
    if not candidates:
        raise no_rates_error(path)
    if name is not None:
        return _find_chosen(candidates, name, path, notes)
    heads = {index: find_head(rows, path) for index, rows in candidates.items()}
    headed = [_cut_below(index, sheets[index], head) for index, head in heads.items() if head]
    if headed:
        found = _take_only(headed, path)
        head = heads[found.sheet]
        if head and not head.is_sure and len(found.heads) > 1:
            _note_column(found, notes)
        return found
    # A worksheet that only describes the data may hold a date.
    numeric = [index for index, rows in candidates.items() if any(map(_has_number, rows))]
    if len(numeric or candidates) > 1:
        raise _several_sheets_error(path)
    index = min(numeric or candidates)
    return _find_unheaded(index, sheets[index], path, notes)


def no_rates_error(path: Path) -> TafelwerkError:
    """The error for a file without a single rate."""
    hint = Message("Put one rate in each line, without words, under the head 'rate'.")
    return error_at(path, Message("there is no rate in the file"), hint)


def _several_sheets_error(path: Path) -> TafelwerkError:
    hint = Message(
        "Save the right one alone, or give {column} a head that only it has.",
        column=Argument("column"),
    )
    return error_at(path, Message("several worksheets could hold the rates"), hint)


def _take_only(found: list[RateColumn], path: Path) -> RateColumn:
    if len(found) > 1:
        raise _several_sheets_error(path)
    return found[0]


def _cut_below(sheet: int, rows: list[CellRow], head: RateHead) -> RateColumn:
    return RateColumn(sheet, head.column, heads=rows[head.row], body=rows[head.row + 1 :])


def _note_column(found: RateColumn, notes: list[Message]) -> None:
    head = found.heads.get(found.column)
    if head:
        notes.append(
            Message("The rates are read from the column headed {text}.", text=quoted(head.text))
        )


def _has_number(row: CellRow) -> bool:
    return any(is_figure(cell) and not cell.day for cell in row.values())


def _find_chosen(
    sheets: dict[int, list[CellRow]], name: str, path: Path, notes: list[Message]
) -> RateColumn:
    """A head comes before a number, so that the heads 1, 5 and 10 can all be chosen."""
    heads = {index: find_named_head(rows, name, path) for index, rows in sheets.items()}
    found = [_cut_below(index, sheets[index], head) for index, head in heads.items() if head]
    is_number = _COLUMN_NUMBER.fullmatch(name.strip())
    if is_number and not found:
        column = int(name) - 1
        for index, rows in sheets.items():
            head_line, body = _split_heads(rows)
            if column in _list_figure_columns(body):
                found.append(RateColumn(index, column, head_line, body))
    if not found:
        head_line, body = _split_heads(max(sheets.values(), key=len))
        choices = list_columns(head_line, _list_figure_columns(body))
        message = Message("there is no column {name} with figures", name=quoted(name))
        raise error_at(path, message, Message("Its figures stand in {choices}.", choices=choices))
    chosen = _take_only(found, path)
    if is_number:
        _note_column(chosen, notes)
    return chosen


def _split_heads(rows: list[CellRow]) -> tuple[CellRow, list[CellRow]]:
    """The heads and the lines below, for a user who chooses. Heads may then be numbers."""
    start = _find_start(rows)
    # Banks put a description, which may have figures, above the heads of a series.
    for index in range(start, find_series_start(rows)):
        if not has_figure(rows[index]):
            start = index + 1
    if is_head_line(rows, start) and any(map(has_figure, rows[start + 1 :])):
        start += 1
    heads = rows[start - 1] if start else {}
    return heads, rows[start:]


def _find_start(rows: list[CellRow]) -> int:
    """The first line with a figure, or the first of the gaps right above it."""
    start = next(index for index, row in enumerate(rows) if has_figure(row))
    is_series = is_dated(rows[start])
    while start and is_gap_line(rows[start - 1]):
        if is_dated(rows[start - 1]) and not is_series:
            break  # the date of a list
        start -= 1
    return start


def _list_figure_columns(rows: list[CellRow]) -> list[int]:
    """The columns with figures. A spreadsheet's dates in the first of several are no rates."""
    columns: set[int] = set()
    for row in rows:
        columns |= {column for column in row.keys() - columns if is_figure(row[column])}
    first, *others = sorted(columns)
    figures = (row[first] for row in rows if first in row and is_figure(row[first]))
    if others and all(cell.day for cell in figures):
        return others
    return [first, *others]


def _find_unheaded(sheet: int, rows: list[CellRow], path: Path, notes: list[Message]) -> RateColumn:
    start = _find_start(rows)
    heads = rows[start - 1] if start else {}
    body = rows[start:]
    data = [row for row in body if has_figure(row)]
    columns = _list_figure_columns(data)
    if len(columns) == 1:
        column = columns[0]
    elif len(data) == 1:
        return RateColumn(sheet, columns[0], heads, data, runs_across=True)
    else:
        in_percent = {column for row in data for column in find_percent_columns(row)}
        if len(in_percent) != 1:
            head_line, _ = _split_heads(rows)
            raise ask_for_column(head_line, columns, data[-1], path)
        column = in_percent.pop()
        notes.append(
            Message(
                "The rates are read from column {number}, the only one in percent.",
                number=column + 1,
            )
        )
    head = heads.get(column)
    if head and _NO_RATES.fullmatch(head.text):
        raise error_in_cell(
            path,
            head,
            Message(
                "the only numbers stand under {text}, which names no rate in percent",
                text=quoted(head.text),
            ),
            Message("Give the rates in percent, under the head 'rate'."),
        )
    # What stands above such a column may as well be a title, so it does not count as heads.
    return RateColumn(sheet, column, {}, body)

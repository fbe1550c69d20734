"""Where in a sheet the cash flows stand: their heads, their years, and what else is there."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, takewhile
from pathlib import Path

from tafelwerk.inputs.files.cells import (
    Cell,
    CellRow,
    error_in_cell,
    first_cell,
    is_summary,
    note_cells,
)
from tafelwerk.inputs.files.flows.amounts import is_amount, is_dash
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import (
    Message,
)

_HEAD_OF_YEARS = re.compile(
    r"(?i)((end of |calendar |financial |fiscal )?(years?|periods?)|yr\.?|eoy|date|time"
    r"|(kalender|geschäfts|wirtschafts)?jahre?|perioden?|datum|zeitpunkt|nr\.?|no\.?|#|(?-i:[tnk]))"
    r"( ?\(?[tnk]\)?)?:?"
)
_YEAR_OF_DATE = re.compile(r"\b\d{4}\b")
# `3`, `3.`, `3.0`, `Year 3`, `t=3`, `3. Jahr` or `2026/27`
_YEAR_LABEL = re.compile(r"[^\d-]*(?P<year>\d{1,4})(?:[.,]0+|/\d+)?\D*")
_RESULT_LABEL = re.compile(
    r"(?i)(npv|irr|pv|nbw|ikv|net present|present value|internal rate|yield|annuity|payback"
    r"|(discount |interest )?rate|kapitalwert|barwert|intern\w+ zins|annuität|amortisation"
    r"|rendite|(kalkulations)?zins(satz|fuß|fuss)?\b|total|summe|gesamt)"
)
# The heads of columns that a sheet works out from its flows. "PV" may be a solar plant.
_HEAD_OF_WORKING = re.compile(
    r"(?i)\b(discount factor|discounted|present value|cumulative|running total"
    r"|ab(zinsungsfaktor|gezinst\w*)|diskont(faktor|ierungsfaktor|iert\w*)|barwerte?|kumuliert\w*)\b"
)
_UNIT = re.compile(r"[\[(]?(in )?([€$£]|EUR|Euro|CHF|USD|GBP|Fr\.)[\])]?")
_ONE_A_YEAR = Message("Give one line for each year, in rising order, with 0 where nothing is due.")
_AS_FLOWS = Message(
    "Give one line for each year: 0 with the price and a minus, then 1, 2 and so on."
)


@dataclass(frozen=True)
class FlowGrid:
    """A line for each year, the first due now, and the head of each column that has one."""

    heads: CellRow
    lines: list[CellRow]
    columns: list[int]


def find_grid(rows: list[CellRow], path: Path, notes: list[Message]) -> FlowGrid | None:
    """The cash flows of a sheet, if it has any. What is left out is counted in a note."""
    rows = _turn_if_years_run_across(rows)
    start = _find_first_line(rows)
    if start is None:
        return None
    heads = _find_heads(rows[:start])
    above = (first_cell(row) for row in rows[:start] if row is not heads and _has_amount(row))
    note_cells(Message("Lines of figures above the cash flows, which are left out"), above, notes)
    lines = _drop_results(rows[start:], notes)
    columns = sorted({column for row in (heads, *lines) for column in row})
    years = _find_year_column(columns, heads, lines)
    if years is not None:
        _check_years(years, lines, path, notes)
        columns.remove(years)
    columns = _drop_other_columns(columns, heads, lines, notes)
    return FlowGrid(heads, lines, columns) if columns else None


def _has_amount(row: CellRow) -> bool:
    return any(is_amount(cell) or cell.trouble for cell in row.values())


def _year_of(cell: Cell) -> int | None:
    if cell.day:
        return cell.day.year
    if label := _YEAR_LABEL.fullmatch(cell.text):
        return int(label["year"])
    dated = _YEAR_OF_DATE.search(cell.text)
    return int(dated[0]) if dated and not is_amount(cell) else None


def _counts_up(cells: Sequence[Cell]) -> bool:
    years = [_year_of(cell) for cell in cells]
    steps = [a is not None and b == a + 1 for a, b in pairwise(years)]
    return bool(steps) and all(steps)


def _turn_if_years_run_across(rows: list[CellRow]) -> list[CellRow]:
    """A line of years above lines that begin with a name becomes a column."""
    for index, (row, below) in enumerate(pairwise(rows)):
        name = first_cell(below)
        if not _has_amount(below):
            continue
        if is_amount(name) or name.day:
            break
        years = [cell for column, cell in row.items() if column > min(below)]
        if years and _RESULT_LABEL.match(years[-1].text):
            years = list(takewhile(lambda cell: not _RESULT_LABEL.match(cell.text), years))
        names = [first_cell(line) for line in rows[index + 1 :] if _has_amount(line)]
        if _counts_up(years) and (all(map(is_amount, years)) or _year_of(years[0]) == 0):
            return _transpose(rows[index:])
        if _counts_up(years) and all(_year_of(each) is None for each in names):
            return _transpose(rows[index:])
    return rows


def _transpose(rows: list[CellRow]) -> list[CellRow]:
    turned: dict[int, CellRow] = {}
    for index, row in enumerate(rows):
        for column, cell in row.items():
            turned.setdefault(column, {})[index] = cell
    return [turned[column] for column in sorted(turned)]


def _find_first_line(rows: list[CellRow]) -> int | None:
    """The first line of amounts below a head of years or, without one, of the longest such run."""
    of_amounts = [_has_amount(row) and not _is_result(row) for row in rows]
    for index, (row, next_row) in enumerate(pairwise(rows)):
        # Dashes above year 0 underline the heads, or say that there is no unit.
        if all(map(is_dash, row.values())) and _year_of(first_cell(next_row)) == 0:
            of_amounts[index] = False
    for index, row in enumerate(rows):
        if len(row) > 1 and _HEAD_OF_YEARS.fullmatch(first_cell(row).text):
            below = [later for later in range(index + 1, len(rows)) if of_amounts[later]]
            if below:
                return below[0]
    starts = [
        k for k, is_line in enumerate(of_amounts) if is_line and not (k and of_amounts[k - 1])
    ]
    return max(starts, key=lambda k: len(list(takewhile(bool, of_amounts[k:]))), default=None)


def _find_heads(rows_above: list[CellRow]) -> CellRow:
    """The last line above the amounts, unless that only names the currency or gives a rate."""
    for row in reversed(rows_above):
        is_of_units = all(_UNIT.fullmatch(cell.text) or is_dash(cell) for cell in row.values())
        if not is_of_units and not (_is_result(row) and _has_amount(row)):
            return row
    return {}


def _is_result(row: CellRow) -> bool:
    return is_summary(row) or bool(_RESULT_LABEL.match(first_cell(row).text))


def _drop_results(rows: list[CellRow], notes: list[Message]) -> list[CellRow]:
    """Without the totals, results and remarks below the last year."""
    end = len(rows)
    while end and (_is_result(rows[end - 1]) or not _has_amount(rows[end - 1])):
        end -= 1
    below = (first_cell(row) for row in rows[end:])
    note_cells(
        Message("Totals, results and remarks after the last year, which are left out"), below, notes
    )
    return rows[:end]


def _find_year_column(columns: list[int], heads: CellRow, lines: list[CellRow]) -> int | None:
    """The first that is headed as one, or else the leftmost if it looks like one."""
    if not lines or len(columns) < 2:
        return None
    for column, head in heads.items():
        if _HEAD_OF_YEARS.fullmatch(head.text):
            return column
    return columns[0] if _holds_years(columns[0], heads, lines) else None


def _holds_years(column: int, heads: CellRow, lines: list[CellRow]) -> bool:
    cells = [line[column] for line in lines if column in line]
    if heads and column not in heads:
        return True
    return _counts_up(cells) or not any(map(is_amount, cells[1:]))


def _check_years(column: int, lines: list[CellRow], path: Path, notes: list[Message]) -> None:
    """The years must follow each other. The first line may have any label, such as "Outlay"."""
    previous = None
    for line in lines:
        label = line.get(column)
        year = _year_of(label) if label else None
        if line is lines[0]:
            if label and year:
                notes.append(
                    Message(
                        "The first flows, those of {text}, count as due now.",
                        text=quoted(label.text),
                    )
                )
        elif label is None:
            raise error_in_cell(
                path, first_cell(line), Message("the line has no year"), _ONE_A_YEAR
            )
        elif year is None:
            raise error_in_cell(
                path, label, Message("{text} is no year", text=quoted(label.text)), _AS_FLOWS
            )
        elif previous is None and year == 0:
            message = Message("a line of amounts stands before year 0")
            raise error_in_cell(path, first_cell(lines[0]), message, _ONE_A_YEAR)
        elif previous is not None and year != previous + 1:
            message = Message(
                "{text} is not the year after {previous}",
                text=quoted(label.text),
                previous=previous,
            )
            raise error_in_cell(path, label, message, _ONE_A_YEAR)
        previous = year


def _drop_other_columns(
    columns: list[int], heads: CellRow, lines: list[CellRow], notes: list[Message]
) -> list[int]:
    """Without the columns of remarks, totals, further dates and the sheet's own working."""
    kept = []
    dropped = []
    for column in columns:
        cells = [line[column] for line in lines if column in line]
        head = heads.get(column)
        if _has_amount(dict(enumerate(cells))) and not (head and _heads_no_flows(head)):
            kept.append(column)
        else:
            dropped.append(head or cells[0])
    note_cells(Message("Columns that hold no cash flows, which are left out"), dropped, notes)
    return kept


def _heads_no_flows(head: Cell) -> bool:
    if is_summary({0: head}) or _HEAD_OF_YEARS.fullmatch(head.text):
        return True
    return bool(_HEAD_OF_WORKING.search(head.text))

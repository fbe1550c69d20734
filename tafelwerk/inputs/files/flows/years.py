"""The years of a grid of cash flows, which must be years and must follow each other."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from tafelwerk.inputs.files.cells import BadCell, Cell, CellRow, first_cell
from tafelwerk.inputs.files.grids.dates import DateColumn
from tafelwerk.inputs.files.grids.grid import CellGrid
from tafelwerk.inputs.files.grids.kinds import is_figure, is_key, kind_of, with_leading_minus
from tafelwerk.inputs.files.grids.vocabulary import TIME, means
from tafelwerk.inputs.values.locales import Marks
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Message

# `3`, `3.`, `3.0`, `Year 3`, `t=3`, `3. Jahr` or `2026/27`
_YEAR_LABEL = re.compile(r"[^\d-]*(?P<year>\d{1,4})(?:[.,]0+|[-/]\d+)?\D*")
_DAYS_IN_FOUR_YEARS = 1461
_MOST_DAYS_OFF = 31
# Dates a year apart are so in either order of day and month.
_ANY_ORDER = Marks(decimal=".", group=",", currency_first=False, day_first=True)
_ONE_A_YEAR = Message(
    "Give one line for each year, in rising order: 0 with the price and a minus, "
    "then 1, 2 and so on."
)
_ADD_THEM_UP = Message(
    "Flows are compared by the year. Add up those of each year, and give one line for each: "
    "0 for what is due now, then 1, 2 and so on."
)


def turn_if_years_run_across(grid: CellGrid) -> CellGrid:
    """The grid with a line for each year."""
    is_named = not any(is_key(first_cell(line)) for line in grid.body)
    heads = grid.lowest_heads.values()
    years = [head for head in heads if is_key(head) or _year_of(head) is not None]
    if heads:
        is_across = is_named and len(years) > 1 and (_counts_up(years) or all(map(is_key, years)))
    else:
        is_across = (is_named or len(grid.body) == 1) and all(map(_is_investment, grid.body))
    return grid.turned() if is_across else grid


def list_time_columns(grid: CellGrid) -> list[int]:
    """The columns that say when the flows are due, led by the one that counts the years."""
    first, *others = grid.columns
    headed = [column for column in grid.columns if _is_of_times(grid, column)]
    cells = grid.cells(first)
    is_unnamed = bool(grid.heads) and not grid.heads_of(first)
    if not headed and (is_unnamed or _counts_up(cells) or not any(map(is_figure, cells[1:]))):
        headed = [first]
    return sorted(headed, key=lambda column: not grid.is_headed(column, "year")) if others else []


def check_years(grid: CellGrid, columns: Sequence[int], notes: list[Message]) -> None:
    """Raise BadCell unless the lines are a year apart. The first may have any label."""
    _refuse_parts_of_years(grid, columns)
    dated = [column for column in columns if _check_dates(grid.cells(column))]
    if not columns:
        return
    first = grid.body[0].get(columns[0])
    previous = _year_of(first) if first else None
    if first and (previous or columns[0] in dated):
        text = first.day or quoted(first.text)
        notes.append(Message("The first flows, those of {text}, count as due now.", text=text))
    for line in grid.body[1:]:
        label = line.get(columns[0])
        if label is None:
            raise BadCell(first_cell(line), Message("the line has no year"), _ONE_A_YEAR)
        if columns[0] in dated and kind_of(label) == "date":
            continue
        year, text = _year_of(label), quoted(label.text)
        if year is None:
            raise BadCell(label, Message("{text} is no year", text=text), _ONE_A_YEAR)
        if previous is None and year == 0:
            message = Message("a line of amounts stands before year 0")
            raise BadCell(first_cell(grid.body[0]), message, _ONE_A_YEAR)
        if previous is not None and year != previous + 1:
            message = Message("{text} is not the year after {year}", text=text, year=previous)
            raise BadCell(label, message, _ONE_A_YEAR)
        previous = year


def with_empty_years(grid: CellGrid) -> CellGrid:
    """The grid with its empty rows, which are years where no column counts them."""
    rows = grid.worksheet.rows
    if grid.body[0] not in rows or grid.body[-1] not in rows:
        return grid
    between = rows[rows.index(grid.body[0]) : rows.index(grid.body[-1]) + 1]
    lines = [row for row in between if not row or row in grid.body]
    is_double_spaced = len(grid.body) > 2 and not any(a and b for a, b in pairwise(lines))
    return grid if is_double_spaced else replace(grid, body=lines)


def _is_investment(line: CellRow) -> bool:
    """Whether the line begins with an outlay and ends with a receipt."""
    amounts = [with_leading_minus(cell.text) for cell in line.values() if is_figure(cell)]
    return bool(amounts) and amounts[0].startswith("-") and not amounts[-1].startswith("-")


def _is_of_times(grid: CellGrid, column: int) -> bool:
    heads = (head for head in grid.heads_of(column) if head.text not in "TNK")  # names, like A
    return any(means(head, *TIME) for head in heads) or "date" in map(
        kind_of, grid.cells(column)[:1]
    )


def _year_of(cell: Cell) -> int | None:
    if cell.day:
        return cell.day.year
    label = _YEAR_LABEL.fullmatch(cell.text)
    return int(label["year"]) if label else None


def _counts_up(cells: Sequence[Cell]) -> bool:
    steps = [a is not None and b == a + 1 for a, b in pairwise(map(_year_of, cells))]
    return bool(steps) and all(steps)


def _refuse_parts_of_years(grid: CellGrid, columns: Sequence[int]) -> None:
    """Raise BadCell if a head, a label or a title speaks of months, quarters or the like."""
    if columns and grid.is_headed(columns[0], "year") and _counts_up(grid.cells(columns[0])):
        return
    top = (cell for line in (*grid.titles, *grid.heads) for cell in line.values())
    suspects = [cell for cell in top if means(cell, "not_yearly")]
    for column in columns:
        cells = grid.cells(column)
        if "date" not in map(kind_of, cells):
            suspects += [head for head in grid.heads_of(column) if means(head, "part_of_year")]
        if sum(means(cell, "in_parts_of_year") for cell in cells) > 1:
            suspects += cells
    if suspects:
        message = Message("by {text}, the flows are not yearly", text=quoted(suspects[0].text))
        raise BadCell(suspects[0], message, _ADD_THEM_UP)


def _check_dates(cells: Sequence[Cell]) -> bool:
    """Whether the cells are dates. They must then be about a year apart."""
    dated = [cell for cell in cells if kind_of(cell) == "date"]
    try:
        days = list(map(DateColumn(dated, _ANY_ORDER).read, dated))
    except BadCell:
        return False  # `2026-27` is a financial year
    for year, (last, day) in enumerate(pairwise(days), 1):
        if abs((day - days[0]).days - year * _DAYS_IN_FOUR_YEARS // 4) > _MOST_DAYS_OFF:
            message = Message("{day} is not about a year after {last}", day=day, last=last)
            raise BadCell(dated[year], message, _ADD_THEM_UP)
    return len(days) > 1

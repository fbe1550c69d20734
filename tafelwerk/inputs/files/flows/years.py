"""The years of a grid of cash flows, which must be years and must follow each other."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from tafelwerk.errors import TafelwerkError
from tafelwerk.inputs.files.cells import BadCell, Cell, error_in_cell, first_cell
from tafelwerk.inputs.files.grids.dates import DateColumn
from tafelwerk.inputs.files.grids.grid import Grid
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
_ONE_A_YEAR = Message("Give one line for each year, in rising order, with 0 where nothing is due.")


def turn_if_years_run_across(grid: Grid) -> Grid:
    """The grid with a line for each year."""
    names = [first_cell(line) for line in grid.body]
    keys = [
        cell
        for line in grid.heads[-1:]
        for cell in line.values()
        if is_key(cell) or _year_of(cell) is not None
    ]
    is_named = not any(map(is_key, names))
    if is_named and len(keys) > 1 and (_counts_up(keys) or all(map(is_key, keys))):
        return grid.turned()
    # Without any years, each line must begin with its price.
    amounts = [
        [with_leading_minus(cell.text) for cell in line.values() if is_figure(cell)]
        for line in grid.body
    ]
    are_rows = all(
        row and row[0].startswith("-") and not row[-1].startswith("-") for row in amounts
    )
    return grid.turned() if are_rows and not grid.heads and (is_named or len(names) == 1) else grid


def list_time_columns(grid: Grid) -> list[int]:
    """The columns that say when the flows are due, led by the one that counts the years."""
    if len(grid.columns) < 2:
        return []
    headed = [
        column
        for column in grid.columns
        if any(means(head, *TIME) and head.text not in "TNK" for head in grid.heads_of(column))
        or any(kind_of(cell) == "date" for cell in grid.cells(column)[:1])
    ]
    first = grid.columns[0]
    cells = grid.cells(first)
    is_unnamed = bool(grid.heads) and not grid.heads_of(first)
    if not headed and (is_unnamed or _counts_up(cells) or not any(map(is_figure, cells[1:]))):
        return [first]
    return sorted(headed, key=lambda column: not grid.is_headed(column, "year"))


def check_years(grid: Grid, columns: Sequence[int], path: Path, notes: list[Message]) -> None:
    """Refuse flows that are not a year apart. The first line may have any label, like "Outlay"."""
    _refuse_parts_of_years(grid, columns, path)
    dated = [column for column in columns if _check_dates(grid.cells(column), path)]
    if not columns:
        return
    first, *others = (line.get(columns[0]) for line in grid.body)
    if first and (_year_of(first) or columns[0] in dated):
        message = Message(
            "The first flows, those of {text}, count as due now.",
            text=first.day or quoted(first.text),
        )
        notes.append(message)
    previous = _year_of(first) if first else None
    for line, label in zip(grid.body[1:], others, strict=True):
        if label is None:
            raise error_in_cell(
                path, first_cell(line), Message("the line has no year"), _ONE_A_YEAR
            )
        year = _year_of(label)
        if columns[0] in dated and kind_of(label) == "date":
            continue
        if year is None:
            hint = Message(
                "Give one line for each year: 0 with the price and a minus, then 1, 2 and so on."
            )
            raise error_in_cell(
                path, label, Message("{text} is no year", text=quoted(label.text)), hint
            )
        if previous is None and year == 0:
            message = Message("a line of amounts stands before year 0")
            raise error_in_cell(path, first_cell(grid.body[0]), message, _ONE_A_YEAR)
        if previous is not None and year != previous + 1:
            message = Message(
                "{text} is not the year after {previous}",
                text=quoted(label.text),
                previous=previous,
            )
            raise error_in_cell(path, label, message, _ONE_A_YEAR)
        previous = year


def with_empty_years(grid: Grid) -> Grid:
    """The grid with its empty rows, which are years where no column counts them."""
    rows = grid.worksheet.rows
    if grid.body[0] not in rows or grid.body[-1] not in rows:
        return grid
    between = rows[rows.index(grid.body[0]) : rows.index(grid.body[-1]) + 1]
    lines = [row for row in between if not row or row in grid.body]
    is_double_spaced = len(grid.body) > 2 and not any(a and b for a, b in pairwise(lines))
    return grid if is_double_spaced else replace(grid, body=lines)


def _year_of(cell: Cell) -> int | None:
    if cell.day:
        return cell.day.year
    label = _YEAR_LABEL.fullmatch(cell.text)
    return int(label["year"]) if label else None


def _counts_up(cells: Sequence[Cell]) -> bool:
    years = [_year_of(cell) for cell in cells]
    steps = [a is not None and b == a + 1 for a, b in pairwise(years)]
    return bool(steps) and all(steps)


def _refuse_parts_of_years(grid: Grid, columns: Sequence[int], path: Path) -> None:
    """Raise an error if a head, a label or a title speaks of months, quarters or the like."""
    if columns and grid.is_headed(columns[0], "year") and _counts_up(grid.cells(columns[0])):
        return
    suspects = [
        cell
        for line in (*grid.above, *grid.heads)
        for cell in line.values()
        if means(cell, "not_yearly")
    ]
    for column in columns:
        cells = grid.cells(column)
        if not any(kind_of(cell) == "date" for cell in cells):
            suspects += [head for head in grid.heads_of(column) if means(head, "part_of_year")]
        if sum(means(cell, "in_parts_of_year") for cell in cells) > 1:
            suspects += cells
    if suspects:
        message = Message("by {text}, the flows are not yearly", text=quoted(suspects[0].text))
        raise _not_yearly_error(path, suspects[0], message)


def _check_dates(cells: Sequence[Cell], path: Path) -> bool:
    """Whether the cells are dates. They must then be about a year apart."""
    dated = [cell for cell in cells if kind_of(cell) == "date"]
    try:
        days = list(map(DateColumn(dated, _ANY_ORDER).read, dated))
    except BadCell:
        return False  # `2026-27` is a financial year
    for years, (cell, day) in enumerate(zip(dated, days, strict=True)):
        if abs((day - days[0]).days - years * _DAYS_IN_FOUR_YEARS // 4) > _MOST_DAYS_OFF:
            message = Message(
                "{day} is not about a year after {previous}", day=day, previous=days[years - 1]
            )
            raise _not_yearly_error(path, cell, message)
    return len(days) > 1


def _not_yearly_error(path: Path, cell: Cell, message: Message) -> TafelwerkError:
    hint = Message(
        "Flows are compared by the year. Add up those of each year, and give one line for each: "
        "0 for what is due now, then 1, 2 and so on."
    )
    return error_in_cell(path, cell, message, hint)

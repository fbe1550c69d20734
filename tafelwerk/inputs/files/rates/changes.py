"""A file of rates, each with the date from which or until which it holds."""

from datetime import date, timedelta
from fractions import Fraction
from pathlib import Path

from tafelwerk.errors import error_at
from tafelwerk.inputs.files.cells import (
    BadCell,
    Cell,
    error_in_cells,
    note_cells,
    placing_faults_in,
)
from tafelwerk.inputs.files.grids.account import account_for
from tafelwerk.inputs.files.grids.dates import DateColumn
from tafelwerk.inputs.files.grids.grid import CellGrid, GridColumn
from tafelwerk.inputs.files.grids.kinds import is_key, kind_of
from tafelwerk.inputs.files.grids.spreadsheet import Spreadsheet
from tafelwerk.inputs.files.rates.column import WHICH_COLUMN, find_rates
from tafelwerk.inputs.files.rates.percentages import note_noise, read_rate
from tafelwerk.inputs.values import series
from tafelwerk.inputs.values.file_choice import FileChoice
from tafelwerk.inputs.values.locales import Marks
from tafelwerk.messages import Message

_ONE_DAY = timedelta(days=1)


def read_rate_changes(
    path: Path, choice: FileChoice, marks: Marks | None, start: date | None, notes: list[Message]
) -> list[tuple[date, Fraction]]:
    """Each rate in percent with the day from which it holds, in rising order.

    A line that is outdated by the loan's `start` need not be readable.
    """
    with placing_faults_in(path):
        file, grid, columns = find_rates(path, choice, notes)
    if len(columns) > 1:
        raise file.ask_for_column(WHICH_COLUMN, [GridColumn(grid, each) for each in columns])
    column = columns[0]
    date_column = _find_date_column(file, grid, column, choice.date_column, marks)
    is_until = grid.is_headed(date_column, "valid_until")
    dates = DateColumn(grid.cells(date_column), marks)
    rates: dict[date, Fraction] = {}
    lines: list[tuple[date | None, BadCell | None]] = []
    for line in grid.body:
        day = None
        try:
            day = _read_day(line.get(date_column), line[column], dates, is_until)
            _add_rate(rates, day, line[column])
            lines.append((day, None))
        except BadCell as bad:
            lines.append((day, bad))
    account_for(file, Message("Dates and rates"), {grid: sorted([date_column, column])}, notes)
    _refuse_unless_outdated(lines, start, path, notes)
    dates.note_century(notes)
    note_noise(grid.cells(column), notes)
    series.note_fraction(max(map(abs, rates.values())), notes)
    changes = sorted(rates.items())
    return _shift_to_beginnings(changes, start, notes) if is_until else changes


def _find_date_column(
    file: Spreadsheet, grid: CellGrid, rates: int, name: str | None, marks: Marks | None
) -> int:
    """The chosen column, or the only one that can say when the rates hold."""
    dated = [
        each for each in grid.columns if each != rates and "date" in map(kind_of, grid.cells(each))
    ]
    if not dated:
        hint = Message("Put the date from which each rate holds beside it, like 2026-03-31.")
        raise error_at(file.path, Message("there is no date beside the rates"), hint)
    choices = [GridColumn(grid, column) for column in dated]
    if name is not None:
        return file.find_column(name, choices, "date_column").column
    until = [each for each in dated if grid.is_headed(each, "valid_until")]
    plain = [each for each in dated if not grid.is_headed(each, "valid_until", "other_date")]
    since = [each for each in plain if grid.is_headed(each, "valid_from")]
    filled = [each for each in plain if 2 * len(grid.cells(each)) >= len(grid.body)]
    first, *others = since or filled or until or dated
    if all(_are_ends(grid.cells(other), grid.cells(first), marks) for other in others):
        return first
    message = Message("the file does not say which column has the dates from which the rates hold")
    raise file.ask_for_column(message, choices, "date_column")


def _are_ends(cells: list[Cell], beginnings: list[Cell], marks: Marks | None) -> bool:
    """Whether these dates only say when each rate ends, which is as the next one begins."""
    dates = DateColumn(beginnings + cells, marks)
    try:
        ends = sorted(map(dates.read, filter(is_key, cells)))
        following = sorted(map(dates.read, beginnings))[1:]
    except BadCell:
        return False
    pauses = {later - end for end, later in zip(ends, following, strict=False)}
    return pauses in ({timedelta()}, {_ONE_DAY})


def _read_day(cell: Cell | None, rate: Cell, dates: DateColumn, is_until: bool) -> date:
    if cell:
        return dates.read(cell, at_end=is_until)
    if is_until:
        return date.max  # the rate that still holds
    hint = Message("Fill in the date from which it holds.")
    raise BadCell(rate, Message("the rate has no date"), hint)


def _add_rate(rates: dict[date, Fraction], day: date, cell: Cell) -> None:
    percent = read_rate(cell)
    if rates.setdefault(day, percent) != percent:
        message = Message(
            "{day} has two rates, {earlier} % and {percent} %",
            day=day,
            earlier=rates[day],
            percent=percent,
        )
        raise BadCell(cell, message, Message("Keep one line for each date."))


def _refuse_unless_outdated(
    lines: list[tuple[date | None, BadCell | None]],
    start: date | None,
    path: Path,
    notes: list[Message],
) -> None:
    """In a file that is in order, a fault does not matter if a later line holds by the start."""
    days = [day for day, _ in lines if day]
    if days != sorted(days):
        lines, days = lines[::-1], days[::-1]
    past = [day for day in days if start and day <= start]
    is_in_order = len(set(days)) > 1 and days == sorted(days)
    outdated = [day for day, _ in lines].index(past[-1]) if past and is_in_order else 0
    if faults := [bad for _, bad in lines[outdated:] if bad]:
        raise error_in_cells(path, sorted(faults, key=lambda bad: bad.cell.position.line))
    unread = (bad.cell for _, bad in lines if bad)
    note_cells(Message("Unreadable lines from before the start, which are left out"), unread, notes)


def _shift_to_beginnings(
    ends: list[tuple[date, Fraction]], start: date | None, notes: list[Message]
) -> list[tuple[date, Fraction]]:
    """Each rate begins on the day after the one before it ends, and the first at the start."""
    days, rates = zip(*ends, strict=True)
    notes.append(Message("Each rate holds up to and including its date."))
    if days[-1] != date.max:
        notes.append(Message("The last rate is taken to go on after {day}.", day=days[-1]))
    beginnings = [min(start or days[0], days[0]), *(day + _ONE_DAY for day in days[:-1])]
    return list(zip(beginnings, rates, strict=True))

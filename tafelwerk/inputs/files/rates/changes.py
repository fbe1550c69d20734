"""A file of rates, each with the date from which or until which it holds."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction
from pathlib import Path

from tafelwerk.errors import error_at, raise_any
from tafelwerk.inputs.files.cells import MOST_FAULTS, BadCell, CellRow, note_cells
from tafelwerk.inputs.files.grids.dates import DateColumn
from tafelwerk.inputs.files.grids.grid import Grid
from tafelwerk.inputs.files.grids.kinds import is_key, kind_of
from tafelwerk.inputs.files.rates.column import WHICH_COLUMN, RateColumns, drop_gaps, find_rates
from tafelwerk.inputs.files.rates.percentages import note_noise, read_rate
from tafelwerk.inputs.values import series
from tafelwerk.inputs.values.file_choice import FileChoice
from tafelwerk.inputs.values.locales import Marks
from tafelwerk.messages import Message

_ONE_DAY = timedelta(days=1)


@dataclass
class _Change:
    """One line, as far as it could be read."""

    day: date | None = None
    percent: Fraction = Fraction(0)
    fault: BadCell | None = None


def read_rate_changes(
    path: Path, choice: FileChoice, marks: Marks | None, start: date | None, notes: list[Message]
) -> list[tuple[date, Fraction]]:
    """Each rate in percent with the day from which it holds, in rising order.

    A line that is outdated by the loan's `start` need not be readable.
    """
    found = drop_gaps(find_rates(path, choice, notes))
    grid = found.grid
    column, *others = found.columns
    if others:
        raise found.file.ask_for_column(WHICH_COLUMN, [(grid, each) for each in found.columns])
    date_column = _find_date_column(found, choice.date_column, marks)
    is_until = _is_until(grid, date_column)
    dates = DateColumn(grid.cells(date_column), marks)
    changes = _read_lines(grid, date_column, column, dates)
    outdated = _find_outdated(changes, start)
    faults = [each.fault for each in changes[outdated:] if each.fault]
    raise_any(fault.fault(path) for fault in faults[:MOST_FAULTS])
    found.file.account(Message("Dates and rates"), [(grid, sorted([date_column, column]))])
    unread = (each.fault.cell for each in changes[:outdated] if each.fault)
    note_cells(Message("Unreadable lines from before the start, which are left out"), unread, notes)
    dates.note_century(notes)
    _note_words(grid, date_column, column, notes)
    note_noise(grid.cells(column), notes)
    by_day = sorted(
        {each.day: each.percent for each in changes if each.day and not each.fault}.items()
    )
    series.note_fraction(max(abs(percent) for _, percent in by_day), notes)
    return _shift_to_beginnings(by_day, start, notes) if is_until else by_day


def _is_until(grid: Grid, column: int) -> bool:
    return grid.is_headed(column, "valid_until")


def _find_date_column(found: RateColumns, name: str | None, marks: Marks | None) -> int:
    """The chosen column, or the only one that can say when the rates hold."""
    grid = found.grid
    dated = [
        column
        for column in grid.columns
        if column not in found.columns
        and any(kind_of(cell) == "date" for cell in grid.cells(column))
    ]
    if not dated:
        hint = Message("Put the date from which each rate holds beside it, like 2026-03-31.")
        raise error_at(found.file.path, Message("there is no date beside the rates"), hint)
    choices = [(grid, column) for column in dated]
    if name is not None:
        return found.file.find_column(name, choices, "date_column")[1]
    until = [column for column in dated if _is_until(grid, column)]
    since = [each for each in dated if grid.is_headed(each, "valid_from") and each not in until]
    plain = [each for each in dated if not grid.is_headed(each, "other_date", "valid_until")]
    filled = [each for each in plain if 2 * len(grid.cells(each)) >= len(grid.body)]
    meant = since or filled or until or dated
    if len(meant) == 1 or (len(meant) == 2 and _are_spans(grid, meant[0], meant[1], marks)):
        return meant[0]
    message = Message("the file does not say which column has the dates from which the rates hold")
    raise found.file.ask_for_column(message, choices, "date_column")


def _are_spans(grid: Grid, first: int, second: int, marks: Marks | None) -> bool:
    """Whether the second column only says when each rate ends: as the next one begins."""
    with suppress(BadCell):
        dates = DateColumn(grid.cells(first) + grid.cells(second), marks)
        beginnings = sorted(map(dates.read, grid.cells(first)))
        ends = sorted(dates.read(cell) for cell in grid.cells(second) if is_key(cell))
        pauses = {later - end for end, later in zip(ends, beginnings[1:], strict=False)}
        return pauses in ({timedelta()}, {_ONE_DAY})
    return False


def _read_lines(grid: Grid, date_column: int, column: int, dates: DateColumn) -> list[_Change]:
    """A change for each line, the oldest first if the file is in either order."""
    is_until = _is_until(grid, date_column)
    rates: dict[date, Fraction] = {}

    def read_day(line: CellRow) -> date:
        if date_column in line:
            return dates.read(line[date_column], at_end=is_until)
        if is_until and date.max not in rates:
            return date.max  # the rate that still holds
        hint = Message("Fill in the date from which it holds.")
        raise BadCell(line[column], Message("the rate has no date"), hint)

    changes = [_Change() for _ in grid.body]
    for line, change in zip(grid.body, changes, strict=True):
        try:
            change.day = read_day(line)
            change.percent = read_rate(line[column])
        except BadCell as error:
            change.fault = error
            continue
        if (earlier := rates.setdefault(change.day, change.percent)) != change.percent:
            message = Message(
                "{day} has two rates, {earlier} % and {percent} %",
                day=change.day,
                earlier=earlier,
                percent=change.percent,
            )
            change.fault = BadCell(line[column], message, Message("Keep one line for each date."))
    days = [change.day for change in changes if change.day]
    return changes[::-1] if days and days[0] > days[-1] else changes


def _find_outdated(changes: list[_Change], start: date | None) -> int:
    """How many of the first lines a later one replaces by the start. They must be in order."""
    days = [change.day for change in changes if change.day]
    if start is None or len(set(days)) < 2 or days != sorted(days):
        return 0
    past = [day for day in days if day <= start]
    return [change.day for change in changes].index(past[-1]) if past else 0


def _shift_to_beginnings(
    ends: list[tuple[date, Fraction]], start: date | None, notes: list[Message]
) -> list[tuple[date, Fraction]]:
    """Each rate begins on the day after the one before it ends, and the first at the start."""
    first_end, last_end = ends[0][0], ends[-1][0]
    notes.append(Message("Each rate holds up to and including its date."))
    if last_end != date.max:
        notes.append(Message("The last rate is taken to go on after {day}.", day=last_end))
    beginnings = [min(start or first_end, first_end), *(end + _ONE_DAY for end, _ in ends[:-1])]
    return [(day, percent) for day, (_, percent) in zip(beginnings, ends, strict=True)]


def _note_words(grid: Grid, date_column: int, rate_column: int, notes: list[Message]) -> None:
    """A `minus` or a `SONIA +` between date and rate may have become a cell of its own."""
    between = range(date_column + 1, rate_column)
    words = (cell for column in between for cell in grid.cells(column) if not is_key(cell))
    what = Message("Words and signs between a date and its rate, which are left out")
    note_cells(what, words, notes)

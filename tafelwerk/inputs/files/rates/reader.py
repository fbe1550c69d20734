"""The rates in a CSV, text or XLSX file, alone or with the dates from which they hold."""

import re
from collections import Counter
from collections.abc import Callable
from datetime import date
from fractions import Fraction
from pathlib import Path

from tafelwerk.errors import Fault, error_at, raise_any
from tafelwerk.inputs.files.cells import (
    MOST_FAULTS,
    BadCell,
    Cell,
    CellRow,
    error_in_cell,
    note_cells,
    read_cell,
)
from tafelwerk.inputs.files.rates.columns import RateColumn
from tafelwerk.inputs.files.rates.figures import is_date, is_figure, is_gap
from tafelwerk.inputs.files.rates.lines import read_rate_lines
from tafelwerk.inputs.files.rates.percentages import read_rate, remove_noise
from tafelwerk.inputs.files.rates.questions import ask_for_column, list_columns
from tafelwerk.inputs.values import series
from tafelwerk.inputs.values.series import RateRange, Rates
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import (
    Message,
)

_LONG_SERIES = 50  # lines, beyond which nobody knows how many rates a file has

# `2026-03-31 00:00:00`, as programs write a day
_MIDNIGHT = re.compile(r"[ T]0?0:00(:00(\.0+)?)?Z?$")


def read_rates(path: Path, notes: list[Message], column: str | None = None) -> Rates:
    """The file's different rates in percent, in its order.

    `column` is the head of their column, or its number from 1.
    """
    found = read_rate_lines(path, column, notes)
    if found.runs_across:
        cells = _take_line(found, path, notes)
    else:
        cells = [line[found.column] for line in found.body]
    ranges_by_text: dict[str, list[RateRange]] = {}
    faults: list[Fault] = []
    for cell in cells:
        if cell.text in ranges_by_text:
            continue
        try:
            ranges_by_text[cell.text] = _read_ranges(cell, notes, is_alone=len(cells) == 1)
        except BadCell as error:
            faults.append(error.fault(path))
    raise_any(faults[:MOST_FAULTS])
    _note_noise(cells, notes)
    different = dict.fromkeys(span for ranges in ranges_by_text.values() for span in ranges)
    rates = series.checked_rates(list(different), notes)
    if len(cells) > _LONG_SERIES:
        notes.append(
            Message(
                "Different rates among the {count:,} in {name}: {different:,}.",
                count=len(cells),
                name=path.name,
                different=len(rates),
            )
        )
    return rates


def read_rate_changes(
    path: Path, notes: list[Message], column: str | None, read_date: Callable[[str], date]
) -> list[tuple[date, Fraction]]:
    """The file's dates in rising order, each with its rate in percent.

    `column` is as for `read_rates`. `read_date` reads a date's text, or raises Unreadable.
    """
    found = read_rate_lines(path, column, notes, of_changes=True)
    if found.runs_across:
        columns = [index for index in found.body[0] if index >= found.column]
        raise ask_for_column(found.heads, columns, found.body[0], path)
    date_column = _find_date_column(found, path, notes)
    changes: dict[date, Fraction] = {}
    faults: list[Fault] = []
    for line in found.body:
        cell = line[found.column]
        try:
            day = _read_day(line, date_column, cell, read_date)
            _add_change(changes, day, cell)
        except BadCell as error:
            faults.append(error.fault(path))
    raise_any(faults[:MOST_FAULTS])
    _note_words(found, date_column, notes)
    _note_noise([line[found.column] for line in found.body], notes)
    series.note_fraction(max(map(abs, changes.values())), notes)
    if len(changes) > _LONG_SERIES:
        notes.append(
            Message("Dates with a rate in {name}: {count:,}.", name=path.name, count=len(changes))
        )
    return sorted(changes.items())


def _take_line(found: RateColumn, path: Path, notes: list[Message]) -> list[Cell]:
    """Rates side by side. `3,5,4,5` is as ambiguous in a text file as on the command line."""
    cells = [cell for column, cell in found.body[0].items() if column >= found.column]
    if all(cell.position.line and cell.text.isdigit() for cell in cells):
        try:
            series.rates(",".join(cell.text for cell in cells), notes)
        except Unreadable as error:
            hint = Message("Put each rate in a line of its own.")
            raise error_in_cell(path, cells[0], error.message, hint) from None
    note_cells(Message("Cells without a rate, which are left out"), filter(is_gap, cells), notes)
    hidden = (cell for cell in cells if cell.hidden)
    note_cells(Message("Hidden cells, which are read like the others"), hidden, notes)
    return [cell for cell in cells if not is_gap(cell)]


def _read_ranges(cell: Cell, notes: list[Message], is_alone: bool) -> list[RateRange]:
    """A cell holds a rate or a range. A file's only cell may hold a whole list."""
    try:
        return [RateRange(read_rate(cell))]
    except BadCell:
        is_text = not cell.stored and not cell.trouble
        if not is_text or not (is_alone or ".." in cell.text):
            raise
    return list(read_cell(cell, lambda text: series.rates(text, notes)).runs)


def _note_noise(cells: list[Cell], notes: list[Message]) -> None:
    noisy = (cell for cell in cells if remove_noise(cell.text))
    note_cells(Message("Rates like 0.7999999999999999, which are read like 0.8"), noisy, notes)


def _note_words(found: RateColumn, date_column: int, notes: list[Message]) -> None:
    """A `minus` or a `SONIA +` between date and rate may have become a cell of its own."""
    words = (
        cell
        for line in found.body
        for column, cell in line.items()
        if date_column < column < found.column and not is_figure(cell) and not is_date(cell)
    )
    note_cells(
        Message("Words and signs between a date and its rate, which are left out"), words, notes
    )


def _find_date_column(found: RateColumn, path: Path, notes: list[Message]) -> int:
    """The first column in which most lines have a date; failing that, in which any has."""
    counts = Counter(
        column
        for line in found.body
        for column, cell in line.items()
        if column != found.column and is_date(cell)
    )
    if not counts:
        hint = Message("Put the date from which each rate holds beside it, like 2026-03-31.")
        raise error_at(path, Message("there is no date beside the rates"), hint)
    columns = sorted(column for column, count in counts.items() if 2 * count >= len(found.body))
    column = min(columns or counts)
    if len(counts) > 1:
        notes.append(
            Message(
                "The dates are read from {columns}.", columns=list_columns(found.heads, [column])
            )
        )
    return column


def _read_day(line: CellRow, column: int, rate: Cell, read_date: Callable[[str], date]) -> date:
    if column not in line:
        raise BadCell(
            rate, Message("the rate has no date"), Message("Fill in the date from which it holds.")
        )
    cell = line[column]
    if cell.day:
        return cell.day
    if cell.trouble:
        raise BadCell(cell, cell.trouble, Message("Type the date, and save the file again."))
    return read_cell(cell, lambda text: read_date(_MIDNIGHT.sub("", text)))


def _add_change(changes: dict[date, Fraction], day: date, cell: Cell) -> None:
    percent = read_rate(cell)
    earlier = changes.setdefault(day, percent)
    if earlier != percent:
        message = Message(
            "{day} has two rates, {earlier} % and {percent} %",
            day=day,
            earlier=earlier,
            percent=percent,
        )
        raise BadCell(cell, message, Message("Keep one line for each date."))

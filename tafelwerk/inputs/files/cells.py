"""The cells and rows that every kind of data file is read into."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TypeAlias, TypeVar

from tafelwerk.errors import Fault, TafelwerkError, error_at, error_of
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import FilePlace, Message, Plural, Position

_MOST_FAULTS = 20  # a file that is wrong in every line need not say so for each

_LETTERS = re.compile("[A-Z]+(?=[0-9]+$)")  # in `Rates!B5`

Item = TypeVar("Item")
Value = TypeVar("Value")


@dataclass(frozen=True, slots=True)
class Cell:
    """A cell of a data file, as text.

    Attributes:
        stored: Whether a spreadsheet holds it as a number. The text then has a decimal point.
        places: The decimal places that its format shows, if it fixes them.
        shows_fraction: Whether its format shows it as a fraction, such as 6 5/12.
        day: The date that a spreadsheet holds in it.
        hidden: Whether it stands in a hidden row or column.
        trouble: Why it cannot stand for a figure, whatever its text.
    """

    text: str
    position: Position
    stored: bool = False
    places: int | None = None
    shows_fraction: bool = False
    day: date | None = None
    hidden: bool = False
    trouble: Message | None = None


CellRow: TypeAlias = dict[int, Cell]
"""The cells of a line that are not empty, by column from 0, in rising order."""


@dataclass(frozen=True)
class Worksheet:
    """The rows of a worksheet, with the empty ones. A text file is one without a title."""

    title: str
    rows: list[CellRow]


class BadCell(Exception):
    """A cell that cannot be read, and the reason."""

    def __init__(self, cell: Cell, message: Message, hint: Message | None) -> None:
        super().__init__(message)
        self.cell = cell
        self.message = message
        self.hint = hint


@contextmanager
def placing_faults_in(path: Path) -> Iterator[None]:
    """Within this context, a BadCell and an Unreadable become errors in this file."""
    try:
        yield
    except BadCell as bad:
        raise error_in_cells(path, [bad]) from None
    except Unreadable as error:
        raise error_at(path, error.message, error.hint) from None


def error_in_cells(path: Path, cells: Iterable[BadCell]) -> TafelwerkError:
    """The one error for these cells."""
    faults = (Fault(FilePlace(path, bad.cell.position), bad.message, bad.hint) for bad in cells)
    return error_of(list(dict.fromkeys(faults))[:_MOST_FAULTS])


def read_each(items: Iterable[Item], read: Callable[[Item], Value], path: Path) -> list[Value]:
    """What `read` makes of each item. Where it raises BadCell, one error names them all."""
    values = []
    bad_cells = []
    for item in items:
        try:
            values.append(read(item))
        except BadCell as bad:
            bad_cells.append(bad)
    if bad_cells:
        raise error_in_cells(path, bad_cells)
    return values


def read_cell(cell: Cell, read: Callable[[str], Value]) -> Value:
    """What `read` makes of the cell's text. Raises BadCell."""
    try:
        return read(cell.text)
    except Unreadable as error:
        raise BadCell(cell, error.message, error.hint) from error


def note_cells(what: Message, cells: Iterable[Cell], notes: list[Message]) -> None:
    """One note that counts these cells and names the first, if there are any."""
    if found := list(cells):
        notes.append(
            Plural(
                "{what}: {count:,}, in {place}.",
                "{what}: {count:,}, the first in {place}.",
                len(found),
                what=what,
                place=found[0].position,
            )
        )


def empty_cell_beside(cell: Cell, column: int) -> Cell:
    """The cell in the same row that has this column, from 0."""
    if not cell.position.cell:
        return Cell("", Position(cell.position.line, column + 1))
    from openpyxl.utils import get_column_letter  # it is loaded by now

    return Cell("", Position(cell=_LETTERS.sub(get_column_letter(column + 1), cell.position.cell)))


def first_cell(row: CellRow) -> Cell:
    """The leftmost cell that is not empty."""
    return next(iter(row.values()))

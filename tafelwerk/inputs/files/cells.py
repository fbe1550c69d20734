"""The cells and rows that every kind of data file is read into."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TypeAlias, TypeVar

from tafelwerk.errors import Fault, Hint, TafelwerkError, error_at
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import FilePlace, Message, Position

MOST_FAULTS = 20  # a file that is wrong in every line need not say so for each

_SUMMARY_LABEL = re.compile(
    r"(?i)(sum|summe|total|gesamt|mean|average|mittel|mittelwert|durchschnitt)s?:?"
)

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
    trouble: str = ""


CellRow: TypeAlias = dict[int, Cell]
"""The cells of a line that are not empty, by column from 0, in rising order."""


class BadCell(Exception):
    """A cell that cannot be read, and the reason."""

    def __init__(self, cell: Cell, message: str, hint: Hint) -> None:
        super().__init__(message)
        self.cell = cell
        self.hint = hint

    def fault(self, path: Path) -> Fault:
        """The fault at the cell's place in this file."""
        return Fault(FilePlace(path, self.cell.position), str(self), self.hint)


def read_cell(cell: Cell, read: Callable[[str], Value]) -> Value:
    """What `read` makes of the cell's text. Raises BadCell."""
    try:
        return read(cell.text)
    except Unreadable as error:
        raise BadCell(cell, str(error), error.hint) from error


def note_cells(what: str, cells: Iterable[Cell], notes: list[Message]) -> None:
    """One note that counts these cells and names the first, if there are any."""
    positions = [cell.position for cell in cells]
    if len(positions) == 1:
        notes.append(f"{what}: 1, in {positions[0]}.")
    elif positions:
        notes.append(f"{what}: {len(positions):,}, the first in {positions[0]}.")


def error_in_cell(path: Path, cell: Cell, message: str, hint: Hint) -> TafelwerkError:
    """The error to raise for one fault in this cell."""
    return error_at(FilePlace(path, cell.position), message, hint)


def first_cell(row: CellRow) -> Cell:
    """The leftmost cell that is not empty."""
    return next(iter(row.values()))


def is_summary(row: CellRow) -> bool:
    """Whether the line is labelled as a total or a mean."""
    return any(_SUMMARY_LABEL.fullmatch(cell.text) for cell in row.values())


def refuse_empty(sheets: list[list[CellRow]], path: Path) -> None:
    """Raise an error unless a sheet has a row."""
    if not any(sheets):
        raise error_at(path, "the file is empty", "Check that it was saved.")

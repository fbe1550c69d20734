"""The cells in which another source differs from the exact value."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from tafelwerk.calc.differences import Difference, PrintedCell, UncheckedTable, find_difference
from tafelwerk.calc.factors import Quantity
from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.rounding import LOSSLESS
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.errors import error_at
from tafelwerk.inputs.chapters.errata import ErrataChapter, Transcribed
from tafelwerk.inputs.files.tables.description import TableDescription
from tafelwerk.inputs.values.printed import is_dash, printed_value
from tafelwerk.inputs.values.quantities import QuantityName
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Argument, Message, Position, Setting

_FEWEST_TO_SHOW_A_RULE = 5


@dataclass(frozen=True)
class CheckedFile:
    """What was checked in somebody's file, and how.

    Attributes:
        name: That of the file.
        cells: How many were compared.
        left_out: The tables that were not checked.
        empty: The places of the cells that hold nothing.
        warnings: The notes on how it was read, without which the counts might mislead.
    """

    name: str
    cells: int
    left_out: tuple[UncheckedTable, ...]
    empty: tuple[Position, ...]
    described: TableDescription
    warnings: tuple[Message, ...]


@dataclass(frozen=True)
class ComputedErrata:
    """A list of differences.

    Attributes:
        names: The quantities that the list must tell apart.
        file: Where the cells come from, unless they are the book's own.
    """

    chapter: ErrataChapter
    differences: tuple[Difference, ...]
    names: tuple[QuantityName, ...]
    file: CheckedFile | None = None

    @property
    def checked(self) -> int:
        """How many cells of a file were compared."""
        return self.file.cells if self.file else 0


def compute_verification(
    path: Path, described: TableDescription, notes: list[Message]
) -> ComputedErrata:
    """Compare every cell of the table in a file with the exact value."""
    from tafelwerk.inputs.files.tables.reader import read_printed_tables  # nothing else needs it

    earlier_notes = len(notes)
    try:
        cells, names, left_out, empty = read_printed_tables(path, described, notes)
        differences = _find_differences(cells)
    except NoSolution as error:
        raise error_at(Argument("quantity"), error.message, error.hint) from None
    if _is_rounded_up(cells, differences):
        notes.append(
            Message(
                "Every figure is the exact value rounded up. {setting} allows that.",
                setting=Setting(Argument("round_up")),
            )
        )
    warnings = tuple(dict.fromkeys(notes[earlier_notes:]))
    if empty:  # no warning, as the page names them
        notes.append(Message("Empty cells, which are not checked: {count:,}.", count=len(empty)))
    file = CheckedFile(path.name, len(cells), tuple(left_out), tuple(empty), described, warnings)
    chapter = ErrataChapter.model_construct(kind="errata")
    return ComputedErrata(chapter, differences, tuple(names), file)


def compute_errata(chapter: ErrataChapter, tables: Mapping[str, ComputedTable]) -> ComputedErrata:
    """Compare the chapter's cells with those of the book's tables that this edition keeps."""
    cells = [cell for cell in chapter.cells if cell.table in tables]
    printed = [_as_printed(cell, tables[cell.table]) for cell in cells]
    chapters = (tables[number].chapter for number in dict.fromkeys(cell.table for cell in cells))
    # Elsewhere the table's number, or the symbol after it, tells the quantity.
    shared = (
        name for table in chapters if table.has_sheet_for_each_rate for name in table.quantity
    )
    return ComputedErrata(chapter, _find_differences(printed), tuple(dict.fromkeys(shared)))


def _is_rounded_up(cells: Sequence[PrintedCell], differences: Sequence[Difference]) -> bool:
    """Whether rounding up explains all differences, and they are too many for chance."""
    if len(differences) < _FEWEST_TO_SHOW_A_RULE:
        return False
    return not any(find_difference(replace(cell, round_up=True)) for cell in cells)


def _find_differences(cells: Iterable[PrintedCell]) -> tuple[Difference, ...]:
    return tuple(filter(None, map(find_difference, cells)))


def _as_printed(cell: Transcribed, table: ComputedTable) -> PrintedCell:
    quantity, places = _find_measure(cell, cell.quantity or table.chapter.quantity[0], table)
    decimal_mark = "," if cell.text.rfind(",") > cell.text.rfind(".") else "."
    value = printed_value(cell.text, decimal_mark)
    if value is not None and table.chapter.scaled:
        value = value.scaleb(-places, LOSSLESS)
    return PrintedCell(
        place=cell.table,
        quantity=quantity,
        rate=cell.rate,
        n=cell.n,
        text=cell.text,
        value=value,
        decimal_mark=decimal_mark,
        places=places,
        constants=table.chapter.constants,
        round_up=table.chapter.round_up,
        legible=value is not None or is_dash(cell.text),
    )


def _find_measure(cell: Transcribed, name: str, table: ComputedTable) -> tuple[Quantity, int]:
    """The quantity as this table has it, and its places."""
    for block in table.blocks:
        if cell.rate in block.axes.rates and cell.n in block.axes.terms:
            for measure in block.axes.measures:
                if measure.quantity.name == name:
                    return measure.quantity, measure.places
    message = Message(
        "table {number} has no cell for the entry {entry}",
        number=cell.table,
        entry=quoted(cell.text),
    )
    raise NoSolution(message, Message("Check its quantity, its rate and its n."))

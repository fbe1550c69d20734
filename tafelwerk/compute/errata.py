"""The cells in which another source differs from the exact value."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from tafelwerk.calc.factors import MONTHS
from tafelwerk.calc.proof import Difference, PrintedCell, find_difference
from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.rounding import LOSSLESS
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.book.chapters.errata import ErrataChapter, Transcribed
from tafelwerk.inputs.book.proof import ProofKeys
from tafelwerk.inputs.values.printed import is_dash, printed_value


@dataclass(frozen=True)
class ComputedErrata:
    """A list of differences.

    Attributes:
        checked: How many cells were compared, if they come from a file and not from the book.
        left_out: The places in that file that were not checked.
    """

    chapter: ErrataChapter
    differences: tuple[Difference, ...]
    checked: int | None = None
    left_out: tuple[str, ...] = ()


def compute_proof(path: Path, keys: ProofKeys, notes: list[str]) -> ComputedErrata:
    """Compare every cell of the table in a file with the exact value."""
    from tafelwerk.inputs.sheets import printed_tables  # which nothing else needs

    cells, left_out = printed_tables.read(path, keys.quantity, keys.per_year, notes)
    subject = {"": f"{path.name}: {keys.quantity}"}
    chapter = ErrataChapter.model_construct(kind="errata", paragraphs=[subject])
    return ComputedErrata(chapter, _find_differences(cells), len(cells), tuple(left_out))


def compute_errata(chapter: ErrataChapter, tables: Mapping[str, ComputedTable]) -> ComputedErrata:
    """Compare the chapter's cells with the book's tables, which come by their numbers."""
    cells = [cell for cell in chapter.cells if cell.table in tables]
    printed = [_as_printed(cell, tables[cell.table]) for cell in cells]
    return ComputedErrata(chapter, _find_differences(printed))


def _find_differences(cells: Iterable[PrintedCell]) -> tuple[Difference, ...]:
    return tuple(filter(None, map(find_difference, cells)))


def _as_printed(cell: Transcribed, table: ComputedTable) -> PrintedCell:
    quantity = cell.quantity or table.chapter.quantity[0]
    places = _places_of(cell, quantity, table)
    value = printed_value(cell.text, "," if "," in cell.text else ".")
    if value is not None and table.chapter.scaled:
        value = value.scaleb(-places, LOSSLESS)
    return PrintedCell(
        place=cell.table,
        quantity=quantity,
        percent=cell.rate,
        n=cell.n,
        text=cell.text,
        value=value,
        places=places,
        per_year=table.chapter.per_year or MONTHS,
        legible=value is not None or is_dash(cell.text),
    )


def _places_of(cell: Transcribed, quantity: str, table: ComputedTable) -> int:
    for block in table.blocks:
        if cell.rate in block.axes.rates and cell.n in block.axes.terms:
            for measure in block.axes.measures:
                if measure.quantity.name == quantity:
                    return measure.places
    message = f"table {cell.table} has no cell that reads {cell.text!r}"
    raise NoSolution(message, "Check its rate and its n.")

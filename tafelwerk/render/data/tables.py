"""Tables of factors as lines of CSV, and what those lines cannot say."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from tafelwerk.calc.factors import GROWTH
from tafelwerk.compute.applications import apply_factor
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.book.table_cells import describe_cell

_Line: TypeAlias = tuple[str | int | Decimal | Fraction | None, ...]
_NAMES = ("table", "quantity", "rate", "n", "value")


def table_names(tables: Sequence[ComputedTable]) -> tuple[str, ...]:
    """The names of the columns. There is one for the growth only if a table has one."""
    return (*_NAMES, "growth") if _has_growth(tables) else _NAMES


def table_lines(tables: Sequence[ComputedTable]) -> Iterator[_Line]:
    """A line for each cell."""
    has_growth = _has_growth(tables)
    for table in tables:
        for key, value in table.cells():
            quantity = key.measure.quantity
            line = (table.chapter.number, quantity.name, key.rate, key.term, value)
            if has_growth:
                yield *line, table.chapter.growth if GROWTH in quantity.fixed else None
            else:
                yield line


def _has_growth(tables: Sequence[ComputedTable]) -> bool:
    return any(table.chapter.growth is not None for table in tables)


def note_table(table: ComputedTable) -> Iterator[str]:
    """What a page says around the figures, and a reader of the CSV needs to know."""
    chapter = table.chapter
    if table.has_gaps:
        yield (
            "A value is empty where none exists: the sum grows without limit, "
            "or no payment falls due."
        )
    if chapter.round_up:
        yield f"The values of table {chapter.number} are rounded up."
    for cell in table.marks:
        quantity = cell.key.measure.quantity
        where = describe_cell(chapter, cell.key.rate, cell.key.term)
        note = f"The CSV has no marks. At {where}, {quantity.name} is {cell.printed:f}"
        if chapter.apply is not None:
            applied = apply_factor(chapter.apply, cell)
            note += f", with which {applied.amount:f} gives {applied.result:f}"
            note += f" (unrounded, {applied.exact_result:f})"
        yield note + "."

"""Tables of factors as lines of CSV."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from tafelwerk.calc.factors import GROWTH
from tafelwerk.compute.tables import ComputedTable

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

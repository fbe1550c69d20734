"""Tables of factors as lines of CSV."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from tafelwerk.calc.curves import Curve
from tafelwerk.calc.factors import GROWTH, Rate
from tafelwerk.compute.tables import ComputedTable

_Line: TypeAlias = tuple[str | int | Decimal | Fraction | None, ...]
_NAMES = ("table", "quantity", "rate", "n", "value")


def table_names(tables: Sequence[ComputedTable]) -> tuple[str, ...]:
    """The names of the columns. The growth and the curve have one only where a table has them."""
    names: tuple[str, ...] = _NAMES
    if any(table.chapter.growth is not None for table in tables):
        names += ("growth",)
    if any(table.chapter.curves for table in tables):
        names += ("curve",)
    return names


def table_lines(tables: Sequence[ComputedTable]) -> Iterator[_Line]:
    """A line for each cell."""
    names = table_names(tables)
    has_growth = "growth" in names
    has_curve = "curve" in names
    for table in tables:
        for key, value in table.cells():
            quantity = key.measure.quantity
            rate, curve = split_rate(key.rate)
            line: _Line = (table.chapter.number, quantity.name, rate, key.term, value)
            if has_growth:
                line += (table.chapter.growth if GROWTH in quantity.fixed else None,)
            yield (*line, curve) if has_curve else line


def split_rate(rate: Rate) -> tuple[Fraction | None, str | None]:
    """What the columns `rate` and `curve` have."""
    return (None, rate.name) if isinstance(rate, Curve) else (rate, None)

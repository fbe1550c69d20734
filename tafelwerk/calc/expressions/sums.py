"""Sums of products in bounds, for tables in which most factors come again from cell to cell.

In the sum of v(k) · l(x + k), all cells of a column share the first factor's values, and all cells
of a row the second's. What is left for a cell is to multiply and add.
"""

from collections.abc import Callable
from typing import Any

from tafelwerk.calc.expressions.bounds import Interval
from tafelwerk.calc.expressions.scope import Scope, find_uses
from tafelwerk.calc.expressions.tree import (
    Constant,
    Divisor,
    Expression,
    Multiplication,
    Series,
)

_MOST_REMEMBERED = 20_000  # values of one factor
_ONE = Constant("1")


def split_factors(series: Series) -> list[Series]:
    """A series for each factor of the term, with limits that need no letter."""
    term = series.term
    factors = term.factors if isinstance(term, Multiplication) else (term,)
    return [Series("sum", _standing_alone(each), series.index, _ONE, _ONE) for each in factors]


def _standing_alone(factor: Expression) -> Expression:
    return Multiplication((_ONE, factor)) if isinstance(factor, Divisor) else factor


class RememberedFactor:
    """The values of one factor along the index, by the letters that it depends on."""

    def __init__(
        self, factor: Series, scope: Scope, compute: Callable[[dict[Any, Any], int], Interval]
    ) -> None:
        self._factor = factor
        self._scope = scope
        self._compute = compute
        self._names: list[str] | None = None
        self._values: dict[tuple[object, ...], list[Interval]] = {}
        self._count = 0

    def along(self, indices: range, letters: dict[Any, Any]) -> list[Interval]:
        """Its value at each of the indices."""
        if self._names is None:
            self._names = self._find_names(letters)
        key = (indices.start, *map(letters.get, self._names))
        values = self._values.get(key, [])
        if missing := indices[len(values) :]:
            values = values + [self._compute(letters, index) for index in missing]
            self._count += len(missing)
            if self._count > _MOST_REMEMBERED:
                self._values = {}
                self._count = len(values)
            self._values[key] = values
        return values[: len(indices)]

    def _find_names(self, letters: dict[Any, Any]) -> list[str]:
        figures = [key for key in letters if isinstance(key, str) and not callable(letters[key])]
        uses = find_uses(self._factor, self._scope, figures)
        return [*uses.letters, *uses.supplied]

"""How many steps an expression can take at most, reckoned without computing it."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from math import floor
from typing import Any, TypeAlias

from tafelwerk.calc.expressions.arithmetic import MOST_TERMS, Arithmetic, TooLarge
from tafelwerk.calc.expressions.program import make_program
from tafelwerk.calc.expressions.scope import Scope
from tafelwerk.calc.expressions.tree import Expression
from tafelwerk.calc.real import Number, Real
from tafelwerk.messages import Message

MOST_STEPS = 50_000_000  # in a book. A step is an addition, and takes about a microsecond

# The least and the greatest that a value can be, or None if that is not known.
Span: TypeAlias = tuple[Fraction, Fraction] | None

_POWER_STEPS = 4
_LOGARITHM_STEPS = 40
_MOST_OPERATIONS = 20_000  # written out: definitions that each use the next twice have no end
_LONGEST_BITS = 64  # of a bound that is worth following


class _TooManyOperations(Exception):
    pass


def too_many_steps() -> TooLarge:
    """The error for formulas that would take too long."""
    message = Message("this may take more than the limit of {limit:,} steps", limit=MOST_STEPS)
    hint = Message("Take fewer rates or terms, or a closed formula in place of a sum.")
    return TooLarge(message, hint)


def count_steps(
    expression: Expression, scope: Scope, letters: Mapping[str, Span], supplied: Iterable[str] = ()
) -> int:
    """The steps for one value, where each letter lies within its span."""
    counter = _StepCounter()
    spans: dict[Any, Any] = dict.fromkeys(supplied, counter.look_up) | dict(letters)
    try:
        make_program(expression, scope, counter)(spans)
    except _TooManyOperations:
        return MOST_STEPS + 1
    return counter.steps


class _StepCounter(Arithmetic[Span]):
    """Goes through each series once. It follows only what the limits of a series mostly are."""

    def __init__(self) -> None:
        self.steps = 0
        self._operations = 0
        self._repeats = 1

    def _count(self, steps: int = 1) -> None:
        self.steps += steps * self._repeats
        self._operations += 1
        if self._operations > _MOST_OPERATIONS:
            raise _TooManyOperations

    def number(self, value: Number | int) -> Span:
        return None if isinstance(value, Real) else _span_of([Fraction(value)])

    def look_up(self, argument: Span) -> Span:
        """Stands for a supplied function, which remembers its values."""
        self._count()
        return None

    def negate(self, value: Span) -> Span:
        self._count()
        return value and (-value[1], -value[0])

    def add(self, left: Span, right: Span) -> Span:
        self._count()
        return left and right and _span_of([left[0] + right[0], left[1] + right[1]])

    def multiply(self, left: Span, right: Span) -> Span:
        self._count()
        return left and right and _span_of([one * other for one in left for other in right])

    def divide(self, left: Span, right: Span) -> Span:
        inverse = (1 / right[1], 1 / right[0]) if right and right[0] > 0 else None
        return self.multiply(left, inverse)

    def least(self, left: Span, right: Span) -> Span:
        self._count()
        return left and right and (min(left[0], right[0]), min(left[1], right[1]))

    def power(self, base: Span, exponent: Span) -> Span:
        is_whole = exponent and all(bound.denominator == 1 for bound in exponent)
        self._count(_POWER_STEPS if is_whole else 2 * _LOGARITHM_STEPS)
        return None

    def whole_power(self, base: Span, exponent: int) -> Span:
        return self.power(base, self.number(exponent))

    def ln(self, value: Span) -> Span:
        self._count(_LOGARITHM_STEPS)
        return None

    exp = ln

    def round(self, value: Span, places: Span) -> Span:
        self._count(_LOGARITHM_STEPS)
        return None

    def sign(self, value: Span) -> int:
        raise NotImplementedError  # nothing is decided here

    floor = sign

    def series(self, is_sum: bool, term: Callable[[Span], Span], first: Span, last: Span) -> Span:
        index = first and last and (first[0], last[1])
        count = min(max(floor(index[1] - index[0]) + 1, 1), MOST_TERMS) if index else MOST_TERMS
        self._repeats *= count
        self.add(term(index), None)
        self._repeats //= count
        return None

    def choose(
        self, test: Span, if_zero: Callable[..., Span], otherwise: Callable[..., Span]
    ) -> Callable[..., Span]:
        def go_both_ways(letters: object) -> Span:
            if_zero(letters)
            otherwise(letters)
            return None

        return go_both_ways


def _span_of(values: list[Fraction]) -> Span:
    sizes = (part.bit_length() for value in values for part in value.as_integer_ratio())
    return (min(values), max(values)) if max(sizes) <= _LONGEST_BITS else None

"""The fast arithmetic: each value is a pair of decimals between which the true one lies."""

from collections.abc import Callable, Iterable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from functools import lru_cache, reduce
from typing import TypeAlias

from tafelwerk.calc.expressions.arithmetic import MOST_DIGITS, Arithmetic, NoValue, too_many_digits
from tafelwerk.calc.real import Number, Real
from tafelwerk.calc.rounding import to_decimal

Interval: TypeAlias = tuple[Decimal, Decimal]

_LARGEST_EXPONENT = (
    10 * MOST_DIGITS
)  # of ten, on the way to a result. Beyond it, Overflow is raised
_MOST_MULTIPLIED = 3  # a higher power is not found by multiplying, and is never known to be exact
_REMEMBERED = 4096  # logarithms and exponentials, which cost as much as fifty products
_ZERO = Decimal(0)


class Undecided(ArithmeticError):
    """The bounds lie on both sides of a point that matters, such as a divisor's zero."""


class BoundsArithmetic(Arithmetic[Interval]):
    """Computes to so many digits, and rounds each lower bound down and each upper bound up."""

    def __init__(self, digits: int) -> None:
        self._digits = digits
        self._down, self._up, self._nearest = (
            Context(prec=digits, rounding=rule, Emax=_LARGEST_EXPONENT, Emin=-_LARGEST_EXPONENT)
            for rule in (ROUND_FLOOR, ROUND_CEILING, ROUND_HALF_EVEN)
        )
        self._last_power = ((_ZERO, _ZERO), (_ZERO, _ZERO), self.number(1))
        self._last_whole_power = ((_ZERO, _ZERO), 0, self.number(1))
        self._widened = lru_cache(_REMEMBERED)(self._apply_widened)

    def number(self, value: Number | int) -> Interval:
        """The nearest bounds of a number."""
        if isinstance(value, int):
            return _whole_number(value)
        low, high = value.enclose(self._digits) if isinstance(value, Real) else (value, value)
        return to_decimal(low, self._down), to_decimal(high, self._up)

    def negate(self, value: Interval) -> Interval:
        """The value with the other sign."""
        return value[1].copy_negate(), value[0].copy_negate()

    def add(self, left: Interval, right: Interval) -> Interval:
        """The sum."""
        return self._down.add(left[0], right[0]), self._up.add(left[1], right[1])

    def multiply(self, left: Interval, right: Interval) -> Interval:
        """The product."""
        if left[0] >= _ZERO and right[0] >= _ZERO:
            return self._down.multiply(left[0], right[0]), self._up.multiply(left[1], right[1])
        return self._at_corners(Context.multiply, left, right)

    def divide(self, left: Interval, right: Interval) -> Interval:
        """The quotient."""
        if left[0] >= _ZERO and right[0] > _ZERO:
            return self._down.divide(left[0], right[1]), self._up.divide(left[1], right[0])
        if not self.sign(right):
            raise NoValue
        return self._at_corners(Context.divide, left, right)

    def whole_power(self, base: Interval, exponent: int) -> Interval:
        """The power. Down a column, each follows from the last by one product or quotient."""
        last_base, last_exponent, last = self._last_whole_power
        if base is last_base and exponent == last_exponent + 1:
            value = self.multiply(last, base)
        elif base is last_base and exponent == last_exponent - 1 and exponent < 0:
            value = self.divide(last, base)
        else:
            value = self._find_whole_power(base, exponent)
        self._last_whole_power = base, exponent, value
        return value

    def _find_whole_power(self, base: Interval, exponent: int) -> Interval:
        low, high = base
        if 0 <= exponent <= _MOST_MULTIPLIED:
            product = self.number(1)
            for _ in range(exponent):
                product = self.multiply(product, base)
            return product
        if low > _ZERO:
            least, most = (low, high) if exponent > 0 else (high, low)
            lower = self._nearest.power(least, exponent)
            upper = lower if low == high else self._nearest.power(most, exponent)
            return self._widen(lower, upper)
        if high < _ZERO:
            size = self._find_whole_power(self.negate(base), exponent)
            return self.negate(size) if exponent % 2 else size
        if self.sign(base) == 0 and exponent < 0:
            raise NoValue
        return base

    def ln(self, value: Interval) -> Interval:
        """The natural logarithm."""
        if self.sign(value) <= 0:
            raise NoValue
        if value == self.number(1):
            return self.number(0)
        return self._widened(Context.ln, value)

    def exp(self, value: Interval) -> Interval:
        """Euler's number to this power."""
        if value == self.number(0):
            return self.number(1)
        return self._widened(Context.exp, value)

    def least(self, left: Interval, right: Interval) -> Interval:
        """The smaller of the two."""
        return min(left[0], right[0]), min(left[1], right[1])

    def sign(self, value: Interval) -> int:
        """1, 0 or -1, if the bounds agree on it."""
        low, high = value
        if low > _ZERO:
            return 1
        if high < _ZERO:
            return -1
        if low == high:
            return 0
        raise Undecided

    def floor(self, value: Interval) -> int:
        """The largest whole number that is not above the value, if the bounds agree on it."""
        low, high = map(floor_of, value)
        if low != high:
            raise Undecided
        return low

    def fraction(self, value: Interval) -> Fraction:
        """The value, if the bounds agree on it."""
        low, high = value
        if low != high:
            raise Undecided
        return Fraction(low)

    def power(self, base: Interval, exponent: Interval) -> Interval:
        """The power. Most have a whole exponent, and many formulas have the same one twice."""
        last_base, last_exponent, value = self._last_power
        if base is last_base and exponent is last_exponent:
            return value
        low, high = exponent
        if low == high and low.adjusted() < self._digits and low == (whole := int(low)):
            value = self.whole_power(base, whole)
        else:
            value = super().power(base, exponent)
        self._last_power = base, exponent, value
        return value

    def add_products(self, factors: Sequence[Sequence[Interval]]) -> Interval:
        """The sum of the products of the first values of these lists, of the second, and so on."""
        if not factors[0]:
            return self.number(0)
        lows, highs = zip(*(zip(*values, strict=True) for values in factors), strict=True)
        if min(map(min, lows)) >= _ZERO:
            return _add_products(lows, self._down), _add_products(highs, self._up)
        products: list[Interval] = [
            reduce(self.multiply, row) for row in zip(*factors, strict=True)
        ]
        return reduce(self.add, products)

    def _at_corners(
        self,
        operation: Callable[[Context, Decimal, Decimal], Decimal],
        left: Interval,
        right: Interval,
    ) -> Interval:
        corners = [(one, other) for one in left for other in right]
        return (
            min(operation(self._down, *corner) for corner in corners),
            max(operation(self._up, *corner) for corner in corners),
        )

    def _apply_widened(
        self, rising: Callable[[Context, Decimal], Decimal], value: Interval
    ) -> Interval:
        low, high = value
        lower = rising(self._nearest, low)
        return self._widen(lower, lower if low == high else rising(self._nearest, high))

    def _widen(self, low: Decimal, high: Decimal) -> Interval:
        """Bounds from powers or logarithms, which `decimal` finds to within one last place."""
        return self._down.next_minus(low), self._up.next_plus(high)


@lru_cache(maxsize=16)
def bounds_arithmetic(digits: int) -> BoundsArithmetic:
    """The arithmetic of so many digits, with what it remembers."""
    return BoundsArithmetic(digits)


@lru_cache(maxsize=_REMEMBERED)
def _whole_number(value: int) -> Interval:
    exact = Decimal(value)
    return exact, exact


def floor_of(bound: Decimal) -> int:
    """The largest whole number that is not above one bound."""
    if bound and bound.adjusted() >= MOST_DIGITS:
        raise too_many_digits()
    return int(bound.to_integral_value(ROUND_FLOOR))


def _add_products(factors: Sequence[Iterable[Decimal]], context: Context) -> Decimal:
    products = reduce(lambda left, right: map(context.multiply, left, right), factors)
    return reduce(context.add, products)

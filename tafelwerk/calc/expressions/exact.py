"""The arithmetic that always decides: fractions, and very narrow bounds for what is irrational."""

import operator
from collections.abc import Callable
from fractions import Fraction
from math import floor
from typing import TypeAlias

from tafelwerk.calc.expressions.arithmetic import MOST_DIGITS, Arithmetic, NoValue
from tafelwerk.calc.expressions.bounds import Interval, Undecided, bounds_arithmetic, floor_of
from tafelwerk.calc.real import Number, Real

Exact: TypeAlias = Fraction | Interval

# Cancelling a fraction takes time by the square of its bits. This is about half a second's worth,
# or fifty powers of a rate of 12 decimals over 2,000 periods. Bounds take over when it is spent.
SQUARE_BITS = 5 * 10**11


class ExactArithmetic(Arithmetic[Exact]):
    """Computes in fractions where it can, and otherwise in bounds of so many digits.

    Bounds that lie on both sides of zero, or of a whole number, are taken to be that number.

    Attributes:
        reach: By how many powers of ten the largest or smallest bounds have lain from 1. As such
            a value can hide another, the digits must exceed this by those that are to be trusted.
        is_spent: Whether fractions have grown too long, so that bounds took over.
    """

    def __init__(self, digits: int, square_bits: int = SQUARE_BITS) -> None:
        self.reach = 0
        self.is_spent = False
        self._bounds = bounds_arithmetic(digits)
        self._square_bits_left = square_bits

    def number(self, value: Number | int) -> Exact:
        """A fraction, or the bounds of an irrational number."""
        if isinstance(value, Real):
            return self._note(self._bounds.number(value))
        return Fraction(value)

    def negate(self, value: Exact) -> Exact:
        """The value with the other sign."""
        return -value if isinstance(value, Fraction) else self._bounds.negate(value)

    def add(self, left: Exact, right: Exact) -> Exact:
        """The sum."""
        return self._combine(operator.add, self._bounds.add, left, right)

    def multiply(self, left: Exact, right: Exact) -> Exact:
        """The product."""
        return self._combine(operator.mul, self._bounds.multiply, left, right)

    def divide(self, left: Exact, right: Exact) -> Exact:
        """The quotient."""
        if not self.sign(right):
            raise NoValue
        return self._combine(operator.truediv, self._bounds.divide, left, right)

    def least(self, left: Exact, right: Exact) -> Exact:
        """The smaller of the two."""
        return left if self.sign(self.add(left, self.negate(right))) <= 0 else right

    def whole_power(self, base: Exact, exponent: int) -> Exact:
        """The power."""
        if not self.sign(base):
            if exponent < 0:
                raise NoValue
            return Fraction(0 if exponent else 1)
        if isinstance(base, Fraction) and self._can_afford((_bits(base) - 1) * abs(exponent)):
            return base**exponent
        return self._note(self._bounds.whole_power(self._enclose(base), exponent))

    def ln(self, value: Exact) -> Exact:
        """The natural logarithm."""
        if self.sign(value) <= 0:
            raise NoValue
        return self._note(self._bounds.ln(self._enclose(value)))

    def exp(self, value: Exact) -> Exact:
        """Euler's number to this power."""
        return self._note(self._bounds.exp(self._enclose(value)))

    def sign(self, value: Exact) -> int:
        """1, 0 or -1."""
        if isinstance(value, Fraction):
            return (value > 0) - (value < 0)
        try:
            return self._bounds.sign(value)
        except Undecided:
            return 0

    def floor(self, value: Exact) -> int:
        """The largest whole number that is not above the value."""
        return floor(value) if isinstance(value, Fraction) else floor_of(value[1])

    def fraction(self, value: Exact) -> Fraction:
        """The value, if it is rational."""
        return value if isinstance(value, Fraction) else super().fraction(value)

    def _combine(
        self,
        of_fractions: Callable[[Fraction, Fraction], Fraction],
        of_bounds: Callable[[Interval, Interval], Interval],
        left: Exact,
        right: Exact,
    ) -> Exact:
        if isinstance(left, Fraction) and isinstance(right, Fraction):  # noqa: SIM102
            if self._can_afford(max(_bits(left), _bits(right))):
                return of_fractions(left, right)
        return self._note(of_bounds(self._enclose(left), self._enclose(right)))

    def _can_afford(self, bits: int) -> bool:
        if bits**2 > self._square_bits_left:
            self.is_spent = True
            return False
        self._square_bits_left -= bits**2
        return True

    def _enclose(self, value: Exact) -> Interval:
        return self._note(self._bounds.number(value)) if isinstance(value, Fraction) else value

    def _note(self, value: Interval) -> Interval:
        low, high = value
        # Bounds around zero say nothing of a size, and would grow narrower without end.
        if low > 0 or high < 0:
            self.reach = min(max(self.reach, abs(low.adjusted())), MOST_DIGITS)
        return value


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())

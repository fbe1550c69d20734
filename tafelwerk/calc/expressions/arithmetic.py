"""What every way of computing an expression has, and the rules that are the same in all."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, Generic, TypeAlias, TypeVar

from tafelwerk.calc.real import NoSolution, Number
from tafelwerk.messages import Message

V = TypeVar("V")
# A function that an expression is given along with its letters, such as a life table's l(x).
# It computes its value at an exact argument in the arithmetic that it is handed.
Supplied: TypeAlias = Callable[["Arithmetic[Any]", Fraction], Any]

MOST_TERMS = 2001
MOST_DIGITS = 10_000  # before the decimal mark
_MOST_PLACES = 100  # of round
_HALF = Fraction(1, 2)
_REMEMBERED_FUNCTIONS = 32


class NoValue(ArithmeticError):
    """The expression has no value here, as where it divides by zero."""


class TooLarge(NoSolution):
    """The expression is beyond a limit."""


def too_many_digits() -> TooLarge:
    """The error for a value that is too large."""
    message = Message("a value is above the limit of {limit:,} digits", limit=MOST_DIGITS)
    return TooLarge(message, Message("Check the formula's exponents, or take shorter terms."))


class Arithmetic(ABC, Generic[V]):
    """Computes with values of the kind V."""

    @abstractmethod
    def number(self, value: Number | int) -> V:
        """A number as such a value."""

    @abstractmethod
    def negate(self, value: V) -> V:
        """The value with the other sign."""

    @abstractmethod
    def add(self, left: V, right: V) -> V:
        """The sum."""

    @abstractmethod
    def multiply(self, left: V, right: V) -> V:
        """The product."""

    @abstractmethod
    def divide(self, left: V, right: V) -> V:
        """The quotient. Raises NoValue for a divisor of 0."""

    @abstractmethod
    def whole_power(self, base: V, exponent: int) -> V:
        """The power. Raises NoValue where it divides by 0."""

    @abstractmethod
    def ln(self, value: V) -> V:
        """The natural logarithm. Raises NoValue unless the value is above 0."""

    @abstractmethod
    def exp(self, value: V) -> V:
        """Euler's number to this power."""

    @abstractmethod
    def least(self, left: V, right: V) -> V:
        """The smaller of the two."""

    @abstractmethod
    def sign(self, value: V) -> int:
        """1, 0 or -1."""

    @abstractmethod
    def floor(self, value: V) -> int:
        """The largest whole number that is not above the value."""

    def fraction(self, value: V) -> Fraction:
        """The value as the argument of a supplied function, which takes no irrational one."""
        whole = self.whole(value)
        if whole is None:
            raise NoValue
        return Fraction(whole)

    def take(self, given: Number | int | Supplied) -> Any:
        """A letter's number as such a value, or a supplied function as one of such values."""
        return self._take_function(given) if callable(given) else self.number(given)

    @cached_property
    def _take_function(self) -> Callable[[Supplied], Callable[[V], V]]:
        """Each function remembers its values, which all the sums of a table share."""

        def take(function: Supplied) -> Callable[[V], V]:
            return lru_cache(MOST_TERMS)(lambda value: function(self, self.fraction(value)))

        return lru_cache(_REMEMBERED_FUNCTIONS)(take)

    def greatest(self, left: V, right: V) -> V:
        """The larger of the two."""
        return self.negate(self.least(self.negate(left), self.negate(right)))

    def whole(self, value: V) -> int | None:
        """The value, if it is a whole number."""
        below = self.floor(value)
        return None if self.sign(self.add(value, self.number(-below))) else below

    def power(self, base: V, exponent: V) -> V:
        """The power. 0^0 is 1, and a base below 0 has only whole powers."""
        whole = self.whole(exponent)
        if whole is not None:
            return self.whole_power(base, whole)
        if self.sign(base) == 0 and self.sign(exponent) > 0:
            return self.number(0)
        return self.exp(self.multiply(exponent, self.ln(base)))

    def sqrt(self, value: V) -> V:
        """The square root."""
        return self.power(value, self.number(_HALF))

    def round(self, value: V, places: V) -> V:
        """The value to so many places, with halves rounded away from zero."""
        count = self.whole(places)
        if count is None or abs(count) > _MOST_PLACES:
            raise NoValue
        scale = Fraction(10) ** count
        sign = self.sign(value)
        size = self.multiply(value, self.number(sign * scale))
        return self.number(sign * self.floor(self.add(size, self.number(_HALF))) / scale)

    def series(self, is_sum: bool, term: Callable[[V], V], first: V, last: V) -> V:
        """The sum or the product of the terms. Without any, a sum is 0 and a product 1."""
        join = self.add if is_sum else self.multiply
        total = self.number(0 if is_sum else 1)
        for index in self.indices(first, last):
            total = join(total, term(self.number(index)))
        return total

    def indices(self, first: V, last: V) -> range:
        """The whole numbers between the limits of a series. Raises TooLarge."""
        start = -self.floor(self.negate(first))
        stop = self.floor(last) + 1
        if stop - start > MOST_TERMS:
            message = Message(
                "a sum or product has more than the limit of {limit:,} terms", limit=MOST_TERMS
            )
            raise TooLarge(message, Message("Take fewer terms, or a closed formula."))
        return range(start, max(start, stop))

    def choose(
        self, test: V, if_zero: Callable[..., V], otherwise: Callable[..., V]
    ) -> Callable[..., V]:
        """The way in which to go on."""
        return otherwise if self.sign(test) else if_zero

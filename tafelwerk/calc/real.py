"""Irrational values, held as bounds that can be made as tight as a rounding needs."""

from __future__ import annotations

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import TypeAlias

from tafelwerk.messages import Message

Bounds: TypeAlias = tuple[Fraction, Fraction]

# No bounds can part an exact tie, such as a root that comes out even, from its neighbours.
# A value that agrees with a tie to this many further places is taken to be that tie.
TIE_PLACES = 60

_FIRST_DIGITS = 20  # enough to show most signs
_MOST_DOUBLINGS = 10  # of the digits, before a divisor is taken to be zero


class NoSolution(ValueError):
    """The figures given have no answer; the message says why."""

    def __init__(self, message: Message, hint: Message | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.hint = hint


class Real:
    """A value that lies within `enclose(digits)`: the more digits, the tighter the bounds."""

    def __init__(self, enclose: Callable[[int], Bounds]) -> None:
        self.enclose = cache(enclose)

    def __add__(self, other: Number | int) -> Real:
        return _combine(self, other, operator.add)

    def __sub__(self, other: Number | int) -> Real:
        return _combine(self, other, operator.sub)

    def __rsub__(self, other: Number | int) -> Real:
        return _combine(other, self, operator.sub)

    def __mul__(self, other: Number | int) -> Real:
        return _combine(self, other, operator.mul)

    def __truediv__(self, other: Number | int) -> Real:
        return _combine(self, _exclude_zero(other), operator.truediv)

    def __rtruediv__(self, other: Number | int) -> Real:
        return _combine(other, _exclude_zero(self), operator.truediv)

    def __neg__(self) -> Real:
        return 0 - self

    __radd__ = __add__
    __rmul__ = __mul__


Number: TypeAlias = Fraction | Real


def bounds(value: Number | int, digits: int) -> Bounds:
    """A lower and an upper bound, which are the same for a rational value."""
    if isinstance(value, Real):
        return value.enclose(digits)
    return Fraction(value), Fraction(value)


def sign(value: Number) -> int:
    """1 above zero, -1 below it, and 0 for a value that cannot be told from zero."""
    digits = _FIRST_DIGITS
    while True:
        low, high = bounds(value, digits)
        if low > 0:
            return 1
        if high < 0:
            return -1
        if (high - low) * 10**TIE_PLACES < 1:
            return 0
        digits *= 2


def _combine(
    left: Number | int, right: Number | int, operation: Callable[[Fraction, Fraction], Fraction]
) -> Real:
    """Apply one of the four operations, whose extremes lie at the operands' bounds."""

    def enclose(digits: int) -> Bounds:
        corners = [operation(x, y) for x in bounds(left, digits) for y in bounds(right, digits)]
        return min(corners), max(corners)

    return Real(enclose)


def _exclude_zero(value: Number | int) -> Real:
    """The same value, with bounds that never include zero."""

    def enclose(digits: int) -> Bounds:
        for doubling in range(_MOST_DOUBLINGS):
            low, high = bounds(value, digits * 2**doubling)
            if low > 0 or high < 0:
                return low, high
        raise ZeroDivisionError

    return Real(enclose)

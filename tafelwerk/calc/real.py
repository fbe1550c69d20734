"""Irrational values, held as bounds that can be made as tight as a rounding needs."""

from __future__ import annotations

from collections.abc import Callable
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from functools import cache
from typing import TypeAlias

Bounds: TypeAlias = tuple[Fraction, Fraction]

# No bounds can part an exact tie, such as a root that comes out even, from its neighbours.
# A value that agrees with a tie to this many further places is taken to be that tie.
TIE_PLACES = 60


class NoSolution(ValueError):
    """The figures given have no answer; the message says why."""

    def __init__(self, message: str, hint: str = "") -> None:
        super().__init__(message)
        self.hint = hint


class Real:
    """A value that lies within `enclose(digits)`, and the more tightly the more digits are asked for."""

    def __init__(self, enclose: Callable[[int], Bounds]) -> None:
        self.enclose = cache(enclose)

    def __add__(self, other: Number | int) -> Real:
        return _combine(self, other, lambda x, y: x + y)

    def __sub__(self, other: Number | int) -> Real:
        return _combine(self, other, lambda x, y: x - y)

    def __rsub__(self, other: Number | int) -> Real:
        return _combine(other, self, lambda x, y: x - y)

    def __mul__(self, other: Number | int) -> Real:
        return _combine(self, other, lambda x, y: x * y)

    def __truediv__(self, other: Number | int) -> Real:
        return _combine(self, _off_zero(other), lambda x, y: x / y)

    def __rtruediv__(self, other: Number | int) -> Real:
        return _combine(other, _off_zero(self), lambda x, y: x / y)

    def __neg__(self) -> Real:
        return 0 - self

    __radd__ = __add__
    __rmul__ = __mul__


Number: TypeAlias = Fraction | Real


def bounds(value: Number | int, digits: int) -> Bounds:
    return value.enclose(digits) if isinstance(value, Real) else (Fraction(value), Fraction(value))


def sign(value: Number) -> int:
    digits = 20
    while True:
        low, high = bounds(value, digits)
        if low > 0 or high < 0:
            return 1 if low > 0 else -1
        if (high - low) * 10**TIE_PLACES < 1:
            return 0
        digits *= 2


def log(value: Number) -> Real:
    return _rising(Context.ln, _off_zero(value))


def power(base: Fraction, exponent: Fraction | int) -> Number:
    if exponent.denominator == 1 or base == 1:
        return base**exponent.numerator
    return _rising(Context.exp, log(base) * exponent)


def _combine(
    left: Number | int, right: Number | int, operation: Callable[[Fraction, Fraction], Fraction]
) -> Real:
    def enclose(digits: int) -> Bounds:
        corners = [operation(x, y) for x in bounds(left, digits) for y in bounds(right, digits)]
        return min(corners), max(corners)

    return Real(enclose)


def _off_zero(value: Number | int) -> Real:
    """The same value, with bounds that never include zero."""

    def enclose(digits: int) -> Bounds:
        for doubling in range(10):
            low, high = bounds(value, digits << doubling)
            if low > 0 or high < 0:
                return low, high
        raise ZeroDivisionError

    return Real(enclose)


def _rising(function: Callable[[Context, Decimal], Decimal], value: Real) -> Real:
    """Apply `ln` or `exp`, which `decimal` rounds correctly, and widen by that rounding."""

    def edge(x: Fraction, digits: int, outwards: int) -> Fraction:
        rounding = ROUND_CEILING if outwards > 0 else ROUND_FLOOR
        context = Context(prec=digits, rounding=rounding, Emax=MAX_EMAX, Emin=MIN_EMIN)
        result = Fraction(function(context, context.divide(x.numerator, x.denominator)))
        return result + outwards * abs(result) * Fraction(10, 10**digits)

    def enclose(digits: int) -> Bounds:
        low, high = value.enclose(digits)
        return edge(low, digits, -1), edge(high, digits, 1)

    return Real(enclose)

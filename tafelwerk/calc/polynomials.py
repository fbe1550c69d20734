"""The roots between 0 and 1 of a polynomial with whole coefficients, none missed.

All arithmetic is on integers. A point is `index / 2^depth`, and the interval `(index, depth)`
reaches from that point to the next of the same depth.
"""

from collections.abc import Callable, Iterator
from enum import Enum, auto
from fractions import Fraction
from functools import cache, partial
from math import comb, gcd
from typing import TypeAlias

from tafelwerk.calc.real import Bounds, Number, Real

Polynomial: TypeAlias = list[int]  # the coefficients, lowest power first

_MERSENNE_EXPONENTS = (61, 127, 521, 1279, 4423, 19937)
_GUARD_BITS = 64
# Narrow intervals are left only where roots crowd, and more terms tell those apart sooner.
_FEWEST_TAYLOR_TERMS = 4
_MOST_TAYLOR_TERMS = 24
_BITS_PER_DIGIT = Fraction(10, 3)  # just above log2(10)


class _Behaviour(Enum):
    """What is proved of a polynomial on an interval."""

    KEEPS_SIGN = auto()
    MONOTONE = auto()
    UNKNOWN = auto()


class CrowdedRoots(Exception):
    """Some roots were not told apart at the depth allowed. They may be one that is repeated."""


def without_repeated_roots(polynomial: Polynomial) -> Polynomial:
    """The polynomial divided by its greatest common divisor with its derivative.

    The divisor is found modulo a prime, which is fast, and proved by exact division.
    """
    derivative = _taylor_coefficient(polynomial, 1)
    leading = polynomial[-1]
    for exponent in _MERSENNE_EXPONENTS:
        prime = 2**exponent - 1
        if leading % prime == 0:
            continue
        monic = _monic_gcd(polynomial, derivative, prime)
        divisor = _lift_to_integers([leading * residue % prime for residue in monic], prime)
        quotient = divide(polynomial, divisor)
        if quotient and divide(derivative, divisor):
            return quotient
    raise ArithmeticError("the coefficients are too large")


def _lift_to_integers(residues: Polynomial, prime: int) -> Polynomial:
    """The integers nearest to 0 with these residues, less their common factor."""
    lifted = [residue - prime if 2 * residue > prime else residue for residue in residues]
    common_factor = gcd(*lifted)
    return [coefficient // common_factor for coefficient in lifted]


def _monic_gcd(first: Polynomial, second: Polynomial, prime: int) -> Polynomial:
    """Euclid's algorithm modulo a prime, scaled to a leading coefficient of 1."""
    first = [coefficient % prime for coefficient in first]
    second = [coefficient % prime for coefficient in second]
    while second:
        first, second = second, _remainder(first, second, prime)
    inverse = pow(first[-1], -1, prime)
    return [coefficient * inverse % prime for coefficient in first]


def _remainder(dividend: Polynomial, divisor: Polynomial, prime: int) -> Polynomial:
    rest = list(dividend)
    inverse = pow(divisor[-1], -1, prime)
    while len(rest) >= len(divisor):
        factor = rest[-1] * inverse % prime
        shift = len(rest) - len(divisor)
        pairs = zip(rest[shift:], divisor, strict=True)
        rest[shift:] = [(upper - factor * lower) % prime for upper, lower in pairs]
        while rest and not rest[-1]:
            rest.pop()
    return rest


def divide(dividend: Polynomial, divisor: Polynomial) -> Polynomial | None:
    """The quotient, or None where a remainder is left."""
    rest = list(dividend)
    quotient = []
    for shift in reversed(range(len(dividend) - len(divisor) + 1)):
        factor, remainder = divmod(rest[shift + len(divisor) - 1], divisor[-1])
        if remainder:
            return None
        quotient.append(factor)
        for power, coefficient in enumerate(divisor):
            rest[shift + power] -= factor * coefficient
    return None if any(rest) else quotient[::-1]


def unit_roots(polynomial: Polynomial, deepest: int | None = None) -> Iterator[Number]:
    """The roots in (0, 1], rising.

    Intervals are halved until the polynomial is shown to keep its sign on them, or to be monotone.
    At a repeated root that never ends, so `deepest` must be given unless there is none.
    """
    taylor = cache(partial(_taylor_coefficient, polynomial))
    pending = [(0, 0)]
    while pending:
        index, depth = pending.pop()
        behaviour = _examine_interval(taylor, index, depth)
        if behaviour is _Behaviour.UNKNOWN:
            if depth == deepest:
                raise CrowdedRoots
            pending.append((2 * index + 1, depth + 1))
            pending.append((2 * index, depth + 1))  # taken first, so that the roots rise
        elif behaviour is _Behaviour.MONOTONE:
            right_sign = _sign_at(polynomial, index + 1, depth)
            if right_sign == 0:
                yield Fraction(index + 1, 2**depth)
            elif _sign_at(polynomial, index, depth) == -right_sign:
                yield _bisect(polynomial, index, depth, right_sign)


def _taylor_coefficient(polynomial: Polynomial, order: int) -> Polynomial:
    """The derivative of this order, divided by the order's factorial."""
    terms = [coefficient * comb(power, order) for power, coefficient in enumerate(polynomial)]
    return terms[order:]


def _examine_interval(taylor: Callable[[int], Polynomial], index: int, depth: int) -> _Behaviour:
    """Apply Taylor's theorem about the midpoint. `taylor` gives the coefficient of each order."""
    orders = min(_FEWEST_TAYLOR_TERMS + depth, _MOST_TAYLOR_TERMS)
    bits = _GUARD_BITS + 3 * depth
    error = len(taylor(0))
    radius_bits = depth + 1  # the radius is 1 / 2^radius_bits

    midpoint = 2 * index + 1
    values = [_evaluate(taylor(order), midpoint, depth + 1, bits) for order in range(orders)]
    # With no minus among its coefficients, the remainder is largest at the right end.
    remainder = [abs(coefficient) for coefficient in taylor(orders)]
    values.append(_evaluate(remainder, index + 1, depth, bits))
    # The most that each term can come to: its coefficient times radius^order, rounded up.
    ceilings = [
        ((abs(value) + error) >> (order * radius_bits)) + 1 for order, value in enumerate(values)
    ]

    if abs(values[0]) - error > sum(ceilings[1:]):
        return _Behaviour.KEEPS_SIGN
    # The same test for the derivative, with both sides multiplied by the radius.
    least_slope = (abs(values[1]) - error) >> radius_bits
    most_change = sum(order * ceiling for order, ceiling in enumerate(ceilings[2:], start=2))
    if least_slope > most_change:
        return _Behaviour.MONOTONE
    return _Behaviour.UNKNOWN


def _evaluate(polynomial: Polynomial, index: int, depth: int, bits: int) -> int:
    """The value at a point times 2^bits, too small by less than the number of coefficients."""
    total = 0
    for coefficient in reversed(polynomial):
        total = ((total * index) >> depth) + (coefficient << bits)
    return total


def _sign_at(polynomial: Polynomial, index: int, depth: int) -> int:
    value = _evaluate(polynomial, index, depth, bits=2 * depth + _GUARD_BITS)
    if abs(value) <= len(polynomial):
        # Too close to call. With so many bits nothing is cut off.
        value = _evaluate(polynomial, index, depth, bits=depth * len(polynomial))
    if value == 0:
        return 0
    return 1 if value > 0 else -1


def _bisect(polynomial: Polynomial, index: int, depth: int, right_sign: int) -> Real:
    """The one root within an interval, which is halved as more digits are asked for."""

    def enclose(digits: int) -> Bounds:
        nonlocal index, depth
        while depth < _BITS_PER_DIGIT * digits:
            index *= 2
            depth += 1
            if _sign_at(polynomial, index + 1, depth) != right_sign:
                index += 1
        return Fraction(index, 2**depth), Fraction(index + 1, 2**depth)

    return Real(enclose)

"""Polynomials with whole coefficients, lowest power first: their roots between 0 and 1, none missed."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from math import comb, gcd

from tafelwerk.calc.real import Bounds, Number, Real

Polynomial = list[int]
_MERSENNE_EXPONENTS = (61, 127, 521, 1279, 4423, 19937)


def without_repeated_roots(p: Polynomial) -> Polynomial:
    """p / gcd(p, p′). The gcd is found modulo a prime, which is fast, and proved by exact division."""
    derivative = [k * c for k, c in enumerate(p)][1:]
    for exponent in _MERSENNE_EXPONENTS:
        prime = 2**exponent - 1
        if p[-1] % prime == 0:
            continue
        residues = [c * p[-1] % prime for c in _monic_gcd(p, derivative, prime)]
        lifted = [c - prime if 2 * c > prime else c for c in residues]
        content = gcd(*lifted)
        divisor = [c // content for c in lifted]
        if (quotient := divide(p, divisor)) and divide(derivative, divisor):
            return quotient
    raise ArithmeticError("the coefficients are too large")


def _monic_gcd(a: Polynomial, b: Polynomial, prime: int) -> Polynomial:
    a, b = [c % prime for c in a], [c % prime for c in b]
    while b:
        inverse = pow(b[-1], -1, prime)
        while len(a) >= len(b):
            factor, shift = a[-1] * inverse % prime, len(a) - len(b)
            a[shift:] = [(x - factor * y) % prime for x, y in zip(a[shift:], b, strict=True)]
            while a and not a[-1]:
                a.pop()
        a, b = b, a
    inverse = pow(a[-1], -1, prime)
    return [c * inverse % prime for c in a]


def divide(p: Polynomial, divisor: Polynomial) -> Polynomial | None:
    """The quotient, or None where a remainder is left."""
    rest, quotient = list(p), []
    for shift in reversed(range(len(p) - len(divisor) + 1)):
        factor, remainder = divmod(rest[shift + len(divisor) - 1], divisor[-1])
        if remainder:
            return None
        quotient.append(factor)
        for k, c in enumerate(divisor):
            rest[shift + k] -= factor * c
    return None if any(rest) else quotient[::-1]


def _value(p: Polynomial, k: int, depth: int, bits: int) -> int:
    """p(k / 2^depth) · 2^bits, too small by less than len(p)."""
    total = 0
    for c in reversed(p):
        total = (total * k >> depth) + (c << bits)
    return total


def _sign(p: Polynomial, k: int, depth: int) -> int:
    value = _value(p, k, depth, 2 * depth + 64)
    if abs(value) <= len(p):
        value = _value(p, k, depth, depth * len(p))  # with so many bits nothing is cut off
    return (value > 0) - (value < 0)


def unit_roots(p: Polynomial) -> Iterator[Number]:
    """The roots in (0, 1], rising, of a polynomial without repeated roots there.

    Intervals are halved until Taylor's theorem shows that p keeps its sign on them, or is monotone.
    """

    @cache
    def taylor(order: int) -> Polynomial:
        return [c * comb(k, order) for k, c in enumerate(p)][order:]

    pending = [(0, 0)]
    while pending:
        k, depth = pending.pop()
        order = min(4 + depth, 24)
        bits = 64 + 3 * depth
        # Bounds on the terms about the midpoint, each times radius^j; the last is the remainder.
        values = [_value(taylor(j), 2 * k + 1, depth + 1, bits) for j in range(order)]
        values.append(_value([abs(c) for c in taylor(order)], k + 1, depth, bits))
        most = [((abs(value) + len(p)) >> j * (depth + 1)) + 1 for j, value in enumerate(values)]
        if abs(values[0]) - len(p) > sum(most[1:]):
            continue
        if (abs(values[1]) - len(p)) >> depth + 1 <= sum(
            j * term for j, term in enumerate(most) if j > 1
        ):
            pending += [(2 * k + 1, depth + 1), (2 * k, depth + 1)]
        elif (right := _sign(p, k + 1, depth)) == 0:
            yield Fraction(k + 1, 2**depth)
        elif _sign(p, k, depth) == -right:
            yield _bisected(p, k, depth, right)


def _bisected(p: Polynomial, k: int, depth: int, right: int) -> Real:
    def enclose(digits: int) -> Bounds:
        nonlocal k, depth
        while 3 * depth < 10 * digits:
            k, depth = 2 * k + (_sign(p, 2 * k + 1, depth + 1) != right), depth + 1
        return Fraction(k, 2**depth), Fraction(k + 1, 2**depth)

    return Real(enclose)

"""The one rounding rule: once, half away from zero, unless a user asks to round up."""

from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import lru_cache

from tafelwerk.calc.real import TIE_PLACES, Number, Real, sign

# The caller's decimal context must never cut a digit off.
LOSSLESS = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN)

_GUARD_DIGITS = 16  # beyond the places, so that the first bounds mostly settle the rounding


def to_decimal(value: Fraction, context: Context) -> Decimal:
    """The fraction to the context's digits, by the context's rounding."""
    return context.divide(value.numerator, value.denominator)


def units(value: Number, places: int) -> int:
    """The value as a whole number of units of its last place."""
    if isinstance(value, Real):
        return _narrow_to_units(value, places)
    numerator, denominator = value.as_integer_ratio()
    # This is floor(|value| * 10^places + 1/2), in integers for speed.
    size: int = (2 * abs(numerator) * 10**places + denominator) // (2 * denominator)
    return -size if numerator < 0 else size


def _narrow_to_units(value: Real, places: int) -> int:
    """Tighten the bounds until both round alike, or the value counts as a tie."""
    digits = places + _GUARD_DIGITS
    while True:
        low, high = value.enclose(digits)
        below = units(low, places)
        above = units(high, places)
        if below == above:
            return below
        if (high - low) * 10 ** (places + TIE_PLACES) < 1:
            return max(below, above, key=abs)  # a tie goes away from zero
        digits *= 2


def rounded(value: Number, places: int) -> Decimal:
    """The rounded value with exactly so many places, to print."""
    return Decimal(units(value, places)).scaleb(-places, LOSSLESS)


def booked(value: Number, places: int) -> Fraction:
    """The rounded value, to reckon on with."""
    return Fraction(units(value, places), 10**places)


def booked_up(value: Number, places: int) -> Fraction:
    """The least value of so many places that is not below this one."""
    nearest = booked(value, places)
    if sign(value - nearest) > 0:
        return nearest + Fraction(1, 10**places)
    return nearest


def ends_within(value: Number, places: int) -> bool:
    """Whether rounding to so many places leaves the value as it is."""
    return sign(value - booked(value, places)) == 0


def shortest(value: Number, most: int, least: int = 0) -> Decimal:
    """Rounded to `most` places; where that is exact, without the zeros beyond `least` places."""
    if not ends_within(value, most):
        return rounded(value, most)
    digits = units(value, most)
    places = most
    while places > least and digits % 10 == 0:
        digits //= 10
        places -= 1
    return Decimal(digits).scaleb(-places, LOSSLESS)


@lru_cache(maxsize=4096)  # a table names each of its rates on every line
def plain(value: Fraction) -> str:
    """The shortest decimal, or a fraction where no decimal ends."""
    most = value.denominator.bit_length()  # a decimal that ends has no more places than this
    if ends_within(value, most):
        return f"{shortest(value, most):f}"
    return str(value)


def places_of(value: Decimal) -> int:
    """The number of decimals, trailing zeros included."""
    return max(-int(value.as_tuple().exponent), 0)


def round_factor(exact: Number, places: int, up: bool) -> Decimal:
    """The nearest figure of so many places or, if `up`, the least that is not below the value."""
    return rounded(booked_up(exact, places) if up else exact, places)

"""The one rounding rule: once, half away from zero."""

from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import lru_cache

from tafelwerk.calc.real import TIE_PLACES, Number, Real, sign

# The caller's decimal context must never cut a digit off.
LOSSLESS = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN)


def units(value: Number, places: int) -> int:
    """The value as a whole number of units of its last place."""
    if isinstance(value, Real):
        return _settled_units(value, places)
    numerator, denominator = value.numerator, value.denominator
    size: int = (2 * abs(numerator) * 10**places + denominator) // (2 * denominator)
    return -size if numerator < 0 else size


def _settled_units(value: Real, places: int) -> int:
    digits = places + 16
    while True:
        low, high = value.enclose(digits)
        below, above = units(low, places), units(high, places)
        if below == above or (high - low) * 10 ** (places + TIE_PLACES) < 1:
            return max(below, above, key=abs)
        digits *= 2


def rounded(value: Number, places: int) -> Decimal:
    return Decimal(units(value, places)).scaleb(-places, LOSSLESS)


def booked(value: Number, places: int) -> Fraction:
    """The rounded value, to reckon on with."""
    return Fraction(units(value, places), 10**places)


def ends_within(value: Number, places: int) -> bool:
    return sign(value - booked(value, places)) == 0


def shortest(value: Number, most: int, least: int = 0) -> Decimal:
    """Rounded to `most` places; where that is exact, without the zeros beyond `least` places."""
    if not ends_within(value, most):
        return rounded(value, most)
    whole, places = units(value, most), most
    while places > least and whole % 10 == 0:
        whole, places = whole // 10, places - 1
    return Decimal(whole).scaleb(-places, LOSSLESS)


@lru_cache(maxsize=4096)  # a table names each of its rates on every line
def plain(value: Fraction) -> str:
    """The shortest decimal, or a fraction where no decimal ends."""
    most = value.denominator.bit_length()
    return f"{shortest(value, most):f}" if ends_within(value, most) else str(value)

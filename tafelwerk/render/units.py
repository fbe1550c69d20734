"""Lengths as CSS, SVG and PDF write them."""

from fractions import Fraction

from tafelwerk.calc.rounding import rounded
from tafelwerk.layout.style.metrics import EM

FULL_SIZE = 100
"""The size of type is a percentage of the text's."""


def number(value: Fraction | int) -> str:
    """The value to three places, without trailing zeros."""
    return f"{rounded(Fraction(value), 3):f}".rstrip("0").rstrip(".")


def points(value: Fraction | int) -> str:
    """A CSS length in points."""
    return f"{number(value)}pt"


def hundredths(count: int) -> str:
    """A percentage as a factor: 72 is 0.72."""
    whole, rest = divmod(count, 100)
    return f"{whole}.{rest:02}"


def ems(thousandths: int) -> str:
    """A CSS length in ems."""
    sign = "-" if thousandths < 0 else ""
    whole, rest = divmod(abs(thousandths), EM)
    return f"{sign}{whole}.{rest:03}em"

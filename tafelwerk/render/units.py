"""Lengths as CSS and SVG write them."""

from fractions import Fraction

from tafelwerk.calc.rounding import rounded


def number(value: Fraction | int) -> str:
    return f"{rounded(Fraction(value), 3):f}".rstrip("0").rstrip(".")


def points(value: Fraction | int) -> str:
    return f"{number(value)}pt"


def hundredths(count: int) -> str:
    return f"{count // 100}.{count % 100:02}"


def ems(thousandths: int) -> str:
    whole, rest = divmod(abs(thousandths), 1000)
    return f"{'-' * (thousandths < 0)}{whole}.{rest:03}em"

"""A printed figure against the exact value."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from tafelwerk.calc.factors import QUANTITIES, Term
from tafelwerk.calc.rounding import LOSSLESS, rounded

DifferenceKind = Literal["last-digit", "gross", "decimal-mark", "unreadable"]


@dataclass(frozen=True)
class PrintedCell:
    """A cell as somebody printed it. `value` is None for a dash, or where `legible` is false."""

    place: str
    quantity: str
    percent: Fraction
    n: Term | None
    text: str
    value: Decimal | None
    places: int
    per_year: int = 12
    legible: bool = True


@dataclass(frozen=True)
class Difference:
    """A cell that is not the exact value rounded half-up. `units_off` is printed less exact, in the last place."""

    place: str
    quantity: str
    rate: Fraction
    n: Term | None
    printed: str
    exact: Decimal | None
    units_off: int | None
    kind: DifferenceKind


def find_difference(reading: PrintedCell) -> Difference | None:
    value = QUANTITIES[reading.quantity].value(
        reading.percent / 100, reading.per_year if reading.n is None else reading.n
    )
    exact = None if value is None else rounded(value, reading.places)
    if reading.legible and reading.value == exact:
        return None
    off: int | None = None
    kind: DifferenceKind = "gross" if reading.legible else "unreadable"
    if reading.value is not None and exact is not None:
        # A figure whose mark is lost or misplaced is nearer to the truth in its digits than in its value.
        by_value = _units(reading.value, reading.places) - _units(exact, reading.places)
        by_digits = _units(reading.value, -int(reading.value.as_tuple().exponent)) - _units(
            exact, reading.places
        )
        if 100 * abs(by_digits) < min(abs(by_value), abs(_units(exact, reading.places))):
            off, kind = by_digits, "decimal-mark"
        else:
            off, kind = by_value, "last-digit" if abs(by_value) <= 1 else "gross"
    return Difference(
        reading.place, reading.quantity, reading.percent, reading.n, reading.text, exact, off, kind
    )


def _units(value: Decimal, places: int) -> int:
    return int(value.scaleb(places, LOSSLESS))

"""A printed figure against the exact value."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from tafelwerk.calc.factors import PER_YEAR, Constants, Quantity, Rate, Term, as_interest
from tafelwerk.calc.rounding import LOSSLESS
from tafelwerk.messages import Position

DifferenceKind = Literal["last-digit", "gross", "decimal-mark", "unreadable"]

# A figure whose mark is lost or misplaced is so many times nearer in its digits than in its value.
_NEARER_IN_DIGITS = 100


@dataclass(frozen=True)
class PrintedCell:
    """A cell as somebody printed it.

    Attributes:
        place: Where it is in a file, or the number of its table in a book.
        value: None for a dash, or where `legible` is false.
        decimal_mark: The one that its text is read by.
        places: The decimal places to which it is checked.
        constants: The parameters of its quantity other than `n`, by their keys.
        round_up: Whether its table rounds up, not to the nearest.
    """

    place: Position | str
    quantity: Quantity
    rate: Rate
    n: Term | None
    text: str
    value: Decimal | None
    decimal_mark: str
    places: int
    constants: Constants
    round_up: bool
    legible: bool = True


@dataclass(frozen=True)
class Difference:
    """A cell that is not the exact value, rounded as its table rounds.

    Attributes:
        decimal_mark: That of the `printed` text.
        units_off: The printed figure less the exact one, in units of the last place.
    """

    place: Position | str
    quantity: Quantity
    rate: Rate
    n: Term | None
    printed: str
    decimal_mark: str
    exact: Decimal | None
    units_off: int | None
    kind: DifferenceKind


@dataclass(frozen=True)
class UncheckedTable:
    """A table in a file that holds another quantity than was asked for, or an unknown one."""

    position: Position
    quantity: Quantity | None = None


def evaluate_cell(
    quantity: Quantity, rate: Rate, n: Term | None, constants: Constants, places: int, up: bool
) -> Decimal | None:
    """The figure that belongs in a cell, or None where there is none. Raises NoSolution."""
    constants = _with_second_key(quantity, n, constants)
    return quantity.round_column(as_interest(rate), [n], constants, places, up)[0]


def _with_second_key(quantity: Quantity, n: Term | None, constants: Constants) -> Constants:
    """Where a quantity has no term, a second key can only be the payments a year."""
    if quantity.along is None and isinstance(n, int):
        return {**constants, PER_YEAR.key: n}
    return constants


def find_difference(cell: PrintedCell) -> Difference | None:
    """How the cell differs from the exact value, if it does. Raises NoSolution."""
    exact = evaluate_cell(
        cell.quantity, cell.rate, cell.n, cell.constants, cell.places, cell.round_up
    )
    if cell.legible and cell.value == exact:
        return None
    units_off, kind = _classify_difference(cell, exact)
    return Difference(
        place=cell.place,
        quantity=cell.quantity,
        rate=cell.rate,
        n=cell.n,
        printed=cell.text,
        decimal_mark=cell.decimal_mark,
        exact=exact,
        units_off=units_off,
        kind=kind,
    )


def _classify_difference(
    cell: PrintedCell, exact: Decimal | None
) -> tuple[int | None, DifferenceKind]:
    if cell.value is None or exact is None:
        return None, "gross" if cell.legible else "unreadable"
    exact_units = _count_units(exact, cell.places)
    own_places = -int(cell.value.as_tuple().exponent)
    off_in_value = _count_units(cell.value, cell.places) - exact_units
    off_in_digits = _count_units(cell.value, own_places) - exact_units
    if _NEARER_IN_DIGITS * abs(off_in_digits) < min(abs(off_in_value), abs(exact_units)):
        return off_in_digits, "decimal-mark"
    if abs(off_in_value) <= 1:
        return off_in_value, "last-digit"
    return off_in_value, "gross"


def _count_units(value: Decimal, places: int) -> int:
    return int(value.scaleb(places, LOSSLESS))

"""An amount times a factor of a table."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.rounding import ends_within, places_of, rounded, shortest
from tafelwerk.compute.tables import MarkedCell
from tafelwerk.inputs import limits

_CENTS = 2


@dataclass(frozen=True)
class Application:
    """An amount, and what it comes to with the factor as printed and with the exact one."""

    amount: Decimal
    result: Decimal
    exact_result: Decimal


def apply_factor(amount: Fraction, cell: MarkedCell) -> Application:
    """The amount times the factor.

    The results have two places, or those of the amount if it has more.
    """
    written = shortest(amount, limits.DECIMALS, least=0 if ends_within(amount, 0) else _CENTS)
    places = max(_CENTS, places_of(written))
    units = amount / cell.key.measure.quantity.per
    return Application(
        amount=written,
        result=rounded(units * Fraction(cell.printed), places),
        exact_result=rounded(units * cell.exact, places),
    )

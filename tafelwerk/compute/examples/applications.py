"""An amount times a factor of a table."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.expressions.reader import read_expression
from tafelwerk.calc.expressions.values import Letters, certain_value
from tafelwerk.calc.real import Number
from tafelwerk.calc.rounding import places_of, rounded
from tafelwerk.compute.examples.steps import CENTS, write_given
from tafelwerk.compute.tables import MarkedCell

_APPLIED = read_expression("amount * factor / per")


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
    written = write_given(amount, "amount")

    def result_with(factor: Number) -> Decimal:
        figures: Letters = {
            "amount": amount,
            "factor": factor,
            "per": cell.key.measure.quantity.per,
        }
        return rounded(certain_value(_APPLIED, figures), max(CENTS, places_of(written)))

    return Application(written, result_with(Fraction(cell.printed)), result_with(cell.exact))

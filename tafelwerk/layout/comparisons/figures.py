"""The figures of a comparison as text."""

from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.calc.curves import Curve
from tafelwerk.calc.investments import Comparison, Criterion, Investment
from tafelwerk.calc.real import Number
from tafelwerk.calc.rounding import rounded
from tafelwerk.layout.factors.bases import name_curve
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.numbers import DASH

_RATE_PLACES = 2
_PAYBACK_PLACES = 1


@dataclass(frozen=True)
class ComparisonFigures:
    """Writes the figures of one comparison. Amounts get `places`."""

    comparison: Comparison
    context: Context
    places: int

    def phrase(self, key: str, **values: object) -> str:
        """One of the comparison's phrases, any of which may name its rate."""
        i = self.comparison.i
        if isinstance(i, Curve):
            rate = yearly = name_curve(i, self.context)
        else:
            rate = self.context.numbers.percent(100 * i)
            yearly = self.context.phrase("comparison.yearly", rate=rate)
        return self.context.phrase(f"comparison.{key}", rate=rate, yearly=yearly, **values)

    def label(self, criterion: Criterion) -> str:
        """What a value is called. Where all are costs, so is it."""
        return self.phrase(f"{'costs' if self.comparison.is_of_costs else 'values'}.{criterion}")

    def shown(self, value: Fraction) -> Fraction:
        """A value with the sign that goes with its label."""
        return -value if self.comparison.is_of_costs else value

    def with_currency(self, heading: str) -> str:
        """A heading over figures that do not name their currency."""
        currency = self.context.numbers.currency
        if not currency:
            return heading
        return self.phrase("with_currency", heading=heading, currency=currency)

    def name(self, investment: Investment) -> str:
        """Its name within a sentence."""
        return self.phrase("name", name=investment.name)

    def money(self, amount: Fraction) -> str:
        """An amount within a sentence."""
        return self.context.numbers.money(rounded(amount, self.places))

    def cell(self, amount: Fraction) -> str:
        """An amount in a column."""
        return self.context.numbers.cell(rounded(amount, self.places))

    def percent(self, rate: Number) -> str:
        """A rate that was found."""
        return self.context.numbers.percent(rounded(100 * rate, _RATE_PLACES))

    def only_yield(self, investment: Investment) -> str:
        """Its yield, if it has exactly one."""
        rates = investment.yields
        if len(rates) > 1:
            return self.phrase("several")
        return self.percent(rates[0]) if rates else DASH

    def payback(self, investment: Investment) -> str:
        """Its payback in years, if it has one."""
        years = investment.payback(self.comparison.i)
        if years is None:
            return DASH
        return self.context.numbers.number(rounded(years, _PAYBACK_PLACES))

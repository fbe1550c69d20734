"""A schedule and its lines."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction

from tafelwerk.calc.schedules.terms import Terms

AMOUNT_COLUMNS = (
    "principal",
    "interest",
    "payment",
    "total_principal",
    "total_interest",
    "total_paid",
    "opening",
    "closing",
)


@dataclass(frozen=True)
class ScheduleLine:
    """One period of a schedule, with the totals so far and the balance before and after.

    The names are a loan's. For an asset, `principal` is the quota and `payment` the depreciation.
    """

    period: int
    principal: Fraction
    interest: Fraction
    payment: Fraction
    total_principal: Fraction
    total_interest: Fraction
    total_paid: Fraction
    opening: Fraction
    closing: Fraction
    due: date | None

    def amount(self, column: str) -> Fraction:
        """The amount in one of the `AMOUNT_COLUMNS`."""
        value: Fraction = getattr(self, column)
        return value


@dataclass(frozen=True)
class Schedule:
    """A loan's repayment or an asset's depreciation, line by line."""

    terms: Terms
    lines: tuple[ScheduleLine, ...]

    def total(self, column: str) -> Fraction:
        """The sum of a column."""
        return sum((line.amount(column) for line in self.lines), Fraction(0))

    @property
    def straight_from(self) -> int | None:
        """The period in which a declining balance changes to the straight line."""
        for line in self.lines:
            if line.payment > self.terms.book(line.opening * self.terms.i):
                return line.period
        return None

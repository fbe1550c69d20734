"""The length of a problem's period, and its rates and spans of time in words."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from tafelwerk.calc.problems.time import SPAN
from tafelwerk.calc.problems.work import Work
from tafelwerk.layout.style.context import Context

_BY_PERIODS_A_YEAR = {1: "year", 2: "half_year", 4: "quarter", 12: "month"}
_ALWAYS_YEARLY = ("least-rent", "payback", "npv")
_OF_NO_STATED_LENGTH = ("periods", "period_rate", "payments", "flows", "rates")


@dataclass(frozen=True)
class TimeUnit:
    """A year, a month or the like, by its key among the phrases."""

    key: str
    context: Context

    def phrase(self, form: str, **values: object) -> str:
        """One of the unit's phrases."""
        return self.context.phrase(f"units.{self.key}.{form}", **values)

    def count(self, number: Decimal, form: Literal["plain", "after_in"] = "plain") -> str:
        """Like "8 years". Some languages decline it after a preposition."""
        text = self.context.numbers.number(number)
        return self.phrase(f"{form}.{'one' if number == 1 else 'many'}", count=text)


def unit_of_year_part(per_year: object, context: Context) -> TimeUnit:
    """The period of which a year has so many."""
    assert isinstance(per_year, Fraction | int)
    return TimeUnit(_BY_PERIODS_A_YEAR.get(int(per_year), "period"), context)


def period_of(problem: str, work: Work, context: Context) -> TimeUnit:
    """The problem's period. One who counts in periods need not mean years, so they stay periods."""
    given = work.given
    if "per_year" in given:
        return unit_of_year_part(given["per_year"], context)
    is_yearly = problem in _ALWAYS_YEARLY or any(name in given for name in SPAN)
    if not is_yearly and any(name in given for name in _OF_NO_STATED_LENGTH):
        return TimeUnit("period", context)
    return TimeUnit("year", context)

"""Years, months and other units of time, and spans of them in words."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal, TypeAlias

from tafelwerk.calc.days import MONTHS_A_YEAR
from tafelwerk.calc.rounding import shortest
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.wording import list_in_words

# Some languages decline a span after a preposition such as "after" or "in".
Case: TypeAlias = Literal["plain", "after_in"]

_UNITS_BY_COUNT = {1: "year", 2: "half_year", 4: "quarter", 12: "month", 52: "week", 365: "day"}
_PLACES_OF_YEARS = 2


@dataclass(frozen=True)
class TimeUnit:
    """A year, a month or the like, by its key among the phrases."""

    key: str
    context: Context

    def phrase(self, name: str, **values: object) -> str:
        """One of the unit's phrases."""
        return self.context.phrase(f"units.{self.key}.{name}", **values)

    def count(self, number: int | Decimal, case: Case = "plain") -> str:
        """So many of the unit, like "1 year" or "8 years"."""
        return self.context.counted(f"units.{self.key}.{case}", number)

    def count_in_prose(self, number: Decimal, case: Case = "plain") -> str:
        """The same with a word for 1, like "one year". No line ends between figure and unit."""
        if number == 1:
            return self.phrase(f"single.{case}")
        return self.count(number, case).replace(" ", "\N{NO-BREAK SPACE}")


def period_unit(per_year: int, context: Context) -> TimeUnit:
    """The period of which a year has so many."""
    return TimeUnit(_UNITS_BY_COUNT.get(per_year, "period"), context)


def how_often(per_year: int, context: Context) -> str:
    """So many times a year, like "monthly" or "6 times a year"."""
    if per_year in _UNITS_BY_COUNT:
        return period_unit(per_year, context).phrase("often")
    return context.counted("solution.times_a_year", per_year)


def span(count: int, per_year: int, context: Context, case: Case = "plain") -> str:
    """So many periods, in years as far as they go, like "2 years and 3 months"."""
    year = period_unit(1, context)
    period = period_unit(per_year, context)
    years, rest = divmod(count, per_year)
    if not rest:
        return year.count(years, case)
    if not years or per_year not in _UNITS_BY_COUNT:
        return period.count(count, case)
    return list_in_words([year.count(years, case), period.count(rest, case)], context)


def span_of_years(years: Fraction, context: Context, case: Case = "plain") -> str:
    """A time in years and months or, where the months are not whole, as a decimal of years."""
    months = MONTHS_A_YEAR * years
    if months.denominator == 1:
        return span(int(months), MONTHS_A_YEAR, context, case)
    return period_unit(1, context).count(shortest(years, _PLACES_OF_YEARS), case)

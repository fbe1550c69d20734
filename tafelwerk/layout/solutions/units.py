"""The length of a problem's period."""

from fractions import Fraction

from tafelwerk.calc.problems.time import SPAN
from tafelwerk.calc.problems.work import Problem, Work
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.spans import TimeUnit, period_unit

_WITH_WORDS_OF_THEIR_OWN = (1, 2, 4, 12)  # periods a year
_OF_NO_STATED_LENGTH = ("periods", "period_rate", "payments", "flows", "rates")


def unit_of_year_part(per_year: object, context: Context) -> TimeUnit:
    """The period of which a year has so many."""
    assert isinstance(per_year, Fraction | int)
    if per_year in _WITH_WORDS_OF_THEIR_OWN:
        return period_unit(int(per_year), context)
    return TimeUnit("period", context)


def period_of(problem: Problem, work: Work, context: Context) -> TimeUnit:
    """The problem's period. One who counts in periods need not mean years, so they stay periods."""
    given = work.given
    if "per_year" in given:
        return unit_of_year_part(given["per_year"], context)
    is_yearly = problem.is_yearly or any(name in given for name in SPAN)
    if not is_yearly and any(name in given for name in _OF_NO_STATED_LENGTH):
        return TimeUnit("period", context)
    return TimeUnit("year", context)

"""The figures of a schedule."""

from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.calc.schedules.booking import make_schedule
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.calc.schedules.methods import METHODS, declining_rate
from tafelwerk.calc.schedules.terms import Terms
from tafelwerk.errors import Place
from tafelwerk.inputs.book.chapters.schedules import ScheduleChapter


@dataclass(frozen=True)
class ComputedSchedule:
    """A chapter with its schedule."""

    chapter: ScheduleChapter
    place: Place
    schedule: Schedule


def compute_schedule(chapter: ScheduleChapter) -> Schedule:
    """Book the schedule that a chapter describes."""
    terms = Terms(
        method=METHODS[chapter.method],
        amount=chapter.amount,
        rate=_yearly_rate(chapter),
        periods=chapter.periods,
        payment=chapter.payment,
        repayment_rate=chapter.repayment_rate and chapter.repayment_rate / 100,
        payments=chapter.payments or (),
        residual=chapter.residual,
        per_year=chapter.per_year,
        start=chapter.start,
        extra=chapter.extra or {},
        exact=chapter.rounding == "exact",
        places=chapter.places,
    )
    return make_schedule(terms)


def _yearly_rate(chapter: ScheduleChapter) -> Fraction:
    if chapter.rate is not None:
        return chapter.rate / 100
    if METHODS[chapter.method].rate_is == "depreciation" and chapter.periods:
        return declining_rate(chapter.amount, chapter.residual, chapter.periods, chapter.per_year)
    return Fraction(0)

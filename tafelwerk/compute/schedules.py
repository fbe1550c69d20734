"""The figures of a schedule."""

from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction

from tafelwerk.calc.days import DAY_COUNTS
from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.booking import make_schedule
from tafelwerk.calc.schedules.dates import YearEnd
from tafelwerk.calc.schedules.interest import place_change
from tafelwerk.calc.schedules.levels import present_value
from tafelwerk.calc.schedules.lines import Schedule, ScheduleLine
from tafelwerk.calc.schedules.methods import METHODS, declining_rate
from tafelwerk.calc.schedules.terms import RateChange, Terms
from tafelwerk.compute.schedule_notes import schedule_notes
from tafelwerk.errors import Place
from tafelwerk.inputs import limits
from tafelwerk.inputs.book.chapters.schedules import ScheduleChapter


class NoFirstRate(NoSolution):
    """Changes of rate are given, but not the rate before the first of them."""


@dataclass(frozen=True)
class ComputedSchedule:
    """A chapter with its schedule."""

    chapter: ScheduleChapter
    place: Place
    schedule: Schedule

    @property
    def lines(self) -> tuple[ScheduleLine, ...]:
        """The lines that were asked for: those of the periods, or of the financial years."""
        return self.schedule.yearly_lines() if self.chapter.yearly else self.schedule.lines


def compute_schedule(chapter: ScheduleChapter, notes: list[str] | None = None) -> Schedule:
    """Book the schedule that a chapter describes. What it leaves out or cuts goes to `notes`."""
    notes = [] if notes is None else notes
    terms = _given_terms(chapter)
    terms = replace(terms, extra=_place_extras(chapter, terms, notes))
    changes = _place_changes(chapter, terms)
    terms = replace(terms, rate=_first_rate(chapter, terms, changes))
    terms = replace(terms, rate_changes=_real_changes(terms.rate, changes))
    if terms.is_lease:
        terms = replace(terms, amount=_lease_value(terms))
    schedule = make_schedule(terms)
    notes += schedule_notes(chapter, schedule, changes)
    return schedule


def _given_terms(chapter: ScheduleChapter) -> Terms:
    """The terms without the rates, the single extra repayments and the amount of a lease."""
    term = chapter.term_in_periods
    first_year = chapter.first_year
    if chapter.in_service and not first_year:
        first_year = "months"
    return Terms(
        method=METHODS[chapter.method],
        amount=chapter.amount or Fraction(0),
        rate=Fraction(0),
        periods=int(term) if term and term.denominator == 1 else None,
        payment=chapter.payment,
        repayment_rate=chapter.repayment_rate / 100 if chapter.repayment_rate else None,
        payments=chapter.payments or (),
        residual=chapter.residual,
        per_year=chapter.per_year,
        start=chapter.start,
        until=chapter.until,
        year_end=chapter.year_end or YearEnd(),
        exact=chapter.rounding == "exact",
        places=chapter.places,
        recurring_extra=chapter.extra.recurring if chapter.extra else {},
        recast=chapter.recast,
        grace=chapter.grace,
        in_advance=chapter.timing == "advance",
        is_lease=chapter.is_lease,
        compounding=chapter.compounding,
        day_count=DAY_COUNTS[chapter.day_count] if chapter.day_count else None,
        first_payment=chapter.first_payment,
        round_up=chapter.round_up,
        fee=chapter.fee,
        years=chapter.years,
        switch=chapter.switch,
        in_service=chapter.in_service,
        first_year=first_year,
    )


def _place_extras(chapter: ScheduleChapter, terms: Terms, notes: list[str]) -> dict[int, Fraction]:
    """The single extra repayments by period."""
    once = chapter.extra.once if chapter.extra else {}
    extras: dict[int, Fraction] = {}
    for when, paid in once.items():
        period = _find_payment(when, terms, notes) if isinstance(when, date) else when
        extras[period] = extras.get(period, 0) + paid
    return extras


def _find_payment(day: date, terms: Terms, notes: list[str]) -> int:
    """The period of the first payment on or after the day of an extra repayment."""
    calendar = terms.calendar
    assert calendar is not None
    if day < calendar.start:
        message = f"the extra repayment of {day} comes before the start, {calendar.start}"
        raise NoSolution(message, "Give a later day, or lower the amount.")
    ended = calendar.periods_ended_by(day)
    if calendar.end_of(ended) < day or not (ended or terms.in_advance):
        ended += 1
        due = calendar.end_of(ended)
        notes.append(f"The extra repayment of {day} is booked with the next payment, on {due}.")
    return ended + 1 if terms.in_advance else ended


def _place_changes(chapter: ScheduleChapter, terms: Terms) -> list[RateChange]:
    """In the order in which they take effect. Those up to the start have period 1."""
    given = chapter.rate_change or {}
    changes = []
    for day in sorted(when for when in given if isinstance(when, date)):
        assert terms.calendar is not None
        changes.append(place_change(day, given[day] / 100, terms.calendar))
    for period in (when for when in given if isinstance(when, int)):
        changes.append(RateChange(period, given[period] / 100))
    return sorted(changes, key=lambda change: change.period)


def _first_rate(chapter: ScheduleChapter, terms: Terms, changes: list[RateChange]) -> Fraction:
    if chapter.rate is not None:
        return chapter.rate / 100
    if terms.method.rate_is == "depreciation":
        return declining_rate(terms)
    if not changes:
        return Fraction(0)
    up_to_start = [change for change in changes if change.period == 1]
    if not up_to_start:
        message = "the first change of rate comes after the start, so the rate until then is needed"
        raise NoFirstRate(message, "Give it in percent a year.")
    return up_to_start[-1].rate


def _real_changes(first_rate: Fraction, changes: list[RateChange]) -> tuple[RateChange, ...]:
    """Those after the start, without any that repeat the rate before them."""
    real = []
    rate = first_rate
    for change in changes:
        if change.period > 1 and change.rate != rate:
            real.append(change)
            rate = change.rate
    return tuple(real)


def _lease_value(terms: Terms) -> Fraction:
    amount = terms.book(present_value(terms))
    if amount >= 10**limits.AMOUNT_DIGITS:
        message = f"the payments are worth more than the limit of {limits.AMOUNT_DIGITS} digits"
        raise NoSolution(message, "Use a larger unit.")
    for name, part in (("residual", terms.residual), ("fee", terms.fee)):
        if amount <= part:
            value = rounded(amount, terms.places)
            message = f"the present value, {value}, is not above the {name}"
            raise NoSolution(message, f"Raise the payment, or lower the {name}.")
    return amount

"""The figures of a schedule."""

from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction

from tafelwerk.calc.days import LOAN_DAY_COUNTS, MONTHS_A_YEAR
from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.accrual import yearly_lines
from tafelwerk.calc.schedules.booking import make_schedule
from tafelwerk.calc.schedules.conditions import Conditions, RateChange
from tafelwerk.calc.schedules.dates import ONE_DAY, YearEnd, due_date
from tafelwerk.calc.schedules.interest import place_change
from tafelwerk.calc.schedules.levels import present_value
from tafelwerk.calc.schedules.lines import Schedule, ScheduleLine
from tafelwerk.calc.schedules.methods import METHODS, declining_rate
from tafelwerk.compute.schedule_notes import schedule_notes
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.schedules.chapter import ScheduleChapter
from tafelwerk.inputs.chapters.schedules.schedule_keys import TimeSpan
from tafelwerk.messages import Argument, Message, Place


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
        return yearly_lines(self.schedule) if self.chapter.yearly else self.schedule.lines


def compute_schedule(chapter: ScheduleChapter, notes: list[Message] | None = None) -> Schedule:
    """Book the schedule that a chapter describes. What it leaves out or cuts goes to `notes`."""
    notes = [] if notes is None else notes
    conditions = _given_terms(chapter)
    conditions = replace(conditions, until=_place_stop(chapter, conditions))
    if conditions.is_lease and conditions.payments:
        conditions = _end_with_last_payment(conditions, notes)
    conditions = replace(conditions, extra=_place_extras(chapter, conditions, notes))
    changes = _place_changes(chapter, conditions)
    conditions = replace(conditions, rate=_first_rate(chapter, conditions, changes))
    conditions = replace(conditions, rate_changes=_real_changes(conditions.rate, changes))
    if conditions.is_lease:
        conditions = replace(conditions, amount=_lease_value(conditions))
    schedule = make_schedule(conditions)
    notes += schedule_notes(chapter, schedule, changes)
    return schedule


def _given_terms(chapter: ScheduleChapter) -> Conditions:
    """The terms without the rates, the single extra repayments and the amount of a lease."""
    term = chapter.term_in_periods
    first_year = chapter.first_year
    if chapter.in_service and not first_year:
        first_year = "months"
    return Conditions(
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
        accrue=chapter.accrue,
        year_end=chapter.year_end or YearEnd(),
        exact=chapter.rounding == "exact",
        places=chapter.places,
        recurring_extra=chapter.extra.recurring if chapter.extra else {},
        recast=chapter.recast,
        grace=chapter.grace,
        in_advance=chapter.timing == "advance",
        is_lease=chapter.is_lease,
        compounding=chapter.compounding,
        day_count=LOAN_DAY_COUNTS[chapter.day_count] if chapter.day_count else None,
        first_payment=chapter.first_payment,
        due_day=chapter.due_day,
        spread=chapter.spread,
        round_up=chapter.round_up,
        fee=chapter.fee,
        years=chapter.years,
        switch=chapter.switch,
        in_service=chapter.in_service,
        first_year=first_year,
    )


def _place_stop(chapter: ScheduleChapter, conditions: Conditions) -> int | date | None:
    """The last period or day to show. A time is a number of periods, where these are equal."""
    until = chapter.until
    if not isinstance(until, TimeSpan):
        return until
    first_day = conditions.first_day
    if first_day is None or not (conditions.first_is_odd or conditions.accrue):
        return int(until.in_periods(conditions.per_year))
    anniversary = due_date(first_day, until.months, MONTHS_A_YEAR)
    begins_anew = conditions.in_advance or conditions.in_service
    return anniversary - ONE_DAY if begins_anew else anniversary


def _end_with_last_payment(conditions: Conditions, notes: list[Message]) -> Conditions:
    """A lease of listed payments with its term. Without a residual, nothing follows the last."""
    payments = list(conditions.payments)
    while not conditions.residual and payments and not payments[-1]:
        payments.pop()
    if not payments:
        message = Message(
            "all of {payments} are 0, so the lease is worth nothing", payments=Argument("payments")
        )
        raise NoSolution(message, Message("Give at least one payment above 0."))
    if len(payments) > limits.PERIODS:
        message = Message("the term is above the limit of {limit:,} periods", limit=limits.PERIODS)
        raise NoSolution(message, Message("Give fewer."))
    if len(payments) < len(conditions.payments):
        notes.append(
            Message(
                "The lease is paid off in period {period}, so the zeros after it are left out.",
                period=len(payments),
            )
        )
    return replace(conditions, payments=tuple(payments), periods=len(payments))


def _place_extras(
    chapter: ScheduleChapter, conditions: Conditions, notes: list[Message]
) -> dict[int, Fraction]:
    """The single extra repayments by period."""
    once = chapter.extra.once if chapter.extra else {}
    extras: dict[int, Fraction] = {}
    for when, paid in once.items():
        period = _find_payment(when, conditions, notes) if isinstance(when, date) else when
        extras[period] = extras.get(period, 0) + paid
    return extras


def _find_payment(day: date, conditions: Conditions, notes: list[Message]) -> int:
    """The period of the first payment on or after the day of an extra repayment."""
    calendar = conditions.calendar
    assert calendar is not None
    if day < calendar.start:
        message = Message(
            "the extra repayment of {day} comes before the start, {start}",
            day=day,
            start=calendar.start,
        )
        raise NoSolution(message, Message("Give a later day, or lower the amount."))
    ended = calendar.periods_ended_by(day)
    if calendar.end_of(ended) < day or not (ended or conditions.in_advance):
        ended += 1
        due = calendar.end_of(ended)
        notes.append(
            Message(
                "The extra repayment of {day} is booked with the next payment, on {due}.",
                day=day,
                due=due,
            )
        )
    return ended + 1 if conditions.in_advance else ended


def _place_changes(chapter: ScheduleChapter, conditions: Conditions) -> list[RateChange]:
    """The changes of rate as they take effect. Those up to the start have period 1."""
    given = chapter.rate_change or {}
    changes = []
    for day in sorted(when for when in given if isinstance(when, date)):
        assert conditions.calendar is not None
        changes.append(place_change(day, given[day] / 100, conditions.calendar))
    for period in (when for when in given if isinstance(when, int)):
        changes.append(RateChange(period, given[period] / 100))
    return sorted(changes, key=lambda change: change.period)


def _first_rate(
    chapter: ScheduleChapter, conditions: Conditions, changes: list[RateChange]
) -> Fraction:
    if chapter.rate is not None:
        return chapter.rate / 100
    if conditions.method.rate_is == "depreciation":
        return declining_rate(conditions)
    if not changes:
        return Fraction(0)
    up_to_start = [change for change in changes if change.period == 1]
    if not up_to_start:
        message = Message(
            "the first change of rate comes after the start, so the rate until then is needed"
        )
        raise NoFirstRate(message, Message("Give it in percent a year."))
    return up_to_start[-1].rate


def _real_changes(first_rate: Fraction, changes: list[RateChange]) -> tuple[RateChange, ...]:
    """The changes after the start, without any that repeat the rate before them."""
    real = []
    rate = first_rate
    for change in changes:
        if change.period > 1 and change.rate != rate:
            real.append(change)
            rate = change.rate
    return tuple(real)


def _lease_value(conditions: Conditions) -> Fraction:
    amount = conditions.book(present_value(conditions))
    if amount >= 10**limits.AMOUNT_DIGITS:
        message = Message(
            "the payments are worth more than the limit of {limit} digits",
            limit=limits.AMOUNT_DIGITS,
        )
        raise NoSolution(message, Message("Use a larger unit."))
    for name, part in (("residual", conditions.residual), ("fee", conditions.fee)):
        # Late payments of 0 let a debt grow to its residual.
        may_be_below = name == "residual" and conditions.payments
        if amount <= (0 if may_be_below else part):
            value = rounded(amount, conditions.places)
            message = Message(
                "the present value, {value}, is not above {name}", value=value, name=Argument(name)
            )
            raise NoSolution(
                message, Message("Raise the payment, or lower {name}.", name=Argument(name))
            )
    return amount

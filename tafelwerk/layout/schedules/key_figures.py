"""The few figures of a schedule that matter, each taken from its lines."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.accrual import yearly_lines
from tafelwerk.calc.schedules.course import last_payment_differs, level_payment
from tafelwerk.calc.schedules.lines import Schedule, ScheduleLine
from tafelwerk.layout.schedules.words import (
    age_of,
    is_told_by_payments,
    money,
    name_period,
    period_phrase,
    subject_phrase,
    without_extras,
    year_name,
)
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.spans import span


@dataclass(frozen=True)
class KeyFigure:
    """One of the few figures that matter.

    Attributes:
        value: The figure of the text: an amount, unless it `is_percent`.
        when: The day or the period that it refers to, if the label leaves that open.
    """

    label: str
    text: str
    value: Decimal | None = None
    is_percent: bool = False
    when: str = ""


@dataclass(frozen=True)
class KeyFigures:
    """Makes the key figures of one schedule."""

    schedule: Schedule
    context: Context

    def __iter__(self) -> Iterator[KeyFigure]:
        return self._of_loan() if self.schedule.conditions.is_loan else self._of_asset()

    def at_stop(self) -> tuple[KeyFigure, KeyFigure]:
        """Of a plan that stops early: its interest or depreciation so far, and what is left."""
        schedule = self.schedule
        conditions = schedule.conditions
        last = schedule.lines[-1]
        so_far = last.total_interest if conditions.is_loan else last.total_paid
        day = self._day(last)
        if last.is_accrued or (day and not conditions.is_loan):
            up_to = self.context.phrase("schedule.up_to", day=day)
            on = self.context.phrase("schedule.on", day=day)
            return (
                self._amount(self._label("so_far_on_day"), so_far, up_to),
                self._amount(self._label("left_on_day"), last.closing, on),
            )
        if not conditions.is_loan:
            form, moment = "after_span", age_of(last, schedule, self.context)
        elif is_told_by_payments(schedule):
            form, moment = "after_payment", str(last.period)
        else:
            form = "after_span"
            moment = span(last.period, conditions.per_year, self.context, "after_in")
        return (
            self._amount(self._label(f"so_far_{form}", moment=moment), so_far),
            self._amount(self._label(f"left_{form}", moment=moment), last.closing, day),
        )

    def _of_loan(self) -> Iterator[KeyFigure]:
        schedule = self.schedule
        conditions = schedule.conditions
        last = schedule.lines[-1]
        if conditions.is_lease:
            yield self._amount(self.context.phrase("schedule.terms.lease_value"), conditions.amount)
        yield from self._payments()
        if schedule.later:
            yield from self.at_stop()
            return
        yield self._amount(self._label("total_interest"), last.total_interest)
        if schedule.payment_count != conditions.periods:
            yield self._term()
        elif not conditions.is_lease:
            yield self._amount(self._label("total_paid"), last.total_paid)

    def _payments(self) -> Iterator[KeyFigure]:
        """The level payment or else the first, and the last if it is another."""
        schedule = self.schedule
        conditions = schedule.conditions
        payments = schedule.payments
        after_grace = payments[conditions.grace :]
        first = next((line for line in after_grace if line.payment), payments[0])
        when = self._moment(first) if first.period > 1 else ""
        level = level_payment(schedule)
        if level:
            label = period_phrase("payment", conditions.per_year, self.context)
            since = self.context.phrase("schedule.since", when=when) if when else ""
            yield self._amount(without_extras(label, schedule, self.context), level, since)
        else:
            key = "first_full_payment" if first.period > conditions.grace > 0 else "first_payment"
            yield self._amount(self._label(key), first.payment, when)
        last = payments[-1]
        is_shown = first.period < last.period <= len(schedule.due_lines)
        if is_shown and (not level or last_payment_differs(schedule)):
            yield self._amount(self._label("last_payment"), last.payment, self._moment(last))

    def _term(self) -> KeyFigure:
        schedule = self.schedule
        count = schedule.payment_count
        if schedule.conditions.first_is_odd:
            return KeyFigure(self.context.phrase("schedule.terms.payment_count"), str(count))
        term = span(count, schedule.conditions.per_year, self.context)
        return KeyFigure(self.context.phrase("schedule.terms.span"), term)

    def _of_asset(self) -> Iterator[KeyFigure]:
        schedule = self.schedule
        last = schedule.lines[-1]
        yield self._amount(self._label("amount"), schedule.conditions.amount)
        first_year = yearly_lines(schedule)[0]
        if self._is_complete(first_year):
            key = "in_year" if last.due else "in_first_year"
            label = self._label(key, year=year_name(first_year.year, schedule))
            yield self._amount(label, first_year.payment)
        if schedule.later:
            yield from self.at_stop()
        else:
            yield self._amount(self._label("total_paid"), last.total_paid)
            yield self._amount(self._label("left"), last.closing, self._day(last))

    def _is_complete(self, year: ScheduleLine) -> bool:
        """Whether the plan does not stop within this year."""
        schedule = self.schedule
        if year.due:
            return year.due == schedule.conditions.year_end.date_in(year.year)
        return not schedule.later or schedule.later[0].year > year.year

    def _label(self, key: str, **values: str) -> str:
        return subject_phrase(key, self.schedule, self.context, **values)

    def _amount(self, label: str, value: Fraction, when: str = "") -> KeyFigure:
        digits = rounded(value, self.schedule.conditions.places)
        return KeyFigure(label, money(value, self.schedule, self.context), digits, when=when)

    def _day(self, line: ScheduleLine) -> str:
        return self.context.long_date(line.due) if line.due else ""

    def _moment(self, line: ScheduleLine) -> str:
        return self._day(line) or name_period(line.period, self.schedule, self.context)

"""The dates of a schedule's periods, and its financial years."""

from bisect import bisect_right
from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction

from tafelwerk.calc.days import DAYS_A_YEAR, FEBRUARY, MONTHS_A_YEAR, WEEKS_A_YEAR, is_month_end
from tafelwerk.calc.real import NoSolution
from tafelwerk.messages import Message

ONE_DAY = timedelta(days=1)
_SHORTEST_FEBRUARY = 28


def has_dates(per_year: int) -> bool:
    """Whether so many periods a year are whole months, whole weeks or days."""
    return MONTHS_A_YEAR % per_year == 0 or WEEKS_A_YEAR % per_year == 0 or per_year == DAYS_A_YEAR


def due_date(start: date, period: int, per_year: int, due_day: int | None = None) -> date:
    """The end of a period. It is counted from the start, so a short month shifts no later date."""
    try:
        if per_year == DAYS_A_YEAR:
            return start + timedelta(days=period)
        if MONTHS_A_YEAR % per_year:
            return start + timedelta(weeks=period * WEEKS_A_YEAR // per_year)
        return _add_months(start, period * MONTHS_A_YEAR // per_year, due_day)
    except (ValueError, OverflowError):
        raise _outside_the_calendar() from None


def is_due_day(day: date, due_day: int) -> bool:
    """Whether the date is that day of its month, or the last of a shorter one."""
    return day == _add_months(day, 0, due_day)


def share_by_days(begin: date, end: date, day: date) -> Fraction:
    """How much of a period has passed by a day. One that ends on the next day counts in full."""
    if end - day <= ONE_DAY:
        return Fraction(1)
    return Fraction(max((day - begin).days, 0), (end - begin).days)


def _add_months(start: date, months: int, due_day: int | None) -> date:
    year, month = divmod(MONTHS_A_YEAR * start.year + start.month - 1 + months, MONTHS_A_YEAR)
    length = monthrange(year, month + 1)[1]
    if due_day:
        return date(year, month + 1, min(due_day, length))
    return date(year, month + 1, length if is_month_end(start) else min(start.day, length))


def _outside_the_calendar() -> NoSolution:
    message = Message("the schedule runs past the year 9999, or begins before the year 1")
    return NoSolution(message, Message("Change the date, or shorten the term."))


@dataclass(frozen=True)
class Calendar:
    """Periods that follow each other from a start.

    Attributes:
        first_end: The day on which the first ends, if it has one of its own.
        due_day: The day of the month on which they end, if not on that of the start.
    """

    start: date
    per_year: int
    first_end: date | None = None
    due_day: int | None = None

    @property
    def first_is_odd(self) -> bool:
        """Whether the first period is longer or shorter than the others."""
        if self.due_day and not is_due_day(self.start, self.due_day):
            return True
        return self.first_end not in (None, due_date(self.start, 1, self.per_year, self.due_day))

    def end_of(self, period: int) -> date:
        """The day on which a period ends and the next begins. Period 0 ends at the start."""
        if not period:
            return self.start
        if self.first_end and self.first_is_odd:
            return due_date(self.first_end, period - 1, self.per_year, self.due_day)
        return due_date(self.start, period, self.per_year, self.due_day)

    def periods_ended_by(self, day: date) -> int:
        """How many periods end on this day or before it."""
        years = max(day.year - self.start.year + 2, 0)
        return bisect_right(range(1, years * self.per_year), day, key=self._end_or_never)

    def _end_or_never(self, period: int) -> date:
        try:
            return self.end_of(period)
        except NoSolution:
            return date.max


@dataclass(frozen=True)
class YearEnd:
    """The day on which financial years end. A year goes by the calendar year of that day."""

    month: int = 12
    day: int = 31

    def date_in(self, year: int) -> date:
        """The last day of a financial year. The end of February moves with the leap years."""
        if not date.min.year <= year <= date.max.year:
            raise _outside_the_calendar()
        if self.month == FEBRUARY and self.day >= _SHORTEST_FEBRUARY:
            return date(year, self.month, monthrange(year, self.month)[1])
        return date(year, self.month, self.day)

    def year_of(self, day: date) -> int:
        """The financial year in which a day lies."""
        return day.year if day <= self.date_in(day.year) else day.year + 1

"""Days between dates."""

from calendar import isleap, monthrange
from dataclasses import dataclass
from datetime import date
from fractions import Fraction

MONTHS_A_YEAR = 12
WEEKS_A_YEAR = 52
DAYS_A_YEAR = 365
FEBRUARY = 2


@dataclass(frozen=True)
class DayCount:
    """A convention for counting the days that earn interest.

    Attributes:
        name: What users call it.
        year_days: The days that make a year.
        calendar_days: Whether each day counts. If not, every month has 30.
        month_end_is_30: Whether the end of February counts as the 30th too.
        days_left_out: How many days of a term earn nothing.
        has_leap_years: Whether a day of a leap year counts for 1/366.
    """

    name: str
    year_days: int
    calendar_days: bool = False
    month_end_is_30: bool = False
    days_left_out: int = 0
    has_leap_years: bool = False

    def days_of_month(self, start: date, end: date, maturity: bool = False) -> tuple[int, int]:
        """The two days of the month that a count of 30-day months reckons with."""
        first = min(start.day, 30)
        last = min(end.day, 30)
        if self.month_end_is_30 and is_month_end(start):
            first = 30
        if self.month_end_is_30 and is_month_end(end) and not (maturity and end.month == FEBRUARY):
            last = 30
        return first, last

    def days(self, start: date, end: date, maturity: bool = False) -> int:
        """The days from one date to another; `maturity` says that the loan ends on the second."""
        if self.calendar_days or start == end:
            return (end - start).days
        first, last = self.days_of_month(start, end, maturity)
        days = 360 * (end.year - start.year) + 30 * (end.month - start.month) + last - first
        return max(days - self.days_left_out, 0)

    def years(self, start: date, end: date) -> Fraction:
        """The time from one date to another, in years."""
        if self.has_leap_years:
            return _in_calendar_years(end) - _in_calendar_years(start)
        return Fraction(self.days(start, end), self.year_days)


_ENTRIES = (
    DayCount("30E/360", 360),
    DayCount("30E/360-ISDA", 360, month_end_is_30=True),
    DayCount("primer", 360, days_left_out=1),
    DayCount("actual", 365, calendar_days=True),
    DayCount("actual/365", 365, calendar_days=True),
    DayCount("actual/360", 360, calendar_days=True),
)
DAY_COUNTS = {count.name: count for count in _ENTRIES}
# A problem's formula divides by one length of year, so only a loan can have actual/actual.
LOAN_DAY_COUNTS = {
    **{name: DAY_COUNTS[name] for name in ("actual/360", "actual/365", "30E/360")},
    "actual/actual": DayCount("actual/actual", 365, calendar_days=True, has_leap_years=True),
}


def _in_calendar_years(day: date) -> Fraction:
    """The day's year, plus the share of it that has passed before that day."""
    passed = (day - date(day.year, 1, 1)).days
    return day.year + Fraction(passed, DAYS_A_YEAR + isleap(day.year))


def is_month_end(day: date) -> bool:
    """Whether the day is the last of its month."""
    return day.day == monthrange(day.year, day.month)[1]

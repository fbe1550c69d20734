"""Days between dates, and the dates of payments."""

from calendar import monthrange
from datetime import date, timedelta

CONVENTIONS = ("30E/360", "30E/360-ISDA", "primer", "actual")


def is_month_end(day: date) -> bool:
    return day.day == monthrange(day.year, day.month)[1]


def days_in_year(convention: str) -> int:
    return 365 if convention == "actual" else 360


def counted_days(
    start: date, end: date, convention: str, maturity: bool = False
) -> tuple[int, int]:
    """The days of the month that a 30-day convention reckons with."""
    first, last = min(start.day, 30), min(end.day, 30)
    if convention == "30E/360-ISDA":
        first = 30 if is_month_end(start) else first
        last = 30 if is_month_end(end) and not (maturity and end.month == 2) else last
    return first, last


def days_between(start: date, end: date, convention: str, maturity: bool = False) -> int:
    if convention == "actual" or start == end:
        return (end - start).days
    first, last = counted_days(start, end, convention, maturity)
    days = 360 * (end.year - start.year) + 30 * (end.month - start.month) + last - first
    # In the primer neither the first nor the last day earns interest.
    return max(days - 1, 0) if convention == "primer" else days


def has_dates(per_year: int) -> bool:
    return 12 % per_year == 0 or 52 % per_year == 0


def due_date(start: date, period: int, per_year: int) -> date:
    """The end of a period, counted from the start each time so that a short month shifts no later date."""
    if 12 % per_year:
        return start + timedelta(weeks=period * 52 // per_year)
    year, month = divmod(12 * start.year + start.month - 1 + period * 12 // per_year, 12)
    length = monthrange(year, month + 1)[1]
    return date(year, month + 1, length if is_month_end(start) else min(start.day, length))

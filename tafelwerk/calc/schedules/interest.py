"""The rate that a loan bears in each of its periods."""

from bisect import bisect_right
from collections import defaultdict
from datetime import date
from fractions import Fraction
from functools import lru_cache

from tafelwerk.calc.days import DAY_COUNTS, DayCount, is_month_end
from tafelwerk.calc.expressions.values import power
from tafelwerk.calc.real import Number
from tafelwerk.calc.rounding import booked
from tafelwerk.calc.schedules.conditions import Conditions, RateChange
from tafelwerk.calc.schedules.dates import ONE_DAY, Calendar

ODD_PERIOD_COUNT = DAY_COUNTS["30E/360"]
_PLACES_OF_A_SPLIT = 200


def place_change(day: date, rate: Fraction, calendar: Calendar) -> RateChange:
    """A change on a day, with the first period that it holds for throughout."""
    ended = calendar.periods_ended_by(day)
    begins = calendar.end_of(ended)
    # A period that runs from the end of one month has the first of the next as its first day.
    is_first_day = day == begins or (day - begins == ONE_DAY and is_month_end(begins))
    if day < begins or is_first_day:
        return RateChange(ended + 1, rate, given_day=day)
    return RateChange(ended + 2, rate, day, given_day=day)


def holds_from_its_day(change: RateChange, conditions: Conditions) -> bool:
    """Whether a change splits a period, as it does where that period's interest goes by days."""
    return bool(change.day and day_count_of(conditions, change.period - 1))


def period_rate(conditions: Conditions, rate: Fraction) -> Number:
    """What a yearly rate earns in a period of the usual length."""
    return earn(rate, Fraction(1, conditions.per_year), conditions.compounding)


def day_count_of(conditions: Conditions, period: int) -> DayCount | None:
    """How a period's days are counted, if its interest goes by days."""
    if conditions.day_count is None and period == 1 and conditions.first_is_odd:
        return ODD_PERIOD_COUNT
    return conditions.day_count


def period_years(conditions: Conditions, period: int) -> Fraction:
    """The time for which a period bears interest, in years."""
    count = day_count_of(conditions, period)
    if count is None or conditions.calendar is None:
        return Fraction(1, conditions.per_year)
    return count.years(conditions.calendar.end_of(period - 1), conditions.calendar.end_of(period))


@lru_cache(maxsize=4096)  # an irrational rate keeps the bounds that were found for it
def earn(rate: Fraction, years: Fraction, compounding: int | None) -> Number:
    """The interest on 1 in this time."""
    if compounding is None:
        return rate * years
    return power(1 + rate / compounding, compounding * years) - 1


class RateCourse:
    """A loan's rates, period by period."""

    def __init__(self, conditions: Conditions) -> None:
        self._conditions = conditions
        self._periods = [1, *(change.period for change in conditions.rate_changes)]
        self._rates = [conditions.rate, *(change.rate for change in conditions.rate_changes)]
        self._changes_within: dict[int, list[tuple[date, Fraction]]] = defaultdict(list)
        for change in conditions.rate_changes:
            if change.day:
                self._changes_within[change.period - 1].append((change.day, change.rate))

    def yearly(self, period: int) -> Fraction:
        """The yearly rate at a period's start."""
        return self._rates[bisect_right(self._periods, period) - 1]

    def changes_at(self, period: int) -> bool:
        """Whether a period begins with another rate than the one before it."""
        return period > 1 and self.yearly(period) != self.yearly(period - 1)

    def earned(self, period: int) -> Number:
        """The interest on 1 during a period. Period 0 lies before the start."""
        if period == 0:
            return Fraction(0)
        count = day_count_of(self._conditions, period)
        if count is None:
            return period_rate(self._conditions, self.yearly(period))
        return self._earned_by_days(period, count)

    def _earned_by_days(self, period: int, count: DayCount) -> Number:
        calendar = self._conditions.calendar
        assert calendar is not None
        compounding = self._conditions.compounding
        stretches = [
            (calendar.end_of(period - 1), self.yearly(period)),
            *self._changes_within.get(period, ()),
        ]
        ends = [*(day for day, _ in stretches[1:]), calendar.end_of(period)]
        parts = [
            earn(rate, count.years(begin, end), compounding)
            for (begin, rate), end in zip(stretches, ends, strict=True)
        ]
        total = parts[0]
        for part in parts[1:]:
            if compounding is None:
                total += part
            else:  # bounds within bounds would grow too deep for a year of daily rates
                total = booked((1 + total) * (1 + part) - 1, _PLACES_OF_A_SPLIT)
        return total

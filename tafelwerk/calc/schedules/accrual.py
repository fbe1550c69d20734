"""A schedule as of a day between two of its lines, and its financial years."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from fractions import Fraction

from tafelwerk.calc.schedules import assets
from tafelwerk.calc.schedules.conditions import Conditions
from tafelwerk.calc.schedules.dates import share_by_days
from tafelwerk.calc.schedules.lines import Schedule, ScheduleLine, sum_lines


def accrued_line(
    conditions: Conditions, plan: Sequence[ScheduleLine], day: date
) -> ScheduleLine | None:
    """What has accrued by a day since the line before it, as a line. None after the last line."""
    count = bisect_right(plan, day, key=lambda line: line.due or date.min)
    if count == len(plan):
        return None
    coming = plan[count]
    begin = plan[count - 1].due if count else conditions.first_day
    assert begin and coming.due
    if conditions.is_loan:
        share = share_by_days(begin, coming.due, day)
    else:
        share = assets.share_used(conditions, coming, day)
    interest = conditions.book(coming.interest * share)
    payment = Fraction(0) if conditions.is_loan else conditions.book(coming.payment * share)
    principal = payment - interest
    return replace(
        coming,
        due=day,
        year=conditions.year_end.year_of(day),
        i=coming.i * share,
        extra=Fraction(0),
        is_accrued=True,
        principal=principal,
        interest=interest,
        payment=payment,
        closing=coming.opening - (principal if conditions.is_loan else payment),
        total_principal=coming.total_principal - coming.principal + principal,
        total_interest=coming.total_interest - coming.interest + interest,
        total_paid=coming.total_paid - coming.payment + payment,
    )


def yearly_lines(schedule: Schedule) -> tuple[ScheduleLine, ...]:
    """One line for each financial year, dated at its end, or where the plan stops before it."""
    years = _accrued_years(schedule) if schedule.conditions.accrue else _booked_years(schedule)
    return tuple(replace(year, period=number) for number, year in enumerate(years, 1))


def years_omit_accruals(schedule: Schedule) -> bool:
    """Whether some yearly line is dated at a year's end, but lacks what has accrued by then."""
    conditions = schedule.conditions
    if conditions.accrue or conditions.first_day is None:
        return False
    plan = schedule.plan
    for year in _booked_years(schedule):
        assert year.due
        accrued = accrued_line(conditions, plan, year.due)
        if accrued and accrued.total_paid + accrued.total_interest != (
            year.total_paid + year.total_interest
        ):
            return True
    return False


def _booked_years(schedule: Schedule) -> list[ScheduleLine]:
    """The sum of each year's lines."""
    years = []
    for lines in schedule.lines_by_year():
        year = sum_lines(lines)
        goes_on = bool(schedule.later) and schedule.later[0].year == year.year
        if year.due and not goes_on:
            year = replace(year, due=schedule.conditions.year_end.date_in(year.year))
        years.append(year)
    return years


def _accrued_years(schedule: Schedule) -> list[ScheduleLine]:
    """Each year as the change from one year's end to the next, though it may have no line."""
    conditions = schedule.conditions
    year_end = conditions.year_end
    plan = schedule.plan
    last = schedule.lines[-1]
    assert conditions.first_day and last.due
    ends = []
    for year in range(year_end.year_of(conditions.first_day), last.year):
        end = accrued_line(conditions, plan, year_end.date_in(year))
        if end and (end.due != conditions.first_day or end.total_paid):
            ends.append(end)
    last_day = year_end.date_in(last.year)
    ends.append(replace(last, due=min(last.due, last_day) if schedule.later else last_day))
    first = replace(
        ends[0],
        principal=ends[0].total_principal,
        interest=ends[0].total_interest,
        payment=ends[0].total_paid,
        opening=conditions.amount,
    )
    return [first, *map(_since, ends, ends[1:])]


def _since(before: ScheduleLine, end: ScheduleLine) -> ScheduleLine:
    """The line that leads from one set of totals to the next."""
    return replace(
        end,
        principal=end.total_principal - before.total_principal,
        interest=end.total_interest - before.total_interest,
        payment=end.total_paid - before.total_paid,
        opening=before.closing,
    )

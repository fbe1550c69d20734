"""How a schedule's lines come about, in words."""

from collections.abc import Iterator

from tafelwerk.calc.days import MONTHS_A_YEAR
from tafelwerk.calc.rounding import booked
from tafelwerk.calc.schedules import assets
from tafelwerk.calc.schedules.accrual import years_omit_accruals
from tafelwerk.calc.schedules.interest import ODD_PERIOD_COUNT
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.calc.schedules.loans import keeps_last_payment
from tafelwerk.layout.schedules.words import name_period, period_phrase, year_name
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.spans import how_often


def rule_in_words(schedule: Schedule, context: Context) -> Iterator[str]:
    """The method, where no formula gives it."""
    conditions = schedule.conditions
    name = conditions.method.name
    if not conditions.switch:
        name = "no-switch"
    elif len(conditions.payments) >= schedule.payment_count:
        name = "listed-payments"
    elif name == "interest-only" and any(line.extra for line in schedule.lines):
        name = "interest-and-extras"
    yield context.phrase(f"method_rules.{name}")
    if conditions.is_loan and not conditions.day_count and conditions.rate:
        yield _remark("interest", context)
    if not conditions.is_loan and conditions.rate and conditions.method.rate_is == "interest":
        yield _remark("asset_interest", context)


def explain_years(schedule: Schedule, context: Context) -> str:
    """What the yearly lines are as of, where that is in doubt."""
    subject = schedule.conditions.method.subject
    if schedule.conditions.accrue:
        return context.phrase(f"schedule.years.{subject}.accrued")
    if years_omit_accruals(schedule):
        return context.phrase(f"schedule.years.{subject}.booked")
    return ""


def make_remarks(schedule: Schedule, context: Context) -> Iterator[str]:
    """What the options change of the method, and how the amounts are rounded."""
    conditions = schedule.conditions
    yield from _option_remarks(schedule, context, in_worksheet=False)
    rounding = "exact" if conditions.exact else "booked"
    yield context.counted(f"schedule.remarks.{rounding}", conditions.places)


def make_worksheet_remarks(schedule: Schedule, context: Context) -> Iterator[str]:
    """The same, in the order and the words that programs find in a worksheet."""
    conditions = schedule.conditions
    yield context.counted(
        "workbook.exact" if conditions.exact else "workbook.booked", conditions.places
    )
    yield from _option_remarks(schedule, context, in_worksheet=True)


def _option_remarks(schedule: Schedule, context: Context, in_worksheet: bool) -> Iterator[str]:
    conditions = schedule.conditions
    if conditions.is_loan:
        yield from _interest_remarks(schedule, context)
        yield from _payment_remarks(schedule, context)
    else:
        yield from _asset_remarks(schedule, context, in_worksheet)
    if conditions.accrue:
        yield from _accrual_remarks(schedule, context)
    if (
        conditions.periods
        and schedule.payment_count < conditions.periods
        and not conditions.by_years
    ):
        yield _remark(
            "ends_early", context, count=schedule.payment_count, periods=conditions.periods
        )


def _remark(key: str, context: Context, **values: object) -> str:
    return context.phrase(f"schedule.remarks.{key}", **values)


def _accrual_remarks(schedule: Schedule, context: Context) -> Iterator[str]:
    conditions = schedule.conditions
    last = schedule.lines[-1]
    if conditions.is_loan or MONTHS_A_YEAR % conditions.per_year:
        rule = "days"
    elif conditions.first_year == "days":
        rule = "used_days"
    elif conditions.first_year == "half" and conditions.per_year == 1:
        rule = "half"
    else:
        rule = "months"
    yield _remark(f"accrued.{rule}", context)
    if last.is_accrued and last.due:
        day = context.long_date(last.due)
        yield _remark(f"accrued_line.{conditions.method.subject}", context, day=day)


def _interest_remarks(schedule: Schedule, context: Context) -> Iterator[str]:
    conditions = schedule.conditions
    calendar = conditions.calendar
    if conditions.compounding not in (None, conditions.per_year):
        often = how_often(conditions.compounding or 0, context)
        yield _remark("compounding", context, how_often=often)
    if conditions.day_count:
        yield _remark("day_count", context, name=conditions.day_count.name)
    if calendar and calendar.first_is_odd:
        count = conditions.day_count or ODD_PERIOD_COUNT
        days = count.days(calendar.start, calendar.end_of(1))
        yield context.counted("schedule.remarks.odd_period", days, name=count.name)
    if conditions.in_advance:
        yield _remark("advance", context)
        if len(schedule.due_lines) > schedule.payment_count:
            yield _remark("closing_line", context)


def _payment_remarks(schedule: Schedule, context: Context) -> Iterator[str]:
    conditions = schedule.conditions
    level = conditions.method.level
    compounds = bool(level and level.compounds)
    if conditions.rate_changes and compounds:
        yield _remark("new_payment" if conditions.periods else "same_payment", context)
    if conditions.goes_by_real_periods:
        yield _remark("real_periods" if conditions.is_lease else "spread_payment", context)
    elif conditions.counts_days and compounds and conditions.periods:
        yield _remark("equal_periods", context)
    if conditions.round_up:
        yield _remark("round_up" if _last_level_is_smaller(schedule) else "rounded_up", context)
    if keeps_last_payment(conditions) and not conditions.exact:
        yield _remark("lease", context)


def _last_level_is_smaller(schedule: Schedule) -> bool:
    level = schedule.conditions.method.level
    assert level is not None
    *others, last = (
        booked(line.amount(level.column) - line.extra, schedule.conditions.places)
        for line in schedule.payments[-2:]
    )
    return bool(others) and last < others[0]


def _asset_remarks(schedule: Schedule, context: Context, in_worksheet: bool) -> Iterator[str]:
    conditions = schedule.conditions
    if conditions.first_year:
        part = assets.first_year_part(conditions)
        if part < 1:
            yield _remark(
                f"first_year.{conditions.first_year}", context, months=MONTHS_A_YEAR * part
            )
    if conditions.by_years and conditions.per_year > 1:
        yield _remark("spread", context)
    if conditions.method.rate_is != "depreciation":
        return
    number = assets.straight_from(conditions)
    if number and conditions.by_years:
        year = year_name(schedule.plan[0].year + number - 1, schedule)
        when = year if schedule.lines[0].due else period_phrase("numbered", 1, context, number=year)
        yield _remark("straight_from", context, when=when)
    elif number and in_worksheet:
        yield context.phrase("workbook.straight_from", period=number)
    elif number:
        yield _remark("straight_from", context, when=name_period(number, schedule, context))
    if conditions.per_year > 1 and not conditions.by_years:
        yield _remark("in_parts", context, m=conditions.per_year)

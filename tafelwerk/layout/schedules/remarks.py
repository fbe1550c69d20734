"""How a schedule's lines come about, in words."""

from collections.abc import Iterator

from tafelwerk.calc.days import MONTHS_A_YEAR
from tafelwerk.calc.schedules import assets
from tafelwerk.calc.schedules.interest import ODD_PERIOD_COUNT
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.calc.schedules.loans import keeps_last_payment
from tafelwerk.layout.schedules.words import name_period, period_phrase, year_name
from tafelwerk.layout.style.context import Context


def rule_in_words(schedule: Schedule, context: Context) -> Iterator[str]:
    """The method, where no formula gives it."""
    terms = schedule.terms
    name = terms.method.name if terms.switch else "no-switch"
    yield context.phrase(f"method_rules.{name}")
    if terms.is_loan and not terms.day_count and terms.rate:
        yield _remark("interest", context)
    if not terms.is_loan and terms.rate and terms.method.rate_is == "interest":
        yield _remark("asset_interest", context)


def make_remarks(schedule: Schedule, context: Context) -> Iterator[str]:
    """What the options change of the method, and how the amounts are rounded."""
    terms = schedule.terms
    yield from _option_remarks(schedule, context, in_worksheet=False)
    yield _remark("exact" if terms.exact else "booked", context, places=terms.places)


def make_worksheet_remarks(schedule: Schedule, context: Context) -> Iterator[str]:
    """The same, in the order and the words that programs find in a worksheet."""
    terms = schedule.terms
    yield context.phrase(
        "workbook.exact" if terms.exact else "workbook.booked", places=terms.places
    )
    yield from _option_remarks(schedule, context, in_worksheet=True)


def _option_remarks(schedule: Schedule, context: Context, in_worksheet: bool) -> Iterator[str]:
    terms = schedule.terms
    if terms.is_loan:
        yield from _interest_remarks(schedule, context)
        yield from _payment_remarks(schedule, context)
    else:
        yield from _asset_remarks(schedule, context, in_worksheet)
    if terms.periods and schedule.payment_count < terms.periods and not terms.by_years:
        yield _remark("ends_early", context, count=schedule.payment_count, periods=terms.periods)


def _remark(key: str, context: Context, **values: object) -> str:
    return context.phrase(f"schedule.remarks.{key}", **values)


def _interest_remarks(schedule: Schedule, context: Context) -> Iterator[str]:
    terms = schedule.terms
    calendar = terms.calendar
    if terms.compounding not in (None, terms.per_year):
        how_often = period_phrase("how_often", terms.compounding or 0, context)
        yield _remark("compounding", context, how_often=how_often)
    if terms.day_count:
        yield _remark("day_count", context, name=terms.day_count.name)
    if calendar and calendar.first_is_odd:
        count = terms.day_count or ODD_PERIOD_COUNT
        days = count.days(calendar.start, calendar.end_of(1))
        yield _remark("odd_period", context, days=days, name=count.name)
    if terms.in_advance:
        yield _remark("advance", context)
        if terms.residual:
            yield _remark("closing_line", context)


def _payment_remarks(schedule: Schedule, context: Context) -> Iterator[str]:
    terms = schedule.terms
    level = terms.method.level
    if level is None:
        return
    if terms.rate_changes and level.compounds:
        yield _remark("new_payment" if terms.periods else "same_payment", context)
    if terms.counts_days and level.compounds and terms.periods:
        yield _remark("equal_periods", context)
    if terms.round_up:
        yield _remark("round_up", context)
    if keeps_last_payment(terms) and not terms.exact:
        yield _remark("lease", context)


def _asset_remarks(schedule: Schedule, context: Context, in_worksheet: bool) -> Iterator[str]:
    terms = schedule.terms
    if terms.first_year:
        part = assets.first_year_part(terms)
        if part < 1:
            yield _remark(f"first_year.{terms.first_year}", context, months=MONTHS_A_YEAR * part)
    if terms.by_years and terms.per_year > 1:
        yield _remark("spread", context)
    if terms.method.rate_is != "depreciation":
        return
    number = assets.straight_from(terms)
    if number and terms.by_years:
        year = year_name(schedule.lines[0].year + number - 1, schedule)
        when = year if schedule.lines[0].due else period_phrase("numbered", 1, context, number=year)
        yield _remark("straight_from", context, when=when)
    elif number and in_worksheet:
        yield context.phrase("workbook.straight_from", period=number)
    elif number:
        yield _remark("straight_from", context, when=name_period(number, schedule, context))
    if terms.per_year > 1 and not terms.by_years:
        yield _remark("in_parts", context, m=terms.per_year)

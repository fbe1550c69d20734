"""A schedule's terms, told in a few sentences."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import pairwise

from tafelwerk.calc.rounding import booked
from tafelwerk.calc.schedules.assets import useful_life
from tafelwerk.calc.schedules.lines import Schedule, ScheduleLine
from tafelwerk.layout.schedules.words import (
    given_money,
    money,
    name_period,
    period_phrase,
)
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.spans import how_often, span, span_of_years

_MOST_LISTED = 4


def tell_terms(schedule: Schedule, context: Context) -> Iterator[str]:
    """What was agreed, or what was bought."""
    if schedule.conditions.is_loan:
        yield _tell_loan(schedule, context)
        yield _tell_timing(schedule, context)
    else:
        yield from _tell_asset(schedule, context)
    conditions = schedule.conditions
    if conditions.residual:
        key = "residual" if conditions.is_loan else "residual_value"
        yield _say(key, context, amount=given_money(conditions.residual, schedule, context))
    yield from _tell_extras(schedule, context)
    yield from tell_options(schedule, context)


def tell_options(schedule: Schedule, context: Context) -> Iterator[str]:
    """What changes along the way, and where the plan stops."""
    conditions = schedule.conditions
    if conditions.grace:
        yield _tell_grace(conditions.grace, conditions.per_year, context)
    yield from _tell_changes(schedule, context)
    if conditions.fee:
        yield _say(
            "fee",
            context,
            fee=given_money(conditions.fee, schedule, context),
            paid_out=given_money(_shown_amount(schedule) - conditions.fee, schedule, context),
        )
    if schedule.later:
        shown = span(len(schedule.lines), conditions.per_year, context, "after_in")
        whole = span(schedule.payment_count, conditions.per_year, context, "after_in")
        has_end = schedule.plan[-1].closing == conditions.residual or conditions.periods
        yield _say("until" if has_end else "until_no_end", context, shown=shown, whole=whole)


def _tell_grace(periods: int, per_year: int, context: Context) -> str:
    """The time of grace. A single year or month goes without its figure."""
    years, rest = divmod(periods, per_year)
    unit = period_phrase("name", per_year if rest else 1, context).lower()
    time = span(periods, per_year, context)
    return context.counted(
        "schedule.sentences.grace", periods if rest else years, unit=unit, span=time
    )


def _say(key: str, context: Context, **values: object) -> str:
    return context.phrase(f"schedule.sentences.{key}", **values)


def _shown_amount(schedule: Schedule) -> Fraction:
    """The amount as printed. An exact present value has more digits than are printed."""
    conditions = schedule.conditions
    return (
        booked(conditions.amount, conditions.places) if conditions.is_lease else conditions.amount
    )


def _tell_loan(schedule: Schedule, context: Context) -> str:
    conditions = schedule.conditions
    key = "loan_payments"
    if conditions.is_lease:
        key = "lease"
    elif conditions.periods:
        key = "loan_term"
    elif conditions.repayment_rate:
        key = "loan_share"
    elif conditions.payment and conditions.method.level:
        key = f"loan_{conditions.method.level.column}"
    return _say(key, context, **_main_figures(schedule, context))


def _main_figures(schedule: Schedule, context: Context) -> dict[str, str]:
    conditions = schedule.conditions
    term = span(conditions.periods or 0, conditions.per_year, context)
    if conditions.by_years:
        term = span_of_years(useful_life(conditions), context)
    return {
        "amount": given_money(conditions.amount, schedule, context),
        "rate": context.numbers.percent(100 * conditions.rate),
        "span": term,
        "share": context.numbers.percent(100 * (conditions.repayment_rate or Fraction(0))),
        "payment": given_money(conditions.payment or Fraction(0), schedule, context),
        "how_often": how_often(conditions.per_year, context),
    }


def _tell_timing(schedule: Schedule, context: Context) -> str:
    conditions = schedule.conditions
    often = how_often(conditions.per_year, context)
    timing = _say("advance" if conditions.in_advance else "arrears", context)
    first = schedule.lines[0].due
    if first is None or conditions.start is None:
        return _say("paid", context, how_often=often, timing=timing)
    return _say(
        "paid_from" if conditions.in_advance else "paid_out_on",
        context,
        how_often=often,
        timing=timing,
        start=context.long_date(conditions.start),
        first=context.long_date(first),
    )


def _tell_asset(schedule: Schedule, context: Context) -> Iterator[str]:
    conditions = schedule.conditions
    figures = _main_figures(schedule, context)
    key = "asset_term"
    if conditions.method.rate_is == "depreciation":
        key = "asset_declining"
    elif conditions.repayment_rate:
        key = "asset_share"
    elif conditions.payment:
        key = "asset_payment"
    yield _say(key, context, **figures)
    if conditions.rate and conditions.method.rate_is == "interest":
        yield _say("asset_interest", context, **figures)
    if conditions.in_service:
        yield _say("in_service", context, day=context.long_date(conditions.in_service))
    elif conditions.start:
        yield _say("asset_start", context, day=context.long_date(conditions.start))
    if conditions.per_year > 1 and not conditions.payment:
        yield _say("asset_booked", context, **figures)


def _tell_extras(schedule: Schedule, context: Context) -> Iterator[str]:
    extras = {line.period: line.extra for line in schedule.lines if line.extra}
    if extras:
        listed = list_extras(extras, schedule, context)
        yield _say("recast" if schedule.conditions.recast else "extra", context, extras=listed)


def list_extras(extras: Mapping[int, Fraction], schedule: Schedule, context: Context) -> str:
    """A few one by one, a regular row as such, and any others as their sum."""
    periods = sorted(extras)
    first = name_period(periods[0], schedule, context)
    last = name_period(periods[-1], schedule, context)
    steps = {later - earlier for earlier, later in pairwise(periods)}
    if len(periods) > 2 and len(steps) == 1 and len(set(extras.values())) == 1:
        step = steps.pop()
        return _say(
            "yearly_extras" if step == schedule.conditions.per_year else "regular_extras",
            context,
            amount=given_money(extras[periods[0]], schedule, context),
            step=span(step, schedule.conditions.per_year, context, "after_in"),
            first=first,
            last=last,
        )
    if len(periods) > _MOST_LISTED:
        total = given_money(sum(extras.values(), Fraction(0)), schedule, context)
        return _say("many_extras", context, count=len(periods), sum=total, first=first, last=last)
    return "; ".join(
        _say(
            "one_extra",
            context,
            amount=given_money(extras[period], schedule, context),
            period=name_period(period, schedule, context),
        )
        for period in periods
    )


def _tell_changes(schedule: Schedule, context: Context) -> Iterator[str]:
    conditions = schedule.conditions
    lines = schedule.lines[: schedule.payment_count]
    changed = [line for before, line in pairwise(lines) if line.rate != before.rate]
    if not changed:
        return
    percent = context.numbers.percent
    if len(changed) > _MOST_LISTED:
        rates = [100 * line.rate for line in lines]
        lowest = percent(min(rates))
        highest = percent(max(rates))
        yield _say("many_changes", context, count=len(changed), lowest=lowest, highest=highest)
        return
    days = {change.period: change.day for change in conditions.rate_changes if conditions.day_count}
    listed = []
    for line in changed:
        day = days.get(line.period)
        when = context.long_date(day) if day else name_period(line.period, schedule, context)
        change = {"rate": percent(100 * line.rate), "when": when}
        payment = _new_payment(line, schedule)
        if payment is None:
            listed.append(_say("one_change", context, **change))
        else:
            amount = money(payment, schedule, context)
            listed.append(_say("change_with_payment", context, payment=amount, **change))
    yield _say("changes", context, changes="; ".join(listed))


def _new_payment(line: ScheduleLine, schedule: Schedule) -> Fraction | None:
    """The regular payment that begins with this line, if it is new and the next line keeps it."""
    index = schedule.plan.index(line)
    around = schedule.plan[index - 1 : index + 2]
    before, now, *after = (
        booked(each.payment - each.extra, schedule.conditions.places) for each in around
    )
    return now if now != before and after == [now] else None

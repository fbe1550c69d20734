"""A schedule's terms, told in a few sentences."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from tafelwerk.calc.rounding import booked
from tafelwerk.calc.schedules.assets import useful_life
from tafelwerk.calc.schedules.course import rate_steps, regular_payment
from tafelwerk.calc.schedules.lines import Schedule, ScheduleLine
from tafelwerk.layout.schedules.words import (
    age_of,
    given_money,
    is_told_by_payments,
    money,
    name_period,
    period_phrase,
)
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.spans import how_often, span, span_of_years

_MOST_LISTED = 4
_DAYS_OF_EVERY_MONTH = 28


@dataclass(frozen=True)
class ToldChange:
    """A new rate, the words for when it begins, and the first line that has it throughout."""

    rate: Fraction
    when: str
    line: ScheduleLine


def tell_terms(schedule: Schedule, context: Context) -> Iterator[str]:
    """What was agreed, or what was bought."""
    if schedule.conditions.is_loan:
        yield _tell_loan(schedule, context)
        yield _tell_timing(schedule, context)
    else:
        yield from _tell_asset(schedule, context)
    yield from _tell_residual(schedule, context)
    yield from _tell_extras(schedule, context)
    yield from tell_options(schedule, context)
    if _ends_early(schedule) and not schedule.later:
        yield _say("ends_early", context, whole=_whole_time(schedule, context))


def tell_options(schedule: Schedule, context: Context) -> Iterator[str]:
    """What changes along the way, and where the plan stops."""
    due_day = schedule.conditions.due_day
    if due_day:
        key = "due_day" if due_day <= _DAYS_OF_EVERY_MONTH else "late_due_day"
        yield _say(key, context, day=due_day)
    yield from tell_grace(schedule, context)
    yield from tell_changes(list(_dated_changes(schedule, context)), schedule, context)
    yield from tell_fee(schedule, context)
    yield from tell_stop(schedule, context, is_told_by_payments(schedule))


def tell_grace(schedule: Schedule, context: Context) -> Iterator[str]:
    """The time of grace, if there is one. A single year or month goes without its figure."""
    periods = schedule.conditions.grace
    per_year = schedule.conditions.per_year
    if not periods:
        return
    if schedule.conditions.first_is_odd:
        yield context.counted("schedule.sentences.grace_payments", periods)
        return
    years, rest = divmod(periods, per_year)
    unit = period_phrase("name", per_year if rest else 1, context).lower()
    time = span(periods, per_year, context)
    yield context.counted(
        "schedule.sentences.grace", periods if rest else years, unit=unit, span=time
    )


def tell_fee(schedule: Schedule, context: Context) -> Iterator[str]:
    """The fee, if there is one, and what it leaves."""
    fee = schedule.conditions.fee
    if fee:
        paid_out = given_money(_shown_amount(schedule) - fee, schedule, context)
        yield _say("fee", context, fee=given_money(fee, schedule, context), paid_out=paid_out)


def tell_stop(schedule: Schedule, context: Context, by_payments: bool) -> Iterator[str]:
    """Where a plan stops early, and how long all of it takes."""
    if not schedule.later:
        return
    last = schedule.lines[-1]
    whole = _whole_time(schedule, context)
    if by_payments:
        whole = context.counted("schedule.payment_count", schedule.payment_count)
    if last.is_accrued and last.due:
        key = "until_day" if schedule.has_end else "until_day_no_end"
        yield _say(key, context, day=context.long_date(last.due), whole=whole)
    elif by_payments and last.period == schedule.payment_count:
        yield _say("until_last_payment", context)
    else:
        shown = _time_to(last, schedule, context)
        if by_payments:
            shown = context.counted("schedule.payment_count", last.period)
        yield _say(
            "until" if schedule.has_end else "until_no_end", context, shown=shown, whole=whole
        )


def _time_to(line: ScheduleLine, schedule: Schedule, context: Context) -> str:
    """The time from the start to the end of a line's period, in the form that follows "after"."""
    conditions = schedule.conditions
    if not conditions.is_loan:
        return age_of(line, schedule, context)
    if conditions.first_is_odd:
        return context.counted("schedule.payment_count", line.period)
    return span(line.period, conditions.per_year, context, "after_in")


def _whole_time(schedule: Schedule, context: Context) -> str:
    return _time_to(schedule.payments[-1], schedule, context)


def _ends_early(schedule: Schedule) -> bool:
    """Whether the lines end before the term that was given."""
    conditions = schedule.conditions
    last = schedule.payments[-1]
    periods = Fraction(last.period) if conditions.is_loan else last.age
    return periods < conditions.term_in_years * conditions.per_year


def _tell_residual(schedule: Schedule, context: Context) -> Iterator[str]:
    conditions = schedule.conditions
    if not conditions.residual:
        return
    amount = given_money(conditions.residual, schedule, context)
    left = schedule.plan[-1].closing
    if conditions.is_loan:
        yield _say("residual", context, amount=amount)
    elif conditions.switch or booked(left - conditions.residual, conditions.places) == 0:
        yield _say("residual_value", context, amount=amount)
    else:
        yield _say("residual_missed", context, amount=amount, left=money(left, schedule, context))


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
    if conditions.is_lease and conditions.payments:
        key = "lease_payments"
    elif conditions.is_lease:
        key = "lease_count" if conditions.first_is_odd else "lease"
    elif conditions.periods:
        key = "loan_count" if conditions.first_is_odd else "loan_term"
    elif conditions.repayment_rate:
        key = "loan_share"
    elif conditions.payment and conditions.method.level:
        key = f"loan_{conditions.method.level.column}"
    return _say(key, context, **_main_figures(schedule, context))


def _main_figures(schedule: Schedule, context: Context) -> dict[str, str]:
    conditions = schedule.conditions
    term = span(conditions.periods or 0, conditions.per_year, context)
    if conditions.first_is_odd:
        term = context.counted("schedule.payment_count", conditions.periods or 0)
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
    may_begin_free = conditions.payments or conditions.in_advance
    paying = (line for line in schedule.plan if line.payment or not may_begin_free)
    first = next(paying, schedule.plan[0]).due
    if first is None or conditions.start is None:
        return _say("paid", context, how_often=often, timing=timing)
    return _say(
        "paid_from" if first == conditions.start else "paid_out_on",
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


def _dated_changes(schedule: Schedule, context: Context) -> Iterator[ToldChange]:
    """Each change of rate as it was given: by its date, or by its period."""
    for step in rate_steps(schedule):
        given = step.change.given_day
        when = name_period(step.change.period, schedule, context)
        if given and step.begins:
            when = context.long_date(step.begins)
            if given != step.begins:
                when = _say("put_off", context, begins=when, given=context.long_date(given))
        yield ToldChange(step.change.rate, when, step.line)


def tell_changes(
    changes: Sequence[ToldChange], schedule: Schedule, context: Context
) -> Iterator[str]:
    """A few changes of rate one by one, and more by their number and their range."""
    percent = context.numbers.percent
    if len(changes) > _MOST_LISTED:
        rates = [100 * schedule.conditions.rate, *(100 * change.rate for change in changes)]
        lowest = percent(min(rates))
        highest = percent(max(rates))
        yield _say("many_changes", context, count=len(changes), lowest=lowest, highest=highest)
    elif changes:
        listed = "; ".join(_tell_change(change, schedule, context) for change in changes)
        yield _say("changes", context, changes=listed)


def _tell_change(change: ToldChange, schedule: Schedule, context: Context) -> str:
    """A new rate, with the regular payment if that is new too and the next line keeps it."""
    words = {"rate": context.numbers.percent(100 * change.rate), "when": change.when}
    index = change.line.period - 1
    around = [regular_payment(line, schedule) for line in schedule.plan[index - 1 : index + 2]]
    if len(around) == 3 and around[0] != around[1] == around[2] and change.line.rate == change.rate:
        payment = money(around[1], schedule, context)
        return _say("change_with_payment", context, payment=payment, **words)
    return _say("one_change", context, **words)

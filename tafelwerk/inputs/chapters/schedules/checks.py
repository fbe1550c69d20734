"""Whether the keys of a schedule go together."""

import math
from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from typing import TypeAlias

from tafelwerk.calc.days import MONTHS_A_YEAR
from tafelwerk.calc.rounding import ends_within
from tafelwerk.calc.schedules.dates import has_dates, is_due_day
from tafelwerk.calc.schedules.methods import METHODS
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.keys.declaration import find_inapplicable
from tafelwerk.inputs.chapters.schedules.options import ScheduleOptions
from tafelwerk.inputs.chapters.schedules.schedule_keys import TimeSpan
from tafelwerk.inputs.values.file_choice import FileChoice
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import Argument, Choice, Message, Plural, Setting, or_list

Contradictions: TypeAlias = Iterator[tuple[str, Unreadable]]

_TERM_KEYS = ("periods", "years", "payment", "repayment_rate", "payments")
_LEAVE_OUT = Message("Leave it out.")
_ANNUITY = Choice("method", "annuity")
_INTEREST_ONLY = Choice("method", "interest-only")
_IN_ADVANCE = Setting(Argument("timing"), Choice("timing", "advance"))


def find_contradictions(chapter: ScheduleOptions) -> dict[str, Unreadable]:
    """The first fault of each key that has one."""
    checks = [_check_term, _check_applicable, _check_amount, _check_length, _check_rate]
    checks += [_check_signs, _check_places, _check_dates, _check_stop]
    if METHODS[chapter.method].subject == "loan":
        checks += [
            _check_round_up,
            _check_loan_term,
            _check_first_payment,
            _check_due_day,
            _check_spread,
        ]
    else:
        checks += [_check_first_year]
    faults: dict[str, Unreadable] = {}
    for check in checks:
        for key, fault in check(chapter):
            faults.setdefault(key, fault)
    return faults


def _method(chapter: ScheduleOptions) -> Choice:
    return Choice("method", chapter.method)


def _per_year(chapter: ScheduleOptions) -> Setting:
    return Setting(Argument("per_year"), chapter.per_year)


def _check_applicable(chapter: ScheduleOptions) -> Contradictions:
    for key, fault in find_inapplicable(chapter, "method", [METHODS[chapter.method]], METHODS):
        if key not in FileChoice._fields:  # a choice that no file is read with gets a note
            yield key, fault


def _check_amount(chapter: ScheduleOptions) -> Contradictions:
    level = METHODS[chapter.method].level
    may_be_lease = chapter.payments or (level and level.covers_interest)
    if chapter.amount is not None or (may_be_lease and chapter.is_lease):
        return
    hint = Message(
        "Give the loan or the cost. For a lease, choose {annuity} and give {payment} and a term.",
        annuity=_ANNUITY,
        payment=Argument("payment"),
    )
    yield "amount", Unreadable(Message("this is missing"), hint)


def _check_term(chapter: ScheduleOptions) -> Contradictions:
    """The faults of the term: exactly one figure must fix how long the schedule runs."""
    allowed = METHODS[chapter.method].term_keys
    given = [key for key in _TERM_KEYS if getattr(chapter, key) is not None]
    if chapter.is_lease and "payment" in allowed:
        given.remove("payment")
    fitting = [key for key in given if key in allowed]
    remedy = Message("Give {arguments}.", arguments=or_list(map(Argument, allowed)))
    for key in given:
        if key not in allowed:
            message = Message(
                "the method {method} does not take {argument}",
                method=_method(chapter),
                argument=Argument(key),
            )
            yield key, Unreadable(message, remedy)
        elif key != fitting[0]:
            message = Message(
                "this follows from {other}, which is given too", other=Argument(fitting[0])
            )
            yield key, Unreadable(message, _hint_for_two_terms(chapter, fitting[0], key))
    if not given:
        message = Message(
            "nothing says how long the schedule runs: it needs {arguments}",
            arguments=or_list(map(Argument, allowed)),
        )
        yield allowed[0], Unreadable(message, _hint_for_no_term(chapter))


def _hint_for_no_term(chapter: ScheduleOptions) -> Message:
    method = METHODS[chapter.method]
    if chapter.rate and method.rate_is == "interest" and not method.needs_rate:
        return Message(
            "To write off {percent} % a year, give {setting} in place of {rate}.",
            percent=chapter.rate,
            setting=Setting(Argument("repayment_rate"), chapter.rate),
            rate=Argument("rate"),
        )
    return Message("Give one.")


def _hint_for_two_terms(chapter: ScheduleOptions, first: str, second: str) -> Message:
    term = chapter.term_in_periods
    if not term or second == "years":
        return Message("Give only one.")
    count = math.ceil(term)
    return Plural(
        "Give only one. For what is left after {count} period, give {until}, not {other}.",
        "Give only one. For what is left after {count} periods, give {until}, not {other}.",
        count,
        until=Setting(Argument("until"), count),
        other=Argument(first),
    )


def _check_length(chapter: ScheduleOptions) -> Contradictions:
    term = chapter.term_in_periods
    if not term or chapter.periods:
        return
    may_end_within_a_period = (
        METHODS[chapter.method].by_years or chapter.in_service or chapter.first_year
    )
    if term > limits.PERIODS:
        message = Message(
            "with {per_year}, these are {term} periods, above the limit of {limit:,}",
            per_year=_per_year(chapter),
            term=term,
            limit=limits.PERIODS,
        )
        yield "years", Unreadable(message, Message("Shorten the term."))
    elif term.denominator > 1 and not may_end_within_a_period:
        message = Message(
            "with {per_year}, these are {term} periods, which is no whole number",
            per_year=_per_year(chapter),
            term=term,
        )
        yield "years", Unreadable(message, Message("Change one of the two."))


def _check_rate(chapter: ScheduleOptions) -> Contradictions:
    method = METHODS[chapter.method]
    steps_a_year = 1 if chapter.in_service or chapter.first_year else chapter.per_year
    if method.rate_is is None:
        return
    if method.rate_is == "interest":
        if chapter.rate is None and method.needs_rate and not chapter.rate_change:
            message = Message("{method} needs the rate of interest", method=_method(chapter))
            yield "rate", Unreadable(message, Message("Give it in percent a year."))
    elif chapter.rate is None and not chapter.residual:
        message = Message(
            "a declining balance never reaches 0 by itself, so the depreciation rate is needed"
        )
        yield "rate", Unreadable(message, Message("Give it in percent a year, like 25."))
    elif chapter.rate is not None and not 0 < chapter.rate <= 100 * steps_a_year:
        message = Message("a period can write off more than 0 % and at most 100 %")
        yield "rate", Unreadable(message, Message("Change the rate."))


def _check_signs(chapter: ScheduleOptions) -> Contradictions:
    is_loan = METHODS[chapter.method].subject == "loan"
    interest_only = Message(
        "For a loan that is repaid at its end, choose the method {method}.", method=_INTEREST_ONLY
    )
    if is_loan and chapter.repayment_rate == 0:
        yield (
            "repayment_rate",
            Unreadable(Message("at 0 % the loan is never repaid"), interest_only),
        )
    if is_loan and chapter.residual and chapter.residual == chapter.amount:
        hint = _LEAVE_OUT if chapter.method == "interest-only" else interest_only
        message = Message(
            "this is the whole loan, the same as {amount}, so nothing would be repaid",
            amount=Argument("amount"),
        )
        yield "residual", Unreadable(message, hint)
    for key in ("amount", "payment", "repayment_rate"):
        value = getattr(chapter, key)
        if value is not None and value <= 0:
            hint = Message("Write it without a sign.") if value else Message("Give more than 0.")
            yield key, Unreadable(Message("{value} is not above 0", value=value), hint)
    yield from _check_part_of_amount(chapter, "residual", Message("Give what is left at the end."))
    yield from _check_part_of_amount(
        chapter, "fee", Message("Give what is kept back at the start.")
    )
    if any(payment < 0 for payment in chapter.payments or ()):
        hint = Message("Write 0 for a period without payment.")
        yield "payments", Unreadable(Message("a payment is below 0"), hint)


def _check_part_of_amount(chapter: ScheduleOptions, key: str, hint: Message) -> Contradictions:
    value = getattr(chapter, key)
    amount = chapter.amount
    if value < 0:
        yield key, Unreadable(Message("{value} must be 0 or more", value=value), hint)
    elif amount is not None and 0 < amount <= value:
        message = Message(
            "{value} must be below {amount}, which is {limit}",
            value=value,
            amount=Argument("amount"),
            limit=amount,
        )
        yield key, Unreadable(message, hint)


def _check_places(chapter: ScheduleOptions) -> Contradictions:
    if chapter.rounding != "booked":
        return
    extra = chapter.extra
    sums = {
        "amount": [chapter.amount or Fraction(0)],
        "residual": [chapter.residual],
        "fee": [chapter.fee],
        "payment": [chapter.payment or Fraction(0)],
        "payments": list(chapter.payments or ()),
        "extra": [*extra.once.values(), *extra.recurring.values()] if extra else [],
    }
    hint = Message(
        "Round it, raise the places, or choose {exact}.",
        exact=Setting(Argument("rounding"), Choice("rounding", "exact")),
    )
    for key, values in sums.items():
        for value in values:
            if not ends_within(value, chapter.places):
                message = Plural(
                    "{value} cannot be booked with {count} decimal place, as set by {places}",
                    "{value} cannot be booked with {count} decimal places, as set by {places}",
                    chapter.places,
                    value=value,
                    places=Argument("places"),
                )
                yield key, Unreadable(message, hint)


def _check_dates(chapter: ScheduleOptions) -> Contradictions:
    if chapter.start and not has_dates(chapter.per_year):
        message = Message(
            "with {per_year}, the payments fall on no regular dates", per_year=_per_year(chapter)
        )
        hint = Message("Leave it out, or pay 1, 2, 3, 4, 6, 12, 13, 26, 52 or 365 times a year.")
        yield "start", Unreadable(message, hint)
    if chapter.start or chapter.in_service:
        return
    once = chapter.extra.once if chapter.extra else {}
    needs_dates = {
        "until": isinstance(chapter.until, date),
        "rate_change": any(isinstance(when, date) for when in chapter.rate_change or ()),
        "extra": any(isinstance(when, date) for when in once),
        "day_count": chapter.day_count is not None,
        "first_payment": chapter.first_payment is not None,
        "due_day": chapter.due_day is not None,
        "accrue": chapter.accrue,
        "year_end": chapter.year_end is not None,
    }
    remedy = Message("Add {start}, the day on which the loan is paid out.", start=Argument("start"))
    if METHODS[chapter.method].subject == "asset":
        remedy = Message(
            "Add {start}, the day on which the asset's use begins.", start=Argument("in_service")
        )
    for key, needs in needs_dates.items():
        if needs:
            yield key, Unreadable(Message("the schedule has no dates"), remedy)


def _check_stop(chapter: ScheduleOptions) -> Contradictions:
    if not isinstance(chapter.until, TimeSpan) or chapter.accrue:
        return
    periods = chapter.until.in_periods(chapter.per_year)
    if periods.denominator > 1:
        message = Message(
            "with {per_year}, these are {term} periods, which is no whole number",
            per_year=_per_year(chapter),
            term=periods,
        )
        yield "until", Unreadable(message, Message("Give the number of a period, or a date."))


def _check_spread(chapter: ScheduleOptions) -> Contradictions:
    if chapter.spread and not chapter.term_in_periods:
        hint = Message(
            "Give the term by {periods} or {years}.",
            periods=Argument("periods"),
            years=Argument("years"),
        )
        message = Message("this finds the payment for a term, and none is given")
        yield "spread", Unreadable(message, hint)


def _check_due_day(chapter: ScheduleOptions) -> Contradictions:
    if chapter.due_day is None:
        return
    if MONTHS_A_YEAR % chapter.per_year:
        message = Message(
            "with {per_year}, the periods are no whole months", per_year=_per_year(chapter)
        )
        yield "due_day", Unreadable(message, _LEAVE_OUT)
    key = "start" if chapter.timing == "advance" else "first_payment"
    first = getattr(chapter, key)
    if first and not is_due_day(first, chapter.due_day):
        message = Message(
            "by {argument}, the first payment falls on {first}, which is not day {day} of a month",
            argument=Argument(key),
            first=first,
            day=chapter.due_day,
        )
        yield "due_day", Unreadable(message, Message("Change one of the two."))


def _check_round_up(chapter: ScheduleOptions) -> Contradictions:
    if chapter.round_up and chapter.payment is not None:
        message = Message(
            "{payment} is given, so there is nothing to round", payment=Argument("payment")
        )
        yield "round_up", Unreadable(message, _LEAVE_OUT)


def _check_loan_term(chapter: ScheduleOptions) -> Contradictions:
    term = chapter.term_in_periods
    if term and chapter.grace >= term:
        message = Plural(
            "{count} period of grace leaves none to repay in, as {argument} gives only {term}",
            "{count} periods of grace leave none to repay in, as {argument} gives only {term}",
            chapter.grace,
            argument=Argument("periods" if chapter.periods else "years"),
            term=term,
        )
        hint = Message("Give fewer, or choose the method {method}.", method=_INTEREST_ONLY)
        yield "grace", Unreadable(message, hint)
    if chapter.recast and not chapter.extra:
        hint = Message("Add {extra}, or leave it out.", extra=Argument("extra"))
        yield (
            "recast",
            Unreadable(Message("there is no extra repayment to recast the loan after"), hint),
        )
    if chapter.recast and not term:
        hint = Message(
            "Give the term by {periods} or {years}.",
            periods=Argument("periods"),
            years=Argument("years"),
        )
        yield "recast", Unreadable(Message("this keeps the term, and none is given"), hint)


def _check_first_payment(chapter: ScheduleOptions) -> Contradictions:
    first = chapter.first_payment
    if first and chapter.timing == "advance":
        message = Message(
            "with {advance}, the first payment falls on the day of the start", advance=_IN_ADVANCE
        )
        yield "first_payment", Unreadable(message, _LEAVE_OUT)
    if first and chapter.start and first <= chapter.start:
        message = Message(
            "{first} is not after {start}, which is {day}",
            first=first,
            start=Argument("start"),
            day=chapter.start,
        )
        hint = Message(
            "Give a later day. For a payment on the first day, choose {advance}.",
            advance=_IN_ADVANCE,
        )
        yield "first_payment", Unreadable(message, hint)


def _check_first_year(chapter: ScheduleOptions) -> Contradictions:
    method = METHODS[chapter.method]
    if not chapter.in_service and not chapter.first_year:
        return
    key = "in_service" if chapter.in_service else "first_year"
    if method.rate_is == "interest" and chapter.rate:
        message = Message(
            "part years are for depreciation without interest, and {rate} is given",
            rate=Argument("rate"),
        )
        hint = Message(
            "Choose {method} without {rate}. To write off so many percent a year, give {percent}.",
            method=Choice("method", "straight-line"),
            rate=Argument("rate"),
            percent=Argument("repayment_rate"),
        )
        yield key, Unreadable(message, hint)
    if chapter.start:
        message = Message(
            "with {argument}, part years begin with the asset's use, not with a start",
            argument=Argument(key),
        )
        hint = Message("Give {argument} alone.", argument=Argument("in_service"))
        yield "start", Unreadable(message, hint)
    if not chapter.in_service and chapter.first_year != "half":
        message = Message("there is no date to count the first year from")
        yield key, Unreadable(message, Message("Add {argument}.", argument=Argument("in_service")))
    if MONTHS_A_YEAR % chapter.per_year:
        message = Message(
            "{argument} asks for financial years, which have no {count} periods of whole months",
            argument=Argument(key),
            count=chapter.per_year,
        )
        yield "per_year", Unreadable(message, Message("Give 1, 2, 3, 4, 6 or 12."))

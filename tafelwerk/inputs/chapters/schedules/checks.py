"""Whether the keys of a schedule go together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date
from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias

from tafelwerk.calc.days import MONTHS_A_YEAR
from tafelwerk.calc.rounding import ends_within, plain
from tafelwerk.calc.schedules.dates import has_dates
from tafelwerk.calc.schedules.methods import METHODS
from tafelwerk.errors import Advice
from tafelwerk.inputs import limits
from tafelwerk.inputs.values.text import Unreadable

if TYPE_CHECKING:
    from tafelwerk.inputs.chapters.schedules.chapter import ScheduleChapter

Contradictions: TypeAlias = Iterator[tuple[str, Unreadable]]

_TERM_KEYS = {
    "periods": "the number of periods",
    "years": "the term in years",
    "payment": "the payment",
    "repayment_rate": "the repayment rate",
    "payments": "a list of payments",
}
_LOAN_KEYS = (
    "extra",
    "recast",
    "grace",
    "timing",
    "rate_change",
    "compounding",
    "day_count",
    "first_payment",
    "round_up",
    "fee",
)
_ASSET_KEYS = ("in_service", "first_year", "switch")
_LEAVE_OUT = "Leave it out."


def find_contradictions(chapter: ScheduleChapter) -> dict[str, Unreadable]:
    """The first fault of each key that has one."""
    checks = [_check_subject, _check_amount, _check_term, _check_length, _check_rate]
    checks += [_check_signs, _check_places, _check_dates]
    if METHODS[chapter.method].subject == "loan":
        checks += [_check_loan_method, _check_loan_term, _check_first_payment]
    else:
        checks += [_check_first_year]
    faults: dict[str, Unreadable] = {}
    for check in checks:
        for key, fault in check(chapter):
            faults.setdefault(key, fault)
    return faults


def _advise(text: str, *keys: str) -> Advice:
    """A hint with keys in its braces, as arguments and as flags."""
    flags = ["--" + key.replace("_", "-") for key in keys]
    return Advice(python=text.format(*keys), command=text.format(*flags))


def _is_given(chapter: ScheduleChapter, key: str) -> bool:
    default = type(chapter).model_fields[key].get_default(call_default_factory=True)
    value = getattr(chapter, key)
    return bool(value) if default is None else bool(value != default)


def _check_subject(chapter: ScheduleChapter) -> Contradictions:
    if METHODS[chapter.method].subject == "loan":
        foreign: tuple[str, ...] = _ASSET_KEYS
        message = f"this is for an asset, and {chapter.method} is a loan"
    else:
        foreign = _LOAN_KEYS
        message = f"this is for a loan, and {chapter.method} is no loan"
    for key in foreign:
        if _is_given(chapter, key):
            yield key, Unreadable(message, _LEAVE_OUT)


def _check_amount(chapter: ScheduleChapter) -> Contradictions:
    level = METHODS[chapter.method].level
    may_be_lease = bool(level and level.covers_interest)
    if chapter.amount is not None or (may_be_lease and chapter.is_lease):
        return
    hint = _advise(
        "Give the loan or the cost. A lease is an annuity with {} and a term.", "payment"
    )
    yield "amount", Unreadable("this is missing", hint)


def _check_term(chapter: ScheduleChapter) -> Contradictions:
    """Exactly one figure fixes how long the schedule runs."""
    allowed = METHODS[chapter.method].term_keys
    given = [key for key in _TERM_KEYS if getattr(chapter, key) is not None]
    if chapter.is_lease:
        given.remove("payment")
    fitting = [key for key in given if key in allowed]
    remedy = f"Give {' or '.join(_TERM_KEYS[key] for key in allowed)}."
    for key in given:
        if key not in allowed:
            message = f"the method {chapter.method} does not take {_TERM_KEYS[key]}"
            yield key, Unreadable(message, remedy)
        elif key != fitting[0]:
            message = f"this follows from {_TERM_KEYS[fitting[0]]}, which is given too"
            yield key, Unreadable(message, _hint_for_two_terms(chapter, fitting[0], key))
    if not given:
        hint = _hint_for_no_term(chapter, allowed)
        yield allowed[0], Unreadable("nothing says how long the schedule runs", hint)


def _hint_for_no_term(chapter: ScheduleChapter, allowed: Sequence[str]) -> Advice:
    method = METHODS[chapter.method]
    if chapter.rate and method.rate_is == "interest" and not method.needs_rate:
        percent = plain(chapter.rate)
        text = f"To write off {percent} % a year, give {{}} {percent} in place of {{}}."
        return _advise(text, "repayment_rate", "rate")
    return _advise(f"Give {' or '.join('{}' for _ in allowed)}.", *allowed)


def _hint_for_two_terms(chapter: ScheduleChapter, first: str, second: str) -> Advice | str:
    term = chapter.term_in_periods
    if not term or second == "years":
        return "Give only one."
    count = plain(term)
    text = f"Give only one. For what is left after {count} periods, give {{}} {count}, not {{}}."
    return _advise(text, "until", first)


def _check_length(chapter: ScheduleChapter) -> Contradictions:
    term = chapter.term_in_periods
    if not term or chapter.periods:
        return
    may_end_within_a_period = (
        METHODS[chapter.method].by_years or chapter.in_service or chapter.first_year
    )
    if term > limits.PERIODS:
        message = f"these are {plain(term)} periods, above the limit of {limits.PERIODS:,}"
        yield "years", Unreadable(message, "Shorten the term.")
    elif term.denominator > 1 and not may_end_within_a_period:
        message = f"these are {plain(term)} periods, which is no whole number"
        yield "years", Unreadable(message, _advise("Change it, or {}.", "per_year"))


def _check_rate(chapter: ScheduleChapter) -> Contradictions:
    method = METHODS[chapter.method]
    steps_a_year = 1 if chapter.in_service or chapter.first_year else chapter.per_year
    if method.rate_is is None:
        if chapter.rate is not None:
            yield "rate", Unreadable(f"{chapter.method} has no rate", _LEAVE_OUT)
    elif method.rate_is == "interest":
        if chapter.rate is None and method.needs_rate and not chapter.rate_change:
            message = f"{chapter.method} needs the rate of interest"
            yield "rate", Unreadable(message, "Give it in percent a year.")
    elif chapter.rate is None and not chapter.residual:
        message = (
            "a declining balance never reaches 0 by itself, so the depreciation rate is needed"
        )
        yield "rate", Unreadable(message, "Give it in percent a year, like 25.")
    elif chapter.rate is not None and not 0 < chapter.rate <= 100 * steps_a_year:
        message = "a period can write off more than 0 % and at most 100 %"
        yield "rate", Unreadable(message, "Change the rate.")


def _check_signs(chapter: ScheduleChapter) -> Contradictions:
    is_loan = METHODS[chapter.method].subject == "loan"
    interest_only = "For a loan that is repaid at its end, choose the method interest-only."
    if is_loan and chapter.repayment_rate == 0:
        yield "repayment_rate", Unreadable("at 0 % the loan is never repaid", interest_only)
    if is_loan and chapter.residual and chapter.residual == chapter.amount:
        hint = _LEAVE_OUT if chapter.method == "interest-only" else interest_only
        yield "residual", Unreadable("this is the whole loan, so nothing would be repaid", hint)
    for key in ("amount", "payment", "repayment_rate"):
        value = getattr(chapter, key)
        if value is not None and value <= 0:
            hint = "Write it without a sign." if value else "Give more than 0."
            yield key, Unreadable(f"{plain(value)} is not above 0", hint)
    yield from _check_part_of_amount(chapter, "residual", "Give what is left at the end.")
    yield from _check_part_of_amount(chapter, "fee", "Give what is kept back at the start.")
    if any(payment < 0 for payment in chapter.payments or ()):
        hint = "Write 0 for a period without payment."
        yield "payments", Unreadable("a payment is below 0", hint)


def _check_part_of_amount(chapter: ScheduleChapter, key: str, hint: str) -> Contradictions:
    value = getattr(chapter, key)
    amount = chapter.amount
    if value < 0:
        yield key, Unreadable(f"{plain(value)} must be 0 or more", hint)
    elif amount is not None and 0 < amount <= value:
        yield key, Unreadable(f"{plain(value)} must be below the amount of {plain(amount)}", hint)


def _check_places(chapter: ScheduleChapter) -> Contradictions:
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
    hint = "Round it, raise the places, or choose exact rounding."
    for key, values in sums.items():
        for value in values:
            if not ends_within(value, chapter.places):
                message = f"{plain(value)} cannot be booked with {chapter.places} decimal places"
                yield key, Unreadable(message, hint)


def _check_dates(chapter: ScheduleChapter) -> Contradictions:
    if chapter.start and not has_dates(chapter.per_year):
        message = f"{chapter.per_year} payments a year fall on no regular dates"
        hint = "Leave it out, or pay 1, 2, 3, 4, 6, 12, 13, 26, 52 or 365 times a year."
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
        "year_end": chapter.year_end is not None,
    }
    remedy = _advise("Add {}, the day on which the loan is paid out.", "start")
    if METHODS[chapter.method].subject == "asset":
        remedy = _advise("Add {}, the day on which the asset's use begins.", "in_service")
    for key, needs in needs_dates.items():
        if needs:
            yield key, Unreadable("the schedule has no dates", remedy)


def _check_loan_method(chapter: ScheduleChapter) -> Contradictions:
    """Some keys act on the level amount, which not every method has."""
    if METHODS[chapter.method].level:
        if chapter.round_up and chapter.payment is not None:
            message = "the payment is given, so there is nothing to round"
            yield "round_up", Unreadable(message, _LEAVE_OUT)
        return
    for key in ("grace", "recast", "round_up"):
        if _is_given(chapter, key):
            message = f"this acts on a level payment, and {chapter.method} has none"
            yield key, Unreadable(message, "Leave it out, or choose annuity.")
    if chapter.timing == "advance" and not chapter.payments:
        message = f"{chapter.method} pays only interest that has accrued, so nothing in advance"
        yield "timing", Unreadable(message, _LEAVE_OUT)


def _check_loan_term(chapter: ScheduleChapter) -> Contradictions:
    term = chapter.term_in_periods
    if term and chapter.grace >= term:
        message = f"{chapter.grace} periods of grace leave none of the {plain(term)} to repay in"
        yield "grace", Unreadable(message, "Give fewer, or choose the method interest-only.")
    if chapter.recast and not chapter.extra:
        hint = _advise("Add {}, or leave it out.", "extra")
        yield "recast", Unreadable("there is no extra repayment to recast the loan after", hint)
    if chapter.recast and not term:
        hint = _advise("Give the term by {} or {}.", "periods", "years")
        yield "recast", Unreadable("this keeps the term, and none is given", hint)


def _check_first_payment(chapter: ScheduleChapter) -> Contradictions:
    first = chapter.first_payment
    if first and chapter.timing == "advance":
        message = "in advance, the first payment falls on the day of the start"
        yield "first_payment", Unreadable(message, _LEAVE_OUT)
    if first and chapter.start and first <= chapter.start:
        message = f"{first} is not after the start, {chapter.start}"
        hint = _advise(
            "Give a later day. For a payment on the first day, set {} to advance.", "timing"
        )
        yield "first_payment", Unreadable(message, hint)


def _check_first_year(chapter: ScheduleChapter) -> Contradictions:
    method = METHODS[chapter.method]
    if not chapter.switch and method.rate_is != "depreciation":
        message = f"only a declining balance changes to the straight line, not {chapter.method}"
        yield "switch", Unreadable(message, _LEAVE_OUT)
    if not chapter.in_service and not chapter.first_year:
        return
    key = "in_service" if chapter.in_service else "first_year"
    if method.rate_is == "interest" and (chapter.rate or method.needs_rate):
        message = "part years are for depreciation without interest"
        text = "Choose straight-line without {}. To write off so many percent a year, give {}."
        yield key, Unreadable(message, _advise(text, "rate", "repayment_rate"))
    if chapter.start:
        hint = _advise("Give {} alone.", "in_service")
        yield "start", Unreadable("part years begin with the asset's use, not with a start", hint)
    if not chapter.in_service and chapter.first_year != "half":
        hint = _advise("Add {}.", "in_service")
        yield key, Unreadable(f"there is no date to count the {chapter.first_year} from", hint)
    if MONTHS_A_YEAR % chapter.per_year:
        message = f"a financial year has no {chapter.per_year} periods of whole months"
        yield "per_year", Unreadable(message, "Give 1, 2, 3, 4, 6 or 12.")

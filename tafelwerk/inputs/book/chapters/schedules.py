"""A schedule as a book file describes it, and whether its keys go together."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from tafelwerk.calc.days import has_dates
from tafelwerk.calc.rounding import ends_within, plain
from tafelwerk.calc.schedules.methods import METHODS
from tafelwerk.inputs.book import fields
from tafelwerk.inputs.book.chapters.prose import Titled
from tafelwerk.inputs.book.fields import REQUIRED, about
from tafelwerk.inputs.values.text import KeyFaults, Unreadable

Contradictions: TypeAlias = Iterator[tuple[str, Unreadable]]
_TERM_KEYS = {
    "periods": "the number of periods",
    "payment": "the payment",
    "repayment_rate": "the repayment rate",
    "payments": "a list of payments",
}


class ScheduleChapter(Titled):
    """A schedule of depreciation or repayment."""

    kind: Literal["schedule"]
    method: Annotated[str, fields.one_of(METHODS, "method")]
    amount: fields.Amount = about("The cost, or the loan.", REQUIRED)
    rate: fields.Rate | None = about(
        "Nominal interest, percent a year; for declining-balance, the depreciation rate."
    )
    periods: fields.Count | None = about("The number of payments.")
    payment: fields.Amount | None = about("The amount that the method keeps constant.")
    repayment_rate: fields.Rate | None = about(
        "What the first year repays or writes off, in percent of the amount."
    )
    payments: fields.Amounts | None = about("The given payments; one more closes the debt.")
    residual: fields.Amount = Field(
        default_factory=Fraction, description="What is left at the end."
    )
    per_year: fields.PerYear = about("Payments a year.", 1)
    start: fields.Day | None = about("The day on which the first period begins.")
    extra: fields.Extra | None = about("Extra repayments, such as ['12:5000'].")
    rounding: Annotated[str, fields.one_of(("booked", "exact"), "rounding")] = "booked"
    places: fields.Places = about("Decimal places of the amounts.", 2)

    @model_validator(mode="after")
    def _check_keys_agree(self) -> Self:
        checks = (_check_term, _check_rate, _check_signs, _check_places, _check_options)
        KeyFaults.raise_any({key: fault for check in checks for key, fault in check(self)})
        return self


def _check_term(chapter: ScheduleChapter) -> Contradictions:
    """Exactly one figure fixes how long the schedule runs."""
    allowed = METHODS[chapter.method].term_keys
    given = [key for key in _TERM_KEYS if getattr(chapter, key) is not None]
    fitting = [key for key in given if key in allowed]
    remedy = f"Give {' or '.join(_TERM_KEYS[key] for key in allowed)}."
    for key in given:
        if key not in allowed:
            message = f"the method {chapter.method} does not take {_TERM_KEYS[key]}"
            yield key, Unreadable(message, remedy)
        elif key != fitting[0]:
            message = f"this follows from {_TERM_KEYS[fitting[0]]}, which is given too"
            yield key, Unreadable(message, "Give only one.")
    if not given:
        yield allowed[0], Unreadable("nothing says how long the schedule runs", remedy)


def _check_rate(chapter: ScheduleChapter) -> Contradictions:
    method = METHODS[chapter.method]
    if method.rate_is == "interest":
        if chapter.rate is None and method.needs_rate:
            message = f"{chapter.method} needs the rate of interest"
            yield "rate", Unreadable(message, "Give it in percent a year.")
    elif chapter.rate is None and not chapter.residual:
        message = (
            "a declining balance never reaches 0 by itself, so the depreciation rate is needed"
        )
        yield "rate", Unreadable(message, "Give it in percent a year, like 25.")
    elif chapter.rate is not None and not 0 < chapter.rate <= 100 * chapter.per_year:
        message = "a period can write off more than 0 % and at most 100 %"
        yield "rate", Unreadable(message, "Change the rate.")


def _check_signs(chapter: ScheduleChapter) -> Contradictions:
    for key in ("amount", "payment", "repayment_rate"):
        value = getattr(chapter, key)
        if value is not None and value <= 0:
            yield key, Unreadable(f"{plain(value)} is not above 0", "Write it without a sign.")
    if chapter.amount > 0 and not 0 <= chapter.residual < chapter.amount:
        residual = plain(chapter.residual)
        message = f"{residual} must be 0 or more, and below the amount of {plain(chapter.amount)}"
        yield "residual", Unreadable(message, "Give what is left at the end.")
    if any(payment < 0 for payment in chapter.payments or ()):
        hint = "Write 0 for a period without payment."
        yield "payments", Unreadable("a payment is below 0", hint)


def _check_places(chapter: ScheduleChapter) -> Contradictions:
    if chapter.rounding != "booked":
        return
    sums = {
        "amount": [chapter.amount],
        "residual": [chapter.residual],
        "payment": [chapter.payment or Fraction(0)],
        "payments": list(chapter.payments or ()),
        "extra": list((chapter.extra or {}).values()),
    }
    hint = "Round it, raise the places, or choose exact rounding."
    for key, values in sums.items():
        for value in values:
            if not ends_within(value, chapter.places):
                message = f"{plain(value)} cannot be booked with {chapter.places} decimal places"
                yield key, Unreadable(message, hint)


def _check_options(chapter: ScheduleChapter) -> Contradictions:
    if chapter.extra and METHODS[chapter.method].subject != "loan":
        message = f"{chapter.method} is no loan, so nothing is repaid"
        yield "extra", Unreadable(message, "Leave it out.")
    if chapter.start and not has_dates(chapter.per_year):
        message = f"{chapter.per_year} payments a year fall on no regular dates"
        hint = "Leave it out, or pay 1, 2, 3, 4, 6, 12, 13, 26 or 52 times a year."
        yield "start", Unreadable(message, hint)

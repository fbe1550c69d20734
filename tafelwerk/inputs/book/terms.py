"""Whether the figures of a schedule go together, and the terms that they make."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING

from tafelwerk.calc.days import has_dates
from tafelwerk.calc.rounding import ends_within, plain
from tafelwerk.calc.schedules import LOANS, Terms, declining_rate
from tafelwerk.inputs.values.text import Unreadable

if TYPE_CHECKING:
    from tafelwerk.inputs.book.model import ScheduleChapter

Found = Iterator[tuple[str, Unreadable]]
_LENGTHS = {
    "periods": "the number of periods",
    "payment": "the payment",
    "repayment_rate": "the repayment rate",
    "payments": "a list of payments",
}
_LENGTHS_OF = {"payments": ["payments"], "declining-balance": ["periods"]}


def contradictions(chapter: ScheduleChapter) -> Found:
    yield from _length(chapter)
    yield from _rate(chapter)
    yield from _amounts(chapter)
    if chapter.extra and chapter.method not in LOANS:
        yield (
            "extra",
            Unreadable(f"{chapter.method} is no loan, so nothing is repaid", "Leave it out."),
        )
    if chapter.start and not has_dates(chapter.per_year):
        message = f"{chapter.per_year} payments a year fall on no regular dates"
        yield (
            "start",
            Unreadable(
                message, "Leave it out, or pay 1, 2, 3, 4, 6, 12, 13, 26 or 52 times a year."
            ),
        )


def _length(chapter: ScheduleChapter) -> Found:
    """Exactly one figure fixes how long the schedule runs."""
    allowed = _LENGTHS_OF.get(chapter.method, ["periods", "payment", "repayment_rate"])
    given = [key for key in _LENGTHS if getattr(chapter, key) is not None]
    remedy = f"Give {' or '.join(_LENGTHS[key] for key in allowed)}."
    fitting = [key for key in given if key in allowed]
    for key in given:
        if key not in allowed:
            yield (
                key,
                Unreadable(f"the method {chapter.method} does not take {_LENGTHS[key]}", remedy),
            )
        elif key != fitting[0]:
            yield (
                key,
                Unreadable(
                    f"this follows from {_LENGTHS[fitting[0]]}, which is given too",
                    "Give only one.",
                ),
            )
    if not given:
        yield allowed[0], Unreadable("nothing says how long the schedule runs", remedy)


def _rate(chapter: ScheduleChapter) -> Found:
    if chapter.method != "declining-balance":
        if chapter.rate is None and chapter.method != "straight-line":
            yield (
                "rate",
                Unreadable(
                    f"{chapter.method} needs the rate of interest", "Give it in percent a year."
                ),
            )
    elif chapter.rate is None and not chapter.residual:
        message = (
            "a declining balance never reaches 0 by itself, so the depreciation rate is needed"
        )
        yield "rate", Unreadable(message, "Give it in percent a year, like 25.")
    elif chapter.rate is not None and not 0 < chapter.rate <= 100 * chapter.per_year:
        yield (
            "rate",
            Unreadable(
                "a period can write off more than 0 % and at most 100 %", "Change the rate."
            ),
        )


def _amounts(chapter: ScheduleChapter) -> Found:
    for key in ("amount", "payment", "repayment_rate"):
        if (value := getattr(chapter, key)) is not None and value <= 0:
            yield key, Unreadable(f"{plain(value)} is not above 0", "Write it without a sign.")
    if chapter.amount > 0 and not 0 <= chapter.residual < chapter.amount:
        message = f"{plain(chapter.residual)} must be 0 or more, and below the amount of {plain(chapter.amount)}"
        yield "residual", Unreadable(message, "Give what is left at the end.")
    if any(payment < 0 for payment in chapter.payments or ()):
        yield (
            "payments",
            Unreadable("a payment is below 0", "Write 0 for a period without payment."),
        )
    sums = {
        "amount": [chapter.amount],
        "residual": [chapter.residual],
        "payment": [chapter.payment or Fraction(0)],
        "payments": list(chapter.payments or ()),
        "extra": list((chapter.extra or {}).values()),
    }
    for key, values in sums.items():
        for value in values:
            if chapter.rounding == "booked" and not ends_within(value, chapter.places):
                message = f"{plain(value)} cannot be booked with {chapter.places} decimal places"
                yield (
                    key,
                    Unreadable(message, "Round it, raise the places, or choose exact rounding."),
                )


def terms(chapter: ScheduleChapter) -> Terms:
    rate = (chapter.rate or Fraction(0)) / 100
    if chapter.method == "declining-balance" and chapter.rate is None and chapter.periods:
        rate = declining_rate(chapter.amount, chapter.residual, chapter.periods, chapter.per_year)
    return Terms(
        method=chapter.method,
        amount=chapter.amount,
        rate=rate,
        periods=chapter.periods,
        payment=chapter.payment,
        repayment_rate=chapter.repayment_rate and chapter.repayment_rate / 100,
        payments=chapter.payments or (),
        residual=chapter.residual,
        per_year=chapter.per_year,
        start=chapter.start,
        extra=chapter.extra or {},
        exact=chapter.rounding == "exact",
        places=chapter.places,
    )

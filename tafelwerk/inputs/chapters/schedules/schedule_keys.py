"""The readers of the keys that only a schedule has, and their types."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from pathlib import Path
from typing import Annotated

from tafelwerk.calc.days import MONTHS_A_YEAR
from tafelwerk.calc.schedules.dates import YearEnd
from tafelwerk.errors import TafelwerkError
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.keys import readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.fields import Read
from tafelwerk.inputs.values import dates, numbers, series
from tafelwerk.inputs.values.numbers import Figure
from tafelwerk.inputs.values.text import Unreadable, quoted, tidy
from tafelwerk.messages import Example, Message

_LEAP_YEAR = 2000
_MONTH_AND_DAY = re.compile(r"(?P<month>[0-9]{1,2})-(?P<day>[0-9]{1,2})")  # 03-31
_DAY_AND_MONTH = re.compile(r"[0-9]{1,2}\. ?[0-9]{1,2}\.?")  # 31.3 or 31.3.
_TIME_SPAN = re.compile(  # 10 years, 18 Monate or 2 years and 6 months
    r"""(?: (?P<years>[0-9]{1,4}(?:[.,][0-9]{1,2})?) [ ]? (?:years?|jahr(?:en?)?) )?
    [ ,]* (?:(?:and|und)[ ])?
    (?: (?P<months>[0-9]{1,5}) [ ]? (?:months?|monat(?:en?)?) )?""",
    re.VERBOSE | re.IGNORECASE,
)
_LIKE_A_DATE = re.compile(r"[0-9]+[-./] ?[0-9]+[-./] ?[0-9]+")


@dataclass(frozen=True)
class ExtraRepayments:
    """Extra repayments given singly, by period or by date, and those for a range of periods."""

    once: Mapping[int | date, Fraction]
    recurring: Mapping[int, Fraction]

    def __bool__(self) -> bool:
        return bool(self.once or self.recurring)


@dataclass(frozen=True)
class TimeSpan:
    """A time from the start of a schedule."""

    months: int

    def in_periods(self, per_year: int) -> Fraction:
        """The periods that it lasts."""
        return Fraction(self.months * per_year, MONTHS_A_YEAR)


def read_extra(value: object, reading: ReadingContext) -> ExtraRepayments:
    """Extra repayments, like `12:5000`, `2028-06-30:5000` or `12..120 by 12:2000`."""
    once: dict[int | date, Fraction] = {}
    recurring: dict[int, Fraction] = {}
    listed = 0
    for when, typed_amount in _pairs(value):
        paid = readers.read_amount(typed_amount, reading) if typed_amount != "" else Fraction(0)
        if paid <= 0:
            typed = f"{when}:{typed_amount}".strip(" :")
            message = Message("{typed} is no extra repayment", typed=quoted(typed))
            hint = Message(
                "Write PERIOD:AMOUNT or DATE:AMOUNT, like 12:5000 or 12..120 by 12:2000."
            )
            raise Unreadable(message, hint)
        if isinstance(when, str) and series.has_range(when):
            for period in _read_range(when, reading):
                recurring[period] = recurring.get(period, 0) + paid
                listed += 1
        else:
            due = read_period_or_day(when, reading)
            once[due] = once.get(due, 0) + paid
            listed += 1
        if listed > limits.EXTRA_REPAYMENTS:
            message = Message(
                "these are more than the limit of {limit:,} repayments",
                limit=limits.EXTRA_REPAYMENTS,
            )
            raise Unreadable(message, Message("Give fewer."))
    return ExtraRepayments(once, recurring)


def _read_range(text: Figure, reading: ReadingContext) -> list[int]:
    return [_read_period(term) for term in series.periods(text, reading.notes)]


def _read_period(value: Figure) -> int:
    return numbers.whole(value, 1, limits.PERIODS, Message("periods"))


def _pairs(value: object) -> list[tuple[Figure, Figure]]:
    """Keys with their values, from a table of keys or from texts such as `12:5000`."""
    if isinstance(value, dict):
        return [(readers.figure(key), readers.figure(item)) for key, item in value.items()]
    pairs: list[tuple[Figure, Figure]] = []
    for text in re.split("[;\n]", ";".join(readers.words(value))):
        if text.strip():
            key, _, item = text.partition(":")
            pairs.append((key, item))
    return pairs


def read_period_or_day(value: object, reading: ReadingContext) -> int | date:
    """The number of a period, or a date."""
    if isinstance(value, date) or _LIKE_A_DATE.search(tidy(readers.word(value))):
        return readers.read_day(value, reading)
    try:
        return _read_period(readers.figure(value))
    except Unreadable as error:
        hint = Message("Write the number of a period, like 120, or a date, like 2036-12-31.")
        raise Unreadable(error.message, hint) from None


def read_stop(value: object, reading: ReadingContext) -> int | date | TimeSpan:
    """The number of a period, a date, or a time like `10 years` or `18 Monate`."""
    match = _TIME_SPAN.fullmatch(tidy(value)) if isinstance(value, str) else None
    if not match or not (match["years"] or match["months"]):
        return read_period_or_day(value, reading)
    years = Fraction((match["years"] or "0").replace(",", "."))
    months = MONTHS_A_YEAR * years + int(match["months"] or 0)
    if months.denominator > 1 or not months:
        message = Message("{text} is no time of one or more whole months", text=quoted(value))
        raise Unreadable(message, Message("Write it like 10 years or 18 months."))
    return TimeSpan(int(months))


def read_rate_changes(value: object, reading: ReadingContext) -> dict[int | date, Fraction]:
    """Rates in percent, by the period or the day from which they hold; typed or from files."""
    changes: dict[int | date, Fraction] = {}
    for item in value if isinstance(value, list) else [value]:
        if isinstance(item, str | Path) and readers.names_a_data_file(item):
            found: list[tuple[int | date, Fraction]] = [*_read_change_file(item, reading)]
        else:
            found = _read_typed_changes(item, reading)
        for when, percent in found:
            if changes.setdefault(when, percent) != percent:
                message = Message(
                    "{when} has two rates, {first} % and {second} %",
                    when=when,
                    first=changes[when],
                    second=percent,
                )
                raise Unreadable(message, Message("Give one."))
        _check_number_of_changes(len(changes))
    return changes


def _read_typed_changes(item: object, reading: ReadingContext) -> list[tuple[int | date, Fraction]]:
    pairs = _pairs(item)
    _check_number_of_changes(len(pairs))
    changes = []
    for when, rate in pairs:
        if rate == "":
            hint = Message(
                "Write PERIOD:RATE or DATE:RATE, like {example}, or give a .csv or .xlsx file.",
                example=Example("25:4.21"),
            )
            raise Unreadable(Message("{when} is no change of rate", when=quoted(when)), hint)
        changes.append((read_period_or_day(when, reading), numbers.rate(readers.figure(rate))))
    if changes:
        series.note_fraction(max(abs(percent) for _, percent in changes), reading.notes)
    return changes


def _check_number_of_changes(count: int) -> None:
    if count > limits.RATE_LINES:
        message = Message(
            "these are more than the limit of {limit:,} changes", limit=limits.RATE_LINES
        )
        raise Unreadable(message, Message("Give fewer."))


def _read_change_file(name: str | Path, reading: ReadingContext) -> list[tuple[date, Fraction]]:
    from tafelwerk.inputs.files.rates.changes import read_rate_changes  # most runs need none of it

    try:
        path = reading.locate_figures(name)
        return read_rate_changes(path, reading.choice, reading.marks, reading.start, reading.notes)
    except TafelwerkError as error:
        raise readers.FileFaults(error) from None


def read_years(value: object, _: ReadingContext) -> Fraction:
    """A term in years, which need not be whole."""
    years = numbers.number(readers.figure(value), Message("not a number of years"), example=30)
    if not 0 < years <= limits.PERIODS:
        message = Message(
            "{value} is not above 0 and within {limit:,} years",
            value=quoted(value),
            limit=limits.PERIODS,
        )
        raise Unreadable(message, Message("Give the term in years, like 30."))
    return years


def read_year_end(value: object, _: ReadingContext) -> YearEnd:
    """A month and a day, like `03-31`, `31.3.` or `31 March`."""
    text = tidy(readers.word(value))
    if _MONTH_AND_DAY.fullmatch(text):
        with_year = f"{_LEAP_YEAR}-{text}"
    elif _DAY_AND_MONTH.fullmatch(text) and isinstance(value, str):  # a number has lost its zeros
        with_year = f"{text.removesuffix('.')}.{_LEAP_YEAR}"
    else:
        with_year = f"{text} {_LEAP_YEAR}"
    try:
        day = dates.read_date(with_year)
    except Unreadable:
        message = Message("{text} is no day of the year", text=quoted(text))
        raise Unreadable(message, Message("Write it like 31 March or 03-31.")) from None
    return YearEnd(day.month, day.day)


_PAIRS = ["string", "array", "object"]

Extra = Annotated[ExtraRepayments, Read(read_extra, type=_PAIRS)]
RateChanges = Annotated[dict[int | date, Fraction], Read(read_rate_changes, type=_PAIRS)]
Stop = Annotated[int | date | TimeSpan, Read(read_stop, type=["integer", "string"])]
Years = Annotated[Fraction, Read(read_years, type=["number", "string"])]
DayOfYear = Annotated[YearEnd, Read(read_year_end, type="string", examples=["03-31"])]

"""The kinds of value in a book file or an option, each with its reader and its JSON Schema."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sized
from dataclasses import dataclass, field
from datetime import date, datetime
from fractions import Fraction
from pathlib import Path
from typing import Annotated, Any, TypeVar

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import core_schema

from tafelwerk import assets
from tafelwerk.calc.factors import QUANTITIES, Term
from tafelwerk.calc.rounding import plain
from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.sheets.datafile import SUFFIXES
from tafelwerk.inputs.values import amounts, locales, numbers, series
from tafelwerk.inputs.values.paper import Paper, read_paper
from tafelwerk.inputs.values.text import Unquoted, Unreadable, choose, quoted

S = TypeVar("S", bound=Sized)


@dataclass
class ReadingContext:
    """What the readers need to know, and what they found out on the way."""

    folder: Path | None = None
    marks: locales.Marks | None = None
    notes: list[str] = field(default_factory=list)
    inputs: list[Path] = field(default_factory=list)
    rate_files: dict[str, str] = field(default_factory=dict)
    counts: Counter[str] = field(default_factory=Counter)

    def counted(self, what: str, values: S) -> S:
        """Each rate and each term makes at least one cell, so a book far above the limit is stopped half read."""
        self.counts[what] += len(values)
        if self.counts[what] > limits.CELLS:
            message = f"its {what} alone are above the limit of {limits.CELLS:,} cells"
            raise error_at(self.inputs[0], message, "Split the book.")
        return values

    def file(self, name: str | Path) -> Path:
        """A file that an option names may lie anywhere; one that a book file names lies in its folder."""
        path = Path(name)
        if self.folder is not None and isinstance(name, str):
            path = self.folder / name
            if "\0" in name or not path.resolve().is_relative_to(self.folder.resolve()):
                raise Unreadable(
                    f"{quoted(name)} lies outside the book file's folder", "Copy it there."
                )
        self.inputs.append(path)
        return path


class Read:
    """Marks a field with the function that reads it and the schema that editors complete from."""

    def __init__(self, read: Callable[[Any, ReadingContext], object], **schema: object) -> None:
        self.read, self.schema = read, schema

    def __get_pydantic_core_schema__(
        self, source: object, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(
            lambda value, info: self.read(value, info.context)
        )

    def __get_pydantic_json_schema__(
        self, schema: object, handler: GetJsonSchemaHandler
    ) -> dict[str, object]:
        return dict(self.schema)


def scalar(value: object) -> str:
    if isinstance(value, bool | list | dict):
        raise Unreadable(
            f"{quoted(value)} is of the wrong kind", "Write a number, or text in quotes."
        )
    return str(value)


def row(value: object) -> str:
    """A list as the text that would be typed for it."""
    return (
        "".join(f"{scalar(item)}; " for item in value) if isinstance(value, list) else scalar(value)
    )


def text(value: object, _: ReadingContext | None = None) -> str:
    if control := re.search(
        "[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", typed := scalar(value)
    ):
        raise Unreadable(f"the text holds the control character {control[0]!r}", "Remove it.")
    return typed


def _translated(value: object, _: ReadingContext) -> dict[str, str]:
    if not isinstance(value, dict) or not value:
        return {"": text(value)}
    return {
        choose(key, assets.names(assets.LANGUAGES), "language"): text(words)
        for key, words in value.items()
    }


def _currency(value: object, _: ReadingContext) -> str:
    if len(sign := text(value).strip()) > 12:
        raise Unreadable(
            f"{quoted(sign)} is longer than the limit of 12 characters",
            "Write a sign or code, like CHF.",
        )
    return sign


def _letter(value: object, _: ReadingContext) -> str:
    if not re.fullmatch("[A-Za-z]", letter := scalar(value)):
        raise Unreadable(f"{quoted(letter)} is not one letter", "Write one of A to Z or a to z.")
    return letter


def _rates(value: object, reading: ReadingContext) -> series.Rates:
    if not isinstance(value, Path) and not (
        isinstance(value, str) and value.lower().endswith(SUFFIXES)
    ):
        return reading.counted("rates", series.rates(row(value), reading.notes))
    from tafelwerk.inputs.sheets.rate_files import read_rates

    try:
        found = read_rates(reading.file(value), reading.notes)
    except TafelwerkError as error:
        raise Unreadable(str(error)) from error  # so that the other keys are still checked
    reading.rate_files[str(value)] = "; ".join(map(plain, found))
    return found


def rate(value: object, reading: ReadingContext) -> Fraction:
    series.note_fraction(percent := numbers.rate(scalar(value)), reading.notes)
    return percent


def _marks(value: object, reading: ReadingContext) -> locales.Marks | None:
    """Unquoted, 1.125 is a decimal to TOML and a thousand to a German, so such a locale settles nothing."""
    unquoted = any(
        isinstance(item, Unquoted) for item in (value if isinstance(value, list) else [value])
    )
    return None if unquoted and reading.marks and reading.marks.decimal != "." else reading.marks


def amount(value: object, reading: ReadingContext) -> Fraction:
    return amounts.amount(scalar(value), _marks(value, reading))


def amount_row(value: object, reading: ReadingContext) -> tuple[Fraction, ...]:
    return amounts.amounts(row(value), _marks(value, reading), reading.notes)


def day(value: object, _: ReadingContext) -> date:
    return numbers.day(scalar(value.date() if isinstance(value, datetime) else value))


def _extra(value: object, reading: ReadingContext) -> dict[int, Fraction]:
    listed = (
        [f"{key}:{scalar(sum_)}" for key, sum_ in value.items()]
        if isinstance(value, dict)
        else value
    )
    extra: dict[int, Fraction] = {}
    for item in filter(str.strip, row(listed).split(";")):
        when, colon, sum_ = item.partition(":")
        if not colon or (paid := amount(sum_, reading)) <= 0:
            raise Unreadable(
                f"{quoted(item.strip())} is no extra repayment",
                "Write PERIOD:AMOUNT, like 12:5000.",
            )
        period = numbers.whole(when, 1, limits.PERIODS, "periods")
        extra[period] = extra.get(period, 0) + paid
    return extra


def _locale(value: object, _: ReadingContext) -> str:
    locales.marks(name := text(value))
    return name


def _each(read: Callable[[str], object]) -> Callable[[Any, ReadingContext], tuple[object, ...]]:
    return lambda value, _: tuple(
        read(scalar(v)) for v in (value if isinstance(value, list) and value else [value])
    )


def whole(least: int, most: int, what: str) -> Read:
    def read(value: object, _: ReadingContext) -> int:
        return numbers.whole(scalar(value), least, most, what)

    return Read(read, type="integer", minimum=least, maximum=most)


def one_of(known: Iterable[str], what: str) -> Read:
    options = list(known)
    return Read(lambda value, _: choose(scalar(value), options, what), enum=options)


_ONE, _MANY = ["string", "number"], ["string", "number", "array"]
_PLACES = whole(0, limits.PLACES, "places")
QUANTITY, PER_YEAR = one_of(QUANTITIES, "quantity"), whole(1, limits.PER_YEAR, "payments a year")

Text = Annotated[str, Read(text, type=_ONE)]
Translated = Annotated[dict[str, str], Read(_translated, type=["string", "object"])]
Letter = Annotated[str, Read(_letter, type="string", maxLength=1)]
Currency = Annotated[str, Read(_currency, type="string")]
Rate = Annotated[Fraction, Read(rate, type=_ONE)]
Rates = Annotated[series.Rates, Read(_rates, type=_MANY)]
Periods = Annotated[
    tuple[Term, ...],
    Read(lambda value, r: r.counted("terms", series.periods(row(value), r.notes)), type=_MANY),
]
Amount = Annotated[Fraction, Read(amount, type=_ONE)]
Amounts = Annotated[tuple[Fraction, ...], Read(amount_row, type=_MANY)]
Extra = Annotated[dict[int, Fraction], Read(_extra, type=["string", "array", "object"])]
Day = Annotated[date, Read(day, type="string")]
Count = Annotated[int, whole(1, limits.PERIODS, "periods")]
PerYear = Annotated[int, PER_YEAR]
Places = Annotated[int, _PLACES]
PlacesEach = Annotated[
    tuple[int, ...],
    Read(
        _each(lambda v: _PLACES.read(v, ReadingContext())),
        anyOf=[_PLACES.schema, {"type": "array", "items": _PLACES.schema}],
    ),
]
Quantity = Annotated[str, QUANTITY]
Quantities = Annotated[
    tuple[str, ...],
    Read(
        _each(lambda v: QUANTITY.read(v, ReadingContext())),
        anyOf=[QUANTITY.schema, {"type": "array", "items": QUANTITY.schema}],
    ),
]
OneTerm = Annotated[Term, Read(lambda value, _: numbers.term(scalar(value)), type=_ONE)]
Numbers = Annotated[
    tuple[str, ...], Read(lambda value, _: tuple(re.findall(r"[^;,\s]+", row(value))), type=_MANY)
]
Locale = Annotated[str, Read(_locale, type="string", examples=["de-CH", "de-DE", "en-GB", "en-US"])]
PaperSize = Annotated[
    Paper,
    Read(
        lambda value, _: read_paper(scalar(value)),
        type="string",
        examples=["a4", "a5", "letter", "170x240mm"],
    ),
]
File = Annotated[Path, Read(lambda value, reading: reading.file(scalar(value)), type="string")]

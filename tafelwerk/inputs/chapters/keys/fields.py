"""The types of a book's keys, each with its reader and its JSON Schema."""

from collections.abc import Callable, Iterable
from datetime import date
from fractions import Fraction
from pathlib import Path
from typing import Annotated, Any

from tafelwerk.calc.factors import Term
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.keys import readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.values import numbers, quantities, series
from tafelwerk.inputs.values.paper import Paper, read_paper
from tafelwerk.inputs.values.text import choose
from tafelwerk.messages import Message


class Read:
    """Marks a type with the function that reads it, and the schema that editors complete from."""

    def __init__(self, read: Callable[[Any, ReadingContext], object], **schema: object) -> None:
        self.read = read
        self.schema = schema

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> object:
        from pydantic_core import core_schema  # slow to load, and the commands' help does without

        return core_schema.with_info_plain_validator_function(
            lambda value, info: self.read(value, info.context)
        )

    def __get_pydantic_json_schema__(self, schema: object, handler: object) -> dict[str, object]:
        return dict(self.schema)


def whole(least: int, most: int, what: Message) -> Read:
    """A whole number within limits."""

    def read(value: object, _: ReadingContext) -> int:
        return numbers.whole(readers.figure(value), least, most, what)

    return Read(read, type="integer", minimum=least, maximum=most)


def one_of(known: Iterable[str], none: Message, argument: str) -> Read:
    """One of an argument's names. `none` says what any other text is, like "no method"."""
    names = list(known)
    return Read(lambda value, _: choose(readers.word(value), names, none, argument), enum=names)


_ONE = ["string", "number"]
_MANY = ["string", "number", "array"]
_LOCALES = ["de-CH", "de-DE", "en-GB", "en-US"]
_PAPERS = ["a4", "a5", "letter", "170x240mm"]

Text = Annotated[str, Read(readers.read_text, type=_ONE)]
Translated = Annotated[dict[str, str], Read(readers.read_translated, type=["string", "object"])]
Letter = Annotated[str, Read(readers.read_letter, type="string", maxLength=1)]
Currency = Annotated[str, Read(readers.read_currency, type="string")]
Locale = Annotated[str, Read(readers.read_locale, type="string", examples=_LOCALES)]
ChapterNumbers = Annotated[tuple[str, ...], Read(readers.read_chapter_numbers, type=_MANY)]

Rate = Annotated[Fraction, Read(readers.read_rate, type=_ONE)]
RateList = Annotated[series.Rates, Read(readers.read_rates, type=_MANY)]
Periods = Annotated[tuple[Term, ...], Read(readers.read_periods, type=_MANY)]
OneTerm = Annotated[Term, Read(lambda value, _: numbers.term(readers.figure(value)), type=_ONE)]
Amount = Annotated[Fraction, Read(readers.read_amount, type=_ONE)]
Amounts = Annotated[tuple[Fraction, ...], Read(readers.read_amounts, type=_MANY)]
Day = Annotated[date, Read(readers.read_day, type="string")]

Count = Annotated[int, whole(1, limits.PERIODS, Message("periods"))]
PerYear = Annotated[int, whole(1, limits.PER_YEAR, Message("payments a year"))]
Places = Annotated[int, whole(0, limits.PLACES, Message("places"))]
QUANTITY_SCHEMA = {"anyOf": [{"enum": quantities.ALL_NAMES}, {"type": "string"}]}
QuantityName = Annotated[quantities.QuantityName, Read(readers.read_quantity, **QUANTITY_SCHEMA)]

PaperSize = Annotated[
    Paper, Read(lambda value, _: read_paper(readers.word(value)), type="string", examples=_PAPERS)
]
File = Annotated[Path, Read(readers.read_path, type="string")]

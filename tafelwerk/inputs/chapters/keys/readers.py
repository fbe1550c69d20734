"""The reader of each kind of value that a book file or an option can hold."""

import re
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

from tafelwerk import assets
from tafelwerk.calc.factors import Term
from tafelwerk.calc.rounding import plain
from tafelwerk.errors import TafelwerkError, faults_of
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.values import amounts, dates, locales, numbers, quantities, series
from tafelwerk.inputs.values.numbers import Figure
from tafelwerk.inputs.values.quantities import QuantityName
from tafelwerk.inputs.values.text import KeyFaults, Unquoted, Unreadable, choose, quoted
from tafelwerk.messages import Message

_CONTROL_CHARACTER = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LONGEST_CURRENCY = 12
_DATA_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".odt")


class FileFaults(ValueError):
    """The faults of a file that a key names. As a ValueError it lets the other keys be checked."""

    def __init__(self, error: TafelwerkError) -> None:
        super().__init__(str(error))
        self.faults = faults_of(error)


def figure(value: object) -> Figure:
    """One value for a reader of figures: a number as it is, and anything else as text."""
    if isinstance(value, bool | list | dict):
        raise Unreadable(
            Message("{value} is of the wrong kind", value=quoted(value)),
            Message("Write a number, or text in quotes."),
        )
    return value if isinstance(value, int | Decimal | Fraction) else str(value)


def figures(value: object) -> Figure | list[Figure]:
    """One value, or a list of them."""
    return [figure(item) for item in value] if isinstance(value, list) else figure(value)


def word(value: object) -> str:
    """One value as text."""
    single = figure(value)
    return plain(single) if isinstance(single, Fraction) else str(single)


def words(value: object) -> list[str]:
    """One value or a list of them, as text."""
    return [word(item) for item in value] if isinstance(value, list) else [word(value)]


def read_text(value: object, _: ReadingContext) -> str:
    """Text that is set as typed."""
    text = word(value)
    control = _CONTROL_CHARACTER.search(text)
    if control:
        raise Unreadable(
            Message(
                "the text holds the control character {character}", character=quoted(control[0])
            ),
            Message("Remove it."),
        )
    return text


def read_translated(value: object, reading: ReadingContext) -> dict[str, str]:
    """Text by language. One text for all languages stands under the empty key."""
    if not isinstance(value, dict) or not value:
        return {"": read_text(value, reading)}
    languages = assets.names(assets.LANGUAGES)
    return {
        choose(key, languages, Message("no language"), "language"): read_text(text, reading)
        for key, text in value.items()
    }


def read_currency(value: object, reading: ReadingContext) -> str:
    """A currency's sign or code."""
    sign = read_text(value, reading).strip()
    if len(sign) > _LONGEST_CURRENCY:
        message = Message(
            "{sign} is longer than the limit of {limit} characters",
            sign=quoted(sign),
            limit=_LONGEST_CURRENCY,
        )
        raise Unreadable(message, Message("Write a sign or code, like CHF."))
    return sign


def read_letter(value: object, _: ReadingContext) -> str:
    """One Latin letter."""
    letter = word(value)
    if not re.fullmatch("[A-Za-z]", letter):
        raise Unreadable(
            Message("{letter} is not one letter", letter=quoted(letter)),
            Message("Write one of A to Z or a to z."),
        )
    return letter


def read_locale(value: object, reading: ReadingContext) -> str:
    """The name of a locale that exists."""
    name = read_text(value, reading)
    locales.marks(name)
    return name


def read_chapter_numbers(value: object, _: ReadingContext) -> tuple[str, ...]:
    """Numbers of chapters, parted in any way."""
    return tuple(re.findall(r"[^;,\s]+", " ".join(words(value))))


def read_quantity(value: object, reading: ReadingContext) -> QuantityName:
    """The name of one of the book's quantities, or of a built-in one."""
    name = word(value)
    if name in reading.own_names and name not in reading.catalogue:
        raise KeyFaults  # its definition has the fault
    return quantities.read_quantity(name, reading.own_quantities)


def read_path(value: object, reading: ReadingContext) -> Path:
    """The file that a key names."""
    return reading.locate(value if isinstance(value, Path) else word(value))


def names_a_data_file(value: object) -> bool:
    """Whether the value is a file rather than figures."""
    if isinstance(value, str):
        return value.lower().endswith(_DATA_SUFFIXES)
    return isinstance(value, Path)


def read_rates(value: object, reading: ReadingContext) -> series.Rates:
    """Rates in percent, typed or from a file."""
    if isinstance(value, str | Path) and names_a_data_file(value):
        return _read_rate_file(value, reading)
    rates = series.rates(figures(value), reading.notes)
    reading.count(Message("rates"), len(rates))
    return rates


def _read_rate_file(name: str | Path, reading: ReadingContext) -> series.Rates:
    from tafelwerk.inputs.files.rates import reader  # most runs need none of it

    try:
        rates = reader.read_rates(reading.locate_figures(name), reading.choice, reading.notes)
    except TafelwerkError as error:
        raise FileFaults(error) from None
    reading.count(Message("rates"), len(rates))
    return rates


def read_rate(value: object, reading: ReadingContext) -> Fraction:
    """One rate in percent."""
    percent = numbers.rate(figure(value))
    series.note_fraction(percent, reading.notes)
    return percent


def read_periods(value: object, reading: ReadingContext) -> tuple[Term, ...]:
    """The terms of a table."""
    terms = series.periods(figures(value), reading.notes)
    reading.count(Message("terms"), len(terms))
    return terms


def _marks_for(value: object, reading: ReadingContext) -> locales.Marks | None:
    """The marks to read this value by, or None where the locale cannot say.

    Unquoted, 1.125 is a decimal to TOML and a thousand to a German.
    """
    items = value if isinstance(value, list) else [value]
    unquoted = any(isinstance(item, Unquoted) for item in items)
    if unquoted and reading.marks and reading.marks.decimal != ".":
        return None
    return reading.marks


def read_amount(value: object, reading: ReadingContext) -> Fraction:
    """A sum of money."""
    amount = amounts.amount(figure(value), _marks_for(value, reading))
    amounts.note_signs(word(value), reading.currency, reading.notes)
    reading.unsettled.update(filter(amounts.depends_on_locale, words(value)))
    return amount


def read_amounts(value: object, reading: ReadingContext) -> tuple[Fraction, ...]:
    """A row of sums of money."""
    row = amounts.amounts(figures(value), _marks_for(value, reading), reading.notes)
    amounts.note_signs(" ".join(words(value)), reading.currency, reading.notes)
    reading.unsettled.update(filter(amounts.depends_on_locale, words(value)))
    return row


def read_day(value: object, reading: ReadingContext) -> date:
    """A date."""
    if isinstance(value, datetime):
        return value.date()
    if isinstance(value, date):
        return value
    text = word(value)
    if dates.depends_on_locale(text):
        reading.unsettled.add(text)
    return dates.read_date(text, reading.marks)

"""Sums of money, singly and in rows."""

import re
from collections.abc import Iterator
from fractions import Fraction

from tafelwerk.inputs import limits
from tafelwerk.inputs.values import numbers
from tafelwerk.inputs.values.locales import Marks
from tafelwerk.inputs.values.numbers import Figure
from tafelwerk.inputs.values.text import LONGEST_QUOTE, Unreadable, quoted, tidy
from tafelwerk.messages import Argument, Example, Message, by_audience, or_list, sentences

_LONGEST_AMOUNT = 100
_LONGEST_ROW = limits.PERIODS + 1  # the first flow is due before the first period
_NO_SUM = Message("not a sum of money")
_SAMPLES = or_list([50000, Example("50,000.00")])
_HINT = Message("Write it like {example}.", example=_SAMPLES)

_CURRENCY = r"""(?:
    [€$£¥₹] | US\$ | S?[Ff]r\.? | M\. | DM | (?i:euro?|chf|usd|gbp)
    | (?!MIO|MRD|TSD|MIL)[A-Z]{3}  # any code, but no word for thousands or millions
)"""
_CURRENCY_AT_AN_END = re.compile(rf"^{_CURRENCY}[ ]? | [ ]?{_CURRENCY}$", re.VERBOSE)
_ANY_CURRENCY = re.compile(_CURRENCY, re.VERBOSE)
# Nobody means three decimals by $425,000 or by 425.000 €.
_GROUP_MARKS = {
    **dict.fromkeys(("$", "US$", "USD", "£", "GBP", "¥", "₹"), ","),
    **dict.fromkeys(("€", "EUR", "EURO", "DM"), "."),
}
# What a shell leaves of $2,500, as it takes $2 for a variable
_LOST_ITS_START = re.compile(r"(,[0-9]{3})+(\.[0-9]*)?")
_ADD_THE_START = Message("If digits are missing at its start, add them.")
_LOST_START_HINT = by_audience(
    python=_ADD_THE_START,
    terminal=Message("If you typed $ and a digit before it, the shell took them. Leave the $ out."),
    form=_ADD_THE_START,
)
_WHOLE_PART = re.compile(
    r"""
    [0-9]*                                             # 1234567
    | [1-9][0-9]{0,2} ([ '.,]) (?:[0-9]{3}\1)* [0-9]{3}  # 1'234'567, with one mark throughout
    | [1-9][0-9]? (?:,[0-9]{2})+ ,[0-9]{3}             # 12,34,567, as in India
    """,
    re.VERBOSE,
)
_DECIMALS = re.compile(r"(?:[0-9]{3} )*[0-9]*")  # 12345 or 123 45
_NO_DIGIT = re.compile("[^0-9]")
_DASH_FOR_CENTS = re.compile(r"(?<=[0-9][.,])--?$")  # the end of 50,- or 50.--
_WITH_EXPONENT = re.compile(r"[0-9.]+[eE][-+]?[0-9]+")  # 1.5e6

# 48.600, but no part of 1.048.600 or of 48.600,50
_THOUSANDS_OR_DECIMALS = re.compile(
    r"(?<![0-9])(?<![0-9][.,]) [1-9][0-9]{0,2} [.,] [0-9]{3} (?![0-9]|[.,][0-9])", re.VERBOSE
)

_ROW_SEPARATOR = re.compile("[;\r\n]")
_TAB_BETWEEN_CELLS = re.compile(r"(?<=[^\s,x×*-]) *\t(?! *[x×*\t] )")
_REPEATED = re.compile(r"(?P<count>[1-9][0-9]{0,8}) ?[x×*] ?(?P<amount>.+)")  # 16 x 327.25
_BARE_NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?")  # -100 or 327.25, but not 000
_COMMA_AND_CENTS = re.compile("-?[0-9]+,[0-9]{1,2}")  # 100,50


class Ambiguous(Unreadable):
    """Text with two readings."""


def ungrouped(text: str, decimal: str) -> str | None:
    """The digits with a decimal point, if `decimal` is the mark and the groups are sound."""
    whole = text
    decimals = ""
    if decimal:
        whole, _, decimals = text.partition(decimal)
    if not _WHOLE_PART.fullmatch(whole) or not _DECIMALS.fullmatch(decimals):
        return None
    whole = _NO_DIGIT.sub("", whole)
    decimals = decimals.replace(" ", "")
    if decimals:
        return f"{whole or 0}.{decimals}"
    return whole or None


def amount(value: Figure, marks: Marks | None = None) -> Fraction:
    """A sum of money. `marks` settle a text like `50.000`, and have no bearing on a number."""
    if isinstance(value, str):
        exact = _read_text(value, marks)
    else:
        exact = numbers.number(value, _NO_SUM, _SAMPLES)
        numbers.check_decimals(exact, value)
    if abs(exact) >= 10**limits.AMOUNT_DIGITS:
        raise Unreadable(
            Message(
                "{value} is above the limit of {limit} digits",
                value=quoted(value),
                limit=limits.AMOUNT_DIGITS,
            ),
            Message("Use a larger unit."),
        )
    return exact


def depends_on_locale(text: str) -> bool:
    """Whether some locale may read an amount in this text differently from another."""
    return bool(_THOUSANDS_OR_DECIMALS.search(tidy(text)))


def note_signs(text: str, currency: str, notes: list[Message]) -> None:
    """Say what became of the currencies in a text that was read as one or more amounts."""
    for sign in dict.fromkeys(_ANY_CURRENCY.findall(text)):
        if sign.casefold() != currency.casefold():
            notes.append(
                Message(
                    "The {sign} in an amount is not printed. "
                    "To set one for all amounts, use {currency}.",
                    sign=quoted(sign),
                    currency=Argument("currency"),
                )
            )
    if _LOST_ITS_START.fullmatch(text):
        note = Message(
            "{text} is read as {amount}.", text=quoted(text), amount=Example(f"0.{text[1:]}")
        )
        notes.append(sentences(note, _LOST_START_HINT))


def _read_text(text: str, marks: Marks | None) -> Fraction:
    numbers.check_length(text, _LONGEST_AMOUNT, _HINT)
    # The minus may stand before the currency or after it.
    sign, bare = numbers.split_sign(tidy(text))
    bare = _CURRENCY_AT_AN_END.sub("", bare)
    if sign > 0:
        sign, bare = numbers.split_sign(bare)
    bare = _DASH_FOR_CENTS.sub("00", bare)
    digits = bare if _WITH_EXPONENT.fullmatch(bare) else _choose_reading(text, bare, marks)
    return sign * numbers.number(digits, _NO_SUM, _SAMPLES)


def _choose_reading(text: str, bare: str, marks: Marks | None) -> str:
    """The digits of `bare`, whose decimal mark may be a point or a comma."""
    by_point = ungrouped(bare, ".")
    by_comma = ungrouped(bare, ",")
    if by_point is None or by_comma is None or by_point == by_comma:
        reading = by_point or by_comma
        if reading is None:
            hint = _LOST_START_HINT if _LOST_ITS_START.fullmatch(text) else _HINT
            if "%" in text:
                hint = Message("Give the sum itself, not a percentage.")
            raise Unreadable(Message("{text} is not an amount", text=quoted(text)), hint)
        return reading

    # There is a single mark, and three digits follow it.
    mark = "." if "." in bare else ","
    as_decimal = by_point if mark == "." else by_comma
    as_thousands = by_comma if mark == "." else by_point
    if marks and mark == marks.decimal:
        return as_decimal
    if marks and mark == marks.group:
        return as_thousands
    if any(_GROUP_MARKS.get(sign.upper()) == mark for sign in _ANY_CURRENCY.findall(text)):
        return as_thousands
    shortest = as_decimal.rstrip("0").rstrip(".")
    plainly_decimal = f"{as_decimal}0" if shortest == as_decimal else shortest
    message = Message(
        "{text} could be {one} or {other}",
        text=quoted(text),
        one=as_thousands,
        other=Example(shortest),
    )
    clear_forms = or_list([as_thousands, Example(plainly_decimal)])
    if marks:
        raise Ambiguous(message, Message("Write {forms}.", forms=clear_forms))
    hint = Message(
        "Write {forms}, or set {locale}, such as en-US or de-DE.",
        forms=clear_forms,
        locale=Argument("locale"),
    )
    raise Ambiguous(message, hint)


def amounts(
    value: Figure | list[Figure], marks: Marks | None, notes: list[Message]
) -> tuple[Fraction, ...]:
    """A row of amounts; `16 x 327.25` stands for sixteen of them."""
    row: list[Fraction] = []
    for count, figure in _list_entries(value, marks, notes):
        if len(row) + count > _LONGEST_ROW:
            message = Message(
                "the row is longer than the limit of {limit:,} periods", limit=limits.PERIODS
            )
            raise Unreadable(message, Message("Shorten it."))
        row += [amount(figure, marks)] * count
    if not row:
        raise Unreadable(Message("no amount is given"), Message("Write them like 1000; 800; 500."))
    return tuple(row)


def _list_entries(
    value: Figure | list[Figure], marks: Marks | None, notes: list[Message]
) -> Iterator[tuple[int, Figure]]:
    """Each entry of a row: how often it is repeated, and its amount."""
    for figure in numbers.join_texts(value):
        if not isinstance(figure, str):
            yield 1, figure
            continue
        # Cells that are pasted from a spreadsheet come with tabs between them.
        for part in _split_row(tidy(_TAB_BETWEEN_CELLS.sub(";", figure)), marks, notes):
            entry = part.strip()
            if repeated := _REPEATED.fullmatch(entry):
                yield int(repeated["count"]), repeated["amount"]
            elif entry:
                yield 1, entry


def _split_row(text: str, marks: Marks | None, notes: list[Message]) -> list[str]:
    if _ROW_SEPARATOR.search(text):
        return _ROW_SEPARATOR.split(text)
    if ", " in text:
        return text.split(", ")
    return _split_without_separators(text, marks, notes)


def _split_without_separators(text: str, marks: Marks | None, notes: list[Message]) -> list[str]:
    """The amounts in a text like `100 200`, which is refused if it may be one or several."""
    pieces = text.split(" " if " " in text else ",")
    may_be_row = len(pieces) > 1 and all(_BARE_NUMBER.fullmatch(piece) for piece in pieces)
    if not may_be_row:
        return [text]
    try:
        amount(text, marks)
    except Ambiguous:
        raise
    except Unreadable:
        return pieces
    as_row = "; ".join(pieces)
    if _COMMA_AND_CENTS.fullmatch(text):
        notes.append(
            Message(
                "{text} is read as one amount. For two, write {as_row}.",
                text=quoted(text),
                as_row=as_row,
            )
        )
        return [text]
    as_one = "".join(pieces)
    raise Unreadable(
        Message(
            "{text} could be the one amount {amount} or the row {row}",
            text=quoted(text),
            amount=Example(as_one),
            row=Example(as_row[:LONGEST_QUOTE]),
        ),
        Message("Put semicolons between amounts."),
    )

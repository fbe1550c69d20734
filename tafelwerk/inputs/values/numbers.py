"""One number, rate or term, as people type it or as a program passes it."""

import re
import unicodedata
from decimal import Decimal
from fractions import Fraction
from itertools import groupby
from typing import TypeAlias

from tafelwerk.calc.factors import FOREVER, Term
from tafelwerk.calc.rounding import LOSSLESS
from tafelwerk.inputs import limits
from tafelwerk.inputs.values.text import TooManyDecimals, Unreadable, quoted, tidy
from tafelwerk.messages import Example, Message, or_list

Figure: TypeAlias = str | int | Decimal | Fraction

VULGAR = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"

# These keep the arithmetic short. Each kind of figure has narrower limits of its own.
_MOST_DIGITS = 80
_LARGEST_EXPONENT = 40

_USUAL_COUNT = 12
_NOT_WHOLE = Message("not a whole number")
_WORDS_FOR_EVER = ("inf", "∞", "infinity")
_PLAIN_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "0123456789" * 2)

_VULGAR_FRACTION = re.compile(f"[{VULGAR}]")  # ½
_RAISED_FRACTION = re.compile("[⁰¹²³⁴-⁹]{1,9}[⁄/][₀-₉]{1,9}")  # ⁵⁄₁₂
# 3.5 or 3,5 or .5 or 35e-1
_DECIMAL = re.compile(r"(?P<digits>[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE](?P<exponent>[-+]?[0-9]+))?")
# 5/12 or 6 5/12
_FRACTION = re.compile(r"(?:(?P<whole>[0-9]+) )?(?P<numerator>[0-9]+) ?/ ?(?P<denominator>[0-9]+)")
# A digit other than 0 beyond the last decimal that is allowed.
_EXCESS_DECIMAL = re.compile(rf"[.,][0-9]{{{limits.DECIMALS}}}0*[1-9]")
# The unit in "% 3", "3 %", "3 v. H." or "3 percent p.a."
_PERCENT_UNIT = re.compile(r"^% ?| ?(%|percent|prozent|v\. ?H\.?)( ?p\. ?a\.?)?$", re.IGNORECASE)
# The end of 1.000, which may be meant as a thousand.
_THREE_DECIMALS = re.compile(r"[.,][0-9]{3}$")


class NotANumber(Unreadable):
    """A value that is no figure at all. `none` says so, like "not a rate"."""

    def __init__(self, value: Figure, none: Message, hint: Message) -> None:
        super().__init__(Message("{text} is {none}", text=quoted(value), none=none), hint)


def spell_fractions(text: str) -> str:
    """`3½` and `6⁵⁄₁₂` as `3 1/2` and `6 5/12`."""
    text = _VULGAR_FRACTION.sub(lambda match: " " + unicodedata.normalize("NFKC", match[0]), text)
    text = _RAISED_FRACTION.sub(lambda match: " " + match[0].translate(_PLAIN_DIGITS), text)
    return tidy(text)


def split_sign(text: str) -> tuple[int, str]:
    """The sign as 1 or -1, and the text after it."""
    if text.startswith("-"):
        return -1, text[1:].lstrip()
    if text.startswith("+"):
        return 1, text[1:].lstrip()
    return 1, text


def join_texts(figures: Figure | list[Figure]) -> list[Figure]:
    """The figures as a list, in which each run of a list's texts is the one text `a; b; `."""
    if not isinstance(figures, list):
        return [figures]
    joined: list[Figure] = []
    for is_text, run in groupby(figures, lambda figure: isinstance(figure, str)):
        if is_text:
            joined.append("".join(f"{text}; " for text in run))
        else:
            joined.extend(run)
    return joined


def number(value: Figure, none: Message, example: object) -> Fraction:
    """The exact value of a number, or of a text: a decimal with either mark, or a fraction.

    `none` says what anything else is, like "not a rate", and the hint shows the `example`.
    """
    if isinstance(value, str):
        return _read_text(value, none, example)
    if isinstance(value, Decimal):
        return _convert_decimal(value, none, example)
    if value.denominator > 10**limits.DECIMALS:
        raise TooManyDecimals(value)
    if abs(value) >= 10**_MOST_DIGITS:
        raise _beyond_limits(value)
    return Fraction(value)


def check_length(text: str, longest: int, hint: Message) -> None:
    """Refuse a text that is too long to be a number."""
    if len(text) <= longest:
        return
    if _EXCESS_DECIMAL.search(text):
        raise TooManyDecimals(text)
    raise Unreadable(Message("{text} is too long for a number", text=quoted(text)), hint)


def check_decimals(exact: Fraction, given: Figure) -> None:
    """Refuse a value whose decimals do not end within the limit."""
    if (exact * 10**limits.DECIMALS).denominator != 1:
        raise TooManyDecimals(given)


def _convert_decimal(value: Decimal, none: Message, example: object) -> Fraction:
    if value.is_nan():
        raise NotANumber(value, none, Message("Leave a missing value out, as with dropna()."))
    if not value.is_finite():
        raise _not_a_number(value, none, example)
    # The limits come first: as a fraction, 1e999999999 would fill the memory.
    shortest = value.normalize(LOSSLESS)
    if shortest.adjusted() >= _MOST_DIGITS:
        raise _beyond_limits(value)
    if int(shortest.as_tuple().exponent) < -limits.DECIMALS:
        raise TooManyDecimals(value)
    return Fraction(shortest)


def _read_text(text: str, none: Message, example: object) -> Fraction:
    hint = Message("The limit is {limit} decimals.", limit=limits.DECIMALS)
    check_length(text, _MOST_DIGITS, hint)
    sign, unsigned = split_sign(spell_fractions(text))
    if match := _DECIMAL.fullmatch(unsigned):
        return sign * _read_decimal(match, text)
    fraction = _read_fraction(unsigned)
    if fraction is None:
        raise _not_a_number(text, none, example)
    if fraction.denominator > 10**limits.DECIMALS:
        raise TooManyDecimals(text)
    return sign * fraction


def _read_decimal(match: re.Match[str], text: str) -> Fraction:
    exponent = int(match["exponent"] or 0)
    if exponent > _LARGEST_EXPONENT:
        raise _beyond_limits(text)
    if exponent < -_LARGEST_EXPONENT:
        raise TooManyDecimals(text)
    exact = Fraction(match["digits"].replace(",", ".")) * Fraction(10) ** exponent
    check_decimals(exact, text)
    return exact


def _read_fraction(text: str) -> Fraction | None:
    match = _FRACTION.fullmatch(text)
    if not match or int(match["denominator"]) == 0:
        return None
    fraction = Fraction(int(match["numerator"]), int(match["denominator"]))
    if not match["whole"]:
        return fraction
    if fraction >= 1:
        return None
    return int(match["whole"]) + fraction


def _not_a_number(value: Figure, none: Message, example: object) -> Unreadable:
    return NotANumber(value, none, Message("Write it like {example}.", example=example))


def _beyond_limits(value: Figure) -> Unreadable:
    return Unreadable(
        Message("{value} is beyond the limits for a number", value=quoted(value)),
        Message(
            "The limit is {digits} digits before the decimal mark and {decimals} after it.",
            digits=limits.AMOUNT_DIGITS,
            decimals=limits.DECIMALS,
        ),
    )


def rate(value: Figure) -> Fraction:
    """A rate in percent."""
    bare = _PERCENT_UNIT.sub("", tidy(value)) if isinstance(value, str) else value
    percent = number(bare, Message("not a rate"), or_list([Example("3.5 %"), "3½", "6 5/12"]))
    if not -100 < percent <= limits.RATE:
        raise Unreadable(
            Message(
                "the rate {value} is beyond the limit: above −100 % and at most {limit} %",
                value=quoted(value),
                limit=limits.RATE,
            ),
            Message("Rates are in percent."),
        )
    return percent


def whole(value: Figure, least: int, most: int, what: Message) -> int:
    """A whole number from `least` to `most`. `what` is the plural of the thing counted."""
    example = min(max(least, _USUAL_COUNT), most)
    exact = number(value, _NOT_WHOLE, example)
    may_be_thousands = isinstance(value, str) and _THREE_DECIMALS.search(value)
    if exact.denominator != 1 or may_be_thousands:
        hint = Message("Give whole {what}, in digits alone.", what=what)
        raise NotANumber(value, _NOT_WHOLE, hint)
    if not least <= exact <= most:
        raise Unreadable(
            Message(
                "{value} is beyond the limit for {what}: {least} to {most:,}",
                value=quoted(value),
                what=what,
                least=least,
                most=most,
            ),
            Message("Stay within it."),
        )
    return int(exact)


def term(value: Figure) -> Term:
    """A number of periods, or FOREVER: of all figures, only a term may be infinite."""
    if isinstance(value, str) and value.strip().lower() in _WORDS_FOR_EVER:
        return FOREVER
    if isinstance(value, Decimal) and value.is_infinite() and value > 0:
        return FOREVER
    if isinstance(value, str) and value.isalpha():
        hint = Message("Write it like 12, or inf for no end.")
        raise NotANumber(value, _NOT_WHOLE, hint)
    return whole(value, 0, limits.PERIODS, Message("periods"))

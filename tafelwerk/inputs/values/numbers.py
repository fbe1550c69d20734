"""One rate, term or date, as people type it."""

import re
import unicodedata
from datetime import date
from fractions import Fraction

from tafelwerk.calc.factors import FOREVER, Term
from tafelwerk.inputs import limits
from tafelwerk.inputs.values.text import TooManyDecimals, Unreadable, quoted, tidy

VULGAR = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
_SCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "0123456789" * 2)
_DECIMAL = re.compile(r"([0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE]([-+]?[0-9]+))?")
_MIXED = re.compile(r"(?:([0-9]+) )?([0-9]+) ?/ ?([0-9]+)")
_LONGEST = 80


def spell_fractions(text: str) -> str:
    """`3½` and `6⁵⁄₁₂` as `3 1/2` and `6 5/12`."""
    text = re.sub(f"[{VULGAR}]", lambda match: " " + unicodedata.normalize("NFKC", match[0]), text)
    return tidy(
        re.sub(
            "[⁰¹²³⁴-⁹]{1,9}[⁄/][₀-₉]{1,9}", lambda match: " " + match[0].translate(_SCRIPTS), text
        )
    )


def split_sign(text: str) -> tuple[int, str]:
    return (-1 if text[:1] == "-" else 1), (text[1:].lstrip() if text[:1] in ("-", "+") else text)


def number(text: str, what: str = "number", example: str = "3.5") -> Fraction:
    """A decimal with either mark, or a fraction."""
    if len(text) > _LONGEST:
        raise Unreadable(
            f"{quoted(text)} is too long for a {what}", f"The limit is {limits.DECIMALS} decimals."
        )
    sign, rest = split_sign(spell_fractions(text))
    if match := _DECIMAL.fullmatch(rest):
        if abs(exponent := int(match[2] or 0)) > 40:
            raise Unreadable(
                f"{quoted(text)} is beyond the limits for a {what}",
                f"The limit is {limits.AMOUNT_DIGITS} digits before the decimal mark and {limits.DECIMALS} after it.",
            )
        value = Fraction(match[1].replace(",", ".")) * Fraction(10) ** exponent
        too_fine = (value * 10**limits.DECIMALS).denominator != 1
    elif (
        (match := _MIXED.fullmatch(rest))
        and int(match[3])
        and (not match[1] or int(match[2]) < int(match[3]))
    ):
        value = int(match[1] or 0) + Fraction(int(match[2]), int(match[3]))
        too_fine = value.denominator > 10**limits.DECIMALS
    else:
        raise Unreadable(f"{quoted(text)} is not a {what}", f"Write it like {example}.")
    if too_fine:
        raise TooManyDecimals(text)
    return sign * value


def rate(text: str) -> Fraction:
    """A rate in percent."""
    bare = re.sub(r"(?i)^% ?| ?(%|percent|prozent|v\. ?H\.?)( ?p\. ?a\.?)?$", "", tidy(text))
    value = number(bare, "rate", "3.5, 3,5 %, 3½ or 6 5/12")
    if value <= -100 or value > limits.RATE:
        raise Unreadable(
            f"the rate {quoted(text)} is beyond the limit: above −100 % and at most {limits.RATE} %",
            "Rates are in percent.",
        )
    return value


def whole(text: str, least: int, most: int, what: str) -> int:
    value = number(text, "whole number", str(max(least, 1)))
    if value.denominator != 1 or re.search(r"[.,][0-9]{3}$", text):
        raise Unreadable(f"{quoted(text)} is not a whole number", "Write it with digits alone.")
    if not least <= value <= most:
        raise Unreadable(
            f"{quoted(text)} is beyond the limit for {what}: {least} to {most:,}", "Stay within it."
        )
    return int(value)


def term(text: str) -> Term:
    if text.strip().lower() in ("inf", "∞", "infinity"):
        return FOREVER
    return whole(text, 0, limits.PERIODS, "periods")


def day(text: str) -> date:
    text = tidy(text)
    if match := re.fullmatch(r"([0-9]{4})[-/]([0-9]{1,2})[-/]([0-9]{1,2})", text):
        year, month, number = map(int, match.groups())
    elif match := re.fullmatch(r"([0-9]{1,2})\. ?([0-9]{1,2})\. ?([0-9]{4})", text):
        number, month, year = map(int, match.groups())
    else:
        why = ": with slashes, day and month could be either way round" if "/" in text else ""
        raise Unreadable(f"{quoted(text)} is not a date{why}", "Write 2026-03-31 or 31.3.2026.")
    try:
        return date(year, month, number)
    except ValueError:
        raise Unreadable(
            f"there is no day {quoted(text)}", "Check the day and the month."
        ) from None

"""Sums of money, singly and in rows."""

import re
from fractions import Fraction

from tafelwerk.inputs import limits
from tafelwerk.inputs.values.locales import Marks
from tafelwerk.inputs.values.numbers import number, split_sign
from tafelwerk.inputs.values.text import Unreadable, quoted, tidy

_CURRENCY = r"(?:[€$£¥₹]|US\$|S?[Ff]r\.?|M\.|DM|(?i:euro?|chf|usd|gbp)|(?!MIO|MRD|TSD|MIL)[A-Z]{3})"
_HINT = "Write it like 50000, 50 000,00 or 50,000.00."


class Ambiguous(Unreadable):
    """Text with two readings."""


def ungrouped(text: str, decimal: str) -> str | None:
    """Digits with a decimal point, if `decimal` is the decimal mark and all else is sound grouping."""
    whole, _, fraction = text.partition(decimal) if decimal else (text, "", "")
    grouped = r"[1-9][0-9]{0,2}([ '.,])(?:[0-9]{3}\1)*[0-9]{3}|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"
    if not re.fullmatch(f"[0-9]*|{grouped}", whole) or not re.fullmatch(
        r"(?:[0-9]{3} )*[0-9]*", fraction
    ):
        return None
    digits = re.sub("[^0-9]", "", whole), fraction.replace(" ", "")
    return None if not any(digits) else f"{digits[0] or 0}.{digits[1]}".rstrip(".")


def amount(text: str, marks: Marks | None = None) -> Fraction:
    if len(text) > 100:
        raise Unreadable(f"{quoted(text)} is too long for an amount", _HINT)
    sign, rest = split_sign(tidy(text))
    rest = re.sub(f"^{_CURRENCY} ?| ?{_CURRENCY}$", "", rest)
    if sign > 0:
        sign, rest = split_sign(rest)
    rest = re.sub(r"(?<=[0-9][.,])--?$", "00", rest)
    readings = {mark: digits for mark in ".," if (digits := ungrouped(rest, mark)) is not None}
    if re.fullmatch(r"[0-9.]+[eE][-+]?[0-9]+", rest):
        readings = {".": rest}
    if not readings:
        raise Unreadable(f"{quoted(text)} is not an amount", _HINT)
    if len(set(readings.values())) > 1:
        mark, other = (".", ",") if "." in rest else (",", ".")
        if marks is None or mark not in (marks.decimal, marks.group):
            raise Ambiguous(
                f"{quoted(text)} could be {readings[other]} or {readings[mark].rstrip('0').rstrip('.')}",
                f"Write {readings[other]} or {readings[mark]}0"
                + ("." if marks else ", or give a locale."),
            )
        readings = {mark: readings[mark if mark == marks.decimal else other]}
    value = sign * number(next(iter(readings.values())), "sum of money")
    if abs(value) >= 10**limits.AMOUNT_DIGITS:
        raise Unreadable(
            f"{quoted(text)} is above the limit of {limits.AMOUNT_DIGITS} digits",
            "Use a larger unit.",
        )
    return value


def amounts(text: str, marks: Marks | None, notes: list[str]) -> tuple[Fraction, ...]:
    """A row of amounts; `16 x 327.25` stands for sixteen of them."""
    text = tidy(text)
    parts = re.split("[;\r\n]" if re.search("[;\r\n]", text) else ", ", text)
    if len(parts) == 1:
        parts = _without_separators(text, marks, notes)
    row: list[Fraction] = []
    for part in filter(None, map(str.strip, parts)):
        repeat = re.fullmatch(r"([1-9][0-9]{0,8}) ?[x×*] ?(.+)", part)
        count = int(repeat[1]) if repeat else 1
        if len(row) + count > limits.PERIODS + 1:
            raise Unreadable(
                f"the row is longer than the limit of {limits.PERIODS:,} periods", "Shorten it."
            )
        row += [amount(repeat[2] if repeat else part, marks)] * count
    if not row:
        raise Unreadable("no amount is given", "Write them like 1000; 800; 500.")
    return tuple(row)


def _without_separators(text: str, marks: Marks | None, notes: list[str]) -> list[str]:
    """`100 200` and `100,200,300` may be one amount or several."""
    pieces = text.split(" " if " " in text else ",")
    as_row = len(pieces) > 1 and all(
        re.fullmatch(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?", piece) for piece in pieces
    )
    if not as_row:
        return [text]
    try:
        amount(text, marks)
    except Ambiguous:
        raise
    except Unreadable:
        return pieces
    if re.fullmatch("-?[0-9]+,[0-9]{1,2}", text):
        notes.append(f"{quoted(text)} is read as one amount. For two, write {'; '.join(pieces)}.")
        return [text]
    raise Unreadable(
        f"{quoted(text)} could be the one amount {''.join(pieces)[:40]} or the row {'; '.join(pieces)[:60]}",
        "Put semicolons between amounts.",
    )

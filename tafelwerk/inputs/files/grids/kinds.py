"""What a cell is meant as, before it is read: a figure may still prove unsound."""

import re
from functools import lru_cache
from typing import Literal

from tafelwerk.inputs import limits
from tafelwerk.inputs.files.cells import Cell, CellRow, first_cell
from tafelwerk.inputs.files.grids.vocabulary import means
from tafelwerk.inputs.values import amounts
from tafelwerk.inputs.values.dates import read_month
from tafelwerk.inputs.values.numbers import VULGAR
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import Position

CellKind = Literal["figure", "date", "term", "gap", "word"]
"""A term is a number with a unit of time, like `Year 3` or `10Y`. A gap says that a value lacks."""

_DATE = re.compile(
    r"[12][0-9]{3}(-[0-9]{1,2}\b|/[0-9]+/[0-9]|M[01][0-9]$)"  # `2026-03`, `2026/03/31`, `2026M03`
    r"|[0-9]+([./]|\. )[0-9]+([./]|\. )[0-9]{4}"  # `31.3.2026`, `3/31/2026`
    r"|[0-9]{1,2}(?P<mark>[-./])[0-9]{1,2}(?P=mark)([0-9]{2}){1,2}$"  # `31.03.26`, `31-03-2026`
    r"|[0-9]{1,2}\.?[- ][^\W\d]{3,9}\.?[- ]([0-9]{2}){1,2}$"  # `31 Mar 26`
    r"|[^\W\d]{3,9}\.? [0-9]{1,2},? [0-9]{4}$"  # `March 31, 2026`
    r"|[01]?[0-9]/(19|20)[0-9]{2}$"  # `03/2026`
)
_MONTH_AND_YEAR = re.compile(r"([^\W\d]{3,9})\.?[- ][0-9]{4}")
# What banks, statistical offices and programs write for a missing value
_GAP = re.compile(
    r"(?i)[-.:/]{1,3}|[€$£] ?-+|-+ ?[€$£]|#?n[./]? ?[acdv]\.?|k\. ?a\.?|nan|null|none|<na>"
)
# A digit first, and then no letters but those of an exponent, a range or a unit.
# No head begins with a minus.
_FIGURE = re.compile(
    rf"(?i)[-+( ]*[.,]?[0-9{VULGAR}](?:[^a-zäöü]|e[-+0-9]|by|p\. ?a|v\. ?h|percent|prozent)*"
    r"|-[0-9].*|inf|∞"
)
_DIGIT = re.compile("[0-9]")
_IN_PERCENT = re.compile(r"(?i)%|cent|zent|v\. ?h")
_IN_BRACKETS = re.compile(r"(?P<before>[^\d(]*)\((?P<amount>[^-()]+)\)(?P<after>[^\d)]*)")
_MINUS_BEHIND = re.compile(r"(?P<amount>[^-]*\d) ?-")
_CURRENCY_CODE = re.compile("[A-Z]{3}")


def kind_of(cell: Cell) -> CellKind:
    """What the cell is meant as."""
    if cell.day:
        return "date"
    if cell.stored or cell.trouble:
        return "figure"
    return _kind_of_text(cell.text)


def is_figure(cell: Cell | None) -> bool:
    """Whether the cell is meant as a number."""
    return cell is not None and kind_of(cell) == "figure"


def is_key(cell: Cell | None) -> bool:
    """Whether the cell could say which line or column this is: by a number, a date or a term."""
    return cell is not None and kind_of(cell) in ("figure", "date", "term")


def is_in_percent(cell: Cell) -> bool:
    """Whether the cell is a figure that says that it is in percent."""
    return is_figure(cell) and bool(_IN_PERCENT.search(cell.text))


def has_figure(line: CellRow) -> bool:
    """Whether any cell of the line is meant as a number."""
    return any(map(is_figure, line.values()))


def is_keyed(line: CellRow) -> bool:
    """Whether the line begins with a key, and has more."""
    return len(line) > 1 and is_key(first_cell(line))


def with_leading_minus(text: str) -> str:
    """`-500` for `(500)` and `500-`, as accounts write what is paid out."""
    if bracketed := _IN_BRACKETS.fullmatch(text):
        return "-" + "".join(bracketed.group("before", "amount", "after")).strip()
    if behind := _MINUS_BEHIND.fullmatch(text):
        return "-" + behind["amount"]
    return text


@lru_cache(maxsize=2 * limits.RATE_LINES)  # a series is walked several times
def _kind_of_text(text: str) -> CellKind:
    if _DATE.match(text):
        return "date"
    if _FIGURE.fullmatch(text):
        return "figure"
    if _GAP.fullmatch(text):
        return "gap"
    cell = Cell(text, Position())
    if means(cell, "in_years", "in_parts_of_year", "in_periods", "forever"):
        return "term"
    if (month := _MONTH_AND_YEAR.fullmatch(text)) and read_month(month[1]):
        return "date"
    return "figure" if _DIGIT.search(text) and _has_currency(text) else "word"


def _has_currency(text: str) -> bool:
    """Whether the text is a sum of money. `ABC 320` is a name, as no currency has that code."""
    try:
        amounts.amount(with_leading_minus(text))
    except Unreadable as error:
        if not isinstance(error, amounts.Ambiguous):
            return False
    from babel.numbers import is_currency  # slow to load

    return all(map(is_currency, _CURRENCY_CODE.findall(text)))

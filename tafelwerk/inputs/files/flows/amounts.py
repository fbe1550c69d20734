"""The cells of a table of cash flows, as sums of money."""

import re
from collections.abc import Iterable
from fractions import Fraction

from tafelwerk.calc.rounding import booked
from tafelwerk.inputs import limits
from tafelwerk.inputs.files.cells import BadCell, Cell, read_cell
from tafelwerk.inputs.values import amounts
from tafelwerk.inputs.values.locales import Marks
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import (
    Message,
)

_DASH = re.compile(r"[€$£]? ?-{1,3} ?[€$£]?")  # as an accounting format shows 0
_IN_BRACKETS = re.compile(r"(?P<before>[^\d(]*)\((?P<amount>[^-()]+)\)(?P<after>[^\d)]*)")
_MINUS_BEHIND = re.compile(r"(?P<amount>[^-]*\d) ?-")
_STORED = re.compile(r"-?\d+(\.\d+)?")


def is_dash(cell: Cell) -> bool:
    """Whether the cell shows a dash for nothing."""
    return bool(_DASH.fullmatch(cell.text))


def is_amount(cell: Cell) -> bool:
    """Whether the cell has a reading as a sum of money, or more than one."""
    if cell.stored:
        return bool(_STORED.fullmatch(cell.text))
    try:
        amounts.amount(_with_leading_minus(cell.text))
    except amounts.Ambiguous:
        return True
    except Unreadable:
        return is_dash(cell)
    return True


def read_amount(cell: Cell, marks: Marks | None) -> Fraction:
    """The cell's sum of money. Raises BadCell."""
    if cell.trouble:
        raise BadCell(cell, cell.trouble, Message("Put an amount there, and save the file again."))
    if is_dash(cell):
        return Fraction(0)
    if cell.stored and _STORED.fullmatch(cell.text):
        # Decimals beyond the limit are what a formula's binary arithmetic leaves behind.
        stored = booked(Fraction(cell.text), limits.DECIMALS)
        return read_cell(cell, lambda _: amounts.amount(stored))
    return read_cell(cell, lambda text: amounts.amount(_with_leading_minus(text), marks))


def find_marks(cells: Iterable[Cell]) -> Marks | None:
    """How the file writes numbers, if its cells that have one reading agree on it."""
    decimal_marks = {_decimal_mark(cell.text) for cell in cells if not cell.stored} - {""}
    if len(decimal_marks) != 1:
        return None
    (decimal,) = decimal_marks
    return Marks(decimal=decimal, group="," if decimal == "." else ".", currency_first=False)


def _decimal_mark(text: str) -> str:
    """The mark that `1.250,50`, `1,250,000` or `12,5` shows to be the decimal one."""
    digits = re.search(r"\d[\d .,']*\d", text)
    if not digits:
        return ""
    readings = [mark for mark in ".," if amounts.ungrouped(digits[0], mark)]
    return readings[0] if len(readings) == 1 else ""


def _with_leading_minus(text: str) -> str:
    """Accounts write what is paid out as `(500)` or `500-`."""
    if bracketed := _IN_BRACKETS.fullmatch(text):
        return "-" + "".join(bracketed.group("before", "amount", "after")).strip()
    if behind := _MINUS_BEHIND.fullmatch(text):
        return "-" + behind["amount"]
    return text

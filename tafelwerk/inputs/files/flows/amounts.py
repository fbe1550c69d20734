"""The cells of a table of cash flows, as sums of money."""

import re
from collections.abc import Iterable
from fractions import Fraction

from tafelwerk.calc.rounding import booked
from tafelwerk.inputs import limits
from tafelwerk.inputs.files.cells import BadCell, Cell, read_cell
from tafelwerk.inputs.files.grids.kinds import kind_of, with_leading_minus
from tafelwerk.inputs.values import amounts
from tafelwerk.inputs.values.locales import Marks
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Message

_DASH = re.compile(r"[€$£]? ?-{1,3} ?[€$£]?")  # as an accounting format shows 0
_STORED = re.compile(r"-?\d+(\.\d+)?")


def read_amount(cell: Cell, marks: Marks | None) -> Fraction:
    """The cell's sum of money. Raises BadCell."""
    if cell.trouble:
        raise BadCell(cell, cell.trouble, Message("Put an amount there, and save the file again."))
    if _DASH.fullmatch(cell.text):
        return Fraction(0)
    if kind_of(cell) == "word":  # `ABC 320` would pass as a sum in some currency
        message = Message("{text} is not an amount", text=quoted(cell.text))
        raise BadCell(cell, message, Message("Put an amount there, and save the file again."))
    if cell.stored and _STORED.fullmatch(cell.text):
        # Decimals beyond the limit are what a formula's binary arithmetic leaves behind.
        stored = booked(Fraction(cell.text), limits.DECIMALS)
        return read_cell(cell, lambda _: amounts.amount(stored))
    return read_cell(cell, lambda text: amounts.amount(with_leading_minus(text), marks))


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

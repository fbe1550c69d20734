"""A spreadsheet's number as its format shows it."""

import re
from decimal import Decimal

from tafelwerk.calc.rounding import LOSSLESS
from tafelwerk.errors import Position
from tafelwerk.inputs.sheets.cells import Cell

# A spreadsheet keeps so many digits; what a binary number has beyond them was never typed.
_KEPT_DIGITS = 15

# Quoted text, an escaped character, padding, and a colour or condition in brackets
_DECORATION = re.compile(r'"[^"]*"|\\.|_.|\[[^]]*\]')
# `0` or `0.000`, unless optional digits, a fraction or an exponent follow
_FIXED_PLACES = re.compile(r"0(?:\.(0+))?(?![0-9.#?,]| ?[?#/E])")


def make_number_cell(value: float, number_format: str, position: Position) -> Cell:
    """The cell for a stored number. Formatted as percent, 0.035 reads `3.5%`."""
    number = Decimal(f"{value:.{_KEPT_DIGITS}g}")
    positive_format = _DECORATION.sub("", number_format).split(";")[0]
    fixed = _FIXED_PLACES.search(positive_format)
    places = len(fixed[1] or "") if fixed else None
    text = f"{number.scaleb(2, LOSSLESS):f}%" if "%" in positive_format else f"{number:f}"
    return Cell(text, position, stored=True, places=places)

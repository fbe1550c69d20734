"""A spreadsheet's number as its format shows it."""

import re
from decimal import Decimal

from tafelwerk.calc.rounding import LOSSLESS
from tafelwerk.inputs.files.cells import Cell
from tafelwerk.inputs.values.foreign import KEPT_DIGITS
from tafelwerk.messages import Position

# Quoted text, an escaped character, padding, a colour in brackets, and what only groups digits
_DECORATION = re.compile(r""""[^"]*"|[\\_*].|\[[^]]*\]|[\s']""")
# `0`, `#,##0.000` or `0.00E+00`; not `0.0##`, whose places vary, nor `0,`, which shows thousands
_FIXED_PLACES = re.compile(
    r"[^0#?.]*(?P<whole>[0#?,]*[0#?])?(?:\.(?P<decimals>0*))?(?P<exponent>[eE][-+]0+)?[^0#?,/]*"
)
_FRACTION = re.compile(r"[0#?]/[0-9#?]")


def make_number_cell(value: float, number_format: str, position: Position) -> Cell:
    """The cell for a stored number. Formatted as percent, 0.035 reads `3.5%`."""
    number = Decimal(f"{value:.{KEPT_DIGITS}g}")
    positive_format = _DECORATION.sub("", number_format).split(";")[0]
    text = f"{number.scaleb(2, LOSSLESS):f}%" if "%" in positive_format else f"{number:f}"
    return Cell(
        text,
        position,
        stored=True,
        places=_count_places(number, positive_format),
        shows_fraction=bool(_FRACTION.search(positive_format)),
    )


def _count_places(number: Decimal, number_format: str) -> int | None:
    fixed = _FIXED_PLACES.fullmatch(number_format)
    if not fixed or "0" not in number_format:
        return None
    places = len(fixed["decimals"] or "")
    if not fixed["exponent"]:
        return places
    places -= number.adjusted()
    return places if fixed["whole"] == "0" and places >= 0 else None

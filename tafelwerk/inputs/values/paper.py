"""Paper sizes."""

import re
from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.inputs.values.text import Unreadable, quoted, suggestion

MM = Fraction(720, 254)
_UNITS = {"mm": MM, "cm": 10 * MM, "in": Fraction(72)}
_NAMED = {
    "a3": "297x420mm",
    "a4": "210x297mm",
    "a5": "148x210mm",
    "letter": "8.5x11in",
    "legal": "8.5x14in",
    "tabloid": "11x17in",
}
_SMALLEST, _LARGEST = (120, 140), 600


@dataclass(frozen=True)
class Paper:
    """In points."""

    width: Fraction
    height: Fraction


def read_paper(text: str) -> Paper:
    name = text.strip().lower()
    size = r"([0-9]{1,4}(?:[.,][0-9]{1,3})?)"
    if not (match := re.fullmatch(rf"{size} ?[x×] ?{size} ?(mm|cm|in)", _NAMED.get(name, name))):
        raise Unreadable(
            f"{quoted(text)} is no paper size", suggestion(name, [*_NAMED, "170x240mm"])
        )
    width, height = (Fraction(match[k].replace(",", ".")) * _UNITS[match[3]] for k in (1, 2))
    if (
        width < _SMALLEST[0] * MM
        or height < _SMALLEST[1] * MM
        or max(width, height) > _LARGEST * MM
    ):
        raise Unreadable(
            f"{quoted(text)} is beyond the limit: {_SMALLEST[0]}x{_SMALLEST[1]}mm to {_LARGEST}x{_LARGEST}mm",
            "Write width, height and unit, like 170x240mm.",
        )
    return Paper(width, height)

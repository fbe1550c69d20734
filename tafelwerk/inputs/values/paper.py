"""Paper sizes."""

import re
from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.inputs.values.text import Unreadable, quoted, suggestion, tidy
from tafelwerk.messages import Message

# Lengths in points.
_INCH = Fraction(72)
MM = _INCH / Fraction("25.4")
_UNITS = {"mm": MM, "cm": 10 * MM, "in": _INCH}

_NAMED_SIZES = {
    "a3": "297x420mm",
    "a4": "210x297mm",
    "a5": "148x210mm",
    "letter": "8.5x11in",
    "legal": "8.5x14in",
    "tabloid": "11x17in",
}
_EXAMPLE = "170x240mm"
_LEAST_WIDTH_MM = 120
_LEAST_HEIGHT_MM = 140
_LONGEST_SIDE_MM = 600

_STANDARD = re.compile(r"^(din|iso)[- ]?(?=a[0-9])|^us[- ]?(?=le)")  # as in DIN A4 or US letter
_LENGTH = r"[0-9]{1,4}(?:[.,][0-9]{1,3})?"
# 170x240mm or 8,5 × 11 in
_SIZE = re.compile(rf"(?P<width>{_LENGTH}) ?[x×] ?(?P<height>{_LENGTH}) ?(?P<unit>mm|cm|in)")


@dataclass(frozen=True)
class Paper:
    """The size of a page, in points."""

    width: Fraction
    height: Fraction


def read_paper(text: str) -> Paper:
    """A paper by its name, or by its width, height and unit."""
    name = _STANDARD.sub("", tidy(text).lower())
    size = _SIZE.fullmatch(_NAMED_SIZES.get(name, name))
    if not size:
        hint = suggestion(name, [*_NAMED_SIZES, _EXAMPLE], argument="paper")
        raise Unreadable(Message("{text} is no paper size", text=quoted(text)), hint)
    unit = _UNITS[size["unit"]]
    width = Fraction(size["width"].replace(",", ".")) * unit
    height = Fraction(size["height"].replace(",", ".")) * unit
    too_small = width < _LEAST_WIDTH_MM * MM or height < _LEAST_HEIGHT_MM * MM
    too_large = max(width, height) > _LONGEST_SIDE_MM * MM
    if too_small or too_large:
        raise Unreadable(
            Message(
                "{text} is beyond the limit: {width}x{height}mm to {side}x{side}mm",
                text=quoted(text),
                width=_LEAST_WIDTH_MM,
                height=_LEAST_HEIGHT_MM,
                side=_LONGEST_SIDE_MM,
            ),
            Message("Write width, height and unit, like {example}.", example=_EXAMPLE),
        )
    return Paper(width, height)

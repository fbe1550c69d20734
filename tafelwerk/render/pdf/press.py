"""A PDF for the print shop: bleed, crop marks, and black in the black ink alone."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

import pydyf

from tafelwerk.inputs.values.paper import MM
from tafelwerk.messages import Message
from tafelwerk.render.pdf.internals import Area
from tafelwerk.render.units import number

BLEED = 3 * MM
_MARK = 5 * MM  # long. A crop mark begins where the bleed ends
_MARK_STROKE = "0.25"
_AROUND = BLEED + _MARK + MM
_RGB = re.compile(rb"(\S+) (\S+) (\S+) (rg|RG)")
_CMYK_OPERATORS = {b"rg": "k", b"RG": "K"}


def prepare_for_press(file: Any, tabs: Sequence[Sequence[Area]], notes: list[Message]) -> None:
    """Change the objects of a PDF that is about to be written. `tabs` has those of each page."""
    streams = [item for item in file.objects if isinstance(item, pydyf.Stream)]
    drawings = [stream for stream in streams if _is_drawing(stream)]
    for stream in drawings:
        stream.stream = [_in_black_ink(operator) for operator in stream.stream]
    if _has_colour(streams, drawings):
        notes.append(
            Message("Pictures and colours stay in RGB. Ask the print shop to convert them.")
        )
    pages = [item for item in file.objects if _is_page(item)]
    for page, areas in zip(pages, tabs, strict=True):
        _add_margin(file, page, areas)


def _is_drawing(stream: Any) -> bool:
    """Whether it is a page's content or a group. Fonts and pictures are one piece of data."""
    return len(stream.stream) > 1


def _is_page(item: Any) -> bool:
    return isinstance(item, pydyf.Dictionary) and item.get("Type") == "/Page"


def _in_black_ink(operator: Any) -> Any:
    """A grey as a share of the black ink. As RGB it would be printed in all four inks."""
    colour = _RGB.fullmatch(operator) if isinstance(operator, bytes) else None
    if not colour or not colour[1] == colour[2] == colour[3]:
        return operator
    black = 1 - Fraction(colour[1].decode())
    return f"0 0 0 {number(black)} {_CMYK_OPERATORS[colour[4]]}".encode()


def _has_colour(streams: Sequence[Any], drawings: Sequence[Any]) -> bool:
    if any(stream.extra.get("ColorSpace") == "/DeviceRGB" for stream in streams):
        return True
    operators = (operator for stream in drawings for operator in stream.stream)
    return any(isinstance(operator, bytes) and _RGB.fullmatch(operator) for operator in operators)


def _add_margin(file: Any, page: Any, tabs: Sequence[Area]) -> None:
    """The page keeps its place and becomes the trim box, and the sheet grows around it."""
    width, height = (Fraction(str(side)) for side in page["TrimBox"][2:])
    for box, margin in (("TrimBox", 0), ("BleedBox", BLEED), ("MediaBox", _AROUND)):
        corners = (-margin, -margin, width + margin, height + margin)
        page[box] = pydyf.Array(number(Fraction(corner)) for corner in corners)
    operators = [
        f"/Artifact BMC q 0 0 0 1 k 0 0 0 1 K {_MARK_STROKE} w",
        *_crop_marks(width, height),
        *(_bleed_of(tab, width, height) for tab in tabs),
        "Q EMC",
    ]
    marks = pydyf.Stream(operators, compress=True)
    file.add_object(marks)
    page["Contents"] = pydyf.Array([marks.reference, page["Contents"]])


def _crop_marks(width: Fraction, height: Fraction) -> Iterator[str]:
    for x, sideways in ((Fraction(0), -1), (width, 1)):
        for y, upwards in ((Fraction(0), -1), (height, 1)):
            yield _line(x + sideways * BLEED, y, x + sideways * (BLEED + _MARK), y)
            yield _line(x, y + upwards * BLEED, x, y + upwards * (BLEED + _MARK))


def _line(x: Fraction, y: Fraction, to_x: Fraction, to_y: Fraction) -> str:
    return f"{number(x)} {number(y)} m {number(to_x)} {number(to_y)} l S"


def _bleed_of(tab: Area, width: Fraction, height: Fraction) -> str:
    """The tab, continued across the nearer edge. The page draws the tab itself over this."""
    left = tab.left if tab.left > width / 2 else tab.left - BLEED
    rectangle = (left, height - tab.top - tab.height, tab.width + BLEED, tab.height)
    return " ".join(map(number, rectangle)) + " re f"

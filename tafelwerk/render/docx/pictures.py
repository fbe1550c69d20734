"""Pictures and charts, each with the words that are read out in place of it."""

import io
from base64 import b64decode
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from typing import Any
from xml.etree import ElementTree

from docx.image.exceptions import UnrecognizedImageError
from docx.image.image import Image as WordImage
from docx.shared import Emu
from PIL import Image

from tafelwerk.inputs.files import logos
from tafelwerk.inputs.files.logos import Logo
from tafelwerk.layout.style.context import Context
from tafelwerk.messages import Message
from tafelwerk.render.docx.markup import Xml, storable, w
from tafelwerk.render.docx.outline import SVG, Html

_DECLARATION = "{http://www.w3.org/2000/xmlns/}xmlns"
_EMU_A_POINT = 12_700
_POINTS_A_PIXEL = Fraction(3, 4)  # as CSS has it
_SHARE_OF_HEIGHT = Fraction(4, 5)  # which leaves room for a heading and a caption


@dataclass
class Pictures:
    """Adds the pictures of one document to the parts of its file that show them."""

    context: Context
    notes: list[Message]

    def __post_init__(self) -> None:
        self._numbers = count(1)

    def write(self, element: Html, part: Any) -> Xml:
        """A chart, or a user's picture, no larger than it is and than the page allows."""
        page = self.context.page
        if element.tag == SVG:
            element.attrib.pop(_DECLARATION, None)  # the serialiser writes its own
            picture = Logo("", logos.SVG, ElementTree.tostring(element))
            words = element[0].text or ""
        else:
            media_type, _, data = element.attrib["src"].removeprefix("data:").partition(";base64,")
            picture = Logo("", media_type, b64decode(data))
            words = element.get("alt", "")
        room = (page.width, page.height * _SHARE_OF_HEIGHT)
        return self.place(picture, words, part, room, may_grow=False)

    def place(
        self, picture: Logo, words: str, part: Any, room: tuple[Fraction, Fraction], may_grow: bool
    ) -> Xml:
        """A run that shows the picture within so many points of width and height."""
        if picture.media_type == logos.SVG:
            from tafelwerk.render.pdf.drawings import draw_svg  # only this needs Pango

            content, width = draw_svg(picture.content, room, may_grow, self.context, self.notes)
        else:
            content = _as_word_reads_it(picture.content)
            image = WordImage.from_blob(content)
            scale = min(room[0] / image.px_width, room[1] / image.px_height)
            width = image.px_width * (scale if may_grow else min(scale, _POINTS_A_PIXEL))
        image = WordImage.from_blob(content)
        height = width * image.px_height / image.px_width
        inline = part.new_pic_inline(io.BytesIO(content), _emu(width), _emu(height))
        inline.docPr.set("id", str(next(self._numbers)))
        inline.docPr.set("descr", storable(words))
        return w("r", w("drawing", inline))


def _as_word_reads_it(content: bytes) -> bytes:
    """python-docx knows a JPEG only by the headers that most of them have."""
    try:
        WordImage.from_blob(content)
    except (UnrecognizedImageError, ValueError, KeyError, ZeroDivisionError):
        png = io.BytesIO()
        Image.open(io.BytesIO(content)).save(png, "PNG")
        return png.getvalue()
    return content


def _emu(points: Fraction) -> Emu:
    return Emu(max(round(points * _EMU_A_POINT), 1))

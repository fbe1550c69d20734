"""One page of a PDF as a PNG picture."""

import io
import threading
from contextlib import closing
from fractions import Fraction

import pypdfium2
from PIL import Image, ImageChops

from tafelwerk.errors import error_at
from tafelwerk.messages import Argument, Message, Plural, Setting

_DPI = 300
POINTS_A_DOT = Fraction(72, _DPI)
_ONE_AT_A_TIME = threading.Lock()  # PDFium is not made for threads


def render_png(pdf: bytes, page: int | None, notes: list[Message]) -> bytes:
    """The page of this number, or else the first, cropped to its ink."""
    number = page or 1
    with _ONE_AT_A_TIME, closing(pypdfium2.PdfDocument(pdf)) as document:
        count = len(document)
    if number > count:
        message = Plural("there is only {count} page", "there are only {count} pages", count)
        raise error_at(Argument("page"), message, Message("Name one of its pages."))
    picture = draw_ink(pdf, number)
    if not _find_ink(picture):
        blank = Message("page {number} is blank", number=number)
        raise error_at(Argument("page"), blank, Message("Name another page."))
    if page is None and count > 1:
        notes.append(
            Message(
                "The picture shows page 1 of {count}. Choose another with {page}.",
                count=count,
                page=Setting(Argument("page"), 2),
            )
        )
    return encode_png(picture)


def draw_ink(pdf: bytes, number: int) -> Image.Image:
    """The page of this number without the white around its ink. A blank page stays whole."""
    with (
        _ONE_AT_A_TIME,
        closing(pypdfium2.PdfDocument(pdf)) as document,
        closing(document[number - 1].render(scale=1 / POINTS_A_DOT)) as bitmap,
    ):
        picture: Image.Image = bitmap.to_pil().convert("RGB")
    return picture.crop(_find_ink(picture))


def encode_png(picture: Image.Image) -> bytes:
    """The picture as a file that knows its size on paper."""
    png = io.BytesIO()
    picture.save(png, "PNG", dpi=(_DPI, _DPI))
    return png.getvalue()


def _find_ink(picture: Image.Image) -> tuple[int, int, int, int] | None:
    return ImageChops.invert(picture).getbbox()

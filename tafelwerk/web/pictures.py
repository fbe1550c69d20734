"""The pages of a PDF as pictures, which every browser shows alike, a phone's too."""

import io
from base64 import b64encode
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from typing import Any

import pypdfium2

MOST_PAGES = 100

_LONGER_SIDE = 1900  # pixels: sharp on a fine screen, and a bound for pages of any size
_LONGEST_TEXT = 10_000


@dataclass(frozen=True)
class PagePicture:
    """One page as a data URL, with its text for those who cannot see it."""

    number: int
    count: int
    source: str
    width: int
    height: int
    text: str


def draw_pages(pdf: bytes) -> Iterator[PagePicture]:
    """The first `MOST_PAGES` pages, one by one."""
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        count = len(document)
        for index in range(min(count, MOST_PAGES)):
            with closing(document[index]) as page:
                yield _draw_page(page, index + 1, count)


def _draw_page(page: Any, number: int, count: int) -> PagePicture:
    with closing(page.render(scale=_LONGER_SIDE / max(*page.get_size(), 1))) as bitmap:
        picture = bitmap.to_pil()
        png = io.BytesIO()
        picture.save(png, "png", compress_level=1)
    with closing(page.get_textpage()) as words:
        text = words.get_text_bounded()[:_LONGEST_TEXT]
    source = "data:image/png;base64," + b64encode(png.getvalue()).decode()
    return PagePicture(number, count, source, picture.width, picture.height, text)

"""The pages of a PDF as pictures, which every browser shows alike, a phone's too."""

import io
from base64 import b64encode
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from typing import Any

import pypdf
import pypdfium2

MOST_PAGES = 100

_LONGER_SIDE = 1900  # pixels: sharp on a fine screen, and a bound for pages of any size
_LONGEST_TEXT = 10_000


@dataclass(frozen=True)
class PagePicture:
    """One page as a data URL, with its text for those who cannot see it."""

    number: int
    src: str
    width: int
    height: int
    text: str


def count_pages(pdf: bytes) -> int:
    """How many pages a PDF has."""
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        return len(document)


def draw_pages(pdf: bytes, numbers: Iterable[int], first_folio: int = 1) -> Iterator[PagePicture]:
    """Those of these pages that the PDF has, one by one. Its first has the number `first_folio`."""
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        for number in numbers:
            if 0 <= number - first_folio < len(document):
                with closing(document[number - first_folio]) as page:
                    yield _draw_page(page, number)


def find_folios(pdf: bytes) -> dict[str, int]:
    """The page of each heading in one of our PDFs, by its id."""
    reader = pypdf.PdfReader(io.BytesIO(pdf))
    return {
        name: (reader.get_destination_page_number(target) or 0) + 1
        for name, target in reader.named_destinations.items()
    }


def _draw_page(page: Any, number: int) -> PagePicture:
    with closing(page.render(scale=_LONGER_SIDE / max(*page.get_size(), 1))) as bitmap:
        picture = bitmap.to_pil()
        png = io.BytesIO()
        picture.save(png, "png", compress_level=1)
    with closing(page.get_textpage()) as words:
        text = words.get_text_bounded()[:_LONGEST_TEXT]
    source = "data:image/png;base64," + b64encode(png.getvalue()).decode()
    return PagePicture(number, source, picture.width, picture.height, text)

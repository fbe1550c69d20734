"""The paper, and what stands in its margins."""

from collections.abc import Sequence
from typing import Any

from docx.shared import Twips

from tafelwerk.layout.document import Document
from tafelwerk.layout.style.letterhead import Letterhead
from tafelwerk.render.docx import markup
from tafelwerk.render.docx.markup import Xml, field, paragraph, runs, table_cell, twips, w
from tafelwerk.render.docx.pictures import Pictures

_FROM_EDGE = 510  # twips: 9 mm


def set_up_pages(section: Any, document: Document, pictures: Pictures) -> None:
    """Give Word's section the paper, the margins, the header and the footer."""
    page = document.context.page
    letterhead = document.context.letterhead
    assert letterhead
    lengths = {
        "page_width": page.paper.width,
        "page_height": page.paper.height,
        "top_margin": page.top,
        "bottom_margin": page.bottom,
        "left_margin": page.inner,
        "right_margin": page.outer,
    }
    for name, length in lengths.items():
        setattr(section, name, Twips(twips(length)))
    section.header_distance = section.footer_distance = Twips(_FROM_EDGE)
    section.different_first_page_header_footer = True

    first_head = letterhead.header if document.has_masthead else letterhead.head
    for header, head in (
        (section.first_page_header, first_head),
        (section.header, letterhead.head),
    ):
        logo = _logo(letterhead, header.part, document, pictures)
        _fill(header, _head(letterhead, logo, head))
    first_folio = [] if document.is_bound else _folio(document)
    _fill(section.first_page_footer, _foot(letterhead, letterhead.colophon, first_folio))
    _fill(section.footer, _foot(letterhead, "", _folio(document)))


def _fill(margin: Any, blocks: Sequence[Xml]) -> None:
    margin.part.element[:] = blocks


def _logo(letterhead: Letterhead, part: Any, document: Document, pictures: Pictures) -> Xml | None:
    if not letterhead.logo:
        return None
    room = (letterhead.logo_width, letterhead.logo_height)
    words = document.context.phrase("logo")
    return pictures.place(letterhead.logo, words, part, room, may_grow=True)


def _head(letterhead: Letterhead, logo: Xml | None, head: str) -> list[Xml]:
    lines = paragraph("Header", runs(head), w("jc", val="right"))
    if logo is None:
        return [lines]
    at_right = twips(letterhead.head_width)
    at_left = twips(letterhead.page.width) - at_right
    cells = (
        table_cell([paragraph("Header", [logo])], at_left, align="bottom"),
        table_cell([lines], at_right, align="bottom"),
    )
    both = markup.table("TafelwerkTable", (at_left, at_right), [markup.table_row(cells)])
    return [both, paragraph("TafelwerkGap")]


def _foot(letterhead: Letterhead, colophon: str, folio: Sequence[Xml]) -> list[Xml]:
    at_right = w("tabs", w("tab", val="right", pos=twips(letterhead.page.width)))
    last = paragraph("Footer", [*runs(colophon), w("r", w("tab")), *folio], at_right)
    if not letterhead.footer:
        return [last]
    return [paragraph("Footer", runs(letterhead.footer), w("jc", val="center")), last]


def _folio(document: Document) -> list[Xml]:
    context = document.context
    prefix = context.folio_prefix
    if document.is_bound:
        return [*runs(prefix), field("PAGE", "1")]
    return [
        *runs(f"{context.phrase('page')} {prefix}"),
        field("PAGE", "1"),
        *runs(f" {context.phrase('of_pages')} {prefix}"),
        field("NUMPAGES", "1"),
    ]

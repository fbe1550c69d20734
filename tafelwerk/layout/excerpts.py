"""The few pages of a book that somebody looks at, to be set before the whole."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from tafelwerk.layout.document import Document, Excerpt

_TITLE_LEAF = ("cover", "imprint")


@dataclass(frozen=True)
class View:
    """The first and the last page in view, and the page of each heading as the book was before."""

    first: int = 1
    last: int = 1
    folios: Mapping[str, int] = field(default_factory=dict)


def cut_excerpt(document: Document, view: View) -> Document | None:
    """The document with only those pages to be printed, or None if it cannot tell where they are.

    Loose pages have no excerpt, as each says how many there are.
    """
    if not document.is_bound:
        return None
    if view.first <= len(_TITLE_LEAF):
        front = _TITLE_LEAF[: view.last]
        return replace(document, excerpt=Excerpt(1, front=front))
    if not document.likely_page_a_section:
        try:
            document = replace(document, folios=_foresee_folios(document, view.folios))
        except KeyError:  # a text whose length is not known
            return None
    return replace(document, excerpt=_cut_after_title_leaf(document, view))


def _foresee_folios(document: Document, before: Mapping[str, int]) -> dict[str, int]:
    """The page of each heading, if each text takes as many pages as before."""
    folios: dict[str, int] = {}
    previous = None
    for section in document.sections:
        for part in section.parts:
            if previous is None:
                folio = before[part.heading.id]
            elif previous.sheet:
                folio += 1 if part is section.parts[0] else 0
            else:
                pages = before[part.heading.id] - before[previous.heading.id]
                begins_page = part is section.parts[0] and section.start != "here"
                folio += max(pages, 1) if begins_page else pages
            wrong_side = "left" if folio % 2 else "right"
            if part is section.parts[0] and section.start == wrong_side:
                folio += 1
            folios[part.heading.id] = folio
            previous = part
    return folios


def _cut_after_title_leaf(document: Document, view: View) -> Excerpt:
    """From the last section that begins a page before the view, to the last part within it."""
    front = document.front[len(_TITLE_LEAF) :]
    excerpt = Excerpt(len(_TITLE_LEAF) + 1, front=front)
    for section in document.sections:
        folio = document.folios[section.parts[0].heading.id]
        if folio > view.last:
            break
        parts = [part for part in section.parts if document.folios[part.heading.id] <= view.last]
        section_in_view = replace(section, parts=tuple(parts))
        if folio <= view.first and section.start != "here":
            excerpt = Excerpt(folio, sections=(section_in_view,))
        else:
            excerpt = replace(excerpt, sections=(*excerpt.sections, section_in_view))
    return excerpt

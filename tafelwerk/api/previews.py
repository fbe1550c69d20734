"""A publication's pages for a screen, on which those in view should not wait for all the others."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from tafelwerk.api.formats import read_output_options
from tafelwerk.api.publication import Publication
from tafelwerk.layout import titles
from tafelwerk.layout.excerpts import View, cut_excerpt
from tafelwerk.messages import Message


@dataclass(frozen=True)
class SetPages:
    """A PDF of the whole publication or, as a draft, of its pages from `first_folio` on."""

    pdf: bytes
    is_draft: bool = False
    first_folio: int = 1


def set_pages(
    publication: Publication,
    view: View,
    progress: Callable[[Message], None],
    options: Mapping[str, object],
) -> Iterator[SetPages]:
    """Of a book, first a draft of the pages in view. Then the whole.

    `options` are those of `write` that change the pages.
    """
    renderer = publication._renderer.with_options(read_output_options("pdf", options))
    document = renderer.document()
    draft = cut_excerpt(document, view)
    if draft and draft.excerpt:
        yield SetPages(renderer.draft_pdf(draft), True, draft.excerpt.first_folio)
    yield SetPages(renderer.plain_pdf(document, progress))


def title_of(publication: Publication) -> str:
    """What the publication is called on its pages."""
    renderer = publication._renderer
    return titles.book_title(renderer.source, renderer.items, renderer.plain_context)

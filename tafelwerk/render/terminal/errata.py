"""A list of differences as text."""

from collections.abc import Iterator

from tafelwerk.compute.errata import ComputedErrata
from tafelwerk.layout.errata import errata_table, summarise_errata
from tafelwerk.layout.style.context import Context
from tafelwerk.render.terminal.columns import table_text, wrap_sentences


def errata_paragraphs(item: ComputedErrata, context: Context, width: int) -> Iterator[str]:
    """The differences, if there are any, and their summary."""
    if item.differences:
        yield table_text(errata_table(item, context))
    yield wrap_sentences(width, summarise_errata(item, context))

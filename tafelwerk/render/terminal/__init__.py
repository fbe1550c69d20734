"""A book's figures as plain text."""

import sys
from collections.abc import Sequence

from tafelwerk.compute.chapters import ComputedChapter
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.layout.style.context import Context
from tafelwerk.render.terminal.factors import table_paragraphs


def render_text(
    titled: Sequence[tuple[str, ComputedChapter]], context: Context, width: int | None
) -> str:
    """The chapters under their titles. With a `width`, a wider table comes in several parts."""
    room = width or sys.maxsize
    paragraphs: list[str] = []
    for title, item in titled:
        paragraphs.append(title)
        if isinstance(item, ComputedTable):
            paragraphs += table_paragraphs(item, context, room)
        else:
            from tafelwerk.render.terminal import reports  # a table need not wait for it

            paragraphs += reports.report_paragraphs(item, context, room)
    return "\n\n".join(filter(None, paragraphs)) + "\n"

"""A book's figures as plain text."""

import sys
from collections.abc import Sequence

from tafelwerk.compute.chapters import ComputedChapter
from tafelwerk.layout.style.context import Context
from tafelwerk.render.kinds import output_of


def render_text(
    titled: Sequence[tuple[str, ComputedChapter]], context: Context, width: int | None
) -> str:
    """The chapters under their titles. With a `width`, a wider table comes in several parts."""
    room = width or sys.maxsize
    paragraphs: list[str] = []
    for title, item in titled:
        paragraphs.append(title)
        paragraphs += output_of(item).paragraphs(context, room)
    return "\n\n".join(filter(None, paragraphs)) + "\n"

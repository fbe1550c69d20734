"""A book's figures as plain text."""

from collections.abc import Sequence

from tafelwerk.compute.chapters import ComputedChapter, ComputedTable
from tafelwerk.layout.style.context import Context
from tafelwerk.render.terminal import factors


def text(titled: Sequence[tuple[str, ComputedChapter]], context: Context, width: int | None) -> str:
    """With a `width`, a table that is wider comes in several parts."""
    blocks, room = list[str](), width or 10**9
    for title, item in titled:
        if isinstance(item, ComputedTable):
            blocks += [title, *factors.blocks(item, context, room)]
        else:
            from tafelwerk.render.terminal import reports  # a table need not wait for it

            blocks += [title, *reports.blocks(item, context, room)]
    return "\n\n".join(filter(None, blocks)) + "\n"

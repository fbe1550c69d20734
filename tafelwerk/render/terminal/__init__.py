"""A book's figures as plain text."""

from collections.abc import Sequence

from tafelwerk.layout.content import Factors, Item
from tafelwerk.layout.setting import Setting
from tafelwerk.render.terminal import factors


def text(titled: Sequence[tuple[str, Item]], setting: Setting, width: int | None) -> str:
    """With a `width`, a table that is wider comes in several parts."""
    blocks, room = list[str](), width or 10**9
    for title, item in titled:
        if isinstance(item, Factors):
            blocks += [title, *factors.blocks(item, setting, room)]
        else:
            from tafelwerk.render.terminal import reports  # a table need not wait for it

            blocks += [title, *reports.blocks(item, setting, room)]
    return "\n\n".join(filter(None, blocks)) + "\n"

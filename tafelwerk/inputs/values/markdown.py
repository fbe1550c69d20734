"""A user's text with emphasis, lists and subheads. All other Markdown stays as it was typed."""

from functools import cache
from textwrap import dedent
from typing import TYPE_CHECKING

from tafelwerk.inputs.values.text import Unreadable

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

_RULES = ("emphasis", "list", "heading", "escape", "newline")
_DEEPEST_LIST = 5
_LEVELS_OF_A_LIST = 2  # the list and its item


@cache
def markdown_parser() -> "MarkdownIt":
    """A parser that knows no HTML, no links and no images."""
    from markdown_it import MarkdownIt  # few books need it

    return MarkdownIt("zero").enable(_RULES)


def read_markdown(text: str) -> list["Token"]:
    """The text's blocks. The parser would drop what nests too deeply, so that is refused."""
    tokens = markdown_parser().parse(dedent(text))
    levels = (token.level for token in tokens if token.type == "list_item_open")
    if max(levels, default=0) > _DEEPEST_LIST * _LEVELS_OF_A_LIST:
        message = f"lists nest deeper than the limit of {_DEEPEST_LIST} levels"
        raise Unreadable(message, "Flatten them.")
    return tokens

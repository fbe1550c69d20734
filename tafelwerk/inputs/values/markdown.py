"""A user's text with emphasis, lists and subheads. All other Markdown stays as it was typed."""

import re
from functools import cache
from textwrap import dedent
from typing import TYPE_CHECKING

from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import Message

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_inline import StateInline
    from markdown_it.token import Token

_RULES = ("emphasis", "list", "heading", "escape", "newline")
_DEEPEST_LIST = 5
_LEVELS_OF_A_LIST = 2  # the list and its item
_TABLE_RULE = re.compile(r"(?m)^(?=.*\|)(?=.*--)[-|: \t]+$")  # |---|--:|


@cache
def markdown_parser() -> "MarkdownIt":
    """A parser that knows no HTML, no links and no images."""
    from markdown_it import MarkdownIt  # few books need it

    parser = MarkdownIt("zero").enable(_RULES)
    parser.inline.ruler.at("emphasis", _read_stars)
    return parser


def _read_stars(state: "StateInline", silent: bool) -> bool:
    """Whether stars stand here, which are then read as the parser's rule for emphasis reads them.

    Within a word they begin no emphasis: as Markdown has it, 2*3*4 would print as 234.
    """
    from markdown_it.rules_inline import emphasis

    start = state.pos
    known = len(state.delimiters)
    if not emphasis.tokenize(state, silent):
        return False
    before = state.src[start - 1 : start]
    after = state.src[state.pos : state.pos + 1]
    for star in state.delimiters[known:]:
        if before.isalnum() or before in (")", "]", "%"):
            star.open = False
        if before.isdigit() and after.isdigit():
            star.close = False
    return True


def note_tables(text: str, notes: list[Message]) -> None:
    """Say so if the text has a table, whose lines will run together."""
    if _TABLE_RULE.search(text):
        notes.append(Message("A table in Markdown is printed as running text. Make a list of it."))


def read_markdown(text: str) -> list["Token"]:
    """The text's blocks. The parser would drop what nests too deeply, so that is refused."""
    tokens = markdown_parser().parse(dedent(text))
    levels = (token.level for token in tokens if token.type == "list_item_open")
    if max(levels, default=0) > _DEEPEST_LIST * _LEVELS_OF_A_LIST:
        message = Message("lists nest deeper than the limit of {limit} levels", limit=_DEEPEST_LIST)
        raise Unreadable(message, Message("Flatten them."))
    return tokens

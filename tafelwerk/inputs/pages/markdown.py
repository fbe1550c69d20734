"""The parsers of Markdown: a small one for a chapter of text, and a fuller one for a page.

Neither knows HTML or links. What a parser does not know stays as it was typed.
"""

import re
from collections.abc import Callable
from functools import cache, partial
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_block import StateBlock
    from markdown_it.rules_inline import StateInline

PAIR = "side-by-side"
_TEXT_RULES = ("emphasis", "list", "heading", "escape", "newline")
_PAGE_RULES = ("blockquote", "table", "image")
_REFERENCE = re.compile(r"\{([^\W\d_][^{}]{0,200})\}")
_FOOTNOTE_MARK = re.compile(r"\[\^([^\s\[\]]{1,200})\]")
_DOUBLE_DOLLAR = "$$"
_MOST_TYPED_LINES = 50  # of an equation


@cache
def text_parser() -> "MarkdownIt":
    """A parser of emphasis, lists and subheads."""
    return _new_parser()


@cache
def page_parser() -> "MarkdownIt":
    """A parser of all that a page may have."""
    from mdit_py_plugins.container import container_plugin
    from mdit_py_plugins.deflist import deflist_plugin
    from mdit_py_plugins.dollarmath import dollarmath_plugin
    from mdit_py_plugins.dollarmath.index import math_block_dollar
    from mdit_py_plugins.footnote import footnote_plugin

    parser = _new_parser().enable(_PAGE_RULES)
    # With these settings, $5,000 or $6,000 is no formula.
    parser.use(dollarmath_plugin, allow_space=False, allow_digits=False)
    parser.use(footnote_plugin, inline=False, move_to_end=False)
    parser.use(deflist_plugin).use(container_plugin, PAIR)
    # The plugins' own two rules take quadratic time over marks that are never closed.
    read_equation = partial(_read_equation, math_block_dollar(allow_blank_lines=False))
    parser.block.ruler.at("math_block", read_equation, {"alt": ["paragraph", "blockquote"]})
    parser.inline.ruler.at("footnote_ref", partial(_read_pattern, "footnote_mark", _FOOTNOTE_MARK))
    parser.inline.ruler.before("math_inline", "stray_dollars", _read_stray_dollars)
    parser.inline.ruler.push("reference", partial(_read_pattern, "reference", _REFERENCE))
    parser.inline.ruler.push("tie", _read_tie)
    # A picture's address is the name of a file, which is checked where it is read.
    parser.normalizeLink = lambda url: url  # type: ignore[method-assign]
    parser.validateLink = lambda url: True  # type: ignore[method-assign]
    return parser


def _new_parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt  # few runs need it

    parser = MarkdownIt("zero").enable(_TEXT_RULES)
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


def _read_equation(
    read: Callable[["StateBlock", int, int, bool], bool],
    state: "StateBlock",
    line: int,
    stop: int,
    silent: bool,
) -> bool:
    """Whether an equation begins in this line. It needs no blank line before it."""
    if silent:
        return state.src.startswith(_DOUBLE_DOLLAR, state.bMarks[line] + state.tShift[line])
    return read(state, line, min(stop, line + _MOST_TYPED_LINES), silent)


def _read_stray_dollars(state: "StateInline", silent: bool) -> bool:
    """Whether the marks of an equation stand within a paragraph."""
    if not state.src.startswith(_DOUBLE_DOLLAR, state.pos):
        return False
    if not silent:
        state.push("stray_dollars", "", 0).content = _DOUBLE_DOLLAR
    state.pos += len(_DOUBLE_DOLLAR)
    return True


def _read_pattern(name: str, pattern: re.Pattern[str], state: "StateInline", silent: bool) -> bool:
    """Whether the pattern stands here. Its group becomes the content of a token of this name."""
    found = pattern.match(state.src, state.pos, state.posMax)
    if not found:
        return False
    if not silent:
        state.push(name, "", 0).content = found[1]
    state.pos = found.end()
    return True


def _read_tie(state: "StateInline", silent: bool) -> bool:
    """Whether a tilde joins two words here. It becomes a no-break space, as in TeX."""
    around = state.src[max(state.pos - 1, 0) : state.pos + 2]
    if not re.fullmatch(r"[^\s~(]~[^\s~]", around):
        return False
    if not silent:
        state.pending += "\N{NO-BREAK SPACE}"
    state.pos += 1
    return True

r"""Formulas as trees, read from a small part of TeX.

One tree gives the drawing, the running text, the terminal's line and the spoken form. Beyond TeX
there are `#name` for a figure, `*` for a product, and `\angle{n}` for the actuarial angle.
Brackets pair up by themselves, and so do the braces `\{` and `\}`.
"""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Literal

Shape = Literal[
    "letter",
    "number",
    "operator",
    "word",
    "space",
    "slot",  # `#name`, which `fill` replaces
    "row",  # parts: any number
    "fraction",  # parts: numerator, denominator
    "script",  # parts: base, subscript, superscript
    "root",  # parts: body, index
    "fence",  # parts: the body, which stands in brackets or, if the text is BRACES, in those
    "angle",  # parts: the body
]


@dataclass(frozen=True)
class Node:
    """A formula or a piece of one. Its shape says whether it has text or parts, and which."""

    shape: Shape
    text: str = ""
    parts: tuple[Node, ...] = ()

    def walk(self) -> Iterator[Node]:
        """This node and all below it."""
        yield self
        for part in self.parts:
            yield from part.walk()

    def has(self, *shapes: Shape) -> bool:
        """Whether this node or one below it has one of the shapes."""
        return any(node.shape in shapes for node in self.walk())


EMPTY = Node("row")
TIMES = Node("operator", "·")
SUM = Node("operator", "∑")
BRACES = "{}"
_PRODUCT = Node("operator", "*")  # `fill` makes it a dot or nothing
_SIGNS = {
    "*": _PRODUCT,
    "-": Node("operator", "−"),
    r"\cdot": TIMES,
    r"\times": Node("operator", "×"),
    r"\ge": Node("operator", "≥"),
    r"\ne": Node("operator", "≠"),
    r"\approx": Node("operator", "≈"),
    r"\sum": SUM,
    r"\cdots": Node("word", "⋯"),
    r"\infty": Node("number", "∞"),
    r"\ln": Node("word", "ln"),
    r"\max": Node("word", "max"),
    r"\quad": Node("space"),
    **{sign: Node("operator", sign) for sign in "+=/,;<>′"},
}
_TOKEN = re.compile(
    r"""
      \\text\{[^}]*\}    # words
    | \\[a-z]+           # a command
    | \\[{}]             # a brace that is printed
    | \#[a-z][a-z_0-9]*  # a slot
    | [0-9]+
    | \S
    """,
    re.VERBOSE,
)
_END_OF_SOURCE = ""


def row(*nodes: Node) -> Node:
    """The nodes side by side. A row among them gives its parts."""
    parts: list[Node] = []
    for node in nodes:
        if node.shape == "row":
            parts.extend(node.parts)
        else:
            parts.append(node)
    return Node("row", parts=tuple(parts))


def number(text: str) -> Node:
    """A figure that is already written out."""
    return Node("number", text)


def equals(left: Node, right: Node) -> Node:
    """The equation of two sides."""
    return row(left, _SIGNS["="], right)


@cache
def parse(source: str) -> Node:
    """The tree of a formula, with its slots still open."""
    tokens = deque([*_TOKEN.findall(source), _END_OF_SOURCE])
    return _read_row(tokens, until=_END_OF_SOURCE)


def _read_row(tokens: deque[str], until: str) -> Node:
    items: list[Node] = []
    while (token := tokens.popleft()) != until:
        if token in ("_", "^"):
            items[-1] = _attach_script(items[-1], token, _read_argument(tokens))
        else:
            items.append(_read_item(token, tokens))
    return Node("row", parts=tuple(items))


def _attach_script(node: Node, sign: str, script: Node) -> Node:
    base, subscript, superscript = node.parts if node.shape == "script" else (node, EMPTY, EMPTY)
    if sign == "_":
        return Node("script", parts=(base, script, superscript))
    return Node("script", parts=(base, subscript, script))


def _read_argument(tokens: deque[str]) -> Node:
    return row(_read_item(tokens.popleft(), tokens))


def _read_item(token: str, tokens: deque[str]) -> Node:
    match token:
        case "{":
            return _read_row(tokens, until="}")
        case "(":
            return Node("fence", parts=(_read_row(tokens, until=")"),))
        case r"\{":
            return Node("fence", BRACES, (_read_row(tokens, until=r"\}"),))
        case r"\frac":
            numerator = _read_argument(tokens)
            denominator = _read_argument(tokens)
            return Node("fraction", parts=(numerator, denominator))
        case r"\angle":
            return Node("angle", parts=(_read_argument(tokens),))
        case r"\sqrt" if tokens[0] == "[":
            tokens.popleft()
            index = _read_row(tokens, until="]")
            return Node("root", parts=(_read_argument(tokens), index))
    return _read_leaf(token)


def _read_leaf(token: str) -> Node:
    if token in _SIGNS:
        return _SIGNS[token]
    if token.startswith(r"\text{"):
        return Node("word", token.removeprefix(r"\text{").removesuffix("}"))
    if token.startswith("#"):
        return Node("slot", token.removeprefix("#"))
    if token.isdigit():
        return Node("number", token)
    if token.isalnum():
        return Node("letter", token)
    raise SyntaxError(f"unknown {token!r} in a formula")


def fill(node: Node, figure: Callable[[str], Node]) -> Node:
    """Put a symbol or a number into each slot, and a dot into each product that needs one."""
    if node.shape == "slot":
        filled = figure(node.text)
        is_row_of_one = filled.shape == "row" and len(filled.parts) == 1
        return filled.parts[0] if is_row_of_one else filled
    parts = [fill(part, figure) for part in node.parts]
    if node.shape == "fraction":  # its rule does the work of brackets
        return Node("fraction", parts=tuple(_drop_brackets(part) for part in parts))
    if node.shape != "row":
        return Node(node.shape, node.text, tuple(parts))
    if _holds_only(node, "slot") and _only_groups(parts[0]):
        return parts[0].parts[0]  # alone in its place, a figure needs no brackets
    return _write_products(row(*parts))


def _holds_only(node: Node, shape: Shape) -> bool:
    return len(node.parts) == 1 and node.parts[0].shape == shape


def _only_groups(node: Node) -> bool:
    """Whether the node is a pair of brackets that are no part of a name, as in (P/A, i, n)."""
    return node.shape == "fence" and _SIGNS[","] not in node.parts[0].parts


def _drop_brackets(node: Node) -> Node:
    if len(node.parts) != 1 or not _only_groups(node.parts[0]):
        return node
    fence = node.parts[0]
    return fence.parts[0]


def _write_products(node: Node) -> Node:
    items = list(node.parts)
    for index, item in enumerate(node.parts):
        if item == _PRODUCT:
            needs_dot = _needs_dot(node.parts[index - 1], node.parts[index + 1])
            items[index] = TIMES if needs_dot else EMPTY
    return row(*items)


def _needs_dot(left: Node, right: Node) -> bool:
    """Whether two factors would be misread side by side, unlike those of 2n or a(b + c)."""
    while right.shape == "script":
        right = right.parts[0]
    if right.shape == "fence":
        return left.shape == "fraction"
    if right.shape == "letter":
        return left.shape not in ("letter", "number", "fence")
    return True

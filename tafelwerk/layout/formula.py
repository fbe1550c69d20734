r"""Formulas as trees, read from a small part of TeX.

One tree gives the drawing, the running text, the terminal's line and the spoken form. Beyond TeX there are
`#name` for a figure, `*` for a product, and `\angle{n}` for the actuarial angle. Brackets pair up by themselves.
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
    "slot",
    "row",
    "fraction",
    "script",
    "root",
    "fence",
    "angle",
]


@dataclass(frozen=True)
class Node:
    """Parts: fraction (top, bottom), script (base, below, above), root (body, index), fence and angle (body)."""

    shape: Shape
    text: str = ""
    parts: tuple[Node, ...] = ()

    def walk(self) -> Iterator[Node]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def has(self, *shapes: Shape) -> bool:
        return any(node.shape in shapes for node in self.walk())


EMPTY = Node("row")
TIMES = Node("operator", "·")
SUM = Node("operator", "∑")
_SIGNS = {
    "-": Node("operator", "−"),
    r"\cdot": TIMES,
    r"\ge": Node("operator", "≥"),
    r"\ne": Node("operator", "≠"),
    r"\approx": Node("operator", "≈"),
    r"\sum": SUM,
    r"\cdots": Node("word", "⋯"),
    r"\infty": Node("number", "∞"),
    r"\ln": Node("word", "ln"),
    r"\max": Node("word", "max"),
    r"\quad": Node("space"),
    **{sign: Node("operator", sign) for sign in "+=/*,;<>′"},
}
_TOKEN = re.compile(r"\\text\{[^}]*\}|\\[a-z]+|#[a-z][a-z_0-9]*|[0-9]+|\S")


def row(*nodes: Node) -> Node:
    return Node(
        "row",
        parts=tuple(
            item for node in nodes for item in (node.parts if node.shape == "row" else [node])
        ),
    )


def number(text: str) -> Node:
    return Node("number", text)


def equals(left: Node, right: Node) -> Node:
    return row(left, _SIGNS["="], right)


@cache
def parse(source: str) -> Node:
    return _row(deque([*_TOKEN.findall(source), ""]), "")


def _row(tokens: deque[str], end: str) -> Node:
    items: list[Node] = []
    while (token := tokens.popleft()) != end:
        if token in ("_", "^"):
            last = items.pop()
            base, below, above = last.parts if last.shape == "script" else (last, EMPTY, EMPTY)
            script = _argument(tokens)
            items.append(
                Node(
                    "script", parts=(base, script, above) if token == "_" else (base, below, script)
                )
            )
        else:
            items.append(_item(token, tokens))
    return Node("row", parts=tuple(items))


def _argument(tokens: deque[str]) -> Node:
    return row(_item(tokens.popleft(), tokens))


def _item(token: str, tokens: deque[str]) -> Node:
    match token:
        case "{":
            return _row(tokens, "}")
        case "(":
            return Node("fence", parts=(_row(tokens, ")"),))
        case r"\frac":
            return Node("fraction", parts=(_argument(tokens), _argument(tokens)))
        case r"\angle":
            return Node("angle", parts=(_argument(tokens),))
        case r"\sqrt" if tokens.popleft() == "[":
            index = _row(tokens, "]")
            return Node("root", parts=(_argument(tokens), index))
    if token in _SIGNS:
        return _SIGNS[token]
    if token.startswith(r"\text"):
        return Node("word", token[6:-1])
    if token.startswith("#"):
        return Node("slot", token[1:])
    if token.isalnum():
        return Node("number" if token.isdigit() else "letter", token)
    raise SyntaxError(f"unknown {token!r} in a formula")


def fill(node: Node, figure: Callable[[str], Node]) -> Node:
    """Put a symbol or a number into each slot, and a dot into each product that needs one."""
    if node.shape == "slot":
        filled = figure(node.text)
        return filled.parts[0] if filled.shape == "row" and len(filled.parts) == 1 else filled
    parts = [fill(part, figure) for part in node.parts]
    if node.shape == "fraction":  # its rule does the work of brackets
        parts = [
            part.parts[0].parts[0] if [p.shape for p in part.parts] == ["fence"] else part
            for part in parts
        ]
    if node.shape != "row":
        return Node(node.shape, node.text, tuple(parts))
    if len(parts) == 1 and node.parts[0].shape == "slot" and parts[0].shape == "fence":
        return parts[0].parts[0]  # alone in its place, a figure needs no brackets
    items = row(*parts).parts
    return row(
        *(_product(items, k) if item == _SIGNS["*"] else item for k, item in enumerate(items))
    )


def _product(items: tuple[Node, ...], k: int) -> Node:
    left, right = items[k - 1], items[k + 1]
    while right.shape == "script":
        right = right.parts[0]
    bare = right.shape == "fence" or (
        right.shape == "letter" and left.shape in ("letter", "number", "fence")
    )
    return EMPTY if bare and left.shape != "fraction" else TIMES

"""A printed formula as a tree.

One tree gives the drawing, the running text, the terminal's line and the spoken form.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

Shape = Literal[
    "letter",  # italic; a name may have several
    "number",  # as it is printed
    "decimal",  # a number with a point, which is to become the book's decimal mark
    "operator",
    "word",  # upright
    "space",  # between two formulas on one line
    "gap",  # within a formula; the text is a space of that width
    "slot",  # `#name`, which `fill` replaces
    "row",  # parts: any number
    "fraction",  # parts: numerator, denominator
    "script",  # parts: base, subscript, superscript. Without a base, they belong to what follows
    "root",  # parts: body, index, which may be empty
    "fence",  # parts: the body. The text has the two brackets, or is empty to have them chosen
    "angle",  # parts: the body
    "accent",  # parts: the body. The text is a combining character
    "lines",  # parts: lines. The text has l, c or r for each column, and is repeated as needed
    "line",  # parts: its cells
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
EQUALS = Node("operator", "=")
COMMA = Node("operator", ",")
PRIME = Node("operator", "′")
TIMES = Node("operator", "·")
PRODUCT = Node("operator", "*")  # `fill` makes it a dot or nothing

# As the base of a script, each of these has its limits.
SUM = Node("operator", "∑")
BIG_PRODUCT = Node("operator", "∏")
INTEGRAL = Node("operator", "∫")
BIG_SIGNS = (SUM, BIG_PRODUCT, INTEGRAL)

NO_BRACKET = "."  # in a fence's text, for a side that stays open
MACRON = "\N{COMBINING MACRON}"
OVERLINE = "\N{COMBINING OVERLINE}"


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
    return row(left, EQUALS, right)


def base_of(node: Node) -> Node:
    """The node without its scripts."""
    while node.shape == "script":
        node = node.parts[0]
    return node

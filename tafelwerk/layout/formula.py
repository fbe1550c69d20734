"""A formula made ready for its book: symbols and figures in its slots, and the decimal mark."""

from collections.abc import Callable
from functools import cache

from tafelwerk.inputs.tex.nodes import (
    COMMA,
    EMPTY,
    PRODUCT,
    TIMES,
    Node,
    Shape,
    base_of,
    number,
    row,
)
from tafelwerk.inputs.tex.reader import read_template


@cache
def parse(source: str) -> Node:
    """The tree of one of our own formulas, with its slots still open."""
    return read_template(source)


def with_decimal_mark(node: Node, mark: str) -> Node:
    """The formula with this mark in the decimals that were typed."""
    if node.shape == "decimal":
        return number(node.text.replace(".", mark))
    return Node(node.shape, node.text, tuple(with_decimal_mark(part, mark) for part in node.parts))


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
    return node.shape == "fence" and COMMA not in node.parts[0].parts


def _drop_brackets(node: Node) -> Node:
    if len(node.parts) != 1 or not _only_groups(node.parts[0]):
        return node
    fence = node.parts[0]
    return fence.parts[0]


def _write_products(node: Node) -> Node:
    items = list(node.parts)
    for index, item in enumerate(node.parts):
        if item == PRODUCT:
            needs_dot = _needs_dot(node.parts[index - 1], node.parts[index + 1])
            items[index] = TIMES if needs_dot else EMPTY
    return row(*items)


def _needs_dot(left: Node, right: Node) -> bool:
    """Whether two factors would be misread side by side, unlike those of 2n or a(b + c)."""
    right = base_of(right)
    if any(factor.shape == "letter" and len(factor.text) > 1 for factor in (base_of(left), right)):
        return True
    if right.text == "⋯":
        return left.shape != "fence"
    if right.shape == "fence":
        return left.shape == "fraction"
    if right.shape == "letter":
        return left.shape not in ("letter", "number", "fence")
    return True

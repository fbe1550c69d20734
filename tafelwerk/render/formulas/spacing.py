"""The spaces and brackets of a formula, whether it is drawn or written. Widths are in thousandths of an em."""

from collections.abc import Sequence

from tafelwerk.layout.formula import SUM, Node

RELATIONS, OPERATIONS = tuple("=≥≠≈<>"), tuple("+−·")
THIN, MEDIUM, THICK = 167, 222, 278


def gap_before(items: Sequence[Node], k: int) -> int:
    """The space between an item of a row and the one before it."""
    left, right = items[k - 1], items[k]

    def is_operation(index: int) -> bool:  # and not the sign of a number
        before = items[index - 1]
        return (
            items[index].text in OPERATIONS
            and index > 0
            and (before.shape != "operator" or before.text == "′")
        )

    if left.text in RELATIONS or right.text in RELATIONS:
        return THICK
    if is_operation(k - 1) or is_operation(k):
        return THIN if "·" in (left.text, right.text) else MEDIUM
    if (
        SUM in (left, right, *left.parts[:1])
        or left.text in (",", ";")
        or "⋯" in (left.text, right.text)
    ):
        return THIN
    return THIN if left.shape == "word" and right.shape != "fence" else 0


def brackets(fence: Node) -> str:
    return "[]" if fence.parts[0].has("fence") else "()"

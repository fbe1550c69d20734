"""The spaces and brackets of a formula, drawn or written. Widths are in thousandths of an em."""

from collections.abc import Sequence

from tafelwerk.layout.formula import BRACES, SUM, Node

RELATIONS = tuple("=≥≠≈<>")
OPERATIONS = tuple("+−·×")

THIN = 167
MEDIUM = 222
THICK = 278


def gap_before(items: Sequence[Node], index: int) -> int:
    """The space between an item of a row and the one before it, by TeX's rules."""
    if index == 0:
        return 0
    left = items[index - 1]
    right = items[index]
    texts = (left.text, right.text)
    if left.text in RELATIONS or right.text in RELATIONS:
        return THICK
    if _is_operation(items, index - 1) or _is_operation(items, index):
        return THIN if "·" in texts else MEDIUM
    beside_sum = SUM in (left, right, *left.parts[:1])
    in_list = left.text in (",", ";") or "⋯" in texts
    after_function = left.shape == "word" and right.shape != "fence"
    if beside_sum or in_list or after_function:
        return THIN
    return 0


def _is_operation(items: Sequence[Node], index: int) -> bool:
    """Whether the item stands between two operands, unlike the sign of a number."""
    if index == 0 or items[index].text not in OPERATIONS:
        return False
    before = items[index - 1]
    return before.shape != "operator" or before.text == "′"


def brackets(fence: Node) -> tuple[str, str]:
    """The opening and the closing bracket: square ones around round ones."""
    if fence.text == BRACES:
        return "{", "}"
    if fence.parts[0].has("fence"):
        return "[", "]"
    return "(", ")"

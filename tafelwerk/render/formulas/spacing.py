"""The spaces and brackets of a formula, drawn or written. Widths are in thousandths of an em."""

from collections.abc import Sequence

from tafelwerk.inputs.tex import vocabulary
from tafelwerk.inputs.tex.nodes import BIG_SIGNS, EMPTY, NO_BRACKET, Node, base_of

RELATIONS = tuple("=≥≠≈<>≤≪≫≡∼≃∝∈∉⊂→←⇒⇔∣")
OPERATIONS = tuple("+−·×÷±∓∗∘∪∩:")
_AFTER_AN_OPERAND = tuple("′!|")

THIN = 167
MEDIUM = 222
THICK = 278
GAPS = {
    vocabulary.THIN_GAP: THIN,
    vocabulary.MEDIUM_GAP: MEDIUM,
    vocabulary.THICK_GAP: THICK,
    vocabulary.WORD_GAP: 333,
}


def gap_before(items: Sequence[Node], index: int) -> int:
    """The space between an item of a row and the one before it, by TeX's rules."""
    if index == 0:
        return 0
    left = items[index - 1]
    right = items[index]
    texts = (left.text, right.text)
    if texts == (":", "="):
        return 0
    if left.text in RELATIONS or right.text in RELATIONS:
        return THICK
    if _is_operation(items, index - 1) or _is_operation(items, index):
        return THIN if "·" in texts else MEDIUM
    if "gap" in (left.shape, right.shape) or left.text.endswith(" "):
        return 0
    beside_big_sign = base_of(left) in BIG_SIGNS or right in BIG_SIGNS
    in_list = left.text in (",", ";") or "⋯" in texts
    after_word = left.shape == "word" or is_function(left)
    after_function = after_word and right.shape != "fence" and right.text not in (",", ";", ".")
    before_function = is_function(right) and base_of(left).shape in ("letter", "number", "accent")
    if beside_big_sign or in_list or after_function or before_function:
        return THIN
    return THIN if _are_names(left, right) or _is_prescript(left, right) else 0


def is_function(item: Node) -> bool:
    """Whether the item is a word like ln, with any scripts."""
    base = base_of(item)
    return base.shape == "word" and base.text in vocabulary.FUNCTIONS


def _are_names(left: Node, right: Node) -> bool:
    """Whether two letters would run together, as one of them is a name of several."""
    pair = (base_of(left), base_of(right))
    return all(item.shape == "letter" for item in pair) and any(len(item.text) > 1 for item in pair)


def _is_prescript(left: Node, right: Node) -> bool:
    """Whether the right item is a script that would seem to belong to the left one."""
    return right.shape == "script" and right.parts[0] == EMPTY and left.shape != "operator"


def _is_operation(items: Sequence[Node], index: int) -> bool:
    """Whether the item stands between two operands, unlike the sign of a number."""
    if items[index].text not in OPERATIONS:
        return False
    earlier = (item for item in reversed(items[:index]) if item.shape != "gap")
    before = next(earlier, None)
    return before is not None and (before.shape != "operator" or before.text in _AFTER_AN_OPERAND)


def brackets(fence: Node) -> tuple[str, str]:
    """The opening and the closing bracket: the fence's own, or square ones around round ones."""
    if fence.text:
        opening, closing = fence.text[0], fence.text[1]
        return opening.replace(NO_BRACKET, ""), closing.replace(NO_BRACKET, "")
    if fence.parts[0].has("fence"):
        return "[", "]"
    return "(", ")"


def is_upright(letter: str) -> bool:
    """Whether the letter is a Greek capital, which custom does not slant."""
    return "Α" <= letter <= "Ω"

"""A formula as one line of plain text, which has one reading."""

import re
import unicodedata
from collections.abc import Sequence

from tafelwerk.inputs.tex.nodes import BIG_SIGNS, EMPTY, TIMES, Node, base_of, row
from tafelwerk.render.formulas.spacing import RELATIONS, brackets, gap_before, is_function

_SIGNED_OR_SPACED = re.compile(r"^[-−+]|[%/ \N{NO-BREAK SPACE}]")
_ENDS_OF_A_TERM = ("+", "−", "±", "∓")


def plain(node: Node) -> str:  # noqa: C901, PLR0911 (a case for each shape)
    """The formula for a terminal, with the signs of a keyboard."""
    match node.shape:
        case "row":
            return _plain_row(node.parts)
        case "fraction":
            numerator, denominator = node.parts
            return f"{_operand(numerator)} / {_denominator(denominator)}"
        case "script":
            return _plain_script(*node.parts)
        case "root":
            return _plain_root(*node.parts)
        case "fence":
            opening, closing = brackets(node)
            return opening + plain(node.parts[0]) + closing
        case "angle":
            return plain(node.parts[0])
        case "accent":
            marked = "".join(character + node.text for character in plain(node.parts[0]))
            return unicodedata.normalize("NFC", marked)
        case "lines":
            return _plain_lines(node.parts)
        case "line":
            return " ".join(filter(None, map(plain, node.parts)))
        case "space":
            return "; "
        case "gap":
            return " "
    return node.text.replace("−", "-")


def is_single(node: Node) -> bool:
    """Whether the node is one item, and no fraction."""
    items = row(node).parts
    return len(items) == 1 and items[0].shape != "fraction"


def is_factor(item: Node) -> bool:
    """Whether the item has a value, so that it multiplies one that stands beside it."""
    if item.shape in ("operator", "word", "space", "gap", "angle"):
        return False
    return base_of(item) not in BIG_SIGNS and not is_function(item)


def _operand(node: Node) -> str:
    return plain(node) if is_single(node) else f"({plain(node)})"


def _denominator(node: Node) -> str:
    has_stroke = any(item.shape == "number" and "/" in item.text for item in row(node).parts)
    return f"({plain(node)})" if has_stroke else _operand(node)


def _is_closed(node: Node) -> bool:
    """Whether a power can stand at the node, or the node be one, without brackets."""
    if not is_single(node):
        return False
    (item,) = row(node).parts
    if item.shape == "number":
        return not _SIGNED_OR_SPACED.search(item.text)
    if item.shape == "script":
        return not row(item.parts[2]).parts
    return item.shape != "root"


def _base(node: Node) -> str:
    return plain(node) if node == EMPTY or _is_closed(node) else f"({plain(node)})"


def _plain_lines(lines: Sequence[Node]) -> str:
    """A line that begins with an empty cell goes on from the one before it."""
    text = plain(lines[0])
    for line in lines[1:]:
        text += (" " if line.parts[0] == EMPTY else "; ") + plain(line)
    return text


def _plain_root(radicand: Node, index: Node) -> str:
    if index == EMPTY:
        return f"sqrt({plain(radicand)})"
    return f"{_base(radicand)}^(1/{_operand(index)})"


def _plain_row(items: Sequence[Node]) -> str:
    items = _bracket_sums(items)
    text = ""
    for index, item in enumerate(items):
        written = plain(item)
        if item.shape == "fraction" and _would_join_fraction(items, index):
            written = f"({written})"
        if index and items[index - 1].shape == "angle":  # the rate, after the term
            text += ", "
        elif gap_before(items, index) or _would_run_on(items, index, text, written):
            text += " "
        text += written
    return text


def _bracket_sums(items: Sequence[Node]) -> Sequence[Node]:
    """The items, with brackets around a sum or product that another term follows."""
    start = None
    for index, item in enumerate(items):
        if item.text in RELATIONS or item.shape == "space":
            start = None
        elif start is None and item.parts and base_of(item) in BIG_SIGNS:
            start = index
        elif start is not None and item.text in _ENDS_OF_A_TERM and is_factor(items[index - 1]):
            fence = Node("fence", "()", (row(*items[start:index]),))
            return [*items[:start], fence, *_bracket_sums(items[index:])]
    return items


def _would_join_fraction(items: Sequence[Node], index: int) -> bool:
    """Whether a neighbour would read as a part of the fraction, as the x in K / nx."""
    before = items[index - 1] if index else EMPTY
    if before.shape in ("number", "decimal") or before.text in ("/", "÷") or is_function(before):
        return True
    after = next((item for item in items[index + 1 :] if item.shape != "gap"), None)
    if after is None:
        return False
    begins_a_factor = is_factor(after) or is_function(after) or base_of(after) in BIG_SIGNS
    return begins_a_factor or after.text in (TIMES.text, "/", "÷", "!")


def _would_run_on(items: Sequence[Node], index: int, before: str, written: str) -> bool:
    """Whether the item would read as more of the one before it, as the r in q^nr."""
    if not (before[-1:].isalnum() and written[:1].isalnum()):
        return False
    are_digits = before[-1].isdigit() and written[0].isdigit()
    is_named = written.startswith("sqrt(") or base_of(items[index]).shape == "word"
    return are_digits or is_named or items[index - 1].shape == "script"


def _plain_script(base: Node, below: Node, above: Node) -> str:
    text = _base(base)
    for sign, script in (("_", below), ("^", above)):
        if script != EMPTY:
            before, after = script_marks(sign, script)
            text += before + plain(script) + after
    return text


def script_marks(sign: str, script: Node) -> tuple[str, str]:
    """What plain text puts before and after a subscript (`_`) or a superscript (`^`)."""
    if _is_closed(script) and not script.has("script"):
        return sign, ""
    return f"{sign}(", ")"

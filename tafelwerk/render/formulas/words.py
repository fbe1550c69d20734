"""A formula as one line of plain text, and as it is read aloud."""

import re
from collections.abc import Mapping, Sequence

from tafelwerk import assets
from tafelwerk.layout.formula import EMPTY, SUM, TIMES, Node
from tafelwerk.layout.style.numbers import THIN_SPACE
from tafelwerk.render.formulas.spacing import brackets, gap_before


def plain(node: Node) -> str:
    """The formula for a terminal, with the signs of a keyboard."""
    match node.shape:
        case "row":
            return _plain_row(node.parts)
        case "fraction":
            numerator, denominator = node.parts
            return f"{_operand(numerator)} / {_operand(denominator)}"
        case "script":
            return _plain_script(*node.parts)
        case "root":
            radicand, index = node.parts
            return f"{_operand(radicand)}^(1/{_operand(index)})"
        case "fence":
            opening, closing = brackets(node)
            return opening + plain(node.parts[0]) + closing
        case "angle":
            return plain(node.parts[0])
        case "space":
            return "; "
    return node.text.replace("−", "-")


def _is_single(node: Node) -> bool:
    return len(node.parts) == 1 and node.parts[0].shape != "fraction"


def _operand(node: Node) -> str:
    return plain(node) if _is_single(node) else f"({plain(node)})"


def _plain_row(items: Sequence[Node]) -> str:
    text = ""
    for index, item in enumerate(items):
        if index and items[index - 1].shape == "angle":  # the rate, after the term
            text += ", "
        elif gap_before(items, index) or _would_join_script(items, index):
            text += " "
        if item.shape == "fraction" and _would_join_fraction(items, index):
            text += f"({plain(item)})"
        else:
            text += plain(item)
    return text


def _would_join_fraction(items: Sequence[Node], index: int) -> bool:
    """Whether a neighbour would read as a part of the fraction, as the x in K / nx."""
    before = items[index - 1] if index else EMPTY
    if before.shape == "number" or before.text == "/":
        return True
    if index + 1 == len(items):
        return False
    after = items[index + 1]
    return _is_factor(after) or after.text in (TIMES.text, "/", "ln")


def _would_join_script(items: Sequence[Node], index: int) -> bool:
    """Whether the item would read as more of the script before it, as the r in q^nr."""
    if index == 0 or items[index - 1].shape != "script":
        return False
    return plain(items[index - 1])[-1].isalnum() and plain(items[index])[:1].isalnum()


def _plain_script(base: Node, below: Node, above: Node) -> str:
    text = plain(base)
    for sign, script in (("_", below), ("^", above)):
        if script.parts:
            before, after = script_marks(sign, script)
            text += before + plain(script) + after
    return text


def script_marks(sign: str, script: Node) -> tuple[str, str]:
    """What plain text puts before and after a subscript (`_`) or a superscript (`^`)."""
    if _is_single(script) and not script.has("script"):
        return sign, ""
    return f"{sign}(", ")"


def spoken(node: Node, language: str) -> str:
    """The formula in words, for a screen reader."""
    text = _speak(node, assets.data(assets.LANGUAGES, language)["spoken"])
    # Phrases that end together would each leave their pause.
    text = re.sub(r"(, *)+,", ",", text)
    return re.sub(r" +", " ", text).strip(" ,")


def _speak(node: Node, phrases: Mapping[str, str]) -> str:
    parts = [_speak(part, phrases) for part in node.parts]
    match node.shape:
        case "row":
            return _speak_row(node.parts, parts, phrases)
        case "fraction":
            is_small = all(map(_is_single, node.parts))
            return phrases["small_fraction" if is_small else "fraction"].format(*parts)
        case "script" if node.parts[0] == SUM:
            return phrases["sum"].format(*parts[1:])
        case "script":
            return _speak_script(parts, phrases)
        case "root" | "fence" | "angle":
            return phrases[node.shape].format(*parts)
        case "space":
            return ";"
        case "number":
            return phrases.get(node.text, node.text.replace(THIN_SPACE, ""))
    return phrases.get(node.text, node.text)


def _speak_row(items: Sequence[Node], parts: Sequence[str], phrases: Mapping[str, str]) -> str:
    words = []
    for index, part in enumerate(parts):
        # A product that is written without a sign is spoken with one.
        if index > 0 and _is_factor(items[index - 1]) and _is_factor(items[index]):
            words.append(phrases[TIMES.text])
        words.append(part.strip())
    return " ".join(words)


def _speak_script(parts: Sequence[str], phrases: Mapping[str, str]) -> str:
    words, below, above = parts
    if below:
        words = phrases["index"].format(words, below)
    if above:
        words = phrases["power"].format(words, above)
    return words


def _is_factor(item: Node) -> bool:
    return item.shape not in ("operator", "word", "space", "angle") and SUM not in item.parts

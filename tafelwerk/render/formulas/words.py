"""A formula as one line of plain text, and as it is read aloud."""

import re

from tafelwerk import assets
from tafelwerk.layout.formula import SUM, Node
from tafelwerk.render.formulas.spacing import brackets, gap_before


def _is_single(node: Node) -> bool:
    return len(node.parts) == 1 and node.parts[0].shape != "fraction"


def plain(node: Node) -> str:
    """For a terminal, with the signs of a keyboard."""

    def bound(part: Node) -> str:
        return plain(part) if _is_single(part) else f"({plain(part)})"

    parts = node.parts
    match node.shape:
        case "row":
            texts = (_in_row(parts, k) for k in range(len(parts)))
            return "".join(
                " " * bool(k and gap_before(parts, k)) + text for k, text in enumerate(texts)
            )
        case "fraction":
            return f"{bound(parts[0])} / {bound(parts[1])}"
        case "script":
            base, below, above = parts
            return (
                plain(base)
                + "_" * bool(below.parts)
                + _index(below)
                + (f"^{bound(above)}" if above.parts else "")
            )
        case "root":
            return f"{bound(parts[0])}^(1/{bound(parts[1])})"
        case "fence":
            return plain(parts[0]).join(brackets(node))
        case "space":
            return "; "
    return plain(parts[0]) if parts else node.text.replace("−", "-")


def _index(node: Node) -> str:
    return plain(node) if len(node.parts) < 2 else f"({plain(node)})"


def _in_row(items: tuple[Node, ...], k: int) -> str:
    """A fraction that is a factor gets brackets, so that nobody takes the next factor into its divisor."""
    factor = items[k].shape == "fraction" and items[k + 1 :] and items[k + 1].text == "·"
    return f"({plain(items[k])})" if factor else plain(items[k])


def spoken(node: Node, language: str) -> str:
    text = _spoken(node, assets.data(assets.LANGUAGES, language)["spoken"])
    return re.sub(r" +", " ", re.sub(r"(, *)+,", ",", text)).strip(" ,")


def _spoken(node: Node, phrases: dict[str, str]) -> str:
    parts = [_spoken(part, phrases) for part in node.parts]
    match node.shape:
        case "row":
            joints = (phrases["·"] if _multiplied(node.parts, k) else "" for k in range(len(parts)))
            return " ".join(
                f"{joint} {part}".strip() for joint, part in zip(joints, parts, strict=True)
            )
        case "fraction":
            return phrases[
                "small_fraction" if all(map(_is_single, node.parts)) else "fraction"
            ].format(*parts)
        case "script" if node.parts[0] == SUM:
            return phrases["sum"].format(*parts[1:])
        case "script":
            base = phrases["index"].format(*parts) if parts[1] else parts[0]
            return phrases["power"].format(base, parts[2]) if parts[2] else base
        case "root" | "fence" | "angle":
            return phrases[node.shape].format(*parts)
        case "space":
            return ";"
        case "number":
            return phrases.get(node.text, node.text.replace("\u202f", ""))
    return phrases.get(node.text, node.text)


def _multiplied(items: tuple[Node, ...], k: int) -> bool:
    """Whether the item is a factor written without a sign."""
    pair = (items[k - 1], items[k])
    return k > 0 and all(
        n.shape not in ("operator", "word", "space") and SUM not in n.parts for n in pair
    )

"""A formula as it is read aloud."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from tafelwerk import assets
from tafelwerk.inputs.tex.nodes import BIG_SIGNS, EMPTY, TIMES, Node, base_of
from tafelwerk.layout.style.numbers import THIN_SPACE
from tafelwerk.render.formulas.words import is_factor, is_single

_UNITS = tuple("%‰°€£¥$")


def spoken(node: Node, language: str) -> str:
    """The formula in words, for a screen reader."""
    words = assets.data(assets.LANGUAGES, language)
    text = _Speaker(words["spoken"], words["spoken_signs"]).speak(node)
    # Phrases that end together would each leave their pause.
    text = re.sub(r"(, *)+,", ",", text)
    return re.sub(r" +", " ", text).strip(" ,")


@dataclass(frozen=True)
class _Speaker:
    """Has one language's `phrases` for the shapes, and its words for the `signs`."""

    phrases: Mapping[str, str]
    signs: Mapping[str, str]

    def speak(self, node: Node) -> str:  # noqa: C901, PLR0911 (a case for each shape)
        parts = [self.speak(part) for part in node.parts]
        match node.shape:
            case "row":
                return self._row(node.parts, parts)
            case "fraction":
                is_small = all(map(is_single, node.parts))
                return self.phrases["small_fraction" if is_small else "fraction"].format(*parts)
            case "script":
                return self._script(node.parts[0], *parts)
            case "root" if node.parts[1] == EMPTY:
                return self.phrases["square_root"].format(*parts)
            case "fence":
                return self.phrases.get(node.text, self.phrases["fence"]).format(*parts)
            case "root" | "angle":
                return self.phrases[node.shape].format(*parts)
            case "accent":
                return self.phrases[unicodedata.name(node.text)].format(*parts)
            case "lines":
                return "; ".join(parts)
            case "line" | "gap":
                return " ".join(parts)
            case "space":
                return ";"
            case "number":
                return self.signs.get(node.text, node.text.replace(THIN_SPACE, ""))
            case "letter":
                return node.text
        return self.signs.get(node.text, node.text)

    def _row(self, items: Sequence[Node], parts: Sequence[str]) -> str:
        words = []
        before = None
        for item, part in zip(items, parts, strict=True):
            if item.shape == "gap":
                continue
            if before is not None and _is_product(before, item):
                words.append(self.signs[TIMES.text])
            words.append(part.strip())
            before = item
        return " ".join(words)

    def _script(self, base: Node, words: str, below: str, above: str) -> str:
        if base in BIG_SIGNS or base == Node("word", "lim"):
            phrase = base.text if above else f"{base.text} over"
            return self.phrases.get(phrase, self.phrases[f"{base.text} over"]).format(below, above)
        if base == EMPTY:
            return self.phrases["prescript"].format(f"{below} {above}")
        if below:
            words = self.phrases["index"].format(words, below)
        if above:
            words = self.phrases["power"].format(words, above)
        return words


def _is_product(left: Node, right: Node) -> bool:
    """Whether two items are multiplied without a sign, which is then spoken."""
    is_prescript = left.shape == "script" and base_of(left) == EMPTY
    has_unit = left.text in _UNITS or right.text in _UNITS
    return is_factor(left) and is_factor(right) and not is_prescript and not has_unit

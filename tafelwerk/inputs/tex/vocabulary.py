"""The commands and characters of TeX that stand for one sign each."""

import re
import unicodedata

from tafelwerk.inputs.tex import nodes
from tafelwerk.inputs.tex.nodes import EMPTY, Node


def _commands(pairs: str) -> dict[str, str]:
    """The characters by their commands, from words that alternate: `le ≤ ge ≥`."""
    words = pairs.split()
    return {"\\" + name: sign for name, sign in zip(words[::2], words[1::2], strict=True)}


_LETTERS = _commands("""
    alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι
    kappa κ lambda λ mu μ nu ν xi ξ omicron ο pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ
    upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ
    Upsilon Υ Phi Φ Psi Ψ Omega Ω ell ℓ partial ∂
""")
_OPERATORS = _commands("""
    cdot · times × div ÷ pm ± mp ∓ ast ∗ circ ∘ cup ∪ cap ∩ colon : prime ′ mid ∣
    le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ lt < gt > ll ≪ gg ≫ ne ≠ neq ≠ approx ≈ equiv ≡
    sim ∼ simeq ≃ propto ∝ in ∈ notin ∉ subset ⊂ to → rightarrow → leftarrow ← Rightarrow ⇒
    implies ⇒ Leftrightarrow ⇔ iff ⇔ sum ∑ prod ∏ int ∫ forall ∀ exists ∃
""")
_WORDS = _commands("cdots ⋯ ldots … dots …")
_UNITS = _commands("% % $ $ # # & & _ _ euro € pounds £ permil ‰ infty ∞")
FUNCTIONS = ("ln", "log", "lg", "exp", "min", "max", "lim", "sup", "inf", "sin", "cos", "tan", "Pr")

THIN_GAP = "\N{THIN SPACE}"
MEDIUM_GAP = "\N{MEDIUM MATHEMATICAL SPACE}"
THICK_GAP = "\N{FOUR-PER-EM SPACE}"
WORD_GAP = " "

# TeX's hints at sizes and styles, which the setter finds by itself.
_HINTS = ("!", "displaystyle", "textstyle", "limits", "nolimits", "nonumber", "notag")
_SIZES = [size + side for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r")]

SIGNS: dict[str, Node] = {
    **{command: Node("letter", letter) for command, letter in _LETTERS.items()},
    **{command: Node("operator", sign) for command, sign in _OPERATORS.items()},
    **{command: Node("word", word) for command, word in _WORDS.items()},
    **{command: Node("number", unit) for command, unit in _UNITS.items()},
    **{sign: Node("operator", sign) for sign in (*_OPERATORS.values(), *"+−=/,;!.?")},
    **{word: Node("word", word) for word in _WORDS.values()},
    **{unit: Node("number", unit) for unit in "%€£¥‰°∞"},
    **{"\\" + name: Node("word", name) for name in FUNCTIONS},
    **{"\\" + name: EMPTY for name in (*_HINTS, *_SIZES)},
    "∂": Node("letter", "∂"),
    "...": Node("word", "…"),
    "-": Node("operator", "−"),
    "–": Node("operator", "−"),
    "*": Node("operator", "∗"),
    "⋅": nodes.TIMES,
    "'": nodes.PRIME,
    "’": nodes.PRIME,
    r"\quad": Node("space"),
    r"\qquad": Node("space"),
    r"\,": Node("gap", THIN_GAP),
    r"\:": Node("gap", MEDIUM_GAP),
    r"\;": Node("gap", THICK_GAP),
    "\\ ": Node("gap", WORD_GAP),
    "~": Node("gap", WORD_GAP),
}

ACCENTS = {
    r"\bar": nodes.MACRON,
    r"\overline": nodes.OVERLINE,
    r"\dot": "\N{COMBINING DOT ABOVE}",
    r"\ddot": "\N{COMBINING DIAERESIS}",
    r"\hat": "\N{COMBINING CIRCUMFLEX ACCENT}",
    r"\widehat": "\N{COMBINING CIRCUMFLEX ACCENT}",
    r"\tilde": "\N{COMBINING TILDE}",
    r"\widetilde": "\N{COMBINING TILDE}",
    r"\mathring": "\N{COMBINING RING ABOVE}",
    r"\vec": "\N{COMBINING RIGHT ARROW ABOVE}",
}

OPENING = {"(": "(", "[": "[", r"\{": "{", **_commands("lfloor ⌊ lceil ⌈ langle ⟨ lvert |")}
CLOSING = {")": ")", "]": "]", r"\}": "}", **_commands("rfloor ⌋ rceil ⌉ rangle ⟩ rvert |")}
BARS = {"|": "|", r"\vert": "|", r"\|": "‖"}
PARTNERS = dict(zip(OPENING, CLOSING, strict=True))

# The alphabets of Unicode by their commands. A few letters have an older place, and other names.
_ALPHABETS = {
    r"\mathbf": ("MATHEMATICAL BOLD",),
    r"\mathbb": ("MATHEMATICAL DOUBLE-STRUCK", "DOUBLE-STRUCK"),
}
ALPHABETS = tuple(_ALPHABETS)

# What the fonts of every look have.
_WRITABLE = re.compile(r"[ -~¡-¬®-ſΑ-ΡΣ-ώϑϕϖϱϵЀ-џ–—‘-„…‰€ℓ]")


def is_writable(character: str) -> bool:
    """Whether every look can set the character in a formula."""
    return _WRITABLE.fullmatch(character) is not None


def in_alphabet(command: str, character: str) -> str | None:
    """A Latin letter or a digit in one of the `ALPHABETS`, if that has it."""
    if not (character.isascii() and character.isalnum()):
        return None
    name = unicodedata.name(character).replace("LATIN ", "").replace("LETTER ", "")
    for alphabet in _ALPHABETS[command]:
        try:
            return unicodedata.lookup(f"{alphabet} {name}")
        except KeyError:
            continue
    return None

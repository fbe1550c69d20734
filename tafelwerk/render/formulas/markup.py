"""Formulas in HTML: simple ones as text that can be searched and broken, the others as pictures."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise

from markupsafe import Markup, escape

from tafelwerk.inputs.tex.nodes import BIG_SIGNS, EMPTY, Node, row
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.look import Look
from tafelwerk.layout.style.metrics import EM, text_face
from tafelwerk.layout.style.numbers import NO_BREAK_SPACE, THIN_SPACE
from tafelwerk.layout.tables.table import ITALIC_LETTERS, italic, upright
from tafelwerk.render.formulas.boxes import Box
from tafelwerk.render.formulas.glyphs import load_font
from tafelwerk.render.formulas.setter import Setter
from tafelwerk.render.formulas.spacing import (
    GAPS,
    OPERATIONS,
    RELATIONS,
    brackets,
    gap_before,
    is_upright,
)
from tafelwerk.render.formulas.speech import spoken
from tafelwerk.render.formulas.svg import svg_url
from tafelwerk.render.formulas.words import plain, script_marks
from tafelwerk.render.pdf.blocks import TextRun, TypeBlocks
from tafelwerk.render.pdf.internals import COPY_AFTER, COPY_BEFORE
from tafelwerk.render.units import FULL_SIZE, ems

_IMAGE = Markup('<img class="math" src="{}" alt="{}" style="width:{};vertical-align:{}">')
_UNBROKEN = Markup('<span class="value">{}</span>')
_WIDEST = Fraction(7, 10)  # a formula wider than this share of the line may be broken
_BREAK_BEFORE = (RELATIONS, OPERATIONS)  # the better places first
_WIDEST_SPACE = Fraction(11, 10)  # in running text, by the gap that a drawn formula has
_SCRIPT_SIZE = 72  # in percent, as in styles/base.css
_MARGIN = 30  # above and below a picture, in thousandths of an em

_EM_SPACE = "\N{EM SPACE}"
_HAVE_AN_ITALIC = frozenset(upright(ITALIC_LETTERS))


@dataclass
class Formulas:
    """The formulas of one document. Pictures become `blocks` for a PDF, and otherwise SVG."""

    context: Context
    blocks: TypeBlocks | None
    _pictures: dict[tuple[Node, bool], Markup] = field(default_factory=dict)

    def inline(self, formula: Node | str) -> Markup:
        """A formula within a line of text."""
        node = self._node(formula)
        if _is_simple(node):
            text = _RunningText(self.context.look, for_pdf=self.blocks is not None).write(node)
            has_stroke = any(part.text == "/" for part in row(node).parts)
            # A line may break after a stroke, or before the minus of an exponent, but should not.
            return _UNBROKEN.format(text) if has_stroke or "<sup>−" in text else text
        return self._as_pictures(node, display=False)

    def display(self, formula: Node | str) -> Markup:
        """A formula on a line of its own."""
        return self._as_pictures(self._node(formula), display=True)

    def pieces(self, formula: Node | str, display: bool) -> list[Node]:
        """The formula whole or, where it is long, in the pieces between which a line may break."""
        items = row(self._node(formula)).parts
        setter = Setter(self.context.look, display)
        return [piece for piece, _ in self._pieces(items, setter, _BREAK_BEFORE)] if items else []

    def _node(self, formula: Node | str) -> Node:
        return self.context.formula(formula) if isinstance(formula, str) else formula

    def _as_pictures(self, node: Node, display: bool) -> Markup:
        if (node, display) not in self._pictures:
            setter = Setter(self.context.look, display)
            pieces = self._pieces(row(node).parts, setter, _BREAK_BEFORE)
            images = (self._image(piece, box) for piece, box in pieces)
            self._pictures[node, display] = Markup().join(images)
        return self._pictures[node, display]

    def _pieces(
        self, items: Sequence[Node], setter: Setter, break_before: Sequence[Sequence[str]]
    ) -> Iterator[tuple[Node, Box]]:
        """The formula whole or, where it is too long, in parts that each begin with a sign."""
        node = Node("row", parts=tuple(items))
        box = setter.box(node)
        box = replace(box, width=max(box.width, 1))
        page = self.context.page
        fits = box.width * page.text_size <= EM * page.width * _WIDEST
        if fits or not break_before:
            yield node, replace(box, height=box.height + _MARGIN, depth=box.depth + _MARGIN)
            return
        for piece in _split_before(break_before[0], items):
            yield from self._pieces(piece, setter, break_before[1:])

    def _image(self, node: Node, box: Box) -> Markup:
        address = _add_block(self.blocks, box, plain(node)) if self.blocks else svg_url(box)
        words = spoken(row(*node.parts), self.context.language)
        return _IMAGE.format(address, words, ems(box.width), ems(-box.depth))


def _split_before(signs: Sequence[str], items: Sequence[Node]) -> Iterator[list[Node]]:
    """Each later piece begins with an empty item, so that its sign is spaced as within a row."""
    first = 1 if items[0] == EMPTY else 0
    cuts = [index for index in range(first + 1, len(items)) if items[index].text in signs]
    for start, stop in pairwise([0, *cuts, len(items)]):
        piece = list(items[start:stop])
        yield [EMPTY, *piece] if start else piece


def _add_block(blocks: TypeBlocks, box: Box, copied_as: str) -> str:
    runs = []
    shapes = []
    for x, above_baseline, size, glyph in box.ink:
        y = above_baseline + box.depth
        if glyph.font:
            run = TextRun(
                x=x,
                y=y,
                size=size,
                font=glyph.font,
                text=glyph.character,
                width=glyph.advance,
                glyph=glyph.number,
            )
            runs.append(run)
        else:
            corners = (step.end for step in glyph.outline)
            shapes.append([(x + right, y + up) for right, up in corners])
    return blocks.add(box.width, box.height + box.depth, runs, shapes, copied_as)


def _is_simple(node: Node) -> bool:
    """Whether nothing in the formula stands above anything else."""
    if node.has("fraction", "root", "angle", "accent", "lines"):
        return False
    if any(part in BIG_SIGNS for part in node.walk()):
        return False
    scripts = (part.parts for part in node.walk() if part.shape == "script")
    return not any(below.parts and above.parts for _, below, above in scripts)


@dataclass(frozen=True)
class _RunningText:
    """Writes simple formulas as HTML. `for_pdf` marks their scripts, to be copied as ^ and _."""

    look: Look
    for_pdf: bool
    in_script: bool = False

    def write(self, node: Node) -> Markup:
        match node.shape:
            case "row":
                return self._row(node.parts)
            case "script":
                base, below, above = node.parts
                if below.parts:
                    return self.write(base) + self._script("sub", "_", below, self._lean(base))
                return self.write(base) + self._script("sup", "^", above)
            case "fence":
                opening, closing = brackets(node)
                return Markup("{}{}{}").format(opening, self.write(node.parts[0]), closing)
            case "letter":
                return self._letters(node.text)
            case "space":
                return Markup(_EM_SPACE)
            case "gap":
                return Markup(_space(GAPS[node.text], self.look))
        return escape(node.text)

    def _letters(self, text: str) -> Markup:
        if all(map(is_upright, text)):
            return escape(text)
        if self.for_pdf and _HAVE_AN_ITALIC.issuperset(text):
            return escape("".join(map(italic, text)))
        return mark_variable(text, self.look)

    def _lean(self, base: Node) -> int:
        """The italic correction after a letter, which its subscript takes back."""
        is_italic = base.shape == "letter" and not is_upright(base.text[-1])
        return _overhang(base.text[-1], self.look) if is_italic else 0

    def _row(self, items: Sequence[Node]) -> Markup:
        text = Markup()
        for index, item in enumerate(items):
            if not self.in_script:
                text += _space(gap_before(items, index), self.look)
            text += self.write(item)
        return text

    def _script(self, tag: str, sign: str, script: Node, tuck: int = 0) -> Markup:
        attributes = Markup()
        if self.for_pdf:
            before, after = script_marks(sign, script)
            attributes = Markup(' {}="{}" {}="{}"').format(COPY_BEFORE, before, COPY_AFTER, after)
        if tuck:
            margin = ems(-tuck * FULL_SIZE // _SCRIPT_SIZE)
            attributes += Markup(' style="margin-left:{}"').format(margin)
        text = replace(self, in_script=True).write(script)
        return Markup("<{0}{1}>{2}</{0}>").format(tag, attributes, text)


def mark_variable(letters: str, look: Look) -> Markup:
    """The element of a variable, with its italic correction."""
    if overhang := _overhang(letters[-1], look):
        return Markup('<var style="margin-right:{}">{}</var>').format(ems(overhang), letters)
    return Markup("<var>{}</var>").format(letters)


def _overhang(letter: str, look: Look) -> int:
    font = load_font(look.text.italic)
    return font[letter].overhang if letter in font else 0


def _space(gap: int, look: Look) -> str:
    """The space of the text face that stands for a gap: a thin one, if a word's is too wide."""
    if not gap:
        return ""
    is_too_wide = text_face(look).width(NO_BREAK_SPACE) > gap * _WIDEST_SPACE
    return THIN_SPACE if is_too_wide else NO_BREAK_SPACE

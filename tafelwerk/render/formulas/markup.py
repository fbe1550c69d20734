"""Formulas in HTML: simple ones as text that can be searched and broken, the others as pictures."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from markupsafe import Markup, escape

from tafelwerk.layout.formula import EMPTY, SUM, Node, row
from tafelwerk.layout.style.context import Context
from tafelwerk.render.formulas.boxes import Box, Setter
from tafelwerk.render.formulas.spacing import OPERATIONS, RELATIONS, THIN, brackets, gap_before
from tafelwerk.render.formulas.svg import svg_url
from tafelwerk.render.formulas.words import spoken
from tafelwerk.render.pdf.blocks import TextRun, TypeBlocks
from tafelwerk.render.units import ems

_IMAGE = Markup('<img class="math" src="{}" alt="{}" style="width:{};vertical-align:{}">')
# A formula wider than this share of the line may be broken.
_WIDEST = Fraction(7, 10)
_MARGIN = 30


@dataclass
class Formulas:
    """For a PDF they become `blocks`; without those, SVG images."""

    context: Context
    blocks: TypeBlocks | None
    _images: dict[tuple[Node, bool], Markup] = field(default_factory=dict)

    def inline(self, formula: Node | str) -> Markup:
        node = self.context.formula(formula) if isinstance(formula, str) else formula
        return _as_text(node) if _is_simple(node) else self._drawn(node, False)

    def display(self, formula: Node | str) -> Markup:
        return self._drawn(
            self.context.formula(formula) if isinstance(formula, str) else formula, True
        )

    def _drawn(self, node: Node, display: bool) -> Markup:
        if (node, display) not in self._images:
            pieces = self._pieces(
                row(node).parts, Setter(self.context.look, display), [RELATIONS, OPERATIONS]
            )
            self._images[node, display] = Markup().join(self._image(*piece) for piece in pieces)
        return self._images[node, display]

    def _pieces(
        self, items: Sequence[Node], setter: Setter, signs: Sequence[Sequence[str]]
    ) -> Iterator[tuple[Node, Box]]:
        """The formula whole or, where it is too long, in parts that each begin with a sign."""
        box, page = setter.box(node := Node("row", parts=tuple(items))), self.context.page
        if box.width * page.text_size <= 1000 * page.width * _WIDEST or not signs:
            yield node, replace(box, height=box.height + _MARGIN, depth=box.depth + _MARGIN)
            return
        cuts = [
            k
            for k, item in enumerate(items)
            if k > 1 - (items[0] != EMPTY) and item.text in signs[0]
        ]
        for start, stop in zip([0, *cuts], [*cuts, len(items)], strict=True):
            yield from self._pieces(
                [EMPTY] * bool(start) + list(items[start:stop]), setter, signs[1:]
            )

    def _image(self, node: Node, box: Box) -> Markup:
        address = _block(box, self.blocks) if self.blocks else svg_url(box)
        return _IMAGE.format(
            address,
            spoken(row(*node.parts), self.context.language),
            ems(box.width),
            ems(-box.depth),
        )


def _block(box: Box, blocks: TypeBlocks) -> str:
    runs = [
        TextRun(x, y + box.depth, size, g.font, g.character, g.advance, g.number)
        for x, y, size, g in box.ink
        if g.font
    ]
    shapes = [
        [(x + dx, y + dy + box.depth) for _, (dx, dy) in g.outline]
        for x, y, _, g in box.ink
        if not g.font
    ]
    return blocks.add(box.width, box.height + box.depth, runs, shapes)


def _is_simple(node: Node) -> bool:
    stacked = any(
        n.shape == "script" and n.parts[1].parts and n.parts[2].parts for n in node.walk()
    )
    return not (stacked or node.has("fraction", "root", "angle") or SUM in node.walk())


def _as_text(node: Node, small: bool = False) -> Markup:
    parts = node.parts
    match node.shape:
        case "row":
            gaps = (gap_before(parts, k) if k and not small else 0 for k in range(len(parts)))
            spaces = ("\u00a0" if gap > THIN else "\u202f" if gap else "" for gap in gaps)
            return Markup().join(
                space + _as_text(part, small) for space, part in zip(spaces, parts, strict=True)
            )
        case "script":
            tag, script = ("sub", parts[1]) if parts[1].parts else ("sup", parts[2])
            return _as_text(parts[0], small) + Markup("<{0}>{1}</{0}>").format(
                tag, _as_text(script, True)
            )
        case "fence":
            return _as_text(parts[0], small).join(brackets(node))
        case "letter":
            return Markup("<var>{}</var>").format(node.text)
    return escape(node.text or "\u2003")

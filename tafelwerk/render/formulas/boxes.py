"""A formula set by TeX's rules and the math font's measures. Lengths are in thousandths of an em, upwards."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tafelwerk.layout.formula import SUM, Node
from tafelwerk.layout.style.look import Look
from tafelwerk.render.formulas import glyphs
from tafelwerk.render.formulas.glyphs import Glyph
from tafelwerk.render.formulas.spacing import brackets, gap_before


@dataclass(frozen=True)
class Box:
    """`ink` has each glyph with its place and its size in percent. A last italic letter leans out by `lean`."""

    width: int = 0
    height: int = 0
    depth: int = 0
    ink: tuple[tuple[int, int, int, Glyph], ...] = ()
    lean: int = 0

    def put(self, x: int, y: int, other: Box) -> Box:
        return Box(
            max(self.width, x + other.width),
            max(self.height, y + other.height),
            max(self.depth, other.depth - y),
            self.ink + tuple((x + dx, y + dy, size, glyph) for dx, dy, size, glyph in other.ink),
            other.lean,
        )

    def then(self, other: Box, gap: int = 0) -> Box:
        return self.put(self.width + gap, 0, other)


def _shape(*points: tuple[int, int]) -> Box:
    outline = tuple(("l" if k else "m", point) for k, point in enumerate(points))
    xs, ys = zip(*points, strict=True)
    return Box(max(xs), max(ys), -min(ys), ((0, 0, 100, Glyph(outline)),))


def _rule(width: int, thickness: int) -> Box:
    return _shape((0, 0), (width, 0), (width, thickness), (0, thickness))


@dataclass(frozen=True)
class Setter:
    """`size` is in percent. Outside `display`, the parts of a fraction are set smaller."""

    look: Look
    display: bool = True
    size: int = 100

    def box(self, node: Node) -> Box:
        match node.shape:
            case "row":
                return self._row(node.parts)
            case "fraction":
                return self._fraction(*node.parts)
            case "script":
                return (
                    self._limits(*node.parts[1:])
                    if node.parts[0] == SUM
                    else self._script(*node.parts)
                )
            case "root":
                return self._root(*node.parts)
            case "fence":
                return self._fence(node)
            case "angle":
                return self._angle(node.parts[0])
            case "space":
                return Box(self._scaled(2200))
        return self._text(node)

    @property
    def _math(self) -> glyphs.OutlineFont:
        return glyphs.font(self.look.math.regular)

    def _scaled(self, length: int) -> int:
        return length * self.size // 100

    def _constant(self, name: str) -> int:
        return self._scaled(self._math.constant(name))

    def _smaller(self) -> Setter:
        return replace(self, display=False, size=max(self.size * 72 // 100, 56))

    def _glyph(self, glyph: Glyph, italic: bool = False) -> Box:
        scaled = self._scaled
        x, lean = (
            (max(-glyph.left // 2, 0), max(glyph.right - glyph.advance, 0) + 25)
            if italic
            else (0, 0)
        )
        ink = ((scaled(x), 0, self.size, glyph),)
        return Box(
            scaled(x + glyph.advance + lean),
            scaled(glyph.top),
            scaled(-glyph.bottom),
            ink,
            scaled(lean),
        )

    def _text(self, node: Node) -> Box:
        """Letters and figures come from the text face, so that they match the page; signs from the math font."""
        italic = node.shape == "letter"
        face = glyphs.font(self.look.text.italic if italic else self.look.text.regular)
        box = Box()
        for character in node.text:
            own = character in face and (node.shape != "operator" or character in "′,;/")
            character = "⋅" if character == "·" else character
            box = box.then(self._glyph((face if own else self._math)[character], italic))
        return box

    def _row(self, items: Sequence[Node]) -> Box:
        box = Box()
        for k, item in enumerate(items):
            gap = gap_before(items, k) if k else 0
            box = box.then(
                self.box(item), self._scaled(gap) if self.size > 72 else self._scaled(gap) // 5
            )
        return box

    def _fraction(self, above: Node, below: Node) -> Box:
        inner = (
            replace(self, display=False)
            if self.display
            else replace(self, size=self.size * 82 // 100)
        )
        top, bottom = inner.box(above), inner.box(below)
        style = "DisplayStyle" if self.display else ""
        axis, rule, side = self._constant("AxisHeight"), self._scaled(48), self._scaled(90)
        gap = self._scaled(140 if self.display else 70)
        up = max(
            self._constant(f"FractionNumerator{style}ShiftUp"), axis + rule // 2 + gap + top.depth
        )
        down = max(
            self._constant(f"FractionDenominator{style}ShiftDown"),
            bottom.height + gap + rule // 2 - axis,
        )
        width = max(top.width, bottom.width) + 3 * side
        box = (
            Box(width)
            .put((width - top.width) // 2, up, top)
            .put((width - bottom.width) // 2, -down, bottom)
        )
        return box.put(side, axis - rule // 2, _rule(width - 2 * side, rule))

    def _script(self, base: Node, below: Node, above: Node) -> Box:
        box, small = self.box(base), self._smaller()
        low, high, x = small.box(below), small.box(above), box.width
        up = max(self._scaled(400), box.height - self._scaled(340))
        down = max(self._constant("SubscriptShiftDown"), low.height - self._scaled(340))
        if below.parts and above.parts:
            down = max(down, low.height + self._scaled(140) - up + high.depth)
        if below.parts:
            box = box.put(x - box.lean, -down, low)
        if above.parts:
            box = box.put(x, up, high)
        return box.then(Box(self._scaled(40)))

    def _limits(self, below: Node, above: Node) -> Box:
        sign = self._centred(self._math.stretched(SUM.text, 1300))
        low, high, gap = self._smaller().box(below), self._smaller().box(above), self._scaled(150)
        width = max(sign.width, low.width, high.width)
        box = Box().put((width - sign.width) // 2, 0, sign)
        box = box.put((width - low.width) // 2, -sign.depth - gap - low.height, low)
        return box.put((width - high.width) // 2, sign.height + gap + high.depth, high)

    def _centred(self, glyph: Glyph) -> Box:
        box = self._glyph(glyph)
        return Box().put(0, self._constant("AxisHeight") - (box.height - box.depth) // 2, box)

    def _fence(self, node: Node) -> Box:
        body, axis = self.box(node.parts[0]), self._constant("AxisHeight")
        tall = node.has("fraction", "root")
        reach = 2 * max(body.height - axis, body.depth + axis) * 92 // self.size if tall else 0
        left, right = (self._centred(self._math.stretched(sign, reach)) for sign in brackets(node))
        return left.then(body).then(right)

    def _root(self, radicand: Node, index: Node) -> Box:
        body, degree = self.box(radicand), replace(self, display=False, size=62).box(index)
        rule = self._constant("RadicalRuleThickness")
        top = body.height + self._scaled(130) + rule
        sign = self._glyph(self._math.stretched("√", (top + body.depth) * 97 // self.size))
        height = sign.height + sign.depth
        box = Box().put(self._scaled(60), top - height * 36 // 100, degree)
        box = box.put(x := max(box.width - sign.width * 55 // 100, 0), top - sign.height, sign)
        return box.put(x + sign.width, 0, body).put(
            x + sign.width - 10, top - rule, _rule(body.width + 50, rule)
        )

    def _angle(self, term: Node) -> Box:
        """One stroke, over the term and down its right side."""
        body, line = self.box(term), 38
        x, y, foot = (
            body.width + self._scaled(130),
            body.height + self._scaled(140),
            -body.depth - self._scaled(60),
        )
        stroke = _shape(
            (0, y), (x, y), (x, foot), (x + line, foot), (x + line, y + line), (0, y + line)
        )
        return stroke.put(self._scaled(40), 0, body).then(Box(self._scaled(60)))

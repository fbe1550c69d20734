"""A formula set by TeX's rules and the math font's measures."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import cycle, zip_longest

from tafelwerk.inputs.tex.nodes import (
    BIG_SIGNS,
    EMPTY,
    INTEGRAL,
    MACRON,
    OVERLINE,
    Node,
    base_of,
    row,
)
from tafelwerk.layout.style.look import Look
from tafelwerk.render.formulas.boxes import Box, PlacedGlyph, frame, polygon, rule
from tafelwerk.render.formulas.glyphs import Glyph, OutlineFont, load_font
from tafelwerk.render.formulas.spacing import GAPS, brackets, gap_before, is_upright
from tafelwerk.render.units import FULL_SIZE

# Sizes and shares, in percent.
_SCRIPT_SIZE = 72
_SMALLEST_SIZE = 56
_SCRIPT_GAP_SHARE = 20  # of the spaces in a row
_INLINE_FRACTION_SIZE = 82
_SMALLEST_FRACTION_SIZE = 45
_BRACKET_COVER = 92  # of what the brackets enclose
_RADICAL_COVER = 97
_LEAST_COVER = 80  # below which the largest bracket is magnified
_SLANT = 20  # of an italic letter: how far its top lies to the right, by its height
_MACRON_SHARE = 80  # of the letter's width
_DEGREE_SIZE = 62
_DEGREE_DROP = 36  # of the radical sign's height, from its top
_DEGREE_OVERLAP = 55  # of the radical sign's width

# Lengths, in thousandths of an em.
_WIDE_SPACE = 2200
_ITALIC_AIR = 25
_FRACTION_RULE = 48
_BESIDE_TALL = 70  # or a factor touches a fraction's rule, or its tall bracket
_FRACTION_SIDE = 90
_FRACTION_GAP = 140
_INLINE_FRACTION_GAP = 70
_SUPERSCRIPT_RISE = 400
_SUPERSCRIPT_DROP = 340  # from the top of a tall base
_SUBSCRIPT_TOP = 340
_BETWEEN_SCRIPTS = 140
_AFTER_SCRIPT = 40
_SUM_HEIGHT = 1300
_LIMIT_GAP = 150
_RADICAL_GAP = 130
_BEFORE_DEGREE = 60
_RADICAL_RULE_OVERLAP = 10
_RADICAL_RULE_EXTRA = 50
_ANGLE_STROKE = 38
_ANGLE_INDENT = 40
_ANGLE_RIGHT = 130
_ANGLE_TOP = 140
_ANGLE_FOOT = 60
_AFTER_ANGLE = 60
_INTEGRAL_HEIGHT = 1800
_INTEGRAL_TUCK = 300  # of the lower limit, under the sign
_ACCENT_GAP = 90
_ACCENT_RULE = 42
_BETWEEN_LINES = 350
_LINE_HEIGHT = 700
_LINE_DEPTH = 220
_BETWEEN_COLUMNS = 1000
_MISSING_GLYPH = (500, 660, 40)  # the width, height and stroke of the frame in its place

_SIGNS_OF_THE_TEXT_FACE = "′,;/.!?"
_LIMITS_BELOW = ("lim", "min", "max", "sup", "inf")
_MATH_FORMS = {"·": "⋅"}


def _share(length: int, percent: int) -> int:
    return length * percent // 100


@dataclass(frozen=True)
class Setter:
    """Sets formulas at `size` percent. Outside `display`, a fraction's parts are smaller."""

    look: Look
    display: bool = True
    size: int = FULL_SIZE

    def box(self, node: Node) -> Box:  # noqa: C901, PLR0911 (a case for each shape)
        """The formula, set."""
        match node.shape:
            case "row":
                return self._row(node.parts)
            case "fraction":
                return self._fraction(*node.parts)
            case "script":
                return self._script(*node.parts)
            case "root":
                return self._root(*node.parts)
            case "fence":
                return self._fence(node)
            case "angle":
                return self._angle(*node.parts)
            case "accent":
                return self._accent(node.text, *node.parts)
            case "lines":
                return self._lines(node)
            case "space":
                return Box(self._scaled(_WIDE_SPACE))
            case "gap":
                return Box(self._scaled(GAPS[node.text]))
            case "operator" if node == INTEGRAL:
                return self._integral(EMPTY, EMPTY)
        return self._text(node)

    @property
    def _math_font(self) -> OutlineFont:
        return load_font(self.look.math.regular)

    @property
    def _script_setter(self) -> Setter:
        size = max(_share(self.size, _SCRIPT_SIZE), _SMALLEST_SIZE)
        return replace(self, display=False, size=size)

    def _scaled(self, length: int) -> int:
        return _share(length, self.size)

    def _constant(self, name: str) -> int:
        return self._scaled(self._math_font.constant(name))

    def _stretched(self, sign: str, height: int, cover: int) -> Glyph:
        """The form of a sign that, at this size, reaches over `cover` percent of the height."""
        return self._math_font.stretched(sign, height * cover // self.size)

    def _glyph(self, glyph: Glyph, italic: bool = False) -> Box:
        indent = 0
        lean = 0
        if italic:
            indent = glyph.indent
            lean = glyph.overhang + _ITALIC_AIR
        return Box(
            width=self._scaled(indent + glyph.advance + lean),
            height=self._scaled(glyph.top),
            depth=self._scaled(-glyph.bottom),
            ink=(PlacedGlyph(self._scaled(indent), 0, self.size, glyph),),
            lean=self._scaled(lean),
        )

    def _on_axis(self, glyph: Glyph) -> Box:
        box = self._glyph(glyph)
        middle = (box.height - box.depth) // 2
        return Box().put(0, self._constant("AxisHeight") - middle, box)

    def _text(self, node: Node) -> Box:
        """Letters and figures come from the text face, to match the page. Signs do not."""
        box = Box()
        for character in node.text:
            italic = node.shape == "letter" and not is_upright(character)
            text_font = load_font(self.look.text.italic if italic else self.look.text.regular)
            is_sign = node.shape == "operator" and character not in _SIGNS_OF_THE_TEXT_FACE
            is_sign = is_sign or character in self.look.text.unused
            fonts = (self._math_font, text_font) if is_sign else (text_font, self._math_font)
            form = _MATH_FORMS.get(character, character) if is_sign else character
            box = box.then(self._character(form, fonts, italic))
        return box

    def _character(self, character: str, fonts: Sequence[OutlineFont], italic: bool) -> Box:
        """The character from the first font that has it, or else a frame that shows the gap."""
        for font in (*fonts, load_font(self.look.text.regular)):
            if character in font:
                return self._glyph(font[character], italic)
        return frame(*map(self._scaled, _MISSING_GLYPH))

    def _row(self, items: Sequence[Node]) -> Box:
        box = Box()
        for index, item in enumerate(items):
            gap = self._scaled(gap_before(items, index))
            if index and not gap and (item.has("fraction") or items[index - 1].has("fraction")):
                gap = self._scaled(_BESIDE_TALL)
            if self.size <= _SCRIPT_SIZE:
                gap = _share(gap, _SCRIPT_GAP_SHARE)
            box = box.then(self.box(item), gap)
        return box

    def _fraction(self, numerator: Node, denominator: Node) -> Box:
        if self.display:
            inner = replace(self, display=False)
            gap = self._scaled(_FRACTION_GAP)
            least_rise = self._constant("FractionNumeratorDisplayStyleShiftUp")
            least_drop = self._constant("FractionDenominatorDisplayStyleShiftDown")
        else:
            size = max(_share(self.size, _INLINE_FRACTION_SIZE), _SMALLEST_FRACTION_SIZE)
            inner = replace(self, size=size)
            gap = self._scaled(_INLINE_FRACTION_GAP)
            least_rise = self._constant("FractionNumeratorShiftUp")
            least_drop = self._constant("FractionDenominatorShiftDown")
        top = inner.box(numerator)
        bottom = inner.box(denominator)

        axis = self._constant("AxisHeight")
        thickness = self._scaled(_FRACTION_RULE)
        clearance = thickness // 2 + gap
        rise = max(least_rise, axis + clearance + top.depth)
        drop = max(least_drop, bottom.height + clearance - axis)

        side = self._scaled(_FRACTION_SIDE)
        width = max(top.width, bottom.width) + 3 * side
        box = Box(width).put_centred(rise, top).put_centred(-drop, bottom)
        return box.put(side, axis - thickness // 2, rule(width - 2 * side, thickness))

    def _script(self, base: Node, below: Node, above: Node) -> Box:
        if base == INTEGRAL:
            return self._integral(below, above)
        if base in BIG_SIGNS:
            sign = self._on_axis(self._math_font.stretched(base.text, _SUM_HEIGHT))
            return self._with_limits(sign, below, above)
        if self.display and base.shape == "word" and base.text in _LIMITS_BELOW:
            return self._with_limits(self.box(base), below, above)
        box = self.box(base)
        subscript = self._script_setter.box(below)
        superscript = self._script_setter.box(above)

        rise = max(self._scaled(_SUPERSCRIPT_RISE), box.height - self._scaled(_SUPERSCRIPT_DROP))
        least_drop = self._constant("SubscriptShiftDown")
        drop = max(least_drop, subscript.height - self._scaled(_SUBSCRIPT_TOP))
        if below.parts and above.parts:
            foot = rise - superscript.depth
            drop = max(drop, subscript.height + self._scaled(_BETWEEN_SCRIPTS) - foot)

        if base == EMPTY:  # they stand before a letter, and so end together
            width = max(subscript.width, superscript.width)
            box = Box(width).put(width - subscript.width, -drop, subscript)
            return box.put(width - superscript.width, rise, superscript) if above.parts else box

        edge = box.width
        if below.parts:
            box = box.put(edge - box.lean, -drop, subscript)
        if above.parts:
            box = box.put(edge, rise, superscript)
        return box.then(Box(self._scaled(_AFTER_SCRIPT)))

    def _integral(self, below: Node, above: Node) -> Box:
        height = _INTEGRAL_HEIGHT if self.display else 0
        sign = self._on_axis(self._math_font.stretched(INTEGRAL.text, height))
        lower = self._script_setter.box(below)
        upper = self._script_setter.box(above)
        tuck = self._scaled(_INTEGRAL_TUCK if self.display else _INTEGRAL_TUCK // 2)
        box = sign.put(sign.width - tuck, -sign.depth, lower)
        return box.put(sign.width + self._scaled(_AFTER_SCRIPT), sign.height - upper.height, upper)

    def _with_limits(self, sign: Box, below: Node, above: Node) -> Box:
        lower = self._script_setter.box(below)
        upper = self._script_setter.box(above)
        gap = self._scaled(_LIMIT_GAP)
        box = Box(max(sign.width, lower.width, upper.width)).put_centred(0, sign)
        box = box.put_centred(-sign.depth - gap - lower.height, lower)
        return box.put_centred(sign.height + gap + upper.depth, upper) if above.parts else box

    def _fence(self, node: Node) -> Box:
        body = self.box(node.parts[0])
        height = 0
        has_limits = any(part.parts and base_of(part) in BIG_SIGNS for part in node.walk())
        if has_limits or node.has("fraction", "root", "lines"):
            axis = self._constant("AxisHeight")
            height = 2 * max(body.height - axis, body.depth + axis)
        opening, closing = (self._bracket(bracket, height) for bracket in brackets(node))
        gap = self._scaled(_BESIDE_TALL) if node.has("lines") else 0
        return opening.then(body, gap).then(closing, gap)

    def _bracket(self, bracket: str, height: int) -> Box:
        if not bracket:
            return Box()
        setter, glyph = self._reaching_over(bracket, height, _BRACKET_COVER)
        box = setter._glyph(glyph)
        if bracket == "|" and setter != self:  # magnified, it would be too thick
            bar = rule(self._scaled(_FRACTION_RULE), box.height + box.depth)
            box = Box(self._scaled(glyph.advance)).put_centred(0, bar)
        middle = (box.height - box.depth) // 2
        return Box().put(0, self._constant("AxisHeight") - middle, box)

    def _reaching_over(self, sign: str, height: int, cover: int) -> tuple[Setter, Glyph]:
        """The sign's form for that height, and a setter that magnifies it if none is so high."""
        glyph = self._stretched(sign, height, cover)
        extent = glyph.top - glyph.bottom
        if self._scaled(extent) >= _share(height, _LEAST_COVER):
            return self, glyph
        return replace(self, size=height * cover // extent), glyph

    def _accent(self, mark: str, body: Node) -> Box:
        box = self.box(body)
        foot = box.height + self._scaled(_ACCENT_GAP)
        thickness = self._scaled(_ACCENT_RULE)
        if mark == OVERLINE or (mark == MACRON and len(body.parts) != 1):
            return replace(box.put(0, foot, rule(box.width, thickness)), lean=0)
        width = box.width - box.lean
        is_slanted = body.has("letter")
        middle = width // 2 + (_share(foot, _SLANT) // 2 if is_slanted else 0)
        if mark == MACRON:
            length = _share(width, _MACRON_SHARE)
            accented = box.put(middle - length // 2, foot, rule(length, thickness))
        else:
            glyph = self._math_font[mark]
            x = middle - self._scaled(glyph.left + glyph.right) // 2
            accented = box.put(x, foot - self._scaled(glyph.bottom), self._glyph(glyph))
        return replace(accented, width=box.width, lean=box.lean)

    def _lines(self, node: Node) -> Box:
        """Lines in aligned columns, with their middle on the axis."""
        lines = [self._cells(line, node.text) for line in node.parts]
        columns = zip_longest(*lines, fillvalue=Box())
        widths = [max(cell.width for cell in column) for column in columns]
        block = Box()
        for cells in lines:
            line = self._line(cells, widths, node.text)
            gap = self._scaled(_BETWEEN_LINES) if block.width else 0
            block = block.put(0, -(block.depth + gap + line.height), line)
        return Box().put(0, block.depth // 2 + self._constant("AxisHeight"), block)

    def _cells(self, line: Node, alignment: str) -> list[Box]:
        """A cell that continues the one before it has its first sign spaced as within a row."""
        continues = [False, *(side == "r" for side in alignment * len(line.parts))]
        return [
            self._row((EMPTY, *row(cell).parts)) if follows else self.box(cell)
            for cell, follows in zip(line.parts, continues, strict=False)
        ]

    def _line(self, cells: Sequence[Box], widths: Sequence[int], alignment: str) -> Box:
        line = Box(1, self._scaled(_LINE_HEIGHT), self._scaled(_LINE_DEPTH))
        x = 0
        are_equations = "r" in alignment
        between = self._scaled(_WIDE_SPACE if are_equations else _BETWEEN_COLUMNS)
        for cell, width, side in zip(cells, widths, cycle(alignment), strict=False):
            spare = width - cell.width
            line = line.put(x + {"l": 0, "c": spare // 2, "r": spare}[side], 0, cell)
            x += width if side == "r" else width + between
        return line

    def _root(self, radicand: Node, index: Node) -> Box:
        body = self.box(radicand)
        degree = replace(self, display=False, size=_DEGREE_SIZE).box(index)
        thickness = self._constant("RadicalRuleThickness")
        top = body.height + self._scaled(_RADICAL_GAP) + thickness
        setter, glyph = self._reaching_over("√", top + body.depth, _RADICAL_COVER)
        sign = setter._glyph(glyph)

        degree_y = top - _share(sign.height + sign.depth, _DEGREE_DROP)
        box = Box().put(self._scaled(_BEFORE_DEGREE), degree_y, degree)
        sign_x = max(box.width - _share(sign.width, _DEGREE_OVERLAP), 0)
        box = box.put(sign_x, top - sign.height, sign)
        body_x = sign_x + sign.width
        box = box.put(body_x, 0, body)
        bar = rule(body.width + _RADICAL_RULE_EXTRA, thickness)
        return box.put(body_x - _RADICAL_RULE_OVERLAP, top - thickness, bar)

    def _angle(self, term: Node) -> Box:
        """One stroke, over the term and down its right side."""
        body = self.box(term)
        right = body.width + self._scaled(_ANGLE_RIGHT)
        top = body.height + self._scaled(_ANGLE_TOP)
        foot = -body.depth - self._scaled(_ANGLE_FOOT)
        stroke = polygon(
            (0, top),
            (right, top),
            (right, foot),
            (right + _ANGLE_STROKE, foot),
            (right + _ANGLE_STROKE, top + _ANGLE_STROKE),
            (0, top + _ANGLE_STROKE),
        )
        box = stroke.put(self._scaled(_ANGLE_INDENT), 0, body)
        return box.then(Box(self._scaled(_AFTER_ANGLE)))

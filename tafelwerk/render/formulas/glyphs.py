"""The outlines and measures of a look's formula fonts, in thousandths of an em."""

import io
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, Literal, NamedTuple

from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

from tafelwerk import assets


class PenStep(NamedTuple):
    """A move, a line or a cubic curve, as in an SVG path. The last two coordinates are its end."""

    command: Literal["M", "L", "C"]
    coordinates: tuple[int, ...]

    @property
    def end(self) -> tuple[int, int]:
        """The point at which the pen arrives."""
        return self.coordinates[-2], self.coordinates[-1]


@dataclass(frozen=True)
class Glyph:
    """A sign of a font, with the edges of its ink. A rule or an angle has only an outline."""

    outline: tuple[PenStep, ...]
    font: str = ""
    number: int = 0
    character: str = ""
    advance: int = 0
    left: int = 0
    right: int = 0
    bottom: int = 0
    top: int = 0

    @property
    def overhang(self) -> int:
        """How far the ink reaches beyond the advance, as that of an italic letter may."""
        return max(self.right - self.advance, 0)

    @property
    def indent(self) -> int:
        """The room that an italic letter needs before it: half of what its tail reaches back."""
        return max(-self.left // 2, 0)


class _RecordingPen(BasePen):  # type: ignore[misc]
    def __init__(self, glyphs: object) -> None:
        super().__init__(glyphs)
        self.steps: list[PenStep] = []

    def _record(self, command: Literal["M", "L", "C"], *points: Any) -> None:
        coordinates = tuple(round(value) for point in points for value in point)
        self.steps.append(PenStep(command, coordinates))

    def _moveTo(self, point: Any) -> None:
        self._record("M", point)

    def _lineTo(self, point: Any) -> None:
        self._record("L", point)

    def _curveToOne(self, *points: Any) -> None:
        self._record("C", *points)


class OutlineFont:
    """A bundled font's glyphs by character, each read when it is first asked for."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._tables = TTFont(io.BytesIO((assets.FONTS / file).read_bytes()), lazy=True)
        self._names: dict[int, str] = self._tables.getBestCmap()
        self._glyph_set = self._tables.getGlyphSet()
        self._glyph = cache(self._read_glyph)

    def __contains__(self, character: str) -> bool:
        return ord(character) in self._names

    def __getitem__(self, character: str) -> Glyph:
        return self._glyph(self._names[ord(character)], character)

    def constant(self, name: str) -> int:
        """One of the measures that a math font lays down, by its OpenType name."""
        return int(getattr(self._math_table.MathConstants, name).Value)

    def stretched(self, character: str, height: int) -> Glyph:
        """The smallest form of a bracket or sign that is so high, or else the largest."""
        variants = self._math_table.MathVariants
        name = self._names[ord(character)]
        if name not in variants.VertGlyphCoverage.glyphs:
            return self[character]
        position = variants.VertGlyphCoverage.glyphs.index(name)
        # A lazy list of fontTools gives a wrong item for a negative index.
        forms = list(variants.VertGlyphConstruction[position].MathGlyphVariantRecord)
        high_enough = (form for form in forms if form.AdvanceMeasurement >= height)
        chosen = next(high_enough, forms[-1])
        return self._glyph(chosen.VariantGlyph, character)

    @cached_property
    def _math_table(self) -> Any:
        return self._tables["MATH"].table

    def _read_glyph(self, name: str, character: str) -> Glyph:
        pen = _RecordingPen(self._glyph_set)
        self._glyph_set[name].draw(pen)
        ends = [step.end for step in pen.steps] or [(0, 0)]
        xs, ys = zip(*ends, strict=True)
        return Glyph(
            outline=tuple(pen.steps),
            font=self._file,
            number=self._tables.getGlyphID(name),
            character=character,
            advance=self._glyph_set[name].width,
            left=min(xs),
            right=max(xs),
            bottom=min(ys),
            top=max(ys),
        )


@cache
def load_font(file: str) -> OutlineFont:
    """A bundled font, read once."""
    return OutlineFont(file)

"""The outlines and measures of a look's formula fonts, in thousandths of an em."""

import io
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

from tafelwerk import assets

Outline = tuple[tuple[str, tuple[int, ...]], ...]
"""Moves, lines and cubic curves, as m, l and c with their points."""


@dataclass(frozen=True)
class Glyph:
    """A rule or an angle has only its outline, and no `font`."""

    outline: Outline
    font: str = ""
    number: int = 0
    character: str = ""
    advance: int = 0
    left: int = 0
    right: int = 0
    bottom: int = 0
    top: int = 0


class _Pen(BasePen):  # type: ignore[misc]
    def __init__(self, glyphs: object) -> None:
        super().__init__(glyphs)
        self.steps: list[tuple[str, tuple[int, ...]]] = []

    def _add(self, letter: str, *points: Any) -> None:
        self.steps.append((letter, tuple(round(value) for point in points for value in point)))

    def _moveTo(self, point: Any) -> None:
        self._add("m", point)

    def _lineTo(self, point: Any) -> None:
        self._add("l", point)

    def _curveToOne(self, *points: Any) -> None:
        self._add("c", *points)


class OutlineFont:
    def __init__(self, file: str) -> None:
        self._file, self._font = (
            file,
            TTFont(io.BytesIO((assets.FONTS / file).read_bytes()), lazy=True),
        )
        self._names: dict[int, str] = self._font.getBestCmap()
        self._glyphs = self._font.getGlyphSet()
        self._named = cache(self._read)

    def _read(self, name: str, character: str) -> Glyph:
        self._glyphs[name].draw(pen := _Pen(self._glyphs))
        xs, ys = ([values[k] for _, values in pen.steps] or [0] for k in (-2, -1))
        number, advance = self._font.getGlyphID(name), self._glyphs[name].width
        return Glyph(
            tuple(pen.steps),
            self._file,
            number,
            character,
            advance,
            min(xs),
            max(xs),
            min(ys),
            max(ys),
        )

    def __contains__(self, character: str) -> bool:
        return ord(character) in self._names

    def __getitem__(self, character: str) -> Glyph:
        return self._named(self._names[ord(character)], character)

    @cached_property
    def _math(self) -> Any:
        return self._font["MATH"].table

    def constant(self, name: str) -> int:
        """One of the measures that a math font lays down, by its OpenType name."""
        return int(getattr(self._math.MathConstants, name).Value)

    def stretched(self, character: str, height: int) -> Glyph:
        """The smallest form of a bracket or sign that is so high, or else the largest."""
        variants = self._math.MathVariants
        forms = variants.VertGlyphConstruction[
            variants.VertGlyphCoverage.glyphs.index(self._names[ord(character)])
        ]
        records = forms.MathGlyphVariantRecord
        return self._named(
            next((r for r in records if r.AdvanceMeasurement >= height), records[-1]).VariantGlyph,
            character,
        )


font = cache(OutlineFont)

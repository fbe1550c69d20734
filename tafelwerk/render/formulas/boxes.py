"""Glyphs in their places. Lengths are in thousandths of an em, upwards from the baseline."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from tafelwerk.render.formulas.glyphs import Glyph, PenStep
from tafelwerk.render.units import FULL_SIZE


class PlacedGlyph(NamedTuple):
    """A glyph at a point of its box, with its size in percent."""

    x: int
    y: int
    size: int
    glyph: Glyph


@dataclass(frozen=True)
class Box:
    """A formula or a part of one, set. `lean` is how far a last italic letter leans out."""

    width: int = 0
    height: int = 0
    depth: int = 0
    ink: tuple[PlacedGlyph, ...] = ()
    lean: int = 0

    def put(self, x: int, y: int, other: Box) -> Box:
        """This box with another at that point, grown to hold it."""
        moved = tuple(
            PlacedGlyph(x + placed.x, y + placed.y, placed.size, placed.glyph)
            for placed in other.ink
        )
        return Box(
            width=max(self.width, x + other.width),
            height=max(self.height, y + other.height),
            depth=max(self.depth, other.depth - y),
            ink=self.ink + moved,
            lean=other.lean,
        )

    def put_centred(self, y: int, other: Box) -> Box:
        """This box with another in the middle of its width."""
        return self.put((self.width - other.width) // 2, y, other)

    def then(self, other: Box, gap: int = 0) -> Box:
        """This box with another after it."""
        return self.put(self.width + gap, 0, other)


def polygon(*points: tuple[int, int]) -> Box:
    """A filled shape with these corners."""
    first, *others = points
    outline = (PenStep("M", first), *(PenStep("L", point) for point in others))
    xs, ys = zip(*points, strict=True)
    ink = PlacedGlyph(0, 0, FULL_SIZE, Glyph(outline))
    return Box(width=max(xs), height=max(ys), depth=-min(ys), ink=(ink,))


def frame(width: int, height: int, thickness: int) -> Box:
    """A hollow rectangle that stands on the baseline."""
    side = rule(thickness, height)
    box = rule(width, thickness).put(0, height - thickness, rule(width, thickness))
    return box.put(0, 0, side).put(width - thickness, 0, side)


def rule(width: int, thickness: int) -> Box:
    """A horizontal line that stands on the baseline."""
    return polygon((0, 0), (width, 0), (width, thickness), (0, thickness))

"""A set formula as a picture: SVG for a browser, and drawing operators for a PDF."""

from base64 import b64encode
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Any

from tafelwerk.calc.rounding import LOSSLESS
from tafelwerk.render.formulas.boxes import Box
from tafelwerk.render.formulas.glyphs import Outline

_MARGIN = 30


@lru_cache(maxsize=1024)
def _operators(outline: Outline) -> str:
    return " ".join(f"{' '.join(map(str, values))} {letter}" for letter, values in outline)


def _path(outline: Outline) -> str:
    return "".join(letter.upper() + " ".join(map(str, values)) for letter, values in outline)


def _scale(percent: int) -> Decimal:
    return Decimal(percent).scaleb(-2, LOSSLESS)


@dataclass(frozen=True)
class Picture:
    """WeasyPrint takes it for an image that it has loaded already, and so has no SVG to parse."""

    box: Box

    @property
    def depth(self) -> int:
        return self.box.depth + _MARGIN

    @property
    def height(self) -> int:
        return self.box.height + _MARGIN + self.depth

    def svg_url(self) -> str:
        paths = "".join(
            f'<path transform="translate({x} {-y})scale({_scale(size)} -{_scale(size)})" d="{_path(outline)}"/>'
            for x, y, size, outline in self.box.ink
        )
        view = f"0 {self.depth - self.height} {self.box.width} {self.height}"
        svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view}">{paths}</svg>'
        return "data:image/svg+xml;base64," + b64encode(svg.encode()).decode()

    def get_intrinsic_size(self, resolution: object, font_size: object) -> tuple[int, int, Any]:
        return self.box.width, self.height, self.box.width / self.height

    def draw(self, stream: Any, width: Any, height: Any, style: Any) -> None:
        stream.set_color(style["color"])
        scale = width / self.box.width
        stream.transform(a=scale, d=-scale, f=scale * (self.height - self.depth))
        for x, y, size, outline in self.box.ink:
            stream.stream.append(f"q {_scale(size)} 0 0 {_scale(size)} {x} {y} cm {_operators(outline)} f Q".encode())

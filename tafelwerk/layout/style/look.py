"""A look, as `styles/NAME.toml` describes it, and the page that it makes of a paper."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from tafelwerk import assets
from tafelwerk.inputs.values.paper import MM, Paper

SMALLEST_TYPE = Fraction(7)


@dataclass(frozen=True)
class Family:
    name: str
    regular: str = ""
    italic: str = ""
    bold: str = ""


@dataclass(frozen=True)
class Look:
    """Lengths are in millimetres and type sizes in tenths of a point, both on the look's own paper."""

    name: str
    notation: str
    text: Family
    heading: Family
    math: Family
    paper: list[int]
    margins: dict[str, int]
    text_size: int
    table_size: int
    most_columns: int
    ruled: bool = False
    centred: bool = False
    vulgar_rates: bool = False
    thin_groups: bool = False
    grouped_decimals: bool = False
    swiss: bool = False


@cache
def load_look(name: str) -> Look:
    keys = assets.data(assets.STYLES, name)
    return Look(
        name=name,
        **{**keys, **{role: Family(**keys[role]) for role in ("text", "heading", "math")}},
    )


@dataclass(frozen=True)
class PageGeometry:
    """In points."""

    paper: Paper
    top: Fraction
    bottom: Fraction
    inner: Fraction
    outer: Fraction
    text_size: Fraction
    table_size: Fraction

    @property
    def width(self) -> Fraction:
        return self.paper.width - self.inner - self.outer

    @property
    def height(self) -> Fraction:
        return self.paper.height - self.top - self.bottom


def page_geometry(look: Look, paper: Paper, bound: bool) -> PageGeometry:
    """Margins and type follow the paper, so that a page holds about the same on any."""
    across, down = paper.width / MM / look.paper[0], paper.height / MM / look.paper[1]
    top, bottom, inner, outer = (
        look.margins[side] * MM for side in ("top", "bottom", "inner", "outer")
    )
    if not bound:
        inner = outer = (inner + outer) / 2
    # Small paper gives up margin before it gives up type size; large paper does not get ever larger type.
    tight = min(across, Fraction(1))
    scale = min(across, down, (2 + min(across, down)) / 3)

    def size(tenths: int, least: Fraction) -> Fraction:
        return max(Fraction(round(tenths * scale), 10), least)

    # Notes and captions have 0.85 of the text's size, and must not fall below the smallest type.
    return PageGeometry(
        paper,
        max(top * down, 16 * MM),
        max(bottom * down * tight, (15 if bound else 20) * MM),
        max(inner * across * tight, 12 * MM),
        max(outer * across * tight, 12 * MM),
        size(look.text_size, Fraction(83, 10)),
        size(look.table_size, Fraction(8)),
    )

"""A look, as `styles/NAME.toml` describes it, and the page that it makes of a paper."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from tafelwerk import assets
from tafelwerk.inputs.values.paper import MM, Paper

# Type sizes, in points.
SMALLEST_TYPE = Fraction(7)
_LEAST_TEXT_SIZE = Fraction("8.3")  # notes have 0.85 of it, and must reach the smallest type
_LEAST_TABLE_SIZE = Fraction(8)

_LEAST_TOP_MARGIN = 16 * MM
_LEAST_SIDE_MARGIN = 12 * MM
_LEAST_BOTTOM_MARGIN = 15 * MM

# On paper larger than the look's own, type grows by only this share of what the paper does.
_TYPE_GROWTH = Fraction(1, 3)


@dataclass(frozen=True)
class Family:
    """A family of type, and the files in `styles/fonts` of those of its fonts that are used."""

    name: str
    regular: str = ""
    italic: str = ""
    bold: str = ""
    unused: str = ""  # signs that the math font sets in its place


@dataclass(frozen=True)
class Look:
    """The fonts, measures and habits of one design.

    Lengths are in millimetres and type sizes in tenths of a point, both on the look's own paper.
    """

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
    ruled: bool = False  # a rule between any two columns
    full_stop_after_headings: bool = False
    formula_below_title: bool = False  # on a sheet; otherwise it stands beside the title
    folio_at_top: bool = False  # with the running head in the centre
    number_column_in_contents: bool = False
    formulas_in_contents: bool = False
    vulgar_rates: bool = False  # 3½ for 3.5
    thin_groups: bool = False  # thin spaces between thousands
    grouped_decimals: bool = False
    schedule_layout: str = "plain"  # unless a schedule names its own
    swiss: bool = False  # Swiss spelling where the currency is the franc


@cache
def load_look(name: str) -> Look:
    """The look of this name, from its file."""
    keys = dict(assets.data(assets.STYLES, name))
    for use in ("text", "heading", "math"):
        keys[use] = Family(**keys[use])
    return Look(name=name, **keys)


@dataclass(frozen=True)
class PageGeometry:
    """The paper, margins and type sizes of a page, in points."""

    paper: Paper
    top: Fraction
    bottom: Fraction
    inner: Fraction
    outer: Fraction
    text_size: Fraction
    table_size: Fraction

    @property
    def width(self) -> Fraction:
        """The width between the margins."""
        return self.paper.width - self.inner - self.outer

    @property
    def height(self) -> Fraction:
        """The height between the margins."""
        return self.paper.height - self.top - self.bottom


def page_geometry(look: Look, paper: Paper, bound: bool) -> PageGeometry:
    """The look's page on this paper. Margins and type follow it, so that any holds about the same.

    Pages that are not `bound` have equal side margins.
    """
    own_width, own_height = look.paper
    width_scale = paper.width / (own_width * MM)
    height_scale = paper.height / (own_height * MM)
    paper_scale = min(width_scale, height_scale)
    type_scale = min(paper_scale, 1 + (paper_scale - 1) * _TYPE_GROWTH)
    # Small paper gives up margin before it gives up type size.
    squeeze = min(width_scale, Fraction(1))

    top = look.margins["top"] * MM * height_scale
    bottom = look.margins["bottom"] * MM * height_scale * squeeze
    inner = look.margins["inner"] * MM * width_scale * squeeze
    outer = look.margins["outer"] * MM * width_scale * squeeze
    if not bound:
        inner = outer = (inner + outer) / 2
    return PageGeometry(
        paper=paper,
        top=max(top, _LEAST_TOP_MARGIN),
        bottom=max(bottom, _LEAST_BOTTOM_MARGIN),
        inner=max(inner, _LEAST_SIDE_MARGIN),
        outer=max(outer, _LEAST_SIDE_MARGIN),
        text_size=max(_scale_type(look.text_size, type_scale), _LEAST_TEXT_SIZE),
        table_size=max(_scale_type(look.table_size, type_scale), _LEAST_TABLE_SIZE),
    )


def _scale_type(tenths: int, scale: Fraction) -> Fraction:
    """A type size in points, to the nearest tenth."""
    return Fraction(round(tenths * scale), 10)

"""A table of factors as sheets, one to a page, all in one size of type."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil

from tafelwerk.compute.tables import ComputedTable, TableAxes
from tafelwerk.errors import error_at
from tafelwerk.layout.factors import captions
from tafelwerk.layout.factors.cutter import TIGHTEST_LEADING, Cutter, Piece
from tafelwerk.layout.formula import Node
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.look import SMALLEST_TYPE
from tafelwerk.layout.style.metrics import face
from tafelwerk.layout.style.numbers import DASH
from tafelwerk.layout.tables import fitting
from tafelwerk.layout.tables.fitting import FittedTable

_LOOSEST_LEADING = Fraction("1.45")
_SMALLEST_TABLE = 20 * SMALLEST_TYPE
# A sheet that needs less than this share of the largest size does not pull the others down.
_OUTLIER = Fraction("0.8")

# The head of a sheet as the stylesheets set it, in ems of the text.
_TITLE_SIZE = Fraction("1.2")
_TITLE_LINE = Fraction("1.5")
_EXPLANATION_SIZE = Fraction("0.85")
_EXPLANATION_LINE = Fraction("1.1")
_BELOW_HEAD = Fraction("1.2")
_FLAT_FORMULA = Fraction("1.6")
_BUILT_FORMULA = 3
_HEAD_BESIDE_FORMULA = Fraction("4.9")
_NOTE = 4
_NO_NOTE = Fraction("0.5")
# Widths, in thousandths of an em.
_WIDEST_FORMULA = 14_000
_AFTER_NUMBER = 2000
_LEGEND = 5000
_LINE_FILLED = Fraction("0.9")


@dataclass(frozen=True)
class Sheet:
    """One page of a table.

    Attributes:
        axes: The rates, terms and measures that it holds.
        reach: Its rates as text, and its terms where the table has sheets for other terms.
        caption: The formula.
        head_height: The room above the figures, in points.
        note: What a dash means, if it has one.
    """

    axes: TableAxes
    reach: str
    caption: Node
    explanation: str
    head_height: Fraction
    fitted: FittedTable
    note: str


def make_sheets(table: ComputedTable, heading: str, context: Context) -> list[Sheet]:
    """Cut a table by the real widths of its figures, and fit each piece to its page."""
    page = context.page
    explanation = captions.explanation(table, context)
    first_caption = captions.caption(table, context, table.blocks[0].axes.measures)
    head_height = _head_height(heading, explanation, first_caption, context)
    height = page.height - head_height - page.text_size * (_NOTE if table.has_gaps else _NO_NOTE)
    if height < _SMALLEST_TABLE:
        hint = "Shorten it, or take larger paper."
        raise error_at(table.place, "the title leaves no room for the table", hint)
    cut = [
        (piece, captions.caption(table, context, block.axes.measures))
        for block in table.blocks
        for piece in Cutter(table, block, context, height).pieces()
    ]
    pieces = [piece for piece, _ in cut]
    beside_first = {
        piece.axes.terms for piece in pieces if piece.axes.rates == pieces[0].axes.rates
    }
    return [
        Sheet(
            axes=piece.axes,
            reach=_reach(piece.axes, context, with_terms=len(beside_first) > 1),
            caption=caption,
            explanation=explanation,
            head_height=head_height,
            fitted=fitted,
            note=_note(piece, context),
        )
        for (piece, caption), fitted in zip(cut, _fit_alike(pieces, context, height), strict=True)
    ]


def _fit_alike(pieces: Sequence[Piece], context: Context, height: Fraction) -> list[FittedTable]:
    """One size and one leading for all, unless a sheet needs much smaller type than the rest."""
    page = context.page
    sizes = [min(page.table_size, piece.largest_size(page.width, height)) for piece in pieces]
    least_common = _OUTLIER * max(sizes)
    common = min(size for size in sizes if size >= least_common)
    room = min(
        (height / common - fitting.head_height(piece.table)) / fitting.body_lines(piece.table)
        for piece in pieces
    )
    leading = max(Fraction(int(100 * min(_LOOSEST_LEADING, room)), 100), TIGHTEST_LEADING)
    return [
        fitting.fit_table(piece.table, piece.columns, context, min(size, common), leading)
        for piece, size in zip(pieces, sizes, strict=True)
    ]


def _head_height(heading: str, explanation: str, caption: Node, context: Context) -> Fraction:
    """The room above the table. The formula stands below a centred title, or else beside it."""
    look = context.look
    size = context.page.text_size
    line = 1000 * context.page.width / size
    if not look.formula_below_title:
        formulas = 1 + sum(node.shape == "space" for node in caption.parts)
        line = max(line - _WIDEST_FORMULA * formulas, line / 2)
    line *= _LINE_FILLED
    bold = face(look.heading.bold, look.text.italic, look.math.regular)
    title_width = (bold.width(heading) + _AFTER_NUMBER) * _TITLE_SIZE
    text_width = (fitting.text_face(look).width(explanation) + _LEGEND) * _EXPLANATION_SIZE
    ems = ceil(title_width / line) * _TITLE_LINE + ceil(text_width / line) * _EXPLANATION_LINE
    ems += _BELOW_HEAD
    if look.formula_below_title:
        return size * (ems + (_BUILT_FORMULA if caption.has("fraction") else _FLAT_FORMULA))
    return size * max(ems, _HEAD_BESIDE_FORMULA)


def _reach(axes: TableAxes, context: Context, with_terms: bool) -> str:
    numbers = context.numbers
    reach = numbers.percent(axes.rates[-1])
    if len(axes.rates) > 1:
        reach = context.phrase("table.reach", first=numbers.percent(axes.rates[0]), last=reach)
    first = axes.terms[0]
    last = axes.terms[-1]
    if with_terms and first is not None and last is not None:
        terms = context.phrase("table.reach", first=numbers.term(first), last=numbers.term(last))
        reach += f", 𝑛 = {terms}"
    return reach


def _note(piece: Piece, context: Context) -> str:
    return context.phrase("table.dash") if any(DASH in row for row in piece.table.rows) else ""

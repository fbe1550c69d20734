"""A table of factors as sheets, one to a page, all in one size of type."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from tafelwerk.calc.curves import Curve
from tafelwerk.compute.tables import ComputedTable, TableAxes
from tafelwerk.errors import error_at
from tafelwerk.layout.factors import headers
from tafelwerk.layout.factors.captions import explain_dash
from tafelwerk.layout.factors.cutter import TIGHTEST_LEADING, Cutter, Piece
from tafelwerk.layout.factors.grid import make_grid
from tafelwerk.layout.factors.headers import SheetHeader
from tafelwerk.layout.factors.names import term_letter, write_percent
from tafelwerk.layout.factors.statements import MarkStatement, make_mark_statements
from tafelwerk.layout.factors.tabs import Tab, make_tabs
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.look import SMALLEST_TYPE
from tafelwerk.layout.style.numbers import DASH
from tafelwerk.layout.tables import fitting
from tafelwerk.layout.tables.fitting import FittedTable
from tafelwerk.messages import Message

_USUAL_LEADING = Fraction("1.45")
_LOOSEST_LEADING = Fraction("1.65")
_SMALLEST_TABLE = 20 * SMALLEST_TYPE
# A sheet that needs less than this share of the largest size does not pull the others down.
_OUTLIER = Fraction("0.8")
_MOST_STATEMENTS_IN_FULL = 2


@dataclass(frozen=True)
class Sheet:
    """One page of a table.

    Attributes:
        axes: The rates, terms and measures that it holds.
        reach: Its rates as text, and its terms where the table has sheets for other terms.
        rate: Its one rate as text, where the table has a sheet for each.
        statements: What is said of its marked cells.
        statements_are_brief: Whether they run on in small type, as the table has many.
        note: What a dash and a frame mean, if it has them.
    """

    axes: TableAxes
    reach: str
    rate: str
    header: SheetHeader
    statements: tuple[MarkStatement, ...]
    statements_are_brief: bool
    fitted: FittedTable
    note: str
    tab: Tab | None = None


def make_sheets(table: ComputedTable, heading: str, context: Context) -> list[Sheet]:
    """Cut a table by the real widths of its figures, and fit each piece to its page."""
    all_measures = dict.fromkeys(block.axes.measures for block in table.blocks)
    header_of = {each: headers.make_header(table, each, heading, context) for each in all_measures}
    statements = make_mark_statements(table, context)
    brief = len(statements) > _MOST_STATEMENTS_IN_FULL
    height = _room_for_figures(table, header_of.values(), statements, brief, context)
    cut = [
        (piece, header_of[block.axes.measures])
        for block, pieces in zip(table.blocks, _cut_blocks(table, context, height), strict=True)
        for piece in pieces
    ]
    pieces = [piece for piece, _ in cut]
    beside_first = {
        piece.axes.terms for piece in pieces if piece.axes.rates == pieces[0].axes.rates
    }
    sheets = [
        Sheet(
            axes=piece.axes,
            reach=_reach(piece.axes, table, context, with_terms=len(beside_first) > 1),
            rate=_own_rate(piece.axes, table, context),
            header=header,
            statements=tuple(each for each in statements if piece.axes.has(each.key)),
            statements_are_brief=brief,
            fitted=_part_spanners(fitted) if table.chapter.spanners else fitted,
            note=_note_piece(piece, table, context),
        )
        for (piece, header), fitted in zip(cut, _fit_alike(pieces, context, height), strict=True)
    ]
    return _add_tabs(sheets, table, context) if table.chapter.thumb_index else sheets


def _room_for_figures(
    table: ComputedTable,
    all_headers: Iterable[SheetHeader],
    statements: Sequence[MarkStatement],
    brief: bool,
    context: Context,
) -> Fraction:
    """The height that every sheet has for its table, in points."""
    height = context.page.height - max(header.height for header in all_headers)
    longest_note = _note(table.has_gaps, bool(table.cited), table, context)
    height -= headers.note_height(longest_note, context)
    if height < _SMALLEST_TABLE:
        hint = Message("Shorten it, or take larger paper.")
        raise error_at(table.place, Message("the title leaves no room for the table"), hint)
    marked_rates = {each.key.rate for each in statements}
    if table.shape.fixed == "rates":
        on_one_sheet = [[each for each in statements if each.key.rate == r] for r in marked_rates]
    else:
        on_one_sheet = [list(statements)]
    heights = (headers.statements_height(each, brief, context) for each in on_one_sheet)
    height -= max(heights, default=0)
    if height < _SMALLEST_TABLE:
        hint = Message("Mark fewer cells, or take larger paper.")
        raise error_at(table.place, Message("the marked factors leave no room for the table"), hint)
    return height


def _add_tabs(sheets: Sequence[Sheet], table: ComputedTable, context: Context) -> list[Sheet]:
    labels = [_reach(sheet.axes, table, context, with_terms=False) for sheet in sheets]
    tabs = make_tabs(labels, context)
    return [replace(sheet, tab=tab) for sheet, tab in zip(sheets, tabs, strict=True)]


def _cut_blocks(table: ComputedTable, context: Context, height: Fraction) -> list[list[Piece]]:
    """The pieces of each block. Words give way to symbols in the heads if that saves a sheet."""

    def cut(terse: bool) -> list[list[Piece]]:
        grids = ((block, make_grid(table, block, context, terse)) for block in table.blocks)
        return [list(Cutter(table, *each, context, height).pieces()) for each in grids]

    full = cut(terse=False)
    count = sum(map(len, full))
    if table.shape.across != "measures" or table.chapter.heads or count == len(table.blocks):
        return full
    terse = cut(terse=True)
    return terse if sum(map(len, terse)) < count else full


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
    # Type that only the width made small keeps the distance of the lines, and so fills the page.
    wanted = min(_USUAL_LEADING * page.table_size / common, _LOOSEST_LEADING)
    leading = max(Fraction(int(100 * min(wanted, room)), 100), TIGHTEST_LEADING)
    return [
        fitting.fit_table(piece.table, piece.columns, context, min(size, common), leading)
        for piece, size in zip(pieces, sizes, strict=True)
    ]


def _part_spanners(fitted: FittedTable) -> FittedTable:
    """A rule on either side of each spanner's columns shows how far it reaches."""
    rules = set(fitted.rules)
    for tier, column, head in fitted.table.heads():
        if tier == 0 and head.down == 1 and head.text:
            rules |= {column, column + head.across}
    return replace(fitted, rules=tuple(sorted(rules - {len(fitted.columns)})))


def _own_rate(axes: TableAxes, table: ComputedTable, context: Context) -> str:
    return write_percent(axes.rates[0], table, context) if table.shape.fixed == "rates" else ""


def _reach(axes: TableAxes, table: ComputedTable, context: Context, with_terms: bool) -> str:
    numbers = context.numbers
    flat = axes.flat_rates
    parts = [write_percent(rate, table, context) for rate in flat[:1]]
    if len(flat) > 1:
        highest = write_percent(flat[-1], table, context)
        parts = [context.phrase("table.reach", first=parts[0], last=highest)]
    curves = [rate for rate in axes.rates if isinstance(rate, Curve)]
    if len(curves) > 1:
        parts.append(context.phrase("curve.several", count=len(curves)))
    elif curves:
        parts.append(write_percent(curves[0], table, context))
    first = axes.terms[0]
    last = axes.terms[-1]
    if with_terms and first is not None and last is not None:
        terms = context.phrase("table.reach", first=numbers.term(first), last=numbers.term(last))
        parts.append(f"{term_letter(table)} = {terms}")
    return ", ".join(parts)


def _note_piece(piece: Piece, table: ComputedTable, context: Context) -> str:
    has_dash = any(DASH in row for row in piece.table.rows)
    has_cited = any(piece.axes.has(cell.key) for cell in table.cited)
    return _note(has_dash, has_cited, table, context)


def _note(has_dash: bool, has_cited: bool, table: ComputedTable, context: Context) -> str:
    sentences = []
    if has_dash:
        sentences.append(explain_dash(table, context))
    if has_cited:
        sentences.append(context.phrase("table.cited"))
    return " ".join(sentences)

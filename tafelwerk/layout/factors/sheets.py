"""A book's tables of factors as sheets, each of which fits a page."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from tafelwerk.calc.curves import Curve
from tafelwerk.compute.tables import ComputedTable, Measure, TableAxes
from tafelwerk.errors import error_at
from tafelwerk.layout.factors import headers, likeness
from tafelwerk.layout.factors.captions import explain_dash
from tafelwerk.layout.factors.cutter import Cutter, Piece
from tafelwerk.layout.factors.grid import make_grid
from tafelwerk.layout.factors.headers import SheetHeader
from tafelwerk.layout.factors.names import term_letter, write_percent
from tafelwerk.layout.factors.statements import MarkStatement, make_mark_statements
from tafelwerk.layout.factors.tabs import Tab
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.look import SMALLEST_TYPE
from tafelwerk.layout.style.numbers import DASH
from tafelwerk.layout.tables import fitting
from tafelwerk.layout.tables.fitting import FittedTable
from tafelwerk.messages import Message

_SMALLEST_TABLE = 20 * SMALLEST_TYPE
_MOST_STATEMENTS_IN_FULL = 2


@dataclass(frozen=True)
class Sheet:
    """As much of a table as goes on one page.

    Attributes:
        axes: The rates, terms and measures that it holds.
        reach: Its rates as text, and its terms where the table has sheets for other terms.
        rate: Its one rate as text, where the table has a sheet for each.
        statements: What is said of its marked cells.
        statements_are_brief: Whether they run on in small type, as the table has many.
        note: What a dash and a frame mean, if it has them.
        height: Of all that it prints, in points.
        has_header: False where it stands right below a sheet with the same header.
    """

    axes: TableAxes
    reach: str
    rate: str
    header: SheetHeader
    statements: tuple[MarkStatement, ...]
    statements_are_brief: bool
    fitted: FittedTable
    note: str
    height: Fraction
    tab: Tab | None = None
    has_header: bool = True


@dataclass(frozen=True)
class _UncutTable:
    """A table with all that stands around its figures, and a cutter for each of its blocks."""

    table: ComputedTable
    headers: Mapping[tuple[Measure, ...], SheetHeader]
    statements: Sequence[MarkStatement]
    statements_are_brief: bool
    cutters: Sequence[Cutter]


def make_sheets(
    runs: Sequence[Sequence[ComputedTable]], headings: Mapping[str, str], context: Context
) -> dict[str, list[Sheet]]:
    """The sheets of each table of a book. They and the `headings` go by the table's number.

    In each of the `runs`, the tables follow each other with no other chapter between.
    """
    sheets = {}
    for like in likeness.group_like([table for run in runs for table in run]):
        uncut = [_prepare(table, headings[table.chapter.number], context) for table in like]
        cutters = [cutter for each in uncut for cutter in each.cutters]
        if any(_is_set_compactly(table, is_alone=len(headings) == 1) for table in like):
            cut = likeness.cut_compactly(cutters, context, _may_pair(like, runs))
        else:
            cut = likeness.cut_plainly(cutters)
        fitted = iter(likeness.fit_alike([piece for block in cut for piece in block], context))
        blocks = iter(cut)
        for each in uncut:
            own_blocks = [next(blocks) for _ in each.cutters]
            sheets[each.table.chapter.number] = list(_finish(each, own_blocks, fitted, context))
    return sheets


def _is_set_compactly(table: ComputedTable, is_alone: bool) -> bool:
    """Whether the table is folded whenever it is narrow, and not only to save a sheet.

    A list of the book's own rates stays one list, as does a lone table that fits its page.
    """
    if table.keeps_its_pages:
        return False
    return table.has_new_figures or (table.shape.down == "terms" and not is_alone)


def _may_pair(like: Sequence[ComputedTable], runs: Sequence[Sequence[ComputedTable]]) -> bool:
    """Whether the sheets of some of these tables, or of their rates, follow each other."""
    numbers = {table.chapter.number for table in like}
    neighbours = (pair for run in runs for pair in pairwise(run))
    if any({one.chapter.number, other.chapter.number} <= numbers for one, other in neighbours):
        return True
    return len(like[0].blocks) > 1


def _prepare(table: ComputedTable, heading: str, context: Context) -> _UncutTable:
    all_measures = dict.fromkeys(block.axes.measures for block in table.blocks)
    header_of = {each: headers.make_header(table, each, heading, context) for each in all_measures}
    statements = make_mark_statements(table, context)
    brief = len(statements) > _MOST_STATEMENTS_IN_FULL
    height = _room_for_figures(table, header_of.values(), statements, brief, context)
    return _UncutTable(table, header_of, statements, brief, _make_cutters(table, context, height))


def _finish(
    uncut: _UncutTable,
    blocks: Sequence[Sequence[Piece]],
    fitted_pieces: Iterator[FittedTable],
    context: Context,
) -> Iterator[Sheet]:
    """A sheet for each piece of each block, with the next of the `fitted_pieces` as its table."""
    table = uncut.table
    brief = uncut.statements_are_brief
    all_axes = [piece.axes for pieces in blocks for piece in pieces]
    beside_first = {axes.terms for axes in all_axes if axes.rates == all_axes[0].rates}
    for block, pieces in zip(table.blocks, blocks, strict=True):
        header = uncut.headers[block.axes.measures]
        for piece in pieces:
            fitted = next(fitted_pieces)
            statements = tuple(each for each in uncut.statements if piece.axes.has(each.key))
            note = _note_piece(piece, table, context)
            height = header.height + headers.statements_height(statements, brief, context)
            height += fitting.table_height(fitted.table, fitted.size, fitted.leading)
            yield Sheet(
                axes=piece.axes,
                reach=write_reach(piece.axes, table, context, with_terms=len(beside_first) > 1),
                rate=_own_rate(piece.axes, table, context),
                header=header,
                statements=statements,
                statements_are_brief=brief,
                fitted=_part_spanners(fitted) if table.chapter.spanners else fitted,
                note=note,
                height=height + headers.note_height(note, context),
            )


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


def _make_cutters(table: ComputedTable, context: Context, height: Fraction) -> list[Cutter]:
    """A cutter for each block. What the table can do without gives way if that saves a sheet.

    That is the words above the symbols in its heads and, at new figures, a repeated stub.
    """
    has_spare_words = table.shape.across == "measures" and not table.chapter.heads
    has_spare_stub = table.has_new_figures and any(block.repeat_stub for block in table.blocks)

    def make(lean: bool) -> list[Cutter]:
        cutters = []
        for block in table.blocks:
            grid = make_grid(table, block, context, terse=lean and has_spare_words)
            if lean and has_spare_stub:
                grid = replace(grid, repeat_stub=False)
            cutters.append(Cutter(table, block, grid, context, height))
        return cutters

    def count_sheets(cutters: Sequence[Cutter]) -> int:
        return likeness.count_sheets(likeness.cut_plainly(cutters))

    full = make(lean=False)
    if not (has_spare_words or has_spare_stub) or count_sheets(full) == len(table.blocks):
        return full
    return min(full, make(lean=True), key=count_sheets)


def _part_spanners(fitted: FittedTable) -> FittedTable:
    """A rule on either side of each spanner's columns shows how far it reaches."""
    rules = set(fitted.rules)
    for tier, column, head in fitted.table.heads():
        if tier == 0 and head.down == 1 and head.text:
            rules |= {column, column + head.across}
    return replace(fitted, rules=tuple(sorted(rules - {len(fitted.columns)})))


def _own_rate(axes: TableAxes, table: ComputedTable, context: Context) -> str:
    return write_percent(axes.rates[0], table, context) if table.shape.fixed == "rates" else ""


def write_reach(axes: TableAxes, table: ComputedTable, context: Context, with_terms: bool) -> str:
    """The first and the last of these rates, and perhaps of the terms."""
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

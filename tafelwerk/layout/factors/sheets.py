"""A table of factors cut into sheets, one to a page, by the real widths of its figures."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil

from tafelwerk.calc.rounding import plain
from tafelwerk.compute.chapters import ComputedTable, Measure
from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.layout.factors import grid as spread
from tafelwerk.layout.factors.grid import FactorGrid
from tafelwerk.layout.formula import Node
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.look import SMALLEST_TYPE
from tafelwerk.layout.style.metrics import face
from tafelwerk.layout.style.numbers import DASH
from tafelwerk.layout.tables import cutting, fitting
from tafelwerk.layout.tables.fitting import LEAST_GAP, STUB_GAP, Column, FittedTable
from tafelwerk.layout.tables.table import AIR, Table

TIGHTEST, SNUG, LOOSEST = Fraction(112, 100), Fraction(12, 10), Fraction(145, 100)
# No formula beside a title is wider, in thousandths of an em.
_FORMULA = 14_000


@dataclass(frozen=True)
class Sheet:
    """`reach` names the sheet's rates, and its terms where the table has sheets for other terms."""

    rates: tuple[Fraction, ...]
    measures: tuple[Measure, ...]
    reach: str
    caption: Node
    explanation: str
    head_height: Fraction
    fitted: FittedTable
    note: str


@dataclass(frozen=True)
class _Piece:
    table: Table
    columns: list[Column]
    rates: list[Fraction]
    measures: list[Measure]
    caption: Node


def sheets(table: ComputedTable, heading: str, context: Context) -> list[Sheet]:
    page, explanation = context.page, spread.explanation(table, context)
    dashes = any(None in values for block in table.blocks for values in block.values)
    head = _head_height(
        heading, explanation, spread.caption(table, table.blocks[0], context), context
    )
    height = page.height - head - page.text_size * (4 if dashes else Fraction(1, 2))
    if height < 20 * SMALLEST_TYPE:
        raise error_at(
            table.place,
            "the title leaves no room for the table",
            "Shorten it, or take larger paper.",
        )
    pieces = [
        piece
        for block in range(len(table.blocks))
        for piece in _Cutter(table, block, context, height).pieces()
    ]

    # One size and one leading for the whole table, unless a sheet needs much smaller type than the rest.
    sizes = [
        min(page.table_size, _largest(piece.table, piece.columns, page.width, height))
        for piece in pieces
    ]
    common = min((size for size in sizes if 10 * size >= 8 * max(sizes)), default=page.table_size)
    room = [
        (height / common - fitting.head_height(piece.table)) / fitting.body_lines(piece.table)
        for piece in pieces
    ]
    leading = max(Fraction(int(100 * min(LOOSEST, *room)), 100), TIGHTEST)
    by_terms = (
        len({tuple(piece.measures) for piece in pieces if piece.rates == pieces[0].rates}) > 1
    )
    return [
        Sheet(
            tuple(piece.rates),
            tuple(piece.measures),
            _reach(piece, by_terms, context),
            piece.caption,
            explanation,
            head,
            fitting.fit_table(piece.table, piece.columns, context, min(size, common), leading),
            context.phrase("table.dash")
            if dashes and any(DASH in row for row in piece.table.rows)
            else "",
        )
        for piece, size in zip(pieces, sizes, strict=True)
    ]


def _head_height(heading: str, explanation: str, caption: Node, context: Context) -> Fraction:
    """The room that the stylesheets need above the table; the formula stands below the title or beside it."""
    look, size = context.look, context.page.text_size
    line, formulas = (
        1000 * context.page.width / size,
        1 + sum(node.shape == "space" for node in caption.parts),
    )
    measure = Fraction(9, 10) * (
        line if look.centred else max(line - _FORMULA * formulas, line / 2)
    )
    bold = face(look.heading.bold, look.text.italic, look.math.regular)
    title_lines = ceil((bold.width(heading) + 2000) * Fraction(12, 10) / measure)
    lines = ceil((fitting.text_face(look).width(explanation) + 5000) * Fraction(85, 100) / measure)
    ems = title_lines * Fraction(15, 10) + lines * Fraction(11, 10) + Fraction(12, 10)
    if look.centred:
        return size * (ems + (3 if caption.has("fraction") else Fraction(16, 10)))
    return size * max(ems, Fraction(49, 10))


def _largest(table: Table, columns: list[Column], width: Fraction, height: Fraction) -> Fraction:
    """Small type may be set tighter than large type."""
    snug, tight = (
        Fraction(
            10 * height // (fitting.head_height(table) + leading * fitting.body_lines(table)), 10
        )
        for leading in (SNUG, TIGHTEST)
    )
    return min(fitting.largest_size(columns, width), max(snug, min(tight, SMALLEST_TYPE)))


def _reach(piece: _Piece, by_terms: bool, context: Context) -> str:
    figures, low, high = context.numbers, min(piece.rates), max(piece.rates)
    reach = figures.percent(high)
    if low != high:
        reach = context.phrase("table.reach", first=figures.percent(low), last=reach)
    first, last = piece.measures[0].n, piece.measures[-1].n
    if by_terms and first is not None and last is not None:
        reach += ", 𝑛 = " + context.phrase(
            "table.reach", first=figures.term(first), last=figures.term(last)
        )
    return reach


class _Cutter:
    """Cuts one block. Sheets cut by hand stay whole for as long as the smallest type lets them."""

    def __init__(
        self, table: ComputedTable, block: int, context: Context, height: Fraction
    ) -> None:
        self.table, self.context, self.height = table, context, height
        self.spread: FactorGrid = spread.spread(table, table.blocks[block], context)
        self.caption = spread.caption(table, table.blocks[block], context)
        self.face = fitting.text_face(context.look)
        self.all = range(len(self.spread.heads))
        self.size = max(context.page.table_size * Fraction(9, 10), SMALLEST_TYPE)
        self.room = int(1000 * context.page.width / self.size)

    def pieces(self) -> Iterator[_Piece]:
        whole = self._piece(self.spread.groups, self.all)
        if len(self.table.blocks) > 1 and self._fits(whole):
            yield whole
            return
        lines = (self.height / self.size - fitting.head_height(whole.table)) / SNUG
        bands = cutting.bands(self.spread.groups, lines)
        panel = sum(column.width + STUB_GAP for column in whole.columns[: len(self.all) + 1])
        if len(bands) > 1 and (across := min(self.room // panel, 4)) > 1:
            yield from self._folded(lines, across)
        elif self.spread.rates_down:  # the terms change slowest, whichever way round the table is
            runs = self._runs(whole)
            yield from (self._checked(self._piece(band, run)) for run in runs for band in bands)
        else:
            for band in bands:
                runs = self._runs(whole if len(bands) == 1 else self._piece(band, self.all))
                yield from (self._checked(self._piece(band, run)) for run in runs)

    def _piece(self, groups: Sequence[range], columns: range, table: Table | None = None) -> _Piece:
        table = table or self.spread.table(groups, columns)
        keys = self.spread.keys([row for group in groups for row in group], columns)
        return _Piece(table, fitting.natural_columns(table, self.face), *keys, self.caption)

    def _fits(self, piece: _Piece) -> bool:
        return (
            _largest(piece.table, piece.columns, self.context.page.width, self.height)
            >= SMALLEST_TYPE
        )

    def _runs(self, piece: _Piece) -> list[range]:
        gap = LEAST_GAP if self.context.look.ruled else STUB_GAP
        widths = [column.width + gap for column in piece.columns if column.role == "figures"]
        stubs = sum(column.width + gap for column in piece.columns if column.role != "figures")
        most = self.context.look.most_columns
        runs = cutting.even_runs(widths, self.room - stubs, most)
        if len(runs) > 1 and min(map(len, runs)) == 1:
            # Smaller type is better than a lone column.
            room = int(1000 * self.context.page.width / SMALLEST_TYPE) - stubs
            closer = cutting.even_runs(widths, room, max(*map(len, runs), 2) + 1)
            return (
                closer
                if sum(len(run) == 1 for run in closer) < sum(len(run) == 1 for run in runs)
                else runs
            )
        return runs

    def _folded(self, lines: Fraction, across: int) -> Iterator[_Piece]:
        count, most = len(self.spread.stub), 5 * int((lines + AIR) / (5 + AIR))
        pages = ceil(Fraction(count, most * across))
        across = ceil(Fraction(count, most * pages))
        length = 5 * ceil(Fraction(count, 5 * pages * across))
        panels = [range(start, min(start + length, count)) for start in range(0, count, length)]
        for first in range(0, len(panels), across):
            side_by_side = panels[first : first + across]
            yield self._piece(side_by_side, self.all, self.spread.folded(side_by_side))

    def _checked(self, piece: _Piece) -> _Piece:
        if not self._fits(piece):
            raise self._too_wide(piece)
        return piece

    def _too_wide(self, piece: _Piece) -> TafelwerkError:
        texts = [row[1] for row in piece.table.rows]
        widest = texts.index(max(texts, key=len))
        rate, measure = (widest, 0) if self.spread.rates_down else (0, widest)
        n = piece.measures[measure].n
        where = f"{plain(piece.rates[rate])} %" + ("" if n is None else f", n = {n}")
        return error_at(
            self.table.place,
            f"table {self.table.chapter.number}: the figure for {where} is too wide for the page even at 7 pt",
            "Take fewer places, lower rates, shorter terms or wider paper. CSV and XLSX hold any figure.",
        )

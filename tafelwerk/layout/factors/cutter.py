"""One block of factors, cut into pieces that each fit a page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from math import ceil

from tafelwerk.compute.tables import ComputedTable, FactorBlock, TableAxes
from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs.chapters.tables.cells import describe_cell
from tafelwerk.layout.factors.grid import FactorGrid
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.look import SMALLEST_TYPE
from tafelwerk.layout.style.metrics import EM, text_face
from tafelwerk.layout.tables import cutting, fitting
from tafelwerk.layout.tables.fitting import LEAST_GAP, STUB_GAP, Column
from tafelwerk.layout.tables.table import AIR, Table
from tafelwerk.messages import Message

TIGHTEST_LEADING = Fraction("1.12")
_SNUG_LEADING = Fraction("1.2")
# Pieces are cut for smaller type than the look's, and keep to that only where it saves a sheet.
_CUTTING_SIZE = Fraction("0.8")
_MOST_PANELS = 4


@dataclass(frozen=True)
class Piece:
    """What one sheet holds, with its columns as narrow as they can be."""

    axes: TableAxes
    table: Table
    columns: list[Column]

    def largest_size(self, width: Fraction, height: Fraction) -> Fraction:
        """The largest type in which it fits. The smallest type may be set tighter than others."""
        snug = self._size_at(_SNUG_LEADING, height)
        tight = min(self._size_at(TIGHTEST_LEADING, height), SMALLEST_TYPE)
        return min(fitting.largest_size(self.columns, width), max(snug, tight))

    def _size_at(self, leading: Fraction, height: Fraction) -> Fraction:
        ems = fitting.head_height(self.table) + leading * fitting.body_lines(self.table)
        return Fraction(10 * height // ems, 10)


class Cutter:
    """Cuts one block into the fewest pieces, and those as even as can be.

    What the book means to be one sheet stays whole for as long as the smallest type lets it.
    """

    def __init__(
        self,
        table: ComputedTable,
        block: FactorBlock,
        grid: FactorGrid,
        context: Context,
        height: Fraction,
    ) -> None:
        self._table = table
        self._block = block
        self._context = context
        self._height = height
        self._grid = grid
        self._all_columns = range(len(self._grid.heads))
        self._size = max(context.page.table_size * _CUTTING_SIZE, SMALLEST_TYPE)

    def pieces(self) -> Iterator[Piece]:
        """The pieces in the order of their sheets."""
        whole = self._piece(self._grid.stub.groups, self._all_columns)
        if len(self._table.chapter.sheets) > 1 and self._fits(whole):
            yield whole
            return
        lines = self._lines(whole, self._size, _SNUG_LEADING)
        bands = self._bands(whole)
        panel = whole.columns[: len(self._all_columns) + 1]
        panel_width = sum(column.width + STUB_GAP for column in panel)
        panels = min(self._room(self._size) // panel_width, _MOST_PANELS)
        has_breaks = self._grid.row_breaks or self._grid.column_breaks
        if len(bands) > 1 and panels > 1 and not has_breaks:
            yield from self._fold(lines, panels)
            return
        if self._table.shape.fixed == "rates" and not has_breaks and self._fits(whole):
            yield whole
            return
        for band, run in self._bands_and_runs(bands, whole):
            piece = self._piece(band, run)
            if not self._fits(piece):
                raise self._too_wide(piece)
            yield piece

    def _lines(self, whole: Piece, size: Fraction, leading: Fraction) -> Fraction:
        """How many lines of this type a sheet holds below its boxhead."""
        return (self._height / size - fitting.head_height(whole.table)) / leading

    def _bands(self, whole: Piece) -> list[list[range]]:
        """The groups of rows of each sheet."""
        groups = self._grid.stub.groups
        lines = self._lines(whole, self._size, _SNUG_LEADING)
        if not self._grid.row_breaks:
            return cutting.bands(groups, lines)
        most_lines = self._lines(whole, SMALLEST_TYPE, TIGHTEST_LEADING)
        bands = []
        for start, stop in pairwise([0, *self._grid.row_breaks, groups[-1].stop]):
            between = [group for group in groups if start <= group.start < stop]
            fits = len(cutting.bands(between, most_lines)) == 1
            bands += [between] if fits else cutting.bands(between, lines)
        return bands

    def _bands_and_runs(
        self, bands: list[list[range]], whole: Piece
    ) -> Iterator[tuple[list[range], range]]:
        """The rows and the columns of each sheet.

        The rates change fastest from sheet to sheet, whichever way round the table is.
        """
        if self._table.shape.down == "rates":
            yield from ((band, run) for run in self._runs(whole) for band in bands)
            return
        # Pages that face each other have the same rates all through the table.
        is_cut_alike = len(bands) == 1 or self._table.chapter.facing
        for band in bands:
            across = whole if is_cut_alike else self._piece(band, self._all_columns)
            yield from ((band, run) for run in self._runs(across))

    def _room(self, size: Fraction) -> int:
        """The page's width, in thousandths of an em of this size."""
        return int(EM * self._context.page.width / size)

    def _piece(self, groups: Sequence[range], columns: range, table: Table | None = None) -> Piece:
        table = table or self._grid.table(groups, columns)
        rows = [row for group in groups for row in group]
        axes = self._block.axes.part(self._table.shape, rows, columns)
        face = text_face(self._context.look)
        measured = fitting.natural_columns(table, face)
        for row, index in table.marked:  # a bold figure may be the widest
            column = measured[index]
            lack = max(face.bold.width(table.rows[row][index]) - column.band, 0)
            measured[index] = replace(column, band=column.band + lack, width=column.width + lack)
        return Piece(axes, table, measured)

    def _fits(self, piece: Piece) -> bool:
        return piece.largest_size(self._context.page.width, self._height) >= SMALLEST_TYPE

    def _runs(self, piece: Piece) -> list[range]:
        """The columns of each sheet."""
        gap = LEAST_GAP if self._context.look.ruled else STUB_GAP
        widths = [column.width + gap for column in piece.columns if column.role == "figures"]
        stubs = sum(column.width + gap for column in piece.columns if column.role != "figures")
        runs = []
        for start, stop in pairwise([0, *self._grid.column_breaks, len(widths)]):
            between = self._cut_widths(widths[start:stop], stubs)
            runs += [range(start + run.start, start + run.stop) for run in between]
        return runs

    def _cut_widths(self, widths: Sequence[int], stubs: int) -> list[range]:
        is_facing = self._table.chapter.facing
        most = self._context.look.most_columns if is_facing else len(widths)
        room = self._room(self._size) - stubs
        runs = cutting.even_runs(widths, room, most)
        if len(runs) == 1:
            return runs
        if is_facing and len(runs) % 2:
            in_pairs = cutting.even_runs(widths, room, ceil(Fraction(len(widths), len(runs) + 1)))
            if len(in_pairs) % 2 == 0 and not _count_lone(in_pairs):
                return in_pairs
        # Smaller type is better than a lone column.
        if not _count_lone(runs):
            return runs
        one_more = max(*map(len, runs), 2) + 1
        closer = cutting.even_runs(widths, self._room(SMALLEST_TYPE) - stubs, one_more)
        return closer if _count_lone(closer) < _count_lone(runs) else runs

    def _fold(self, lines: Fraction, most_panels: int) -> Iterator[Piece]:
        """A long, narrow table in panels side by side, all of about the same length."""
        rows = len(self._grid.stub.entries)
        group = self._grid.stub.group_size
        most_rows = group * max(int((lines + AIR) / (group + AIR)), 1)
        pages = ceil(Fraction(rows, most_rows * most_panels))
        across = ceil(Fraction(rows, most_rows * pages))
        length = group * ceil(Fraction(rows, group * pages * across))
        panels = [range(start, min(start + length, rows)) for start in range(0, rows, length)]
        for first in range(0, len(panels), across):
            side_by_side = panels[first : first + across]
            yield self._piece(side_by_side, self._all_columns, self._grid.folded(side_by_side))

    def _too_wide(self, piece: Piece) -> TafelwerkError:
        first_column = [row[1] for row in piece.table.rows]
        widest_row = first_column.index(max(first_column, key=len))
        cell = piece.axes.part(self._table.shape, [widest_row], [0])
        where = describe_cell(self._table.chapter, cell.rates[0], cell.terms[0])
        return error_at(
            self._table.place,
            Message(
                "table {number}: the figure for {cell} is too wide for the page even at 7 pt",
                number=self._table.chapter.number,
                cell=where,
            ),
            Message(
                "Take fewer places, lower rates, shorter terms or wider paper. "
                "CSV and XLSX hold any figure."
            ),
        )


def _count_lone(runs: Sequence[range]) -> int:
    return sum(len(run) == 1 for run in runs)

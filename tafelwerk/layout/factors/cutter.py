"""One block of factors, cut into pieces that each fit a page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise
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
_MOST_PANELS = 5
_LEAST_GROUPS_IN_PANEL = 2


@dataclass(frozen=True)
class Piece:
    """What one sheet holds, with its columns as narrow as they can be.

    Attributes:
        panels: How many rows each has. A piece that is not folded is one panel.
        height: The room that its sheet has for it, in points.
        size: The largest type in which it fits, up to the look's own.
    """

    axes: TableAxes
    table: Table
    columns: list[Column]
    panels: tuple[int, ...]
    height: Fraction
    size: Fraction

    @property
    def fits(self) -> bool:
        """Whether it fits its sheet in type that can be read."""
        return self.size >= SMALLEST_TYPE

    def within(self, height: Fraction) -> "Piece":
        """The piece in a room of this height. The smallest type may be set tighter than others."""

        def size_at(leading: Fraction) -> Fraction:
            ems = fitting.table_height(self.table, Fraction(1), leading)
            return Fraction(10 * height // ems, 10)

        largest = max(size_at(_SNUG_LEADING), min(size_at(TIGHTEST_LEADING), SMALLEST_TYPE))
        return replace(self, height=height, size=min(self.size, largest))


class Cutter:
    """Cuts one block into the fewest pieces, and those as even as can be.

    The rows are cut into bands and the columns into runs, or a narrow block is folded into panels.
    What the book means to be one sheet stays whole for as long as the smallest type lets it.
    `breaks` are kept, unless the table has new figures and all its columns go on one sheet.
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
        self._all_columns = range(len(grid.heads))
        self._size = max(context.page.table_size * _CUTTING_SIZE, SMALLEST_TYPE)
        self._whole = self._piece(grid.stub.groups, self._all_columns)
        leading = TIGHTEST_LEADING if self._size == SMALLEST_TYPE else _SNUG_LEADING
        self._lines = self._count_lines(self._size, leading)
        self._cuts: dict[tuple[int, int], list[Piece]] = {}
        if self._keeps_columns_together(self._whole):
            self._grid = replace(grid, row_breaks=[], column_breaks=[])

    @cached_property
    def most_panels(self) -> int:
        """Into how many panels the block can be folded. 1 if it cannot."""
        if self._has_breaks or (self._table.is_cut_by_hand and self._whole.fits):
            return 1
        panel = self._whole.columns[: len(self._all_columns) + 1]
        by_width = self._room(self._size) // sum(column.width + STUB_GAP for column in panel)
        stub = self._grid.stub
        by_length = ceil(Fraction(len(stub.entries), _LEAST_GROUPS_IN_PANEL * stub.group_size))
        return max(min(by_width, by_length, _MOST_PANELS), 1)

    def count_bands(self) -> int:
        """Over how many sheets its rows would run unfolded. 1 where the book cuts them itself."""
        if self._grid.row_breaks or (self._table.is_cut_by_hand and self._whole.fits):
            return 1
        return len(self._bands(1))

    def cut(self, panels: int, bands: int) -> list[Piece]:
        """The pieces in the order of their sheets.

        Args:
            panels: The most that stand side by side.
            bands: The fewest into which the rows are cut, if they are not folded.
        """
        panels = min(panels, self.most_panels)
        if (panels, bands) not in self._cuts:
            pieces = self._fold(panels) if panels > 1 else self._cut_unfolded(bands)
            self._cuts[panels, bands] = list(pieces)
        return self._cuts[panels, bands]

    @property
    def _has_breaks(self) -> bool:
        return bool(self._grid.row_breaks or self._grid.column_breaks)

    def _cut_unfolded(self, bands: int) -> Iterator[Piece]:
        is_of_one_rate = self._table.shape.fixed == "rates" and not self._has_breaks
        if (self._table.is_cut_by_hand or is_of_one_rate) and self._whole.fits:
            yield self._whole
            return
        for band, run in self._bands_and_runs(self._bands(bands)):
            is_whole = band == self._grid.stub.groups and run == self._all_columns
            piece = self._whole if is_whole else self._piece(band, run)
            if not piece.fits:
                raise self._too_wide(piece)
            yield piece

    def _count_lines(self, size: Fraction, leading: Fraction) -> Fraction:
        """How many lines of this type a sheet holds below its boxhead."""
        return (self._height / size - fitting.head_height(self._whole.table)) / leading

    def _bands(self, fewest: int) -> list[list[range]]:
        """The groups of rows of each sheet."""
        groups = self._grid.stub.groups
        if not self._grid.row_breaks:
            return cutting.bands(groups, self._lines, fewest)
        most_lines = self._count_lines(SMALLEST_TYPE, TIGHTEST_LEADING)
        bands = []
        for start, stop in pairwise([0, *self._grid.row_breaks, groups[-1].stop]):
            between = [group for group in groups if start <= group.start < stop]
            fits = len(cutting.bands(between, most_lines)) == 1
            bands += [between] if fits else cutting.bands(between, self._lines)
        return bands

    def _bands_and_runs(self, bands: list[list[range]]) -> Iterator[tuple[list[range], range]]:
        """The rows and the columns of each sheet.

        The rates change fastest from sheet to sheet, whichever way round the table is.
        """
        if self._table.shape.down == "rates":
            yield from ((band, run) for run in self._runs(self._whole) for band in bands)
            return
        # Pages that face each other have the same rates all through the table.
        is_cut_alike = len(bands) == 1 or self._table.chapter.facing
        for band in bands:
            across = self._whole if is_cut_alike else self._piece(band, self._all_columns)
            yield from ((band, run) for run in self._runs(across))

    def _room(self, size: Fraction) -> int:
        """The page's width, in thousandths of an em of this size."""
        return int(EM * self._context.page.width / size)

    def _piece(self, groups: Sequence[range], columns: range) -> Piece:
        rows = range(groups[0].start, groups[-1].stop)
        return self._measure(self._grid.table(groups, columns), [rows], columns)

    def _measure(self, table: Table, panels: Sequence[range], columns: range) -> Piece:
        rows = [row for panel in panels for row in panel]
        axes = self._block.axes.part(self._table.shape, rows, columns)
        face = text_face(self._context.look)
        measured = fitting.natural_columns(table, face)
        for row, index in table.marked:  # a bold figure may be the widest
            column = measured[index]
            lack = max(face.bold.width(table.rows[row][index]) - column.band, 0)
            measured[index] = replace(column, band=column.band + lack, width=column.width + lack)
        page = self._context.page
        size = min(page.table_size, fitting.largest_size(measured, page.width))
        piece = Piece(axes, table, measured, tuple(map(len, panels)), page.height, size)
        return piece.within(self._height)

    def _keeps_columns_together(self, piece: Piece) -> bool:
        """Whether all columns go on one sheet, in spite of what the book meant for its figures."""
        size = fitting.largest_size(piece.columns, self._context.page.width)
        return self._table.has_new_figures and size >= self._size

    def _runs(self, piece: Piece) -> list[range]:
        """The columns of each sheet."""
        if self._keeps_columns_together(piece):
            return [self._all_columns]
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
        if is_facing and len(runs) % 2 and not self._table.has_new_figures:
            in_pairs = cutting.even_runs(widths, room, ceil(Fraction(len(widths), len(runs) + 1)))
            if len(in_pairs) % 2 == 0 and not _count_lone(in_pairs):
                return in_pairs
        # Smaller type is better than a lone column.
        if not _count_lone(runs):
            return runs
        one_more = max(*map(len, runs), 2) + 1
        closer = cutting.even_runs(widths, self._room(SMALLEST_TYPE) - stubs, one_more)
        return closer if _count_lone(closer) < _count_lone(runs) else runs

    def _fold(self, panels: int) -> Iterator[Piece]:
        """The block in panels side by side, on sheets of about the same length."""
        rows = len(self._grid.stub.entries)
        group = self._grid.stub.group_size
        most_groups = max(int((self._lines + AIR) / (group + AIR)), 1)
        groups_down = ceil(Fraction(rows, group * panels))  # were all on one sheet
        sheets = cutting.even_runs([1] * groups_down, most_groups, most_groups)
        lengths = [group * len(sheet) for sheet in sheets]
        starts = accumulate((panels * length for length in lengths), initial=0)
        for first, length in zip(starts, lengths, strict=False):
            on_sheet = range(first, min(first + panels * length, rows))
            side_by_side = [on_sheet[k : k + length] for k in range(0, len(on_sheet), length)]
            yield self._measure(self._grid.folded(side_by_side), side_by_side, self._all_columns)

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

"""A block of figures in a worksheet, with all that stands around it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from tafelwerk.inputs.files.cells import Cell, CellRow, Worksheet, first_cell
from tafelwerk.inputs.files.grids.kinds import is_figure, is_key, kind_of
from tafelwerk.inputs.files.grids.vocabulary import is_unit, means


@dataclass(frozen=True)
class Grid:
    """The lines of one block, from top to bottom. Its columns are numbered as in the worksheet.

    A reading that passes over a line of the body moves it to another part.

    Attributes:
        above: Titles, and lines that describe the figures, like `Decimals, 2`.
        heads: The lines of heads, of which the upper ones may span several columns.
        body: The lines of data, with any text between them.
        totals: The lines that are labelled as a total or a mean.
        below: Footnotes and other text.
        told: Lines that a reading has left out, and told the user of.
        label: A word beside the first key, like `Men`, that holds for all its lines.
    """

    worksheet: Worksheet
    above: Sequence[CellRow]
    heads: Sequence[CellRow]
    body: Sequence[CellRow]
    totals: Sequence[CellRow] = ()
    below: Sequence[CellRow] = ()
    told: Sequence[CellRow] = ()
    label: Cell | None = None

    @cached_property
    def columns(self) -> list[int]:
        """The columns that have a head or a cell of the body."""
        return sorted(set().union(*self.heads, *self.body))

    @cached_property
    def figure_columns(self) -> list[int]:
        """The columns that have a figure, which may be those of keys."""
        return [c for c in self.columns if any(is_figure(line.get(c)) for line in self.body)]

    @cached_property
    def key_column(self) -> int | None:
        """The first column in which at least half of the lines have a number, a date or a term."""
        for column in self.columns:
            if 2 * sum(is_key(line.get(column)) for line in self.body) >= len(self.body):
                return column
        return None

    @property
    def lines(self) -> list[CellRow]:
        """All its lines, of whichever part."""
        return [*self.above, *self.heads, *self.body, *self.totals, *self.below, *self.told]

    def cells(self, column: int) -> list[Cell]:
        """The cells that the body has in this column."""
        return [line[column] for line in self.body if column in line]

    def heads_of(self, column: int) -> list[Cell]:
        """The cells that stand right above this column, from top to bottom."""
        return [line[column] for line in self.heads if column in line]

    def heads_over(self, column: int) -> list[Cell]:
        """Its heads, and those further left that span it. One over the first column spans none."""
        over = []
        for line in self.heads[:-1]:
            spanning = [each for each in line if self.columns[0] < each <= column or each == column]
            over += [line[each] for each in spanning[-1:]]
        return over + [line[column] for line in self.heads[-1:] if column in line]

    def labels_of(self, column: int) -> list[Cell]:
        """All that may say whose figures these are: the titles, the label and the heads."""
        titles = [cell for line in self.above for cell in line.values()]
        corners = self.heads_of(self.columns[0])[:-1]
        return [*titles, *corners, *filter(None, [self.label]), *self.heads_over(column)]

    def is_headed(self, column: int, *meanings: str) -> bool:
        """Whether a head of this column has one of these meanings."""
        return any(means(head, *meanings) for head in self.heads_of(column))

    def names(self, columns: Sequence[int]) -> dict[int, Cell]:
        """The heads of these columns, from the line that best tells them apart."""

        def rank(line: CellRow) -> tuple[bool, int]:
            cells = [line[column] for column in columns if column in line]
            is_of_units = all(is_unit(cell) or kind_of(cell) == "gap" for cell in cells)
            is_of_names = not is_of_units and not means(first_cell(line), "description")
            return is_of_names, len({cell.text for cell in cells})

        named: dict[int, Cell] = {}
        for line in sorted(self.heads, key=rank):  # of equals, the lowest comes last
            named |= line
        return {column: named[column] for column in columns if column in named}

    def with_first_line_as_heads(self) -> Self:
        """The grid of a reading which knows that figures head the columns."""
        return replace(self, heads=[*self.heads, self.body[0]], body=self.body[1:])

    def turned(self) -> Self:
        """The grid with its lowest heads as keys, and any names of its lines as heads."""
        lines = [*self.heads[-1:], *self.body]
        columns = [
            {number: line[column] for number, line in enumerate(lines) if column in line}
            for column in sorted(set().union(*lines))
        ]
        has_names = any(kind_of(first_cell(line)) == "word" for line in self.body)
        heads = columns[:1] if has_names and len(columns) > 1 else []
        above = [*self.above, *self.heads[:-1]]
        return replace(self, above=above, heads=heads, body=columns[len(heads) :])


def join_grids(grids: Sequence[Grid]) -> Grid:
    """One grid of several that have the same heads."""
    return replace(
        grids[0],
        above=[line for grid in grids for line in grid.above],
        body=[line for grid in grids for line in grid.body],
        totals=[line for grid in grids for line in grid.totals],
        below=[line for grid in grids for line in grid.below],
        told=[line for grid in grids[1:] for line in grid.heads],
    )

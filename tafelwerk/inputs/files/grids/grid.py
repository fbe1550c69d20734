"""A block of figures in a worksheet, with all that stands around it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

from tafelwerk.inputs.files.cells import Cell, CellRow, Worksheet, first_cell
from tafelwerk.inputs.files.grids.kinds import is_figure, is_key, kind_of
from tafelwerk.inputs.files.grids.vocabulary import is_unit, means
from tafelwerk.messages import Message


@dataclass(frozen=True, eq=False)
class CellGrid:
    """The lines of one block, from top to bottom. Its columns are numbered as in the worksheet.

    Attributes:
        titles: The lines above the heads, also those that describe figures, like `Decimals, 2`.
        heads: The lines of heads, of which the upper ones may span several columns.
        body: The lines of data, with any text between them.
        label: A word beside the first key, like `Men`, that holds for all its lines.
        left_out: The first cell of each other line, such as a total, with what a note calls it.
    """

    worksheet: Worksheet
    titles: Sequence[CellRow]
    heads: Sequence[CellRow]
    body: Sequence[CellRow]
    label: Cell | None = None
    left_out: Sequence[tuple[Message, Cell]] = ()

    @cached_property
    def columns(self) -> list[int]:
        """The columns that have a head or a cell of the body."""
        return sorted(set().union(*self.heads, *self.body))

    @cached_property
    def figure_columns(self) -> list[int]:
        """The columns that have a figure, which may be those of keys."""
        return [column for column in self.columns if any(map(is_figure, self.cells(column)))]

    @cached_property
    def key_column(self) -> int | None:
        """The first column in which at least half of the lines have a number, a date or a term."""
        for column in self.columns:
            if 2 * sum(map(is_key, self.cells(column))) >= len(self.body):
                return column
        return None

    @property
    def lowest_heads(self) -> CellRow:
        """The line of heads right above the body, which may be empty."""
        return self.heads[-1] if self.heads else {}

    def cells(self, column: int) -> list[Cell]:
        """The cells that the body has in this column."""
        return [line[column] for line in self.body if column in line]

    def heads_of(self, column: int) -> list[Cell]:
        """The heads that stand in this column, from top to bottom."""
        return [line[column] for line in self.heads if column in line]

    def heads_over(self, column: int) -> list[Cell]:
        """Those further left that span the column, and its own. One over the keys spans none."""
        spanning = []
        for line in self.heads[:-1]:
            left = [each for each in line if self.columns[0] < each < column]
            if left and column not in line:
                spanning.append(line[left[-1]])
        return spanning + self.heads_of(column)

    def labels_of(self, column: int) -> list[Cell]:
        """All that may say whose figures these are: the titles, the label and the heads."""
        titles = [cell for line in self.titles for cell in line.values()]
        corners = self.heads_of(self.columns[0])[:-1]
        return [*titles, *corners, *filter(None, [self.label]), *self.heads_over(column)]

    def is_headed(self, column: int, *meanings: str) -> bool:
        """Whether a head in this column has one of these meanings."""
        return any(means(head, *meanings) for head in self.heads_of(column))

    def names(self, columns: Sequence[int]) -> dict[int, str]:
        """The heads of these columns, from the line that best tells them apart."""

        def rank(line: CellRow) -> tuple[bool, int]:
            cells = [line[column] for column in columns if column in line]
            is_of_units = all(is_unit(cell) or kind_of(cell) == "gap" for cell in cells)
            is_of_names = not is_of_units and not means(first_cell(line), "description")
            return is_of_names, len({cell.text for cell in cells})

        named: CellRow = {}
        for line in sorted(self.heads, key=rank):  # of equals, the lowest comes last
            named |= line
        return {column: named[column].text for column in columns if column in named}

    def without(self, what: Message, lines: Iterable[CellRow]) -> Self:
        """The grid without these lines, which a note will call `what`."""
        dropped = {id(line): (what, first_cell(line)) for line in lines}
        body = [line for line in self.body if id(line) not in dropped]
        return replace(self, body=body, left_out=[*self.left_out, *dropped.values()])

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
        titles = [*self.titles, *self.heads[:-1]]
        return replace(self, titles=titles, heads=heads, body=columns[len(heads) :])


class GridColumn(NamedTuple):
    """One column among those of several grids."""

    grid: CellGrid
    column: int

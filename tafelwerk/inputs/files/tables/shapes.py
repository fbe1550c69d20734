"""The tables in a worksheet's grids: in long form, with keys on both sides, or a column each."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from operator import itemgetter
from pathlib import Path

from tafelwerk.calc.factors import PER_YEAR
from tafelwerk.calc.rounding import plain
from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs.files.cells import Cell, CellRow, error_in_cell, first_cell, locate_beside
from tafelwerk.inputs.files.grids.grid import Grid
from tafelwerk.inputs.files.grids.kinds import has_figure, is_key, kind_of
from tafelwerk.inputs.files.grids.vocabulary import RATE
from tafelwerk.inputs.files.tables.description import TableDescription
from tafelwerk.inputs.files.tables.found import (
    TERM_HEADS,
    FoundTable,
    KeyedCell,
    find_key,
    find_per_year,
    surplus_error,
)
from tafelwerk.inputs.files.tables.long_form import read_long_form
from tafelwerk.inputs.files.tables.naming import find_named_quantity, name_columns, name_heads
from tafelwerk.inputs.values.quantities import QuantityName
from tafelwerk.messages import Argument, FilePlace, Message, Position, Setting

# Two lines with so many cells are rates above their figures, and no list of two rates.
_FEWEST_ACROSS = 4


@dataclass
class WorksheetTables:
    """What the grids of one worksheet hold.

    Attributes:
        read: Each grid as it was read, with the columns that were.
        empty: The places of the cells that hold nothing.
    """

    described: TableDescription
    path: Path
    read: list[tuple[Grid, Sequence[int]]] = field(default_factory=list)
    empty: list[Position] = field(default_factory=list)
    _tables: list[FoundTable] = field(default_factory=list)
    # A column runs on through all panels and parts. Its key is its place there, and its quantity.
    _columns: dict[tuple[int, QuantityName | None], FoundTable] = field(default_factory=dict)

    def add(self, grid: Grid) -> None:
        """Read one more grid."""
        grid = _drop_text(grid)
        if not any(len(line) > 1 for line in grid.body):
            return
        if long_form := read_long_form(grid, self.described, self.path):
            tables, columns = long_form
            self._tables += tables
            self.read.append((grid, columns))
            return
        grid = self._complete_heads(grid)
        key = self._find_key_column(grid)
        named = name_heads(grid, key, self.described)
        named_or_given = self.described.quantities or named.values()
        if named_or_given and not any(name.quantity.along for name in named_or_given):
            self._add_list(grid if named else _turn_if_rates_run_across(grid))
        elif not named and self._find_key_heads(grid, key):
            self._add_crossed(grid, key)
        elif self.described.rate is not None:
            self._add_list(grid, self.described.rate)
        elif named:
            raise ask_for_rate(self.path, Position())
        elif len(grid.body) > 1:
            self._add_crossed(grid.with_first_line_as_heads(), key)

    def list_tables(self, notes: list[Message]) -> list[FoundTable]:
        """The tables, each with its quantity where a head or a column's place tells it."""
        columns = [self._columns[key] for key in sorted(self._columns, key=itemgetter(0))]
        if len(self.described.quantities) == 1 and self.described.has_no_terms:
            for column in columns:
                column.quantity = None  # the figures will show which columns hold it
        elif columns:
            name_columns(columns, self.described.quantities, self.path, notes)
        return self._tables + columns

    def _complete_heads(self, grid: Grid) -> Grid:
        """The grid with the heads that stand in its first line, or above the part before it."""
        key = self._find_key_column(grid)
        if self._find_key_heads(grid, key) or name_heads(grid, key, self.described):
            return grid
        first, *others = grid.body
        names_quantity = any(find_named_quantity(cell, self.described) for cell in first.values())
        lacks_corner = others and not grid.heads and len(first) == len(others[0]) - 1
        if others and (names_quantity or lacks_corner):
            return grid.with_first_line_as_heads()
        if self.read and not grid.is_headed(key, *TERM_HEADS, *RATE):
            earlier, _ = self.read[-1]
            return replace(grid, above=[*grid.above, *grid.heads], heads=earlier.heads)
        return grid

    def _find_key_column(self, grid: Grid) -> int:
        """The first column of keys, unless the terms' only column stands among the quantities."""
        first = (
            min(grid.body[0]) if grid.key_column is None else min(grid.key_column, *grid.body[0])
        )
        terms = [column for column in grid.columns if grid.is_headed(column, *TERM_HEADS)]
        is_named = any(find_named_quantity(head, self.described) for head in grid.heads_of(first))
        return terms[0] if len(terms) == 1 and is_named else first

    def _find_key_heads(self, grid: Grid, key: int) -> CellRow:
        """The lowest line of heads that has rates or terms over the columns, if any has."""
        by_frequency = any(name.quantity.along is PER_YEAR for name in self.described.quantities)
        width = len(grid.body[0])
        for line in reversed(grid.heads):
            heads = [cell for column, cell in line.items() if column > key or len(line) < width]
            has_keys = any(
                find_key(head) or (by_frequency and find_per_year(head)) for head in heads
            )
            if has_keys and len(line) >= width - 1:
                return line
        return {}

    def _add_crossed(self, grid: Grid, key: int) -> None:
        """A table with one key in the heads, and the other in the stub."""
        line = self._find_key_heads(grid, key) or grid.heads[-1]
        table = FoundTable(first_cell(line).position, corner=line.get(key))
        if table.corner and find_key(table.corner):
            if len(line) < len(grid.body[0]):  # spaces part the columns, and the corner is empty
                line = {column + 1: cell for column, cell in line.items()}
            else:
                table.may_lack_heads = True
            table.corner = None
        heads = {column: cell for column, cell in line.items() if column > key}
        lacking = Message("the line has figures, but no rate or term")
        columns = self._check_lines(grid, key, heads, lacking)
        for row in grid.body:
            filled = (column for column in columns if column in row)
            table.entries += [KeyedCell(row[key], heads[column], row[column]) for column in filled]
        self._tables.append(table)

    def _add_list(self, grid: Grid, percent: Fraction | None = None) -> None:
        """A table for each column. The keys are rates or, if one rate is given, terms."""
        key = self._find_key_column(grid)
        named = name_heads(grid, key, self.described)
        heads = grid.names(grid.columns)
        lacking = (
            Message("the line has figures, but no rate")
            if percent is None
            else Message("the line has no term")
        )
        rate = None if percent is None else Cell(plain(percent), Position())
        for place, column in enumerate(self._check_lines(grid, key, None, lacking)):
            cells = [(line[key], line[column]) for line in grid.body if column in line]
            if not cells:
                continue
            quantity = named.get(column)
            new = FoundTable(
                cells[0][1].position,
                rates_down=True,
                quantity=quantity,
                is_for_one_rate=rate is not None,
                corner=heads.get(key),
            )
            table = self._columns.setdefault((place, quantity), new)
            for stub, cell in cells:
                if rate:
                    table.entries.append(KeyedCell(rate, stub, cell))
                else:
                    table.entries.append(
                        KeyedCell(stub, None, cell, per_year=find_per_year(heads.get(column)))
                    )

    def _check_lines(
        self, grid: Grid, key: int, heads: CellRow | None, lacking: Message
    ) -> list[int]:
        """The columns of figures. Each line must have its key, and stay under any `heads`."""
        for line in grid.body:
            if key not in line:
                raise error_in_cell(self.path, first_cell(line), lacking, Message("Fill it in."))
        columns = []
        repeating = []
        for column in sorted({*grid.columns, *(heads or ())} - {key}):
            cells = grid.cells(column)
            is_key_head = heads is not None and column in heads and find_key(heads[column])
            if not is_key_head and all(
                line[column].text == line[key].text for line in grid.body if column in line
            ):
                repeating.append(column)
            elif heads is not None and column not in heads:
                raise surplus_error(cells[0], self.path)
            elif is_key_head or column in grid.figure_columns:
                columns.append(column)
        self.empty += [
            locate_beside(line[key], column)
            for line in grid.body
            for column in columns
            if column not in line
        ]
        self.read.append((grid, sorted([key, *columns, *repeating])))
        return columns


def ask_for_rate(path: Path, position: Position) -> TafelwerkError:
    """The error for figures that may be a sheet for one rate."""
    hint = Message(
        "If the sheet is for one rate, give it, like {setting}. "
        "If not, head each column with its rate, like 8 %.",
        setting=Setting(Argument("rate"), 8),
    )
    message = Message("no head above the figures gives their rate")
    return error_at(FilePlace(path, position), message, hint)


def _drop_text(grid: Grid) -> Grid:
    """The grid without the subtitles, page numbers and rules between its lines."""
    body: list[CellRow] = []
    text: list[CellRow] = []
    for line in grid.body:
        is_data = is_key(first_cell(line)) or (len(line) > 1 and has_figure(line))
        (body if is_data and (len(line) > 1 or min(line) == grid.columns[0]) else text).append(line)
    rules = [line for line in text if all(kind_of(cell) == "gap" for cell in line.values())]
    return replace(
        grid,
        body=body,
        told=rules,
        below=[*(line for line in text if line not in rules), *grid.below],
    )


def _turn_if_rates_run_across(grid: Grid) -> Grid:
    """Two long lines are rates above their figures, unless the first names payments a year."""
    across = grid.with_first_line_as_heads() if len(grid.body) == 2 and not grid.heads else grid
    heads = list(across.heads[-1].values())[1:] if across.heads else []
    are_rates = all(map(find_key, heads)) and not all(map(find_per_year, heads))
    is_across = len(across.body) == 1 and len(heads) + 1 >= _FEWEST_ACROSS and are_rates
    return _drop_text(across.turned()) if is_across else grid

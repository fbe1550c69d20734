"""The tables in a worksheet's grids: in long form, with keys on both sides, or a column each."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from operator import itemgetter

from tafelwerk.calc.factors import PER_YEAR
from tafelwerk.calc.rounding import plain
from tafelwerk.inputs.files.cells import BadCell, Cell, CellRow, empty_cell_beside, first_cell
from tafelwerk.inputs.files.grids.finder import REMARKS
from tafelwerk.inputs.files.grids.grid import CellGrid
from tafelwerk.inputs.files.grids.kinds import has_figure, is_key
from tafelwerk.inputs.files.grids.vocabulary import RATE
from tafelwerk.inputs.files.tables import found, naming
from tafelwerk.inputs.files.tables.description import TableDescription
from tafelwerk.inputs.files.tables.found import FoundTable, KeyedCell
from tafelwerk.inputs.files.tables.long_form import read_long_form
from tafelwerk.messages import Message, Position

# Two lines with so many cells are rates above their figures, and no list of two rates.
_FEWEST_ACROSS = 4


@dataclass
class WorksheetTables:
    """What the grids of one worksheet hold.

    Attributes:
        read: Each grid as it was read, with the columns that were.
        empty: The cells that hold nothing.
    """

    described: TableDescription
    read: dict[CellGrid, list[int]] = field(default_factory=dict)
    empty: list[Cell] = field(default_factory=list)
    _tables: list[FoundTable] = field(default_factory=list)
    # A column runs on through all panels and parts. Its key is its place there, and its quantity.
    _columns: dict[tuple[int, str | None], FoundTable] = field(default_factory=dict)

    def add(self, grid: CellGrid) -> None:
        """Read one more grid. Raises BadCell."""
        grid = _drop_text(grid)
        if not any(len(line) > 1 for line in grid.body):
            return
        if long_form := read_long_form(grid, self.described):
            tables, self.read[grid] = long_form
            self._tables += tables
            return
        grid = self._complete_heads(grid)
        named = naming.name_heads(grid, self._find_key(grid), self.described)
        quantities = self.described.quantities or named.values()
        if quantities and not any(name.quantity.along for name in quantities):
            self._add_list(grid if named else _turn_if_rates_run_across(grid))
        elif not named and self._find_key_heads(grid):
            self._add_crossed(grid)
        elif self.described.rate is not None:
            self._add_list(grid, Cell(plain(self.described.rate), Position()))
        elif len(self.described.curves) == 1:
            self._add_list(grid, Cell(self.described.curves[0].name, Position()))
        elif named:
            raise found.ask_for_rate(first_cell(grid.lowest_heads).position)
        elif len(grid.body) > 1:
            self._add_crossed(grid.with_first_line_as_heads())

    def list_tables(self, notes: list[Message]) -> list[FoundTable]:
        """The tables, each with its quantity where a head or a column's place tells it."""
        columns = [self._columns[key] for key in sorted(self._columns, key=itemgetter(0))]
        if len(self.described.quantities) == 1 and self.described.has_no_terms:
            for column in columns:
                column.quantity = None  # the figures will show which columns hold it
        elif columns:
            naming.name_columns(columns, self.described.quantities, notes)
        return self._tables + columns

    def _is_key(self, head: Cell) -> bool:
        """Whether the head is a rate, a term or the name of a curve."""
        return bool(found.find_key(head) or self.described.find_curve(head.text))

    def _names_quantity(self, cells: Iterable[Cell]) -> bool:
        return any(naming.find_named_quantity(cell, self.described) for cell in cells)

    def _complete_heads(self, grid: CellGrid) -> CellGrid:
        """The grid with the heads that stand in its first line, or above the part before it."""
        key = self._find_key(grid)
        if self._find_key_heads(grid) or naming.name_heads(grid, key, self.described):
            return grid
        first, *others = grid.body
        lacks_corner = others and not grid.heads and len(first) == len(others[0]) - 1
        if others and (lacks_corner or self._names_quantity(first.values())):
            return grid.with_first_line_as_heads()
        if self.read and not grid.is_headed(key, *found.TERM_HEADS, *RATE):
            earlier = next(reversed(self.read))
            return replace(grid, titles=[*grid.titles, *grid.heads], heads=earlier.heads)
        return grid

    def _find_key(self, grid: CellGrid) -> int:
        """The first column, unless the terms' only column stands among the quantities."""
        first = min(min(line) for line in grid.body[:2])
        terms = [column for column in grid.columns if grid.is_headed(column, *found.TERM_HEADS)]
        return terms[0] if len(terms) == 1 and self._names_quantity(grid.heads_of(first)) else first

    def _find_key_heads(self, grid: CellGrid) -> CellRow:
        """The lowest line of heads that has rates or terms over the columns, if any has."""
        by_frequency = any(name.quantity.along is PER_YEAR for name in self.described.quantities)
        key, width = self._find_key(grid), len(grid.body[0])
        for line in reversed(grid.heads):
            heads = [cell for column, cell in line.items() if column > key or len(line) < width]
            has_frequencies = by_frequency and any(map(found.find_per_year, heads))
            if len(line) >= width - 1 and (has_frequencies or any(map(self._is_key, heads))):
                return line
        return {}

    def _add_crossed(self, grid: CellGrid) -> None:
        """A table with one key in the heads, and the other in the stub."""
        key = self._find_key(grid)
        heads = self._find_key_heads(grid) or grid.lowest_heads
        table = FoundTable(first_cell(heads).position, corner=heads.get(key))
        if table.corner and found.find_key(table.corner):
            table.corner = None
            table.may_lack_heads = len(heads) >= len(grid.body[0])
            if not table.may_lack_heads:  # spaces part the columns, and the corner is empty
                heads = {column + 1: cell for column, cell in heads.items()}
        keyed = [column for column, head in heads.items() if column > key and self._is_key(head)]
        columns = self._take_columns(grid, key, keyed)
        for column in columns:
            if column not in heads:
                raise found.surplus_fault(grid.cells(column)[0])
        for line in grid.body:
            filled = (column for column in columns if column in line)
            table.entries += [KeyedCell(line[key], heads[each], line[each]) for each in filled]
        self._tables.append(table)

    def _add_list(self, grid: CellGrid, rate: Cell | None = None) -> None:
        """A table for each column. The keys are rates or, if one rate is given, terms."""
        key = self._find_key(grid)
        named = naming.name_heads(grid, key, self.described)
        for place, column in enumerate(self._take_columns(grid, key, list(named))):
            new = FoundTable(
                grid.cells(column)[0].position, rates_down=True, quantity=named.get(column)
            )
            new.is_for_one_rate = rate is not None
            new.corner = grid.lowest_heads.get(key)
            entries = self._columns.setdefault((place, new.quantity), new).entries
            per_year = found.find_per_year(grid.lowest_heads.get(column))
            for line in (line for line in grid.body if column in line):
                if rate:
                    entries.append(KeyedCell(rate, line[key], line[column]))
                else:
                    entries.append(KeyedCell(line[key], None, line[column], per_year=per_year))

    def _take_columns(self, grid: CellGrid, key: int, headed: list[int]) -> list[int]:
        """The `headed` columns, and the others with figures that do not repeat the keys."""
        for line in grid.body:
            if key not in line:
                message = Message("the line has figures, but no rate or term")
                raise BadCell(first_cell(line), message, Message("Fill it in."))
        columns = sorted(
            {*headed, *(each for each in grid.figure_columns if not _repeats(grid, key, each))}
        )
        self.read[grid] = sorted([key, *columns])
        for line in grid.body:
            self.empty += [
                empty_cell_beside(line[key], each) for each in columns if each not in line
            ]
        return columns


def _repeats(grid: CellGrid, key: int, column: int) -> bool:
    return all(line[column].text == line[key].text for line in grid.body if column in line)


def _drop_text(grid: CellGrid) -> CellGrid:
    """The grid without the subtitles, page numbers and rules between its lines."""

    def is_text(line: CellRow) -> bool:
        if len(line) == 1:
            return min(line) != grid.columns[0] or not is_key(first_cell(line))
        return not is_key(first_cell(line)) and not has_figure(line)

    return grid.without(REMARKS, filter(is_text, grid.body))


def _turn_if_rates_run_across(grid: CellGrid) -> CellGrid:
    """Two long lines are rates above their figures, unless the first names payments a year."""
    across = grid.with_first_line_as_heads() if len(grid.body) == 2 and not grid.heads else grid
    heads = list(across.lowest_heads.values())[1:]
    are_rates = all(map(found.find_key, heads)) and not all(map(found.find_per_year, heads))
    is_across = len(across.body) == 1 and len(heads) + 1 >= _FEWEST_ACROSS and are_rates
    return _drop_text(across.turned()) if is_across else grid

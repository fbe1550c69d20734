"""Tables as grids, with one key in the heads and the other in the stub."""

import re
from dataclasses import dataclass
from pathlib import Path

from tafelwerk.inputs.files.cells import Cell, CellRow, error_in_cell, first_cell
from tafelwerk.inputs.files.tables.found import (
    FoundTable,
    KeyedCell,
    is_key,
    note_empty_cells,
    surplus_error,
)
from tafelwerk.messages import (
    Message,
)

_DIGIT = re.compile("[0-9]")
_FOUR_PLACES = re.compile("[.,][0-9 ]{4}")


@dataclass
class _OpenGrid:
    """A grid whose lines are being read."""

    table: FoundTable
    stub: int
    heads: CellRow
    empty_cells: int = 0

    def add_line(self, row: CellRow, path: Path) -> None:
        """Take the line's cells, unless it is a title or a footnote."""
        under_heads = {column: cell for column, cell in row.items() if column in self.heads}
        if len(row) > 1 and any(map(is_key, under_heads.values())):
            cells = self._pick_figures(row, path)
        elif min(row) == self.stub and is_key(row[self.stub]):
            cells = under_heads  # a line of dashes, or of nothing legible
        else:
            return
        for column, head in self.heads.items():
            if column in cells:
                self.table.entries.append(KeyedCell(row[self.stub], head, cells[column]))
            elif column not in row and is_key(head):
                self.empty_cells += 1

    def _pick_figures(self, row: CellRow, path: Path) -> CellRow:
        if min(row) != self.stub:
            message = Message("the line has figures, but no rate or term")
            raise error_in_cell(path, first_cell(row), message, Message("Fill it in."))
        figures = {}
        for column, cell in row.items():
            if column == self.stub or self._repeats_stub(row, column):
                continue
            if column not in self.heads:
                raise surplus_error(cell, path)
            figures[column] = cell
        return figures

    def _repeats_stub(self, row: CellRow, column: int) -> bool:
        if row[column].text != row[self.stub].text:
            return False
        return column not in self.heads or not is_key(self.heads[column])


def find_grids(rows: list[CellRow], path: Path, notes: list[Message]) -> list[FoundTable]:
    """The grids of a sheet, each of which begins with a line of heads."""
    grids: list[_OpenGrid] = []
    for row, below in zip(rows, [*rows[1:], {}], strict=True):
        stub = grids[-1].stub if grids else None
        if _could_head(row, below) and _is_head(row, stub):
            grids.append(_open_grid(row, below))
        elif grids:
            grids[-1].add_line(row, path)
    note_empty_cells(sum(grid.empty_cells for grid in grids), notes)
    return [grid.table for grid in grids]


def _could_head(row: CellRow, below: CellRow) -> bool:
    """Whether a line of a grid follows, and this one is wide enough to head it."""
    return len(below) > 1 and is_key(first_cell(below)) and len(row) >= len(below) - 1


def _is_head(row: CellRow, stub: int | None) -> bool:
    """A head has keys over the columns, and a word or nothing over the stub."""
    keys = [cell for cell in row.values() if is_key(cell)]
    if not keys:
        return False
    if stub is None:
        return True
    # Within a grid, a new head must be told from one more line of figures.
    if not all(map(_is_short, keys)):
        return False
    if not is_key(first_cell(row)):
        return not _DIGIT.search(first_cell(row).text)
    return min(row) > stub or all("%" in cell.text for cell in keys)


def _is_short(cell: Cell) -> bool:
    """Rates and terms are short; a line of factors that has lost its stub is not."""
    return "%" in cell.text or not _FOUR_PLACES.search(cell.text)


def _open_grid(head: CellRow, below: CellRow) -> _OpenGrid:
    stub = min(below)
    first = first_cell(head)
    has_key_over_stub = min(head) == stub and is_key(first)
    lacks_corner = has_key_over_stub and len(head) < len(below)
    shift = 1 if lacks_corner else 0
    heads = {column + shift: cell for column, cell in head.items() if column + shift > stub}
    table = FoundTable(
        first.position,
        corner="" if is_key(first) else first.text,
        may_lack_heads=has_key_over_stub and not lacks_corner,
    )
    return _OpenGrid(table, stub, heads)

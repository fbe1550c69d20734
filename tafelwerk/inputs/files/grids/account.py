"""The notes that say which cells of a file were read, and name all that were not."""

from collections.abc import Iterator, Mapping, Sequence

from tafelwerk.inputs.files.cells import Cell, first_cell, note_cells
from tafelwerk.inputs.files.grids.grid import CellGrid
from tafelwerk.inputs.files.grids.spreadsheet import Spreadsheet, shorten
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Message, Plural, and_list, listed

_MOST_NAMED = 6


def account_for(
    file: Spreadsheet, what: Message, read: Mapping[CellGrid, Sequence[int]], notes: list[Message]
) -> None:
    """Add the notes for a reading that took these columns of these grids as `what`."""
    parts = shorten((_describe(grid, columns) for grid, columns in read.items()), _MOST_NAMED)
    cells = listed(parts, "; ")
    notes.append(Message("{what} in {file}: {cells}.", what=what, file=file.path.name, cells=cells))
    by_kind: dict[Message, list[Cell]] = {}
    for kind, cell in _list_noteworthy(file, read):
        by_kind.setdefault(kind, []).append(cell)
    for kind, found in by_kind.items():
        note_cells(kind, found, notes)
    if unread := shorten(_name_unread_columns(read), _MOST_NAMED):
        notes.append(Message("Columns that are left out: {names}.", names=and_list(unread)))


def _describe(grid: CellGrid, columns: Sequence[int]) -> Message:
    """Where these columns stand, like `Spot!B5 to B154, headed 'Euro'`."""
    places = [line[column].position for line in grid.body for column in columns if column in line]
    first, last = places[0], places[-1]
    parts: list[object] = [first]
    if first.cell != last.cell:
        parts = [Message("{first} to {last}", first=first, last=last.cell.rpartition("!")[2])]
    elif first != last:
        lines = sorted({place.line for place in places})
        parts = [Plural("line {span}", "lines {span}", len(lines), span=_span(lines))]
        if numbers := sorted({place.column for place in places} - {0}):
            parts += [Plural("column {span}", "columns {span}", len(numbers), span=_span(numbers))]
    if heads := shorten(map(quoted, grid.names(columns).values()), _MOST_NAMED):
        parts += [Message("headed {heads}", heads=and_list(heads))]
    return listed(parts)


def _span(numbers: Sequence[int]) -> Message:
    if len(numbers) > 2:
        return Message("{first} to {last}", first=numbers[0], last=numbers[-1])
    return and_list(numbers)


def _list_noteworthy(
    file: Spreadsheet, read: Mapping[CellGrid, Sequence[int]]
) -> Iterator[tuple[Message, Cell]]:
    """The first cell of all that is left out, and each hidden one that is not, with its kind."""
    seen = set()
    for grid, columns in read.items():
        for line in grid.titles:
            yield Message("Lines above the figures, which are left out"), first_cell(line)
        yield from grid.left_out
        for cell in (cell for column in columns for cell in grid.cells(column)):
            seen.add(id(cell))
            if cell.hidden:
                yield Message("Hidden cells, which are read like the others"), cell
    titles = {grid.worksheet.title for grid in read}
    for grid in file.grids:
        is_read = any(id(cell) in seen for line in grid.body for cell in line.values())
        if grid.worksheet.title in titles and not is_read:
            yield Message("Other tables, which are left out"), first_cell(grid.body[0])
    for worksheet in (each for each in file.worksheets if each.title not in titles):
        first = first_cell(next(filter(None, worksheet.rows)))
        yield Message("Other worksheets, which are left out"), first


def _name_unread_columns(read: Mapping[CellGrid, Sequence[int]]) -> Iterator[Message]:
    for grid, columns in read.items():
        for column in sorted(set(grid.columns) - set(columns)):
            cells = grid.cells(column)
            if column in grid.lowest_heads or (cells and grid.heads_of(column)):
                yield quoted(grid.names([column])[column])
            elif cells:
                text = quoted(cells[0].text)
                yield Message("{text} in {place}", text=text, place=cells[0].position)

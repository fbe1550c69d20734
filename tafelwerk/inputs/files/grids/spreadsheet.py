"""A user's file as grids, the questions that it may raise, and the account of what was read."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs.files.cells import Cell, Worksheet, first_cell, note_cells
from tafelwerk.inputs.files.datafile import DataFile
from tafelwerk.inputs.files.grids.finder import find_grids
from tafelwerk.inputs.files.grids.grid import Grid
from tafelwerk.inputs.files.grids.vocabulary import is_called
from tafelwerk.inputs.values.text import quoted, tidy
from tafelwerk.messages import Argument, Message, Plural, Setting, and_list, listed, or_list

_MOST_CHOICES = 60
_MOST_NAMED = 6

GridColumn: TypeAlias = tuple[Grid, int]


@dataclass(frozen=True)
class Spreadsheet:
    """The worksheets of a CSV, text or XLSX file that are read, and their grids."""

    path: Path
    worksheets: Sequence[Worksheet]
    grids: Sequence[Grid]
    notes: list[Message]

    def ask_for_worksheet(self, message: Message, grids: Iterable[Grid]) -> TafelwerkError:
        """The error that offers the worksheets of these grids."""
        titles = dict.fromkeys(grid.worksheet.title for grid in grids)
        return _ask(self.path, message, "worksheet", list(titles))

    def ask_for_column(
        self, message: Message, columns: Sequence[GridColumn], argument: str = "column"
    ) -> TafelwerkError:
        """The error that offers these columns: by their heads, or else by their numbers."""
        heads = [head.text if head else "" for head in _name_columns(columns)]
        counts = Counter(heads)
        names = [
            head if head and counts[head] == 1 else column + 1
            for head, (_, column) in zip(heads, columns, strict=True)
        ]
        return _ask(self.path, message, argument, list(dict.fromkeys(names)))

    def find_column(
        self, name: str, columns: Sequence[GridColumn], argument: str = "column"
    ) -> GridColumn:
        """The one of these columns that the user means, by a head or else by its number from 1."""
        wanted = tidy(name).casefold()
        heads = [(each, head) for each in columns for head in each[0].heads_of(each[1])]
        found = (
            [each for each, head in heads if head.text.casefold() == wanted]
            or [each for each, head in heads if is_called(head, wanted)]
            or [each for each in columns if wanted == str(each[1] + 1)]
        )
        found = list({(id(grid), column): (grid, column) for grid, column in found}.values())
        if len(found) == 1:
            return found[0]
        if len({grid.worksheet.title for grid, _ in found}) > 1:
            message = Message("several worksheets have a column {name}", name=quoted(name))
            raise self.ask_for_worksheet(message, (grid for grid, _ in found))
        if found:
            message = Message("{name} could mean several columns", name=quoted(name))
        else:
            message = Message("there is no column {name} to read", name=quoted(name))
        raise self.ask_for_column(message, found or columns, argument)

    def account(self, what: Message, read: Sequence[tuple[Grid, Sequence[int]]]) -> None:
        """Say which columns of which grids were read as `what`, and name all that was left out."""
        parts = _shorten([_describe(grid, columns) for grid, columns in read], _MOST_NAMED)
        said = Message(
            "{what} in {file}: {cells}.", what=what, file=self.path.name, cells=listed(parts, "; ")
        )
        self.notes.append(said)
        for kind, cells in self._list_left_out(read).items():
            note_cells(kind, cells, self.notes)
        unread = [
            _name_unread(grid, column)
            for grid, columns in read
            for column in grid.columns
            if column not in columns and grid.cells(column)
        ]
        if names := list(dict.fromkeys(unread)):
            one_by_one = and_list(_shorten(names, _MOST_NAMED))
            self.notes.append(Message("Columns that are left out: {names}.", names=one_by_one))

    def _list_left_out(
        self, read: Sequence[tuple[Grid, Sequence[int]]]
    ) -> Mapping[Message, list[Cell]]:
        grids = [grid for grid, _ in read]
        seen = {cell.position for grid in grids for line in grid.lines for cell in line.values()}
        titles = {grid.worksheet.title for grid in grids}
        unseen = (
            next((cell for cell in row.values() if cell.position not in seen), None)
            for worksheet in self.worksheets
            if worksheet.title in titles
            for row in worksheet.rows
        )
        used = (cell for grid, columns in read for column in columns for cell in grid.cells(column))
        return {
            Message("Hidden cells, which are read like the others"): [
                cell for cell in used if cell.hidden
            ],
            Message("Lines above the figures, which are left out"): [
                first_cell(line) for grid in grids for line in grid.above
            ],
            Message("Totals and means, which are left out"): [
                first_cell(line) for grid in grids for line in grid.totals
            ],
            Message("Results and remarks, which are left out"): [
                first_cell(line) for grid in grids for line in grid.below
            ],
            Message("Lines of other tables, which are left out"): list(filter(None, unseen)),
            Message("Other worksheets, which are left out"): [
                first_cell(next(filter(None, worksheet.rows)))
                for worksheet in self.worksheets
                if worksheet.title not in titles
            ],
        }


def read_spreadsheet(
    file: DataFile,
    worksheet: str | None,
    notes: list[Message],
    rates_as_heads: bool = False,
    most_rows: int | None = None,
) -> Spreadsheet:
    """The grids of the worksheet of this name or number, or of all that are visible."""
    titles = file.titles if worksheet is None else [_find_title(file, worksheet, notes)]
    worksheets = [Worksheet(title, file.read_rows(title, notes, most_rows)) for title in titles]
    filled = [each for each in worksheets if any(each.rows)]
    if not filled:
        message = (
            Message("the file is empty") if worksheet is None else Message("the worksheet is empty")
        )
        raise error_at(file.path, message, Message("Check that it was saved."))
    if file.hidden_titles and worksheet is None:
        hidden = listed(map(quoted, file.hidden_titles))
        notes.append(Message("Hidden worksheets are left out: {titles}.", titles=hidden))
    grids = [grid for each in filled for grid in find_grids(each, rates_as_heads)]
    return Spreadsheet(file.path, filled, grids, notes)


def _find_title(file: DataFile, name: str, notes: list[Message]) -> str:
    if file.titles == [""]:
        notes.append(
            Message(
                "{file} is a text file, and has no worksheets to choose from.", file=file.path.name
            )
        )
        return ""
    by_number = {str(number): title for number, title in enumerate(file.titles, 1)}
    by_name = {tidy(title).casefold(): title for title in file.titles}
    title = (by_number | by_name).get(tidy(name).casefold())
    if title is None:
        message = Message("there is no visible worksheet {name}", name=quoted(name))
        raise _ask(file.path, message, "worksheet", file.titles)
    return title


def _ask(
    path: Path, message: Message, argument: str, choices: Sequence[str | int]
) -> TafelwerkError:
    settings = _shorten([Setting(Argument(argument), each) for each in choices], _MOST_CHOICES)
    hint = Message("Choose {settings}.", settings=or_list(settings)) if settings else None
    return error_at(path, message, hint)


def _name_columns(columns: Sequence[GridColumn]) -> list[Cell | None]:
    names = {}
    for grid, _ in columns:
        if id(grid) not in names:
            names[id(grid)] = grid.names([column for each, column in columns if each is grid])
    return [names[id(grid)].get(column) for grid, column in columns]


def _name_unread(grid: Grid, column: int) -> Message:
    if head := grid.names([column]).get(column):
        return quoted(head.text)
    return Message("the one at {place}", place=grid.cells(column)[0].position)


def _describe(grid: Grid, columns: Sequence[int]) -> Message:
    """Where these columns stand, like `Spot!B5 to B154, headed 'Euro'`."""
    places = [line[column].position for line in grid.body for column in columns if column in line]
    first, last = places[0], places[-1]
    parts: list[object]
    if first == last:
        parts = [first]
    elif first.cell:
        parts = [Message("{first} to {last}", first=first, last=last.cell.rpartition("!")[2])]
    else:
        lines = sorted({place.line for place in places})
        parts = [Plural("line {span}", "lines {span}", len(lines), span=_span(lines))]
        if numbers := sorted({place.column for place in places} - {0}):
            parts += [Plural("column {span}", "columns {span}", len(numbers), span=_span(numbers))]
    if heads := [quoted(head.text) for head in grid.names(columns).values()]:
        parts += [Message("headed {heads}", heads=and_list(_shorten(heads, _MOST_NAMED)))]
    return listed(parts)


def _span(numbers: Sequence[int]) -> Message:
    if len(numbers) > 2:
        return Message("{first} to {last}", first=numbers[0], last=numbers[-1])
    return and_list(numbers)


def _shorten(parts: Sequence[object], most: int) -> list[object]:
    if len(parts) <= most + 1:
        return list(parts)
    return [*parts[:most], Message("{count:,} more", count=len(parts) - most)]

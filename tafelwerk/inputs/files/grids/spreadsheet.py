"""A user's file as grids, and the questions that it may raise."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs.files.cells import Worksheet
from tafelwerk.inputs.files.datafile import DataFile
from tafelwerk.inputs.files.grids.finder import find_grids
from tafelwerk.inputs.files.grids.grid import CellGrid, GridColumn
from tafelwerk.inputs.files.grids.vocabulary import is_called
from tafelwerk.inputs.values.text import quoted, tidy
from tafelwerk.messages import Argument, Message, Setting, listed, or_list

_MOST_CHOICES = 60


@dataclass(frozen=True)
class Spreadsheet:
    """The worksheets of a CSV, text or XLSX file that are read, and their grids."""

    path: Path
    worksheets: Sequence[Worksheet]
    grids: Sequence[CellGrid]

    def ask_for_group(self, message: Message, names: Iterable[str]) -> TafelwerkError:
        """The error that offers these groups of a life table."""
        return _ask(self.path, message, "group", names)

    def ask_for_worksheet(self, message: Message, columns: Iterable[GridColumn]) -> TafelwerkError:
        """The error that offers the worksheets of these columns."""
        return _ask(self.path, message, "worksheet", (grid.worksheet.title for grid, _ in columns))

    def ask_for_column(
        self, message: Message, columns: Sequence[GridColumn], argument: str = "column"
    ) -> TafelwerkError:
        """The error that offers these columns: by their heads, or else by their numbers."""
        heads = name_columns_apart(columns)
        counts = Counter(heads.values())
        names = (
            head if head and counts[head] == 1 else at.column + 1 for at, head in heads.items()
        )
        return _ask(self.path, message, argument, names)

    def find_column(
        self, name: str, columns: Sequence[GridColumn], argument: str = "column"
    ) -> GridColumn:
        """The one of these columns that the user means, by a head or else by its number from 1."""
        wanted = tidy(name).casefold()
        heads = [(each, head) for each in columns for head in each.grid.heads_of(each.column)]
        found = (
            [each for each, head in heads if head.text.casefold() == wanted]
            or [each for each, head in heads if is_called(head, wanted)]
            or [each for each in columns if wanted == str(each.column + 1)]
        )
        if len(set(found)) == 1:
            return found[0]
        if not found:
            message = Message("there is no column {name} to read", name=quoted(name))
            raise self.ask_for_column(message, columns, argument)
        message = Message("{name} could mean several columns", name=quoted(name))
        if len({grid.worksheet.title for grid, _ in found}) > 1:
            raise self.ask_for_worksheet(message, found)
        raise self.ask_for_column(message, found, argument)


def read_spreadsheet(
    file: DataFile,
    worksheet: str | None,
    notes: list[Message],
    rates_as_heads: bool = False,
    most_rows: int | None = None,
) -> Spreadsheet:
    """The grids of the worksheet of this name or number, or of all that are visible."""
    titles = file.titles
    if worksheet is not None and titles == [""]:
        notes.append(Message("A text file has no worksheets to choose from."))
    elif worksheet is not None:
        titles = [_find_title(file, worksheet)]
    elif file.hidden_titles:
        hidden = listed(map(quoted, file.hidden_titles))
        notes.append(Message("Hidden worksheets are left out: {titles}.", titles=hidden))
    worksheets = [Worksheet(title, file.read_rows(title, notes, most_rows)) for title in titles]
    filled = [each for each in worksheets if any(each.rows)]
    if not filled and worksheet is None:
        raise error_at(file.path, Message("the file is empty"), Message("Check that it was saved."))
    grids = [grid for each in filled for grid in find_grids(each, rates_as_heads)]
    return Spreadsheet(file.path, filled, grids)


def name_columns_apart(columns: Sequence[GridColumn]) -> dict[GridColumn, str]:
    """The head that best tells each column from the others of its grid. It may be empty."""
    by_grid: dict[CellGrid, list[int]] = {}
    for grid, column in columns:
        by_grid.setdefault(grid, []).append(column)
    names = {grid: grid.names(own) for grid, own in by_grid.items()}
    return {each: names[each.grid].get(each.column, "") for each in columns}


def _find_title(file: DataFile, name: str) -> str:
    by_number = {str(number): title for number, title in enumerate(file.titles, 1)}
    by_name = {tidy(title).casefold(): title for title in file.titles}
    if title := (by_number | by_name).get(tidy(name).casefold()):
        return title
    message = Message("there is no visible worksheet {name}", name=quoted(name))
    raise _ask(file.path, message, "worksheet", file.titles)


def _ask(path: Path, message: Message, argument: str, choices: Iterable[object]) -> TafelwerkError:
    settings = shorten((Setting(Argument(argument), each) for each in choices), _MOST_CHOICES)
    hint = Message("Choose {settings}.", settings=or_list(settings)) if settings else None
    return error_at(path, message, hint)


def shorten(parts: Iterable[object], most: int) -> list[object]:
    """The different parts for a message, of which those beyond the `most` are only counted."""
    different = list(dict.fromkeys(parts))
    if len(different) <= most + 1:
        return different
    return [*different[:most], Message("{count:,} more", count=len(different) - most)]

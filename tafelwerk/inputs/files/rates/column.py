"""The column that holds a file's rates, and those of its lines that give one."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.files.cells import Cell, error_in_cell, first_cell, note_cells
from tafelwerk.inputs.files.datafile import open_data_file
from tafelwerk.inputs.files.grids.grid import Grid, join_grids
from tafelwerk.inputs.files.grids.kinds import is_in_percent, is_key, kind_of
from tafelwerk.inputs.files.grids.spreadsheet import GridColumn, Spreadsheet, read_spreadsheet
from tafelwerk.inputs.files.grids.vocabulary import RATE, TIME, is_called, is_unit, means
from tafelwerk.inputs.files.sizes import TITLE_LINES
from tafelwerk.inputs.values.file_choice import FileChoice
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Message

WHICH_COLUMN = Message("the file does not say which column holds the rates")

_MOST_VALUES = limits.LISTED_RATES + TITLE_LINES
_PREVIEW_ROWS = 2 * TITLE_LINES
_SURE_HEADS = RATE[:2]
_WHOLE_NUMBER = re.compile("-?[0-9]+ ?%?")


@dataclass(frozen=True)
class RateColumns:
    """Where a file's rates stand. They have several columns only if they are all in one line."""

    file: Spreadsheet
    grid: Grid
    columns: list[int]


def find_rates(path: Path, choice: FileChoice, notes: list[Message]) -> RateColumns:
    """The chosen column, or the only one that can be meant."""
    data = open_data_file(path, of_rates=True)
    if max(data.size.lines, data.size.cells) > _MOST_VALUES:
        # Too many rates are refused at once, where a long file's first lines show their column.
        preview = None
        with suppress(TafelwerkError):
            first_lines = read_spreadsheet(data, choice.worksheet, [], most_rows=_PREVIEW_ROWS)
            preview = _choose(first_lines, choice.column)
        if preview:
            _check_count(data.count_values(preview.grid.worksheet.title, preview.columns[0]), path)
    found = _choose(read_spreadsheet(data, choice.worksheet, notes), choice.column)
    column = found.columns[0]
    _check_count(len({cell.text for cell in found.grid.cells(column)}), path)
    _refuse_split_decimals(found.grid, column, path)
    _note_text_below_head(found.grid, column, notes)
    return found


def drop_gaps(found: RateColumns) -> RateColumns:
    """Without the lines that have no rate, which a note counts."""
    kept = []
    gaps = []
    for line in found.grid.body:
        cells = [line[column] for column in found.columns if column in line]
        if any(kind_of(cell) != "gap" for cell in cells):
            kept.append(line)
        else:
            gaps.append(line)
    if not kept:
        raise _no_rates_error(found.file.path)
    column = found.columns[0]
    places = (line.get(column) or first_cell(line) for line in gaps)
    note_cells(Message("Lines without a rate, which are left out"), places, found.file.notes)
    return replace(found, grid=replace(found.grid, body=kept, told=gaps))


def _choose(file: Spreadsheet, name: str | None) -> RateColumns:
    grids = _join_alike(_turn_if_rates_run_across(grid, name) for grid in file.grids)
    columns = [(grid, column) for grid in grids for column in _list_possible(grid)]
    if not columns:
        raise _no_rates_error(file.path)
    if name is not None:
        grid, column = file.find_column(name, columns)
        return RateColumns(file, grid, [column])
    headed = [each for each in columns if _is_headed_as_rate(each, *RATE)]
    likely = [grid for grid, _ in headed or columns]
    if len({grid.worksheet.title for grid in likely}) > 1:
        message = Message("several worksheets could hold the rates")
        raise file.ask_for_worksheet(message, (grid for grid, _ in columns))
    columns = [each for each in columns if each[0].worksheet is likely[0].worksheet]
    grid = columns[0][0]
    no_keys = [each for each in columns if not each[0].is_headed(each[1], *TIME, "age")]
    is_one_line = columns[-1][0] is grid and len(grid.body) == 1 and len(columns) > 1
    if is_one_line and not headed and no_keys == columns:
        return RateColumns(file, grid, [column for _, column in columns])
    meant = _narrow_down(columns)
    if len(meant) == 1:
        grid, column = meant[0]
        _refuse_other_figures(grid, column, file.path)
        return RateColumns(file, grid, [column])
    raise file.ask_for_column(WHICH_COLUMN, no_keys or columns)


def _narrow_down(columns: list[GridColumn]) -> list[GridColumn]:
    """The columns with the surest head. A merely likely head does not outweigh percent signs."""
    in_percent = [each for each in columns if _is_in_percent(*each)]
    for meaning in RATE:
        headed = [each for each in columns if _is_headed_as_rate(each, meaning)]
        if headed and (meaning in _SURE_HEADS or not in_percent or headed[0] in in_percent):
            return headed
        if headed:
            return [*headed, *in_percent]
    return in_percent or columns


def _is_headed_as_rate(candidate: GridColumn, *meanings: str) -> bool:
    """Whether its head or one that spans it names a rate. A title over the keys does neither."""
    grid, column = candidate
    is_named = any(means(head, *meanings) for head in grid.heads_over(column))
    return is_named and not grid.is_headed(column, *TIME, "not_in_percent")


def _is_in_percent(grid: Grid, column: int) -> bool:
    head = grid.heads[-1].get(column) if grid.heads else None
    if head and is_unit(head) and ("%" in head.text or means(head, "percent")):
        return True
    return any(map(is_in_percent, grid.cells(column)))


def _list_possible(grid: Grid) -> list[int]:
    """The columns with figures, and those whose head promises rates that they lack."""
    lowest = grid.heads[-1] if grid.heads else {}
    promised = {column for column, head in lowest.items() if means(head, *_SURE_HEADS)}
    return sorted({*grid.figure_columns, *(promised - {grid.columns[0]})})


def _turn_if_rates_run_across(grid: Grid, name: str | None) -> Grid:
    """The grid with the rates in a column, if one of its lines is named for them and no column."""

    def is_named(cell: Cell) -> bool:
        return is_called(cell, name) if name else means(cell, *RATE)

    labels = (first_cell(line) for line in grid.body[:TITLE_LINES])
    named = [label for label in labels if is_named(label) and not is_key(label)]
    heads = (head for column in grid.figure_columns for head in grid.heads_of(column)[-1:])
    is_across = len(named) == 1 and len(grid.figure_columns) > 1 and not any(map(is_named, heads))
    return grid.turned() if is_across else grid


def _join_alike(grids: Iterable[Grid]) -> list[Grid]:
    """The grids, of which those under the same heads in the same columns are one."""
    alike: dict[object, list[Grid]] = {}
    for grid in grids:
        heads = [(column, cell.text) for line in grid.heads[-1:] for column, cell in line.items()]
        alike.setdefault((grid.worksheet.title, *heads), []).append(grid)
    return [join_grids(parts) for parts in alike.values()]


def _refuse_other_figures(grid: Grid, column: int, path: Path) -> None:
    for head in grid.heads_of(column)[-1:]:
        if means(head, *TIME, "age", "not_in_percent"):
            message = Message(
                "the only numbers stand under {text}, which names no rate in percent",
                text=quoted(head.text),
            )
            hint = Message("Give the rates in percent, under the head 'rate'.")
            raise error_in_cell(path, head, message, hint)


def _refuse_split_decimals(grid: Grid, column: int, path: Path) -> None:
    """In a text file, `3,5` under one head may have become the two cells 3 and 5."""
    if not grid.heads_of(column):
        return
    last_headed = max(map(max, grid.heads))
    for line in grid.body:
        last = line[max(line)]
        halves = (line.get(column), line.get(column + 1))
        is_too_long = max(line) > last_headed and last.position.line
        if is_too_long and all(half and _WHOLE_NUMBER.fullmatch(half.text) for half in halves):
            message = Message(
                "the line has more cells than the head, "
                "as when a decimal comma also parts the columns"
            )
            hint = Message("Save the file with semicolons, or put the rates in quotes.")
            raise error_in_cell(path, last, message, hint)


def _note_text_below_head(grid: Grid, column: int, notes: list[Message]) -> None:
    """What looks like a further head may be a first rate that is mistyped."""
    heads = grid.heads_of(column)
    named = [index for index, head in enumerate(heads) if means(head, *RATE)]
    below = (head for head in heads[named[-1] + 1 :] if not is_unit(head)) if named else ()
    note_cells(Message("Words between the head and the rates, which are left out"), below, notes)


def _check_count(different: int, path: Path) -> None:
    if different > _MOST_VALUES:
        message = Message(
            "the file is above the limit of {limit:,} different rates", limit=limits.LISTED_RATES
        )
        hint = Message("Round them, keep a part of the series, or give a range.")
        raise error_at(path, message, hint)


def _no_rates_error(path: Path) -> TafelwerkError:
    hint = Message("Put one rate in each line, without words, under the head 'rate'.")
    return error_at(path, Message("there is no rate in the file"), hint)

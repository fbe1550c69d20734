"""The column that holds a file's rates."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import dropwhile
from pathlib import Path

from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.files.cells import BadCell, Cell, first_cell
from tafelwerk.inputs.files.datafile import open_data_file
from tafelwerk.inputs.files.grids.grid import CellGrid, GridColumn
from tafelwerk.inputs.files.grids.kinds import is_in_percent, is_key, kind_of
from tafelwerk.inputs.files.grids.spreadsheet import Spreadsheet, read_spreadsheet
from tafelwerk.inputs.files.grids.vocabulary import RATE, TIME, is_called, is_unit, means
from tafelwerk.inputs.files.sizes import TITLE_LINES
from tafelwerk.inputs.values.file_choice import FileChoice
from tafelwerk.inputs.values.text import Unreadable, quoted
from tafelwerk.messages import Argument, Message

WHICH_COLUMN = Message("the file does not say which column holds the rates")

_MOST_VALUES = limits.LISTED_RATES + TITLE_LINES
_PREVIEW_ROWS = 2 * TITLE_LINES
_SURE_HEADS = RATE[:2]
_NO_RATES = (*TIME, "age", "not_in_percent")
_WHOLE_NUMBER = re.compile("-?[0-9]+ ?%?")


def find_rates(
    path: Path, choice: FileChoice, notes: list[Message]
) -> tuple[Spreadsheet, CellGrid, list[int]]:
    """The file, the lines that have a rate, and their column. A single line may have several."""
    data = open_data_file(path, of_rates=True)
    if max(data.size.lines, data.size.cells) > _MOST_VALUES:
        # Too many rates are refused at once, where a long file's first lines show their column.
        with suppress(TafelwerkError, BadCell):
            first_lines = read_spreadsheet(data, choice.worksheet, [], most_rows=_PREVIEW_ROWS)
            grid, columns = _choose(first_lines, choice.column)
            _check_count(data.count_values(grid.worksheet.title, columns[0]))
    file = read_spreadsheet(data, choice.worksheet, notes)
    grid, columns = _choose(file, choice.column)
    _check_count(len({cell.text for cell in grid.cells(columns[0])}))
    _refuse_split_decimals(grid, columns[0])
    gaps = (line for line in grid.body if all(_lacks_rate(line.get(each)) for each in columns))
    grid = grid.without(Message("Lines without a rate, which are left out"), gaps)
    if not grid.body:
        raise _no_rates_error(path)
    return file, _with_mistyped_rates_left_out(grid, columns[0]), columns


def _choose(file: Spreadsheet, name: str | None) -> tuple[CellGrid, list[int]]:
    """The chosen column, or the only one that can be meant."""
    is_named = partial(_is_named, name=name)
    grids = _join_alike((_turn_if_across(grid, is_named) for grid in file.grids), is_named)
    columns = [GridColumn(grid, column) for grid in grids for column in _list_possible(grid)]
    if not columns:
        raise _no_rates_error(file.path)
    if name is not None:
        grid, column = file.find_column(name, columns)
        return grid, [column]
    headed = [each for each in columns if _is_headed(each, *RATE)]
    if not headed:
        _refuse_life_table(columns)
    titles = {grid.worksheet.title for grid, _ in headed or columns}
    if len(titles) > 1:
        raise file.ask_for_worksheet(Message("several worksheets could hold the rates"), columns)
    columns = [each for each in columns if each.grid.worksheet.title in titles]
    no_keys = [each for each in columns if not each.grid.is_headed(each.column, *_NO_RATES)]
    grid = columns[0].grid
    if len(grid.body) == 1 and columns[-1].grid is grid and not headed and no_keys == columns:
        return grid, [column for _, column in columns]
    (grid, column), *rivals = _narrow_down(columns)
    if rivals:
        raise file.ask_for_column(WHICH_COLUMN, no_keys or columns)
    if (grid, column) not in no_keys:
        head = grid.heads_of(column)[-1]
        message = Message(
            "the only numbers stand under {text}, which names no rate in percent",
            text=quoted(head.text),
        )
        raise BadCell(head, message, Message("Give the rates in percent, under the head 'rate'."))
    return grid, [column]


def _narrow_down(columns: list[GridColumn]) -> list[GridColumn]:
    """The columns with the surest head. A merely likely head does not outweigh percent signs."""
    in_percent = [each for each in columns if _is_in_percent(*each)]
    for meaning in RATE:
        if headed := [each for each in columns if _is_headed(each, meaning)]:
            has_no_rival = meaning in _SURE_HEADS or headed[0] in in_percent
            return headed if has_no_rival else headed + in_percent
    return in_percent or columns


def _is_headed(candidate: GridColumn, *meanings: str) -> bool:
    """Whether its head or one that spans it names a rate. A title over the keys does neither."""
    grid, column = candidate
    is_named = any(means(head, *meanings) for head in grid.heads_over(column))
    return is_named and not grid.is_headed(column, *_NO_RATES)


def _is_in_percent(grid: CellGrid, column: int) -> bool:
    head = grid.lowest_heads.get(column)
    if head and is_unit(head) and ("%" in head.text or means(head, "percent")):
        return True
    return any(map(is_in_percent, grid.cells(column)))


def _list_possible(grid: CellGrid) -> list[int]:
    """The columns with figures, and those whose head promises rates that they lack."""
    promised = [
        each for each in grid.columns[1:] if means(grid.lowest_heads.get(each), *_SURE_HEADS)
    ]
    return sorted({*grid.figure_columns, *promised})


def _is_named(cell: Cell, name: str | None) -> bool:
    return is_called(cell, name) if name else means(cell, *RATE)


def _turn_if_across(grid: CellGrid, is_named: Callable[[Cell], bool]) -> CellGrid:
    """The grid with the rates in a column, if one of its lines is named for them and no column."""
    labels = (first_cell(line) for line in grid.body[:TITLE_LINES])
    named = [label for label in labels if is_named(label) and not is_key(label)]
    heads = (head for column in grid.figure_columns for head in grid.heads_of(column)[-1:])
    is_across = len(named) == 1 and len(grid.figure_columns) > 1 and not any(map(is_named, heads))
    return grid.turned() if is_across else grid


def _join_alike(grids: Iterable[CellGrid], is_named: Callable[[Cell], bool]) -> Iterator[CellGrid]:
    """The grids, of which those with the same head of rates in the same column are one."""
    alike: dict[object, list[CellGrid]] = {}
    for grid in grids:
        named = {column: head for column, head in grid.lowest_heads.items() if is_named(head)}
        heads = [(column, head.text) for column, head in (named or grid.lowest_heads).items()]
        alike.setdefault((grid.worksheet.title, *heads), []).append(grid)
    for parts in alike.values():
        yield replace(
            parts[0],
            titles=[line for part in parts for line in part.titles],
            body=[line for part in parts for line in part.body],
            left_out=[line for part in parts for line in part.left_out],
        )


def _lacks_rate(cell: Cell | None) -> bool:
    return cell is None or kind_of(cell) == "gap"


def _refuse_life_table(columns: list[GridColumn]) -> None:
    for grid, column in columns:
        has_ages = any(grid.is_headed(each, "age") for each in grid.columns)
        for head in grid.heads_of(column):
            if means(head, "lx", "qx") or (has_ages and means(head, "ex")):
                message = Message(
                    "{text} heads a column of a life table, and not one of rates",
                    text=quoted(head.text),
                )
                hint = Message("Give the file as {argument}.", argument=Argument("life_table"))
                raise BadCell(head, message, hint)


def _refuse_split_decimals(grid: CellGrid, column: int) -> None:
    """In a text file, `3,5` under one head may have become the two cells 3 and 5."""
    for line in grid.body if grid.heads_of(column) else ():
        last = line[max(line)]
        halves = (line.get(column), line.get(column + 1))
        is_too_long = max(line) > max(map(max, grid.heads)) and last.position.line
        if is_too_long and all(half and _WHOLE_NUMBER.fullmatch(half.text) for half in halves):
            message = Message(
                "the line has more cells than the head, "
                "as when a decimal comma also parts the columns"
            )
            hint = Message("Save the file with semicolons, or put the rates in quotes.")
            raise BadCell(last, message, hint)


def _with_mistyped_rates_left_out(grid: CellGrid, column: int) -> CellGrid:
    """What looks like a further head below that of the rates may be a first rate, like `ca. 3`."""
    below = dropwhile(lambda head: not means(head, *RATE), grid.heads_of(column))
    what = Message("Words between the head and the rates, which are left out")
    words = [(what, cell) for cell in below if not is_unit(cell) and not means(cell, *RATE)]
    return replace(grid, left_out=[*grid.left_out, *words])


def _check_count(different: int) -> None:
    if different > _MOST_VALUES:
        limit = limits.LISTED_RATES
        message = Message("the file is above the limit of {limit:,} different rates", limit=limit)
        hint = Message("Round them, keep a part of the series, or give a range.")
        raise Unreadable(message, hint)


def _no_rates_error(path: Path) -> TafelwerkError:
    hint = Message("Put one rate in each line, without words, under the head 'rate'.")
    return error_at(path, Message("there is no rate in the file"), hint)

"""The rates in a CSV, text or XLSX file."""

from functools import partial
from pathlib import Path

from tafelwerk.inputs.files.cells import (
    BadCell,
    Cell,
    note_cells,
    placing_faults_in,
    read_cell,
    read_each,
)
from tafelwerk.inputs.files.grids.account import account_for
from tafelwerk.inputs.files.grids.grid import CellGrid
from tafelwerk.inputs.files.grids.kinds import is_figure, is_in_percent, is_key, kind_of
from tafelwerk.inputs.files.grids.vocabulary import RATE
from tafelwerk.inputs.files.rates.column import find_rates
from tafelwerk.inputs.files.rates.curves import note_unused_terms
from tafelwerk.inputs.files.rates.percentages import note_noise, read_rate
from tafelwerk.inputs.values import series
from tafelwerk.inputs.values.file_choice import FileChoice
from tafelwerk.inputs.values.series import RateRange, Rates
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import Message

_LONG_SERIES = 50  # lines, beyond which nobody knows how many rates a file has


def read_rates(path: Path, choice: FileChoice, notes: list[Message]) -> Rates:
    """The file's different rates in percent, in its order."""
    with placing_faults_in(path):
        file, grid, columns = find_rates(path, choice, notes)
        grid = _drop_parameters(grid, columns[0], notes)
        account_for(file, Message("Rates"), {grid: columns}, notes)
        cells = [cell for column in columns for cell in grid.cells(column)]
        if len(columns) > 1:
            _refuse_split_line(cells, notes)
        different: dict[object, Cell] = {}
        for cell in cells:
            different.setdefault(cell.position if cell.trouble else cell.text, cell)
        read = partial(_read_ranges, notes=notes, is_alone=len(cells) == 1)
        ranges = (span for spans in read_each(different.values(), read, path) for span in spans)
        rates = series.checked_rates(list(dict.fromkeys(ranges)), notes)
    note_noise(cells, notes)
    note_unused_terms(grid, columns[0], notes)
    if len(cells) > _LONG_SERIES:
        message = Message(
            "Different rates among the {count:,} in {name}: {different:,}.",
            count=len(cells),
            name=path.name,
            different=len(rates),
        )
        notes.append(message)
    return rates


def _drop_parameters(grid: CellGrid, column: int, notes: list[Message]) -> CellGrid:
    """Without the lines that have a word among dates or terms, unless they are rates too."""
    key = grid.columns[0]
    odd = [
        line
        for line in grid.body
        if key in line and not is_key(line[key]) and is_figure(line.get(column))
    ]
    rest = grid.without(
        Message("Figures that are taken to describe the series, and are left out"), odd
    )
    kinds = set(map(kind_of, rest.cells(key)))
    if not odd or len(rest.body) < 2 or kinds not in ({"date"}, {"figure"}):
        return grid
    cells = [line[column] for line in odd]
    lack_unit = any(map(is_in_percent, rest.cells(column))) and not any(map(is_in_percent, cells))
    is_headed = grid.heads_of(key) and (len(odd) == 1 or grid.is_headed(column, *RATE))
    if lack_unit or (grid.heads and not is_headed):
        return rest
    what = Message("Figures without a date or a term, which are read as rates too")
    note_cells(what, cells, notes)
    return grid


def _refuse_split_line(cells: list[Cell], notes: list[Message]) -> None:
    """`3,5,4,5` is as ambiguous in a text file as on the command line."""
    if all(cell.position.line and cell.text.isdigit() for cell in cells):
        try:
            series.rates(",".join(cell.text for cell in cells), notes)
        except Unreadable as error:
            hint = Message("Put each rate in a line of its own.")
            raise BadCell(cells[0], error.message, hint) from None


def _read_ranges(cell: Cell, notes: list[Message], is_alone: bool) -> list[RateRange]:
    """A cell holds a rate or a range. A file's only cell may hold a whole list."""
    try:
        return [RateRange(read_rate(cell))]
    except BadCell:
        is_text = not cell.stored and not cell.trouble
        if not is_text or not (is_alone or ".." in cell.text):
            raise
    return list(read_cell(cell, lambda text: series.rates(text, notes)).runs)

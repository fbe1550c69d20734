"""The rates in a CSV, text or XLSX file."""

from dataclasses import replace
from pathlib import Path

from tafelwerk.errors import Fault, raise_any
from tafelwerk.inputs.files.cells import (
    MOST_FAULTS,
    BadCell,
    Cell,
    CellRow,
    error_in_cell,
    note_cells,
    read_cell,
)
from tafelwerk.inputs.files.grids.grid import Grid
from tafelwerk.inputs.files.grids.kinds import is_figure, is_in_percent, is_key, kind_of
from tafelwerk.inputs.files.grids.vocabulary import RATE
from tafelwerk.inputs.files.rates.column import drop_gaps, find_rates
from tafelwerk.inputs.files.rates.percentages import note_noise, read_rate
from tafelwerk.inputs.values import series
from tafelwerk.inputs.values.file_choice import FileChoice
from tafelwerk.inputs.values.series import RateRange, Rates
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import Message

_LONG_SERIES = 50  # lines, beyond which nobody knows how many rates a file has


def read_rates(path: Path, choice: FileChoice, notes: list[Message]) -> Rates:
    """The file's different rates in percent, in its order."""
    found = drop_gaps(find_rates(path, choice, notes))
    grid = _drop_parameters(found.grid, found.columns[0], notes)
    cells = [cell for column in found.columns for cell in grid.cells(column)]
    if len(found.columns) > 1:
        _refuse_split_line(cells, path, notes)
    ranges_by_text: dict[str, list[RateRange]] = {}
    faults: list[Fault] = []
    for cell in cells:
        if cell.text in ranges_by_text:
            continue
        try:
            ranges_by_text[cell.text] = _read_ranges(cell, notes, is_alone=len(cells) == 1)
        except BadCell as error:
            faults.append(error.fault(path))
    raise_any(faults[:MOST_FAULTS])
    found.file.account(Message("Rates"), [(grid, found.columns)])
    note_noise(cells, notes)
    different = dict.fromkeys(span for ranges in ranges_by_text.values() for span in ranges)
    rates = series.checked_rates(list(different), notes)
    if len(cells) > _LONG_SERIES:
        message = Message(
            "Different rates among the {count:,} in {name}: {different:,}.",
            count=len(cells),
            name=path.name,
            different=len(rates),
        )
        notes.append(message)
    return rates


def _drop_parameters(grid: Grid, column: int, notes: list[Message]) -> Grid:
    """Without the lines that have a word among dates or terms, unless they are rates too."""
    key = grid.columns[0]
    labelled: list[CellRow] = []
    series_lines: list[CellRow] = []
    for line in grid.body:
        is_labelled = key in line and not is_key(line[key]) and is_figure(line.get(column))
        (labelled if is_labelled else series_lines).append(line)
    keys = {kind_of(line[key]) for line in series_lines if key in line}
    if key == column or not labelled or len(series_lines) < 2 or keys not in ({"date"}, {"figure"}):
        return grid
    in_percent = [
        any(is_in_percent(line[column]) for line in lines) for lines in (labelled, series_lines)
    ]
    is_list = not grid.heads or bool(grid.heads_of(key))
    is_of_rates = len(labelled) == 1 or not grid.heads or grid.is_headed(column, *RATE)
    if is_list and is_of_rates and in_percent != [False, True]:
        what = Message("Figures without a date or a term, which are read as rates too")
        note_cells(what, (line[column] for line in labelled), notes)
        return grid
    what = Message("Figures that are taken to describe the series, and are left out")
    note_cells(what, (line[column] for line in labelled), notes)
    return replace(grid, body=series_lines, told=[*grid.told, *labelled])


def _refuse_split_line(cells: list[Cell], path: Path, notes: list[Message]) -> None:
    """`3,5,4,5` is as ambiguous in a text file as on the command line."""
    if all(cell.position.line and cell.text.isdigit() for cell in cells):
        try:
            series.rates(",".join(cell.text for cell in cells), notes)
        except Unreadable as error:
            hint = Message("Put each rate in a line of its own.")
            raise error_in_cell(path, cells[0], error.message, hint) from None


def _read_ranges(cell: Cell, notes: list[Message], is_alone: bool) -> list[RateRange]:
    """A cell holds a rate or a range. A file's only cell may hold a whole list."""
    try:
        return [RateRange(read_rate(cell))]
    except BadCell:
        is_text = not cell.stored and not cell.trouble
        if not is_text or not (is_alone or ".." in cell.text):
            raise
    return list(read_cell(cell, lambda text: series.rates(text, notes)).runs)

"""The life table in a CSV, text or XLSX file."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise, takewhile
from pathlib import Path
from textwrap import shorten

from tafelwerk.calc.lives import LifeTable
from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs.files.cells import (
    BadCell,
    Cell,
    CellRow,
    empty_cell_beside,
    error_in_cells,
    first_cell,
    placing_faults_in,
    read_each,
)
from tafelwerk.inputs.files.datafile import open_data_file
from tafelwerk.inputs.files.grids.account import account_for
from tafelwerk.inputs.files.grids.grid import CellGrid
from tafelwerk.inputs.files.grids.kinds import kind_of
from tafelwerk.inputs.files.grids.spreadsheet import Spreadsheet, read_spreadsheet
from tafelwerk.inputs.files.lives import figures
from tafelwerk.inputs.files.lives.columns import LifeColumn, find_life_columns
from tafelwerk.inputs.files.lives.groups import (
    LifeGroup,
    choose_group,
    find_groups,
    find_shared_texts,
)
from tafelwerk.inputs.values import lives
from tafelwerk.inputs.values.file_choice import FileChoice
from tafelwerk.messages import Message

_LONGEST_TITLE = 100


def read_life_table(name: str, path: Path, choice: FileChoice, notes: list[Message]) -> LifeTable:
    """The chosen life table. Without a `name`, it goes by its title, its label and the file."""
    file = read_spreadsheet(open_data_file(path), choice.worksheet, notes)
    with placing_faults_in(path):
        groups = find_groups(file)
    if not groups:
        raise _no_life_table(file)
    group = choose_group(file, groups, choice.group)
    grid = _keep_own_lines(group)
    with placing_faults_in(path):
        first_age = _read_first_age(grid, group.age_column)
    columns = {column.name: _read_column(grid, column, path) for column in group.columns}
    numbers = {column.name: column.number for column in group.columns}
    bad_cells = [
        BadCell(grid.body[index][numbers[column]], fault.message, fault.hint)
        for column, index, fault in lives.find_faults(columns)
    ]
    if bad_cells:
        raise error_in_cells(path, bad_cells)
    read = sorted([*group.label_columns, group.age_column, *numbers.values()])
    account_for(file, Message("Life table"), {grid: read}, notes)
    return lives.make_life_table(name or _name(group, groups, path), first_age, columns, notes)


def _no_life_table(file: Spreadsheet) -> TafelwerkError:
    if any(map(find_life_columns, file.grids)):
        message = Message("no column is headed as that of the ages")
    else:
        message = Message("no column of figures is headed lx, qx or ex")
    return error_at(file.path, message, Message("Head the columns like age, lx, qx and ex."))


def _name(group: LifeGroup, groups: Sequence[LifeGroup], path: Path) -> str:
    shared = find_shared_texts(groups)
    parts = [
        *group.titles[:1],
        *(text for text in group.texts if text not in shared),
        *group.labels,
    ]
    printable = ("".join(filter(str.isprintable, part)) for part in dict.fromkeys(parts))
    described = ", ".join(shorten(part, _LONGEST_TITLE, placeholder=" …") for part in printable)
    file = "".join(filter(str.isprintable, path.name))
    return f"{described} ({file})" if described else file


def _keep_own_lines(group: LifeGroup) -> CellGrid:
    """The group's lines, without the last if they have no figures. Elsewhere a gap is a fault."""

    def is_empty(line: CellRow) -> bool:
        cells = (line.get(column.number) for column in group.columns)
        return all(cell is None or kind_of(cell) == "gap" for cell in cells)

    own = set(map(id, group.lines))
    others = (line for line in group.grid.body if id(line) not in own)
    grid = group.grid.without(Message("Lines of other groups, which are left out"), others)
    last = list(takewhile(is_empty, reversed(grid.body[1:])))
    return grid.without(Message("Last lines without figures, which are left out"), last[::-1])


def _read_first_age(grid: CellGrid, column: int) -> int:
    """The first of the ages, which must follow on year by year. Raises BadCell."""
    cells = [_cell_in(line, column) for line in grid.body]
    for before, cell in pairwise(cells):
        due = figures.read_age(before) + 1
        if (age := figures.read_age(cell)) != due:
            message = Message("the age {age} stands where {due} is the next", age=age, due=due)
            raise BadCell(cell, message, figures.EVERY_AGE)
    return figures.read_age(cells[0])


def _read_column(grid: CellGrid, column: LifeColumn, path: Path) -> list[Fraction]:
    heads = [column.head, *grid.heads_of(column.number)]
    scale = figures.find_scale(heads) if column.name == "qx" else 1
    mark = figures.find_group_mark(grid.cells(column.number)) if column.name == "lx" else ""

    def read(line: CellRow) -> Fraction:
        return figures.read_figure(_cell_in(line, column.number), scale, mark)

    return read_each(grid.body, read, path)


def _cell_in(line: CellRow, column: int) -> Cell:
    if column not in line:
        empty = empty_cell_beside(first_cell(line), column)
        raise BadCell(empty, Message("this cell is empty"), Message("Give a number for each age."))
    return line[column]

"""A file of cash flows as the alternatives of a comparison."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

from tafelwerk.errors import error_at
from tafelwerk.inputs.files.cells import BadCell, first_cell, placing_faults_in, read_each
from tafelwerk.inputs.files.datafile import open_data_file
from tafelwerk.inputs.files.flows import years
from tafelwerk.inputs.files.flows.amounts import find_marks, read_amount
from tafelwerk.inputs.files.flows.columns import FlowColumns, find_flows, list_columns
from tafelwerk.inputs.files.grids.account import account_for
from tafelwerk.inputs.files.grids.grid import GridColumn
from tafelwerk.inputs.files.grids.spreadsheet import name_columns_apart, read_spreadsheet
from tafelwerk.inputs.files.sizes import TITLE_LINES
from tafelwerk.inputs.values import alternatives
from tafelwerk.inputs.values.alternatives import MOST_YEARS, Alternative
from tafelwerk.inputs.values.file_choice import FileChoice
from tafelwerk.inputs.values.locales import Marks
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Message

_MOST_LINES = 10 * (MOST_YEARS + TITLE_LINES)  # of all worksheets together
_MOST_CELLS = 50_000


def read_alternatives(
    path: Path, choice: FileChoice, marks: Marks | None, notes: list[Message]
) -> tuple[Alternative, ...]:
    """The alternatives. `marks` settle a text like `50.000`, where the file itself does not."""
    data = open_data_file(path)
    if data.size.lines > _MOST_LINES or data.size.cells > _MOST_CELLS:
        message = Message(
            "the file is above the limit of {lines:,} lines or {cells:,} cells",
            lines=_MOST_LINES,
            cells=_MOST_CELLS,
        )
        raise error_at(path, message, Message("Save the cash flows in a file of their own."))
    file = read_spreadsheet(data, choice.worksheet, notes)
    with placing_faults_in(path):
        blocks = find_flows(file, choice.column, notes)
        columns = list_columns(blocks)
        alternatives.check_count(len(columns))
        read = {each.grid: sorted([*each.times[:1], *each.columns]) for each in blocks}
        account_for(file, Message("Cash flows"), read, notes)
        marks = find_marks(cell for grid, column in columns for cell in grid.cells(column)) or marks
        rows = [row for block in blocks for row in _read_block(block, marks, path, notes)]
        found = tuple(
            alternatives.make_alternative({"": name}, _fill_years(row, name, notes))
            for name, row in zip(_name_alternatives(columns, notes), rows, strict=True)
        )
        alternatives.check_names_differ(found)
    return found


def _read_block(
    block: FlowColumns, marks: Marks | None, path: Path, notes: list[Message]
) -> list[list[Fraction | None]]:
    """The flows of each column, with None for an empty cell."""
    grid, times, columns = block
    years.check_years(grid, times, notes)
    lines = grid.body if times else years.with_empty_years(grid).body
    cells = [line.get(column) for line in lines for column in columns]
    amounts = read_each(cells, lambda cell: read_amount(cell, marks) if cell else None, path)
    rows = [amounts[index :: len(columns)] for index in range(len(columns))]
    # Equal flows like -100, 50, 50, 50, 50 end with their sum by chance.
    are_sums = all(row[-1] == sum(filter(None, row[:-1])) for row in rows)
    if not times and are_sums and any(row[-1] and row[-1] != row[-2] for row in rows):
        message = Message("the last line is the sum of those above it")
        hint = Message("If it is a total, delete it. If it is a year, add a column of years.")
        raise BadCell(first_cell(lines[-1]), message, hint)
    return rows


def _name_alternatives(columns: list[GridColumn], notes: list[Message]) -> Iterator[str]:
    """Each column's head. Where blocks have the same heads, their labels tell them apart."""
    heads = name_columns_apart(columns)
    counts = Counter(heads.values())
    for index, ((grid, column), name) in enumerate(heads.items()):
        if counts[name] > 1 and sum(each.grid is grid for each in columns) == 1:
            labels = (label.text for label in reversed(grid.labels_of(column)))
            name = next((label for label in labels if label != name), name)
        if not name:
            name = alternatives.letter_name(index)
            notes.append(
                Message(
                    "An alternative has no name in the file, so it is called {name}.", name=name
                )
            )
        yield "".join(filter(str.isprintable, name.replace("\n", " ")))


def _fill_years(row: list[Fraction | None], name: str, notes: list[Message]) -> list[Fraction]:
    """The flows up to the last that is not 0. Further zeros would lengthen the life."""
    filled = max(year for year, flow in enumerate(row) if flow is not None)
    last = max((year for year, flow in enumerate(row) if flow), default=0) or filled
    its = quoted(name)
    if None in row[:last]:
        notes.append(Message("In {name}, empty cells before the last flow count as 0.", name=its))
    if last < filled:
        message = Message(
            "{name} has only zeros after year {last}, so its life ends with that year.",
            name=its,
            last=last,
        )
        notes.append(message)
    return [flow or Fraction(0) for flow in row[: last + 1]]

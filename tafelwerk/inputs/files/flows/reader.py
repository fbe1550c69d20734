"""A file of cash flows as the alternatives of a comparison."""

from collections import Counter
from fractions import Fraction
from pathlib import Path

from tafelwerk.errors import Fault, error_at, raise_any
from tafelwerk.inputs.files.cells import MOST_FAULTS, BadCell, Cell, error_in_cell, first_cell
from tafelwerk.inputs.files.datafile import open_data_file
from tafelwerk.inputs.files.flows.amounts import find_marks, read_amount
from tafelwerk.inputs.files.flows.columns import FlowColumns, find_flows
from tafelwerk.inputs.files.grids.spreadsheet import read_spreadsheet
from tafelwerk.inputs.files.sizes import TITLE_LINES
from tafelwerk.inputs.values.alternatives import (
    MOST_YEARS,
    Alternative,
    check_count,
    check_names_differ,
    letter_name,
    make_alternative,
)
from tafelwerk.inputs.values.file_choice import FileChoice
from tafelwerk.inputs.values.locales import Marks
from tafelwerk.inputs.values.text import Unreadable, quoted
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
    blocks = find_flows(file, choice.column)
    read = [(each.grid, sorted([*each.times[:1], *each.columns])) for each in blocks]
    file.account(Message("Cash flows"), read)
    cells = (cell for each in blocks for column in each.columns for cell in each.grid.cells(column))
    marks = find_marks(cells) or marks
    try:
        check_count(sum(len(each.columns) for each in blocks))
        rows = [row for each in blocks for row in _read_block(each, marks, path)]
        names = _name_alternatives(blocks, notes)
        alternatives = tuple(
            make_alternative({"": name}, _fill_years(row, name, notes))
            for name, row in zip(names, rows, strict=True)
        )
        check_names_differ(alternatives)
    except Unreadable as error:
        raise error_at(path, error.message, error.hint) from None
    return alternatives


def _read_block(block: FlowColumns, marks: Marks | None, path: Path) -> list[list[Fraction | None]]:
    """The flows of each column, with None for an empty cell."""
    amounts: dict[Cell | None, Fraction] = {}
    faults: list[Fault] = []
    for column in block.columns:
        for cell in block.grid.cells(column):
            try:
                amounts[cell] = read_amount(cell, marks)
            except BadCell as error:
                faults.append(error.fault(path))
    raise_any(faults[:MOST_FAULTS])
    lines = block.grid.body
    rows = [[amounts.get(line.get(column)) for line in lines] for column in block.columns]
    if not block.times and _ends_with_sums(rows):
        message = Message("the last line is the sum of those above it")
        hint = Message("If it is a total, delete it. If it is a year, add a column of years.")
        raise error_in_cell(path, first_cell(lines[-1]), message, hint)
    return rows


def _ends_with_sums(rows: list[list[Fraction | None]]) -> bool:
    """Equal flows like -100, 50, 50, 50, 50 end with their sum by chance."""
    are_sums = all(row[-1] == sum(filter(None, row[:-1])) for row in rows)
    return are_sums and any(row[-1] and row[-1] != row[-2] for row in rows)


def _name_alternatives(blocks: list[FlowColumns], notes: list[Message]) -> list[str]:
    """Each column's head. Where blocks have the same heads, their labels tell them apart."""
    heads = [
        (block, block.grid.names(block.columns).get(column))
        for block in blocks
        for column in block.columns
    ]
    counts = Counter(head.text for _, head in heads if head)
    names = []
    for index, (block, head) in enumerate(heads):
        labels = block.grid.labels_of(block.columns[0])
        others = [label for label in labels if label.text not in counts]
        if (
            len(blocks) > 1
            and len(block.columns) == 1
            and others
            and (not head or counts[head.text] > 1)
        ):
            head = others[-1]
        if head:
            names.append("".join(filter(str.isprintable, head.text.replace("\n", " "))))
        else:
            names.append(letter_name(index))
            message = Message(
                "An alternative has no name in the file, so it is called {name}.", name=names[-1]
            )
            notes.append(message)
    return names


def _fill_years(row: list[Fraction | None], name: str, notes: list[Message]) -> list[Fraction]:
    """The flows up to the last that is not 0. Further zeros would lengthen the life."""
    filled = max(year for year, flow in enumerate(row) if flow is not None)
    last = max((year for year, flow in enumerate(row) if flow), default=0) or filled
    if None in row[:last]:
        message = Message(
            "In {name}, empty cells before the last flow count as 0.", name=quoted(name)
        )
        notes.append(message)
    if last < filled:
        message = Message(
            "{name} has only zeros after year {last}, so its life ends with that year.",
            name=quoted(name),
            last=last,
        )
        notes.append(message)
    return [flow or Fraction(0) for flow in row[: last + 1]]

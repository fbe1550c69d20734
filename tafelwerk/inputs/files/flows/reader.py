"""A file of cash flows as the alternatives of a comparison."""

from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from tafelwerk.errors import Fault, error_at, raise_any
from tafelwerk.inputs.files.cells import MOST_FAULTS, BadCell, Cell, note_cells, refuse_empty
from tafelwerk.inputs.files.datafile import open_data_file
from tafelwerk.inputs.files.flows.amounts import find_marks, read_amount
from tafelwerk.inputs.files.flows.grid import FlowGrid, find_grid
from tafelwerk.inputs.files.sizes import TITLE_LINES
from tafelwerk.inputs.values.alternatives import (
    MOST_YEARS,
    Alternative,
    check_count,
    check_names_differ,
    letter_name,
    make_alternative,
)
from tafelwerk.inputs.values.locales import Marks
from tafelwerk.inputs.values.text import Unreadable, quoted
from tafelwerk.messages import (
    Message,
)

_MOST_LINES = 10 * (MOST_YEARS + TITLE_LINES)  # of all worksheets together
_MOST_CELLS = 50_000


def read_alternatives(
    path: Path, marks: Marks | None, notes: list[Message]
) -> tuple[Alternative, ...]:
    """The alternatives. `marks` settle a text like `50.000`, where the file itself does not."""
    grid = _open_grid(path, notes)
    cells = [line[column] for line in grid.lines for column in grid.columns if column in line]
    hidden = (cell for cell in cells if cell.hidden)
    note_cells(Message("Hidden cells, which are read like the others"), hidden, notes)
    reader = _ColumnReader(grid, path, find_marks(cells) or marks, notes, faults=[])
    try:
        check_count(len(grid.columns))
        alternatives = [reader.read(column) for column in grid.columns]
        raise_any(reader.faults[:MOST_FAULTS])
        check_names_differ(list(filter(None, alternatives)))
    except Unreadable as error:
        raise error_at(path, error.message, error.hint) from None
    return tuple(filter(None, alternatives))


def _open_grid(path: Path, notes: list[Message]) -> FlowGrid:
    """The cash flows of the first worksheet that has any."""
    file = open_data_file(path)
    if file.size.lines > _MOST_LINES or file.size.cells > _MOST_CELLS:
        message = Message(
            "the file is above the limit of {lines:,} lines or {cells:,} cells",
            lines=_MOST_LINES,
            cells=_MOST_CELLS,
        )
        raise error_at(path, message, Message("Save the cash flows in a file of their own."))
    sheets = [rows for rows in file.read_worksheets(notes) if rows]
    refuse_empty(sheets, path)
    for rows in sheets:
        own_notes: list[Message] = []
        grid = find_grid(rows, path, own_notes)
        if grid and len(grid.lines) > 1:
            notes += own_notes
            others = (next(iter(other[0].values())) for other in sheets if other is not rows)
            note_cells(Message("Other worksheets, which are left out"), others, notes)
            return grid
    hint = Message(
        "Give each alternative a column: its name, then a line for each year, the first due now."
    )
    raise error_at(path, Message("no cash flows are found in the file"), hint)


@dataclass(frozen=True)
class _ColumnReader:
    """Reads the columns of one grid, and adds to `notes` and `faults`."""

    grid: FlowGrid
    path: Path
    marks: Marks | None
    notes: list[Message]
    faults: list[Fault]

    def read(self, column: int) -> Alternative | None:
        """The column's alternative, unless it has a fault."""
        name = self._name(column)
        cells = [line.get(column) for line in self.grid.lines]
        while cells[-1] is None:
            cells.pop()
        if None in cells:
            self.notes.append(
                Message(
                    "In {name}, empty cells before the last flow count as 0.", name=quoted(name)
                )
            )
        faults_before = len(self.faults)
        flows = [self._amount(cell) for cell in cells]
        if len(self.faults) > faults_before:
            return None
        try:
            return make_alternative({"": name}, self._without_idle_years(flows, name))
        except Unreadable as error:
            place = self.grid.heads.get(column) or next(filter(None, cells))
            self.faults.append(BadCell(place, error.message, error.hint).fault(self.path))
            return None

    def _name(self, column: int) -> str:
        if column in self.grid.heads:
            return "".join(filter(str.isprintable, self.grid.heads[column].text.replace("\n", " ")))
        name = letter_name(self.grid.columns.index(column))
        self.notes.append(
            Message("An alternative has no name in the file, so it is called {name}.", name=name)
        )
        return name

    def _amount(self, cell: Cell | None) -> Fraction:
        try:
            return read_amount(cell, self.marks) if cell else Fraction(0)
        except BadCell as error:
            self.faults.append(error.fault(self.path))
            return Fraction(0)

    def _without_idle_years(self, flows: list[Fraction], name: str) -> list[Fraction]:
        """Zeros that only fill a column up would lengthen the life, and lower the annuity."""
        last = max((year for year, flow in enumerate(flows) if flow), default=0)
        if not 0 < last < len(flows) - 1:
            return flows
        self.notes.append(
            Message(
                "{name} has only zeros after year {last}, so its life ends with that year.",
                name=quoted(name),
                last=last,
            )
        )
        return flows[: last + 1]

"""The columns of a file that are alternatives, and those of their lines that are years."""

from itertools import takewhile
from typing import NamedTuple

from tafelwerk.inputs.files.cells import BadCell, CellRow, first_cell
from tafelwerk.inputs.files.flows import years
from tafelwerk.inputs.files.grids.finder import REMARKS
from tafelwerk.inputs.files.grids.grid import CellGrid, GridColumn
from tafelwerk.inputs.files.grids.kinds import has_figure, is_key, kind_of
from tafelwerk.inputs.files.grids.spreadsheet import Spreadsheet
from tafelwerk.inputs.files.grids.vocabulary import means
from tafelwerk.inputs.values.text import Unreadable, quoted
from tafelwerk.messages import Message, and_list

_PARTS = ("outlay", "cost", "revenue")


class FlowColumns(NamedTuple):
    """A grid with a line for each year, and its columns of years and of flows."""

    grid: CellGrid
    times: list[int]
    columns: list[int]

    @property
    def has_years(self) -> bool:
        """Whether a column counts its lines, as none does in a list of assumptions."""
        return any(is_key(self.grid.body[-1].get(column)) for column in self.times)


def find_flows(file: Spreadsheet, name: str | None, notes: list[Message]) -> list[FlowColumns]:
    """The column of this head or number, or the flows of the first worksheet that has any."""
    grids = (_trim(years.turn_if_years_run_across(grid)) for grid in file.grids)
    found = [_sort_columns(grid) for grid in grids if len(grid.body) > 1]
    found = [each for each in found if each.columns]
    found = [each for each in found if each.has_years or not each.times] or found
    if not found:
        hint = Message(
            "Give each alternative a column: its name, then a line for each year, "
            "the first due now."
        )
        raise Unreadable(Message("no cash flows are found in the file"), hint)
    if name is not None:
        grid, column = file.find_column(name, list_columns(found))
        return [each._replace(columns=[column]) for each in found if each.grid is grid]
    found = [each for each in found if each.grid.worksheet is found[0].grid.worksheet]
    found = [each for each in found if each.has_years] or found
    for other in found[1:]:
        _refuse_other_years(found[0], other)
    return [_keep_net_flows(each, notes) for each in found]


def list_columns(blocks: list[FlowColumns]) -> list[GridColumn]:
    """The columns of flows of all these blocks."""
    return [GridColumn(block.grid, column) for block in blocks for column in block.columns]


def _trim(grid: CellGrid) -> CellGrid:
    """The grid without the rates, results and remarks before its first year and after its last."""
    grid = grid.without(REMARKS, takewhile(_is_no_year, grid.body))
    grid = grid.without(REMARKS, list(takewhile(_is_no_year, reversed(grid.body)))[::-1])
    if len(grid.body) < 2:
        return grid
    first, second = grid.body[:2]
    if not has_figure(first) and first_cell(second).text == "0":
        return grid.without(REMARKS, [first])  # dashes that underline the heads
    # `AMD 320` is a name if it has no minus, and the next line no currency.
    are_names = all(cell.text[0].isalpha() and "-" not in cell.text for cell in first.values())
    if are_names and not grid.heads and not any(cell.text[0].isalpha() for cell in second.values()):
        return grid.with_first_line_as_heads()
    return grid


def _is_no_year(line: CellRow) -> bool:
    first = first_cell(line)
    return means(first, "result", "total") or (kind_of(first) == "word" and not has_figure(line))


def _sort_columns(grid: CellGrid) -> FlowColumns:
    times = years.list_time_columns(grid)
    others = [column for column in grid.figure_columns if column not in times]
    flows = [column for column in others if not grid.is_headed(column, "working", "total")]
    return FlowColumns(grid, times, flows)


def _refuse_other_years(first: FlowColumns, other: FlowColumns) -> None:
    """A block is a further alternative only if it begins with the same year."""
    keys = {each.grid.cells(each.times[0])[0].text for each in (first, other) if each.has_years}
    if len(keys) != 1:
        message = Message("this block of flows does not begin with the same year as the first")
        hint = Message("Put all years in one block, with a column for each alternative.")
        raise BadCell(first_cell(other.grid.body[0]), message, hint)


def _keep_net_flows(found: FlowColumns, notes: list[Message]) -> FlowColumns:
    """Costs and revenues are parts of one project, and no rivals."""
    grid, _, columns = found
    net = [column for column in columns if grid.is_headed(column, "net")]
    if net and net != columns:
        notes.append(Message("Only the net flows are read, as the other columns are their parts."))
        return found._replace(columns=net)
    parts = {part: column for column in columns for part in _PARTS if grid.is_headed(column, part)}
    if len(heads := grid.names(sorted(set(parts.values())))) > 1:
        names = and_list(map(quoted, heads.values()))
        message = Message("{heads} are parts of one project, not alternatives", heads=names)
        hint = Message("Add a column headed 'Net', with what comes in less what is paid out.")
        raise Unreadable(message, hint)
    return found

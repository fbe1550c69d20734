"""The columns of a file that are alternatives, and those of their lines that are years."""

from dataclasses import dataclass, replace
from itertools import dropwhile

from tafelwerk.errors import error_at
from tafelwerk.inputs.files.cells import CellRow, error_in_cell, first_cell
from tafelwerk.inputs.files.flows.years import (
    check_years,
    list_time_columns,
    turn_if_years_run_across,
    with_empty_years,
)
from tafelwerk.inputs.files.grids.grid import Grid
from tafelwerk.inputs.files.grids.kinds import has_figure, is_key, kind_of
from tafelwerk.inputs.files.grids.spreadsheet import Spreadsheet
from tafelwerk.inputs.files.grids.vocabulary import means
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Message, and_list

_PARTS = ("outlay", "cost", "revenue")


@dataclass(frozen=True)
class FlowColumns:
    """A grid with a line for each year, and its columns of years and of flows."""

    grid: Grid
    times: list[int]
    columns: list[int]

    @property
    def has_years(self) -> bool:
        """Whether a column counts its lines, as none does in a list of assumptions."""
        return any(is_key(self.grid.body[-1].get(column)) for column in self.times)


def find_flows(file: Spreadsheet, name: str | None) -> list[FlowColumns]:
    """The column of this head or number, or the flows of the first worksheet that has any."""
    grids = [_trim(turn_if_years_run_across(grid)) for grid in file.grids]
    found = [_sort_columns(grid) for grid in grids if len(grid.body) > 1]
    found = [each for each in found if each.columns]
    found = [each for each in found if each.has_years or not each.times] or found
    if not found:
        hint = Message(
            "Give each alternative a column: its name, then a line for each year, "
            "the first due now."
        )
        raise error_at(file.path, Message("no cash flows are found in the file"), hint)
    if name is None:
        found = [each for each in found if each.grid.worksheet is found[0].grid.worksheet]
        found = [each for each in found if each.has_years] or found
        found = [_keep_net_flows(each, file) for each in _keep_alike(found, file)]
    else:
        grid, column = file.find_column(
            name, [(each.grid, c) for each in found for c in each.columns]
        )
        found = [replace(each, columns=[column]) for each in found if each.grid is grid]
    for each in found:
        check_years(each.grid, each.times, file.path, file.notes)
    return [
        each if each.times else replace(each, grid=with_empty_years(each.grid)) for each in found
    ]


def _trim(grid: Grid) -> Grid:
    """The grid without the rates, results and remarks before its first year and after its last."""
    lines = list(dropwhile(_is_no_year, grid.body))
    if len(lines) > 1 and not has_figure(lines[0]) and first_cell(lines[1]).text == "0":
        del lines[0]  # dashes that underline the heads
    above = [*grid.above, *grid.body[: len(grid.body) - len(lines)]]
    body = list(dropwhile(_is_no_year, reversed(lines)))[::-1]
    grid = replace(grid, above=above, body=body, below=[*lines[len(body) :], *grid.below])
    return grid.with_first_line_as_heads() if _begins_with_names(grid) else grid


def _is_no_year(line: CellRow) -> bool:
    first = first_cell(line)
    is_remark = kind_of(first) == "word" and not has_figure(line)
    return is_remark or means(first, "result", "total")


def _begins_with_names(grid: Grid) -> bool:
    """Whether the first line is like `AMD 320`: a currency that no other line has, and no minus."""
    if grid.heads or len(grid.body) < 2:
        return False
    first, second = grid.body[:2]
    are_names = all(cell.text[0].isalpha() and "-" not in cell.text for cell in first.values())
    return are_names and not any(cell.text[0].isalpha() for cell in second.values())


def _sort_columns(grid: Grid) -> FlowColumns:
    times = list_time_columns(grid)
    columns = [
        column
        for column in grid.figure_columns
        if column not in times and not grid.is_headed(column, "working", "total")
    ]
    return FlowColumns(grid, times, columns)


def _keep_alike(found: list[FlowColumns], file: Spreadsheet) -> list[FlowColumns]:
    """Blocks are further alternatives only if each begins with the same year."""
    beginnings = {
        each.grid.cells(each.times[0])[0].text if each.has_years else id(each) for each in found
    }
    if len(beginnings) > 1:
        message = Message(
            "the file has several blocks of flows, which do not begin with the same year"
        )
        hint = Message("Put all years in one block, with a column for each alternative.")
        raise error_in_cell(file.path, first_cell(found[1].grid.body[0]), message, hint)
    return found


def _keep_net_flows(found: FlowColumns, file: Spreadsheet) -> FlowColumns:
    """Costs and revenues are parts of one project, and no rivals."""
    grid = found.grid
    net = [column for column in found.columns if grid.is_headed(column, "net")]
    if net and net != found.columns:
        file.notes.append(
            Message("Only the net flows are read, as the other columns are their parts.")
        )
        return replace(found, columns=net)
    parts = {
        part: column for column in found.columns for part in _PARTS if grid.is_headed(column, part)
    }
    if len(set(parts.values())) > 1:
        heads = list(grid.names(sorted(parts.values())).values())
        message = Message(
            "{heads} are parts of one project, not alternatives",
            heads=and_list(quoted(head.text) for head in heads),
        )
        hint = Message("Add a column headed 'Net', with what comes in less what is paid out.")
        raise error_in_cell(file.path, heads[0], message, hint)
    return found

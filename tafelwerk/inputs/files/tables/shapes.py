"""Which of the known shapes a sheet has: long form, a list, a sheet for one rate, or grids."""

from pathlib import Path

from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs.files.cells import CellRow, first_cell, is_summary, note_cells
from tafelwerk.inputs.files.tables import lists
from tafelwerk.inputs.files.tables.description import TableDescription
from tafelwerk.inputs.files.tables.found import FoundTable
from tafelwerk.inputs.files.tables.grids import find_grids
from tafelwerk.inputs.files.tables.long_form import find_long_tables
from tafelwerk.inputs.files.tables.naming import name_columns
from tafelwerk.messages import (
    Argument,
    FilePlace,
    Message,
    Position,
    Setting,
)


def find_tables(
    rows: list[CellRow], described: TableDescription, path: Path, notes: list[Message]
) -> list[FoundTable]:
    """The tables of one sheet, each with its quantity where a head or a column's place tells it."""
    rows = _drop_summaries(rows, notes)
    tables = find_long_tables(rows, path, notes)
    if tables is not None:
        return tables
    rows = lists.move_terms_first(rows)
    named = lists.name_heads(rows).values()
    heads_have_terms = any(QUANTITIES[name].along for name in named)
    if described.has_no_terms or (named and not heads_have_terms and not described.quantities):
        return _name_list(lists.find_lists(rows), described, path, notes)
    if lists.has_keys_across(rows) or (described.rate is None and not heads_have_terms):
        return find_grids(rows, path, notes)
    if described.rate is None:
        raise ask_for_rate(path, Position())
    columns = lists.find_columns_for_rate(rows, described.rate, path, notes)
    if columns:
        name_columns(columns, described.quantities, path, notes)
    for column in columns:
        column.is_for_one_rate = True
    return columns


def ask_for_rate(path: Path, position: Position) -> TafelwerkError:
    """The error for figures that may be a sheet for one rate."""
    hint = Message(
        "If the sheet is for one rate, give it, like {setting}. "
        "If not, head each column with its rate, like 8 %.",
        setting=Setting(Argument("rate"), 8),
    )
    return error_at(
        FilePlace(path, position), Message("no head above the figures gives their rate"), hint
    )


def _name_list(
    columns: list[FoundTable], described: TableDescription, path: Path, notes: list[Message]
) -> list[FoundTable]:
    if len(described.quantities) == 1:  # the figures will show which columns hold it
        for column in columns:
            column.quantity = ""
    elif columns:
        name_columns(columns, described.quantities, path, notes)
    return columns


def _drop_summaries(rows: list[CellRow], notes: list[Message]) -> list[CellRow]:
    kept: list[CellRow] = []
    summaries: list[CellRow] = []
    for row in rows:
        if len(row) > 1 and is_summary(row):
            summaries.append(row)
        else:
            kept.append(row)
    note_cells(Message("Totals and means, which are left out"), map(first_cell, summaries), notes)
    return kept

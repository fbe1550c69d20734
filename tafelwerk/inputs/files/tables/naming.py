"""Which quantity each column holds, by its head or by the user's word."""

import re
from collections.abc import Sequence

from tafelwerk.inputs.files.cells import BadCell, Cell
from tafelwerk.inputs.files.grids.grid import CellGrid
from tafelwerk.inputs.files.tables.description import TableDescription
from tafelwerk.inputs.files.tables.found import FoundTable
from tafelwerk.inputs.values.quantities import QuantityName, find_quantity
from tafelwerk.messages import Argument, Message, Setting

_LONGEST_HEAD = 200
_HEAD_LINES = 4
_WORD = re.compile(r"[\w/]+")


def find_named_quantity(head: Cell, described: TableDescription) -> QuantityName | None:
    """The quantity that the head is, or whose trade name it has among other words."""
    text = head.text[:_LONGEST_HEAD]
    whole = find_quantity(text, described.own_quantities)
    if whole:
        return whole
    # Not any name will do: F/A too is headed "Compound Amount".
    found = (find_quantity(word) for word in _WORD.findall(text))
    by_trade_name = {name for name in found if name and name.trade_name}
    return by_trade_name.pop() if len(by_trade_name) == 1 else None


def name_heads(grid: CellGrid, key: int, described: TableDescription) -> dict[int, QuantityName]:
    """The quantities that heads name, by column. Of several lines of heads, the lowest counts."""
    figures = sorted(set().union(*grid.body) - {key})
    named: dict[int, QuantityName] = {}
    for line in grid.heads[-_HEAD_LINES:]:
        found = {column: find_named_quantity(head, described) for column, head in line.items()}
        names = {column: name for column, name in found.items() if name}
        if len(names) == len(figures):  # where spaces part the columns, only their order tells
            names = dict(zip(figures, names.values(), strict=True))
        named |= {column: name for column, name in names.items() if column in figures}
    return named


def name_columns(
    columns: Sequence[FoundTable], given: Sequence[QuantityName], notes: list[Message]
) -> None:
    """Give the quantities to the columns: one to each, or else to each that no head names."""
    headed = [column.quantity for column in columns if column.quantity]
    spare = [name for name in given if name not in headed]
    if not spare and (len(given) != len(columns) or sorted(given) == sorted(headed)):
        return
    unheaded = [column for column in columns if not column.quantity]
    if len(given) == len(columns):
        pairs = zip(columns, given, strict=True)
    elif len(spare) == len(unheaded):
        pairs = zip(unheaded, spare, strict=True)
    else:
        message = Message(
            "the columns of figures are {columns}, and the quantities {given}",
            columns=len(columns),
            given=len(given),
        )
        hint = Message(
            "Give one for each column, from left to right, like {setting}.",
            setting=Setting(Argument("quantity"), "F/P, P/F"),
        )
        raise BadCell(columns[0].entries[0].cell, message, hint)
    for column, name in pairs:
        if column.quantity and column.quantity != name:
            notes.append(
                Message(
                    "The column at {place} is headed as {headed}, and checked as {name}.",
                    place=column.position,
                    headed=column.quantity,
                    name=name,
                )
            )
        column.quantity = name

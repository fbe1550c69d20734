"""Tables in long form: a line for each rate and term, under heads such as rate, n and value."""

from dataclasses import replace
from functools import cache, partial

from tafelwerk.inputs.files.cells import BadCell, Cell, CellRow, first_cell, read_cell
from tafelwerk.inputs.files.grids.grid import CellGrid
from tafelwerk.inputs.files.grids.vocabulary import RATE, is_called, means
from tafelwerk.inputs.files.tables.description import TableDescription
from tafelwerk.inputs.files.tables.found import TERM_HEADS, FoundTable, KeyedCell, surplus_fault
from tafelwerk.inputs.files.tables.naming import find_named_quantity
from tafelwerk.inputs.values.quantities import QuantityName, read_quantity
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Argument, Message

_MEANINGS = {"rate": RATE, "n": (*TERM_HEADS, "per_year"), "value": ("value",)}  # the surest first
_OUR_HEADS = (
    "quantity",
    "table",
    "places",
    "scale",
    "growth",
    "curve",
)  # as in our CSV, in any language


def read_long_form(
    grid: CellGrid, described: TableDescription
) -> tuple[list[FoundTable], list[int]] | None:
    """The grid's tables and the columns that they take, or None if it is not in long form."""
    for heads in grid.heads:
        named = {column: find_named_quantity(head, described) for column, head in heads.items()}
        columns = _name_columns({key: head for key, head in heads.items() if not named[key]})
        figures: dict[int, QuantityName | None] = {}
        if "rate" in columns and sum(means(head, "value") for head in heads.values()) == 1:
            figures = {columns["value"]: None}
        elif "rate" in columns and "n" in columns:
            figures = {column: name for column, name in named.items() if name}
        if figures:
            tables = _collect_tables(replace(grid, heads=[heads]), columns, figures, described)
            return tables, sorted({*columns.values(), *figures})
    return None


def _name_columns(heads: CellRow) -> dict[str, int]:
    columns = {
        name: key for key, head in heads.items() for name in _OUR_HEADS if is_called(head, name)
    }
    for name, meanings in _MEANINGS.items():
        for meaning in meanings:
            for column in (column for column, head in heads.items() if means(head, meaning)):
                columns.setdefault(name, column)
    return columns


def _collect_tables(
    grid: CellGrid,
    columns: dict[str, int],
    figures: dict[int, QuantityName | None],
    described: TableDescription,
) -> list[FoundTable]:
    tables: dict[tuple[str, str | None], FoundTable] = {}
    read_name = cache(partial(read_quantity, own=described.own_quantities))
    for line in grid.body:
        if max(line) > max(grid.lowest_heads):
            raise surplus_fault(line[max(line)])
        cells = {name: line[column] for name, column in columns.items() if column in line}
        number = cells["table"].text if "table" in cells else ""
        of_line = read_cell(cells["quantity"], read_name) if "quantity" in cells else None
        if "rate" not in cells:
            cells["rate"] = _stand_in_for_rate(line, cells.get("curve"), of_line, described)
        for column, of_column in figures.items():
            if of_column and column not in line:
                continue
            name = of_column or of_line
            if (number, name) not in tables:
                table = FoundTable(first_cell(line).position, rates_down=True, quantity=name)
                table.corner = grid.lowest_heads[columns["n"]] if "n" in columns else None
                tables[number, name] = table
            tables[number, name].entries.append(_make_entry(cells, line.get(column)))
    return list(tables.values())


def _stand_in_for_rate(
    line: CellRow, curve: Cell | None, name: QuantityName | None, described: TableDescription
) -> Cell:
    """The line's curve, or an empty cell if its quantity needs no rate."""
    if curve and not described.find_curve(curve.text):
        message = Message("the curve {name} is not given", name=quoted(curve.text))
        hint = Message(
            "Give it as {stepped} or {spot}, with NAME= before it.",
            stepped=Argument("stepped_rates"),
            spot=Argument("spot_rates"),
        )
        raise BadCell(curve, message, hint)
    if curve or (name and not name.quantity.needs_rate):
        return curve or Cell("", first_cell(line).position)
    message = Message("the line has figures, but no rate")
    raise BadCell(first_cell(line), message, Message("Fill it in."))


def _make_entry(cells: dict[str, Cell], figure: Cell | None) -> KeyedCell:
    return KeyedCell(
        down=cells["rate"],
        across=cells.get("n"),
        cell=figure or Cell("", cells["rate"].position),
        places=cells.get("places"),
        scale=cells.get("scale"),
        growth=cells.get("growth"),
    )

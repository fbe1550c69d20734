"""Tables in long form: a line for each rate and term, under heads such as rate, n and value."""

from pathlib import Path

from tafelwerk.inputs.files.cells import Cell, CellRow, error_in_cell, first_cell
from tafelwerk.inputs.files.grids.grid import Grid
from tafelwerk.inputs.files.grids.vocabulary import RATE, is_called, means
from tafelwerk.inputs.files.tables.description import TableDescription
from tafelwerk.inputs.files.tables.found import TERM_HEADS, FoundTable, KeyedCell, surplus_error
from tafelwerk.inputs.files.tables.naming import find_named_quantity
from tafelwerk.inputs.values.quantities import QuantityName, read_quantity
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import Message

_OUR_HEADS = ("quantity", "table", "places", "scale", "growth")  # as in our CSV, in any language


def read_long_form(
    grid: Grid, described: TableDescription, path: Path
) -> tuple[list[FoundTable], list[int]] | None:
    """The grid's tables and the columns that they take, or None if it is not in long form."""
    for heads in grid.heads:
        columns = _name_columns(heads, described)
        figures = _find_figure_columns(heads, columns, described)
        if figures:
            tables = _collect_tables(grid, heads, columns, figures, described, path)
            return tables, sorted({*columns.values(), *figures})
    return None


def _name_columns(heads: CellRow, described: TableDescription) -> dict[str, int]:
    words = {c: head for c, head in heads.items() if not find_named_quantity(head, described)}
    meanings = {"rate": RATE, "n": (*TERM_HEADS, "per_year"), "value": ("value",)}
    columns = {}
    for name, surest_first in meanings.items():
        found = [c for meaning in surest_first for c, head in words.items() if means(head, meaning)]
        if found:
            columns[name] = found[0]
    ours = {name: c for c, head in words.items() for name in _OUR_HEADS if is_called(head, name)}
    return columns | ours


def _find_figure_columns(
    heads: CellRow, columns: dict[str, int], described: TableDescription
) -> dict[int, QuantityName | None]:
    """The column of values, or else those that are headed by a quantity, each with its name."""
    if "rate" in columns and "value" in columns:
        is_in_panels = sum(means(head, "value") for head in heads.values()) > 1
        return {} if is_in_panels else {columns["value"]: None}
    if "rate" not in columns or "n" not in columns:
        return {}
    named = {column: find_named_quantity(cell, described) for column, cell in heads.items()}
    return {column: name for column, name in named.items() if name}


def _collect_tables(
    grid: Grid,
    heads: CellRow,
    columns: dict[str, int],
    figures: dict[int, QuantityName | None],
    described: TableDescription,
    path: Path,
) -> list[FoundTable]:
    tables: dict[tuple[str, QuantityName | None], FoundTable] = {}
    quantities: dict[str, QuantityName] = {}
    for line in grid.body:
        if max(line) > max(heads):
            raise surplus_error(line[max(line)], path)
        cells = {name: line[column] for name, column in columns.items() if column in line}
        if "rate" not in cells:
            message = Message("the line has figures, but no rate")
            raise error_in_cell(path, first_cell(line), message, Message("Fill it in."))
        number = cells["table"].text if "table" in cells else ""
        name = cells["quantity"].text if "quantity" in cells else ""
        if name and name not in quantities:
            quantities[name] = _read_quantity(cells["quantity"], described, path)
        for column, of_column in figures.items():
            if of_column and column not in line:
                continue
            quantity = of_column or quantities.get(name)
            if (number, quantity) not in tables:
                place = first_cell(line).position
                corner = heads.get(columns.get("n", -1))
                tables[number, quantity] = FoundTable(
                    place, rates_down=True, quantity=quantity, corner=corner
                )
            tables[number, quantity].entries.append(_make_entry(cells, line.get(column)))
    return list(tables.values())


def _make_entry(cells: dict[str, Cell], figure: Cell | None) -> KeyedCell:
    return KeyedCell(
        down=cells["rate"],
        across=cells.get("n"),
        cell=figure or Cell("", cells["rate"].position),
        places=cells.get("places"),
        scale=cells.get("scale"),
        growth=cells.get("growth"),
    )


def _read_quantity(cell: Cell, described: TableDescription, path: Path) -> QuantityName:
    try:
        return find_named_quantity(cell, described) or read_quantity(cell.text)
    except Unreadable as error:
        raise error_in_cell(path, cell, error.message, error.hint) from None

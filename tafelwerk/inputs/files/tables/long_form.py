"""Tables in long form: a line for each rate and term, under heads such as rate, n and value."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.inputs.files.cells import Cell, CellRow, error_in_cell, first_cell
from tafelwerk.inputs.files.tables.found import FoundTable, KeyedCell, is_key, surplus_error
from tafelwerk.inputs.files.tables.naming import find_named_quantity
from tafelwerk.inputs.values.quantities import read_quantity
from tafelwerk.inputs.values.text import Unreadable, quoted
from tafelwerk.messages import (
    Message,
)

_HEAD_LINES = 50
_HEADS = {
    "rate": re.compile(r"(interest.?)?rate(.?percent)?|zins(satz|fuss)?|[piq]"),
    "n": re.compile(r"[nm]|periods?|years?|term|jahre?|laufzeit|perioden?|(payments.)?per.year"),
    "value": re.compile(r"value|transcribed|published|printed|factor|faktor|wert"),
    "quantity": re.compile("quantity"),
    "table": re.compile("table"),
    "places": re.compile("places"),
    "scale": re.compile("scale"),
    "growth": re.compile("growth"),
}
# `rate (%)`, `rate in %` or `rate %`
_PERCENT_UNIT = re.compile(r"( ?\(| in | )?%\)?$")


def find_long_tables(
    rows: list[CellRow], path: Path, notes: list[Message]
) -> list[FoundTable] | None:
    """The sheet's tables, or None if it is not in long form."""
    for index, row in enumerate(rows[:_HEAD_LINES]):
        columns = _name_columns(row)
        figures = _find_figure_columns(row, columns)
        if figures:
            lines = _list_lines(rows[index + 1 :], columns["rate"], max(row), path, notes)
            return _collect_tables(lines, columns, figures, path)
    return None


def _find_figure_columns(head: CellRow, columns: dict[str, int]) -> dict[int, str]:
    """The column of values, or else those that are headed by a quantity, each with its name."""
    if "rate" in columns and "value" in columns:
        return {columns["value"]: ""}
    if "rate" not in columns or "n" not in columns:
        return {}
    named = {column: find_named_quantity(cell) for column, cell in head.items()}
    return {column: name for column, name in named.items() if name}


def _name_columns(head: CellRow) -> dict[str, int]:
    columns = {}
    for column, cell in head.items():
        text = _PERCENT_UNIT.sub("", cell.text.casefold())
        for name, pattern in _HEADS.items():
            if pattern.fullmatch(text):
                columns[name] = column
    return columns


def _list_lines(
    rows: list[CellRow], rate_column: int, last_column: int, path: Path, notes: list[Message]
) -> Iterator[CellRow]:
    for row in rows:
        first = first_cell(row)
        if max(row) > last_column:
            raise surplus_error(row[max(row)], path)
        if not any(map(is_key, row.values())):  # a head again, a line of units, or a footnote
            notes.append(
                Message(
                    "The text {text} in {place} is left out.",
                    text=quoted(first.text),
                    place=first.position,
                )
            )
        elif rate_column not in row:
            message = Message("the line has figures, but no rate")
            raise error_in_cell(path, first, message, Message("Fill the rate in."))
        else:
            yield row


def _collect_tables(
    lines: Iterable[CellRow], columns: dict[str, int], figures: dict[int, str], path: Path
) -> list[FoundTable]:
    tables: dict[tuple[str, str], FoundTable] = {}
    for row in lines:
        cells = {name: row[column] for name, column in columns.items() if column in row}
        number = cells["table"].text if "table" in cells else ""
        of_line = _read_quantity(cells["quantity"], path) if "quantity" in cells else ""
        for column, of_column in figures.items():
            if of_column and column not in row:
                continue
            quantity = of_column or of_line
            if (number, quantity) not in tables:
                table = FoundTable(first_cell(row).position, rates_down=True, quantity=quantity)
                tables[number, quantity] = table
            tables[number, quantity].entries.append(_make_entry(cells, row.get(column)))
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


def _read_quantity(cell: Cell, path: Path) -> str:
    if cell.text in QUANTITIES:  # as in each of our own lines, which may be many
        return cell.text
    try:
        return read_quantity(cell.text)
    except Unreadable as error:
        raise error_in_cell(path, cell, error.message, error.hint) from None

"""Tables in long form: a line for each figure, under heads such as rate, n and value."""

import re
from pathlib import Path

from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.inputs.sheets.cells import Cell, CellRow, error_in_cell, first_cell
from tafelwerk.inputs.sheets.tables.found import FoundTable, KeyedCell, is_key, surplus_error
from tafelwerk.inputs.values.text import Unreadable, choose, quoted

_HEAD_LINES = 50
_HEADS = {
    "rate": re.compile(r"(interest.?)?rate(.?percent)?|zins(satz|fuss)?|[piq]"),
    "n": re.compile(r"[nm]|periods?|years?|term|jahre?|laufzeit|perioden?|(payments.)?per.year"),
    "value": re.compile(r"value|transcribed|published|printed|factor|faktor|wert"),
    "quantity": re.compile("quantity"),
    "table": re.compile("table"),
    "places": re.compile("places"),
    "scale": re.compile("scale"),
}
# `rate (%)`, `rate in %` or `rate %`
_PERCENT_UNIT = re.compile(r"( ?\(| in | )?%\)?$")


def find_long_tables(rows: list[CellRow], path: Path, notes: list[str]) -> list[FoundTable] | None:
    """The sheet's tables, or None if it is not in long form."""
    for index, row in enumerate(rows[:_HEAD_LINES]):
        columns = _name_columns(row)
        if "rate" in columns and "value" in columns:
            return _collect_tables(rows[index + 1 :], columns, max(row), path, notes)
    return None


def _name_columns(head: CellRow) -> dict[str, int]:
    columns = {}
    for column, cell in head.items():
        text = _PERCENT_UNIT.sub("", cell.text.casefold())
        for name, pattern in _HEADS.items():
            if pattern.fullmatch(text):
                columns[name] = column
    return columns


def _collect_tables(
    rows: list[CellRow], columns: dict[str, int], last_column: int, path: Path, notes: list[str]
) -> list[FoundTable]:
    tables: dict[tuple[str, str], FoundTable] = {}
    for row in rows:
        first = first_cell(row)
        if max(row) > last_column:
            raise surplus_error(row[max(row)], path)
        if not any(map(is_key, row.values())):  # a head again, a line of units, or a footnote
            notes.append(f"The text {quoted(first.text)} in {first.position} is left out.")
            continue
        cells = {name: row[column] for name, column in columns.items() if column in row}
        if "rate" not in cells:
            message = "the line has figures, but no rate"
            raise error_in_cell(path, first, message, "Fill the rate in.")
        number = cells["table"].text if "table" in cells else ""
        quantity = _read_quantity(cells["quantity"], path) if "quantity" in cells else ""
        if (number, quantity) not in tables:
            table = FoundTable(first.position, rates_down=True, quantity=quantity)
            tables[number, quantity] = table
        tables[number, quantity].entries.append(_make_entry(cells))
    return list(tables.values())


def _make_entry(cells: dict[str, Cell]) -> KeyedCell:
    return KeyedCell(
        down=cells["rate"],
        across=cells.get("n"),
        cell=cells.get("value") or Cell("", cells["rate"].position),
        places=cells.get("places"),
        scale=cells.get("scale"),
    )


def _read_quantity(cell: Cell, path: Path) -> str:
    if cell.text in QUANTITIES:
        return cell.text
    try:
        return choose(cell.text, QUANTITIES, "quantity")
    except Unreadable as error:
        raise error_in_cell(path, cell, str(error), error.hint) from None

"""Tables of a quantity without a term, which have one figure for each rate."""

from tafelwerk.errors import Position
from tafelwerk.inputs.sheets.cells import CellRow
from tafelwerk.inputs.sheets.tables.found import FoundTable, KeyedCell, is_key
from tafelwerk.inputs.values.printed import is_dash

# Two lines with so many cells are rates above their figures, and no list of two rates.
_FEWEST_ACROSS = 4


def find_lists(rows: list[CellRow]) -> list[FoundTable]:
    """Rates down beside one or more columns, in one panel or several, or else rates across."""
    body = [row for row in rows if _count_figures(row) > 1]
    if not body:
        return []
    if len(body) == 2 and len(body[0]) >= _FEWEST_ACROSS:
        return [_read_across(rates=body[0], figures=body[1])]
    start = rows.index(body[0])
    head = rows[start - 1] if start else {}
    return _read_down(body, _find_stubs(head, first_stub=min(body[0])))


def _count_figures(row: CellRow) -> int:
    return sum(is_key(cell) or is_dash(cell.text) for cell in row.values())


def _read_across(rates: CellRow, figures: CellRow) -> FoundTable:
    entries = [
        KeyedCell(rate, None, figures[column])
        for column, rate in rates.items()
        if is_key(rate) and column in figures
    ]
    position = entries[0].down.position if entries else Position()
    return FoundTable(position, rates_down=True, entries=entries)


def _find_stubs(head: CellRow, first_stub: int) -> list[int]:
    """Each panel begins with a column that is headed like the first."""
    if first_stub not in head:
        return [first_stub]
    text = head[first_stub].text
    return [column for column, cell in head.items() if column >= first_stub and cell.text == text]


def _read_down(body: list[CellRow], stubs: list[int]) -> list[FoundTable]:
    """A table for each column of a panel, which runs on through all panels."""
    tables: dict[int, FoundTable] = {}
    for row in body:
        for column, cell in row.items():
            stub = max((stub for stub in stubs if stub <= column), default=0)
            if column in stubs or stub not in row:
                continue
            table = tables.setdefault(column - stub, FoundTable(cell.position, rates_down=True))
            table.entries.append(KeyedCell(row[stub], None, cell))
    return list(tables.values())

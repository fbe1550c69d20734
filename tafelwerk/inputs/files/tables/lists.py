"""Tables with one key, and a column for each quantity.

The key is the rate, for quantities without a term, or else the term, in a sheet for one rate.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from tafelwerk.calc.rounding import plain
from tafelwerk.inputs.files.cells import Cell, CellRow, error_in_cell, first_cell, note_cells
from tafelwerk.inputs.files.tables.found import FoundTable, KeyedCell, is_key, note_empty_cells
from tafelwerk.inputs.files.tables.naming import find_named_quantity
from tafelwerk.inputs.values.printed import is_dash
from tafelwerk.messages import (
    Message,
    Position,
)

# Two lines with so many cells are rates above their figures, and no list of two rates.
_FEWEST_ACROSS = 4
_HEAD_LINES = 4
_TERM_HEAD = re.compile("(?i)n|years?|term|periods?|jahre?|laufzeit")


def find_lists(rows: list[CellRow]) -> list[FoundTable]:
    """Rates down beside one or more columns, in one panel or several, or else rates across."""
    body = [row for row in rows if _has_figures(row)]
    if not body:
        return []
    if len(body) == 2 and len(body[0]) >= _FEWEST_ACROSS and not name_heads(rows):
        return [_read_across(rates=body[0], figures=body[1])]
    return _read_down(rows, start=rows.index(body[0]), is_data=_has_figures)


def find_columns_for_rate(
    rows: list[CellRow], percent: Fraction, path: Path, notes: list[Message]
) -> list[FoundTable]:
    """Terms down beside one or more columns, in one panel or several."""
    start = _find_start(rows)
    if start is None:
        return []
    stub = min(rows[start])

    def is_data(row: CellRow) -> bool:
        return _has_figures(row) or (min(row) == stub and is_key(row[stub]))

    skipped = []
    for row in rows[start:]:
        if _has_figures(row) and min(row) > stub:
            raise error_in_cell(
                path, first_cell(row), Message("the line has no term"), Message("Fill it in.")
            )
        if not is_data(row) and not _name_cells(row):
            skipped.append(first_cell(row))
    note_cells(Message("Lines of text, which are left out"), skipped, notes)
    _note_empty_cells(list(filter(is_data, rows[start:])), name_heads(rows), notes)
    tables = _read_down(rows, start, is_data)
    rate = Cell(plain(percent), Position())
    for table in tables:
        table.entries = [replace(entry, down=rate, across=entry.down) for entry in table.entries]
    return tables


def move_terms_first(rows: list[CellRow]) -> list[CellRow]:
    """The rows with the terms at the left, if their only column stands among the quantities."""
    for index, row in enumerate(rows):
        named = _name_cells(row)
        terms = [column for column, cell in row.items() if _TERM_HEAD.fullmatch(cell.text)]
        if len(terms) == 1 and min(row) in named and len(named) == len(row) - 1:
            return rows[:index] + [_move_first(line, terms[0]) for line in rows[index:]]
        if _has_figures(row):
            break
    return rows


def _move_first(row: CellRow, moved: int) -> CellRow:
    others = {column + 1: cell for column, cell in row.items() if column != moved}
    return {0: row[moved], **others} if moved in row else others


def has_keys_across(rows: list[CellRow]) -> bool:
    """Whether rates or terms head the columns, as they do in a grid."""
    start = _find_start(rows)
    if start is None:
        return False
    _, *others = rows[start].values()
    lacks_stub = any(min(row) < min(rows[start]) for row in rows[start + 1 : start + 2])
    if lacks_stub or all("%" in cell.text for cell in others):
        return True
    above = rows[start - 1] if start else {}
    return any(is_key(cell) for column, cell in above.items() if column > min(rows[start]))


def name_heads(rows: list[CellRow]) -> dict[int, str]:
    """The quantities that heads name, by column. Of several lines of heads, the lowest counts."""
    start = _find_start(rows)
    if start is None:
        return {}
    lines = rows[start : start + _HEAD_LINES]
    figures = sorted({column for row in lines for column in row})[1:]
    named: dict[int, str] = {}
    for head in rows[max(start - _HEAD_LINES, 0) : start]:
        if len(head) == 1 and min(head) not in figures:
            continue  # a title
        names = _name_cells(head)
        if len(names) == len(figures):  # where spaces part the columns, only their order tells
            names = dict(zip(figures, names.values(), strict=True))
        named |= {column: name for column, name in names.items() if column in figures}
    return named


def _note_empty_cells(lines: list[CellRow], named: Iterable[int], notes: list[Message]) -> None:
    columns = set(named).union(*lines)
    note_empty_cells(sum(len(columns) - len(line) for line in lines), notes)


def _name_cells(head: CellRow) -> dict[int, str]:
    found = {column: find_named_quantity(cell) for column, cell in head.items()}
    return {column: name for column, name in found.items() if name}


def _has_figures(row: CellRow) -> bool:
    """Whether the line has as much as a key and a figure."""
    return sum(is_key(cell) or is_dash(cell.text) for cell in row.values()) > 1


def _find_start(rows: list[CellRow]) -> int | None:
    """The index of the first line that has a key and a figure beside it."""
    for index, row in enumerate(rows):
        if is_key(first_cell(row)) and _has_figures(row):
            return index
    return None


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


def _read_down(
    rows: list[CellRow], start: int, is_data: Callable[[CellRow], bool]
) -> list[FoundTable]:
    """A table for each column of a panel, which runs on through all panels."""
    heads = [row for row in rows[:start] if not _has_figures(row)]  # nor a line of dashes
    stubs = _find_stubs(heads[-1] if heads else {}, first_stub=min(rows[start]))
    named = name_heads(rows)
    tables: dict[tuple[int, str], FoundTable] = {}
    for index, row in enumerate(rows[start:], start):
        if not is_data(row):
            if _name_cells(row):  # a further part of the sheet may have other quantities
                named = name_heads(rows[index : index + 2 * _HEAD_LINES]) or named
            continue
        for column, cell in row.items():
            stub = max((stub for stub in stubs if stub <= column), default=0)
            if column in stubs or stub not in row:
                continue
            quantity = named.get(column, "")
            new = FoundTable(cell.position, rates_down=True, quantity=quantity)
            table = tables.setdefault((column - stub, quantity), new)
            table.entries.append(KeyedCell(row[stub], None, cell))
    return [tables[key] for key in sorted(tables)]

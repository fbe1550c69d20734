"""What a cell of a rate file is meant as, before it is read."""

import re

from tafelwerk.inputs.sheets.cells import Cell, CellRow
from tafelwerk.inputs.values.numbers import VULGAR

# `2026-03…`, `31.3.2026` or `3/31/2026`
_DATE = re.compile(r"[0-9]{4}-[0-9]|[0-9]+[./][0-9]+[./][0-9]{4}")
# A digit first, and then no letters but those of an exponent, a range or a unit
_FIGURE = re.compile(
    rf"(?i)[-+ ]*[.,]?[0-9{VULGAR}]"
    r"(?:[^a-zäöü]|e[-+0-9]|by|p\. ?a|v\. ?h|percent|prozent)*"
)
# Within a figure: `%`, `percent`, `Prozent` or `v. H.`
_PERCENT_UNIT = re.compile("(?i)%|cent|zent|h")


def is_figure(cell: Cell) -> bool:
    """Whether the cell is meant as a number, sound or not."""
    if cell.trouble:
        return True
    return bool(_FIGURE.fullmatch(cell.text)) and not _DATE.match(cell.text)


def has_figure(row: CellRow) -> bool:
    """Whether the line is one of data, and no title, head or footnote."""
    return any(map(is_figure, row.values()))


def find_percent_columns(row: CellRow) -> set[int]:
    """The columns whose figures say that they are in percent."""
    return {
        column
        for column, cell in row.items()
        if is_figure(cell) and _PERCENT_UNIT.search(cell.text)
    }

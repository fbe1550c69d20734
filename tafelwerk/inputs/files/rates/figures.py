"""What a cell of a rate file is meant as, before it is read."""

import re

from tafelwerk.inputs.files.cells import Cell, CellRow, first_cell
from tafelwerk.inputs.files.sizes import TITLE_LINES
from tafelwerk.inputs.values.numbers import VULGAR

_DATE = re.compile(
    r"[0-9]{4}(-[0-9]|/[0-9]+/[0-9])"  # `2026-03`, `2026/03/31`
    r"|[0-9]+([./]|\. )[0-9]+([./]|\. )[0-9]{4}"  # `31.3.2026`, `3/31/2026`
    r"|[0-9]{1,2}(?P<mark>[-./])[0-9]{1,2}(?P=mark)([0-9]{2}){1,2}$"  # `31.03.26`, `31-03-2026`
    r"|[0-9]{1,2}\.?[- ][^\W\d]{3,9}\.?[- ]([0-9]{2}){1,2}$"  # `31 Mar 26`
    r"|[^\W\d]{3,9}\.? [0-9]{1,2},? [0-9]{4}$"  # `March 31, 2026`
)
# What banks, statistical offices and programs write for a missing value
_GAP = re.compile(r"(?i)[-.:/]{1,3}|#?n[./]? ?[acdv]\.?|k\. ?a\.?|nan|null|none|<na>")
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


def is_date(cell: Cell) -> bool:
    """Whether the cell is meant as a day or a month."""
    return bool(cell.day or _DATE.match(cell.text))


def is_dated(row: CellRow) -> bool:
    """Whether the line begins with a date."""
    return is_date(first_cell(row))


def is_gap(cell: Cell) -> bool:
    """Whether the cell says that there is no value, as `.`, `ND` and `#N/A` do."""
    return bool(_GAP.fullmatch(cell.text))


def is_gap_line(row: CellRow) -> bool:
    """Whether the line belongs to a series, but has no figure."""
    return (is_dated(row) or is_gap(first_cell(row))) and not has_figure(row)


def find_series_start(rows: list[CellRow]) -> int:
    """The index of the first line of a dated series, or 0 if no such line has a figure."""
    dated = [index for index, row in enumerate(rows) if is_dated(row)]
    if any(has_figure(rows[index]) for index in dated) and dated[0] <= TITLE_LINES:
        return dated[0]
    return 0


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

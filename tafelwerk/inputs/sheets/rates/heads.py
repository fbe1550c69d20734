"""The head that names a column as the rates."""

import re
from dataclasses import dataclass
from pathlib import Path

from tafelwerk.errors import error_at
from tafelwerk.inputs.sheets.cells import Cell, CellRow, first_cell
from tafelwerk.inputs.sheets.rates.figures import find_percent_columns, has_figure
from tafelwerk.inputs.values.text import quoted

_HEAD_LINES = 100
_LONGEST_HEAD = 200

# The surest heads first: in German, Rate is an instalment, and Zins may be a sum of money.
_SURE_HEADS = (
    re.compile(r"\w*zins(satz|sätze|fuss|füsse)|.*interest.?rates?"),
    re.compile(r"rates?|zins|taux"),
)
_LIKELY_HEADS = (
    re.compile(r".*(\brates?|_rates?|zins|zinsen|satz)|yield|rendite|apr|interest"),
    re.compile(r"[piq]?"),  # a letter, or nothing but the unit
)
# ` in %`, ` (% p.a.)` or `_percent:` at the end of a head
_UNIT = re.compile(r"[\s_]*[(\[]?(\bin )?(%|pe?r ?cent|prozent|v\. ?h\.)?\s*(p\. ?a\.?)?[)\]]?:?$")
# `in %` or `(%)` in a line of its own
_UNIT_LINE = re.compile(r"(in )?\W*")


@dataclass(frozen=True)
class RateHead:
    """Where the head of the rates stands in a sheet's rows, and whether it leaves no doubt."""

    row: int
    column: int
    is_sure: bool


def find_head(rows: list[CellRow], path: Path) -> RateHead | None:
    """The surest head that has figures below it."""
    for pattern in (*_SURE_HEADS, *_LIKELY_HEADS):
        for index, row in enumerate(rows[:_HEAD_LINES]):
            below = _find_line_headed(rows, index)
            if below is None:
                continue
            named = [column for column, cell in row.items() if pattern.fullmatch(_strip_unit(cell))]
            if len(named) > 1:
                heads = " and ".join(quoted(row[column].text) for column in named)
                hint = "Keep one of these columns, or rename one."
                raise error_at(path, f"{heads} could each hold the rates", hint)
            if named and not has_figure(row):
                is_sure = pattern in _SURE_HEADS
                if not is_sure:
                    _refuse_rival(row, named[0], below, path)
                return RateHead(index, named[0], is_sure)
    return None


def _strip_unit(head: Cell) -> str:
    return _UNIT.sub("", head.text[:_LONGEST_HEAD].casefold())


def _find_line_headed(rows: list[CellRow], index: int) -> CellRow | None:
    """The first line of figures under this row, with at most one line between them."""
    below = next(filter(has_figure, rows[index + 1 : index + 3]), None)
    if below is None or len(rows[index]) > 1:
        return below
    # A single cell is a title, unless it stands over a single column or over its unit.
    following = rows[index + 1]
    is_adjacent = following is below or _UNIT_LINE.fullmatch(first_cell(following).text)
    return below if len(below) == 1 and is_adjacent else None


def _refuse_rival(head: CellRow, column: int, below: CellRow, path: Path) -> None:
    """A head that is merely likely does not outweigh another column's percent signs."""
    in_percent = find_percent_columns(below)
    if in_percent and column not in in_percent:
        rivals = f"{quoted(head[column].text)} and column {min(in_percent) + 1}"
        hint = "Head the right column 'rate'."
        raise error_at(path, f"{rivals} could each hold the rates", hint)

"""The head that names a column as the rates."""

import re
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from tafelwerk.errors import error_at
from tafelwerk.inputs.files.cells import Cell, CellRow, first_cell
from tafelwerk.inputs.files.rates.figures import (
    find_percent_columns,
    has_figure,
    is_dated,
    is_figure,
    is_gap,
    is_gap_line,
)
from tafelwerk.inputs.files.rates.questions import ask_for_column, list_columns
from tafelwerk.inputs.files.sizes import TITLE_LINES
from tafelwerk.inputs.values.text import quoted, tidy
from tafelwerk.messages import (
    Message,
)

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
        for index, row in enumerate(rows[:TITLE_LINES]):
            below = _find_line_headed(rows, index)
            if below is None:
                continue
            named = [column for column, cell in row.items() if pattern.fullmatch(_strip_unit(cell))]
            if len(named) > 1:
                raise ask_for_column(row, named, below, path)
            if named and not has_figure(row):
                is_sure = pattern in _SURE_HEADS
                if not is_sure:
                    _refuse_rival(row, named[0], below, path)
                return RateHead(index, named[0], is_sure)
    return None


def find_named_head(rows: list[CellRow], name: str, path: Path) -> RateHead | None:
    """The head that reads `name`, in whichever case, and with or without its unit."""
    wanted = tidy(name).casefold()
    for read_head in (_fold_case, _strip_unit):
        for index, row in enumerate(rows[:TITLE_LINES]):
            named = [column for column, cell in row.items() if read_head(cell) == wanted]
            if not named or not is_head_line(rows, index):
                continue
            if len(named) > 1:
                message = Message(
                    "{columns} are headed {name}",
                    columns=list_columns(row, named),
                    name=quoted(name),
                )
                raise error_at(path, message, Message("Give the number of one."))
            return RateHead(index, named[0], is_sure=True)
    return None


def is_head_line(rows: list[CellRow], index: int) -> bool:
    """Whether the line could head those below: it has words, or reads like `Date, 1, 5, 10`."""
    row = rows[index]
    below = rows[index + 1] if index + 1 < len(rows) else {}
    if not below or is_gap_line(row) or (len(row) == 1 and len(below) > 1):
        return False
    if not has_figure(row):
        return True
    return not _begins_with_value(row) and _begins_with_value(below)


def _begins_with_value(row: CellRow) -> bool:
    return is_figure(first_cell(row)) or is_dated(row)


def _fold_case(head: Cell) -> str:
    return head.text.casefold()


def _strip_unit(head: Cell) -> str:
    if is_gap(head):
        return head.text
    return _UNIT.sub("", head.text[:_LONGEST_HEAD].casefold())


def _find_line_headed(rows: list[CellRow], index: int) -> CellRow | None:
    """The first line of figures under this row, with at most one line between them."""
    below = next(filter(has_figure, rows[index + 1 : index + 3]), None)
    if below is None and len(rows[index]) > 1 and not is_gap_line(rows[index]):
        # A series may begin with any number of gaps.
        lines = (row for row in islice(rows, index + 1, None) if not is_gap_line(row))
        below = next(filter(has_figure, islice(lines, 1)), None)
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
        raise ask_for_column(head, sorted({column, *in_percent}), below, path)

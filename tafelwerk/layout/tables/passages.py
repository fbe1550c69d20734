"""Where a page may break within a table that flows with the text."""

from collections.abc import Iterator
from dataclasses import dataclass

from tafelwerk.layout.tables.table import Row, Table

_MOST_ROWS_KEPT_TOGETHER = 18
_LEAST_ROWS_ON_A_PAGE = 3


@dataclass(frozen=True)
class Passage:
    """Groups of rows that stay on one page, and the subtotal that follows them, if one does."""

    first_row: int
    groups: tuple[tuple[Row, ...], ...]
    subtotal: Row


def find_passages(table: Table) -> list[Passage]:
    """All that one subtotal sums stays together if it is short. Otherwise each group does."""
    passages = []
    first_row = 0
    for stretch in _stretches(table):
        for run in _split_stretch(table, stretch):
            groups = table.body[run.start : run.stop]
            passages.append(Passage(first_row, groups, table.subtotals.get(run[-1], ())))
            first_row += sum(map(len, groups))
    return passages


def _stretches(table: Table) -> Iterator[range]:
    """The groups up to each subtotal, and those after the last."""
    start = 0
    for last in sorted({*table.subtotals, len(table.body) - 1}):
        yield range(start, last + 1)
        start = last + 1


def _split_stretch(table: Table, stretch: range) -> list[range]:
    rows = sum(len(table.body[index]) for index in stretch)
    if stretch[-1] in table.subtotals and rows <= _MOST_ROWS_KEPT_TOGETHER:
        return [stretch]
    runs = [range(index, index + 1) for index in stretch]
    if len(runs) > 1 and len(table.body[stretch[-1]]) < _LEAST_ROWS_ON_A_PAGE:
        runs[-2:] = [stretch[-2:]]
    return runs

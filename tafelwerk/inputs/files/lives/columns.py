"""Which columns of a grid hold the ages, lx, qx and ex."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from tafelwerk.inputs.files.cells import BadCell, Cell
from tafelwerk.inputs.files.grids.grid import CellGrid
from tafelwerk.inputs.files.grids.kinds import is_key
from tafelwerk.inputs.files.grids.vocabulary import means
from tafelwerk.inputs.values.lives import COLUMNS
from tafelwerk.messages import Message

_WORD = re.compile(r"[^\W_]+")
_CAPITAL_L = re.compile(r"(?<![A-Za-z])L[ _(]*x")  # the years lived, beside the living lx


@dataclass(frozen=True)
class LifeColumn:
    """A column, which of lx, qx and ex it holds, and the head or title that says so."""

    number: int
    name: str
    head: Cell


def words_of(text: str) -> list[str]:
    """The words and numbers of a label, in lower case."""
    return _WORD.findall(text.casefold())


def find_age_column(grid: CellGrid) -> int | None:
    """The column that is headed as that of the ages, or else that of the keys if it has no head."""
    for column in grid.columns:
        if grid.is_headed(column, "age", "age_letter") and grid.cells(column):
            return column
    key = grid.key_column
    return None if key in grid.lowest_heads else key


def find_life_columns(grid: CellGrid) -> list[LifeColumn]:
    """Each column of lx, qx or ex."""
    ages = find_age_column(grid)
    found = [_read_head(grid, column) for column in grid.figure_columns if column != ages]
    columns = [each for each in found if each]
    sure = [each for each in columns if not _CAPITAL_L.search(each.head.text)]
    return sure if any(each.name != "ex" for each in sure) else columns


def _read_head(grid: CellGrid, column: int) -> LifeColumn | None:
    """A column that is headed by a sex or a year holds what a head or a title above it says."""
    cells = grid.heads_of(column)[::-1]
    if all(means(cell, "sex") or is_key(cell) for cell in cells[:1]):
        titles = [cell for line in grid.titles for cell in line.values()]
        cells = [*titles, *grid.heads_over(column)][::-1] if cells else []
    for cell in cells:
        names = [name for name in COLUMNS if means(cell, name)]
        if len(names) > 1 or means(cell, "years_lived"):
            return None
        if names:
            return LifeColumn(column, names[0], cell)
    return None


def group_columns(
    grid: CellGrid, columns: Sequence[LifeColumn]
) -> list[tuple[str, list[LifeColumn]]]:
    """The columns of each sex or year that stand side by side, with the words that part them."""
    by_name: dict[str, list[LifeColumn]] = defaultdict(list)
    for column in columns:
        by_name[column.name].append(column)
    repeated = [alike for alike in by_name.values() if len(alike) > 1]
    if not repeated:
        return [("", list(columns))]
    _refuse_second_ages(grid)
    labels = [_tell_apart(grid, alike) for alike in repeated]
    # A head that stands over the middle of its columns would pass for that of their neighbours.
    are_clear = all(all(each) and sorted(each) == sorted(labels[0]) for each in labels)
    groups: dict[tuple[str, int], list[LifeColumn]] = defaultdict(list)
    for alike, own in zip(repeated, labels, strict=True):
        names = own if are_clear else [""] * len(own)
        for index, (name, column) in enumerate(zip(names, alike, strict=True)):
            groups[name, names[:index].count(name)].append(column)
    return [(name, members) for (name, _), members in groups.items()]


def _tell_apart(grid: CellGrid, alike: Sequence[LifeColumn]) -> list[str]:
    """For each column, those words of its heads that not all of them have."""
    texts = (" ".join(cell.text for cell in grid.heads_over(each.number)) for each in alike)
    heads = [_WORD.findall(text) for text in texts]
    shared = set(heads[0]).intersection(*heads)
    return [" ".join(word for word in words if word not in shared) for words in heads]


def _refuse_second_ages(grid: CellGrid) -> None:
    """Tables that each begin with their ages are grids of their own, so these do not."""
    headed = [column for column in grid.columns if grid.is_headed(column, "age", "age_letter")]
    for column in headed[1:]:
        message = Message("it is not clear which figures and labels go with these ages")
        hint = Message("Begin each life table with its ages, under the same head.")
        raise BadCell(grid.heads_of(column)[-1], message, hint)

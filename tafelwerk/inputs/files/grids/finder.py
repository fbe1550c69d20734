"""The grids of a worksheet: stacked, side by side, or alone."""

import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from tafelwerk.inputs.files.cells import Cell, CellRow, Worksheet, first_cell
from tafelwerk.inputs.files.grids.grid import CellGrid
from tafelwerk.inputs.files.grids.kinds import has_figure, is_figure, is_key, is_keyed, kind_of
from tafelwerk.inputs.files.grids.vocabulary import RATE, TIME, is_unit, means
from tafelwerk.inputs.files.sizes import TITLE_LINES
from tafelwerk.messages import Message

REMARKS = Message("Results and remarks, which are left out")

_WHOLE_NUMBER = re.compile("[0-9]{1,4}")
_FIRST_YEARS = (0, *range(1900, 2200))
_DIGIT = re.compile("[0-9]")
_FOUR_PLACES = re.compile("[.,][0-9 ]{4}")


class _Block(NamedTuple):
    """A grid whose lines are being collected. `top` has its titles and its heads."""

    top: list[CellRow]
    body: list[CellRow]


def find_grids(worksheet: Worksheet, rates_as_heads: bool = False) -> list[CellGrid]:
    """The grids, which together have every cell of the worksheet, unless it has no figure.

    With `rates_as_heads`, any short figures may head the columns, as in a table of factors.
    """
    lines = [row for row in worksheet.rows if row]
    if not any(map(has_figure, lines)):
        return []
    start = _find_start(lines)
    blocks: list[_Block] = []
    text = lines[:start]  # what has come since the last line of data
    for line, below in pairwise([*lines[start:], {}]):
        block = blocks[-1] if blocks else None
        is_head = _has_times_as_heads(line, below, is_first=block is None)
        is_head = is_head or (rates_as_heads and _has_rates_as_heads(line, below, block))
        is_data = _is_data(line) or line is lines[start]
        is_data = is_data or bool(block and not text and _is_mistyped(line, block.body[-1]))
        if is_head or not is_data:
            text.append(line)
            continue
        if block is None or any(_is_new_head(each, block, line) for each in text):
            blocks.append(_Block(text, [line]))
        elif _begins_again(block, text, line):
            blocks.append(_Block([*text, *_list_heads(block)], [line]))
        else:
            block.body.extend([*text, line])
        text = []
    grids = [grid for block in blocks for grid in _make_grids(worksheet, block)]
    return [*grids[:-1], grids[-1].without(REMARKS, text)]


def _find_start(lines: list[CellRow]) -> int:
    """The index of the first line of data, which may be one of the gaps above the first figure."""
    start = _skip_description(lines, next(k for k, line in enumerate(lines) if has_figure(line)))
    key_kind = kind_of(first_cell(lines[start]))
    for index in reversed(range(start)):
        line = lines[index]
        kind = kind_of(first_cell(line))
        # A date above a plain list is its title. A name below the heads of a list lacks its figure.
        is_gap = _is_data(line) and not has_figure(line) and kind in (key_kind, "word", "gap")
        is_bare_name = list(line) == [min(lines[start])] and kind == key_kind == "word"
        is_below_heads = index > 0 and lines[index - 1].keys() == lines[start].keys()
        if not is_gap and not (is_bare_name and is_below_heads and len(lines[start]) > 1):
            break
        start = index
    return start


def _skip_description(lines: list[CellRow], start: int) -> int:
    """The first line with a figure below those that only describe a series, like `Decimals, 2`."""
    with_figures = [k for k, line in enumerate(lines[: start + TITLE_LINES]) if has_figure(line)]
    series = next((index for index in with_figures if is_keyed(lines[index])), start)
    is_dated = kind_of(first_cell(lines[series])) == "date"
    has_heads = any(len(line) > 1 for line in lines[:start])
    for index in reversed(range(start, series)):
        line = lines[index]
        is_late_head = len(line) > 1 and not _is_data(line) and (is_dated or not has_heads)
        if is_late_head or means(first_cell(line), "description"):
            return next(later for later in with_figures if later > index)
    return start


def _is_data(line: CellRow) -> bool:
    """Whether the line has a figure, or belongs to a series and lacks one."""
    if has_figure(line):
        return True
    first, *others = map(kind_of, line.values())
    if first in ("date", "term"):  # but `1Y, 5Y, 10Y` are heads
        return set(others) != {first} or len(set(_texts(line.values()))) == 1
    return set(others or [first]) == {"gap"}


def _is_mistyped(line: CellRow, above: CellRow) -> bool:
    """Whether a word like `5 (est.)` stands below the last figure of the line above."""
    last = max((column for column, cell in above.items() if is_figure(cell)), default=-1)
    return last in line and line[last].text[0].isdigit() and kind_of(line[last]) == "word"


def _has_times_as_heads(line: CellRow, below: CellRow, is_first: bool) -> bool:
    """Whether the line reads like `Year, 0, 1, 2`, or like `Date, 1, 5, 10` above a series."""
    if not below or min(line) < min(below):
        return False
    corner = line.get(min(below))
    if is_key(corner) or not (corner or is_first) or not has_figure(below):
        return False
    years = [int(cell.text) for cell in line.values() if _WHOLE_NUMBER.fullmatch(cell.text)]
    steps = {later - earlier for earlier, later in pairwise(years)}
    is_rising = min(steps, default=0) > 0
    if means(corner, *TIME):
        return is_rising or (is_first and is_keyed(below))
    if is_keyed(below):
        return is_rising and is_first and kind_of(first_cell(below)) == "date"
    return steps == {1} and (corner is None or years[0] in _FIRST_YEARS)


def _has_rates_as_heads(line: CellRow, below: CellRow, block: _Block | None) -> bool:
    """Whether the line has keys over the columns of the next, and none of its own."""
    if len(below) < 2 or len(line) < len(below) - 1 or not _has_key(below):
        return False
    keys = _texts(filter(is_key, line.values()))
    is_in_percent = all("%" in key for key in keys) and "%" not in first_cell(below).text
    if not has_figure(line) or (_has_key(line) and min(line) <= min(below) and not is_in_percent):
        return False
    if block is None:
        return True
    # Further down, a new head must be told from a line of factors that has lost its key.
    is_short = is_in_percent or not any(map(_FOUR_PLACES.search, keys))
    is_misprint = not _has_key(line) and _DIGIT.search(first_cell(line).text)
    heads = _texts(block.top[-1].values()) if block.top else []
    follows_words = len(heads) > 1 and not any(map(_DIGIT.search, heads))
    return is_short and not is_misprint and not follows_words


def _has_key(line: CellRow) -> bool:
    return is_key(first_cell(line)) or first_cell(line).text.endswith("%")


def _is_new_head(text: CellRow, block: _Block, below: CellRow) -> bool:
    """Whether a line between data begins another grid. `Spring, unchanged` does not."""
    if has_figure(text) or _texts(text.values()) in (_texts(top.values()) for top in block.top):
        return True
    if len(text) == 1:
        return min(text) > min(below) and bool(block.top) and block.top[-1].keys() == text.keys()
    if any(means(cell, *RATE) for cell in text.values()):
        return True
    corner, key = text.get(min(below)), first_cell(below)
    first = first_cell(block.body[0])
    goes_on = kind_of(key) == kind_of(first) and key.text != first.text
    is_known = corner is None or means(corner, *TIME, "age")
    is_repeated = corner is not None and corner.text in _texts(map(first_cell, block.top))
    over_keys = sum(is_key(below.get(column)) for column in text)
    return over_keys > 1 and (is_known or is_repeated or not goes_on)


def _begins_again(block: _Block, text: list[CellRow], line: CellRow) -> bool:
    """Whether the block's first key comes again, below a subtitle or beside a label."""
    is_labelled = min(line) < min(block.body[-1]) and not is_key(first_cell(line))
    if len(line) == 1 or not (text or is_labelled):
        return False
    keys = [_texts(filter(is_key, each.values()))[:1] for each in (block.body[0], line)]
    return keys[0] == keys[1]


def _texts(cells: Iterable[Cell]) -> list[str]:
    return [cell.text for cell in cells]


def _list_heads(block: _Block) -> list[CellRow]:
    """The lines at the top that are no titles. A single cell is a head only over its figures."""
    stub, *others = sorted(set().union(*block.body))
    heads: list[CellRow] = []
    for line in block.top:
        first = first_cell(line)
        if has_figure(line) and (line is not block.top[-1] or means(first, "description")):
            continue
        if len(line) > 1:
            units = {column for column, cell in line.items() if is_unit(cell)}
            heads = [*(each for each in heads if len(each) > 1 or min(each) in units), line]
        elif min(line) > stub:
            heads.append(line)
        elif not others:
            is_below_rate = heads and len(heads[0]) == 1 and means(first_cell(heads[0]), *RATE)
            goes_on = is_unit(first) or (is_below_rate and not means(first, *RATE))
            heads = [*heads, line] if goes_on else [line]
    return heads


def _make_grids(worksheet: Worksheet, block: _Block) -> Iterator[CellGrid]:
    """A grid for each of the block's panels, which stand side by side with keys of their own."""
    heads = _list_heads(block)
    titles = [line for line in block.top if line not in heads]
    first, *others = block.body
    stands_apart = others and all(min(first) < min(line) for line in others)
    label = first_cell(first) if stands_apart and not is_key(first_cell(first)) else None
    whole = CellGrid(worksheet, titles, heads, block.body, label)
    starts = [column for column in whole.columns[:-1] if _begins_panel(whole, column)]
    for left, right in pairwise([0, *starts, sys.maxsize]):
        grid = _cut(whole, range(left, right)) if starts else whole
        totals = list(filter(_is_total, grid.body))
        if sum(map(has_figure, totals)) == sum(map(has_figure, grid.body)):
            totals = []  # a series may be labelled `Average` in every line
        yield grid.without(Message("Totals and means, which are left out"), totals)


def _begins_panel(grid: CellGrid, column: int) -> bool:
    """Whether the column is headed like the keys, or like any keys after an empty column."""
    key = grid.key_column
    if key is None or not grid.heads or column <= key + 1 or not grid.cells(column):
        return False
    is_headed_alike = _texts(grid.heads_of(column)[-1:]) == _texts(grid.heads_of(key)[-1:])
    is_headed_as_keys = grid.is_headed(column, *TIME, "age")
    if column > key + 2 and column - 1 not in grid.lowest_heads and not grid.cells(column - 1):
        repeats_keys = _texts(grid.cells(column)[:3]) == _texts(grid.cells(key)[:3])
        return is_headed_alike or is_headed_as_keys or repeats_keys
    return is_headed_alike and (is_headed_as_keys or grid.is_headed(column, *RATE))


def _cut(grid: CellGrid, columns: range) -> CellGrid:
    def cut(lines: Iterable[CellRow]) -> list[CellRow]:
        parts = ({key: cell for key, cell in line.items() if key in columns} for line in lines)
        return [part for part in parts if part]

    return replace(grid, titles=cut(grid.titles), heads=cut(grid.heads), body=cut(grid.body))


def _is_total(line: CellRow) -> bool:
    words = (cell for cell in line.values() if cell.text[0].isalpha())
    return len(line) > 1 and any(means(word, "total") for word in words)

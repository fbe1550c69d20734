"""The grids of a worksheet: stacked, side by side, or alone."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import pairwise

from tafelwerk.inputs.files.cells import Cell, CellRow, Worksheet, first_cell
from tafelwerk.inputs.files.grids.grid import Grid
from tafelwerk.inputs.files.grids.kinds import has_figure, is_key, is_keyed, kind_of
from tafelwerk.inputs.files.grids.vocabulary import RATE, TIME, is_unit, means
from tafelwerk.inputs.files.sizes import TITLE_LINES

_WHOLE_NUMBER = re.compile("[0-9]{1,4}")
_CALENDAR_YEARS = range(1900, 2200)
_DIGIT = re.compile("[0-9]")
_FOUR_PLACES = re.compile("[.,][0-9 ]{4}")


@dataclass
class _Block:
    """A grid whose lines are being collected. `top` has its titles and its heads."""

    top: list[CellRow]
    body: list[CellRow] = field(default_factory=list)


def find_grids(worksheet: Worksheet, rates_as_heads: bool = False) -> list[Grid]:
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
        is_head = _has_times_as_heads(line, below, is_first=block is None) or (
            rates_as_heads and _has_rates_as_heads(line, below, block)
        )
        if is_head or not (_is_data(line) or line is lines[start]):
            text.append(line)
            continue
        if block is None or any(_is_new_head(each, block, line) for each in text):
            blocks.append(_Block(text, [line]))
        elif _begins_again(block, text, line):
            blocks.append(_Block([*text, *_split_top(block)[1]], [line]))
        else:
            block.body += [*text, line]
        text = []
    grids = [_make_grid(worksheet, block) for block in blocks]
    grids[-1] = replace(grids[-1], below=text)
    return [panel for grid in grids for panel in _split_panels(grid)]


def _find_start(lines: list[CellRow]) -> int:
    """The index of the first line of data, which may be one of the gaps above the first figure."""
    start = _skip_description(lines, next(k for k, line in enumerate(lines) if has_figure(line)))
    first = lines[start]
    key_kind = kind_of(first_cell(first))
    for index in reversed(range(start)):
        line = lines[index]
        kind = kind_of(first_cell(line))
        # A date above a plain list is its title. A name below the heads of a list lacks its figure.
        is_gap = _is_data(line) and not has_figure(line) and kind in (key_kind, "word", "gap")
        is_bare_name = list(line) == [min(first)] and kind == key_kind == "word"
        if not is_gap and not (is_bare_name and index and len(lines[index - 1]) > 1):
            break
        start = index
    return start


def _skip_description(lines: list[CellRow], start: int) -> int:
    """The first line with a figure below those that only describe a series, like `Decimals, 2`."""
    with_figures = [
        index for index, line in enumerate(lines[: start + TITLE_LINES]) if has_figure(line)
    ]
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
    if first in ("date", "term"):
        return (
            set(others) != {first} or len(set(_texts_of(line.values()))) == 1
        )  # `1Y, 5Y, 10Y` are heads
    return set(others or [first]) == {"gap"}


def _has_times_as_heads(line: CellRow, below: CellRow, is_first: bool) -> bool:
    """Whether the line reads like `Year, 0, 1, 2`, or like `Date, 1, 5, 10` above a series."""
    if not has_figure(below) or min(line) < min(below):
        return False
    corner = line.get(min(below))
    if is_key(corner) or not (corner or is_first):
        return False
    years = [int(cell.text) for cell in line.values() if _WHOLE_NUMBER.fullmatch(cell.text)]
    steps = {later - earlier for earlier, later in pairwise(years)}
    is_rising = min(steps, default=0) > 0
    if means(corner, *TIME):
        return is_rising or (is_first and is_keyed(below))
    if is_keyed(below):
        return is_rising and is_first and kind_of(first_cell(below)) == "date"
    return steps == {1} and (corner is None or years[0] == 0 or years[0] in _CALENDAR_YEARS)


def _has_rates_as_heads(line: CellRow, below: CellRow, block: _Block | None) -> bool:
    """Whether the line has keys over the columns of the next, and none of its own."""
    if not has_figure(line) or len(below) < 2 or len(line) < len(below) - 1:
        return False
    if not is_keyed(below) and not first_cell(below).text.endswith("%"):
        return False
    first = first_cell(line)
    keys = [cell for cell in line.values() if is_key(cell)]
    is_in_percent = all("%" in cell.text for cell in keys) and "%" not in first_cell(below).text
    has_own_key = is_key(first) or first.text.endswith("%")
    if has_own_key and min(line) <= min(below) and not is_in_percent:
        return False
    if block is None:
        return True
    # Further down, a new head must be told from a line of factors that has lost its key.
    is_short = is_in_percent or not any(_FOUR_PLACES.search(cell.text) for cell in keys)
    has_word_heads = any(len(top) > 1 and not _has_digits(top) for top in block.top[-1:])
    is_misprint = not is_key(first) and bool(_DIGIT.search(first.text))
    return is_short and not has_word_heads and not is_misprint


def _has_digits(line: CellRow) -> bool:
    return any(_DIGIT.search(cell.text) for cell in line.values())


def _is_new_head(text: CellRow, block: _Block, below: CellRow) -> bool:
    """Whether a line between data begins another grid. A line like `Beta, four` does not."""
    if has_figure(text) or any(
        _texts_of(text.values()) == _texts_of(top.values()) for top in block.top
    ):
        return True
    if len(text) == 1:
        return min(text) > min(below) and [list(top) for top in block.top[-1:]] == [list(text)]
    if any(means(cell, *RATE) for cell in text.values()):
        return True
    over_keys = sum(is_key(below.get(column)) for column in text)
    return over_keys > 1


def _begins_again(block: _Block, text: list[CellRow], line: CellRow) -> bool:
    """Whether the block's first key comes again, below a subtitle or beside a label."""
    label = first_cell(line)
    is_labelled = min(line) < min(block.body[-1]) and not is_key(label)
    if len(line) == 1 or not (text or is_labelled):
        return False
    keys = [column for column, cell in line.items() if is_key(cell)]
    return (
        bool(keys)
        and keys[0] in block.body[0]
        and block.body[0][keys[0]].text == line[keys[0]].text
    )


def _texts_of(cells: Iterable[Cell]) -> list[str]:
    return [cell.text for cell in cells]


def _split_top(block: _Block) -> tuple[list[CellRow], list[CellRow]]:
    """The titles, and the heads. A line of one cell is a title, unless it can only be a head."""
    top = block.top
    columns = sorted(set().union(*block.body))
    wide = [index for index, line in enumerate(top) if len(line) > 1]
    if wide and (len(columns) > 1 or wide[-1] == len(top) - 1 or min(top[-1]) != columns[0]):
        is_head = [
            len(line) > 1 or (k > wide[-1] and min(line) > columns[0]) for k, line in enumerate(top)
        ]
    elif len(columns) > 1:
        is_head = [min(line) > columns[0] for line in top]
    else:
        named = [k for k, line in enumerate(top) if not is_unit(first_cell(line))]
        known = [k for k in named if means(first_cell(top[k]), *RATE)]
        is_head = [k >= max(known or named, default=0) for k in range(len(top))]
    titles: list[CellRow] = []
    heads: list[CellRow] = []
    for line, could_head in zip(top, is_head, strict=True):
        is_parameter = has_figure(line) and line is not top[-1] and not is_keyed(line)
        is_description = has_figure(line) and means(first_cell(line), "description")
        (heads if could_head and not is_parameter and not is_description else titles).append(line)
    return titles, heads


def _make_grid(worksheet: Worksheet, block: _Block) -> Grid:
    titles, heads = _split_top(block)
    body: list[CellRow] = []
    totals: list[CellRow] = []
    for line in block.body:
        words = (cell for cell in line.values() if cell.text[0].isalpha())
        (totals if len(line) > 1 and any(means(word, "total") for word in words) else body).append(
            line
        )
    if not any(map(has_figure, body)):  # a series may be labelled `Average` in every line
        return Grid(worksheet, titles, heads, block.body)
    first, *others = body
    stands_alone = bool(others) and all(min(first) < min(line) for line in others)
    label = first_cell(first) if stands_alone and not is_key(first_cell(first)) else None
    return Grid(worksheet, titles, heads, body, totals, label=label)


def _split_panels(grid: Grid) -> list[Grid]:
    """A grid for each of the panels that stand side by side, each with keys of its own."""
    key = grid.key_column
    if key is None or not grid.heads:
        return [grid]
    starts = [column for column in grid.columns[:-1] if _begins_panel(grid, key, column)]
    if not starts:
        return [grid]
    edges = [0, *starts, max(map(max, grid.lines)) + 1]
    panels = (_cut(grid, range(left, right)) for left, right in pairwise(edges))
    return [panel for panel in panels if panel.body]


def _begins_panel(grid: Grid, key: int, column: int) -> bool:
    """Whether the column is headed like the keys, or like any keys after an empty column."""
    if column <= key + 1 or not grid.cells(column):
        return False
    is_headed_alike = _texts_of(grid.heads_of(column)[-1:]) == _texts_of(grid.heads_of(key)[-1:])
    is_headed_as_keys = grid.is_headed(column, *TIME, "age")
    if column > key + 2 and column - 1 not in grid.heads[-1] and not grid.cells(column - 1):
        repeats_keys = _texts_of(grid.cells(column)[:3]) == _texts_of(grid.cells(key)[:3])
        return is_headed_alike or is_headed_as_keys or repeats_keys
    return is_headed_alike and (is_headed_as_keys or grid.is_headed(column, *RATE))


def _cut(grid: Grid, columns: range) -> Grid:
    parts = []
    for lines in (grid.above, grid.heads, grid.body, grid.totals, grid.below):
        cut = ({key: cell for key, cell in line.items() if key in columns} for line in lines)
        parts.append([line for line in cut if line])
    above, heads, body, totals, below = parts
    return Grid(grid.worksheet, above, heads, body, totals, below, label=grid.label)

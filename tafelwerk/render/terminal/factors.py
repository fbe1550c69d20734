"""A table of factors as text."""

from collections.abc import Iterator

from tafelwerk.layout import cutting, spread
from tafelwerk.layout.content import Factors
from tafelwerk.layout.setting import Setting
from tafelwerk.render.formulas.words import plain
from tafelwerk.render.terminal.grids import GAP, grid, prose, widths_of


def blocks(item: Factors, setting: Setting, width: int) -> Iterator[str]:
    formula = f"{plain(spread.caption(item, item.blocks[0], setting))},  {plain(spread.legend(setting))}"
    yield prose(width, spread.explanation(item, setting)) + "\n" + formula
    yield from _parts(item, setting, width)
    if any(None in values for block in item.blocks for values in block.values):
        yield prose(width, setting.say("table.dash"))


def _parts(table: Factors, setting: Setting, width: int) -> Iterator[str]:
    for block in table.blocks:
        whole = spread.spread(table, block, setting)
        columns = range(len(whole.heads))
        stub, *widths = widths_of(whole.table(whole.groups, columns))[: len(columns) + 1]
        sizes, room = [size + GAP for size in widths], width - stub * (1 + block.repeat_stub)
        for run in cutting.even_runs(sizes, room, len(sizes)) if sum(sizes) > room else [columns]:
            yield grid(whole.table(whole.groups, run))

"""A table of factors as text."""

from collections.abc import Iterator

from tafelwerk.compute.chapters import ComputedTable
from tafelwerk.layout.factors import grid as spread
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables import cutting
from tafelwerk.render.formulas.words import plain
from tafelwerk.render.terminal.grids import GAP, grid, prose, widths_of


def blocks(item: ComputedTable, context: Context, width: int) -> Iterator[str]:
    formula = (
        f"{plain(spread.caption(item, item.blocks[0], context))},  {plain(spread.legend(context))}"
    )
    yield prose(width, spread.explanation(item, context)) + "\n" + formula
    yield from _parts(item, context, width)
    if any(None in values for block in item.blocks for values in block.values):
        yield prose(width, context.phrase("table.dash"))


def _parts(table: ComputedTable, context: Context, width: int) -> Iterator[str]:
    for block in table.blocks:
        whole = spread.spread(table, block, context)
        columns = range(len(whole.heads))
        stub, *widths = widths_of(whole.table(whole.groups, columns))[: len(columns) + 1]
        sizes, room = [size + GAP for size in widths], width - stub * (1 + block.repeat_stub)
        for run in cutting.even_runs(sizes, room, len(sizes)) if sum(sizes) > room else [columns]:
            yield grid(whole.table(whole.groups, run))

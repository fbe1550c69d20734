"""A table of factors as text."""

from collections.abc import Iterator

from tafelwerk.compute.tables import ComputedTable
from tafelwerk.layout.factors import captions
from tafelwerk.layout.factors.grid import FactorGrid, make_grid
from tafelwerk.layout.factors.names import rate_letter, write_percent
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables import cutting
from tafelwerk.render.formulas.words import plain
from tafelwerk.render.terminal.columns import GAP, column_widths, table_text, wrap_sentences


def table_paragraphs(table: ComputedTable, context: Context, width: int) -> Iterator[str]:
    """The explanation and the formula, and then each block."""
    explanation = wrap_sentences(width, captions.explanation(table, context))
    formulas = map(plain, captions.formulas(table, context, table.blocks[0].axes.measures))
    yield "\n".join([explanation, *formulas]) + f",  {plain(captions.legend(context))}"
    for block in table.blocks:
        if table.shape.fixed == "rates":
            rate = write_percent(block.axes.rates[0], table, context)
            yield wrap_sentences(width, f"{rate_letter(context)} = {rate}")
        grid = make_grid(table, block, context, terse=not table.chapter.heads)
        for columns in _cut_columns(grid, width):
            yield table_text(grid.table(grid.stub.groups, columns))
    if table.has_gaps:
        yield wrap_sentences(width, context.phrase("table.dash"))


def _cut_columns(grid: FactorGrid, width: int) -> list[range]:
    columns = range(len(grid.heads))
    stub, *widths = column_widths(grid.table(grid.stub.groups, columns))
    sizes = [size + GAP for size in widths[: len(columns)]]
    room = width - (2 * stub if grid.repeat_stub else stub)
    if sum(sizes) <= room:
        return [columns]
    return cutting.even_runs(sizes, room, len(sizes))

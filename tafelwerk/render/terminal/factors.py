"""A table of factors as text."""

from collections.abc import Iterator
from dataclasses import replace

from tafelwerk.compute.tables import ComputedTable
from tafelwerk.layout.factors import captions
from tafelwerk.layout.factors.grid import FactorGrid, make_grid
from tafelwerk.layout.factors.names import rate_letter, write_percent
from tafelwerk.layout.factors.statements import make_mark_statements
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables import cutting
from tafelwerk.render.formulas.words import plain
from tafelwerk.render.terminal.columns import GAP, column_widths, table_text, wrap_sentences


def table_paragraphs(table: ComputedTable, context: Context, width: int) -> Iterator[str]:
    """The explanation and the formulas, what is said of marked cells, and then each block."""
    explanation = wrap_sentences(width, captions.explanation(table, context))
    formulas = captions.formulas(table, context, table.blocks[0].axes.measures)
    lines = [explanation, *map(plain, [*formulas, *captions.definitions(table, context)])]
    yield ",  ".join(["\n".join(filter(None, lines)), *map(plain, captions.legend(table, context))])
    for each in make_mark_statements(table, context):
        if each.working:
            yield wrap_sentences(width, each.question, f"{each.working} {each.answer}", each.remark)
        else:
            yield wrap_sentences(width, f"{each.question} {each.answer}")
    for block in table.blocks:
        if table.shape.fixed == "rates" and table.chapter.has_rates:
            rate = write_percent(block.axes.rates[0], table, context)
            letter = f"{rate_letter(context)} = " if block.axes.flat_rates else ""
            yield wrap_sentences(width, letter + rate)
        grid = _bracket_marks(make_grid(table, block, context, terse=not table.chapter.heads))
        for columns in _cut_columns(grid, width):
            yield table_text(grid.table(grid.stub.groups, columns))
    if table.has_gaps:
        yield wrap_sentences(width, captions.explain_dash(table, context))
    if table.cited:
        yield wrap_sentences(width, context.phrase("table.cited_in_brackets"))


def _bracket_marks(grid: FactorGrid) -> FactorGrid:
    """Marked figures stand in brackets, and the others of their columns make room for them."""
    if not grid.marked:
        return grid
    columns = {column for _, column in grid.marked}

    def write(row: int, column: int, text: str) -> str:
        if (row, column) in grid.marked:
            return f"[{text}]"
        return f"{text} " if column in columns else text

    cells = [
        [write(row, column, text) for column, text in enumerate(texts)]
        for row, texts in enumerate(grid.cells)
    ]
    return replace(grid, cells=cells)


def _cut_columns(grid: FactorGrid, width: int) -> list[range]:
    columns = range(len(grid.heads))
    stub, *widths = column_widths(grid.table(grid.stub.groups, columns))
    sizes = [size + GAP for size in widths[: len(columns)]]
    room = width - (2 * stub if grid.repeat_stub else stub)
    if sum(sizes) <= room:
        return [columns]
    return cutting.even_runs(sizes, room, len(sizes))

"""A comparison of investments as text."""

from collections.abc import Iterator
from functools import partial

from tafelwerk.compute.comparisons import ComputedComparison
from tafelwerk.layout.comparisons.figures import ComparisonFigures
from tafelwerk.layout.comparisons.tables import flow_tables, ranking_tables
from tafelwerk.layout.comparisons.verdict import write_verdict
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.table import Table
from tafelwerk.render.terminal.columns import table_text, wrap_sentences
from tafelwerk.render.terminal.figures import figure_list


def comparison_paragraphs(item: ComputedComparison, context: Context, width: int) -> Iterator[str]:
    """The answer, the ranking with its reasons, and the discounted flows."""
    figures = ComparisonFigures(item.comparison, context, item.chapter.places)
    verdict = write_verdict(figures)
    yield wrap_sentences(width, verdict.answer)
    ranking = ranking_tables(figures, partial(_fits, width))
    if ranking:
        yield figures.with_currency(figures.phrase("ranking"))
        yield from map(table_text, ranking)
    else:
        yield figure_list(verdict.key_figures)
    for reason in verdict.reasons:
        yield wrap_sentences(width, reason)
    yield from flow_paragraphs(figures, width)
    yield wrap_sentences(width, verdict.method)


def flow_paragraphs(figures: ComparisonFigures, width: int) -> Iterator[str]:
    """The discounted flows under their title."""
    yield figures.with_currency(figures.phrase("flows"))
    yield from map(table_text, flow_tables(figures, partial(_fits, width)))


def _fits(width: int, table: Table) -> bool:
    return all(len(line) <= width for line in table_text(table).split("\n"))

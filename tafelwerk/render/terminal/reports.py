"""A chapter other than a table as text."""

from collections.abc import Iterator

from tafelwerk.compute.chapters import ComputedChapter
from tafelwerk.compute.comparisons import ComputedComparison
from tafelwerk.compute.errata import ComputedErrata
from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.layout.errata import errata_table, summarise_errata
from tafelwerk.layout.style.context import Context
from tafelwerk.render.terminal.columns import table_text, wrap_sentences
from tafelwerk.render.terminal.comparisons import comparison_paragraphs
from tafelwerk.render.terminal.schedules import schedule_paragraphs
from tafelwerk.render.terminal.solutions import solution_paragraphs


def report_paragraphs(item: ComputedChapter, context: Context, width: int) -> Iterator[str]:
    """The paragraphs of a chapter other than a table. Prose has none."""
    match item:
        case ComputedSchedule():
            yield from schedule_paragraphs(item, context, width)
        case ComputedProblem():
            yield from solution_paragraphs(item, context, width)
        case ComputedComparison():
            yield from comparison_paragraphs(item, context, width)
        case ComputedErrata():
            if item.differences:
                yield table_text(errata_table(item, context))
            yield wrap_sentences(width, summarise_errata(item, context))

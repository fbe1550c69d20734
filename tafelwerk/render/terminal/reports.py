"""A chapter other than a table as text."""

import textwrap
from collections.abc import Iterator

from tafelwerk.compute.chapters import ComputedChapter
from tafelwerk.compute.comparisons import ComputedComparison
from tafelwerk.compute.errata import ComputedErrata
from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.layout.errata import errata_table, summarise_errata
from tafelwerk.layout.solutions.solution import write_solution
from tafelwerk.layout.style.context import Context
from tafelwerk.render.formulas.words import plain
from tafelwerk.render.terminal.columns import table_text, wrap_sentences
from tafelwerk.render.terminal.comparisons import comparison_paragraphs
from tafelwerk.render.terminal.figures import figure_list
from tafelwerk.render.terminal.schedules import schedule_paragraphs


def report_paragraphs(item: ComputedChapter, context: Context, width: int) -> Iterator[str]:
    """The paragraphs of a chapter other than a table. Prose has none."""
    match item:
        case ComputedSchedule():
            yield from schedule_paragraphs(item, context, width)
        case ComputedProblem():
            yield from _solution_paragraphs(item, context, width)
        case ComputedComparison():
            yield from comparison_paragraphs(item, context, width)
        case ComputedErrata():
            if item.differences:
                yield table_text(errata_table(item, context))
            yield wrap_sentences(width, summarise_errata(item, context))


def _solution_paragraphs(problem: ComputedProblem, context: Context, width: int) -> Iterator[str]:
    solution = write_solution(problem, context)
    steps = solution.steps
    sections = {
        "given": figure_list(solution.given),
        "sought": "\n".join(f"{each.label}  {plain(each.symbol)}" for each in solution.results),
        "formula": "\n".join(plain(step.with_symbols) for step in steps),
        "figures": "\n".join(f"{plain(step.with_figures)} {step.value}".rstrip() for step in steps),
        "result": figure_list(solution.results),
    }
    for key, body in sections.items():
        if body:
            yield f"{context.phrase(f'solution.{key}')}\n{textwrap.indent(body, '  ')}"
    yield wrap_sentences(width, *solution.remarks)

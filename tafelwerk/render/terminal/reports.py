"""A schedule, a solution or a list of differences as text."""

import textwrap
from collections.abc import Iterator, Sequence

from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.compute.chapters import ComputedChapter
from tafelwerk.compute.errata import ComputedErrata
from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.layout.errata import errata_table, summarise_errata
from tafelwerk.layout.schedules.checks import Check
from tafelwerk.layout.schedules.columns import SPLITS, make_table
from tafelwerk.layout.schedules.summary import summarise_schedule
from tafelwerk.layout.solutions.solution import NamedFigure, write_solution
from tafelwerk.layout.style.context import Context
from tafelwerk.render.formulas.words import plain
from tafelwerk.render.terminal.columns import table_text, wrap_sentences


def report_paragraphs(item: ComputedChapter, context: Context, width: int) -> Iterator[str]:
    """The paragraphs of a chapter other than a table. Prose has none."""
    match item:
        case ComputedSchedule():
            yield from _schedule_paragraphs(item.schedule, context, width)
        case ComputedProblem():
            yield from _solution_paragraphs(item, context, width)
        case ComputedErrata():
            if item.differences:
                yield table_text(errata_table(item, context))
            yield wrap_sentences(width, summarise_errata(item, context))


def _schedule_paragraphs(schedule: Schedule, context: Context, width: int) -> Iterator[str]:
    summary = summarise_schedule(schedule, context)
    yield _figure_list([*summary.given, *summary.results])
    steps = [f"{plain(step.in_full)} {step.value}" for step in summary.steps]
    yield "\n".join([*steps, ", ".join(map(plain, summary.rules))])
    for split in SPLITS:
        tables = [table_text(make_table(schedule, context, columns)) for columns in split]
        if all(len(line) <= width for table in tables for line in table.split("\n")):
            break
    yield from tables
    yield "\n".join(map(_check_line, summary.checks))
    yield wrap_sentences(width, *summary.remarks)


def _check_line(check: Check) -> str:
    left = f"{plain(check.left)} = {check.left_text}"
    right = f"{plain(check.right)} = {check.right_text}"
    return f"{check.label}: {left}; {right}; {check.verdict}"


def _solution_paragraphs(problem: ComputedProblem, context: Context, width: int) -> Iterator[str]:
    solution = write_solution(problem, context)
    steps = solution.steps
    sections = {
        "given": _figure_list(solution.given),
        "sought": "\n".join(f"{each.label}  {plain(each.symbol)}" for each in solution.results),
        "formula": "\n".join(plain(step.with_symbols) for step in steps),
        "figures": "\n".join(f"{plain(step.with_figures)} {step.value}".rstrip() for step in steps),
        "result": _figure_list(solution.results),
    }
    for key, body in sections.items():
        if body:
            yield f"{context.phrase(f'solution.{key}')}\n{textwrap.indent(body, '  ')}"
    yield wrap_sentences(width, *solution.remarks)


def _figure_list(figures: Sequence[NamedFigure]) -> str:
    """Labels, symbols and figures, each in a column."""
    symbols = [
        f"{plain(figure.symbol)} {figure.relation}" if figure.symbol.parts else ""
        for figure in figures
    ]
    label_width = max(len(figure.label) for figure in figures)
    symbol_width = max(map(len, symbols))
    return "\n".join(
        f"{figure.label:{label_width}}  {symbol:>{symbol_width}} {figure.text}"
        for figure, symbol in zip(figures, symbols, strict=True)
    )

"""A schedule as text."""

from collections.abc import Iterable, Iterator, Sequence

from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.layout.schedules.checks import Check
from tafelwerk.layout.schedules.columns import SPLITS, make_table
from tafelwerk.layout.schedules.report import ScheduleReport, is_plain, report_schedule
from tafelwerk.layout.schedules.statement import (
    ScheduleStatement,
    change_statements,
    make_statements,
)
from tafelwerk.layout.schedules.statement_tables import ways_to_split
from tafelwerk.layout.schedules.summary import summarise_schedule
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.table import Table, upright
from tafelwerk.render.formulas.words import plain
from tafelwerk.render.terminal.columns import table_text, wrap_sentences
from tafelwerk.render.terminal.figures import figure_list


def schedule_paragraphs(item: ComputedSchedule, context: Context, width: int) -> Iterator[str]:
    """The schedule in the order of its page."""
    if is_plain(item, context):
        return _plain_paragraphs(item, context, width)
    return _book_paragraphs(item, context, width)


def _plain_paragraphs(item: ComputedSchedule, context: Context, width: int) -> Iterator[str]:
    report = report_schedule(item.schedule, context)
    yield wrap_sentences(width, report.lead)
    label_width = max(len(figure.label) for figure in report.key_figures)
    text_width = max(len(figure.text) for figure in report.key_figures)
    yield "\n".join(
        f"{figure.label:{label_width}}  {figure.text:>{text_width}}  {figure.when}".rstrip()
        for figure in report.key_figures
    )
    yield from statement_paragraphs(item, context, width)
    yield context.phrase("schedule.working")
    yield wrap_sentences(width, report.remarks)
    yield from _working(report)
    yield context.phrase("schedule.checks.title")
    yield wrap_sentences(width, *map(_check_in_words, report.checks))


def statement_paragraphs(item: ComputedSchedule, context: Context, width: int) -> Iterator[str]:
    """The years, the changes of rate and the periods, each under its title."""
    return _statement_paragraphs(make_statements(item, context), context, width)


def _statement_paragraphs(
    statements: Iterable[ScheduleStatement], context: Context, width: int
) -> Iterator[str]:
    for statement in statements:
        yield statement.title
        if statement.caption:
            yield wrap_sentences(width, statement.caption)
        yield from _first_that_fits(ways_to_split(statement, context), width)


def _working(report: ScheduleReport) -> Iterator[str]:
    if not report.steps:
        return
    yield figure_list(report.letters)
    lines = [f"{label}: {plain(step.in_full)} {step.value}" for label, step in report.steps]
    if report.legend:
        lines.append(plain(report.legend))
    yield "\n".join(lines)


def _check_in_words(check: Check) -> str:
    left = f"{check.left_words} {check.left_text}"
    return f"{left}; {check.right_words} {check.right_text}: {check.verdict}"


def _book_paragraphs(item: ComputedSchedule, context: Context, width: int) -> Iterator[str]:
    schedule = item.schedule
    yearly = item.chapter.yearly
    summary = summarise_schedule(schedule, context, yearly)
    yield figure_list([*summary.given, *summary.results])
    steps = [f"{plain(step.in_full)} {step.value}" for step in summary.steps]
    yield "\n".join([*steps, ", ".join(map(plain, summary.rules))]).strip()
    letters = [f"{plain(sign)} {meaning}." for sign, meaning in summary.letters]
    yield wrap_sentences(width, upright(context.phrase("schedule.letters.columns")), *letters)
    ways = ([make_table(schedule, context, each, yearly) for each in split] for split in SPLITS)
    yield from _first_that_fits(ways, width)
    yield from _statement_paragraphs(change_statements(schedule, context), context, width)
    yield "\n".join(map(_check_in_letters, summary.checks))
    yield wrap_sentences(width, *summary.remarks)


def _check_in_letters(check: Check) -> str:
    left = f"{plain(check.left)} = {check.left_text}"
    right = f"{plain(check.right)} = {check.right_text}"
    return f"{check.label}: {left}; {right}; {check.verdict}"


def _first_that_fits(ways: Iterable[Sequence[Table]], width: int) -> list[str]:
    """The tables of the first way that is narrow enough, or else of the last."""
    texts = []
    for tables in ways:
        texts = [table_text(table) for table in tables]
        if all(len(line) <= width for text in texts for line in text.split("\n")):
            break
    return texts

"""A computed chapter as a part of a document."""

from collections.abc import Sequence
from dataclasses import replace

from tafelwerk.compute.comparisons import ComputedComparison
from tafelwerk.compute.errata import ComputedErrata
from tafelwerk.compute.pages import ComputedAnswers, ComputedPage
from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.book.lessons import load_lesson
from tafelwerk.inputs.chapters.prose import LessonChapter, TextChapter
from tafelwerk.inputs.pages.elements import walk
from tafelwerk.inputs.pages.reader import read_text_chapter
from tafelwerk.layout.comparisons.pages import set_comparison
from tafelwerk.layout.document import Heading, Part
from tafelwerk.layout.errata import explain_columns, fit_errata, summarise_errata
from tafelwerk.layout.lessons.lesson import make_lesson
from tafelwerk.layout.pages.drawings import draw_page
from tafelwerk.layout.pages.printed import Figures
from tafelwerk.layout.pages.words import write_answers, write_page
from tafelwerk.layout.schedules.chart import draw_schedule
from tafelwerk.layout.schedules.columns import fit_tables
from tafelwerk.layout.schedules.first_page import share_first_page
from tafelwerk.layout.schedules.report import is_plain, report_schedule
from tafelwerk.layout.schedules.statement import change_statements, make_statements
from tafelwerk.layout.schedules.statement_tables import fit_statements
from tafelwerk.layout.schedules.summary import summarise_schedule
from tafelwerk.layout.solutions.pages import set_solution
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.verdict import write_verdict
from tafelwerk.messages import Message


def schedule_part(
    item: ComputedSchedule, heading: Heading, context: Context, is_below_masthead: bool
) -> Part:
    """A schedule with its summary and its chart, in the layout that it has."""
    if is_plain(item, context):
        return _statement_part(item, heading, context, is_below_masthead)
    return Part(
        "schedule",
        heading,
        summary=summarise_schedule(item.schedule, context, item.chapter.yearly),
        chart=draw_schedule(item.schedule, context),
        tables=fit_tables(item, context),
        statements=fit_statements(change_statements(item.schedule, context), item, context),
    )


def _statement_part(
    item: ComputedSchedule, heading: Heading, context: Context, is_below_masthead: bool
) -> Part:
    """A schedule for a client, who gets decimal rates even in an old look."""
    context = replace(context, numbers=replace(context.numbers, vulgar=False))
    report = report_schedule(item.schedule, context)
    overview, *others = fit_statements(make_statements(item, context), item, context)
    page = share_first_page(report, overview, not others, is_below_masthead, context)
    return Part(
        "statement",
        heading,
        report=report,
        chart=draw_schedule(item.schedule, context, for_client=True, height=page.chart_height),
        chart_comes_first=page.chart_comes_first,
        statements=(page.overview, *others),
    )


def solution_part(item: ComputedProblem, heading: Heading, context: Context) -> Part:
    """A worked solution."""
    pages = set_solution(item, context)
    return Part("solution", heading, solution=pages, tables=pages.tables)


def comparison_part(item: ComputedComparison, heading: Heading, context: Context) -> Part:
    """Investments with their ranking, their chart and their discounted flows."""
    pages = set_comparison(item, context)
    return Part("comparison", heading, comparison=pages, tables=pages.tables)


def errata_part(item: ComputedErrata, heading: Heading, context: Context) -> Part:
    """A list of differences below its remarks."""
    paragraphs = (*map(context.user_text, item.chapter.paragraphs), summarise_errata(item, context))
    if item.file:
        paragraphs = tuple(write_verdict(item, item.file, context))
    if item.file and item.differences:
        paragraphs += (explain_columns(item, context),)
    tables = (fit_errata(item, context),) if item.differences else ()
    return Part("text", heading, paragraphs=paragraphs, tables=tables)


def text_part(chapter: TextChapter, heading: Heading, context: Context) -> Part:
    """The user's paragraphs."""
    paragraphs = tuple(map(context.user_text, chapter.paragraphs))
    elements = read_text_chapter(context.user_text(chapter.markdown)) if chapter.markdown else ()
    return Part("text", heading, paragraphs=paragraphs, elements=elements)


def page_part(item: ComputedPage, heading: Heading, context: Context) -> Part:
    """A page with its figures and drawings."""
    if item.chapter.formula:
        heading = replace(heading, formula=context.user_formula(item.chapter.formula))
    elements = draw_page(write_page(item, context), item, context)
    tables = tuple(each.table for each in walk(elements) if isinstance(each, Figures))
    return Part("page", heading, elements=elements, tables=tables)


def answers_part(item: ComputedAnswers, heading: Heading, context: Context) -> Part:
    """The key to the exercises."""
    return Part("page", heading, elements=write_answers(item, context))


def lesson_part(
    chapter: LessonChapter,
    heading: Heading,
    tables: Sequence[ComputedTable],
    context: Context,
    notes: list[Message],
) -> Part:
    """A lesson under its own form of heading. Its examples follow the book's tables."""
    facts = load_lesson(chapter.name)
    heading = replace(
        heading,
        number=f"{context.user_text(facts.label)} {chapter.number}".strip(),
        subtitle="" if chapter.title else context.user_text(facts.subtitle),
        level=facts.level,
        formula=context.formula(facts.formula) if facts.formula else None,
    )
    return Part("lesson", heading, lesson=make_lesson(chapter, tables, context, notes))

"""All the figures that a lesson's template prints."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from tafelwerk import assets
from tafelwerk.compute.examples.lessons import compute_lesson_schedule, solve_lesson_problem
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.book.lessons import LessonFacts, load_lesson
from tafelwerk.inputs.chapters.prose import LessonChapter
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.layout.charts import Chart
from tafelwerk.layout.lessons.citations import CitedTable, cite_table, first_tables
from tafelwerk.layout.lessons.examples import LessonExample, write_example
from tafelwerk.layout.lessons.illustrations import ILLUSTRATIONS
from tafelwerk.layout.lessons.schedules import (
    LessonSchedule,
    fit_in_lesson,
    tell_schedule,
)
from tafelwerk.layout.lessons.untabulated import note_on_outside
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.notation import Notation, load_notation
from tafelwerk.layout.tables.fitting import FittedTable
from tafelwerk.messages import Choice, Message

_FALLBACK_LANGUAGE = "en"


@dataclass(frozen=True)
class Coverage:
    """The rates and terms that a book's tables cover, for the prose to name."""

    lowest: str
    highest: str
    longest: str


@dataclass(frozen=True)
class Lesson:
    """A ready-made chapter: the template of its prose, and what that prints.

    Attributes:
        tables: The table to name for each quantity that the book has.
        all_tables: The book's tables, in their order.
        outside: A note on the examples that none of them can serve, if there are any.
    """

    template: str
    equations: Mapping[str, Node]
    examples: Mapping[str, LessonExample]
    schedules: Mapping[str, LessonSchedule]
    coverage: Coverage | None
    tables: Mapping[str, CitedTable]
    all_tables: tuple[CitedTable, ...]
    outside: str
    chart: Chart | None = None
    table: FittedTable | None = None


def make_lesson(
    chapter: LessonChapter, tables: Sequence[ComputedTable], context: Context, notes: list[Message]
) -> Lesson:
    """The lesson in the notation of the book that it comes from, with this book's rates."""
    facts = load_lesson(chapter.name)
    context = replace(context, notation=_notation_of(chapter.name, facts))
    own_numbers = chapter.number.split("/")
    own_first = sorted(tables, key=lambda table: table.chapter.number not in own_numbers)
    schedules = {
        key: compute_lesson_schedule(each, tables) for key, each in facts.schedules.items()
    }
    examples = {
        key: write_example(solve_lesson_problem(each, own_first), each, context)
        for key, each in facts.examples.items()
    }
    lesson = Lesson(
        template=_find_template(chapter.name, context.language, notes),
        equations={key: context.formula(source) for key, source in facts.equations.items()},
        examples=examples,
        schedules={
            key: tell_schedule(schedules[key], each, context)
            for key, each in facts.schedules.items()
        },
        coverage=_coverage(tables, context),
        tables=first_tables(own_first, context),
        all_tables=tuple(cite_table(table, context) for table in tables),
        outside=note_on_outside(facts, examples, schedules, tables, context),
    )
    if not facts.figure:
        return lesson
    illustration = ILLUSTRATIONS[facts.figure](facts, list(schedules.values()), context)
    table = fit_in_lesson(illustration.table, context) if illustration.table else None
    return replace(lesson, chart=illustration.chart, table=table)


def _notation_of(lesson: str, facts: LessonFacts) -> Notation:
    own_book = assets.data(assets.BOOKS, lesson.partition("/")[0])
    return load_notation(own_book["notation"]).with_symbols(facts.symbols)


def _find_template(lesson: str, language: str, notes: list[Message]) -> str:
    book, _, name = lesson.partition("/")
    template = f"lessons/{book}/{language}/{name}.html"
    if (assets.TEMPLATES / template).exists():
        return template
    notes.append(
        Message(
            "The prose of the book {book} is in English where it has none in {language}.",
            book=book,
            language=Choice("language", language),
        )
    )
    return f"lessons/{book}/{_FALLBACK_LANGUAGE}/{name}.html"


def _coverage(tables: Sequence[ComputedTable], context: Context) -> Coverage | None:
    counted = [table for table in tables if table.chapter.along] or tables
    if not counted:
        return None
    rates = [rate for table in counted for rate in table.rates]
    terms = [n for table in counted for block in table.blocks for n in block.axes.terms]
    return Coverage(
        lowest=context.numbers.percent(min(rates)),
        highest=context.numbers.percent(max(rates)),
        longest=str(max((n for n in terms if isinstance(n, int)), default="")),
    )

"""All the figures that a lesson's template prints."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from tafelwerk import assets
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.book.chapters.prose import LessonChapter
from tafelwerk.inputs.book.lessons import load_lesson
from tafelwerk.layout.charts import Chart
from tafelwerk.layout.formula import Node
from tafelwerk.layout.lessons.examples import LessonExample, work_example
from tafelwerk.layout.lessons.illustrations import ILLUSTRATIONS
from tafelwerk.layout.lessons.schedules import (
    LessonSchedule,
    compute_at_table_rate,
    fit_in_lesson,
    tell_schedule,
)
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.notation import load_notation
from tafelwerk.layout.tables.fitting import FittedTable

_FALLBACK_LANGUAGE = "en"


@dataclass(frozen=True)
class Coverage:
    """The rates and terms that a book's tables cover, for the prose to name."""

    lowest: str
    highest: str
    longest: str


@dataclass(frozen=True)
class Lesson:
    """A ready-made chapter: the template of its prose, and what that prints."""

    template: str
    equations: Mapping[str, Node]
    examples: Mapping[str, LessonExample]
    schedules: Mapping[str, LessonSchedule]
    coverage: Coverage | None
    chart: Chart | None = None
    table: FittedTable | None = None


def make_lesson(
    chapter: LessonChapter, tables: Sequence[ComputedTable], context: Context, notes: list[str]
) -> Lesson:
    """The lesson in the notation of the book that it comes from, with this book's rates."""
    facts = load_lesson(chapter.name)
    context = replace(context, notation=load_notation(chapter.name.partition("/")[0]))
    own_numbers = chapter.number.split("/")
    own_first = sorted(tables, key=lambda table: table.chapter.number not in own_numbers)
    schedules = {key: compute_at_table_rate(each, tables) for key, each in facts.schedules.items()}
    lesson = Lesson(
        template=_find_template(chapter.name, context.language, notes),
        equations={key: context.formula(source) for key, source in facts.equations.items()},
        examples={
            key: work_example(each, own_first, context) for key, each in facts.examples.items()
        },
        schedules={
            key: tell_schedule(schedules[key], each, context)
            for key, each in facts.schedules.items()
        },
        coverage=_coverage(tables, context),
    )
    if not facts.figure:
        return lesson
    illustration = ILLUSTRATIONS[facts.figure](facts, list(schedules.values()), context)
    table = fit_in_lesson(illustration.table, context) if illustration.table else None
    return replace(lesson, chart=illustration.chart, table=table)


def _find_template(lesson: str, language: str, notes: list[str]) -> str:
    book, _, name = lesson.partition("/")
    template = f"lessons/{book}/{language}/{name}.html"
    if (assets.TEMPLATES / template).exists():
        return template
    notes.append(f"The prose of the book {book} is in English where it has none in {language}.")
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

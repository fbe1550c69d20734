"""Every figure of a book, computed and rounded, before any of it is set."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Generic, TypeAlias, TypeVar

from tafelwerk.calc.real import NoSolution
from tafelwerk.compute.comparisons import ComputedComparison, compute_comparison
from tafelwerk.compute.errata import ComputedErrata, compute_errata
from tafelwerk.compute.examples.cells import CellInTable
from tafelwerk.compute.pages import ComputedAnswers, ComputedPage, compute_page, number_answers
from tafelwerk.compute.problems import ComputedProblem, compute_problem
from tafelwerk.compute.schedules import ComputedSchedule, NoFirstRate, compute_schedule
from tafelwerk.compute.tables import ComputedTable, compute_table, note_gaps
from tafelwerk.errors import Fault, TafelwerkError, faults_of, raise_any
from tafelwerk.inputs.book.edition import PlacedChapter
from tafelwerk.inputs.book.source import Source
from tafelwerk.inputs.chapters.comparisons import ComparisonChapter
from tafelwerk.inputs.chapters.errata import ErrataChapter
from tafelwerk.inputs.chapters.examples import ExampleChapter
from tafelwerk.inputs.chapters.pages import AnswersChapter, PageChapter
from tafelwerk.inputs.chapters.prose import LessonChapter, TextChapter
from tafelwerk.inputs.chapters.schedules.chapter import ScheduleChapter
from tafelwerk.inputs.chapters.tables.chapter import TableChapter
from tafelwerk.messages import Message

Prose = TypeVar("Prose", bound=TextChapter | LessonChapter, covariant=True)


@dataclass(frozen=True)
class ComputedProse(Generic[Prose]):
    """A chapter that has no figures of its own. A lesson's follow the tables, and come later."""

    chapter: Prose


ComputedChapter: TypeAlias = (
    ComputedTable
    | ComputedSchedule
    | ComputedProblem
    | ComputedComparison
    | ComputedErrata
    | ComputedPage
    | ComputedAnswers
    | ComputedProse[TextChapter | LessonChapter]
)


def compute_book(source: Source) -> tuple[ComputedChapter, ...]:
    """Each chapter with its figures. A list of differences that comes out empty is left out."""
    tables = {
        placed.chapter.number: compute_table(placed.chapter, placed.place(), placed.has_new_figures)
        for placed in source.chapters
        if isinstance(placed.chapter, TableChapter)
    }
    source.reading.notes.extend(note for table in tables.values() for note in note_gaps(table))
    chapters = []
    faults: list[Fault] = []
    for placed in source.chapters:
        try:
            chapters.append(_compute_chapter(placed, tables, source))
        except NoFirstRate as error:
            faults.append(Fault(placed.place("rate"), error.message, error.hint))
        except NoSolution as error:
            faults.append(Fault(placed.place(), error.message, error.hint))
        except TafelwerkError as error:
            faults += faults_of(error)
    raise_any(faults)
    chapters = _with_answers(chapters, source.reading.notes)
    return tuple(
        _with_cells_read(each, chapters) if isinstance(each, ComputedTable) else each
        for each in chapters
        if not isinstance(each, ComputedErrata) or each.differences
    )


def tables_in(items: Sequence[ComputedChapter]) -> list[ComputedTable]:
    """The tables of factors among the chapters."""
    return [item for item in items if isinstance(item, ComputedTable)]


def _with_cells_read(table: ComputedTable, chapters: Sequence[ComputedChapter]) -> ComputedTable:
    """The table with a mark on each cell that an example reads."""
    read = (each for chapter in chapters for each in _cells_to_mark(chapter))
    return table.with_marks(each.cell for each in read if each.table is table)


def _cells_to_mark(chapter: ComputedChapter) -> list[CellInTable]:
    if isinstance(chapter, ComputedProblem) and chapter.reading:
        return chapter.reading.cells
    if isinstance(chapter, ComputedPage):
        return [cell for example in chapter.examples.values() for cell in example.marks]
    return []


def _with_answers(chapters: list[ComputedChapter], notes: list[Message]) -> list[ComputedChapter]:
    """The chapters, with the exercises of the pages numbered and handed to the key, if any."""
    if not any(isinstance(each, ComputedAnswers) for each in chapters):
        return chapters
    pages = number_answers([each for each in chapters if isinstance(each, ComputedPage)])
    if not any(page.answers for page in pages):
        notes.append(Message("The chapter of answers is empty, as no page has an exercise."))
    numbered = iter(pages)

    def complete(item: ComputedChapter) -> ComputedChapter:
        if isinstance(item, ComputedAnswers):
            return replace(item, pages=pages)
        return next(numbered) if isinstance(item, ComputedPage) else item

    return list(map(complete, chapters))


def _compute_chapter(
    placed: PlacedChapter, tables: Mapping[str, ComputedTable], source: Source
) -> ComputedChapter:
    """The chapter with its figures, by its kind."""
    chapter = placed.chapter
    match chapter:
        case TableChapter():
            return tables[chapter.number]
        case ScheduleChapter():
            schedule = compute_schedule(chapter, source.reading.notes)
            return ComputedSchedule(chapter, placed.place(), schedule)
        case ExampleChapter():
            return compute_problem(chapter, placed, tables, source.reading.notes)
        case ComparisonChapter():
            return compute_comparison(chapter, placed.place(), source.book.language)
        case PageChapter():
            return compute_page(chapter, placed, tables, source.reading.notes)
        case AnswersChapter():
            return ComputedAnswers(chapter)
        case ErrataChapter():
            return compute_errata(chapter, tables)
    return ComputedProse(chapter)

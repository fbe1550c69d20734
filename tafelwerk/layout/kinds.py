"""What sets each kind of chapter apart in a document: its title, its start and its part.

Every format needs the titles, but only pages need `parts`, which is slow to load.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

from tafelwerk.compute.chapters import ComputedChapter, ComputedProse, tables_in
from tafelwerk.compute.comparisons import ComputedComparison
from tafelwerk.compute.errata import ComputedErrata
from tafelwerk.compute.pages import ComputedAnswers, ComputedPage
from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.book.lessons import load_lesson
from tafelwerk.inputs.chapters.prose import LessonChapter, TextChapter
from tafelwerk.layout.factors.captions import table_title
from tafelwerk.layout.style.context import Context
from tafelwerk.messages import Message

if TYPE_CHECKING:
    from tafelwerk.layout.document import Heading, Part, Start

Item = TypeVar("Item")


@dataclass(frozen=True)
class Surroundings:
    """What a chapter may need of the book around it: all its chapters, and its notes."""

    items: Sequence[ComputedChapter]
    notes: list[Message]

    @property
    def tables(self) -> list[ComputedTable]:
        """The book's tables of factors."""
        return tables_in(self.items)


@dataclass(frozen=True)
class ChapterLayout(Generic[Item]):
    """One chapter in a document. Each kind overrides what it does otherwise."""

    item: Item
    context: Context

    starts_a_page: ClassVar[bool] = True

    def title(self) -> str:
        """Its title, if the user gives none."""
        return ""

    def target(self) -> str:
        """The name by which prose refers to it, if it has one."""
        return ""

    def start(self) -> "Start":
        """Where it begins."""
        return "page" if self.starts_a_page else "here"

    def part(self, heading: "Heading", book: Surroundings) -> "Part":
        """All that its template prints."""
        raise NotImplementedError


class _TableLayout(ChapterLayout[ComputedTable]):
    """A table has no one part: `assembly` cuts it into sheets."""

    def title(self) -> str:
        return table_title(self.item, self.context)

    def target(self) -> str:
        return f"table/{self.item.chapter.number}"


class _ScheduleLayout(ChapterLayout[ComputedSchedule]):
    def title(self) -> str:
        chapter = self.item.chapter
        return self.context.phrase(f"methods.{'lease' if chapter.is_lease else chapter.method}")

    def part(self, heading: "Heading", book: Surroundings) -> "Part":
        from tafelwerk.layout.parts import schedule_part

        opens_a_book = len(book.items) > 1 and book.items[0] is self.item
        return schedule_part(self.item, heading, self.context, is_below_masthead=opens_a_book)


class _ExampleLayout(ChapterLayout[ComputedProblem]):
    starts_a_page = False

    def title(self) -> str:
        return self.context.phrase(f"problems.{self.item.chapter.problem}")

    def part(self, heading: "Heading", book: Surroundings) -> "Part":
        from tafelwerk.layout.parts import solution_part

        return solution_part(self.item, heading, self.context)


class _ComparisonLayout(ChapterLayout[ComputedComparison]):
    def title(self) -> str:
        is_alone = len(self.item.chapter.alternatives) == 1
        return self.context.phrase("comparison.title_of_one" if is_alone else "comparison.title")

    def part(self, heading: "Heading", book: Surroundings) -> "Part":
        from tafelwerk.layout.parts import comparison_part

        return comparison_part(self.item, heading, self.context)


class _ErrataLayout(ChapterLayout[ComputedErrata]):
    def title(self) -> str:
        return self.context.phrase("errata.title")

    def part(self, heading: "Heading", book: Surroundings) -> "Part":
        from tafelwerk.layout.parts import errata_part

        return errata_part(self.item, heading, self.context)


class _TextLayout(ChapterLayout[ComputedProse[TextChapter]]):
    starts_a_page = False

    def part(self, heading: "Heading", book: Surroundings) -> "Part":
        from tafelwerk.layout.parts import text_part

        return text_part(self.item.chapter, heading, self.context)


class _PageLayout(ChapterLayout[ComputedPage]):
    def part(self, heading: "Heading", book: Surroundings) -> "Part":
        from tafelwerk.layout.parts import page_part

        return page_part(self.item, heading, self.context)


class _AnswersLayout(ChapterLayout[ComputedAnswers]):
    def title(self) -> str:
        return self.context.phrase("pages.answers")

    def part(self, heading: "Heading", book: Surroundings) -> "Part":
        from tafelwerk.layout.parts import answers_part

        return answers_part(self.item, heading, self.context)


class _LessonLayout(ChapterLayout[ComputedProse[LessonChapter]]):
    def title(self) -> str:
        return self.context.user_text(load_lesson(self.item.chapter.name).title)

    def target(self) -> str:
        return self.item.chapter.name

    def start(self) -> "Start":
        return load_lesson(self.item.chapter.name).start

    def part(self, heading: "Heading", book: Surroundings) -> "Part":
        from tafelwerk.layout.parts import lesson_part

        return lesson_part(self.item.chapter, heading, book.tables, self.context, book.notes)


_KINDS: dict[str, type[ChapterLayout[Any]]] = {
    "table": _TableLayout,
    "schedule": _ScheduleLayout,
    "example": _ExampleLayout,
    "comparison": _ComparisonLayout,
    "errata": _ErrataLayout,
    "text": _TextLayout,
    "page": _PageLayout,
    "answers": _AnswersLayout,
    "lesson": _LessonLayout,
}


def layout_of(item: ComputedChapter, context: Context) -> ChapterLayout[Any]:
    """The chapter as its kind lays it out."""
    return _KINDS[item.chapter.kind](item, context)

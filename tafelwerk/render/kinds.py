"""What sets each kind of chapter apart in the terminal, in CSV and in a workbook.

A writer is imported where it is used, so that no command waits for those of other formats.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

from tafelwerk.compute.chapters import ComputedChapter
from tafelwerk.compute.comparisons import ComputedComparison
from tafelwerk.compute.errata import ComputedErrata
from tafelwerk.compute.pages import ComputedAnswers, ComputedPage
from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.layout.style.context import Context
from tafelwerk.messages import Message
from tafelwerk.render.data import records
from tafelwerk.render.data.records import Records

if TYPE_CHECKING:
    from tafelwerk.render.data.reading_worksheet import ReadingWorksheet
    from tafelwerk.render.data.worksheets import WorksheetContent

Item = TypeVar("Item")


@dataclass(frozen=True)
class ChapterOutput(Generic[Item]):
    """One chapter in the formats that have no pages. A lesson or a text has only its title."""

    item: Item

    has_figures: ClassVar[bool] = True
    has_own_csv: ClassVar[bool] = True  # among the files that hold all of a book's figures

    def paragraphs(self, context: Context, width: int) -> Iterable[str]:
        """Its text for a terminal of this width."""
        return ()

    def records(self) -> Records:
        """The columns and lines of its CSV."""
        raise NotImplementedError

    def csv_notes(self, context: Context) -> Iterable[Message]:
        """What its page says around the figures, for those who get only the CSV."""
        return ()

    def worksheet(self, title: str, context: Context, notes: list[Message]) -> "WorksheetContent":
        """Its worksheet for programs."""
        from tafelwerk.render.data.worksheets import records_content

        return records_content(title, self.about(context), self.records())

    def about(self, context: Context) -> str:
        """The line about the figures in that worksheet."""
        return ""

    def reading_worksheet(self, title: str, context: Context) -> "ReadingWorksheet | None":
        """Its worksheet for people, if it has a second one."""
        return None


class _ProseOutput(ChapterOutput[object]):
    has_figures = False
    has_own_csv = False


class _PageOutput(ChapterOutput[ComputedPage]):
    has_figures = False
    has_own_csv = False

    def paragraphs(self, context: Context, width: int) -> Iterable[str]:
        from tafelwerk.render.terminal.pages import page_paragraphs

        return page_paragraphs(self.item, context, width)


class _AnswersOutput(ChapterOutput[ComputedAnswers]):
    has_figures = False
    has_own_csv = False

    def paragraphs(self, context: Context, width: int) -> Iterable[str]:
        from tafelwerk.render.terminal.pages import answers_paragraphs

        return answers_paragraphs(self.item, context, width)


class _TableOutput(ChapterOutput[ComputedTable]):
    has_own_csv = False  # all tables share one

    def paragraphs(self, context: Context, width: int) -> Iterable[str]:
        from tafelwerk.render.terminal.factors import table_paragraphs

        return table_paragraphs(self.item, context, width)

    def csv_notes(self, context: Context) -> Iterable[Message]:
        from tafelwerk.render.data.notes import note_table

        return note_table(self.item)

    def worksheet(self, title: str, context: Context, notes: list[Message]) -> "WorksheetContent":
        from tafelwerk.render.data.worksheets import table_content

        return table_content(title, self.item, context, notes)


class _ScheduleOutput(ChapterOutput[ComputedSchedule]):
    def paragraphs(self, context: Context, width: int) -> Iterable[str]:
        from tafelwerk.render.terminal.schedules import schedule_paragraphs

        return schedule_paragraphs(self.item, context, width)

    def records(self) -> Records:
        return records.schedule_records(self.item)

    def csv_notes(self, context: Context) -> Iterable[Message]:
        from tafelwerk.render.data.notes import note_remarks, schedule_remarks

        return note_remarks(schedule_remarks, self.item, context)

    def about(self, context: Context) -> str:
        from tafelwerk.render.data.worksheets import about_schedule

        return about_schedule(self.item, context)

    def reading_worksheet(self, title: str, context: Context) -> "ReadingWorksheet":
        from tafelwerk.render.data.statement_rows import statement_rows

        return context.phrase("workbook.statement"), statement_rows(title, self.item, context)


class _ExampleOutput(ChapterOutput[ComputedProblem]):
    def paragraphs(self, context: Context, width: int) -> Iterable[str]:
        from tafelwerk.render.terminal.solutions import solution_paragraphs

        return solution_paragraphs(self.item, context, width)

    def records(self) -> Records:
        return records.problem_records(self.item)

    def csv_notes(self, context: Context) -> Iterable[Message]:
        from tafelwerk.render.data.notes import note_remarks, problem_remarks

        return note_remarks(problem_remarks, self.item, context)

    def about(self, context: Context) -> str:
        from tafelwerk.render.data.worksheets import about_problem

        return about_problem(self.item, context)


class _ComparisonOutput(ChapterOutput[ComputedComparison]):
    def paragraphs(self, context: Context, width: int) -> Iterable[str]:
        from tafelwerk.render.terminal.comparisons import comparison_paragraphs

        return comparison_paragraphs(self.item, context, width)

    def records(self) -> Records:
        return records.comparison_records(self.item)

    def csv_notes(self, context: Context) -> Iterable[Message]:
        from tafelwerk.render.data.notes import comparison_remarks, note_remarks

        return note_remarks(comparison_remarks, self.item, context)

    def reading_worksheet(self, title: str, context: Context) -> "ReadingWorksheet":
        from tafelwerk.render.data.comparison_rows import comparison_rows

        name = context.phrase("comparison.flows_worksheet")
        return name, comparison_rows(title, self.item, context)


class _ErrataOutput(ChapterOutput[ComputedErrata]):
    has_own_csv = False  # its figures are another source's

    def paragraphs(self, context: Context, width: int) -> Iterable[str]:
        from tafelwerk.render.terminal.errata import errata_paragraphs

        return errata_paragraphs(self.item, context, width)

    def records(self) -> Records:
        return records.errata_records(self.item)

    def reading_worksheet(self, title: str, context: Context) -> "ReadingWorksheet | None":
        from tafelwerk.layout.verdict import write_verdict
        from tafelwerk.render.data.reading_worksheet import WorksheetRow

        if self.item.file is None:
            return None
        paragraphs = write_verdict(self.item, self.item.file, context)
        rows = [WorksheetRow("text", [paragraph]) for paragraph in paragraphs]
        return context.phrase("errata.verdict"), [WorksheetRow("title", [title]), *rows]


_KINDS: dict[str, type[ChapterOutput[Any]]] = {
    "table": _TableOutput,
    "schedule": _ScheduleOutput,
    "example": _ExampleOutput,
    "comparison": _ComparisonOutput,
    "errata": _ErrataOutput,
    "text": _ProseOutput,
    "page": _PageOutput,
    "answers": _AnswersOutput,
    "lesson": _ProseOutput,
}


def output_of(item: ComputedChapter) -> ChapterOutput[Any]:
    """The chapter as its kind writes it."""
    return _KINDS[item.chapter.kind](item)

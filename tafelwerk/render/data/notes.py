"""What a page says around its figures, for those who get only the CSV."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar

from tafelwerk import assets
from tafelwerk.compute.comparisons import ComputedComparison
from tafelwerk.compute.examples.applications import apply_factor
from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.chapters.tables.cells import describe_cell
from tafelwerk.layout.schedules.remarks import make_remarks
from tafelwerk.layout.style.context import Context
from tafelwerk.messages import (
    Choice,
    InLanguages,
    Message,
)

Item = TypeVar("Item")


def note_table(table: ComputedTable) -> Iterator[Message]:
    """What a table's dashes, rounding and marks would have shown."""
    chapter = table.chapter
    if table.has_gaps:
        yield Message(
            "A value is empty where none exists: the sum grows without limit, "
            "or no payment falls due."
        )
    if chapter.round_up:
        yield Message("The values of table {number} are rounded up.", number=chapter.number)
    for cell in table.marks:
        marked = Message(
            "The CSV has no marks. At {where}, {quantity} is {factor}",
            where=describe_cell(chapter, cell.key.rate, cell.key.term),
            quantity=Choice("quantity", cell.key.measure.quantity.name),
            factor=cell.printed,
        )
        if chapter.apply is None:
            yield Message("{marked}.", marked=marked)
            continue
        applied = apply_factor(chapter.apply, cell)
        yield Message(
            "{marked}, with which {amount} gives {result} (with the unrounded factor, {exact}).",
            marked=marked,
            amount=applied.amount,
            result=applied.result,
            exact=applied.exact_result,
        )


def note_remarks(
    tell: Callable[[Item, Context], Iterator[str]], item: Item, context: Context
) -> Iterator[Message]:
    """The remarks of its page, each in every language: the reader's need not be the book's."""
    if not any(tell(item, context)):
        return
    languages = assets.names(assets.LANGUAGES)
    remarks = [tell(item, replace(context, language=code)) for code in languages]
    for texts in zip(*remarks, strict=True):
        yield Message("{text}", text=InLanguages(tuple(zip(languages, texts, strict=True))))


def schedule_remarks(item: ComputedSchedule, context: Context) -> Iterator[str]:
    """How the lines come about. That they add up goes without saying."""
    usual = context.counted("schedule.remarks.booked", item.schedule.conditions.places)
    return (remark for remark in make_remarks(item.schedule, context) if remark != usual)


def comparison_remarks(item: ComputedComparison, context: Context) -> Iterator[str]:
    """Which column decides, and why a yield or a payback is empty."""
    from tafelwerk.layout.comparisons.figures import ComparisonFigures
    from tafelwerk.layout.comparisons.verdict import write_verdict

    yield from write_verdict(
        ComparisonFigures(item.comparison, context, item.chapter.places)
    ).reasons


def problem_remarks(problem: ComputedProblem, context: Context) -> Iterator[str]:
    """What the reader should know of the result."""
    if problem.work.remarks:
        from tafelwerk.layout.solutions.solution import write_solution

        yield from write_solution(problem, context).remarks

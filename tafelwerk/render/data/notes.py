"""What a page says around its figures, for those who get only the CSV."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tafelwerk.compute.applications import apply_factor
from tafelwerk.compute.chapters import ComputedChapter
from tafelwerk.compute.comparisons import ComputedComparison
from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.chapters.tables.cells import describe_cell
from tafelwerk.layout.schedules.remarks import make_remarks
from tafelwerk.layout.style.context import Context
from tafelwerk.render.data.records import chapters_in_csv


def note_csv(items: Sequence[ComputedChapter], context: Context) -> Iterator[str]:
    """The footnotes of the chapters that the CSV holds. Like all notes, they are in English."""
    context = replace(context, language="en")
    for item in chapters_in_csv(items):
        match item:
            case ComputedTable():
                yield from _note_table(item)
            case ComputedSchedule():
                yield from _note_schedule(item, context)
            case ComputedProblem():
                yield from _note_problem(item, context)
            case ComputedComparison():
                yield from _note_comparison(item, context)


def _note_table(table: ComputedTable) -> Iterator[str]:
    chapter = table.chapter
    if table.has_gaps:
        yield (
            "A value is empty where none exists: the sum grows without limit, "
            "or no payment falls due."
        )
    if chapter.round_up:
        yield f"The values of table {chapter.number} are rounded up."
    for cell in table.marks:
        quantity = cell.key.measure.quantity
        where = describe_cell(chapter, cell.key.rate, cell.key.term)
        note = f"The CSV has no marks. At {where}, {quantity.name} is {cell.printed:f}"
        if chapter.apply is not None:
            applied = apply_factor(chapter.apply, cell)
            note += f", with which {applied.amount:f} gives {applied.result:f}"
            note += f" (with the unrounded factor, {applied.exact_result:f})"
        yield note + "."


def _note_schedule(item: ComputedSchedule, context: Context) -> Iterator[str]:
    """That the lines add up goes without saying."""
    usual = context.phrase("schedule.remarks.booked", places=item.schedule.conditions.places)
    return (remark for remark in make_remarks(item.schedule, context) if remark != usual)


def _note_comparison(item: ComputedComparison, context: Context) -> Iterator[str]:
    """Which column decides, and why a yield or a payback is empty."""
    from tafelwerk.layout.comparisons.figures import ComparisonFigures
    from tafelwerk.layout.comparisons.verdict import write_verdict

    yield from write_verdict(
        ComparisonFigures(item.comparison, context, item.chapter.places)
    ).reasons


def _note_problem(problem: ComputedProblem, context: Context) -> Iterator[str]:
    if problem.work.remarks:
        from tafelwerk.layout.solutions.solution import write_solution

        yield from write_solution(problem, context).remarks

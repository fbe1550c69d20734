"""The figures of a problem."""

import shlex
from collections.abc import Mapping
from dataclasses import dataclass

from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.real import NoSolution
from tafelwerk.compute.examples.table_reading import TableReading, solve_with_table
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.errors import error_at
from tafelwerk.inputs.book.edition import PlacedChapter
from tafelwerk.inputs.chapters.examples import ExampleChapter
from tafelwerk.messages import Example, Message, Place, by_audience, sentences


@dataclass(frozen=True)
class ComputedProblem:
    """A chapter with its problem solved.

    Attributes:
        exact: The same work with unrounded factors, where `work` reads them from a table.
        reading: What was read there.
    """

    chapter: ExampleChapter
    place: Place
    work: Work
    exact: Work | None = None
    reading: TableReading | None = None


def compute_problem(
    chapter: ExampleChapter,
    placed: PlacedChapter,
    tables: Mapping[str, ComputedTable],
    notes: list[Message],
) -> ComputedProblem:
    """Solve the problem. A refusal that has no remedy of its own shows an example."""
    place = placed.place()
    try:
        work = PROBLEMS[chapter.problem].solve(chapter.given)
    except NoSolution as error:
        raise error_at(place, error.message, error.hint or _example(chapter.problem)) from None
    notes += work.notes
    if not chapter.table:
        return ComputedProblem(chapter, place, work)
    try:
        as_printed, reading = solve_with_table(chapter, tables)
    except NoSolution as error:
        raise error_at(placed.place("table"), error.message, error.hint) from None
    return ComputedProblem(chapter, place, as_printed, exact=work, reading=reading)


def _example(problem: str) -> Message:
    """A whole call that solves the problem. The form shows an example of its own."""
    typed = PROBLEMS[problem].example
    given = dict(word.split("=") for word in shlex.split(typed))
    call = f"tafelwerk.solve({problem!r}, {given})"
    command = f"tafelwerk solve {problem} {typed}"
    return by_audience(
        python=Message("For example: {example}", example=call),
        terminal=Message("For example: {example}", example=Example(command)),
        form=sentences(),
    )

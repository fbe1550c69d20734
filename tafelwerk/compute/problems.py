"""The figures of a problem."""

import shlex
from dataclasses import dataclass

from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.real import NoSolution
from tafelwerk.errors import Advice, Place, error_at
from tafelwerk.inputs.book.chapters.examples import ExampleChapter


@dataclass(frozen=True)
class ComputedProblem:
    """A chapter with its problem solved."""

    chapter: ExampleChapter
    place: Place
    work: Work


def compute_problem(chapter: ExampleChapter, place: Place, notes: list[str]) -> ComputedProblem:
    """Solve the problem. A refusal that has no remedy of its own shows an example."""
    try:
        work = PROBLEMS[chapter.problem].solve(chapter.given)
    except NoSolution as error:
        raise error_at(place, str(error), error.hint or _example(chapter.problem)) from None
    notes += work.notes
    return ComputedProblem(chapter, place, work)


def _example(problem: str) -> Advice:
    typed = PROBLEMS[problem].example
    given = dict(word.split("=") for word in shlex.split(typed))
    return Advice(
        python=f"For example: tafelwerk.solve({problem!r}, {given})",
        command=f"For example: tafelwerk solve {problem} {typed}",
    )

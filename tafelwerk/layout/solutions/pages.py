"""All that the pages of a solved problem hold."""

from dataclasses import dataclass

from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.errors import error_at
from tafelwerk.layout.comparisons.pages import Appraisal, set_appraisal
from tafelwerk.layout.solutions.exercise import Exercise, write_exercise
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.metrics import text_face
from tafelwerk.layout.tables.fitting import FittedTable
from tafelwerk.messages import Message

_WIDEST_FIGURE = 900  # thousandths of the line


@dataclass(frozen=True)
class SolutionPages:
    """A worked solution, and for an investment its chart and its discounted flows."""

    exercise: Exercise
    appraisal: Appraisal | None = None

    @property
    def tables(self) -> tuple[FittedTable, ...]:
        """All its tables."""
        return self.appraisal.flows if self.appraisal else ()


def set_solution(item: ComputedProblem, context: Context) -> SolutionPages:
    """The pages of a solution, if its figures fit the line."""
    exercise = write_exercise(item, context)
    widest = max(
        (text_face(context.look).width(line.value) for line in exercise.working), default=0
    )
    if widest * context.page.text_size > _WIDEST_FIGURE * context.page.width:
        hint = Message(
            "Take fewer places or wider paper. The terminal, JSON and CSV hold any figure."
        )
        raise error_at(
            item.place, Message("a figure of the solution is too wide for the page"), hint
        )
    investment = exercise.investment
    return SolutionPages(exercise, set_appraisal(investment, item.place) if investment else None)

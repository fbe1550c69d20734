"""All that the pages of a solved problem hold."""

from dataclasses import dataclass

from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.errors import error_at
from tafelwerk.layout.solutions.solution import WorkedSolution, write_solution
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.fitting import FittedTable, text_face

_WIDEST_FIGURE = 900  # thousandths of the line


@dataclass(frozen=True)
class SolutionPages:
    """A worked solution, and the tables that follow it."""

    worked: WorkedSolution
    tables: tuple[FittedTable, ...] = ()


def set_solution(item: ComputedProblem, context: Context) -> SolutionPages:
    """The pages of a solution, if its figures fit the line."""
    worked = write_solution(item, context)
    widest = max((text_face(context.look).width(step.value) for step in worked.steps), default=0)
    if widest * context.page.text_size > _WIDEST_FIGURE * context.page.width:
        hint = "Take fewer places or wider paper. The terminal, JSON and CSV hold any figure."
        raise error_at(item.place, "a figure of the solution is too wide for the page", hint)
    return SolutionPages(worked)

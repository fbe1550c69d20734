"""A solved problem as text and formulas."""

from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.calc.problems.variables import variable
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.real import Real
from tafelwerk.calc.rounding import rounded, units
from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.layout.solutions.figures import FigureWriter
from tafelwerk.layout.solutions.steps import WorkedStep, write_steps
from tafelwerk.layout.style.context import Context


@dataclass(frozen=True)
class NamedFigure:
    """A figure with its label and symbol.

    `exact` is the true amount, where one that was found with a table's factors differs from it.
    """

    name: str
    label: str
    symbol: Node
    text: str
    relation: str = "="
    exact: str = ""


@dataclass(frozen=True)
class WorkedSolution:
    """The figures and steps of a solved problem, for a lesson's prose or a data file."""

    given: tuple[NamedFigure, ...]
    steps: tuple[WorkedStep, ...]
    results: tuple[NamedFigure, ...]
    remarks: tuple[str, ...]


def write_solution(problem: ComputedProblem, context: Context) -> WorkedSolution:
    """The solution of a chapter's problem."""
    return write_work(FigureWriter(problem.work, context, problem.chapter.places))


def write_work(figures: FigureWriter, exact: Work | None = None) -> WorkedSolution:
    """Any piece of work. `exact` is the same work without a table's rounding."""
    work = figures.work
    return WorkedSolution(
        given=tuple(_name_figure(name, figures) for name in _given_names(figures)),
        steps=write_steps(figures),
        results=tuple(_name_figure(name, figures, exact) for name in work.results),
        remarks=write_remarks(figures),
    )


def write_remarks(figures: FigureWriter) -> tuple[str, ...]:
    """What the reader should know of the result."""
    work = figures.work
    yields = work.values.get("yields")
    count = len(yields) if isinstance(yields, tuple) else 0
    return tuple(figures.context.phrase(f"remarks.{key}", count=count) for key in work.remarks)


def _given_names(figures: FigureWriter) -> list[str]:
    """The givens and, after the rate, the form in which formulas use it, if no step shows that."""
    work = figures.work
    names = [*work.given, *work.assumed]
    slot = "d" if work.has("d") else figures.context.notation.rate_slot
    if work.has(slot) and all(step.name != slot for step in work.steps):
        after_rate = [k for k, name in enumerate(names, 1) if name in ("rate", "period_rate")]
        names.insert(after_rate[0] if after_rate else len(names), slot)
    return names


def _name_figure(name: str, figures: FigureWriter, exact: Work | None = None) -> NamedFigure:
    value = figures.work.values[name]
    return NamedFigure(
        name=name,
        label=figures.context.phrase(f"variables.{name}"),
        symbol=figures.context.symbol(name),
        text=figures.text(name, value),
        relation=figures.relation(name, value),
        exact=_exact_amount(name, figures, exact) if exact else "",
    )


def _exact_amount(name: str, figures: FigureWriter, exact: Work) -> str:
    found = figures.work.values[name]
    true = exact.values[name]
    if variable(name).kind != "amount" or not isinstance(found, Fraction):
        return ""
    assert isinstance(true, Fraction | Real)
    if units(true, figures.places) == units(found, figures.places):
        return ""
    return figures.context.numbers.money(rounded(true, max(figures.places, 2)))

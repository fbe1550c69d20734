"""A lesson's examples as text and formulas."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction

from tafelwerk.compute.examples.lessons import LessonProblem
from tafelwerk.inputs.book.lessons import ExampleFacts
from tafelwerk.layout.lessons.citations import CitedTable, cite_table
from tafelwerk.layout.lessons.small_tables import TrialRow, rate_row, total_row, year_rows
from tafelwerk.layout.solutions.figures import FigureWriter
from tafelwerk.layout.solutions.solution import WorkedSolution, write_work
from tafelwerk.layout.style.context import Context


@dataclass(frozen=True)
class LessonExample:
    """A worked example. Its prose gets any figure of the work by name.

    Attributes:
        table: The table that it is read from, if the book has one that serves.
        sources: The table in which the reader finds each of its factors, by quantity.
        tries: The rows of its small table, if it has one.
        total: The line of totals below them.
        nearest: The best of the rates that were tried.
    """

    problem: LessonProblem
    figures: FigureWriter
    solution: WorkedSolution
    table: CitedTable | None
    sources: Mapping[str, CitedTable]
    tries: tuple[TrialRow, ...] = ()
    total: TrialRow | None = None
    nearest: str = ""

    def __getitem__(self, name: str) -> str:
        value = self.figures.work.values[name]
        if isinstance(value, date):
            return self.figures.context.long_date(value)
        return self.figures.text(name, value)

    @property
    def cell(self) -> tuple[Fraction, Fraction | None]:
        """The rate and the term at which the reader opens the table."""
        return self.problem.cell


def write_example(problem: LessonProblem, facts: ExampleFacts, context: Context) -> LessonExample:
    """The solved problem, with the places that the lesson asks for."""
    context = replace(context, notation=context.notation.with_symbols(facts.symbols))
    figures = FigureWriter(problem.work, context, facts.places, facts.digits)
    example = LessonExample(
        problem=problem,
        figures=figures,
        solution=write_work(figures, problem.exact),
        table=cite_table(problem.table, context) if problem.table else None,
        sources={name: cite_table(table, context) for name, table in problem.sources.items()},
    )
    if problem.work.has("payments"):
        return replace(example, tries=year_rows(figures), total=total_row(figures))
    if not problem.trials:
        return example
    rows = tuple(rate_row(trial, context.numbers) for trial in problem.trials)
    return replace(example, tries=rows, nearest=context.numbers.percent(problem.best_trial.rate))

"""A lesson's examples, worked as a reader of the book's tables would."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction

from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.work import Value, Work
from tafelwerk.calc.real import NoSolution
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.book.lessons import ExampleFacts
from tafelwerk.layout.lessons.moving import LARGEST_FIGURE, approximate, move_givens
from tafelwerk.layout.lessons.small_tables import TrialRow, rate_row, rates_to_try, year_rows
from tafelwerk.layout.solutions.figures import WorkFigures
from tafelwerk.layout.solutions.solution import WorkedSolution, write_work
from tafelwerk.layout.style.context import Context


@dataclass(frozen=True)
class LessonExample:
    """A worked example. Its prose gets any figure of the work by name.

    Attributes:
        in_table: Whether the reader finds its factors in the book.
        tries: The rows of its small table, if it has one.
        nearest: The best of the rates that were tried.
    """

    figures: WorkFigures
    solution: WorkedSolution
    in_table: bool
    tries: tuple[TrialRow, ...] = ()
    nearest: str = ""

    def __getitem__(self, name: str) -> str:
        value = self.figures.work.values[name]
        if isinstance(value, date):
            return self.figures.context.long_date(value)
        return self.figures.text(name, value)

    @property
    def cell(self) -> tuple[Fraction, Fraction | None]:
        """The rate and the term at which the reader opens the table."""
        work = self.figures.work
        has_term = work.given.keys() & {"periods", "years"}
        return approximate(work, "rate"), work["periods"] if has_term else None


def work_example(
    facts: ExampleFacts, tables: Sequence[ComputedTable], context: Context
) -> LessonExample:
    """The example, from the first of the tables that has its quantity."""
    table = next((table for table in tables if facts.table in table.chapter.quantity), None)
    if table:
        with suppress(NoSolution):  # the table has nothing near, so the example stays as it is
            given = move_givens(facts, table)
            return _work(facts, given, _places_read(facts, tables), table.rates, context)
    return _work(facts, facts.given, facts.read, [], context)


def _places_read(facts: ExampleFacts, tables: Sequence[ComputedTable]) -> dict[str, int]:
    """A reader takes no more places than the book prints."""
    printed: dict[str, int] = {}
    for table in tables:
        for measure in table.blocks[0].axes.measures:
            printed.setdefault(measure.quantity.name, measure.places)
    return {name: min(places, printed.get(name, places)) for name, places in facts.read.items()}


def _can_be_told(work: Work) -> bool:
    values = [step.value for step in work.steps if isinstance(step.value, Fraction)]
    return all(0 < abs(value) < LARGEST_FIGURE for value in values)


def _work(
    facts: ExampleFacts,
    given: Mapping[str, Value],
    places_read: Mapping[str, int],
    table_rates: Sequence[Fraction],
    context: Context,
) -> LessonExample:
    problem = PROBLEMS[facts.problem]
    work = problem.solve(given, places_read)
    if table_rates and not _can_be_told(work):
        raise NoSolution("a figure vanishes at these places, or is too large to tell")
    figures = WorkFigures(work, context, facts.places, facts.digits)
    solution = write_work(figures, exact=problem.solve(given) if places_read else None)
    example = LessonExample(figures, solution, in_table=bool(table_rates))
    if "payments" in given:
        return replace(example, tries=year_rows(figures))
    if not facts.tries:
        return example
    answer = approximate(work, "rate")
    rates = rates_to_try(tuple(facts.tries), answer, table_rates)
    nearest = min(rates, key=lambda rate: abs(rate - answer))
    rows = tuple(rate_row(rate, figures) for rate in rates)
    return replace(example, tries=rows, nearest=context.numbers.percent(nearest))

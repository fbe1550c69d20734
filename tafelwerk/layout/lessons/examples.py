"""A lesson's examples, worked as a reader of the book's tables would."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from fractions import Fraction

from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.work import Value, Work
from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.rounding import places_of
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.book.lessons import ExampleFacts
from tafelwerk.layout.lessons.adapting import (
    LARGEST_FIGURE,
    approximate,
    move_givens,
    rates_at_term,
    term_of,
)
from tafelwerk.layout.lessons.citations import CitedTable, cite_table, printed_factor, tables_of
from tafelwerk.layout.lessons.small_tables import (
    TrialRow,
    rate_row,
    rates_to_try,
    total_row,
    year_rows,
)
from tafelwerk.layout.solutions.figures import FigureWriter
from tafelwerk.layout.solutions.solution import WorkedSolution, write_work
from tafelwerk.layout.style.context import Context
from tafelwerk.messages import Message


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

    figures: FigureWriter
    solution: WorkedSolution
    table: CitedTable | None = None
    sources: Mapping[str, CitedTable] = field(default_factory=dict)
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
        work = self.figures.work
        rate = approximate(work, "rate")
        if work.has("whole_periods"):  # the term is what is sought
            return rate, work["whole_periods"]
        return rate, term_of(work.given)


def work_example(
    facts: ExampleFacts, tables: Sequence[ComputedTable], context: Context
) -> LessonExample:
    """The example, moved into the first table that can serve it, or else as it stands."""
    # An example rounds its factors to the nearest, and would not find them in the other tables.
    tables = [table for table in tables if not table.chapter.round_up]
    for table in tables_of(facts.table, tables):
        with suppress(NoSolution):  # this table has nothing near
            return _read_from(table, facts, tables, context)
    return _work(facts, facts.given, facts.read, [], context)


def _read_from(
    table: ComputedTable, facts: ExampleFacts, tables: Sequence[ComputedTable], context: Context
) -> LessonExample:
    given = move_givens(facts, table)
    term = term_of(given)
    rates = rates_at_term(table, term)
    rate = given.get("rate", rates[0])
    assert isinstance(rate, Fraction) and facts.table
    cited = cite_table(table, context)
    sources: dict[str, CitedTable] = {facts.table: cited}
    places_read = dict(facts.read)
    for quantity, wanted in facts.read.items():
        for each in tables_of(quantity, [table, *tables]):
            printed = printed_factor(each, quantity, rate, term)
            if printed is not None:
                sources[quantity] = cite_table(each, context)
                # A reader takes no more places than the book prints.
                places_read[quantity] = min(wanted, places_of(printed))
                break
    example = _work(facts, given, places_read, rates, context)
    return replace(example, table=cited, sources=sources)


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
        raise NoSolution(Message("a figure vanishes at these places, or is too large to tell"))
    figures = FigureWriter(work, context, facts.places, facts.digits)
    solution = write_work(figures, exact=problem.solve(given) if places_read else None)
    example = LessonExample(figures, solution)
    if "payments" in given:
        return replace(example, tries=year_rows(figures), total=total_row(figures))
    if not facts.tries:
        return example
    answer = approximate(work, "rate")
    rates = rates_to_try(tuple(facts.tries), answer, table_rates)
    nearest = min(rates, key=lambda rate: abs(rate - answer))
    rows = tuple(rate_row(rate, figures) for rate in rates)
    return replace(example, tries=rows, nearest=context.numbers.percent(nearest))

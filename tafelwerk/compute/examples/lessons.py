"""The problems and schedules of a lesson, worked as a reader of the book's tables would."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.factors import QUANTITIES, TERM
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.work import Value, Work
from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.compute.examples.cells import Factor
from tafelwerk.compute.examples.givens import (
    LARGEST_FIGURE,
    approximate,
    move_givens,
    rates_at_term,
    term_of,
)
from tafelwerk.compute.examples.moving import move_schedule, rates_of
from tafelwerk.compute.examples.table_reading import TableReading
from tafelwerk.compute.schedules import compute_schedule
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.book.lessons import ExampleFacts, ScheduleFacts
from tafelwerk.messages import Message

_TRIAL_PLACES = 1


@dataclass(frozen=True)
class Trial:
    """A rate that is tried, its factor and, for one capital, its worth and what is left over."""

    rate: Fraction
    factor: Decimal
    worth: Decimal
    left_over: Decimal


@dataclass(frozen=True)
class LessonProblem:
    """A problem of a lesson, solved.

    Attributes:
        exact: The same work with unrounded factors, where `work` has rounded ones.
        table: The table that it has moved into, if the book has one that serves.
        sources: The table in which the reader finds each of its factors, by quantity.
        trials: The rates that are tried, where the answer is found in that way.
    """

    work: Work
    exact: Work | None
    table: ComputedTable | None = None
    sources: Mapping[str, ComputedTable] = field(default_factory=dict)
    trials: tuple[Trial, ...] = ()

    @property
    def cell(self) -> tuple[Fraction, Fraction | None]:
        """The rate and the term at which the reader opens the table."""
        rate = approximate(self.work, "rate")
        if self.work.has("whole_periods"):  # the term is what is sought
            return rate, self.work["whole_periods"]
        return rate, term_of(self.work.given)

    @property
    def best_trial(self) -> Trial:
        """The one that comes nearest to the answer."""
        answer = approximate(self.work, "rate")
        return min(self.trials, key=lambda trial: abs(trial.rate - answer))


def solve_lesson_problem(facts: ExampleFacts, tables: Sequence[ComputedTable]) -> LessonProblem:
    """The problem, moved into the first table that can serve it, or else as it stands."""
    for table in _tables_of(facts.table, tables):
        with suppress(NoSolution):  # this table has nothing near
            return _solve_in(table, facts, tables)
    return _solve(facts, facts.given, {}, [])


def compute_lesson_schedule(facts: ScheduleFacts, tables: Sequence[ComputedTable]) -> Schedule:
    """The schedule at the nearest rate that the tables of its quantity have."""
    return compute_schedule(move_schedule(facts, _tables_of(facts.table, tables)))


def is_tabulated(schedule: Schedule, facts: ScheduleFacts, tables: Sequence[ComputedTable]) -> bool:
    """Whether the tables of its quantity have the schedule's rate."""
    return 100 * schedule.conditions.rate in rates_of(_tables_of(facts.table, tables))


def _tables_of(quantity: str | None, tables: Sequence[ComputedTable]) -> list[ComputedTable]:
    return Factor.usual(quantity).tables_among(tables) if quantity else []


def _solve_in(
    table: ComputedTable, facts: ExampleFacts, tables: Sequence[ComputedTable]
) -> LessonProblem:
    given = move_givens(facts, table)
    term = term_of(given)
    rates = rates_at_term(table, term)
    rate = given.get("rate", rates[0])
    assert isinstance(rate, Fraction) and facts.table
    sources: dict[str, ComputedTable] = {facts.table: table}
    for quantity in (facts.read.keys() & QUANTITIES.keys()) - sources.keys():
        factor = Factor.usual(quantity)
        at_term = int(term) if term and factor.quantity.along == TERM else None
        if found := factor.find(rate, at_term, [table, *tables]):
            sources[quantity] = found.table
    problem = _solve(facts, given, sources, rates)
    values = [step.value for step in problem.work.steps if isinstance(step.value, Fraction)]
    if not all(0 < abs(value) < LARGEST_FIGURE for value in values):
        raise NoSolution(Message("a figure vanishes at these places, or is too large to tell"))
    return replace(problem, table=table)


def _solve(
    facts: ExampleFacts,
    given: Mapping[str, Value],
    sources: Mapping[str, ComputedTable],
    table_rates: Sequence[Fraction],
) -> LessonProblem:
    problem = PROBLEMS[facts.problem]
    reading = TableReading({name: sources[name] for name in facts.read if name in sources})
    work = problem.solve(given, facts.read, reading)
    trials: tuple[Trial, ...] = ()
    if facts.tries:
        assert facts.table
        rates = _rates_to_try(tuple(facts.tries), approximate(work, "rate"), table_rates)
        trials = tuple(_try_rate(rate, facts.table, work) for rate in rates)
    exact = problem.solve(given) if facts.read else None
    return LessonProblem(work, exact, sources=sources, trials=trials)


def _rates_to_try(
    wanted: Sequence[Fraction], answer: Fraction, rates: Sequence[Fraction]
) -> Sequence[Fraction]:
    """The rates wanted or, if the table's `rates` lack them, as many of its own near the answer."""
    if not rates or (set(wanted) <= set(rates) and wanted[0] <= answer <= wanted[-1]):
        return wanted
    below = max((rate for rate in rates if rate <= answer), default=rates[0])
    above = min((rate for rate in rates if rate > answer), default=rates[-1])
    by_distance = sorted(rates, key=lambda rate: (rate not in (below, above), abs(rate - answer)))
    return sorted(by_distance[: len(wanted)])


def _try_rate(rate: Fraction, quantity: str, work: Work) -> Trial:
    factor = work.entry(quantity, rate / 100, work.whole("periods"))
    worth = factor * work.get("final", 0)
    return Trial(
        rate=rate,
        factor=rounded(factor, work.table_places[quantity]),
        worth=rounded(worth, _TRIAL_PLACES),
        left_over=rounded(worth - work.get("capital", 0), _TRIAL_PLACES),
    )

"""The givens of a lesson's problem, moved to where a table has them and their answer."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import pairwise

from tafelwerk.calc.factors import exact_factor
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.work import Value, Work
from tafelwerk.calc.real import NoSolution, Real
from tafelwerk.calc.rounding import booked
from tafelwerk.compute.examples.moving import move_rates, move_terms, terms_of
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs import limits
from tafelwerk.inputs.book.lessons import ExampleFacts
from tafelwerk.messages import Message

LARGEST_FIGURE = 10**12
_COMPARED_PLACES = 12
# An answer that is moved into a table comes to lie this far from one entry to the next.
_BETWEEN = Fraction(2, 5)
# A rate that is found by trial is told as "about" an entry, so it lies this close, in percent.
_CLOSE = Fraction(1, 10)
_ROUND_AMOUNTS_FROM = 1000


def approximate(work: Work, name: str) -> Fraction:
    """A figure of the work, near enough to be compared with a table's entries."""
    value = work.values[name]
    assert isinstance(value, Fraction | Real)
    return booked(value, _COMPARED_PLACES)


def term_of(given: Mapping[str, Value]) -> Fraction | None:
    """The term at which a table is opened for these givens: for a row of payments, its last."""
    payments = given.get("payments")
    if isinstance(payments, tuple):
        return Fraction(len(payments))
    term = given.get("periods", given.get("years"))
    return term if isinstance(term, Fraction) else None


def rates_at_term(table: ComputedTable, term: Fraction | None) -> list[Fraction]:
    """The rates of the sheets that have the term, rising. Without a term, those of all."""
    blocks = [block for block in table.blocks if term in block.axes.terms] or table.blocks
    return sorted({rate for block in blocks for rate in block.axes.flat_rates})


def move_givens(example: ExampleFacts, table: ComputedTable) -> dict[str, Value]:
    """The givens at the table's nearest rate and term. Raises NoSolution if it has nothing near."""
    given: dict[str, Value] = dict(example.given)
    rate = None
    if "rate" in given:
        given["rate"] = rate = _the_one(move_rates([example.given["rate"]], table.rates))
    terms = terms_of([table], rate)
    for name in {"periods", "years"} & given.keys():
        given[name] = _the_one(move_terms([int(example.given[name])], terms))
    years_of_payments = range(1, len(example.given.get("payments", ())) + 1)
    if not set(years_of_payments) <= terms:
        raise NoSolution(Message("the table has not every year"))
    if example.adjust and "rate" in given:
        given |= _bracket_term(example, given, sorted(n for n in terms if n > 1))
    elif example.adjust:
        given |= _bracket_rate(example, given, rates_at_term(table, term_of(given)))
    return given


def _the_one(moved: Sequence[Fraction | int] | None) -> Fraction:
    if not moved:
        raise NoSolution(Message("the table has no neighbours"))
    return Fraction(moved[0])


def _neighbours(
    answer: Fraction, pairs: Sequence[tuple[Fraction, Fraction]]
) -> tuple[Fraction, Fraction]:
    """The pair of entries that the answer lies between, or else nearest to."""
    if not pairs:
        raise NoSolution(Message("the table has no neighbours"))
    return min(pairs, key=lambda pair: max(pair[0] - answer, answer - pair[1]))


def _bracket_term(
    example: ExampleFacts, given: Mapping[str, Value], terms: Sequence[int]
) -> dict[str, Value]:
    """The change of one amount, if any, that puts the term sought between two years of a table."""
    work = PROBLEMS[example.problem].solve(given)
    answer = approximate(work, "exact_periods")
    years = [(Fraction(n), Fraction(later)) for n, later in pairwise(terms) if later == n + 1]
    lower, upper = _neighbours(answer, years)
    if lower <= answer <= upper:
        return {}
    i = work["rate"] / 100
    amount = work["capital"] * (1 + i) ** int(lower) * (1 + _BETWEEN * i)
    return {example.adjust: _as_round_figure(amount)}


def _bracket_rate(
    example: ExampleFacts, given: Mapping[str, Value], rates: Sequence[Fraction]
) -> dict[str, Value]:
    """The changes that put the rate sought between two rates of a table."""
    problem = PROBLEMS[example.problem]
    work = problem.solve(given)
    answer = approximate(work, "exact_rate" if work.has("exact_rate") else "rate")
    lower, upper = _neighbours(answer, list(pairwise(rate for rate in rates if rate >= 0)))
    changes: dict[str, Value] = {"lower": lower, "upper": upper} if "lower" in problem.takes else {}
    is_close = min(answer - lower, upper - answer) <= 2 * _CLOSE
    if lower <= answer <= upper and (is_close or not example.tries):
        return changes
    beyond = _BETWEEN * (upper - lower)
    if example.tries:
        beyond = min(beyond, _CLOSE)
    i = (lower + beyond) / 100
    n = work.whole("periods")
    if work.has("outlay"):
        amount = work["outlay"] / booked(exact_factor("annuity-pv", i, n), limits.PLACES)
    else:
        amount = work["capital"] * (1 + i) ** n
    return changes | {example.adjust: _as_round_figure(amount)}


def _as_round_figure(amount: Fraction) -> Fraction:
    if amount > LARGEST_FIGURE:
        raise NoSolution(Message("the amount is too large to tell"))
    return booked(amount, 0 if amount > _ROUND_AMOUNTS_FROM else 2)

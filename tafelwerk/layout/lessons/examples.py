"""A lesson's examples, moved to where the book's table has them, and worked as its reader would."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from itertools import pairwise

from tafelwerk.calc.factors import FOREVER, annuity_pv, discount
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.work import Value, Work
from tafelwerk.calc.real import NoSolution, Real
from tafelwerk.calc.rounding import booked, rounded
from tafelwerk.compute.chapters import ComputedTable
from tafelwerk.inputs.book.lessons import ExampleFacts
from tafelwerk.layout.solutions import SolutionWriter, WorkedSolution
from tafelwerk.layout.style.context import Context

# An answer that is moved into a table comes to lie this far from one entry to the next.
_BETWEEN = Fraction(2, 5)
_CLOSE = Fraction(1, 10)
_WIDEST = 10**12


@dataclass(frozen=True)
class TrialRow:
    """One line of a small table in an example: a rate or a year, its factor, and what comes of it."""

    key: str
    amount: str
    factor: str
    outcome: str


@dataclass(frozen=True)
class LessonExample:
    """`in_table` says whether the reader finds the factors in the book; `nearest` is the best of the rates tried."""

    writer: SolutionWriter
    worked: WorkedSolution
    in_table: bool
    tries: tuple[TrialRow, ...] = ()
    nearest: str = ""

    def __getitem__(self, name: str) -> str:
        """Any figure of the work, for the prose around it."""
        value = self.writer.work.values[name]
        return (
            self.writer.context.long_date(value)
            if isinstance(value, date)
            else self.writer.text(name, value)
        )

    @property
    def cell(self) -> tuple[Fraction, Fraction | None]:
        """The rate and the term at which the reader opens the table."""
        work = self.writer.work
        return _answer(work, "rate"), work["periods"] if work.given.keys() & {
            "periods",
            "years",
        } else None


def nearest_rate(rate: Fraction, rates: Sequence[Fraction]) -> Fraction:
    """Examples are told of capital that grows, so a rate above 0 is taken if there is one."""
    return min(rates, key=lambda other: (other <= 0, abs(other - rate)))


def _nearest(value: Fraction, entries: Sequence[int]) -> Fraction:
    return Fraction(min(entries, key=lambda entry: abs(entry - value)))


def shown(
    example: ExampleFacts, tables: Sequence[ComputedTable], context: Context
) -> LessonExample:
    """`tables` are those to read from, the lesson's own first."""
    own = next((table for table in tables if example.table in table.chapter.quantity), None)
    if own:
        with suppress(NoSolution):  # the table has nothing near, so the example stays as it is
            return _shown(example, *_moved(example, own, tables), own.rates, context)
    return _shown(example, example.given, example.read, None, context)


def _moved(
    example: ExampleFacts, table: ComputedTable, tables: Sequence[ComputedTable]
) -> tuple[dict[str, Value], dict[str, int]]:
    given: dict[str, Value] = dict(example.given)
    blocks = table.blocks
    if "rate" in given:
        given["rate"] = nearest_rate(example.given["rate"], table.rates)
        blocks = tuple(block for block in blocks if given["rate"] in block.rates)
    terms = sorted({m.n for block in blocks for m in block.measures if m.n and m.n != FOREVER})
    for name in {"periods", "years"} & given.keys():
        if not terms:
            raise NoSolution("no term")
        given[name] = _nearest(example.given[name], terms)
    if "payments" in given and not set(range(1, len(example.given["payments"]) + 1)) <= set(terms):
        raise NoSolution("not every year")
    if example.adjust:
        given |= _bracketed(example, given, table.rates, terms)
    printed = {m.quantity: m.places for other in reversed(tables) for m in other.blocks[0].measures}
    return given, {
        name: min(places, printed.get(name, places)) for name, places in example.read.items()
    }


def _bracketed(
    example: ExampleFacts,
    given: Mapping[str, Value],
    rates: Sequence[Fraction],
    terms: Sequence[int],
) -> dict[str, Value]:
    """Make the answer lie between two neighbours in the table, if need be by changing one amount."""
    work = PROBLEMS[example.problem].solve(given)
    by_term = "rate" in given
    answer = _answer(
        work, "exact_periods" if by_term else "exact_rate" if work.has("exact_rate") else "rate"
    )
    entries = [Fraction(n) for n in terms] if by_term else [rate for rate in rates if rate >= 0]
    pairs = [(a, b) for a, b in pairwise(entries) if not by_term or b - a == 1]
    if not pairs:
        raise NoSolution("no neighbours")
    lower, upper = min(pairs, key=lambda pair: max(pair[0] - answer, answer - pair[1]))
    changes: dict[str, Value] = (
        {"lower": lower, "upper": upper} if example.problem == "interpolate-rate" else {}
    )
    # Where rates are only tried, the answer is told as "about" one of them, and so must lie close to it.
    if lower <= answer <= upper and not (
        example.tries and min(answer - lower, upper - answer) > 2 * _CLOSE
    ):
        return changes
    if by_term:
        u = 1 + work["rate"] / 100
        amount = work["capital"] * u ** int(lower) * (1 + _BETWEEN * (u - 1))
    else:
        beyond = _BETWEEN * (upper - lower)
        i, n = (
            (lower + (min(beyond, _CLOSE) if example.tries else beyond)) / 100,
            work.whole("periods"),
        )
        amount = (
            work["outlay"] / (annuity_pv(i, n) or 1)
            if work.has("outlay")
            else work["capital"] * (1 + i) ** n
        )
    if amount > _WIDEST:
        raise NoSolution("too large to tell")
    return changes | {example.adjust: booked(amount, 0 if amount > 1000 else 2)}


def _answer(work: Work, name: str) -> Fraction:
    value = work.values[name]
    assert isinstance(value, Fraction | Real)
    return booked(value, 12)


def _shown(
    example: ExampleFacts,
    given: Mapping[str, Value],
    read: Mapping[str, int],
    rates: Sequence[Fraction] | None,
    context: Context,
) -> LessonExample:
    problem = PROBLEMS[example.problem]
    work = problem.solve(given, read)
    if (
        any(
            isinstance(step.value, Fraction) and not 0 < abs(step.value) < _WIDEST
            for step in work.steps
        )
        and rates
    ):
        raise NoSolution("a figure vanishes at these places, or is too large to tell")
    writer = SolutionWriter(work, context, example.places, example.digits)
    worked = writer.worked(problem.solve(given) if read else None)
    if "payments" in given:
        return LessonExample(writer, worked, bool(rates), _years(writer))
    if example.tries:
        return LessonExample(
            writer, worked, bool(rates), *_tries(writer, tuple(example.tries), rates or ())
        )
    return LessonExample(writer, worked, bool(rates))


def _years(writer: SolutionWriter) -> tuple[TrialRow, ...]:
    def figure(name: str) -> str:
        return writer.context.numbers.number(writer.decimal(name, writer.work[name]))

    years = range(1, len(writer.work.row("payments")) + 1)
    return tuple(
        TrialRow(str(k), figure(f"payment{k}"), figure(f"discount{k}"), figure(f"worth{k}"))
        for k in years
    )


def _tries(
    writer: SolutionWriter, tries: Sequence[Fraction], rates: Sequence[Fraction]
) -> tuple[tuple[TrialRow, ...], str]:
    """Rates around the answer, each with its factor and, for one capital, with what is left over."""
    work, figures = writer.work, writer.context.numbers
    answer, n = _answer(work, "rate"), work.whole("periods")
    if rates and not (set(tries) <= set(rates) and tries[0] <= answer <= tries[-1]):
        around = [
            max((r for r in rates if r <= answer), default=rates[0]),
            min([*(r for r in rates if r > answer), rates[-1]]),
        ]
        tries = sorted(
            sorted(rates, key=lambda rate: (rate not in around, abs(rate - answer)))[: len(tries)]
        )
    (quantity, places), *_ = work.table_places.items()
    lines = []
    for rate in tries:
        factor = booked(
            (discount if quantity == "discount" else annuity_pv)(rate / 100, n) or Fraction(0),
            places,
        )
        worth = factor * work.get("final", 0)
        left = rounded(worth - work.get("capital", 0), 1)
        texts = map(figures.number, (rounded(worth, 1), rounded(factor, places)))
        lines.append(
            TrialRow(
                figures.percent(rate),
                next(texts),
                next(texts),
                "+" * (left > 0) + figures.number(left),
            )
        )
    return tuple(lines), figures.percent(min(tries, key=lambda rate: abs(rate - answer)))

"""The small tables within examples: payments year by year, and rates that are tried."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.rounding import booked, rounded
from tafelwerk.layout.solutions.figures import FigureWriter


@dataclass(frozen=True)
class TrialRow:
    """One line of such a table: a year or a rate, its factor, and what comes of it."""

    key: str
    amount: str
    factor: str
    outcome: str


def year_rows(figures: FigureWriter) -> tuple[TrialRow, ...]:
    """Each payment with its discount factor and its present value."""

    def text(name: str) -> str:
        return figures.context.numbers.number(figures.decimal(name, figures.work[name]))

    return tuple(
        TrialRow(str(k), text(f"payment{k}"), text(f"discount{k}"), text(f"worth{k}"))
        for k in range(1, len(figures.work.row("payments")) + 1)
    )


def total_row(figures: FigureWriter) -> TrialRow:
    """The sum of the payments, and that of their present values."""
    work = figures.work
    number = figures.context.numbers.number
    paid = sum(work.row("payments"), Fraction(0))
    return TrialRow(
        key=figures.context.phrase("lessons.total"),
        amount=number(figures.decimal("payments", paid)),
        factor="",
        outcome=number(figures.decimal("present", work["present"])),
    )


def rates_to_try(
    wanted: Sequence[Fraction], answer: Fraction, rates: Sequence[Fraction]
) -> Sequence[Fraction]:
    """The rates wanted or, if the table's `rates` lack them, as many of its own near the answer."""
    if not rates or (set(wanted) <= set(rates) and wanted[0] <= answer <= wanted[-1]):
        return wanted
    below = max((rate for rate in rates if rate <= answer), default=rates[0])
    above = min((rate for rate in rates if rate > answer), default=rates[-1])
    by_distance = sorted(rates, key=lambda rate: (rate not in (below, above), abs(rate - answer)))
    return sorted(by_distance[: len(wanted)])


def rate_row(rate: Fraction, figures: FigureWriter) -> TrialRow:
    """A rate with its factor and, for one capital, its present value and what is left over."""
    work = figures.work
    numbers = figures.context.numbers
    quantity, places = next(iter(work.table_places.items()))
    exact = QUANTITIES[quantity].evaluate(rate / 100, work.whole("periods"), {})
    factor = booked(exact or Fraction(0), places)
    worth = factor * work.get("final", 0)
    left_over = rounded(worth - work.get("capital", 0), 1)
    plus = "+" if left_over > 0 else ""
    return TrialRow(
        key=numbers.percent(rate),
        amount=numbers.number(rounded(worth, 1)),
        factor=numbers.number(rounded(factor, places)),
        outcome=plus + numbers.number(left_over),
    )

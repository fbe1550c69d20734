"""The small tables within examples: payments year by year, and rates that are tried."""

from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.compute.examples.lessons import Trial
from tafelwerk.layout.solutions.figures import FigureWriter
from tafelwerk.layout.style.numbers import NumberFormat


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


def rate_row(trial: Trial, numbers: NumberFormat) -> TrialRow:
    """A rate that is tried."""
    plus = "+" if trial.left_over > 0 else ""
    return TrialRow(
        key=numbers.percent(trial.rate),
        amount=numbers.number(trial.worth),
        factor=numbers.number(trial.factor),
        outcome=plus + numbers.number(trial.left_over),
    )

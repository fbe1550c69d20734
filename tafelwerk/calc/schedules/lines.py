"""A schedule and its lines."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction
from itertools import groupby

from tafelwerk.calc.real import Number
from tafelwerk.calc.schedules.conditions import Conditions

AMOUNT_COLUMNS = (
    "principal",
    "interest",
    "payment",
    "total_principal",
    "total_interest",
    "total_paid",
    "opening",
    "closing",
)


@dataclass(frozen=True, kw_only=True)
class Entry:
    """What is booked in one period.

    The names are a loan's. For an asset, `principal` is the quota and `payment` the depreciation.

    Attributes:
        year: The financial year or, without dates, the year counted from 1.
        rate: The yearly rate at the period's start.
        i: The share of the opening debt that the interest is, before it is booked.
        extra: The part of the principal that is an extra repayment.
        part: The share of its period in which an asset is in use.
        age: The periods of an asset's life that have passed at its end.
        is_accrued: Whether it holds only what has accrued by its day, before it is due.
    """

    period: int
    principal: Fraction
    interest: Fraction
    opening: Fraction
    closing: Fraction
    due: date | None
    year: int
    rate: Fraction
    i: Number = Fraction(0)
    extra: Fraction = Fraction(0)
    part: Fraction = Fraction(1)
    age: Fraction = Fraction(0)
    is_accrued: bool = False


@dataclass(frozen=True, kw_only=True)
class ScheduleLine(Entry):
    """An entry with its payment, and with the totals so far."""

    payment: Fraction
    total_principal: Fraction
    total_interest: Fraction
    total_paid: Fraction

    def amount(self, column: str) -> Fraction:
        """The amount in one of the `AMOUNT_COLUMNS`."""
        value: Fraction = getattr(self, column)
        return value


def add_totals(entries: Sequence[Entry]) -> tuple[ScheduleLine, ...]:
    """Each entry as a line."""
    lines = []
    total_principal = Fraction(0)
    total_interest = Fraction(0)
    for entry in entries:
        total_principal += entry.principal
        total_interest += entry.interest
        line = ScheduleLine(
            **vars(entry),
            payment=entry.principal + entry.interest,
            total_principal=total_principal,
            total_interest=total_interest,
            total_paid=total_principal + total_interest,
        )
        lines.append(line)
    return tuple(lines)


def sum_lines(lines: Sequence[ScheduleLine]) -> ScheduleLine:
    """Lines that follow each other, as one. What cannot be summed is that of the last."""
    first = lines[0]
    last = lines[-1]
    principal = last.total_principal - first.total_principal + first.principal
    interest = last.total_interest - first.total_interest + first.interest
    return replace(
        last,
        principal=principal,
        interest=interest,
        payment=principal + interest,
        opening=first.opening,
        extra=sum((line.extra for line in lines), Fraction(0)),
    )


@dataclass(frozen=True)
class Schedule:
    """A loan's repayment or an asset's depreciation, line by line.

    Attributes:
        lines: Those that are shown. The last may hold what has accrued when the plan stops.
        later: The rest of the plan, where it stops early. It is cut at the limit of periods.
    """

    conditions: Conditions
    lines: tuple[ScheduleLine, ...]
    later: tuple[ScheduleLine, ...] = ()

    def total(self, column: str) -> Fraction:
        """The sum of a column."""
        return sum((line.amount(column) for line in self.lines), Fraction(0))

    @property
    def due_lines(self) -> tuple[ScheduleLine, ...]:
        """The lines shown, without one for what has only accrued."""
        return self.lines[:-1] if self.lines[-1].is_accrued else self.lines

    @property
    def plan(self) -> tuple[ScheduleLine, ...]:
        """The line of every period, shown or not."""
        return self.due_lines + self.later

    @property
    def has_end(self) -> bool:
        """Whether the plan ends within the limit of periods."""
        return bool(self.conditions.periods) or self.plan[-1].closing == self.conditions.residual

    @property
    def payments(self) -> tuple[ScheduleLine, ...]:
        """The plan without a line that only brings the debt up to the residual."""
        return self.plan[: self.payment_count]

    @property
    def payment_count(self) -> int:
        """The periods of the whole plan. A residual that falls due after them has a line more."""
        is_residual_left = self.plan[-1].closing == self.conditions.residual > 0
        if self.conditions.in_advance and is_residual_left:
            return len(self.plan) - 1
        return len(self.plan)

    def lines_by_year(self) -> list[tuple[ScheduleLine, ...]]:
        """The lines of each financial year."""
        return [tuple(lines) for _, lines in groupby(self.lines, lambda line: line.year)]

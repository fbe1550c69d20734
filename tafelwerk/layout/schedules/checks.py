"""The checks of a loan: three sums, each reached in two ways."""

from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.calc.rounding import booked, rounded
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.layout.formula import Node
from tafelwerk.layout.style.context import Context


@dataclass(frozen=True)
class Check:
    """Two ways to one sum, and whether they agree."""

    label: str
    left: Node
    left_text: str
    right: Node
    right_text: str
    verdict: str


def make_checks(schedule: Schedule, context: Context) -> tuple[Check, ...]:
    """Principal, interest and payments, each summed and found in another way."""
    terms = schedule.terms
    principal = schedule.total("principal")
    interest = schedule.total("interest")

    def money(value: Fraction) -> str:
        return context.numbers.money(rounded(value, terms.places))

    def check(name: str, left: str, one: Fraction, right: str, other: Fraction) -> Check:
        gap = abs(booked(one, terms.places) - booked(other, terms.places))
        verdict = "apart" if gap else "agrees"
        return Check(
            label=context.phrase(f"schedule.checks.{name}"),
            left=context.formula(left),
            left_text=money(one),
            right=context.formula(right),
            right_text=money(other),
            verdict=context.phrase(f"schedule.checks.{verdict}", gap=money(gap)),
        )

    to_repay = "K - k" if terms.residual else "K"
    return (
        check("principal", r"\sum a", principal, to_repay, terms.amount - terms.residual),
        check("interest", r"\sum b", interest, r"#i \sum g", terms.i * schedule.total("opening")),
        check(
            "paid", r"\sum c", schedule.total("payment"), r"\sum a + \sum b", principal + interest
        ),
    )

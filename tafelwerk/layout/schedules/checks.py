"""The checks of a schedule: sums, each reached in two ways."""

from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.calc.real import Real
from tafelwerk.calc.rounding import booked
from tafelwerk.calc.schedules.interest import period_rate
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.layout.schedules.words import money
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.metrics import EM, text_face

_GUARD_PLACES = 20
_EMS_BESIDES_SUMS = 21  # of the text, for a check's words and formulas in the widest look
_TYPE_SCALE = Fraction("0.92")  # as in styles/parts/schedule.css


@dataclass(frozen=True)
class Check:
    """Two ways to one sum, each as a formula and in words, and whether they agree."""

    label: str
    left: Node
    left_words: str
    left_text: str
    right: Node
    right_words: str
    right_text: str
    verdict: str


def make_checks(schedule: Schedule, context: Context) -> tuple[Check, ...]:
    """What is repaid or written off and, for a loan with interest, that and the payments."""
    conditions = schedule.conditions
    last = schedule.lines[-1]

    def check(name: str, left: str, one: Fraction, right: str, other: Fraction) -> Check:
        gap = abs(booked(one, conditions.places) - booked(other, conditions.places))
        verdict = "apart" if gap else "agrees"
        return Check(
            label=context.phrase(f"schedule.checks.{name}.label"),
            left=context.formula(left),
            left_words=context.phrase(f"schedule.checks.{name}.left"),
            left_text=money(one, schedule, context),
            right=context.formula(right),
            right_words=context.phrase(f"schedule.checks.{name}.right"),
            right_text=money(other, schedule, context),
            verdict=context.phrase(f"schedule.checks.{verdict}", gap=money(gap, schedule, context)),
        )

    # A plan that stops early has no agreed end to be held against.
    is_at_end = conditions.switch and not schedule.later
    fall = conditions.amount - (conditions.residual if is_at_end else last.closing)
    fall_formula = "K - h"
    if is_at_end:
        fall_formula = "K - k" if conditions.residual else "K"
    paid = schedule.total("payment")
    if not conditions.is_loan:
        return (check("written_off", r"\sum c", paid, fall_formula, fall),)
    principal = schedule.total("principal")
    interest = schedule.total("interest")
    interest_formula = r"#i \sum g" if has_one_rate(schedule) else r"\sum g i_x"
    return (
        check("principal", r"\sum a", principal, fall_formula, fall),
        check("interest", r"\sum b", interest, interest_formula, _unrounded_interest(schedule)),
        check("paid", r"\sum c", paid, r"\sum a + \sum b", principal + interest),
    )


def fits_one_line(check: Check, context: Context) -> bool:
    """Whether the page has room for both formulas with their sums, if the words wrap."""
    sums = text_face(context.look).width(check.left_text + check.right_text)
    ems = _EMS_BESIDES_SUMS + _TYPE_SCALE * sums / EM
    return ems * context.page.text_size <= context.page.width


def has_one_rate(schedule: Schedule) -> bool:
    """Whether every line of a loan bears the same share of its debt as interest."""
    usual = period_rate(schedule.conditions, schedule.conditions.rate)
    return all(line.i == usual for line in schedule.lines)


def _unrounded_interest(schedule: Schedule) -> Fraction:
    total = Fraction(0)
    for line in schedule.lines:
        interest = line.opening * line.i
        if isinstance(interest, Real):
            interest = booked(interest, schedule.conditions.places + _GUARD_PLACES)
        total += interest
    return total

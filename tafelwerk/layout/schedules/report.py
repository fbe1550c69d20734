"""A schedule as a client reads it: the answer first, and the working last."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.derivation import level_work
from tafelwerk.calc.schedules.lines import Schedule, sum_lines
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.layout.schedules.checks import Check, make_checks
from tafelwerk.layout.schedules.figures import found_rates, lettered_terms
from tafelwerk.layout.schedules.remarks import make_remarks, rule_in_words
from tafelwerk.layout.schedules.sentences import tell_terms
from tafelwerk.layout.schedules.summary import schedule_steps
from tafelwerk.layout.schedules.words import money, period_phrase, subject_phrase, year_name
from tafelwerk.layout.solutions.figures import FigureWriter
from tafelwerk.layout.solutions.solution import NamedFigure
from tafelwerk.layout.solutions.steps import WorkedStep
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.spans import span


@dataclass(frozen=True)
class KeyFigure:
    """One of the few figures that matter. A `value` is an amount, unless it `is_percent`."""

    label: str
    text: str
    value: Decimal | None = None
    is_percent: bool = False


@dataclass(frozen=True)
class ScheduleReport:
    """All that is printed around a schedule's plain tables.

    Attributes:
        lead: The terms, in a few sentences.
        letters: The figures that the steps are worked from.
        legend: What a notation's own letter stands for, if it has one.
        steps: Each formula with its label.
        remarks: How the lines come about.
    """

    lead: str
    key_figures: tuple[KeyFigure, ...]
    letters: tuple[NamedFigure, ...]
    legend: Node | None
    steps: tuple[tuple[str, WorkedStep], ...]
    remarks: str
    checks: tuple[Check, ...]


def is_plain(item: ComputedSchedule, context: Context) -> bool:
    """Whether the schedule is laid out for a client, not with the columns a to h."""
    return (item.chapter.layout or context.look.schedule_layout) == "plain"


def report_schedule(schedule: Schedule, context: Context) -> ScheduleReport:
    """The report on a loan or an asset."""
    conditions = schedule.conditions
    figures = FigureWriter(level_work(conditions), context, conditions.places)
    steps = tuple(_labelled_steps(schedule, figures))
    letters = [each for each in lettered_terms(schedule, figures) if _matters(each.name, schedule)]
    has_own_letter = context.notation.rate_slot == "u" and conditions.method.rate_is == "interest"
    remarks = [*rule_in_words(schedule, context), *make_remarks(schedule, context)]
    rates = found_rates(schedule)
    if rates:
        key = "effective_so_far" if schedule.later else "effective"
        remarks.append(context.phrase(f"schedule.remarks.{key}"))
    checks = make_checks(schedule, context)
    has_interest = any(line.interest for line in schedule.lines)
    return ScheduleReport(
        lead=" ".join(tell_terms(schedule, context)),
        key_figures=(*_key_figures(schedule, context), *_rate_figures(rates, context)),
        letters=tuple(letters) if steps else (),
        legend=context.formula("#u = 1 + i") if has_own_letter and conditions.rate else None,
        steps=steps,
        remarks=" ".join(remarks),
        checks=checks if has_interest else checks[:1],
    )


def _matters(name: str, schedule: Schedule) -> bool:
    """Whether a formula has the figure. A rate or a residual of 0 is in none."""
    conditions = schedule.conditions
    if name == "rate":
        return conditions.rate != 0
    if name == "residual":
        return conditions.residual != 0
    return True


def _labelled_steps(schedule: Schedule, figures: FigureWriter) -> Iterator[tuple[str, WorkedStep]]:
    """The steps that are worth showing, with their labels.

    An asset's rate per period is in no other formula, and a rate of 0 needs no working.
    """
    conditions = schedule.conditions
    context = figures.context
    for step, worked in zip(figures.work.steps, schedule_steps(figures), strict=True):
        if step.name == "i" and conditions.rate:
            yield context.phrase("schedule.terms.i"), worked
        elif step.name == "lease_value":
            yield context.phrase("schedule.terms.lease_value"), worked
        elif step.name not in ("i", "d"):
            key = "level_of_a_year" if conditions.by_years else step.name
            yield subject_phrase(key, schedule, context), worked


def _key_figures(schedule: Schedule, context: Context) -> Iterator[KeyFigure]:
    if schedule.conditions.is_loan:
        return _loan_figures(schedule, context)
    return _asset_figures(schedule, context)


def _amount(label: str, value: Fraction, schedule: Schedule, context: Context) -> KeyFigure:
    return KeyFigure(
        label, money(value, schedule, context), rounded(value, schedule.conditions.places)
    )


def _loan_figures(schedule: Schedule, context: Context) -> Iterator[KeyFigure]:
    conditions = schedule.conditions
    last = schedule.lines[-1]

    def amount(key: str, value: Fraction, **values: str) -> KeyFigure:
        return _amount(subject_phrase(key, schedule, context, **values), value, schedule, context)

    if conditions.is_lease:
        label = context.phrase("schedule.terms.lease_value")
        yield _amount(label, conditions.amount, schedule, context)
    yield _payment_figure(schedule, context)
    if schedule.later:
        shown = span(len(schedule.lines), conditions.per_year, context, "after_in")
        yield amount("interest_in", last.total_interest, span=shown)
        yield amount("left_after", last.closing, span=shown)
        return
    yield amount("total_interest", last.total_interest)
    if schedule.payment_count != conditions.periods:
        term = span(schedule.payment_count, conditions.per_year, context)
        yield KeyFigure(context.phrase("schedule.terms.span"), term)
    elif not conditions.is_lease:
        yield amount("total_paid", last.total_paid)


def _payment_figure(schedule: Schedule, context: Context) -> KeyFigure:
    """The regular payment or, where that varies, the first. The last takes up what is left."""
    conditions = schedule.conditions
    lines = schedule.plan[conditions.grace : schedule.payment_count] or schedule.lines
    payments = [line.payment - line.extra for line in lines]
    regular = payments[: min(len(payments) - 1, len(schedule.lines))]
    label = period_phrase("payment", conditions.per_year, context)
    if len({rounded(payment, conditions.places) for payment in regular}) != 1:
        key = "first_full_payment" if conditions.grace else "first_payment"
        label = subject_phrase(key, schedule, context)
    return _amount(label, payments[0], schedule, context)


def _asset_figures(schedule: Schedule, context: Context) -> Iterator[KeyFigure]:
    def amount(key: str, value: Fraction, **values: str) -> KeyFigure:
        return _amount(subject_phrase(key, schedule, context, **values), value, schedule, context)

    last = schedule.lines[-1]
    first_year = sum_lines(schedule.lines_by_year()[0])
    yield amount("amount", schedule.conditions.amount)
    key = "in_year" if last.due else "in_first_year"
    yield amount(key, first_year.payment, year=year_name(first_year.year, schedule))
    yield amount("total_paid", last.total_paid)
    yield amount("left", last.closing)


def _rate_figures(rates: dict[str, Decimal], context: Context) -> Iterator[KeyFigure]:
    for name, percent in rates.items():
        label = context.phrase(f"schedule.terms.{name}")
        yield KeyFigure(label, context.numbers.percent(percent), percent, is_percent=True)

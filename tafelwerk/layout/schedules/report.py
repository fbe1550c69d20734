"""A schedule as a client reads it: the answer first, and the working last."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from tafelwerk.calc.schedules.derivation import level_work
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.layout.schedules.checks import Check, make_checks
from tafelwerk.layout.schedules.figures import found_rates, lettered_terms
from tafelwerk.layout.schedules.key_figures import KeyFigure, KeyFigures
from tafelwerk.layout.schedules.remarks import make_remarks, rule_in_words
from tafelwerk.layout.schedules.sentences import tell_terms
from tafelwerk.layout.schedules.summary import schedule_steps
from tafelwerk.layout.schedules.words import subject_phrase
from tafelwerk.layout.solutions.figures import FigureWriter
from tafelwerk.layout.solutions.solution import NamedFigure
from tafelwerk.layout.solutions.steps import WorkedStep
from tafelwerk.layout.style.context import Context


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
        key_figures=(*KeyFigures(schedule, context), *_rate_figures(rates, context)),
        letters=tuple(letters) if steps else (),
        legend=context.formula("#u = 1 + i")
        if has_own_letter and conditions.rate and steps
        else None,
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


def _rate_figures(rates: dict[str, Decimal], context: Context) -> Iterator[KeyFigure]:
    for name, percent in rates.items():
        label = context.phrase(f"schedule.terms.{name}")
        yield KeyFigure(label, context.numbers.percent(percent), percent, is_percent=True)

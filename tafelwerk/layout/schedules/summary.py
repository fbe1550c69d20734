"""What stands above the columns a to h: a schedule's terms, outcome, formulas and checks."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from tafelwerk.calc.schedules.derivation import level_work
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.inputs.tex import nodes
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.layout.schedules.checks import Check, fits_one_line, has_one_rate, make_checks
from tafelwerk.layout.schedules.figures import (
    further_terms,
    lettered_terms,
    name_found_rates,
    name_term,
)
from tafelwerk.layout.schedules.key_figures import KeyFigures
from tafelwerk.layout.schedules.remarks import (
    explain_years,
    make_remarks,
    rule_in_words,
)
from tafelwerk.layout.schedules.sentences import list_extras, tell_options
from tafelwerk.layout.schedules.words import money, subject_phrase
from tafelwerk.layout.solutions.figures import FigureWriter
from tafelwerk.layout.solutions.solution import NamedFigure
from tafelwerk.layout.solutions.steps import WorkedStep, write_steps
from tafelwerk.layout.style.context import Context


@dataclass(frozen=True)
class ScheduleSummary:
    """A schedule in a few lines.

    Attributes:
        steps: The formulas that lead to the level amount.
        rules: Those that lead to each line.
        letters: Each sign of the formulas that no term or column explains, with its meaning.
    """

    given: tuple[NamedFigure, ...]
    results: tuple[NamedFigure, ...]
    steps: tuple[WorkedStep, ...]
    rules: tuple[Node, ...]
    letters: tuple[tuple[Node, str], ...]
    checks: tuple[Check, ...]
    has_room_for_checks: bool
    remarks: tuple[str, ...]

    def __getitem__(self, name: str) -> str:
        return {figure.name: figure.text for figure in (*self.given, *self.results)}[name]


def summarise_schedule(
    schedule: Schedule, context: Context, yearly: bool = False
) -> ScheduleSummary:
    """The summary of a loan or an asset. Where the method's formulas fail, words stand in."""
    conditions = schedule.conditions
    symbols = {"d": "i_d", **context.notation.symbols}  # as d is a column
    context = replace(context, notation=replace(context.notation, symbols=symbols))
    figures = FigureWriter(level_work(conditions), context, conditions.places)
    rules = conditions.method.rules if _rules_hold(schedule, yearly) else ()
    remarks = [*tell_options(schedule, context), *make_remarks(schedule, context)]
    if not rules:
        remarks = [*rule_in_words(schedule, context), *remarks]
    if yearly:
        remarks.append(explain_years(schedule, context))
    checks = make_checks(schedule, context) if conditions.is_loan else ()
    return ScheduleSummary(
        given=(*lettered_terms(schedule, figures), *further_terms(schedule, figures, list_extras)),
        results=(*_results(schedule, context), *name_found_rates(schedule, context)),
        steps=schedule_steps(figures),
        rules=tuple(map(context.formula, rules)),
        letters=tuple(_explain_letters(schedule, figures, rules)),
        checks=checks,
        has_room_for_checks=all(fits_one_line(check, context) for check in checks),
        remarks=(" ".join(filter(None, remarks)),),
    )


def schedule_steps(figures: FigureWriter) -> tuple[WorkedStep, ...]:
    """The steps to the rate per period and to the level amount."""
    steps = list(write_steps(figures))
    # A notation may write i as p - 1, which needs no brackets where it stands alone.
    if steps and figures.work.steps[0].name == "i":
        steps[0] = replace(steps[0], symbol=figures.context.formula("#i"))
    return tuple(steps)


def _explain_letters(
    schedule: Schedule, figures: FigureWriter, rules: tuple[str, ...]
) -> Iterator[tuple[Node, str]]:
    conditions = schedule.conditions
    context = figures.context

    def explain(source: str, key: str) -> tuple[Node, str]:
        return context.formula(source), context.phrase(f"schedule.letters.{key}")

    stepped = {step.name for step in figures.work.steps}
    is_in_checks = conditions.is_loan and has_one_rate(schedule)
    if "i" in stepped or is_in_checks or any("#i" in rule for rule in rules):
        yield explain("#u", "u") if context.notation.rate_slot == "u" else explain("#i", "i")
    if "d" in stepped:
        yield explain("#d", "yearly_d" if conditions.by_years else "d")
    if conditions.is_loan and not has_one_rate(schedule):
        yield explain("i_x", "own_i")


def _rules_hold(schedule: Schedule, yearly: bool) -> bool:
    """Whether the method's formulas give every line that is printed."""
    conditions = schedule.conditions
    if schedule.lines[-1].is_accrued or (yearly and conditions.accrue):
        return False
    if conditions.per_year > 1 and (yearly or conditions.by_years):
        return False
    if conditions.is_loan:
        return has_one_rate(schedule)
    has_part_years = conditions.first_year or (conditions.years and not conditions.periods)
    return conditions.switch and not has_part_years


def _results(schedule: Schedule, context: Context) -> Iterator[NamedFigure]:
    def result(name: str, amount: Fraction) -> NamedFigure:
        label = subject_phrase(name, schedule, context)
        return NamedFigure(name, label, nodes.EMPTY, money(amount, schedule, context))

    conditions = schedule.conditions
    last = schedule.lines[-1]
    payments = schedule.payments
    if schedule.later:
        yield result("first_payment", payments[0].payment)
        for name, figure in zip(
            ("so_far", "left"), KeyFigures(schedule, context).at_stop(), strict=True
        ):
            label = f"{figure.label} ({figure.when})" if figure.when else figure.label
            yield NamedFigure(name, label, nodes.EMPTY, figure.text)
        return
    if len(payments) != conditions.periods:
        yield name_term("term", str(len(payments)), context)
    if last.due:
        yield name_term("end", context.numbers.day(last.due), context)
    yield result("first_payment", payments[0].payment)
    yield result("last_payment", payments[-1].payment)
    if last.total_interest or conditions.is_loan:
        yield result("total_interest", last.total_interest)
    yield result("total_paid", last.total_paid)
    if last.closing != conditions.residual:
        yield result("left", last.closing)

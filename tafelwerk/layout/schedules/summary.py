"""What stands above the columns a to h: a schedule's terms, outcome, formulas and checks."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from tafelwerk.calc.schedules.derivation import level_work
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.inputs.tex import nodes
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.layout.schedules.checks import Check, fits_one_line, has_one_rate, make_checks
from tafelwerk.layout.schedules.figures import lettered_terms, name_found_rates, name_term
from tafelwerk.layout.schedules.remarks import make_remarks, make_worksheet_remarks, rule_in_words
from tafelwerk.layout.schedules.sentences import list_extras, tell_options
from tafelwerk.layout.schedules.words import given_money, money, period_name, subject_phrase
from tafelwerk.layout.solutions.figures import FigureWriter
from tafelwerk.layout.solutions.solution import NamedFigure
from tafelwerk.layout.solutions.steps import WorkedStep, write_steps
from tafelwerk.layout.style.context import Context


@dataclass(frozen=True)
class ScheduleSummary:
    """A schedule in a few lines. `steps` lead to the level amount, and `rules` to each line."""

    given: tuple[NamedFigure, ...]
    results: tuple[NamedFigure, ...]
    steps: tuple[WorkedStep, ...]
    rules: tuple[Node, ...]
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
    figures = FigureWriter(level_work(conditions), context, conditions.places)
    rules = conditions.method.rules if _rules_hold(schedule, yearly) else ()
    remarks = [*tell_options(schedule, context), *make_remarks(schedule, context)]
    if not rules:
        remarks = [*rule_in_words(schedule, context), *remarks]
    checks = make_checks(schedule, context) if conditions.is_loan else ()
    return ScheduleSummary(
        given=(*lettered_terms(schedule, figures), *_further_terms(schedule, figures, list_extras)),
        results=(*_results(schedule, context), *name_found_rates(schedule, context)),
        steps=schedule_steps(figures),
        rules=tuple(map(context.formula, rules)),
        checks=checks,
        has_room_for_checks=all(fits_one_line(check, context) for check in checks),
        remarks=(" ".join(remarks),),
    )


def summarise_for_worksheet(
    schedule: Schedule, context: Context
) -> tuple[list[NamedFigure], list[str]]:
    """The terms and the remarks, in the words that programs find in a worksheet."""
    figures = FigureWriter(level_work(schedule.conditions), context, schedule.conditions.places)
    given = [*lettered_terms(schedule, figures)]
    given += _further_terms(schedule, figures, _list_each_extra)
    return given, [*make_worksheet_remarks(schedule, context), *tell_options(schedule, context)]


def schedule_steps(figures: FigureWriter) -> tuple[WorkedStep, ...]:
    """The steps to the rate per period and to the level amount."""
    steps = list(write_steps(figures))
    # A notation may write i as p - 1, which needs no brackets where it stands alone.
    if steps and figures.work.steps[0].name == "i":
        steps[0] = replace(steps[0], symbol=figures.context.formula("#i"))
    return tuple(steps)


def _rules_hold(schedule: Schedule, yearly: bool) -> bool:
    conditions = schedule.conditions
    if conditions.per_year > 1 and (yearly or conditions.by_years):
        return False
    if conditions.is_loan:
        return has_one_rate(schedule)
    has_part_years = conditions.first_year or (conditions.years and not conditions.periods)
    return conditions.switch and not has_part_years


def _further_terms(
    schedule: Schedule,
    figures: FigureWriter,
    write_extras: Callable[[Mapping[int, Fraction], Schedule, Context], str],
) -> Iterator[NamedFigure]:
    conditions = schedule.conditions
    context = figures.context
    if conditions.payments:
        yield name_term("payments", figures.text("payments", conditions.payments), context)
    if conditions.start:
        yield name_term("start", context.numbers.day(conditions.start), context)
    if conditions.in_service:
        yield name_term("in_service", context.numbers.day(conditions.in_service), context)
    extras = {line.period: line.extra for line in schedule.lines if line.extra}
    if extras:
        name = "extra_with_recast" if conditions.recast else "extra"
        yield name_term(name, write_extras(extras, schedule, context), context)


def _list_each_extra(extras: Mapping[int, Fraction], schedule: Schedule, context: Context) -> str:
    unit = period_name(schedule, context)
    return "; ".join(
        f"{given_money(amount, schedule, context)} ({unit}\N{NO-BREAK SPACE}{period})"
        for period, amount in extras.items()
    )


def _results(schedule: Schedule, context: Context) -> Iterator[NamedFigure]:
    def result(name: str, amount: Fraction) -> NamedFigure:
        label = subject_phrase(name, schedule, context)
        return NamedFigure(name, label, nodes.EMPTY, money(amount, schedule, context))

    conditions = schedule.conditions
    last = schedule.lines[-1]
    payments = schedule.lines[: schedule.payment_count]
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

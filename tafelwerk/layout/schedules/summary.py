"""What is printed above a schedule's table: its terms, outcome, formulas and checks."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.levels import level_work
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.layout import formula
from tafelwerk.layout.formula import Node
from tafelwerk.layout.schedules.checks import Check, make_checks
from tafelwerk.layout.schedules.columns import COLUMNS, column_name, period_name, subject_phrase
from tafelwerk.layout.solutions.figures import WorkFigures
from tafelwerk.layout.solutions.solution import NamedFigure
from tafelwerk.layout.solutions.steps import WorkedStep, write_steps
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.table import one_line


@dataclass(frozen=True)
class ScheduleSummary:
    """A schedule in a few lines. `steps` lead to the level amount, and `rules` to each line."""

    given: tuple[NamedFigure, ...]
    results: tuple[NamedFigure, ...]
    steps: tuple[WorkedStep, ...]
    rules: tuple[Node, ...]
    checks: tuple[Check, ...]
    remarks: tuple[str, ...]

    def __getitem__(self, name: str) -> str:
        return {figure.name: figure.text for figure in (*self.given, *self.results)}[name]


def summarise_schedule(schedule: Schedule, context: Context) -> ScheduleSummary:
    """The summary of a loan or an asset."""
    terms = schedule.terms
    figures = WorkFigures(level_work(terms), context, terms.places)
    rate_step, *other_steps = write_steps(figures)
    if terms.method.rate_is == "interest":  # a notation may write i as p - 1, here without brackets
        rate_step = replace(rate_step, symbol=context.formula("#i"))
    return ScheduleSummary(
        given=(*_main_terms(schedule, figures), *_further_terms(schedule, figures)),
        results=tuple(_results(schedule, context)),
        steps=(rate_step, *other_steps),
        rules=tuple(map(context.formula, terms.method.rules)),
        checks=make_checks(schedule, context) if terms.is_loan else (),
        remarks=tuple(_remarks(schedule, context)),
    )


def _term(name: str, text: str, context: Context, symbol: str = "") -> NamedFigure:
    return NamedFigure(
        name, context.phrase(f"schedule.terms.{name}"), context.formula(symbol), text
    )


def _main_terms(schedule: Schedule, figures: WorkFigures) -> Iterator[NamedFigure]:
    terms = schedule.terms
    context = figures.context
    declines = terms.method.rate_is == "depreciation"
    amount = figures.text("amount", terms.amount)
    label = subject_phrase("amount", schedule, context)
    yield NamedFigure("amount", label, context.formula("#amount"), amount)
    rate = context.numbers.percent(100 * terms.rate)
    yield _term("depreciation_rate" if declines else "rate", rate, context, "#rate")
    if terms.residual or declines:
        label = subject_phrase("residual", schedule, context)
        residual = figures.text("amount", terms.residual)
        yield NamedFigure("residual", label, context.formula("#residual"), residual)
    if terms.periods:
        yield _term("periods", str(terms.periods), context, "n")
    if terms.per_year > 1:
        yield _term("per_year", str(terms.per_year), context, "m")


def _further_terms(schedule: Schedule, figures: WorkFigures) -> Iterator[NamedFigure]:
    terms = schedule.terms
    context = figures.context
    if terms.payment is not None and terms.method.level:
        column = terms.method.level.column
        label = one_line(column_name(column, schedule, context))
        symbol = formula.parse(COLUMNS[column].letter)
        yield NamedFigure("payment", label, symbol, figures.text("amount", terms.payment))
    if terms.repayment_rate is not None:
        share = context.numbers.percent(100 * terms.repayment_rate)
        yield _term("repayment_rate", share, context, "#repayment_rate")
    if terms.payments:
        yield _term("payments", figures.text("payments", terms.payments), context)
    if terms.start:
        yield _term("start", context.numbers.day(terms.start), context)
    if terms.extra:
        unit = period_name(schedule, context)
        extras = [
            f"{figures.text('amount', amount)} ({unit}\u00a0{period})"
            for period, amount in sorted(terms.extra.items())
        ]
        yield _term("extra", "; ".join(extras), context)


def _results(schedule: Schedule, context: Context) -> Iterator[NamedFigure]:
    def result(name: str, amount: Fraction) -> NamedFigure:
        text = context.numbers.money(rounded(amount, schedule.terms.places))
        return NamedFigure(name, subject_phrase(name, schedule, context), formula.EMPTY, text)

    last = schedule.lines[-1]
    if last.period != schedule.terms.periods:
        yield _term("term", str(last.period), context)
    if last.due:
        yield _term("end", context.numbers.day(last.due), context)
    yield result("first_payment", schedule.lines[0].payment)
    yield result("last_payment", last.payment)
    if last.total_interest or schedule.terms.is_loan:
        yield result("total_interest", last.total_interest)
    yield result("total_paid", last.total_paid)


def _remarks(schedule: Schedule, context: Context) -> Iterator[str]:
    terms = schedule.terms
    yield context.phrase(
        "schedule.exact" if terms.exact else "schedule.booked", places=terms.places
    )
    if terms.method.rate_is == "depreciation":
        if schedule.straight_from:
            yield context.phrase("schedule.straight_from", period=schedule.straight_from)
        if terms.per_year > 1:
            yield context.phrase("schedule.in_parts", m=terms.per_year)
    if terms.periods and len(schedule.lines) < terms.periods:
        yield context.phrase(
            "schedule.ends_early", count=len(schedule.lines), periods=terms.periods
        )

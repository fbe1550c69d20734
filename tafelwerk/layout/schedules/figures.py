"""A schedule's terms and its effective rates, as figures with labels and letters."""

from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.effective import effective_rate
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.layout.schedules.words import money, subject_phrase
from tafelwerk.layout.solutions.figures import FigureWriter
from tafelwerk.layout.solutions.solution import NamedFigure
from tafelwerk.layout.style.context import Context

_PLACES_OF_FOUND_RATES = 3


def name_term(name: str, text: str, context: Context, symbol: str = "") -> NamedFigure:
    """A figure with the label that the schedules' phrases have for it."""
    label = context.phrase(f"schedule.terms.{name}")
    return NamedFigure(name, label, context.formula(symbol), text)


def lettered_terms(schedule: Schedule, figures: FigureWriter) -> Iterator[NamedFigure]:
    """The terms that the formulas have letters for."""
    conditions = schedule.conditions
    context = figures.context
    if conditions.is_lease:
        yield name_term(
            "lease_value", money(conditions.amount, schedule, context), context, "#amount"
        )
    else:
        label = subject_phrase("amount", schedule, context)
        amount = figures.text("amount", conditions.amount)
        yield NamedFigure("amount", label, context.formula("#amount"), amount)
    declines = conditions.method.rate_is == "depreciation"
    if conditions.method.rate_is:
        rate = context.numbers.percent(100 * conditions.rate)
        yield name_term("depreciation_rate" if declines else "rate", rate, context, "#rate")
    if conditions.residual or (conditions.method.rate_is != "interest" and conditions.switch):
        label = subject_phrase("residual", schedule, context)
        residual = figures.text("amount", conditions.residual)
        yield NamedFigure("residual", label, context.formula("#residual"), residual)
    yield from _counts(schedule, figures)
    if conditions.payment is not None and conditions.method.level:
        column = conditions.method.level.column
        label = subject_phrase(f"level_{column}", schedule, context)
        symbol = context.symbol(f"level_{column}")
        yield NamedFigure("payment", label, symbol, figures.text("amount", conditions.payment))
    if conditions.repayment_rate is not None:
        share = context.numbers.percent(100 * conditions.repayment_rate)
        yield name_term("repayment_rate", share, context, "#repayment_rate")


def _counts(schedule: Schedule, figures: FigureWriter) -> Iterator[NamedFigure]:
    conditions = schedule.conditions
    context = figures.context
    if conditions.by_years and (conditions.periods or conditions.years):
        yield name_term("years", figures.text("n", figures.work["n"]), context, "n")
    elif conditions.periods:
        yield name_term("periods", str(conditions.periods), context, "n")
    if conditions.grace:
        yield name_term("grace", str(conditions.grace), context, "#grace")
    if conditions.per_year > 1:
        yield name_term("per_year", str(conditions.per_year), context, "m")
    if conditions.compounding not in (None, conditions.per_year):
        yield name_term("compounding", str(conditions.compounding), context, "#compounding")


def further_terms(
    schedule: Schedule,
    figures: FigureWriter,
    write_extras: Callable[[Mapping[int, Fraction], Schedule, Context], str],
) -> Iterator[NamedFigure]:
    """The terms that have no letter."""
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


def found_rates(schedule: Schedule) -> dict[str, Decimal]:
    """A loan's effective rate in percent and, with a fee, the nominal one that goes with it."""
    conditions = schedule.conditions
    if not conditions.is_loan:
        return {}
    compoundings = {"effective": 1}
    if conditions.fee:
        compoundings["nominal_with_fee"] = conditions.per_year
    rates = {name: effective_rate(schedule, count) for name, count in compoundings.items()}
    return {
        name: rounded(rate * Fraction(100), _PLACES_OF_FOUND_RATES)
        for name, rate in rates.items()
        if rate is not None
    }


def name_found_rates(schedule: Schedule, context: Context) -> Iterator[NamedFigure]:
    """The `found_rates` with their labels."""
    for name, percent in found_rates(schedule).items():
        yield name_term(name, context.numbers.percent(percent), context)

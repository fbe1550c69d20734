"""A schedule's terms and its effective rates, as figures with labels and letters."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.effective import effective_rate
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.layout.schedules.words import money, subject_phrase
from tafelwerk.layout.solutions.figures import WorkFigures
from tafelwerk.layout.solutions.solution import NamedFigure
from tafelwerk.layout.style.context import Context

_PLACES_OF_FOUND_RATES = 3


def name_term(name: str, text: str, context: Context, symbol: str = "") -> NamedFigure:
    """A figure with the label that the schedules' phrases have for it."""
    label = context.phrase(f"schedule.terms.{name}")
    return NamedFigure(name, label, context.formula(symbol), text)


def lettered_terms(schedule: Schedule, figures: WorkFigures) -> Iterator[NamedFigure]:
    """The terms that the formulas have letters for."""
    terms = schedule.terms
    context = figures.context
    if terms.is_lease:
        yield name_term("lease_value", money(terms.amount, schedule, context), context, "#amount")
    else:
        label = subject_phrase("amount", schedule, context)
        amount = figures.text("amount", terms.amount)
        yield NamedFigure("amount", label, context.formula("#amount"), amount)
    declines = terms.method.rate_is == "depreciation"
    if terms.method.rate_is:
        rate = context.numbers.percent(100 * terms.rate)
        yield name_term("depreciation_rate" if declines else "rate", rate, context, "#rate")
    if terms.residual or (terms.method.rate_is != "interest" and terms.switch):
        label = subject_phrase("residual", schedule, context)
        residual = figures.text("amount", terms.residual)
        yield NamedFigure("residual", label, context.formula("#residual"), residual)
    yield from _counts(schedule, figures)
    if terms.payment is not None and terms.method.level:
        column = terms.method.level.column
        label = subject_phrase(f"level_{column}", schedule, context)
        symbol = context.symbol(f"level_{column}")
        yield NamedFigure("payment", label, symbol, figures.text("amount", terms.payment))
    if terms.repayment_rate is not None:
        share = context.numbers.percent(100 * terms.repayment_rate)
        yield name_term("repayment_rate", share, context, "#repayment_rate")


def _counts(schedule: Schedule, figures: WorkFigures) -> Iterator[NamedFigure]:
    terms = schedule.terms
    context = figures.context
    if terms.by_years and (terms.periods or terms.years):
        yield name_term("years", figures.text("n", figures.work["n"]), context, "n")
    elif terms.periods:
        yield name_term("periods", str(terms.periods), context, "n")
    if terms.grace:
        yield name_term("grace", str(terms.grace), context, "#grace")
    if terms.per_year > 1:
        yield name_term("per_year", str(terms.per_year), context, "m")
    if terms.compounding not in (None, terms.per_year):
        yield name_term("compounding", str(terms.compounding), context, "#compounding")


def found_rates(schedule: Schedule) -> dict[str, Decimal]:
    """A loan's effective rate in percent and, with a fee, the nominal one that goes with it."""
    terms = schedule.terms
    if not terms.is_loan:
        return {}
    compoundings = {"effective": 1}
    if terms.fee:
        compoundings["nominal_with_fee"] = terms.per_year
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

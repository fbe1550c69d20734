"""How a schedule's rate per period and its level amount are worked out, as formulas."""

from fractions import Fraction

from tafelwerk.calc.problems.work import Step, Work
from tafelwerk.calc.schedules.assets import useful_life
from tafelwerk.calc.schedules.interest import period_rate
from tafelwerk.calc.schedules.levels import book_level, first_level, present_value
from tafelwerk.calc.schedules.terms import Level, Terms


def level_work(terms: Terms) -> Work:
    """The steps from the terms to the rate per period and the level amount, or a lease's value."""
    i = period_rate(terms, terms.rate)
    work = Work(
        {
            "amount": terms.amount,
            "residual": terms.residual,
            "rate": 100 * terms.rate,
            "per_year": Fraction(terms.per_year),
            "compounding": Fraction(terms.compounding or terms.per_year),
            "repayment_rate": 100 * (terms.repayment_rate or Fraction(0)),
            "n": useful_life(terms) if terms.by_years else Fraction(terms.periods or 0),
            "grace": Fraction(terms.grace),
            "u": 1 + i,
        }
    )
    if terms.by_years:
        _add_yearly_steps(work, terms)
        return work
    rate_name = "i" if terms.method.rate_is == "interest" else "d"
    work.step(rate_name, _rate_formula(terms), i)
    level = terms.method.level
    if terms.is_lease and terms.payment:
        work.values["level_payment"] = terms.payment
        del work.values["amount"]
        work.step("lease_value", _lease_formula(terms), present_value(terms))
    elif level and terms.payment is None:
        exact = first_level(terms)
        paid = book_level(terms, exact) if terms.round_up else exact
        name = f"level_{level.column}"
        work.values[name] = paid
        work.steps.append(Step(name, _level_formula(level, terms), paid, unrounded=exact))
    return work


def _add_yearly_steps(work: Work, terms: Terms) -> None:
    """These hold for a whole year, whatever the periods are."""
    if terms.method.rate_is == "depreciation":
        work.step("d", r"\frac{#rate}{100}", terms.rate)
    if terms.method.level and terms.payment is None:
        formula = rf"\frac{{{_less_residual(terms)}}}{{#n}}"
        if terms.repayment_rate:
            formula = r"#amount * \frac{#repayment_rate}{100}"
        work.step("level_payment", formula, (terms.amount - terms.residual) / work["n"])


def _rate_formula(terms: Terms) -> str:
    if terms.compounding in (None, terms.per_year):
        return _per_period("#rate", terms)
    exponent = "#compounding" if terms.per_year == 1 else "#compounding/#per_year"
    return rf"(1 + \frac{{#rate}}{{100 * #compounding}})^{{{exponent}}} - 1"


def _per_period(percent: str, terms: Terms) -> str:
    divisor = "100" if terms.per_year == 1 else "100 * #per_year"
    return rf"\frac{{{percent}}}{{{divisor}}}"


def _less_residual(terms: Terms) -> str:
    return "#amount - #residual" if terms.residual else "#amount"


def _count(terms: Terms) -> str:
    return "#n - #grace" if terms.grace else "#n"


def _growth(terms: Terms) -> str:
    return "#u^{#n - #grace}" if terms.grace else "#u^#n"


def _level_formula(level: Level, terms: Terms) -> str:
    base = _less_residual(terms)
    growth = _growth(terms)
    interest = " + #amount * #i" if level.covers_interest and terms.rate else ""
    if terms.repayment_rate is not None:
        return f"#amount * {_per_period('#repayment_rate', terms)}{interest}"
    if terms.in_advance and terms.rate:
        return _level_in_advance(level, terms)
    if not (terms.rate and level.compounds):
        return rf"\frac{{{base}}}{{{_count(terms)}}}{interest}"
    if terms.residual:
        return rf"({base}) * \frac{{#i}}{{{growth} - 1}}{interest}"
    if level.covers_interest:
        return rf"#amount * \frac{{#i * {growth}}}{{{growth} - 1}}"
    return rf"#amount * \frac{{#i}}{{{growth} - 1}}"


def _level_in_advance(level: Level, terms: Terms) -> str:
    if not level.compounds:
        base = "#amount - #residual/#u" if terms.residual else "#amount"
        return rf"\frac{{{base}}}{{{_count(terms)}}}"
    growth = _growth(terms)
    owed = "#amount * #u" if terms.grace else "#amount"
    if terms.residual:
        owed = rf"({owed} - \frac{{#residual}}{{{growth}}})"
    return rf"{owed} * \frac{{#i * #u^{{{_count(terms)} - 1}}}}{{{growth} - 1}}"


def _lease_formula(terms: Terms) -> str:
    if not terms.rate:
        count = f"({_count(terms)})" if terms.grace else "#n"
        return f"#level_payment * {count}" + (" + #residual" if terms.residual else "")
    growth = _growth(terms)
    for_payments = growth
    for_residual = growth
    if terms.in_advance and terms.grace:
        for_residual = "#u^{#n - #grace + 1}"
    elif terms.in_advance:
        for_payments = "#u^{#n - 1}"
    formula = rf"#level_payment * \frac{{{growth} - 1}}{{#i * {for_payments}}}"
    if terms.residual:
        formula += rf" + \frac{{#residual}}{{{for_residual}}}"
    return formula

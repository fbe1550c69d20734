"""How a schedule's rate per period and its level amount are worked out, as formulas."""

from fractions import Fraction

from tafelwerk.calc.problems.work import Step, Work
from tafelwerk.calc.schedules.assets import useful_life
from tafelwerk.calc.schedules.conditions import Conditions, Level
from tafelwerk.calc.schedules.interest import period_rate
from tafelwerk.calc.schedules.levels import book_level, first_level, present_value


def level_work(conditions: Conditions) -> Work:
    """The steps from the terms to the rate per period and the level amount, or a lease's value."""
    i = period_rate(conditions, conditions.rate)
    work = Work(
        {
            "amount": conditions.amount,
            "residual": conditions.residual,
            "rate": 100 * conditions.rate,
            "per_year": Fraction(conditions.per_year),
            "compounding": Fraction(conditions.compounding or conditions.per_year),
            "repayment_rate": 100 * (conditions.repayment_rate or Fraction(0)),
            "n": useful_life(conditions)
            if conditions.by_years
            else Fraction(conditions.periods or 0),
            "grace": Fraction(conditions.grace),
            "u": 1 + i,
        }
    )
    if conditions.by_years:
        _add_yearly_steps(work, conditions)
        return work
    if conditions.spread:  # no formula of equal periods gives its payment
        return work
    rate_name = "i" if conditions.method.rate_is == "interest" else "d"
    work.step(rate_name, _rate_formula(conditions), i)
    level = conditions.method.level
    if conditions.is_lease and conditions.payment:
        work.values["level_payment"] = conditions.payment
        del work.values["amount"]
        work.step("lease_value", _lease_formula(conditions), present_value(conditions))
    elif level and conditions.payment is None:
        exact = first_level(conditions)
        paid = book_level(conditions, exact) if conditions.round_up else exact
        name = f"level_{level.column}"
        work.values[name] = paid
        work.steps.append(Step(name, _level_formula(level, conditions), paid, unrounded=exact))
    return work


def _add_yearly_steps(work: Work, conditions: Conditions) -> None:
    """Record the steps that hold for a whole year, whatever the periods are."""
    if conditions.method.rate_is == "depreciation":
        work.step("d", r"\frac{#rate}{100}", conditions.rate)
    if conditions.method.level and conditions.payment is None:
        formula = rf"\frac{{{_less_residual(conditions)}}}{{#n}}"
        if conditions.repayment_rate:
            formula = r"#amount * \frac{#repayment_rate}{100}"
        work.step("level_payment", formula, (conditions.amount - conditions.residual) / work["n"])


def _rate_formula(conditions: Conditions) -> str:
    if conditions.compounding in (None, conditions.per_year):
        return _per_period("#rate", conditions)
    exponent = "#compounding" if conditions.per_year == 1 else "#compounding/#per_year"
    return rf"(1 + \frac{{#rate}}{{100 * #compounding}})^{{{exponent}}} - 1"


def _per_period(percent: str, conditions: Conditions) -> str:
    divisor = "100" if conditions.per_year == 1 else "100 * #per_year"
    return rf"\frac{{{percent}}}{{{divisor}}}"


def _less_residual(conditions: Conditions) -> str:
    return "#amount - #residual" if conditions.residual else "#amount"


def _count(conditions: Conditions) -> str:
    return "#n - #grace" if conditions.grace else "#n"


def _growth(conditions: Conditions) -> str:
    return "#u^{#n - #grace}" if conditions.grace else "#u^#n"


def _level_formula(level: Level, conditions: Conditions) -> str:
    base = _less_residual(conditions)
    growth = _growth(conditions)
    interest = " + #amount * #i" if level.covers_interest and conditions.rate else ""
    if conditions.repayment_rate is not None:
        return f"#amount * {_per_period('#repayment_rate', conditions)}{interest}"
    if conditions.in_advance and conditions.rate:
        return _level_in_advance(level, conditions)
    if not (conditions.rate and level.compounds):
        return rf"\frac{{{base}}}{{{_count(conditions)}}}{interest}"
    if conditions.residual:
        return rf"({base}) * \frac{{#i}}{{{growth} - 1}}{interest}"
    if level.covers_interest:
        return rf"#amount * \frac{{#i * {growth}}}{{{growth} - 1}}"
    return rf"#amount * \frac{{#i}}{{{growth} - 1}}"


def _level_in_advance(level: Level, conditions: Conditions) -> str:
    if not level.compounds:
        base = "#amount - #residual/#u" if conditions.residual else "#amount"
        return rf"\frac{{{base}}}{{{_count(conditions)}}}"
    growth = _growth(conditions)
    owed = "#amount * #u" if conditions.grace else "#amount"
    if conditions.residual:
        owed = rf"({owed} - \frac{{#residual}}{{{growth}}})"
    return rf"{owed} * \frac{{#i * #u^{{{_count(conditions)} - 1}}}}{{{growth} - 1}}"


def _lease_formula(conditions: Conditions) -> str:
    if not conditions.rate:
        count = f"({_count(conditions)})" if conditions.grace else "#n"
        return f"#level_payment * {count}" + (" + #residual" if conditions.residual else "")
    growth = _growth(conditions)
    for_payments = growth
    for_residual = growth
    if conditions.in_advance and conditions.grace:
        for_residual = "#u^{#n - #grace + 1}"
    elif conditions.in_advance:
        for_payments = "#u^{#n - 1}"
    formula = rf"#level_payment * \frac{{{growth} - 1}}{{#i * {for_payments}}}"
    if conditions.residual:
        formula += rf" + \frac{{#residual}}{{{for_residual}}}"
    return formula

"""How a schedule's rate per period and its level amount are worked out, as formulas."""

from fractions import Fraction
from functools import partial

from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.schedules.assets import useful_life
from tafelwerk.calc.schedules.conditions import Conditions, Level
from tafelwerk.calc.schedules.interest import period_rate
from tafelwerk.calc.schedules.levels import book_level


def level_work(conditions: Conditions) -> Work:
    """The steps from the terms to the rate per period and the level amount, or a lease's value."""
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
            "u": 1 + period_rate(conditions, conditions.rate),
        }
    )
    if conditions.by_years:
        _add_yearly_steps(work, conditions)
        return work
    if conditions.spread:  # no formula of equal periods gives its payment
        return work
    rate_name = "i" if conditions.method.rate_is == "interest" else "d"
    work.step(rate_name, _rate_formula(conditions))
    level = conditions.method.level
    if conditions.is_lease and conditions.payment:
        work.values["level_payment"] = conditions.payment
        del work.values["amount"]
        work.step("lease_value", _lease_formula(conditions))
    elif level and conditions.payment is None:
        name = f"level_{level.column}"
        formula = _level_formula(level, conditions)
        if conditions.round_up:
            work.rounded_step(name, formula, partial(book_level, conditions))
        else:
            work.step(name, formula)
    return work


def _add_yearly_steps(work: Work, conditions: Conditions) -> None:
    """Record the steps that hold for a whole year, whatever the periods are."""
    if conditions.method.rate_is == "depreciation":
        work.step("d", "rate / 100")
    if conditions.method.level and conditions.payment is None:
        formula = f"{_less_residual(conditions)} / n"
        if conditions.repayment_rate:
            formula = "amount * (repayment_rate / 100)"
        work.step("level_payment", formula)


def _rate_formula(conditions: Conditions) -> str:
    if conditions.compounding in (None, conditions.per_year):
        return _per_period("rate", conditions)
    exponent = "compounding" if conditions.per_year == 1 else "(compounding / per_year)"
    return f"(1 + rate / (100 * compounding))^{exponent} - 1"


def _per_period(percent: str, conditions: Conditions) -> str:
    divisor = "100" if conditions.per_year == 1 else "(100 * per_year)"
    return f"({percent} / {divisor})"


def _less_residual(conditions: Conditions) -> str:
    return "(amount - residual)" if conditions.residual else "amount"


def _count(conditions: Conditions) -> str:
    return "n - grace" if conditions.grace else "n"


def _growth(conditions: Conditions) -> str:
    return f"u^({_count(conditions)})"


def _level_formula(level: Level, conditions: Conditions) -> str:
    base = _less_residual(conditions)
    growth = _growth(conditions)
    interest = " + amount * i" if level.covers_interest and conditions.rate else ""
    if conditions.repayment_rate is not None:
        return f"amount * {_per_period('repayment_rate', conditions)}{interest}"
    if conditions.in_advance and conditions.rate:
        return _level_in_advance(level, conditions)
    if not (conditions.rate and level.compounds):
        return f"{base} / ({_count(conditions)}){interest}"
    if level.covers_interest and not conditions.residual:
        return f"amount * (i * {growth} / ({growth} - 1))"
    return f"{base} * (i / ({growth} - 1)){interest}"


def _level_in_advance(level: Level, conditions: Conditions) -> str:
    count = _count(conditions)
    if not level.compounds:
        base = "(amount - residual / u)" if conditions.residual else "amount"
        return f"{base} / ({count})"
    growth = _growth(conditions)
    owed = "amount * u" if conditions.grace else "amount"
    if conditions.residual:
        owed = f"({owed} - residual / {growth})"
    return f"{owed} * (i * u^({count} - 1) / ({growth} - 1))"


def _lease_formula(conditions: Conditions) -> str:
    if not conditions.rate:
        formula = f"level_payment * ({_count(conditions)})"
        return f"{formula} + residual" if conditions.residual else formula
    growth = _growth(conditions)
    for_payments = growth
    for_residual = growth
    if conditions.in_advance and conditions.grace:
        for_residual = "u^(n - grace + 1)"
    elif conditions.in_advance:
        for_payments = "u^(n - 1)"
    formula = f"level_payment * (({growth} - 1) / (i * {for_payments}))"
    return f"{formula} + residual / {for_residual}" if conditions.residual else formula

"""The formulas behind a schedule, in the letters of its columns."""

from fractions import Fraction

from tafelwerk.calc.problems.work import Value, Work
from tafelwerk.calc.schedules import Schedule

RULES = {
    "straight-line": ("b = (K - g) * #i", "a = c - b", "h = g - c"),
    "sinking-fund": ("b = (K - g) * #i", "c = a + b", "h = g - c"),
    "declining-balance": (r"c = \max(g * #d; \frac{g - k}{n - x + 1})", "h = g - c"),
    "equal-principal": ("b = g * #i", "c = a + b", "h = g - a"),
    "annuity": ("b = g * #i", "a = c - b", "h = g - a"),
    "payments": ("b = g * #i", "a = c - b", "h = g - a"),
}


def level_work(schedule: Schedule) -> Work:
    """How the rate per period and the constant amount follow from the terms."""
    terms = schedule.terms
    figures: dict[str, Value] = {
        "amount": terms.amount,
        "residual": terms.residual,
        "rate": 100 * terms.rate,
        "per_year": Fraction(terms.per_year),
        "repayment_rate": 100 * (terms.repayment_rate or Fraction(0)),
        "n": Fraction(terms.periods or 0),
        "u": 1 + terms.i,
    }
    work = Work(figures)
    hundred = "100" if terms.per_year == 1 else "100 * #per_year"
    work.step(
        "d" if terms.method == "declining-balance" else "i",
        rf"\frac{{#rate}}{{{hundred}}}",
        terms.i,
    )
    if (level := schedule.unrounded_level) is None or terms.payment is not None:
        return work
    base = "#amount - #residual" if terms.residual else "#amount"
    interest = " + #amount * #i" if terms.method == "annuity" and terms.i else ""
    if terms.repayment_rate is not None:
        formula = rf"#amount * \frac{{#repayment_rate}}{{{hundred}}}{interest}"
    elif not terms.i or terms.method in ("straight-line", "equal-principal"):
        formula = rf"\frac{{{base}}}{{#n}}"
    elif terms.residual:
        formula = rf"({base}) * \frac{{#i}}{{#u^#n - 1}}{interest}"
    else:
        formula = rf"#amount * \frac{{{'#i * #u^#n' if interest else '#i'}}}{{#u^#n - 1}}"
    work.step(constant_column(terms.method), formula, level)
    return work


def constant_column(method: str) -> str:
    return "a" if method in ("sinking-fund", "equal-principal") else "c"

"""The amount that a method keeps the same: its value, and how it is worked out."""

from fractions import Fraction

from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.schedules.terms import Level, Terms


def level_amount(terms: Terms) -> Fraction:
    """The level amount before it is booked, or 0 where the method has none."""
    level = terms.method.level
    if level is None:
        return Fraction(0)
    if terms.payment is not None:
        return terms.payment
    interest = terms.amount * terms.i if level.covers_interest else 0
    if terms.repayment_rate is not None:
        return terms.amount * terms.repayment_rate / terms.per_year + interest
    assert terms.periods is not None
    i = terms.i
    if i and level.compounds:
        return (terms.amount - terms.residual) * i / ((1 + i) ** terms.periods - 1) + interest
    return (terms.amount - terms.residual) / terms.periods + interest


def level_work(terms: Terms) -> Work:
    """The steps from the terms to the rate per period and the level amount."""
    work = Work(
        {
            "amount": terms.amount,
            "residual": terms.residual,
            "rate": 100 * terms.rate,
            "per_year": Fraction(terms.per_year),
            "repayment_rate": 100 * (terms.repayment_rate or Fraction(0)),
            "n": Fraction(terms.periods or 0),
            "u": 1 + terms.i,
        }
    )
    rate_name = "i" if terms.method.rate_is == "interest" else "d"
    work.step(rate_name, _per_period("#rate", terms), terms.i)
    level = terms.method.level
    if level and terms.payment is None:
        work.step(f"level_{level.column}", _level_formula(level, terms), level_amount(terms))
    return work


def _per_period(percent: str, terms: Terms) -> str:
    divisor = "100" if terms.per_year == 1 else "100 * #per_year"
    return rf"\frac{{{percent}}}{{{divisor}}}"


def _level_formula(level: Level, terms: Terms) -> str:
    base = "#amount - #residual" if terms.residual else "#amount"
    interest = " + #amount * #i" if level.covers_interest and terms.i else ""
    if terms.repayment_rate is not None:
        return f"#amount * {_per_period('#repayment_rate', terms)}{interest}"
    if not (terms.i and level.compounds):
        return rf"\frac{{{base}}}{{#n}}{interest}"
    if terms.residual:
        return rf"({base}) * \frac{{#i}}{{#u^#n - 1}}{interest}"
    if level.covers_interest:
        return r"#amount * \frac{#i * #u^#n}{#u^#n - 1}"
    return r"#amount * \frac{#i}{#u^#n - 1}"

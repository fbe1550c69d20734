"""Rates that give equal growth in equal time."""

from tafelwerk.calc.problems import time
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.real import NoSolution, power
from tafelwerk.messages import Message, given, or_list


def equivalent(work: Work) -> None:
    """Find the rate for periods of another length."""
    if not work.has(*time.RATE):
        names = or_list(map(given, time.RATE))
        raise NoSolution(Message("too few givens: {names} must be given", names=names))
    work.need("to_per_year")
    i = time.take_rate(work)
    growth = power(1 + i, work["per_year"] / work["to_per_year"])
    work.result("equivalent", "100 * (#u^{#per_year / #to_per_year} - 1)", 100 * (growth - 1))


def effective(work: Work) -> None:
    """Find the effective yearly rate from the nominal one, or the reverse."""
    sought = work.sought(nominal=["nominal"], effective=["effective"])
    work.need("per_year")
    per_year = work["per_year"]
    if sought == "effective":
        yearly_growth = power(1 + work["nominal"] / 100 / per_year, per_year)
        formula = r"100 * ((1 + \frac{#nominal}{100 * #per_year})^#per_year - 1)"
        work.result("effective", formula, 100 * (yearly_growth - 1))
    else:
        period_growth = power(1 + work["effective"] / 100, 1 / per_year)
        formula = r"100 * #per_year * (\sqrt[#per_year]{1 + \frac{#effective}{100}} - 1)"
        work.result("nominal", formula, 100 * per_year * (period_growth - 1))

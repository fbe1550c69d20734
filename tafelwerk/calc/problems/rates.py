"""Rates that give equal growth in equal time."""

from tafelwerk.calc.problems import time
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.real import NoSolution, power


def equivalent(work: Work) -> None:
    if not work.has(*time.RATE):
        raise NoSolution("too few givens: rate or period-rate must be given")
    work.need("to_per_year")
    growth = power(1 + time.take_rate(work), work["per_year"] / work["to_per_year"])
    work.result("equivalent", "100 * (#u^{#per_year / #to_per_year} - 1)", 100 * (growth - 1))


def effective(work: Work) -> None:
    sought = work.sought(nominal=["nominal"], effective=["effective"])
    work.need("per_year")
    m = work["per_year"]
    if sought == "effective":
        formula = r"100 * ((1 + \frac{#nominal}{100 * #per_year})^#per_year - 1)"
        work.result("effective", formula, 100 * (power(1 + work["nominal"] / 100 / m, m) - 1))
    else:
        formula = r"100 * #per_year * (\sqrt[#per_year]{1 + \frac{#effective}{100}} - 1)"
        work.result("nominal", formula, 100 * m * (power(1 + work["effective"] / 100, 1 / m) - 1))

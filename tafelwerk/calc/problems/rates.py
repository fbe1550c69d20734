"""Rates that give equal growth in equal time."""

from tafelwerk.calc.problems import time
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.real import NoSolution
from tafelwerk.messages import Message, given, or_list


def equivalent(work: Work) -> None:
    """Find the rate for periods of another length."""
    if not work.has(*time.RATE):
        names = or_list(map(given, time.RATE))
        raise NoSolution(Message("too few givens: {names} must be given", names=names))
    work.need("to_per_year")
    time.take_rate(work)
    work.result("equivalent", "100 * (u^(per_year / to_per_year) - 1)")


def effective(work: Work) -> None:
    """Find the effective yearly rate from the nominal one, or the reverse."""
    sought = work.sought(nominal=["nominal"], effective=["effective"])
    work.need("per_year")
    if sought == "effective":
        work.result("effective", "100 * ((1 + nominal / (100 * per_year))^per_year - 1)")
    else:
        work.result("nominal", "100 * per_year * ((1 + effective / 100)^(1 / per_year) - 1)")

"""Term and rate, found between two entries of a compound interest table, and exactly."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from tafelwerk.calc.days import DAYS_A_YEAR
from tafelwerk.calc.expressions.reader import read_expression
from tafelwerk.calc.problems import time
from tafelwerk.calc.problems.interest import COMPOUND_RATE, COMPOUND_TERM
from tafelwerk.calc.problems.work import Step, Work
from tafelwerk.calc.real import NoSolution, Number, sign
from tafelwerk.calc.rounding import booked, rounded, units
from tafelwerk.messages import Choice, Message, Plural, given

# The table that is assumed: its places, and the step between its rates in percent.
TABLE_PLACES = 4
_TABLE_STEP = Fraction(1, 4)

_GROWTH = read_expression("final / capital")  # the factor that is looked for in the table


def term(work: Work) -> None:
    """Find the whole periods in the table, and the days beyond them by interpolation."""
    _take_amounts(work)
    work.need("rate")
    i = time.take_rate(work)
    if i <= 0 or work["final"] < work["capital"]:
        raise NoSolution(
            Message("the table serves only a capital that grows"),
            Message("Use the problem {problem} instead.", problem=Choice("problem", "compound")),
        )
    exact = work.evaluate(COMPOUND_TERM)
    n = int(time.within_limit(_floor(exact)))
    work.found("whole_periods", Fraction(n))

    work.letters.append("next_period")
    entries = {"below": _entry(work, i, n), "above": _entry(work, i, n + 1)}
    share = _interpolate(work, entries)
    period = str(DAYS_A_YEAR) if work["per_year"] == 1 else f"{DAYS_A_YEAR} / per_year"
    work.result("days", f"{period} * ({share})")

    work.values["exact_days"] = booked(work.evaluate(period) * (exact - n), places=1)
    work.result("exact_periods", COMPOUND_TERM)


def rate(work: Work) -> None:
    """Find the rate by interpolation between two rates of the table."""
    _take_amounts(work)
    work.need("periods")
    work.at_most_one("step", "lower")
    work.positive("step")
    n = work.whole("periods")
    work.values["n"] = Fraction(n)
    exact = work.evaluate(COMPOUND_RATE)

    lower, upper = _take_neighbouring_rates(work, exact)
    work.values["step"] = upper - lower
    entries = {
        "lower_growth": _entry(work, lower / 100, n),
        "upper_growth": _entry(work, upper / 100, n),
    }
    work.result("rate", f"lower + (upper - lower) * ({_interpolate(work, entries)})")
    work.result("exact_rate", COMPOUND_RATE)


def _take_amounts(work: Work) -> None:
    work.need("capital", "final")
    work.positive("capital", "final")
    if not work.is_read("compound"):
        work.places_taken = {**work.places_taken, "compound": TABLE_PLACES}
        work.table_places["compound"] = TABLE_PLACES


def _entry(work: Work, i: Fraction, n: int) -> Number:
    """The compound factor as it is printed. No table needs a line to say that it begins at 1."""
    return work.entry("compound", i, n) if n else Fraction(1)


def _take_neighbouring_rates(work: Work, exact: Number) -> tuple[Fraction, Fraction]:
    """The two rates, in percent, between which the exact one lies."""
    if work.has("lower", "upper"):
        work.need("lower", "upper")
        if sign(exact - work["lower"]) < 0 or sign(exact - work["upper"]) > 0:
            raise NoSolution(
                Message(
                    "the rate does not lie between {lower} and {upper}",
                    lower=given("lower"),
                    upper=given("upper"),
                ),
                Message("Leave both out."),
            )
    elif work.table and work.is_tabulated("compound") and not work.has("step"):
        rates = work.table.rates("compound")
        work.values["lower"], work.values["upper"] = _rates_around(exact, rates)
        work.assumed += ["lower", "upper"]
    else:
        step = work["step"] if work.has("step") else _TABLE_STEP
        work.values["lower"] = _floor(exact / step) * step
        work.values["upper"] = work["lower"] + step
        work.assumed += ["lower", "upper"]
    return work["lower"], work["upper"]


def _rates_around(exact: Number, rates: Sequence[Fraction]) -> tuple[Fraction, Fraction]:
    for lower, upper in pairwise(rates):
        if sign(exact - lower) >= 0 and sign(exact - upper) <= 0:
            return lower, upper
    raise NoSolution(
        Message(
            "the rate of about {rate} % does not lie between two rates of the table",
            rate=rounded(exact, 2),
        ),
        Message(
            "Its rates run from {lowest} to {highest} %. Add more.",
            lowest=rates[0],
            highest=rates[-1],
        ),
    )


def _interpolate(work: Work, entries: dict[str, Number]) -> str:
    """The formula of how far the growth lies from the first of two entries towards the second."""
    places = work.table_places["compound"]
    low, high = entries
    if entries[low] == entries[high]:
        raise NoSolution(
            Plural(
                "at {count} place the table's two entries are the same, "
                "so nothing lies between them",
                "at {count} places the table's two entries are the same, "
                "so nothing lies between them",
                places,
            )
        )
    work.values.update(entries)
    work.assumed.extend(entries)
    work.record(Step("growth", _GROWTH, booked(work.evaluate(_GROWTH), places)))
    return f"(growth - {low}) / ({high} - {low})"


def _floor(value: Number) -> Fraction:
    nearest = Fraction(units(value, places=0))
    if sign(value - nearest) < 0:
        return nearest - 1
    return nearest

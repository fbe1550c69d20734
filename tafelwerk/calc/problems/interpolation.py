"""Term and rate, found between two entries of a compound interest table, and exactly."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from tafelwerk.calc.days import DAYS_A_YEAR
from tafelwerk.calc.problems import time
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.real import NoSolution, Number, log, power, sign
from tafelwerk.calc.rounding import booked, rounded, units
from tafelwerk.messages import Choice, Message, Plural, given

# The table that is assumed: its places, and the step between its rates in percent.
TABLE_PLACES = 4
_TABLE_STEP = Fraction(1, 4)


def term(work: Work) -> None:
    """Find the whole periods in the table, and the days beyond them by interpolation."""
    growth = _take_growth(work)
    work.need("rate")
    i = time.take_rate(work)
    u = 1 + i
    if u <= 1 or growth < 1:
        raise NoSolution(
            Message("the table serves only a capital that grows"),
            Message("Use the problem {problem} instead.", problem=Choice("problem", "compound")),
        )
    exact = log(growth) / log(u)
    n = int(time.within_limit(_floor(exact)))
    work.found("whole_periods", Fraction(n))

    work.letters.append("next_period")
    entries = {"below": _entry(work, i, n), "above": _entry(work, i, n + 1)}
    share = _interpolate(work, growth, entries)
    period_days = DAYS_A_YEAR / work["per_year"]
    period_formula = str(DAYS_A_YEAR)
    if work["per_year"] != 1:
        period_formula = rf"\frac{{{DAYS_A_YEAR}}}{{#per_year}}"
    formula = period_formula + r" * \frac{#growth - #below}{#above - #below}"
    work.result("days", formula, period_days * share)

    work.values["exact_days"] = booked(period_days * (exact - n), places=1)
    work.result("exact_periods", r"\frac{\ln(#final / #capital)}{\ln #u}", exact)


def rate(work: Work) -> None:
    """Find the rate by interpolation between two rates of the table."""
    growth = _take_growth(work)
    work.need("periods")
    work.at_most_one("step", "lower")
    work.positive("step")
    n = work.whole("periods")
    work.values["n"] = Fraction(n)
    exact = 100 * (power(growth, Fraction(1, n)) - 1)

    lower, upper = _take_neighbouring_rates(work, exact)
    work.values["step"] = upper - lower
    entries = {
        "lower_growth": _entry(work, lower / 100, n),
        "upper_growth": _entry(work, upper / 100, n),
    }
    share = _interpolate(work, growth, entries)
    formula = (
        "#lower + (#upper - #lower)"
        r" * \frac{#growth - #lower_growth}{#upper_growth - #lower_growth}"
    )
    work.result("rate", formula, lower + (upper - lower) * share)
    work.result("exact_rate", r"100 * (\sqrt[#n]{\frac{#final}{#capital}} - 1)", exact)


def _take_growth(work: Work) -> Fraction:
    """The factor that is looked for in the table."""
    work.need("capital", "final")
    work.positive("capital", "final")
    if not work.is_tabulated("compound"):
        work.table_places = {"compound": TABLE_PLACES, **work.table_places}
    return work["final"] / work["capital"]


def _entry(work: Work, i: Fraction, n: int) -> Fraction:
    """The compound factor as it is printed. No table needs a line to say that it begins at 1."""
    if n and work.is_tabulated("compound"):
        return work.entry("compound", i, Fraction(n))
    return booked((1 + i) ** n, work.table_places.get("compound", 0))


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
        work.values["lower"], work.values["upper"] = _rates_around(exact, work.table.rates)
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


def _interpolate(work: Work, growth: Fraction, entries: dict[str, Fraction]) -> Fraction:
    """How far the growth lies from the first of two named entries towards the second."""
    places = work.table_places["compound"]
    low, high = entries.values()
    if low == high:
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
    rounded_growth = work.step("growth", r"\frac{#final}{#capital}", booked(growth, places))
    return (rounded_growth - low) / (high - low)


def _floor(value: Number) -> Fraction:
    nearest = Fraction(units(value, places=0))
    if sign(value - nearest) < 0:
        return nearest - 1
    return nearest

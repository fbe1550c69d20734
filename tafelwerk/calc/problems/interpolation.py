"""Term and rate as the 1914 book finds them between two entries of its table, beside the exact value."""

from fractions import Fraction

from tafelwerk.calc.problems import time
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.real import NoSolution, Number, log, power, sign
from tafelwerk.calc.rounding import booked, units

TABLE_PLACES = 4


def _growth(work: Work) -> Fraction:
    work.need("capital", "final")
    work.positive("capital", "final")
    work.table_places = {"compound": TABLE_PLACES, **work.table_places}
    return work["final"] / work["capital"]


def _share(work: Work, growth: Fraction, **entries: Fraction) -> Fraction:
    """How far the growth lies from one entry of the table towards the next."""
    places = work.table_places["compound"]
    low, high = (booked(entry, places) for entry in entries.values())
    if low == high:
        raise NoSolution(
            f"at {places} places the table's two entries are the same, so nothing lies between them"
        )
    work.values.update(zip(entries, (low, high), strict=True))
    work.assumed += entries
    return (work.step("growth", r"\frac{#final}{#capital}", booked(growth, places)) - low) / (
        high - low
    )


def _floor(value: Number) -> Fraction:
    nearest = units(value, 0)
    return Fraction(nearest - (sign(value - nearest) < 0))


def term(work: Work) -> None:
    growth = _growth(work)
    work.need("rate")
    u = 1 + time.take_rate(work)
    if u <= 1 or growth < 1:
        raise NoSolution(
            "the table serves only a capital that grows", "Use the problem compound instead."
        )
    exact = log(growth) / log(u)
    n = int(time.within_limit(_floor(exact)))
    work.found("whole_periods", Fraction(n))
    days = 365 / work["per_year"] * _share(work, growth, below=u**n, above=u ** (n + 1))
    year = "365" if work["per_year"] == 1 else r"\frac{365}{#per_year}"
    work.result("days", year + r" * \frac{#growth - #below}{#above - #below}", days)
    work.values["exact_days"] = booked(365 / work["per_year"] * (exact - n), 1)
    work.result("exact_periods", r"\frac{\ln(#final / #capital)}{\ln #u}", exact)


def rate(work: Work) -> None:
    growth = _growth(work)
    work.need("periods")
    work.at_most_one("step", "lower")
    work.positive("step")
    n = work.whole("periods")
    work.values["n"] = Fraction(n)
    exact = 100 * (power(growth, Fraction(1, n)) - 1)
    if work.has("lower", "upper"):
        work.need("lower", "upper")
        if sign(exact - work["lower"]) < 0 or sign(exact - work["upper"]) > 0:
            raise NoSolution("the rate does not lie between lower and upper", "Leave both out.")
    else:
        step = work["step"] if work.has("step") else Fraction(1, 4)
        work.values["lower"] = _floor(exact / step) * step
        work.values["upper"] = work["lower"] + step
        work.assumed += ["lower", "upper"]
    lower, upper = work["lower"], work["upper"]
    work.values["step"] = upper - lower
    share = _share(
        work, growth, lower_growth=(1 + lower / 100) ** n, upper_growth=(1 + upper / 100) ** n
    )
    formula = r"#lower + (#upper - #lower) * \frac{#growth - #lower_growth}{#upper_growth - #lower_growth}"
    work.result("rate", formula, lower + (upper - lower) * share)
    work.result("exact_rate", r"100 * (\sqrt[#n]{\frac{#final}{#capital}} - 1)", exact)

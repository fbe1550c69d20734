"""One capital over time: simple, compound and mixed interest, and commercial discount."""

from datetime import date
from fractions import Fraction
from math import floor, prod

from tafelwerk.calc.days import days_between, days_in_year
from tafelwerk.calc.problems import time
from tafelwerk.calc.problems.work import Work, series
from tafelwerk.calc.real import NoSolution, Number, log, power, sign


def _sought(work: Work) -> str:
    """Any two of capital, final value and interest give the third."""
    work.positive("capital", "final")
    if work.has("start") != work.has("end"):
        raise NoSolution(
            "a term needs both start and end", "Give both or, to find the term, neither."
        )
    if work.has("interest"):
        if work.sought(capital=["capital"], final=["final"], interest=["interest"]) == "final":
            work.step("final", "#capital + #interest", work["capital"] + work["interest"])
        else:
            work.step("capital", "#final - #interest", work["final"] - work["interest"])
        work.positive("capital", "final")
    sought = work.sought(capital=["capital"], final=["final"], rate=time.RATE, periods=time.TERM)
    if sought == "rate" and not time.take_term(work):
        raise NoSolution("with a term of 0 no rate can be found")
    return sought


def _grow(work: Work, formula: str, growth: Number) -> None:
    """Find the final value or the capital, whichever is left out."""
    if sign(growth) <= 0:
        raise NoSolution("at this rate and term nothing is left of the capital")
    if work.has("capital"):
        work.result("final", f"#capital * {formula}", work["capital"] * growth)
    else:
        work.result("capital", rf"\frac{{#final}}{{{formula}}}", work["final"] / growth)


def _reachable(work: Work, rate: Fraction) -> None:
    if not rate and work["final"] == work["capital"]:
        raise NoSolution("without interest the capital stays as it is, so every term fits")
    if not rate or (work["final"] - work["capital"]) / rate < 0:
        raise NoSolution(
            "at this rate the capital never comes to the final value", "Check the rate's sign."
        )


def _linear(work: Work, sought: str, base: str, slot: str) -> None:
    """The rate or the term, where the difference is reckoned simply on `base`."""
    share = (work["final"] - work["capital"]) / work[base]
    if sought == "rate":
        time.give_rate(
            work, rf"100 * \frac{{#final - #capital}}{{#{base} * #n}}", share / work["n"]
        )
        return
    _reachable(work, rate := time.take_rate(work, slot))
    n = work.result("periods", rf"\frac{{#final - #capital}}{{#{base} * #{slot}}}", share / rate)
    year, m = time.year_length(work), work["per_year"]
    formula = f"{year} * #periods" if m == 1 else rf"\frac{{{year} * #periods}}{{#per_year}}"
    work.result("days", formula, year * n / m)


def simple(work: Work) -> None:
    if (sought := _sought(work)) in ("rate", "periods"):
        _linear(work, sought, "capital", "i")
    else:
        _grow(work, "(1 + #n * #i)", 1 + time.take_rate(work) * time.take_term(work))


def discount(work: Work) -> None:
    if (sought := _sought(work)) in ("rate", "periods"):
        _linear(work, sought, "final", "d")
        return
    left = 1 - time.take_rate(work, "d") * time.take_term(work)
    if left <= 0:
        raise NoSolution(
            "the discount takes the whole amount", "Rate times term must stay below 100 %."
        )
    if sought == "capital":
        work.result("capital", "#final * (1 - #n * #d)", work["final"] * left)
    else:
        work.result("final", r"\frac{#capital}{1 - #n * #d}", work["capital"] / left)


def compound(work: Work) -> None:
    sought = _sought(work)
    if sought == "rate":
        if work["n"] < Fraction(1, 365):
            raise NoSolution("the term is too short to find a rate", "Give at least one day.")
        growth = power(work["final"] / work["capital"], 1 / work["n"])
        time.give_rate(work, r"100 * (\sqrt[#n]{\frac{#final}{#capital}} - 1)", growth - 1)
        return
    i = time.take_rate(work)
    if sought == "periods":
        _reachable(work, i)
        periods = log(work["final"] / work["capital"]) / log(1 + i)
        work.result("periods", r"\frac{\ln(#final / #capital)}{\ln #u}", periods)
        return
    n = time.take_term(work)
    if not work.table_places:
        _grow(work, "#u^#n", power(1 + i, n))
    elif sought == "final":
        work.result(
            "final", "#capital * #compound", work["capital"] * work.factor("compound", int(n))
        )
    else:
        work.result(
            "capital", "#final * #discount", work["final"] * work.factor("discount", int(n))
        )


def _yearly_rate(work: Work) -> Fraction:
    if not work.has("rate"):
        raise NoSolution(
            "too few givens: rate must be given, as only capital or final can be found here"
        )
    work.sought(capital=["capital"], final=["final"])
    work.positive("capital", "final")
    return time.take_rate(work)


def mixed(work: Work) -> None:
    i = _yearly_rate(work)
    if not work.has(*time.SPAN):
        raise NoSolution(
            "too few givens: the term is missing", "Give start and end, or years, months and days."
        )
    formula, years = time.take_years(work)
    n = floor(years)
    work.values.update(
        n=Fraction(n), rest_days=(years - n) * days_in_year(str(work.values.get("convention")))
    )
    months_and_days = formula.partition(" + ")[2] if work.values.get("years") == n else ""
    rest = work.step("rest", months_and_days or f"{formula} - #n", years - n)
    _grow(work, "#u^#n * (1 + #rest * #i)", (1 + i) ** n * (1 + rest * i))


def savings_book(work: Work) -> None:
    """Simple interest up to the first year's end and after the last, compound interest in between."""
    i = _yearly_rate(work)
    time.take_dates(work)
    start, end, year = work.day("start"), work.day("end"), time.year_length(work)
    convention = work.choice("convention", "30E/360")
    if start.year == end.year:
        _grow(work, rf"(1 + \frac{{#days}}{{{year}}} * #i)", 1 + time.count_days(work) / year * i)
        return
    # The primer leaves out the term's last day, which is not the day on which the first year ends.
    first = days_between(
        start, date(start.year, 12, 31), "30E/360" if convention == "primer" else convention
    )
    last = days_between(date(end.year - 1, 12, 31), end, convention)
    n = time.within_limit(Fraction(end.year - start.year - 1))
    work.values.update(first_days=Fraction(first), last_days=Fraction(last), n=n)
    work.assumed += ["first_days", "n", "last_days"]
    _grow(
        work,
        rf"(1 + \frac{{#first_days}}{{{year}}} * #i) * #u^#n * (1 + \frac{{#last_days}}{{{year}}} * #i)",
        (1 + i * first / year) * (1 + i) ** int(n) * (1 + i * last / year),
    )


def varying(work: Work) -> None:
    sought = work.sought(capital=["capital"], final=["final"])
    work.need("rates")
    factors = [1 + percent / 100 for percent in work.row("rates")]
    work.values.update({f"u{k}": factor for k, factor in enumerate(factors)})
    symbols, figures = (
        r"(1 + i_1)(1 + i_2) \cdots (1 + i_n)",
        series([f"#u{k}" for k in range(len(factors))], "*"),
    )
    growth = prod(factors, start=Fraction(1))
    if sought == "final":
        work.result(
            "final", f"#capital * {symbols}", work["capital"] * growth, f"#capital * {figures}"
        )
    else:
        shape = r"\frac{{#final}}{{{}}}"
        work.result("capital", shape.format(symbols), work["final"] / growth, shape.format(figures))


def days(work: Work) -> None:
    time.count_days(work)
    work.results.append("days")

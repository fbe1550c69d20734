"""One capital over time: simple, compound and mixed interest, and commercial discount."""

from dataclasses import replace
from datetime import date
from fractions import Fraction
from math import floor, prod

from tafelwerk.calc.days import DAY_COUNTS, DAYS_A_YEAR
from tafelwerk.calc.problems import time
from tafelwerk.calc.problems.work import Work, series
from tafelwerk.calc.real import NoSolution, Number, log, power, sign
from tafelwerk.messages import Message, and_list, given

# In periods. A shorter term raises the growth to a huge power.
_SHORTEST_TERM = Fraction(1, DAYS_A_YEAR)


def simple(work: Work) -> None:
    """Solve for capital, final value, rate or term, where interest earns no interest."""
    sought = _find_sought(work)
    if sought == "rate":
        _find_simple_rate(work, base="capital")
    elif sought == "periods":
        _find_simple_term(work, base="capital", rate_name="i")
    else:
        i = time.take_rate(work)
        n = time.take_term(work)
        _apply_growth(work, "(1 + #n * #i)", 1 + n * i)


def discount(work: Work) -> None:
    """Solve as for simple interest, where it is reckoned on the final value."""
    sought = _find_sought(work)
    if sought == "rate":
        _find_simple_rate(work, base="final")
        return
    if sought == "periods":
        _find_simple_term(work, base="final", rate_name="d")
        return
    d = time.take_rate(work, "d")
    n = time.take_term(work)
    share_left = 1 - n * d
    if share_left <= 0:
        raise NoSolution(
            Message("the discount takes the whole amount"),
            Message("Rate times term must stay below 100 %."),
        )
    if sought == "capital":
        work.result("capital", "#final * (1 - #n * #d)", work["final"] * share_left)
    else:
        work.result("final", r"\frac{#capital}{1 - #n * #d}", work["capital"] / share_left)


def compound(work: Work) -> None:
    """Solve for capital, final value, rate or term, where interest is added each period."""
    sought = _find_sought(work)
    if sought == "rate":
        if work["n"] < _SHORTEST_TERM:
            raise NoSolution(
                Message("the term is too short to find a rate"), Message("Give at least one day.")
            )
        u = power(work["final"] / work["capital"], 1 / work["n"])
        time.give_rate(work, u - 1, r"100 * (\sqrt[#n]{\frac{#final}{#capital}} - 1)")
        return
    i = time.take_rate(work)
    if sought == "periods":
        _check_reachable(work, i)
        periods = log(work["final"] / work["capital"]) / log(1 + i)
        work.result("periods", r"\frac{\ln(#final / #capital)}{\ln #u}", periods)
        return
    n = time.take_term(work)
    if sought == "capital" and work.is_tabulated("discount"):
        factor = work.looked_up("discount", "#u^{-#n}", power(1 + i, -n), n)
        work.result("capital", "#final * #discount", work["final"] * factor)
    elif not work.table_places:
        _apply_growth(work, *_compound_growth(work, n))
    elif sought == "final":
        factor = work.factor("compound", int(n))
        work.result("final", "#capital * #compound", work["capital"] * factor)
    else:
        factor = work.factor("discount", int(n))
        work.result("capital", "#final * #discount", work["final"] * factor)


def mixed(work: Work) -> None:
    """Solve with compound interest for the whole years, and simple interest for the rest."""
    i = _take_yearly_rate(work)
    if not work.has(*time.SPAN):
        raise NoSolution(
            Message("too few givens: the term is missing"),
            Message(
                "Give {dates}, or {span}.",
                dates=and_list(map(given, ("start", "end"))),
                span=and_list(map(given, ("years", "months", "days"))),
            ),
        )
    summands, years = time.take_years(work)
    n = floor(years)
    rest = years - n
    convention = str(work.values.get("convention", time.DEFAULT_CONVENTION))
    work.values["n"] = Fraction(n)
    work.values["rest_days"] = rest * DAY_COUNTS[convention].year_days
    if work.values.get("years") == n and len(summands) > 1:
        rest_formula = " + ".join(summands[1:])  # the months and days as they were given
    else:
        rest_formula = " + ".join(summands) + " - #n"
    work.step("rest", rest_formula, rest)
    formula, growth = _compound_growth(work, Fraction(n))
    _apply_growth(work, f"{formula} * (1 + #rest * #i)", growth * (1 + rest * i))


def savings_book(work: Work) -> None:
    """Solve with compound interest for whole calendar years, and simple interest around them."""
    i = _take_yearly_rate(work)
    start, end = time.take_dates(work)
    convention = time.take_convention(work)
    year = convention.year_days
    if start.year == end.year:
        growth = 1 + time.count_days(work) / year * i
        _apply_growth(work, _write_simple_growth("days", year), growth)
        return
    # A convention may leave out the term's last day, but the term goes on after the first year.
    first_convention = replace(convention, days_left_out=0)
    first_days = Fraction(first_convention.days(start, date(start.year, 12, 31)))
    last_days = Fraction(convention.days(date(end.year - 1, 12, 31), end))
    n = time.within_limit(Fraction(end.year - start.year - 1))
    work.values.update(first_days=first_days, last_days=last_days, n=n)
    work.assumed += ["first_days", "n", "last_days"]
    first_formula = _write_simple_growth("first_days", year)
    last_formula = _write_simple_growth("last_days", year)
    years_formula, years_growth = _compound_growth(work, n)
    total = (1 + first_days / year * i) * years_growth * (1 + last_days / year * i)
    _apply_growth(work, f"{first_formula} * {years_formula} * {last_formula}", total)


def varying(work: Work) -> None:
    """Solve for capital or final value, where each period has a rate of its own."""
    sought = work.sought(capital=["capital"], final=["final"])
    work.need("rates")
    factors = {f"u{index}": 1 + percent / 100 for index, percent in enumerate(work.row("rates"))}
    work.values.update(factors, n=Fraction(len(factors)))
    work.letters += ["n", "index", "fractions"]
    growth = prod(factors.values(), start=Fraction(1))
    symbols = r"(1 + i_1)(1 + i_2) \cdots (1 + i_n)"
    figures = series([f"#{name}" for name in factors], "*")
    if sought == "final":
        final = work["capital"] * growth
        work.result("final", f"#capital * {symbols}", final, expanded=f"#capital * {figures}")
    else:
        formula = rf"\frac{{#final}}{{{symbols}}}"
        expanded = rf"\frac{{#final}}{{{figures}}}"
        work.result("capital", formula, work["final"] / growth, expanded)


def days(work: Work) -> None:
    """Count the days between two dates."""
    time.count_days(work)
    work.results.append("days")


def _find_sought(work: Work) -> str:
    """Which of capital, final value, rate and periods is left out."""
    work.positive("capital", "final")
    if work.has("start") != work.has("end"):
        raise NoSolution(
            Message("a term needs both {start} and {end}", start=given("start"), end=given("end")),
            Message("Give both or, to find the term, neither."),
        )
    if work.has("interest"):
        _take_interest(work)
    sought = work.sought(
        capital=["capital"], final=["final", "interest"], rate=time.RATE, periods=time.TERM
    )
    if sought == "rate" and time.take_term(work) == 0:
        raise NoSolution(Message("with a term of 0 no rate can be found"))
    return sought


def _take_interest(work: Work) -> None:
    """Work out the capital or the final value from the other and the interest."""
    missing = work.sought(capital=["capital"], final=["final"], interest=["interest"])
    if missing == "final":
        work.step("final", "#capital + #interest", work["capital"] + work["interest"])
    else:
        work.step("capital", "#final - #interest", work["final"] - work["interest"])
    work.positive("capital", "final")


def _take_yearly_rate(work: Work) -> Fraction:
    """The rate of a problem that is solved only for capital or final value."""
    if not work.has("rate"):
        raise NoSolution(
            Message("too few givens: {names} must be given", names=given("rate")),
            Message(
                "Only {capital} or {final} can be found here.",
                capital=given("capital"),
                final=given("final"),
            ),
        )
    work.sought(capital=["capital"], final=["final"])
    work.positive("capital", "final")
    return time.take_rate(work)


def _compound_growth(work: Work, n: Fraction) -> tuple[str, Number]:
    """The formula and the value of the growth in n periods, from the table if there is one."""
    growth = power(1 + work["i"], n)
    if n and work.is_tabulated("compound"):
        return "#compound", work.looked_up("compound", "#u^#n", growth, n)
    return "#u^#n", growth


def _apply_growth(work: Work, formula: str, growth: Number) -> None:
    """Find the final value or the capital, whichever is left out."""
    if sign(growth) <= 0:
        raise NoSolution(Message("at this rate and term nothing is left of the capital"))
    if work.has("capital"):
        work.result("final", f"#capital * {formula}", work["capital"] * growth)
    else:
        work.result("capital", rf"\frac{{#final}}{{{formula}}}", work["final"] / growth)


def _write_simple_growth(days_name: str, year: int) -> str:
    """The formula of the growth over some days of a year."""
    return rf"(1 + \frac{{#{days_name}}}{{{year}}} * #i)"


def _check_reachable(work: Work, rate: Fraction) -> None:
    gain = work["final"] - work["capital"]
    if rate == 0 and gain == 0:
        raise NoSolution(Message("without interest the capital stays as it is, so every term fits"))
    if rate == 0 or gain / rate < 0:
        raise NoSolution(
            Message("at this rate the capital never comes to the final value"),
            Message("Check the rate's sign."),
        )


def _find_simple_rate(work: Work, base: str) -> None:
    """Find the rate. `base` names the amount on which the interest is reckoned."""
    rate = (work["final"] - work["capital"]) / (work[base] * work["n"])
    time.give_rate(work, rate, rf"100 * \frac{{#final - #capital}}{{#{base} * #n}}")


def _find_simple_term(work: Work, base: str, rate_name: str) -> None:
    """Find the term. `base` names the amount on which the interest is reckoned."""
    rate = time.take_rate(work, rate_name)
    _check_reachable(work, rate)
    n = (work["final"] - work["capital"]) / (work[base] * rate)
    work.result("periods", rf"\frac{{#final - #capital}}{{#{base} * #{rate_name}}}", n)
    year = time.year_length(work)
    formula = f"{year} * #periods"
    if work["per_year"] != 1:
        formula = rf"\frac{{{formula}}}{{#per_year}}"
    work.result("days", formula, year * n / work["per_year"])

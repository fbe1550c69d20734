"""One capital over time: simple, compound and mixed interest, and commercial discount."""

from dataclasses import replace
from datetime import date
from fractions import Fraction
from math import floor

from tafelwerk.calc.days import DAY_COUNTS, DAYS_A_YEAR
from tafelwerk.calc.expressions.tree import Divisor, Expression, Letter, Multiplication
from tafelwerk.calc.problems import time
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.real import NoSolution, sign
from tafelwerk.messages import Message, and_list, given

COMPOUND_RATE = "100 * ((final / capital)^(1 / n) - 1)"
COMPOUND_TERM = "ln(final / capital) / ln(u)"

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
        time.take_rate(work)
        time.take_term(work)
        _apply_growth(work, "1 + n * i")


def discount(work: Work) -> None:
    """Solve as for simple interest, where it is reckoned on the final value."""
    sought = _find_sought(work)
    if sought == "rate":
        _find_simple_rate(work, base="final")
        return
    if sought == "periods":
        _find_simple_term(work, base="final", rate_name="d")
        return
    time.take_rate(work, "d")
    time.take_term(work)
    share_left = "1 - n * d"
    if sign(work.evaluate(share_left)) <= 0:
        raise NoSolution(
            Message("the discount takes the whole amount"),
            Message("Rate times term must stay below 100 %."),
        )
    if sought == "capital":
        work.result("capital", f"final * ({share_left})")
    else:
        work.result("final", f"capital / ({share_left})")


def compound(work: Work) -> None:
    """Solve for capital, final value, rate or term, where interest is added each period."""
    sought = _find_sought(work)
    if sought == "rate":
        if work["n"] < _SHORTEST_TERM:
            raise NoSolution(
                Message("the term is too short to find a rate"), Message("Give at least one day.")
            )
        time.find_rate(work, COMPOUND_RATE)
        return
    i = time.take_rate(work)
    if sought == "periods":
        _check_reachable(work, i)
        work.result("periods", COMPOUND_TERM)
        return
    n = time.take_term(work)
    if sought == "capital" and work.is_read("discount"):
        work.result("capital", f"final * {work.look_up('discount', 'u^-n', n)}")
    else:
        _apply_growth(work, _compound_growth(work))


def mixed(work: Work) -> None:
    """Solve with compound interest for the whole years, and simple interest for the rest."""
    _take_yearly_rate(work)
    if not work.has(*time.SPAN):
        raise NoSolution(
            Message("too few givens: the term is missing"),
            Message(
                "Give {dates}, or {span}.",
                dates=and_list(map(given, ("start", "end"))),
                span=and_list(map(given, ("years", "months", "days"))),
            ),
        )
    summands = time.take_years(work)
    years = " + ".join(summands)
    n = floor(time.evaluate_term(work, years))
    work.values["n"] = Fraction(n)
    if work.values.get("years") == n and len(summands) > 1:
        rest = work.step("rest", " + ".join(summands[1:]))  # the months and days as they were given
    else:
        rest = work.step("rest", f"{years} - n")
    convention = str(work.values.get("convention", time.DEFAULT_CONVENTION))
    work.values["rest_days"] = rest * DAY_COUNTS[convention].year_days
    _apply_growth(work, f"{_compound_growth(work)} * (1 + rest * i)")


def savings_book(work: Work) -> None:
    """Solve with compound interest for whole calendar years, and simple interest around them."""
    _take_yearly_rate(work)
    start, end = time.take_dates(work)
    convention = time.take_convention(work)
    year = convention.year_days
    if start.year == end.year:
        time.count_days(work)
        _apply_growth(work, _simple_growth("days", year))
        return
    # A convention may leave out the term's last day, but the term goes on after the first year.
    first_convention = replace(convention, days_left_out=0)
    first_days = Fraction(first_convention.days(start, date(start.year, 12, 31)))
    last_days = Fraction(convention.days(date(end.year - 1, 12, 31), end))
    n = time.within_limit(Fraction(end.year - start.year - 1))
    work.values.update(first_days=first_days, last_days=last_days, n=n)
    work.assumed += ["first_days", "n", "last_days"]
    first = _simple_growth("first_days", year)
    last = _simple_growth("last_days", year)
    _apply_growth(work, f"{first} * {_compound_growth(work)} * {last}")


def varying(work: Work) -> None:
    """Solve for capital or final value, where each period has a rate of its own."""
    sought = work.sought(capital=["capital"], final=["final"])
    work.need("rates")
    factors = {f"u{index}": 1 + percent / 100 for index, percent in enumerate(work.row("rates"))}
    work.values.update(factors, n=Fraction(len(factors)))
    work.letters += ["n", "index", "fractions"]
    in_general = "(1 + first_i) * (1 + second_i) * more * (1 + last_i)"
    each = tuple(map(Letter, factors))
    growth: Expression = Multiplication(each) if len(each) > 1 else each[0]
    if sought == "final":
        expanded = Multiplication((Letter("capital"), growth))
        work.result("final", f"capital * {in_general}", expanded)
    else:
        expanded = Multiplication((Letter("final"), Divisor(growth)))
        work.result("capital", f"final / ({in_general})", expanded)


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
        work.step("final", "capital + interest")
    else:
        work.step("capital", "final - interest")
    work.positive("capital", "final")


def _take_yearly_rate(work: Work) -> None:
    """Take the rate of a problem that is solved only for capital or final value."""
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
    time.take_rate(work)


def _compound_growth(work: Work) -> str:
    """The formula of the growth in n periods, which is read from the table if there is one."""
    formula = "u^n"
    if work["n"] and work.is_read("compound"):
        return work.look_up("compound", formula, work["n"])
    return formula


def _apply_growth(work: Work, growth: str) -> None:
    """Find the final value or the capital, whichever is left out."""
    if sign(work.evaluate(growth)) <= 0:
        raise NoSolution(Message("at this rate and term nothing is left of the capital"))
    if work.has("capital"):
        work.result("final", f"capital * ({growth})")
    else:
        work.result("capital", f"final / ({growth})")


def _simple_growth(days_name: str, year: int) -> str:
    """The formula of the growth over some days of a year."""
    return f"(1 + {days_name} / {year} * i)"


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
    time.find_rate(work, f"100 * ((final - capital) / ({base} * n))")


def _find_simple_term(work: Work, base: str, rate_name: str) -> None:
    """Find the term. `base` names the amount on which the interest is reckoned."""
    rate = time.take_rate(work, rate_name)
    _check_reachable(work, rate)
    work.result("periods", f"(final - capital) / ({base} * {rate_name})")
    formula = f"{time.year_length(work)} * periods"
    work.result("days", formula if work["per_year"] == 1 else f"{formula} / per_year")

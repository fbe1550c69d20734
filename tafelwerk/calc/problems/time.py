"""The rate and the term of a problem, in whichever form they are given."""

from fractions import Fraction

from tafelwerk.calc.days import counted_days, days_between, days_in_year
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.real import NoSolution, Number
from tafelwerk.calc.schedules import MAX_PERIODS

RATE = ("rate", "period_rate")
SPAN = ("years", "months", "days", "start", "end")
TERM = ("periods", *SPAN)


def take_rate(work: Work, slot: str = "i") -> Fraction:
    """The rate per period. With `per_year`, `rate` is nominal and yearly, as in a schedule."""
    work.at_most_one(*RATE)
    m = work.get("per_year", 1)
    i = work["period_rate"] / 100 if work.has("period_rate") else work["rate"] / 100 / m
    if m != 1 and work.has("rate"):
        work.step(slot, r"\frac{#rate}{100 * #per_year}", i)
    work.values.update({slot: i, "u": 1 + i})
    return i


def give_rate(work: Work, formula: str, i: Number) -> None:
    """`formula` is that of the rate per period in percent; it is empty where an equation was solved."""
    m = work.get("per_year", 1)
    name = "rate" if m == 1 else "period_rate"
    if formula:
        work.result(name, formula, 100 * i)
    else:
        work.found(name, 100 * i)
    if m != 1:
        work.result("rate", "#per_year * #period_rate", 100 * m * i)


def year_length(work: Work) -> int:
    return days_in_year(work.choice("convention", "30E/360"))


def take_dates(work: Work) -> None:
    work.need("start", "end")
    if work.day("end") < work.day("start"):
        raise NoSolution("the end lies before the start", "Swap the two dates.")


def count_days(work: Work) -> Fraction:
    take_dates(work)
    start, end, convention = (
        work.day("start"),
        work.day("end"),
        work.choice("convention", "30E/360"),
    )
    maturity = work.values.get("maturity") == "yes"
    days = days_between(start, end, convention, maturity)
    if convention == "actual" or not days:
        work.values["days"] = Fraction(days)
        return work["days"]
    first, last = counted_days(start, end, convention, maturity)
    less = " - 1" if convention == "primer" else ""
    formula = f"360 * (J_2 - J_1) + 30 * (M_2 - M_1) + (D_2 - D_1){less}"
    years = f"360 * ({end.year} - {start.year}) + " if end.year != start.year else ""
    expanded = f"{years}30 * ({end.month} - {start.month}) + ({last} - {first}){less}"
    return work.step("days", formula, Fraction(days), expanded)


def take_years(work: Work) -> tuple[str, Fraction]:
    """The term in years and its formula, from two dates or from years, months and days."""
    if work.has("start", "end"):
        for name in ("years", "months", "days"):
            work.at_most_one("start", name)
        count_days(work)
    parts = {"years": 1, "months": 12, "days": year_length(work) if work.has("days") else 0}
    used = {name: divisor for name, divisor in parts.items() if work.has(name)}
    formula = " + ".join(
        f"#{name}" if name == "years" else rf"\frac{{#{name}}}{{{used[name]}}}" for name in used
    )
    return formula, within_limit(sum((work[name] / used[name] for name in used), Fraction(0)))


def take_term(work: Work) -> Fraction:
    """The number of interest periods."""
    for name in SPAN:
        work.at_most_one("periods", name)
    if not work.has("periods"):
        formula, years = take_years(work)
        m = work.get("per_year", 1)
        if m != 1:
            formula = f"#per_year * ({formula})" if "+" in formula else f"#per_year * {formula}"
        work.values["periods"] = within_limit(m * years)
        if formula != "#years":
            work.step("n", formula, work["periods"])
    work.values["n"] = work["periods"]
    return work["n"]


def within_limit(periods: Fraction) -> Fraction:
    if periods > MAX_PERIODS:
        raise NoSolution(f"the term is above the limit of {MAX_PERIODS:,} periods")
    return periods

"""The rate and the term of a problem, in whichever form they are given."""

from datetime import date
from fractions import Fraction

from tafelwerk.calc.days import DAY_COUNTS, MONTHS_A_YEAR, DayCount
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.real import NoSolution, Number
from tafelwerk.calc.schedules.conditions import MAX_PERIODS
from tafelwerk.messages import Message, given

# The names under which a rate or a term can be given.
RATE = ("rate", "period_rate")
SPAN = ("years", "months", "days", "start", "end")
TERM = ("periods", *SPAN)

DEFAULT_CONVENTION = "30E/360"


def take_rate(work: Work, name: str = "i") -> Fraction:
    """The rate per period, recorded as `name`. With `per_year`, `rate` is nominal and yearly."""
    work.at_most_one(*RATE)
    per_year = work.get("per_year", 1)
    if work.has("period_rate"):
        i = work["period_rate"] / 100
    else:
        i = work["rate"] / 100 / per_year
        if per_year != 1:
            work.step(name, r"\frac{#rate}{100 * #per_year}", i)
    work.values[name] = i
    work.values["u"] = 1 + i
    return i


def give_rate(work: Work, i: Number, formula: str = "") -> None:
    """Record the rate per period as a result. `formula`, if there is one, gives it in percent."""
    per_year = work.get("per_year", 1)
    name = "rate" if per_year == 1 else "period_rate"
    if formula:
        work.result(name, formula, 100 * i)
    else:
        work.found(name, 100 * i)
    if per_year != 1:
        work.result("rate", "#per_year * #period_rate", 100 * per_year * i)


def take_convention(work: Work) -> DayCount:
    """The way in which days are counted."""
    return DAY_COUNTS[work.choice("convention", DEFAULT_CONVENTION)]


def year_length(work: Work) -> int:
    """The days of a year, by the convention."""
    return take_convention(work).year_days


def take_dates(work: Work) -> tuple[date, date]:
    """The start and the end, which must both be given and be in order."""
    work.need("start", "end")
    start = work.day("start")
    end = work.day("end")
    if end < start:
        raise NoSolution(
            Message("{end} lies before {start}", end=given("end"), start=given("start")),
            Message("Swap the two dates."),
        )
    return start, end


def count_days(work: Work) -> Fraction:
    """The days from start to end; a step shows the count where months have 30 days."""
    start, end = take_dates(work)
    convention = take_convention(work)
    maturity = work.values.get("maturity") == "yes"
    days = Fraction(convention.days(start, end, maturity))
    if convention.calendar_days or not days:
        work.values["days"] = days
        return days
    first_day, last_day = convention.days_of_month(start, end, maturity)
    formula = "360 * (J_2 - J_1) + 30 * (M_2 - M_1) + (D_2 - D_1)"
    expanded = f"30 * ({end.month} - {start.month}) + ({last_day} - {first_day})"
    if end.year != start.year:
        expanded = f"360 * ({end.year} - {start.year}) + {expanded}"
    if convention.days_left_out:
        formula += " - 1"
        expanded += " - 1"
    work.letters += ["start_parts", "end_parts"]
    return work.step("days", formula, days, expanded)


def take_years(work: Work) -> tuple[list[str], Fraction]:
    """The summands of the term's formula and the term in years, from dates or from a span."""
    if work.has("start", "end"):
        for name in ("years", "months", "days"):
            work.at_most_one("start", name)
        count_days(work)
    summands = []
    years = Fraction(0)
    if work.has("years"):
        summands.append("#years")
        years += work["years"]
    if work.has("months"):
        summands.append(rf"\frac{{#months}}{{{MONTHS_A_YEAR}}}")
        years += work["months"] / MONTHS_A_YEAR
    if work.has("days"):
        days_a_year = year_length(work)
        summands.append(rf"\frac{{#days}}{{{days_a_year}}}")
        years += work["days"] / days_a_year
    return summands, within_limit(years)


def take_term(work: Work) -> Fraction:
    """The number of interest periods."""
    for name in SPAN:
        work.at_most_one("periods", name)
    if not work.has("periods"):
        _convert_span(work)
    work.values["n"] = work["periods"]
    return work["n"]


def _convert_span(work: Work) -> None:
    """Turn dates, or years, months and days, into periods."""
    summands, years = take_years(work)
    per_year = work.get("per_year", 1)
    periods = within_limit(per_year * years)
    work.values["periods"] = periods
    formula = " + ".join(summands)
    if per_year != 1:
        factor = f"({formula})" if len(summands) > 1 else formula
        work.step("n", f"#per_year * {factor}", periods)
    elif work.has("months", "days"):
        work.step("n", formula, periods)


def within_limit(periods: Fraction) -> Fraction:
    """The same number of periods, unless it is above the limit."""
    if periods > MAX_PERIODS:
        raise NoSolution(
            Message("the term is above the limit of {limit:,} periods", limit=MAX_PERIODS)
        )
    return periods

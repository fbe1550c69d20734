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
        work.values[name] = work["period_rate"] / 100
    elif per_year == 1:
        work.values[name] = work["rate"] / 100
    else:
        work.step(name, "rate / (100 * per_year)")
    work.values["u"] = 1 + work[name]
    return work[name]


def find_rate(work: Work, formula: str) -> None:
    """Find the rate per period, by a formula that gives it in percent."""
    work.result(_name_of_rate(work), formula)
    _find_nominal_rate(work)


def give_rate(work: Work, i: Number) -> None:
    """Record the rate per period as a result that no formula gives."""
    work.found(_name_of_rate(work), 100 * i)
    _find_nominal_rate(work)


def _name_of_rate(work: Work) -> str:
    return "rate" if work.get("per_year", 1) == 1 else "period_rate"


def _find_nominal_rate(work: Work) -> None:
    if work["per_year"] != 1:
        work.result("rate", "per_year * period_rate")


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
    years = "360 * (J_2 - J_1) + "
    rest = "30 * (M_2 - M_1) + (D_2 - D_1)" + (" - 1" if convention.days_left_out else "")
    parts = {
        "J_1": start.year,
        "M_1": start.month,
        "D_1": first_day,
        "J_2": end.year,
        "M_2": end.month,
        "D_2": last_day,
    }
    work.values.update({name: Fraction(part) for name, part in parts.items()})
    work.letters += ["start_parts", "end_parts"]
    work.step("days", years + rest, expanded=rest if end.year == start.year else None)
    return work["days"]


def take_years(work: Work) -> list[str]:
    """The summands of the formula for the term in years, from dates or from a span."""
    if work.has("start", "end"):
        for name in ("years", "months", "days"):
            work.at_most_one("start", name)
        count_days(work)
    summands = []
    if work.has("years"):
        summands.append("years")
    if work.has("months"):
        summands.append(f"months / {MONTHS_A_YEAR}")
    if work.has("days"):
        summands.append(f"days / {year_length(work)}")
    return summands


def evaluate_term(work: Work, formula: str) -> Fraction:
    """The term that a formula gives, unless it is above the limit."""
    term = work.evaluate(formula)
    assert isinstance(term, Fraction)
    return within_limit(term)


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
    formula = " + ".join(take_years(work))
    is_yearly = work.get("per_year", 1) == 1
    if not is_yearly:
        formula = f"per_year * ({formula})"
    work.values["periods"] = evaluate_term(work, formula)
    if not is_yearly or work.has("months", "days"):
        work.step("n", formula)


def within_limit(periods: Fraction) -> Fraction:
    """The same number of periods, unless it is above the limit."""
    if periods > MAX_PERIODS:
        raise NoSolution(
            Message("the term is above the limit of {limit:,} periods", limit=MAX_PERIODS)
        )
    return periods

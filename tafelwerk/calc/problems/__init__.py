"""The problems that the books explain, each solved step by step."""

from tafelwerk.calc.problems import annuities, interest, interpolation, investment, rates
from tafelwerk.calc.problems.time import RATE, SPAN, TERM
from tafelwerk.calc.problems.work import Problem

# Givens that several problems take.
_CAPITAL_AND_FINAL = ("capital", "final")
_SINGLE_SUM = (*_CAPITAL_AND_FINAL, "interest", *RATE, *TERM, "per_year", "convention")
_ANNUITY = ("payment", "present", "future", "years", "timing", "find")

_EXAMPLE_DATES = "start=2021-06-01 end=2024-09-16"

_ENTRIES = (
    Problem(
        name="simple",
        solver=interest.simple,
        takes=_SINGLE_SUM,
        example="capital=7200 rate=4.25 months=8",
        worded_as="compound",
        rule="simple",
    ),
    Problem(
        name="discount",
        solver=interest.discount,
        takes=_SINGLE_SUM,
        example="final=2000 rate=9 months=4",
    ),
    Problem(
        name="compound",
        solver=interest.compound,
        takes=_SINGLE_SUM,
        example="capital=1000 final=1500 periods=10",
        rule="compound",
    ),
    Problem(
        name="mixed",
        solver=interest.mixed,
        takes=(*_CAPITAL_AND_FINAL, "rate", *SPAN, "convention"),
        example=f"capital=850 rate=3.5 {_EXAMPLE_DATES}",
        worded_as="compound",
        rule="mixed",
        splits_whole_years=True,
    ),
    Problem(
        name="savings-book",
        solver=interest.savings_book,
        takes=(*_CAPITAL_AND_FINAL, "rate", "start", "end", "convention"),
        example=f"capital=850 rate=3.5 {_EXAMPLE_DATES}",
        worded_as="compound",
        rule="savings-book",
        splits_whole_years=True,
    ),
    Problem(
        name="varying",
        solver=interest.varying,
        takes=(*_CAPITAL_AND_FINAL, "rates"),
        example='capital=1000 "rates=2; 2.5; 3"',
    ),
    Problem(
        name="equivalent",
        solver=rates.equivalent,
        takes=(*RATE, "per_year", "to_per_year"),
        example="rate=5 to-per-year=4",
        rule_within_year="compound",
    ),
    Problem(
        name="effective",
        solver=rates.effective,
        takes=("nominal", "effective", "per_year"),
        example="nominal=8 per-year=2",
    ),
    Problem(
        name="annuity",
        solver=annuities.annuity,
        takes=(*_ANNUITY, "periods", *RATE, "per_year", "residual"),
        example="present=100000 rate=5 periods=8",
        rule_within_year="compound",
        has_two_values=True,
    ),
    Problem(
        name="monthly-annuity",
        solver=annuities.monthly_annuity,
        takes=(*_ANNUITY, "rate"),
        example="present=2000000 rate=3 years=100",
        worded_as="annuity",
        rule="monthly-annuity",
        has_two_values=True,
        pays_monthly=True,
    ),
    Problem(
        name="perpetuity",
        solver=annuities.perpetuity,
        takes=("payment", "present", "rate", "timing"),
        example="payment=20000 rate=4",
    ),
    Problem(
        name="present-value",
        solver=investment.present_value,
        takes=("payments", "rate"),
        example='"payments=200; 300; 400" rate=6.5',
    ),
    Problem(
        name="least-rent",
        solver=investment.least_rent,
        takes=("land", "building", "costs", "rate", "periods"),
        example="land=3000000 building=4000000 costs=30000 rate=6 periods=50",
        is_yearly=True,
    ),
    Problem(
        name="payback",
        solver=investment.payback,
        takes=("outlay", "income", "periods"),
        example="outlay=50000 income=10000 periods=10",
        is_yearly=True,
    ),
    Problem(
        name="npv",
        solver=investment.npv,
        takes=("flows", "rate"),
        example='"flows=-180000; 10 x 25000" rate=2.25',
        is_yearly=True,
        is_appraisal=True,
    ),
    Problem(
        name="yield",
        solver=investment.yield_,
        takes=("flows",),
        example='"flows=-100; 60; 60"',
        rate_name="yields",
    ),
    Problem(
        name="interpolate-term",
        solver=interpolation.term,
        takes=(*_CAPITAL_AND_FINAL, "rate", "per_year"),
        example="capital=1000 final=2000 rate=4",
        rule_within_year="compound",
    ),
    Problem(
        name="interpolate-rate",
        solver=interpolation.rate,
        takes=(*_CAPITAL_AND_FINAL, "periods", "step", "lower", "upper"),
        example="capital=1000 final=2500 periods=20",
    ),
    Problem(
        name="days",
        solver=interest.days,
        takes=("start", "end", "convention", "maturity"),
        example=_EXAMPLE_DATES,
    ),
)

PROBLEMS = {problem.name: problem for problem in _ENTRIES}

"""The problems that the books explain, each solved step by step."""

from tafelwerk.calc.problems import annuities, interest, interpolation, investment, rates
from tafelwerk.calc.problems.time import RATE, SPAN, TERM
from tafelwerk.calc.problems.work import Problem

_ENDS = ("capital", "final")
_CAPITAL = (*_ENDS, "interest", *RATE, *TERM, "per_year", "convention")
_ANNUITY = ("payment", "present", "future", "years", "timing", "find")
_DATES = "start=2021-06-01 end=2024-09-16"

PROBLEMS = {
    problem.name: problem
    for problem in (
        Problem("simple", interest.simple, _CAPITAL, "capital=7200 rate=4.25 months=8"),
        Problem("discount", interest.discount, _CAPITAL, "final=2000 rate=9 months=4"),
        Problem("compound", interest.compound, _CAPITAL, "capital=1000 final=1500 periods=10"),
        Problem(
            "mixed",
            interest.mixed,
            (*_ENDS, "rate", *SPAN, "convention"),
            f"capital=850 rate=3.5 {_DATES}",
        ),
        Problem(
            "savings-book",
            interest.savings_book,
            (*_ENDS, "rate", "start", "end", "convention"),
            f"capital=850 rate=3.5 {_DATES}",
        ),
        Problem("varying", interest.varying, (*_ENDS, "rates"), 'capital=1000 "rates=2; 2.5; 3"'),
        Problem(
            "equivalent",
            rates.equivalent,
            (*RATE, "per_year", "to_per_year"),
            "rate=5 to-per-year=4",
        ),
        Problem(
            "effective",
            rates.effective,
            ("nominal", "effective", "per_year"),
            "nominal=8 per-year=2",
        ),
        Problem(
            "annuity",
            annuities.annuity,
            (*_ANNUITY, "periods", *RATE, "per_year"),
            "present=100000 rate=5 periods=8",
        ),
        Problem(
            "monthly-annuity",
            annuities.monthly_annuity,
            (*_ANNUITY, "rate"),
            "present=2000000 rate=3 years=100",
        ),
        Problem(
            "perpetuity",
            annuities.perpetuity,
            ("payment", "present", "rate", "timing"),
            "payment=20000 rate=4",
        ),
        Problem(
            "present-value",
            investment.present_value,
            ("payments", "rate"),
            '"payments=200; 300; 400" rate=6.5',
        ),
        Problem(
            "least-rent",
            investment.least_rent,
            ("land", "building", "costs", "rate", "periods"),
            "land=3000000 building=4000000 costs=30000 rate=6 periods=50",
        ),
        Problem(
            "payback",
            investment.payback,
            ("outlay", "income", "periods"),
            "outlay=50000 income=10000 periods=10",
        ),
        Problem("yield", investment.yield_, ("flows",), '"flows=-100; 60; 60"'),
        Problem(
            "interpolate-term",
            interpolation.term,
            (*_ENDS, "rate", "per_year"),
            "capital=1000 final=2000 rate=4",
        ),
        Problem(
            "interpolate-rate",
            interpolation.rate,
            (*_ENDS, "periods", "step", "lower", "upper"),
            "capital=1000 final=2500 periods=20",
        ),
        Problem("days", interest.days, ("start", "end", "convention", "maturity"), _DATES),
    )
}

import json
import re
import shlex
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
from click.testing import CliRunner
from hypothesis import assume, given
from hypothesis import strategies as st
from support import document, evaluate, faults, mp, percents, sides

import tafelwerk
from tafelwerk import assets
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.rounding import booked
from tafelwerk.calc.yields import yields
from tafelwerk.cli.commands import app


def solve(line, **options):
    problem, *words = shlex.split(line)
    return tafelwerk.solve(problem, dict(word.split("=") for word in words), **options)


CASES = """
compound capital=1000 rate=3 periods=10 -> final 1343.92
compound final=10000 rate=3 periods=10 -> capital 7440.94
compound capital=80 final=100 periods=5 -> rate 4.564
annuity payment=100 rate=6 periods=6 -> present 491.73
present-value payments=200;300;400 rate=6.5 -> present 783.43
annuity present=100000 rate=5 periods=8 -> payment 15472
least-rent land=3000000 building=4000000 costs=30000 rate=6 periods=50 -> income 463777.15
monthly-annuity present=2000000 rate=3 years=100 -> payment 5203
payback outlay=50000 income=10000 periods=10 -> rate 15.098
payback outlay=50000 income=10000 periods=10 -> turns 2
annuity payment=1000 rate=5 periods=10 -> future 12577.89
annuity future=10000 rate=4.5 periods=5 -> payment 1828
perpetuity payment=20000 rate=4 -> present 500000.00
perpetuity payment=20000 rate=4 timing=advance -> present 520000.00
annuity future=100 rate=4 periods=20 -> payment 3.36
simple capital=10000 rate=12 years=3 -> final 13600.00
simple capital=7200 rate=4,25 months=8 -> final 7404.00
simple final=1524,38 rate=4.5 start=9.5.2005 end=20.9.2005 convention=primer -> capital 1500.00
simple capital=2580 final=2636.76 rate=5.5 -> days 144.0
discount final=10000 rate=12 years=3 -> capital 6400.00
discount final=2000 rate=9 months=4 -> capital 1940.00
discount final=9600 interest=64 days=60 -> rate 4.000000
simple capital=100 period-rate=1 per-year=4 months=8 -> final 102.67
simple capital=100 period-rate=3 per-year=2 months=4.5 -> final 102.25
compound capital=3000 rate=6 years=3 -> final 3573.048
compound capital=900 rate=5⅝ years=9 -> final 1472.80
compound capital=3600 'period-rate=6 5/12' per-year=2 years=3 -> final 5228.30
compound final=9000 period-rate=2 per-year=2 years=8 -> capital 6556.01
compound capital=100 rate=5 periods=10 -> final 162.89
mixed capital=3000 rate=5 years=4 months=3 -> final 3692.10
mixed capital=850 rate=3.5 start=2001-06-01 end=2004-09-16 convention=primer -> final 951.94
savings-book capital=1000 rate=10 start=2020-06-30 end=2022-06-30 -> final 1212.75
varying capital=1000 rates=10;20;-50 -> final 660.00
effective nominal=8 per-year=2 -> effective 8.160000
effective effective=8.16 per-year=2 -> nominal 8.000000
equivalent rate=5 to-per-year=4 -> equivalent 1.23
equivalent period-rate=3 per-year=12 to-per-year=2 -> equivalent 19.41
annuity payment=100 rate=4 periods=4 -> future 424.6464
annuity payment=500 rate=7 periods=3 -> present 1312.158
annuity present=50000 rate=6.5 payment=5000 -> periods 16.67
annuity present=100 rate=0 payment=10 -> periods 10.00
annuity present=30000 residual=12000 rate=6 per-year=12 periods=36 -> payment 607.59
annuity present=30000 payment=607.59 rate=6 per-year=12 years=3 -> residual 12000
annuity present=100 residual=40 rate=0 payment=10 -> periods 6.00
annuity present=100 residual=110.5 rate=10 payment=5 -> periods 2.000000
simple capital=1000000 rate=6 start=1.1.2024 end=1.2.2024 convention=actual/360 -> final 1005166.67
simple capital=1000000 rate=6 start=1.1.2024 end=1.2.2024 convention=actual/365 -> final 1005095.89
npv 'flows=-180000; 10 x 25000' rate=2.25 -> npv 41655.41
npv 'flows=-180000; 10 x 25000' rate=2.25 -> annuity 4698.22
npv 'flows=-150; 110; 121' rate=10 -> payback 1.50
annuity present=790000 payment=13093.25 periods=348 -> rate 1.6518
interpolate-term capital=1000 final=2000 rate=4 -> days 244.1
interpolate-term capital=1000 final=2000 rate=4 -> exact-periods 17.673
interpolate-rate capital=1000 final=2500 periods=20 -> rate 4.6869
days start=2024-02-29 end=2025-02-28 -> days 359
days start=2024-02-29 end=2025-02-28 convention=30E/360-ISDA -> days 360
days start=2024-02-29 end=2025-02-28 convention=actual -> days 365
days start=2001-06-01 end=2004-09-16 convention=primer -> days 1184
days start=2019-12-31 end=2020-01-01 -> days 1
""".strip().splitlines()


@pytest.mark.parametrize("case", CASES)
def test_the_books_examples_and_the_hard_cases(case):
    line, _, answer = case.partition(" -> ")
    name, expected = answer.split()
    assert solve(line, places=8).results[name].quantize(Decimal(expected)) == Decimal(expected)


@pytest.mark.parametrize("style", ["1914", "1965"])
@pytest.mark.parametrize("case", CASES)
def test_the_figures_put_in_give_the_printed_result(case, style):
    made = solve(case.partition(" -> ")[0], style=style, locale="en", currency="")
    (part,) = document(made).parts
    for line in (line for line in part.solution.exercise.working if line.value and line.figures):
        printed = line.value[2:].replace("\u202f", "").replace(",", "").replace("−", "-")
        unit = mp(Fraction(1, 10 ** len(printed.partition(".")[2])))
        assert abs(evaluate(sides(line.figures)[-1], {}) - mp(printed)) <= unit
    assert part.solution.exercise.answer


@pytest.mark.parametrize("name", PROBLEMS)
@pytest.mark.parametrize("language", ["de", "en"])
def test_every_listed_example_is_solved_as_text_and_json(name, language):
    solution = solve(f"{name} {PROBLEMS[name].example}", language=language)
    assert {"de": "Antwort", "en": "Answer"}[language] in solution.text()
    assert (
        json.loads(solution.json(), parse_float=pytest.fail)["results"].keys()
        == solution.results.keys()
    )


@pytest.mark.parametrize(
    ("problem", "known", "found", "fixed"),
    [
        ("simple", "capital", "final", {}),
        ("discount", "final", "capital", {}),
        ("compound", "capital", "final", {}),
        *(
            (problem, "payment", value, {"timing": timing})
            for problem in ("annuity", "monthly-annuity")
            for value in ("present", "future")
            for timing in ("arrears", "advance")
        ),
    ],
)
@given(st.integers(1, 10**6), percents(1, 9), st.integers(2, 10))
def test_round_trips(problem, known, found, fixed, amount, percent, n):
    term = "years" if problem == "monthly-annuity" else "periods"
    figures = {known: Fraction(amount), "rate": percent, term: Fraction(n)}
    figures[found] = booked(PROBLEMS[problem].solve(figures | fixed).values[found], 30)
    for name in (known, "rate", term):
        rest = {key: value for key, value in figures.items() if key != name}
        assert abs(
            booked(PROBLEMS[problem].solve(rest | fixed).values[name], 25) - figures[name]
        ) < Fraction(1, 10**20)


@pytest.mark.parametrize("timing", ["arrears", "advance"])
@given(st.integers(1, 10**6), percents(-5, 9), st.integers(2, 10), st.integers(0, 30))
def test_with_a_residual_any_figure_is_found_from_the_others(timing, debt, percent, n, share):
    payment = Fraction(debt * (share + 1), 100 * n)
    left = Fraction(debt)
    for _ in range(n):
        if timing == "advance":
            left = (left - payment) * (1 + percent / 100)
        else:
            left = left * (1 + percent / 100) - payment
    assume(left != debt)
    figures = {"present": debt, "payment": payment, "rate": percent, "periods": n, "residual": left}
    for name, expected in figures.items():
        rest = {key: Fraction(value) for key, value in figures.items() if key != name}
        found = PROBLEMS["annuity"].solve(rest | {"timing": timing}).values[name]
        assert abs(booked(found, 25) - expected) < Fraction(1, 10**20)


@pytest.mark.parametrize(
    ("line", "note"),
    [
        ("present-value payments=-100;60;60 rate=5", "discounted by one period"),
        ("present-value payments=-100;60;60 rate=5", "use the problem npv"),
        ("compound P=5 capital=100 n=3", "P= is read as the rate"),
        ("compound rate=5 capital=100 years=3 M=6", "M= is read as the periods a year"),
    ],
)
def test_what_may_be_meant_otherwise_gets_a_note(line, note):
    (only,) = solve(line).notes
    assert note in only


@pytest.mark.parametrize(
    "line", ["present-value payments=100;-60 rate=5", "compound p=5 capital=100 n=3 m=2"]
)
def test_what_is_plain_gets_none(line):
    assert solve(line).notes == ()


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_help_of_a_problem_names_its_figures_and_an_example(name):
    result = CliRunner().invoke(app, ["solve", name, "--help"])
    assert result.exit_code == 0
    assert re.findall(r"^  ([-a-z]+)=[A-Z]", result.output, re.MULTILINE) == [
        figure.replace("_", "-") for figure in PROBLEMS[name].takes
    ]
    assert f"tafelwerk solve {name} {PROBLEMS[name].example}" in result.output
    assert all(assets.data(assets.LANGUAGES, code)["about"][name] for code in ("de", "en"))


@pytest.mark.parametrize(
    ("flows", "expected"),
    [
        ("-50; -100; 600; 300; -100", ["-76.8895", "185.4418"]),
        ("-10000; 16 x 327.24625", ["-6.7654"]),
        ("-100; 60; 60", ["13.0662"]),
        ("-100; 200; -100", ["0.0000"]),
        ("-1000; 3600; -4310; 1716", ["10.0000", "20.0000", "30.0000"]),
    ],
)
def test_yields(flows, expected):
    solution = tafelwerk.solve("yield", {"flows": flows})
    assert [f"{rate:.4f}" for rate in solution.results["yields"]] == expected
    assert ("several yields" in solution.text()) == (len(expected) > 1)


@given(st.lists(st.integers(1, 400), min_size=1, max_size=7), st.integers(0, 60))
def test_every_planted_yield_is_found(hundredths, padding):
    flows = [Fraction(1)] * (padding + 1)  # this factor has no positive root
    for root in hundredths:
        flows = [a - Fraction(root, 100) * b for a, b in zip([*flows, 0], [0, *flows], strict=True)]
    assert [booked(rate, 20) for rate in yields(flows)] == [
        Fraction(k, 100) - 1 for k in sorted(set(hundredths))
    ]


def test_the_yield_of_1200_flows_makes_them_worth_nothing():
    flows = [-50000, *((k * 7919) % 401 - 100 for k in range(1199))]
    (percent,) = tafelwerk.solve("yield", {"flows": flows}).results["yields"]
    assert (
        abs(mpmath.fsum(flow / (1 + mp(percent) / 100) ** k for k, flow in enumerate(flows)))
        < 0.001
    )


@given(st.dates(date(1990, 1, 1), date(2050, 1, 1)), st.integers(0, 900), st.integers(0, 900))
def test_days_add_up(start, first, second):
    def days(one, other):
        return tafelwerk.solve("days", {"start": one, "end": other}).results["days"]

    middle = start + timedelta(first)
    assert days(start, middle) + days(middle, middle + timedelta(second)) == days(
        start, middle + timedelta(second)
    )


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("compound capital=1", "given['final'], given['rate'] and given['periods'] are missing"),
        ("compound capital=1 final=2 rate=3 periods=4", "too many givens"),
        ("compound capitol=1", "Did you mean capital?"),
        ("compund capital=1", "Did you mean compound?"),
        ("perpetuity payment=1 rate=0", "no present value"),
        ("compare A=1", "tafelwerk.compare()"),
        ("npv flows=-100 rate=3", "one flow is no investment"),
        ("annuity future=9 residual=1 rate=3 periods=2", "does not go with given['future']"),
        ("annuity present=9 residual=-1 rate=3 periods=2", "must not be below 0"),
        ("annuity present=100 residual=121 rate=10 periods=2", "no such payment"),
        ("annuity present=100 residual=50 rate=10 payment=8", "never comes to the residual"),
        ("annuity present=100 residual=100 rate=10 payment=10", "every term fits"),
        ("yield flows=1;2;3", "all flows have one sign"),
        ("yield flows=-100;100;-100", "at no rate"),
        ("annuity present=1000 rate=10 payment=100", "no more than the interest"),
    ],
)
def test_what_has_no_answer_says_why(line, reason):
    assert reason in faults(solve, line)

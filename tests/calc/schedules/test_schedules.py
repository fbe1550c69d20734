from datetime import date
from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import evaluate, faults, mp, percents, sides

import tafelwerk
from tafelwerk.calc.schedules.booking import make_schedule
from tafelwerk.calc.schedules.conditions import Conditions
from tafelwerk.calc.schedules.lines import AMOUNT_COLUMNS
from tafelwerk.calc.schedules.methods import METHODS
from tafelwerk.inputs.book.lessons import load_lesson
from tafelwerk.layout.formula import parse

FOUR = ["straight-line", "sinking-fund", "equal-principal", "annuity"]


def column(name, *arguments, **options):
    return [str(row[name]) for row in tafelwerk.schedule(*arguments, **options).rows()]


@pytest.mark.parametrize("method", FOUR)
@given(st.integers(1, 10**7), percents(-5, 30).filter(bool), st.integers(1, 25))
def test_the_recurrences_agree_with_the_closed_formulas_of_1914(method, capital, percent, n):
    lines = make_schedule(
        Conditions(METHODS[method], Fraction(capital), percent / 100, n, exact=True)
    ).lines
    p, equations = 1 + mp(percent) / 100, load_lesson(f"1914/{method}").equations
    assert len(lines) == n
    for line in lines:
        values = {
            "K": mp(capital),
            "n": mp(n),
            "p": p,
            "x": mp(line.period),
            "m": (p - 1) / (p**n - 1),
        }
        for name, ours in zip("abcdefgh", map(line.amount, AMOUNT_COLUMNS), strict=True):
            values[name] = evaluate(sides(parse(equations[name]))[1], values)
            assert mpmath.almosteq(values[name], mp(ours), 1e-80, 1e-80), name


@pytest.mark.parametrize("method", [*FOUR, "declining-balance"])
@given(
    st.integers(100, 10**8),
    percents(1, 30),
    st.integers(1, 80),
    st.sampled_from([1, 4, 12]),
    st.integers(0, 90),
)
def test_a_booked_schedule_adds_up(method, cents, percent, n, per_year, left):
    amount, residual = Fraction(cents, 100), Fraction(cents * left // 100, 100)
    rows = tafelwerk.schedule(
        method, amount, percent, periods=n, per_year=per_year, residual=residual
    ).rows()
    sums, balance = [0, 0, 0], amount
    for row in rows:
        _, a, b, c, d, e, f, g, h = row.values()
        sums = [sums[0] + a, sums[1] + b, sums[2] + c]
        assert (a + b, [d, e, f], g) == (c, sums, balance)
        assert h == g - (a if "principal" in row else c)
        balance = h
    assert balance == residual


def test_the_primers_given_payments():
    rows = tafelwerk.schedule("payments", 50000, 4, payments=[10000, 8000, 10000, 15000]).rows()
    assert (rows[4]["payment"], rows[4]["total_interest"]) == (
        Decimal("13719.15"),
        Decimal("6719.15"),
    )
    assert sum(row["closing"] for row in rows) == Decimal("117978.69")


@pytest.mark.parametrize(
    ("rounding", "left", "last"),
    [("exact", "3180.48", "3387.21"), ("booked", "3180.49", "3387.22")],
)
def test_the_primers_equal_payments(rounding, left, last):
    *_, row = tafelwerk.schedule("annuity", 50000, "6.5", payment=5000, rounding=rounding).rows()
    assert (row["period"], str(row["opening"]), str(row["interest"]), str(row["payment"])) == (
        17,
        left,
        "206.73",
        last,
    )


def test_the_primers_equal_repayments():
    assert column("payment", "equal-principal", 50000, "6.5", periods=10)[::9] == [
        "8250.00",
        "5325.00",
    ]


def test_a_rounded_payment_adds_no_period():
    assert column("payment", "annuity", 427500, "3.875", periods=360, per_year=12) == [
        "2010.26"
    ] * 359 + ["2012.53"]


def test_a_tiny_rate_and_none():
    rows = tafelwerk.schedule("annuity", 120000, "0.0000000001", periods=360, per_year=12).rows()
    assert (str(rows[0]["payment"]), str(rows[-1]["closing"])) == ("333.33", "0.00")
    assert column("payment", "annuity", 100, 0, payment=10) == ["10.00"] * 10


def test_the_repayment_rate_fixes_the_payment():
    assert column("payment", "annuity", 300000, 3, repayment_rate=2, per_year=12)[0] == "1250.00"


def test_a_declining_balance_changes_to_the_straight_line():
    written_off = column("depreciation", "declining-balance", 10000, 40, periods=5)
    assert written_off == ["4000.00", "2400.00", "1440.00", "1080.00", "1080.00"]


def test_an_extra_repayment_shortens_the_term():
    assert column("payment", "annuity", 100, 0, periods=5, extra={2: 30}) == [
        "20.00",
        "50.00",
        "20.00",
        "10.00",
    ]


@pytest.mark.parametrize(
    ("start", "dates"),
    [
        (date(2024, 1, 31), ["2024-02-29", "2024-03-31", "2024-04-30"]),
        ("28.2.2025", ["2025-03-31", "2025-04-30", "2025-05-31"]),
        ("2025-01-30", ["2025-02-28", "2025-03-30", "2025-04-30"]),
    ],
)
def test_month_ends_stay_month_ends(start, dates):
    assert column("date", "annuity", 100, 3, periods=3, per_year=12, start=start) == dates


@pytest.mark.parametrize(
    ("method", "rate", "options", "reason"),
    [
        ("annuity", 10, {"payment": 1000, "per_year": 12}, "the first month's interest is 1250.00"),
        ("declining-balance", None, {"periods": 5}, "the depreciation rate is needed"),
        ("annuity", 4, {"periods": 5, "payment": 100}, "follows from periods"),
        ("annuity", 4, {}, "how long the schedule runs"),
        ("annuity", 0, {"payment": 1}, "limit of 2,000"),
        ("annuity", 4, {"periods": 5, "extra": {9: 1}}, "a payment is given for period 9"),
        ("annuity", 4, {"periods": 5, "residual": 200000}, "must be below amount"),
        ("straight-line", 4, {"periods": 5, "extra": {1: 1}}, "does not apply"),
    ],
)
def test_what_cannot_be_says_why(method, rate, options, reason):
    assert reason in faults(tafelwerk.schedule, method, 150000, rate, **options)


def test_a_very_long_exact_schedule_keeps_to_the_closed_formula():
    rows = tafelwerk.schedule(
        "annuity", 10**6, "3.123456789", periods=400, rounding="exact", places=20
    ).rows()
    u = 1 + mp("0.03123456789")
    assert abs(mp(rows[299]["closing"]) - 10**6 * (u**400 - u**300) / (u**400 - 1)) < mp("0.5e-20")

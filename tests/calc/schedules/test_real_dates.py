"""Payments on their real dates, and figures as of a day."""

from datetime import date
from decimal import Decimal

import pytest
from support import faults

from tafelwerk import schedule

MORTGAGE = {
    "method": "annuity", "amount": 300000, "rate": 7, "years": 30, "per_year": 12,
    "start": "2026-12-31", "day_count": "actual/360",
}  # fmt: skip
LEASE = {
    "method": "annuity", "payment": 950, "rate": 5, "years": 3, "per_year": 12,
    "timing": "advance", "start": "2027-07-01",
}  # fmt: skip
ASSET = {"method": "straight-line", "amount": 84000, "years": 8, "in_service": "2027-04-10"}
STEPPED = {"method": "payments", "rate": 6, "per_year": 12, "timing": "advance"}


def column(made, name):
    return [str(row[name]) for row in made.rows()]


def test_a_last_payment_that_the_days_have_swollen_gets_a_note():
    made = schedule(**MORTGAGE)
    assert column(made, "payment")[-2:] == ["1995.91", "27367.21"]
    (note,) = made.notes
    assert "27,367.21 and not 1,995.91" in note
    assert "spread" in note


def test_spread_makes_the_payments_alike():
    made = schedule(**MORTGAGE, spread=True)
    assert column(made, "payment") == ["2016.29"] * 359 + ["2012.23"]
    assert not made.notes


@pytest.mark.parametrize(
    "more",
    [
        {"timing": "advance", "grace": 2, "residual": 5000},
        {"first_payment": "2027-06-15", "day_count": None},
        {"compounding": 2, "rate_change": {"2028-02-10": 9}},
        {"extra": {5: 20000}, "recast": True, "day_count": "actual/actual"},
        {"amount": None, "payment": 9000, "grace": 1, "timing": "advance"},
    ],
)
def test_an_unrounded_spread_payment_is_the_last_one_too(more):
    made = schedule(**MORTGAGE | {"years": 3} | more, spread=True, rounding="exact", places=8)
    before, last = column(made, "payment")[34:36]
    assert before == last
    assert "rounding difference" not in made.text()


def test_spread_says_when_it_has_nothing_to_do():
    assert "changes nothing" in schedule("annuity", 900, 5, years=3, spread=True).notes[0]


def test_a_new_rate_within_grace_counts_for_the_first_full_payment():
    made = schedule("annuity", 100000, 4, periods=10, grace=2, rate_change={2: 5})
    assert column(made, "payment")[:4] == ["4000.00", "5000.00", "15472.18", "15472.18"]


def test_a_due_day_keeps_the_payments_off_the_months_end():
    loan = {"periods": 3, "per_year": 12, "start": "2027-01-10", "day_count": "actual/365"}
    usual = schedule("interest-only", 100000, 6, **loan, first_payment="2027-02-28")
    assert usual.rows()[1]["date"] == date(2027, 3, 31)
    for first in ("2027-02-28", None):
        made = schedule("interest-only", 100000, 6, **loan, first_payment=first, due_day=28)
        assert column(made, "date") == ["2027-02-28", "2027-03-28", "2027-04-28"]
        assert column(made, "interest")[1] == "460.27"


def test_a_due_day_that_a_month_lacks_is_its_last():
    made = schedule(
        "interest-only", 1200, 6, periods=3, per_year=12, start="2027-01-30", due_day=30
    )
    assert column(made, "date") == ["2027-02-28", "2027-03-30", "2027-04-30"]
    assert column(made, "interest") == ["6.00"] * 3


def test_each_day_counts_by_the_length_of_its_own_year():
    loan = {"periods": 2, "per_year": 12, "start": "2027-12-15", "day_count": "actual/actual"}
    made = schedule("interest-only", 300000, 6, **loan)
    assert column(made, "interest") == ["1526.88", "1524.59"]


def test_a_lease_of_unequal_payments_pays_exactly_those():
    made = schedule(**STEPPED, payments="3 x 0; 9 x 1000; 12 x 1030")
    assert column(made, "opening")[0] == "20020.54"
    assert column(made, "payment") == ["0.00"] * 3 + ["1000.00"] * 9 + ["1030.00"] * 12
    assert column(made, "closing")[-1] == "0.00"


def test_zeros_at_a_leases_end_wait_for_its_residual_or_are_left_out():
    # 110 / 1.1 + 1331 / 1.1^3
    waiting = schedule("payments", rate=10, payments="110; 0; 0", residual=1331)
    assert column(waiting, "opening") == ["1100.00", "1100.00", "1210.00"]
    ended = schedule("payments", rate=10, payments="110; 0; 0")
    assert column(ended, "opening") == ["100.00"]
    assert "zeros after it are left out" in ended.notes[0]


def test_financial_years_accrue_their_last_months_interest():
    booked = schedule(**LEASE, yearly=True, year_end="30 June")
    assert (column(booked, "interest")[0], column(booked, "closing")[0]) == ("1224.72", "21654.21")
    assert "accrue" in booked.notes[0]
    made = schedule(**LEASE, yearly=True, year_end="30 June", accrue=True)
    assert column(made, "interest") == ["1314.95", "798.97", "256.59"]
    assert column(made, "closing") == ["21744.44", "11143.41", "0.00"]
    assert column(made, "payment") == ["11400.00"] * 3


def test_a_year_without_a_payment_has_its_interest_by_the_days():
    # 92 of the period's 366 days lie in 2027.
    loan = {"years": 1, "start": "2027-09-30", "yearly": True, "accrue": True}
    made = schedule("interest-only", 36600, 10, **loan)
    assert column(made, "interest") == ["920.00", "2740.00"]
    assert column(made, "closing") == ["37520.00", "0.00"]


def test_a_payment_on_the_years_last_day_belongs_to_that_year():
    loan = {"years": 2, "start": "2026-12-31", "yearly": True, "accrue": True}
    made = schedule("interest-only", 10000, 10, **loan)
    assert column(made, "payment") == ["1000.00", "11000.00"]
    assert column(made, "closing") == ["10000.00", "0.00"]


@pytest.mark.parametrize("until", ["2027-12-31", "1 year"])
def test_a_stop_at_a_day_gets_a_line_for_what_has_accrued(until):
    lease = {"payment": 12000, "rate": 5, "years": 10, "timing": "advance", "start": "2027-01-01"}
    last = schedule("annuity", **lease, until=until, accrue=True).rows()[-1]
    assert (last["date"], last["payment"]) == (date(2027, 12, 31), 0)
    assert (last["total_interest"], last["closing"]) == (Decimal("4264.69"), Decimal("89558.55"))


@pytest.mark.parametrize(
    ("more", "value"),
    [
        ({"until": "2030-06-30"}, "49875.00"),
        ({"until": "2030-07-30"}, "49875.00"),  # July is not over
        ({"until": "2030-06-30", "per_year": 4}, "49875.00"),
        ({"until": "2027-05-31"}, "82250.00"),  # April and May
        ({"until": "2035-02-28"}, "875.00"),  # of the last year's three months
        ({"until": "2035-06-30"}, "0.00"),
        ({"until": "2027-06-21", "first_year": "days"}, "81900.00"),  # 73 of 365 days
        ({"until": "2029-02-01", "first_year": "half"}, "63000.00"),  # 1/2 + 1 + 1/2 years
        ({"until": "2027-06-30", "in_service": None, "start": "2027-01-01"}, "78750.00"),
    ],
)
def test_an_asset_accrues_by_the_rule_of_its_first_year(more, value):
    assert column(schedule(**ASSET | more, accrue=True), "closing")[-1] == value


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (MORTGAGE | {"years": None, "payment": 3000, "spread": True}, "spread: this finds"),
        (MORTGAGE | {"method": "equal-principal", "spread": True}, "spread: this does not apply"),
        (MORTGAGE | {"due_day": 32}, "1 to 31"),
        (MORTGAGE | {"due_day": 5, "per_year": 26}, "no whole months"),
        (MORTGAGE | {"due_day": 5, "first_payment": "2027-02-01"}, "not day 5 of a month"),
        (LEASE | {"due_day": 5}, "not day 5 of a month"),
        (LEASE | {"start": None, "accrue": True}, "accrue: the schedule has no dates"),
        (LEASE | {"per_year": 1, "until": "18 months"}, "no whole number"),
        (LEASE | {"until": "0 Jahre"}, "one or more whole months"),
        (ASSET | {"until": "2027-04-01", "accrue": True}, "before its first line"),
        (STEPPED | {"payments": "3 x 0"}, "worth nothing"),
        (STEPPED | {"payments": "2001 x 1"}, "limit of 2,000 periods"),
    ],
)
def test_what_has_no_meaning_is_refused(options, said):
    assert said in faults(schedule, **options)

"""Loans as banks book them. The values were worked apart from this code."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
from support import faults, html_body, html_text, mp, write

import tafelwerk


def loan(amount, rate, method="annuity", per_year=12, **options):
    return tafelwerk.schedule(method, amount, rate, per_year=per_year, **options)


def column(publication, name="payment"):
    return [str(row[name]) for row in publication.rows()]


def test_the_end_of_a_fixed_rate_period():
    mortgage = loan(300000, "3.5", repayment_rate=2, until=120)
    assert column(mortgage) == ["1375.00"] * 120
    assert column(mortgage, "total_interest")[-1] == "93283.70"
    assert column(mortgage, "closing")[-1] == "228283.70"


@pytest.mark.parametrize("until", [7, date(2027, 8, 1), "2027-08-31"])
def test_a_plan_that_stops_has_the_lines_of_the_whole(until):
    conditions = {"years": 2, "start": "2027-01-01"}
    assert loan(9000, 4, until=until, **conditions).rows() == loan(9000, 4, **conditions).rows()[:7]


def test_a_plan_may_stop_long_before_an_end_beyond_the_limit():
    assert len(loan(300000, 1, per_year=52, repayment_rate=1, until=520).rows()) == 520


def test_interest_only():
    assert column(loan(100000, 5, "interest-only", 1, periods=5)) == ["5000.00"] * 4 + ["105000.00"]


def test_grace():
    expected = ["100.00"] * 3 + ["1167.40"] * 8 + ["1167.44"]
    assert column(loan(10000, 12, periods=12, grace=3)) == expected


def test_a_new_rate_in_the_last_period_of_grace_is_spread_over_the_periods_after_it():
    plan = loan(100000, 4, per_year=1, periods=10, grace=2, rate_change={2: 5})
    assert column(plan)[:9] == ["4000.00", "5000.00"] + ["15472.18"] * 7


def test_in_advance():
    plan = loan(1000, 6, periods=12, timing="advance", start="2027-01-01")
    assert column(plan) == ["85.64"] * 11 + ["85.62"]
    assert column(plan, "interest")[:2] == ["0.00", "4.57"]
    assert column(plan, "date")[::11] == ["2027-01-01", "2027-12-01"]


def test_a_residual_falls_due_a_period_after_the_last_payment_in_advance():
    # As PMT(0.5 %, 36, -30000, 12000, 1): the 607.59 in arrears, a period earlier.
    plan = loan(30000, 6, periods=36, residual=12000, timing="advance")
    assert column(plan)[0] == "604.57"
    *_, last_payment, end = plan.rows()
    assert last_payment["closing"] == Decimal("11940.30")
    assert [end[name] for name in ("period", "payment", "closing")] == [37, 0, 12000]


@pytest.mark.parametrize("timing", ["arrears", "advance"])
@pytest.mark.parametrize("residual", [0, 4000])
def test_a_lease_is_worth_its_payments_and_keeps_them(timing, residual):
    lease = loan(None, 5, payment=950, years=3, timing=timing, residual=residual)
    v = 1 / (1 + mp("0.05") / 12)
    first = 0 if timing == "advance" else 1
    worth = sum(950 * v**k for k in range(first, first + 36)) + residual * v**36
    assert abs(mp(lease.rows()[0]["opening"]) - worth) <= mp("0.005")
    assert column(lease)[:36] == ["950.00"] * 36
    assert lease.rows()[-1]["closing"] == residual


@pytest.mark.parametrize(
    "change",
    [{25: "4.21"}, ["25:4.21"], "2028-12-31:4.21", {date(2029, 1, 1): Decimal("4.21")}],
)
def test_a_rate_change(change):
    plan = loan(100000, "1.95", periods=120, rate_change=change, start="2026-12-31")
    assert column(plan) == ["917.90"] * 24 + ["1001.75"] * 95 + ["1001.24"]
    assert list(plan.rows()[0])[-2:] == ["date", "rate"]
    assert [row["rate"] for row in plan.rows()[23:25]] == [Fraction("1.95"), Fraction("4.21")]
    assert plan.notes == ()


def test_without_a_term_the_payment_stays_at_a_new_rate():
    plan = loan(1000, 0, per_year=1, payment=400, rate_change={2: 10})
    assert column(plan) == ["400.00", "400.00", "286.00"]


def test_a_change_within_a_period():
    conditions = {"periods": 2, "start": "2027-01-01", "rate_change": {"2027-01-11": 12}}
    put_off = loan(36000, 6, "interest-only", **conditions)
    assert column(put_off, "interest") == ["180.00", "360.00"]
    assert "2027-01-11 from period 2" in put_off.notes[0]
    by_days = loan(36000, 6, "interest-only", day_count="actual/360", **conditions)
    assert column(by_days, "interest") == [f"{10 * 6 + 21 * 12}.00", f"{28 * 12}.00"]


def test_rate_changes_from_a_file():
    lines = ["Date;Prime;Other", "1.6.2026;6;1", "1.12.2026;12;1", "1.2.2027;24;1", "1.1.2030;9;1"]
    write("base.csv", "\n".join(lines))
    conditions = {"periods": 2, "start": "2027-01-01", "rate_change": "base.csv", "column": "Prime"}
    from_file = loan(1200, None, "interest-only", **conditions)
    assert column(from_file, "interest") == ["12.00", "24.00"]
    assert "begins at 12 %" in from_file.notes[-2]
    assert "after the last line" in from_file.notes[-1]
    given = loan(1200, 3, "interest-only", **conditions)
    assert column(given, "interest") == ["3.00", "24.00"]
    assert "up to the start are left out (2)" in given.notes[-2]
    again = write("elsewhere/again.toml", from_file.to_bytes("toml"))
    assert tafelwerk.build(again).rows() == from_file.rows()


def test_a_recast():
    payments = column(loan(100000, 6, periods=120, extra={12: 20000}, recast=True))
    assert payments == ["1110.21"] * 11 + ["21110.21"] + ["870.09"] * 107 + ["869.91"]


def test_a_yearly_extra_repayment():
    plan = loan(100000, 6, periods=120, extra="12..120 by 12:2000")
    assert (len(plan.rows()), column(plan)[-1]) == (101, "767.24")
    assert "from period 108 on are dropped" in plan.notes[0]


def test_a_recurring_repayment_is_cut_to_the_debt():
    plan = loan(100, 0, per_year=1, periods=5, extra="1..5:35")
    assert column(plan) == ["55.00", "45.00"]
    assert "period 2 is cut to the 25.00" in plan.notes[0]


def test_half_yearly_compounding():
    plan = loan(200000, 6, periods=300, compounding=2)
    assert (column(plan)[0], column(plan, "interest")[0]) == ("1279.61", "987.72")


def test_an_irrational_rate_is_exact_to_the_last_place():
    plan = loan(10**6, 9, periods=360, compounding=1, rounding="exact", places=30)
    u = mpmath.root(mp("1.09"), 12)
    left = 10**6 * (u**360 - u**359) / (u**360 - 1)
    assert abs(mp(plan.rows()[358]["closing"]) - left) <= mp("0.5e-30")


def test_actual_days():
    plan = loan(1000, 10, periods=6, start="2024-01-01", day_count="actual/365")
    assert column(plan, "interest") == ["8.49", "6.65", "5.71", "4.16", "2.88", "1.40"]
    conditions = {"periods": 1, "start": "2024-01-01", "day_count": "actual/360"}
    assert column(loan(10**6, 6, "interest-only", **conditions), "interest") == ["5166.67"]


def test_an_odd_first_period():
    plan = loan(20000, 6, periods=12, start="2027-01-15", first_payment="2027-02-28")
    assert (column(plan, "interest")[0], column(plan)[0]) == ("143.33", "1721.33")
    assert column(plan, "date")[:2] == ["2027-02-28", "2027-03-31"]


def test_a_long_first_period_may_cost_more_than_the_payment():
    plan = loan(120000, 6, payment=1000, start="2027-01-01", first_payment="2027-04-01")
    assert column(plan, "closing")[0] == "120800.00"


def test_a_payment_rounded_up():
    assert column(loan(100000, 7, periods=360, round_up=True)) == ["665.31"] * 359 + ["655.91"]


def test_a_fee_changes_only_the_rates():
    plan = loan(200000, 6, periods=360, fee=4000)
    assert plan.rows() == loan(200000, 6, periods=360).rows()
    page = html_text(html_body(plan))
    assert "Effective yearly rate 6.368%" in page
    assert "Nominal rate with the fee 6.189%" in page


def test_financial_years():
    plan = loan(1200, 0, periods=12, start="2027-01-01", yearly=True, year_end="03-31")
    assert column(plan, "period") == ["1", "2"]
    assert column(plan) == ["200.00", "1000.00"]
    assert column(plan, "date") == ["2027-03-31", "2028-03-31"]


def test_a_year_that_is_cut_short_is_dated_at_its_last_line():
    plan = loan(1200, 0, periods=12, start="2027-01-01", yearly=True, until=3)
    assert column(plan, "date") == ["2027-04-01"]


@pytest.mark.parametrize(
    ("method", "options", "note"),
    [
        ("payments", {"payments": [600, 900]}, "900 in period 2 is more than is left"),
        ("annuity", {"payment": 2000}, "cut to 1000.00"),
        ("annuity", {"periods": 4, "until": 9}, "ends with period 4"),
        ("annuity", {"periods": 4, "until": 2, "extra": {3: 5}}, "beyond what is shown"),
    ],
)
def test_what_is_cut_gets_a_note(method, options, note):
    assert note in loan(1000, 0, method, **options).notes[0]


START = {"start": "2027-01-01"}


@pytest.mark.parametrize(
    ("method", "options", "reason"),
    [
        ("annuity", {"periods": 120, "payment": 50}, "give until=120, not periods"),
        ("annuity", {"periods": 5, "residual": 1000}, "interest-only"),
        ("annuity", {"repayment_rate": 0}, "interest-only"),
        ("annuity", {"periods": 5, "years": 5}, "follows from periods"),
        ("annuity", {"years": "1.01"}, "no whole number"),
        ("annuity", {"years": 200}, "limit of 2,000"),
        ("annuity", {"periods": 5, "grace": 5}, "leave none"),
        ("annuity", {"periods": 5, "recast": True}, "no extra repayment"),
        ("annuity", {"payment": 50, "recast": True, "extra": {1: 1}}, "none is given"),
        ("annuity", {"payment": 50, "round_up": True}, "nothing to round"),
        ("annuity", {"periods": 5, "day_count": "actual/360"}, "no dates"),
        ("annuity", {"periods": 5, "until": "2027-03-01"}, "no dates"),
        ("annuity", {"periods": 5, "rate_change": "2027-03-01:4"}, "no dates"),
        ("annuity", {"periods": 5, "year_end": "03-31"}, "no dates"),
        ("annuity", {"periods": 5, "year_end": "31-03", **START}, "03-31"),
        ("annuity", {"periods": 5, "until": "2027-01-15", **START}, "before its first line"),
        ("annuity", {"periods": 5, "first_payment": "2027-01-01", **START}, "not after"),
        ("annuity", {"periods": 5, "rate_change": "3:4; 3:5"}, "two rates"),
        ("annuity", {"periods": 5, "rate_change": "4.5"}, "PERIOD:RATE"),
        ("annuity", {"periods": 5, "fee": 1000}, "must be below amount"),
        ("annuity", {"periods": 5, "in_service": "2027-01-01"}, "does not apply"),
        ("annuity", {"payment": 5, "rate_change": "3:12"}, "never repaid"),
        ("interest-only", {"periods": 5, "grace": 1}, "does not apply"),
        ("interest-only", {"periods": 5, "timing": "advance"}, "does not apply"),
    ],
)
def test_what_has_no_meaning_is_refused(method, options, reason):
    assert reason in faults(loan, 1000, 5, method, **options)


def test_only_an_annuity_can_do_without_its_amount():
    assert "amount: this is missing" in faults(
        loan, None, 5, "equal-principal", periods=5, payment=9
    )


@pytest.mark.parametrize(
    ("day", "timing", "period", "moved_to"),
    [
        ("2027-04-15", "arrears", 3, None),
        ("16.4.2027", "arrears", 4, "2027-05-15"),
        (date(2027, 1, 15), "arrears", 1, "2027-02-15"),
        ("2027-01-15", "advance", 1, None),
        ("2027-04-14", "advance", 4, "2027-04-15"),
    ],
)
def test_an_extra_repayment_by_its_date(day, timing, period, moved_to):
    conditions = {"periods": 12, "start": "2027-01-15", "timing": timing}
    dated = loan(9000, 4, extra={day: 300, period: 200}, **conditions)
    assert dated.rows() == loan(9000, 4, extra={period: 500}, **conditions).rows()
    moves = [note[-11:-1] for note in dated.notes if "next payment" in note]
    assert moves == ([moved_to] if moved_to else [])


def test_a_dated_extra_repayment_needs_an_earlier_start():
    conditions = {"periods": 12, "extra": "2027-01-14:300"}
    assert "has no dates" in faults(loan, 9000, 4, **conditions)
    assert "before the start" in faults(loan, 9000, 4, start="2027-01-15", **conditions)

"""Assets as the books carry them. The values were worked apart from this code."""

from decimal import Decimal

import pytest
from support import faults

import tafelwerk


def column(*arguments, name="depreciation", **options):
    return [str(row[name]) for row in tafelwerk.schedule(*arguments, **options).rows()]


def test_no_switch():
    conditions = ("declining-balance", 10000, 20)
    written_off = column(*conditions, years=5, switch=False)
    assert written_off == ["2000.00", "1600.00", "1280.00", "1024.00", "819.20"]
    assert column(*conditions, years=5, switch=False, name="closing")[-1] == "3276.80"


@pytest.mark.parametrize("dates", [{}, {"in_service": "2027-11-20"}])
def test_half_a_first_year(dates):
    written_off = column("declining-balance", 10000, 40, years=5, first_year="half", **dates)
    assert written_off == ["2000.00", "3200.00", "1920.00", "1152.00", "1152.00", "576.00"]


def test_the_rules_give_the_us_table_for_seven_years():
    # The published table moves a hundredth here and there, so that it adds up at two places.
    published = ["14.29", "24.49", "17.49", "12.49", "8.93", "8.92", "8.93", "4.46"]
    ours = column("declining-balance", 100, "200/7", years=7, first_year="half", places=4)
    for one, other in zip(published, ours, strict=True):
        assert abs(Decimal(one) - Decimal(other)) < Decimal("0.01")


def test_a_first_year_by_months():
    conditions = {"years": 8, "in_service": "2027-04-10"}
    written_off = column("declining-balance", 12000, 30, **conditions)
    assert written_off[:6] == ["2700.00", "2790.00", "1953.00", "1367.10", "956.97", "687.06"]
    dates = column("declining-balance", 12000, 30, name="date", **conditions)
    assert dates == [f"{year}-12-31" for year in range(2027, 2036)]


def test_a_years_rate_is_booked_monthly():
    conditions = {"years": 5, "in_service": "2024-04-01", "year_end": "03-31", "per_year": 12}
    months = column("declining-balance", 50000, 40, **conditions)
    assert months[:12] == ["1666.67"] * 11 + ["1666.63"]
    years = column("declining-balance", 50000, 40, yearly=True, **conditions)
    assert years == ["20000.00", "12000.00", "7200.00", "5400.00", "5400.00"]


def test_a_first_month_by_days():
    conditions = {"periods": 60, "per_year": 12, "in_service": "2026-07-16", "first_year": "days"}
    assert column("straight-line", 15000, **conditions) == ["129.03"] + ["250.00"] * 59 + ["120.97"]
    assert column("straight-line", 15000, name="date", **conditions)[5] == "2026-12-31"


def test_a_first_year_by_days_in_a_leap_year():
    conditions = {"years": 1, "in_service": "2028-12-22", "first_year": "days"}
    assert column("straight-line", 366, **conditions) == ["10.00", "356.00"]


def test_half_a_year_is_spread_over_the_months_of_use():
    conditions = {"years": 1, "per_year": 12, "in_service": "2027-11-20", "first_year": "half"}
    assert column("straight-line", 1200, **conditions) == ["300.00"] * 2 + ["100.00"] * 6


def test_quarters_begin_with_the_months_of_use():
    conditions = {"years": 1, "per_year": 4, "in_service": "2027-05-20"}
    expected = ["200.00", "300.00", "300.00", "300.00", "100.00"]
    assert column("straight-line", 1200, **conditions) == expected


def test_a_life_of_no_whole_years_and_a_share_of_the_cost():
    house = column("straight-line", 275000, years="27.5", in_service="2027-07-01")
    assert house == ["5000.00"] + ["10000.00"] * 27
    block = column("straight-line", 100000, repayment_rate=3, in_service="2027-10-01")
    assert block == ["750.00"] + ["3000.00"] * 33 + ["250.00"]


def test_a_year_that_ends_with_february():
    conditions = {"years": 2, "in_service": "2027-03-01", "year_end": "02-28"}
    assert column("straight-line", 100, name="date", **conditions) == ["2028-02-29", "2029-02-28"]


def test_the_sum_of_the_years_digits():
    written_off = column("sum-of-years", 30000, residual=7500, years=10)
    assert (written_off[0], written_off[-1]) == ("4090.91", "409.09")
    # A quarter of each year of use falls into the next financial year.
    part_years = column("sum-of-years", 2400, years=3, in_service="2027-04-01")
    assert part_years == ["900.00", "900.00", "500.00", "100.00"]
    assert column("sum-of-years", 36, years=2, per_year=12) == ["2.00"] * 12 + ["1.00"] * 12


def test_a_month_that_runs_up_to_new_year_belongs_to_the_old_one():
    conditions = {"years": 1, "per_year": 12, "start": "2027-01-01", "yearly": True}
    assert column("straight-line", 1200, **conditions) == ["1200.00"]


def test_a_rate_on_a_straight_line_is_called_interest():
    assert 'repayment_rate="20"' in tafelwerk.schedule("straight-line", 100, 20, years=5).notes[0]


IN_SERVICE = {"years": 5, "in_service": "2027-04-01"}


@pytest.mark.parametrize(
    ("method", "rate", "options", "reason"),
    [
        ("sum-of-years", 5, {"years": 5}, "does not apply"),
        ("straight-line", None, {"years": 5, "switch": False}, "choose declining-balance"),
        ("straight-line", None, {"years": 5, "first_year": "days"}, "no date to count"),
        ("straight-line", None, {"years": 5, "grace": 1}, "does not apply"),
        ("straight-line", None, {"start": "2027-04-01", **IN_SERVICE}, "in_service alone"),
        ("straight-line", None, {"per_year": 52, **IN_SERVICE}, "whole months"),
        ("straight-line", 20, IN_SERVICE, "repayment_rate"),
        ("sinking-fund", 5, IN_SERVICE, "does not apply"),
        ("straight-line", None, {"years": 5, "in_service": "9999-01-01"}, "year 9999"),
        ("straight-line", None, {"payment": "0.01", "in_service": "2027-01-01"}, "limit of 2,000"),
    ],
)
def test_what_has_no_meaning_is_refused(method, rate, options, reason):
    assert reason in faults(tafelwerk.schedule, method, 1000, rate, **options)

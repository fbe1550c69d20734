import itertools
import subprocess
import sys
from datetime import date
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from support import faults

import tafelwerk


def rates(value):
    return [row["rate"] for row in tafelwerk.table("compound", value, 1).rows()]


def test_a_float_does_not_miss_the_tie():
    """1.035 ** 2 is 1.0712249999999999 in binary."""
    assert tafelwerk.table("compound", 3.5, 2, places=5).rows()[0]["value"] == Decimal("1.07123")


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (3.1, ["3.1"]),
        (0.07 * 100, ["7"]),
        (1.1 + 2.2, ["3.3"]),
        (1e-7, ["0.0000001"]),
        (np.float64(3.1), ["3.1"]),
        (np.float32(3.1), ["3.1"]),
        (np.int8(3), ["3"]),
        (np.array(3.5), ["3.5"]),
        (np.arange(3, 3.35, 0.1), ["3", "3.1", "3.2", "3.3"]),
        (np.array(["3.5", "4"]), ["3.5", "4"]),
        (pd.Series([3.1, 4.125], index=[7, 9]), ["3.1", "4.125"]),
        (pd.Series([3.1, 4.2], dtype="float32"), ["3.1", "4.2"]),
        (pd.Series([3.1, 4.2], dtype="Float32"), ["3.1", "4.2"]),
        (pd.Index([3, 4]), ["3", "4"]),
    ],
)
def test_a_number_is_the_short_decimal_that_it_shows(value, expected):
    assert rates(value) == [Fraction(text) for text in expected]


def test_no_locale_takes_a_float_for_thousands():
    loan = tafelwerk.schedule("annuity", 1.125, 0, periods=1.0, places=3, locale="de-DE")
    assert loan.rows()[0]["payment"] == Decimal("1.125")


@pytest.mark.parametrize(
    ("value", "said"),
    [
        (float("nan"), "'NaN' is not a rate"),
        (float("inf"), "'Infinity' is not a rate"),
        (1e300, "beyond"),
        (10 / 3, "'3.33333333333333' has more decimals"),
        (pd.Series([3, None], dtype="Int64"), "<NA>"),
        (np.array([[3, 4]]), "something other than figures"),
        (np.timedelta64(3, "D"), "is not a rate"),
        (itertools.count(), "limit"),
    ],
)
def test_what_is_no_figure_is_refused(value, said):
    assert said in faults(rates, value)


def test_an_infinite_term_has_no_end():
    assert tafelwerk.table("annuity-pv", 4.0, np.inf).rows()[0]["value"] == 25


@pytest.mark.parametrize(
    "start",
    [pd.Timestamp("2026-01-31 23:30", tz="America/Lima"), np.datetime64("2026-01-31T12", "ns")],
)
def test_a_timestamp_is_its_day(start):
    loan = tafelwerk.schedule("annuity", 100, 0, periods=2, per_year=12, start=start)
    assert str(loan.rows()[0]["date"]) == str(date(2026, 2, 28))


@pytest.mark.parametrize("start", [pd.NaT, np.datetime64("NaT")])
def test_a_missing_time_is_refused(start):
    assert "'NaT' is not a date" in faults(
        tafelwerk.schedule, "annuity", 1, 0, periods=2, start=start
    )


def test_a_row_of_a_data_frame_gives_a_problem():
    row = pd.DataFrame({"capital": [1000], "rate": [3.0], "periods": [10]}).iloc[0]
    assert tafelwerk.solve("compound", row).results == {"final": Decimal("1343.92")}


def test_a_truth_of_numpy_is_a_flag():
    turned = tafelwerk.table("compound", [3, 4], 1, transpose=np.True_)
    assert turned.text() == tafelwerk.table("compound", [3, 4], 1, transpose=True).text()


def test_neither_package_is_loaded():
    code = "import sys, tafelwerk; tafelwerk.table('compound', 3.5); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numpy", "pandas"} & set(loaded)


def test_the_index_of_a_series_names_the_periods_of_extra_repayments():
    extra = pd.Series({2: 300.0, 3: 50.5})
    loan = tafelwerk.schedule("equal-principal", 1000, 0, payment=100, extra=extra)
    assert [row["closing"] for row in loan.rows()[:3]] == [900, 500, Decimal("349.5")]

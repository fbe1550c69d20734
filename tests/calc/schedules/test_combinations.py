"""What holds for any combination of a schedule's options."""

import re
from itertools import groupby, pairwise

import mpmath
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from schedule_cases import ASSETS, LOANS, assets, booked, loans
from support import mp


def amounts_of(row):
    return list(row.values())[1:9]


@settings(max_examples=300)
@given(loans() | assets())
def test_lines_add_up_to_their_totals_and_the_end_is_exact(conditions):
    rows = booked(conditions).rows()
    sums = [0, 0, 0]
    balance = conditions["amount"] or rows[0]["opening"]
    for row in rows:
        a, b, c, d, e, f, g, h = amounts_of(row)
        sums = [sums[0] + a, sums[1] + b, sums[2] + c]
        assert (a + b, [d, e, f], g) == (c, sums, balance)
        assert h == g - (a if conditions["method"] in LOANS else c)
        assert conditions["method"] in LOANS or c >= 0
        balance = h
    if conditions.get("switch", True) and len(rows) != conditions.get("until"):
        assert balance == conditions.get("residual", 0)


def year_of(row, conditions):
    if "date" in row:
        month, day = map(
            int, conditions.get("year_end", "12-31").replace("02-28", "02-29").split("-")
        )
        return row["date"].year + ((row["date"].month, row["date"].day) > (month, day))
    if conditions.get("first_year") == "half":
        return (row["period"] - 1 + conditions["per_year"] // 2) // conditions["per_year"]
    is_closing_line = row["closing"] == conditions.get("residual") and row.get("payment") == 0
    return (row["period"] - 1 - is_closing_line) // conditions["per_year"]


@settings(max_examples=100)
@given(loans() | assets())
def test_yearly_lines_are_the_sums_of_their_periods(conditions):
    rows = booked(conditions).rows()
    years = booked(conditions, yearly=True).rows()
    groups = [list(group) for _, group in groupby(rows, lambda row: year_of(row, conditions))]
    assert [year["period"] for year in years] == list(range(1, len(groups) + 1))
    for year, group in zip(years, groups, strict=True):
        columns = list(zip(*map(amounts_of, group), strict=True))
        sums = [sum(column) for column in columns[:3]]
        totals = [column[-1] for column in columns[3:6]]
        assert amounts_of(year) == [*sums, *totals, columns[6][0], columns[7][-1]]


def days_30e(one, other):
    months = 12 * (other.year - one.year) + other.month - one.month
    return 30 * months + min(other.day, 30) - min(one.day, 30)


def waits(rows, conditions):
    """The years from each line to the next, beginning at the start."""
    usual = mp(1) / conditions["per_year"]
    if "day_count" in conditions:
        pairs = pairwise([conditions["start"], *(row["date"] for row in rows)])
        if conditions["day_count"] == "30E/360":
            return [mp(days_30e(*pair)) / 360 for pair in pairs]
        return [mp((other - one).days) / 365 for one, other in pairs]
    first = 0 if "timing" in conditions else usual
    if "first_payment" in conditions:
        regular = {"method": "annuity", "amount": 1, "rate": 0, "periods": 1}
        (line,) = booked(regular, start=conditions["start"], per_year=conditions["per_year"]).rows()
        if line["date"] != conditions["first_payment"]:
            first = mp(days_30e(conditions["start"], conditions["first_payment"])) / 360
    return [first] + [usual] * (len(rows) - 1)


@settings(max_examples=150)
@given(loans())
def test_payments_at_the_effective_rate_are_worth_what_was_paid_out(conditions):
    loan = booked(conditions)
    rows = loan.rows()
    times = waits(rows, conditions)
    assume(sum(times) > 0)
    percent = mp(re.search(r"Effective yearly rate +(\S+) %", loan.text())[1].replace(",", ""))

    def worth(percent):
        value = mp(rows[-1]["closing"])
        for row, wait in zip(reversed(rows), reversed(times), strict=True):
            value = (value + mp(row["payment"])) / mpmath.power(1 + percent / 100, wait)
        return value

    paid_out = mp(rows[0]["opening"]) - mp(conditions.get("fee", 0))
    half_a_unit = mp("0.00050001")
    assert worth(percent + half_a_unit) < paid_out < worth(percent - half_a_unit)


@settings(max_examples=100)
@given(loans() | assets(), st.sampled_from(["plain", "book"]), st.sampled_from(["de", "en"]))
def test_unrounded_amounts_pass_every_check(conditions, layout, language):
    text = booked(conditions, rounding="exact", layout=layout, language=language).text()
    assert not re.search("rounding difference|Rundungsrest \\d|[{}]", text)
    assert re.search("agrees|stimmt", text) or conditions["method"] in ASSETS

"""Schedules with any combination of options, for property tests."""

import re
from datetime import date, timedelta
from fractions import Fraction

from hypothesis import assume
from hypothesis import strategies as st

import tafelwerk

LOANS = ["annuity", "equal-principal", "interest-only", "payments"]
ASSETS = ["straight-line", "declining-balance", "sum-of-years"]
amounts = st.integers(10**5, 10**8).map(lambda cents: Fraction(cents, 100))
rates = st.integers(-100, 1500).map(lambda hundredths: Fraction(hundredths, 100))
days = st.dates(date(2023, 1, 1), date(2029, 12, 31))
year_ends = st.sampled_from(["12-31", "03-31", "02-28", "04-05"])


def some(draw, **options):
    """Each option is given in about two of five cases."""
    return {name: draw(values) for name, values in options.items() if draw(st.integers(0, 4)) > 2}


def share(amount, percent):
    return Fraction(int(amount * percent), 100)


@st.composite
def loans(draw):
    method = draw(st.sampled_from(LOANS))
    amount = draw(amounts)
    n = draw(st.integers(4, 40))
    periods = st.integers(2, n)
    conditions = {"method": method, "amount": amount, "rate": draw(rates)}
    conditions["per_year"] = draw(st.sampled_from([1, 2, 4, 12, 26, 365]))
    conditions |= some(
        draw,
        residual=st.just(share(amount, 20)),
        fee=st.just(share(amount, 1)),
        compounding=st.sampled_from([1, 2, 12, 365]),
        rate_change=st.dictionaries(periods, rates, min_size=1, max_size=3),
        extra=st.sampled_from([{1: share(amount, 5)}, {"2..60 by 3": share(amount, 2)}]),
        until=periods,
        start=days,
    )
    if method == "payments":
        conditions["payments"] = [share(amount, 4)] * 4
    elif method == "interest-only" or draw(st.booleans()):
        conditions["periods"] = n
    else:
        conditions |= draw(
            st.sampled_from([{"payment": share(amount, 20)}, {"repayment_rate": 70}])
        )
    if method != "interest-only":
        conditions |= some(draw, timing=st.just("advance"))
    if method in LOANS[:2]:
        conditions |= _options_of_a_level(draw, conditions)
    if "start" in conditions:
        conditions |= _options_with_dates(draw, conditions)
    return conditions


def _options_of_a_level(draw, conditions):
    options = some(draw, grace=st.integers(1, 3))
    if "periods" in conditions and "extra" in conditions:
        options |= some(draw, recast=st.just(True))
    is_lease = conditions["method"] == "annuity" and "periods" in conditions and draw(st.booleans())
    if is_lease:
        return options | {"amount": None, "payment": share(conditions["amount"], 25)}
    if "payment" not in conditions:
        options |= some(draw, round_up=st.just(True))
    return options


def _options_with_dates(draw, conditions):
    later = st.integers(1, 400).map(lambda count: conditions["start"] + timedelta(count))
    options = some(
        draw,
        day_count=st.sampled_from(["actual/360", "actual/365", "30E/360"]),
        year_end=year_ends,
        rate_change=st.dictionaries(later, rates, min_size=1, max_size=3),
    )
    if "timing" not in conditions:
        options |= some(draw, first_payment=later)
    return options


@st.composite
def assets(draw):
    method = draw(st.sampled_from(ASSETS))
    amount = draw(amounts)
    conditions = {"method": method, "amount": amount, "years": draw(st.integers(1, 12))}
    conditions["per_year"] = draw(st.sampled_from([1, 2, 4, 12]))
    conditions |= some(draw, residual=st.just(share(amount, 10)), until=st.integers(1, 30))
    if method == "declining-balance":
        conditions["rate"] = draw(st.integers(5, 100))
        conditions |= some(draw, switch=st.just(False))
    if draw(st.booleans()):
        rules = st.sampled_from(["months", "days", "half"])
        halves = st.integers(1, 24).map(lambda count: Fraction(count, 2))
        conditions["in_service"] = draw(days)
        return conditions | some(draw, first_year=rules, year_end=year_ends, years=halves)
    return conditions | some(draw, first_year=st.just("half"))


def booked(conditions, **more):
    """A loan can be over before its last extra repayment, or be refused as too long."""
    try:
        return tafelwerk.schedule(**conditions, **more)
    except tafelwerk.TafelwerkError as error:
        assert re.search(
            "is repaid in period|limit of 2,000|left to repay|its first line", str(error)
        )
    return assume(False)


@st.composite
def schedules(draw):
    """Loans and assets that may also accrue, spread, have a due day, or stop at a date."""
    conditions = draw(loans() | assets())
    is_loan = conditions["method"] in LOANS
    if conditions["method"] == "payments" and draw(st.booleans()):
        each = conditions["payments"][0]
        conditions |= {"amount": None, "payments": [0, 5 * each, 5 * each, 0, 6 * each]}
    if not is_loan and not {"in_service", "first_year"} & set(conditions):
        conditions |= some(draw, start=days)
    first_day = conditions.get("start") or conditions.get("in_service")
    if not first_day:
        return conditions
    stops = st.integers(1, 1500).map(lambda count: first_day + timedelta(count))
    conditions |= some(draw, accrue=st.just(True), until=stops)
    if is_loan:
        conditions |= some(draw, day_count=st.just("actual/actual"))
    if conditions["method"] == "annuity" and "periods" in conditions:
        conditions |= some(draw, spread=st.just(True))
    is_free = not {"timing", "first_payment"} & set(conditions)
    if is_loan and is_free and conditions["per_year"] <= 12:
        conditions |= some(draw, due_day=st.sampled_from([1, 15, 28, 30, 31]))
    return conditions

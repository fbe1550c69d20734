"""Values, paybacks and changes of lead."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tafelwerk.calc.investments import Comparison, Investment
from tafelwerk.calc.rounding import booked

TENTH = Fraction(1, 10)


def investment(*flows, name=""):
    return Investment(tuple(map(Fraction, flows)), name)


@pytest.mark.parametrize(
    ("flows", "years"),
    [
        ((-100, 55, 121), Fraction(3, 2)),
        ((-100, 110), 1),
        ((-100, 220, -242, "266.2"), Fraction(5, 2)),  # -100, 200, -200, 200 today
        ((-100, 109), None),
        ((100, 10), None),
    ],
)
def test_the_payback_is_the_time_from_which_nothing_is_owed(flows, years):
    assert investment(*flows).payback(TENTH) == years


def test_the_lead_changes_where_the_difference_has_its_yields():
    """B less A is -100, 230, -132, which is worth 0 at 10 % and at 20 %."""
    alternatives = (investment(-100, 0, 332, name="A"), investment(-200, 230, 200, name="B"))
    changes = Comparison(alternatives, TENTH).changes_of_lead
    found = [(booked(100 * each.rate, 9), each.below.name, each.above.name) for each in changes]
    assert found == [(10, "A", "B"), (20, "B", "A")]


@given(st.lists(st.lists(st.integers(-9, 9), min_size=2, max_size=5), min_size=2, max_size=5))
def test_between_the_changes_the_one_named_comes_first(rows):
    def annuity(each, i):
        value = sum(flow / (1 + i) ** year for year, flow in enumerate(each.flows))
        return value / sum((1 + i) ** -year for year in range(1, len(each.flows)))

    alternatives = tuple(investment(*row) for row in rows)
    changes = Comparison(alternatives, TENTH).changes_of_lead
    rates = [Fraction(k, 1009) for k in range(1, 1009, 67)]
    leader = changes[0].below if changes else max(alternatives, key=lambda x: annuity(x, rates[0]))
    for i in rates:
        passed = [change.above for change in changes if booked(change.rate, 12) < i]
        named = passed[-1] if passed else leader
        assert annuity(named, i) == max(annuity(each, i) for each in alternatives)

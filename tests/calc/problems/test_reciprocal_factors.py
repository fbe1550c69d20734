from fractions import Fraction

import pytest

from tafelwerk.calc.problems import PROBLEMS


# At 10 % over two periods, s = 2.1 and a = 1.7355..., which a table of one place prints as 1.7.
@pytest.mark.parametrize(
    ("value_name", "tabulated", "entry"),
    [("future", "annuity-fv", "2.1"), ("present", "annuity-pv", "1.7")],
)
def test_a_factor_is_read_as_the_reciprocal_of_a_tabulated_one(value_name, tabulated, entry):
    given = {value_name: Fraction(1000), "rate": Fraction(10), "periods": Fraction(2)}
    work = PROBLEMS["annuity"].solve(given, {tabulated: 1})
    assert work["payment"] == 1000 / Fraction(entry)
    assert work.steps[0].value == Fraction(entry)

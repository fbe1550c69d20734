"""Every digit of a user's formula is right."""

from decimal import ROUND_CEILING, ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction

import mpmath
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from random_formulas import OutOfRange, Undefined, formulas
from support import faults, mp

import tafelwerk
from tafelwerk.calc.expressions.reader import read_expression
from tafelwerk.calc.expressions.values import exact_value
from tafelwerk.calc.rounding import round_factor


def value(formula, rate=5, n=None, places=6, **options):
    table = tafelwerk.table(f"Y = {formula}", rate, n, places=places, **options)
    return str(table.rows()[0]["value"])


@settings(max_examples=max(settings().max_examples, 400))
@given(formulas, st.sampled_from(["-20", "0", "3.5", "8", "100"]), st.integers(0, 4), st.data())
def test_a_random_formula_agrees_with_mpmath(formula, rate, n, data):
    places = data.draw(st.sampled_from([0, 1, 4, 30]))
    up = data.draw(st.booleans())
    i = Fraction(rate) / 100
    letters = {"i": i, "u": 1 + i, "n": n, "s": Fraction(1, 3), "k": 2}
    try:
        theirs = formula.value({name: mp(figure) for name, figure in letters.items()})
        with localcontext(prec=200):
            # At 100 digits, a tie is one.
            figure = Decimal(mpmath.nstr(theirs, 100))
            expected = figure.quantize(
                Decimal(10) ** -places, ROUND_CEILING if up else ROUND_HALF_UP
            )
    except Undefined:
        expected = None
    except OutOfRange:
        assume(False)
    where = {"n": n, "s": "1/3", "k": 2}
    table = tafelwerk.table(f"Y = {formula.text}", rate, where=where, places=places, round_up=up)
    assert table.rows()[0]["value"] == expected
    exact = exact_value(read_expression(formula.text), letters)
    assert (None if exact is None else round_factor(exact, places, up)) == expected


@pytest.mark.parametrize(
    ("formula", "rate", "n", "places", "expected"),
    [
        ("u^n", "3.5", 2, 5, "1.07123"),
        ("sqrt(u^n)^2", "3.5", 2, 5, "1.07123"),
        ("exp(n * ln(u))", "3.5", 2, 5, "1.07123"),
        ("-exp(n * ln(u))", "3.5", 2, 5, "-1.07123"),
        ("(1 - v(n))/ln(u)", 4, 25, 4, "15.9325"),
        ("(1 - v(n))/ln(u)", 0, 25, 4, "None"),
        ("sum(k * v(k), k, 1, n)", 6, 10, 4, "36.9624"),
        ("sum(k, k, 1, n/2)", 6, 7, 0, "6"),
        ("sum(k, k, 1, n/3 * 3)", 6, 4, 0, "10"),
        ("sum(k, k, 1, n) + prod(k, k, 1, n)", 6, 0, 0, "1"),
        ("sum(sum(j, j, 1, k), k, 1, n)", 6, 3, 0, "10"),
        ("prod(k, k, 1, n)", 6, 25, 0, "15511210043330985984000000"),
        # Each of these falls short of a tie by less than 10^-60.
        ("(u^n - 1) / (i * u^n)", 8, 2000, 0, "12"),
        ("sum(v(k), k, 1, n)", 8, 2000, 0, "12"),
        ("(1 - exp(-i * n)) / i", 8, 2000, 0, "12"),
        ("(exp(i * n) - 1) / (i * exp(i * n))", 40, 2000, 0, "2"),
        ("1 / (exp(10^-n) - 1) / 10^n", 5, 100, 3, "1.000"),
        ("1 / (n/3 * 3 - n)", 5, 1, 3, "None"),
        ("1 / (ln(u^n) - n * ln(u))", 5, 3, 3, "None"),
        ("(-i)^n", 50, 5, 5, "-0.03125"),
        ("(-i)^(n/2)", 50, 5, 5, "None"),
        ("(-i)^(n/3 * 3)", 50, 5, 5, "-0.03125"),
        ("i - n", 100, 1, 2, "0.00"),
        ("-i / 10^n", 5, 9, 2, "0.00"),
    ],
)
def test_hard_cases(formula, rate, n, places, expected):
    assert value(formula, rate, n, places) == expected


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("-2^2", "-4.00"),
        ("2^3^2", "512.00"),
        ("2**-1", "0.50"),
        ("8 / 4 / 2", "1.00"),
        ("8 - 4 - 2", "2.00"),
        ("2 * -3", "-6.00"),
        ("[1 + 2] × 3 − .5", "8.50"),
        ("250 % * 2", "5.00"),
        ("0^0", "1.00"),
        ("round(2.5, 0) + round(-0.125, 2)", "2.87"),
        ("round(1/6 * 3, 0)", "1.00"),
        ("round(1250, -2)", "1300.00"),
        ("round(1, 0.5)", "None"),
        ("min(3; 1; 2) + max(0,5)", "6.00"),
        ("annuity_pv(10 %, 2) * 1.21", "2.10"),
        ("annuity_pv(0, 7)", "7.00"),
        ("perpetuity(-1 %)", "None"),
        ("compound(21 %, 0.5)", "1.10"),
    ],
)
def test_what_the_signs_and_functions_mean(formula, expected):
    assert value(formula, places=2) == expected


def test_the_dual_rate_with_tax():
    formula = "1/(i + s/((1+s)^n - 1)/(1 - t))"
    assert value(formula, 8, 20, where=["s = 3 %", "t = 40 %"]) == "7.040955"


def test_a_parameter_or_an_index_hides_no_letter_from_other_definitions():
    where = "f(n, a) = 10 * n + a + h; h = n"
    assert value("f(1, f(2, 3)) + sum(h, n, 1, 2)", n=100, places=0, where=where) == "433"


def test_a_large_value_has_all_its_digits():
    assert value("(u * 2)^n", 50, 2000, 0) == str(3**2000)
    assert value("u^n", 100, 200, 2) == f"{2**200}.00"


def test_the_callers_decimal_context_cuts_nothing():
    with localcontext(prec=3):
        assert value("-sqrt(2) * n", n=1000, places=10) == "-1414.2135623731"


NESTED_SUMS = "sum(sum(sum(sum(a, a, 1, 2000), b, 1, 2000), c, 1, 2000), d, 1, 2000)"
DOUBLING = "; ".join([f"a{k} = a{k + 1} + a{k + 1}" for k in range(35)] + ["a35 = i"])


@pytest.mark.parametrize(
    ("formula", "where", "message"),
    [
        ("9^9^9", None, "10,000 digits"),
        ("9^9^9^9", None, "10,000 digits"),
        ("10^10000", None, "10,000 digits"),
        ("exp(30000)", None, "10,000 digits"),
        ("sum(k, k, 0, 2001)", None, "2,001 terms"),
        (NESTED_SUMS, None, "steps"),
        ("a0", DOUBLING, "steps"),
    ],
)
def test_what_is_too_large_is_refused(formula, where, message):
    assert message in faults(value, formula, where=where)


def test_what_is_just_within_the_limits_is_computed():
    assert value("sum(1, k, 0, 2000)", places=0) == "2001"
    assert len(value("10^9999", places=0)) == 10_000


def test_the_steps_are_those_of_the_whole_table():
    formula = "Y = sum(v(k), k, 1, n)"
    assert "steps" in faults(tafelwerk.table, formula, "1..20", "1..2000")
    assert len(tafelwerk.table(formula, "1..20", "1..20").rows()) == 400


def test_sums_that_begin_at_different_places_share_no_terms():
    rows = tafelwerk.table("Y = sum(k * k, k, n, 4)", 5, "1..4", places=0).rows()
    assert [row["value"] for row in rows] == [30, 29, 25, 16]

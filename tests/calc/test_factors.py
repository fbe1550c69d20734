from decimal import ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import evaluate, mp, percents

import tafelwerk
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.rounding import rounded
from tafelwerk.layout.style.context import make_context

TERMS = st.integers(1, 120)


def value(name, i, n):
    return QUANTITIES[name].evaluate(i, n, {"per_year": n})


def by_definition(name, i, n):
    """Sums of single payments, where the code has closed formulas."""
    u = 1 + i
    fv, pv = mpmath.fsum(u**k for k in range(n)), mpmath.fsum(u**-k for k in range(1, n + 1))
    in_parts = mpmath.fsum(u ** (mpmath.mpf(k) / n) for k in range(n)) / n
    return {
        "compound": u**n,
        "discount": u**-n,
        "annuity-fv": fv,
        "annuity-pv": pv,
        "sinking-fund": 1 / fv,
        "capital-recovery": 1 / pv,
        "annuity-due-fv": fv * u,
        "annuity-due-pv": pv * u,
        "annuity-mid-pv": (pv + pv * u) / 2,
        "perpetuity": 1 / i if i > 0 else None,
        "perpetuity-due": u / i if i > 0 else None,
        "monthly-f": 1 / in_parts,
        "monthly-g": in_parts,
        "equivalent-rate": 100 * (mpmath.root(u, n) - 1),
    }[name]


@pytest.mark.parametrize("name", QUANTITIES)
@given(percents(), TERMS, st.integers(0, 30))
def test_rounds_as_mpmath_does(name, percent, n, places):
    ours, theirs = value(name, percent / 100, n), by_definition(name, mp(percent) / 100, n)
    if theirs is None:
        assert ours is None
        return
    with localcontext(prec=200):
        expected = Decimal(mpmath.nstr(theirs, 120)).quantize(Decimal(10) ** -places, ROUND_HALF_UP)
    assert rounded(ours, places) == expected


@given(percents(), TERMS)
def test_identities(percent, n):
    i = percent / 100
    assert value("compound", i, n) * value("discount", i, n) == 1
    assert value("capital-recovery", i, n) - value("sinking-fund", i, n) == i
    assert value("annuity-fv", i, n + 1) == value("annuity-due-fv", i, n) + 1
    assert value("annuity-due-pv", i, n + 1) == value("annuity-pv", i, n) + 1
    assert value("annuity-pv", i, n) * value("compound", i, n) == value("annuity-fv", i, n)


@pytest.mark.parametrize("style", ["1914", "1965"])
@pytest.mark.parametrize("name", QUANTITIES)
def test_the_printed_formula_gives_the_value(name, style):
    formula = make_context(tafelwerk.table(name, 5, style=style)._source).formula(
        QUANTITIES[name].formula
    )
    printed = evaluate(formula, {"i": mp("0.05"), "p": mp("1.05"), "n": mp(7), "m": mp(7)})
    assert mpmath.almosteq(printed, by_definition(name, mp("0.05"), 7), 1e-50)


@pytest.mark.parametrize(
    ("name", "rate", "n", "places", "expected"),
    [
        ("compound", "5", 5, 9, "1.276281563"),
        ("compound", "3.5", 2, 5, "1.07123"),
        ("annuity-fv", "60", 50, 9, "26782300735.983171259"),
        ("annuity-pv", "0", 12, 0, "12"),
        ("annuity-fv", "0", 12, 0, "12"),
        ("capital-recovery", "0", 8, 3, "0.125"),
        ("discount", "-0.5", 10, 6, "1.051403"),
        ("annuity-pv", "0", "inf", 6, "None"),
        ("annuity-pv", "-1", "inf", 6, "None"),
        ("perpetuity", "0", None, 6, "None"),
        ("capital-recovery", "0", "inf", 2, "0.00"),
        ("capital-recovery", "-3", "inf", 2, "0.00"),
        ("capital-recovery", "3", "inf", 2, "0.03"),
        ("equivalent-rate", "-0.0001", None, 2, "0.00"),
        ("equivalent-rate", "10.25", None, 0, "5"),
        ("equivalent-rate", "5.0625", None, 0, "3"),
    ],
)
def test_hard_cases(name, rate, n, places, expected):
    assert str(tafelwerk.table(name, rate, n, places=places).rows()[0]["value"]) == expected


def test_the_callers_decimal_context_cuts_nothing():
    with localcontext(prec=3):
        assert rounded(Fraction(10, 3), 20) == Decimal("3.33333333333333333333")

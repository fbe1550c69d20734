from decimal import ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import OF_INTEREST, evaluate, mp, percents

import tafelwerk
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.rounding import rounded
from tafelwerk.layout.expressions import typeset
from tafelwerk.layout.factors.formulas import FormulaWriter
from tafelwerk.layout.formula import fill
from tafelwerk.layout.style.context import make_context

TERMS = st.integers(1, 120)


def value(name, i, n):
    return QUANTITIES[name].evaluate(i, n, {"per_year": n, "growth": 2})


def by_definition(name, i, n):
    """Sums of single payments, where the code has closed formulas."""
    u = 1 + i
    fv, pv = mpmath.fsum(u**k for k in range(n)), mpmath.fsum(u**-k for k in range(1, n + 1))
    in_parts = mpmath.fsum(u ** (mpmath.mpf(k) / n) for k in range(n)) / n
    gradient = mpmath.fsum((k - 1) * u**-k for k in range(1, n + 1))
    if name == "payment-per-1000":  # n years of n payments each
        return 1000 / mpmath.fsum((1 + i / n) ** -k for k in range(1, n * n + 1))
    return {
        "gradient-pv": gradient,
        "gradient-annuity": gradient / pv,
        "growing-pv": mpmath.fsum(mp("1.02") ** (k - 1) * u**-k for k in range(1, n + 1)),
        "monthly-g-due": mpmath.fsum(u ** (mpmath.mpf(k) / n) for k in range(1, n + 1)) / n,
        "effective-rate": 100 * mpmath.fsum(i / n * (1 + i / n) ** k for k in range(n)),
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


@pytest.mark.parametrize("name", OF_INTEREST)
@given(percents(), TERMS, st.integers(0, 30))
def test_rounds_as_mpmath_does(name, percent, n, places):
    if name == "payment-per-1000":
        n = 1 + n % 15  # its sum has n² terms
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
@pytest.mark.parametrize("name", OF_INTEREST)
def test_the_printed_formula_gives_the_value(name, style):
    context = make_context(tafelwerk.table("compound", 5, style=style)._source)
    formula = FormulaWriter(QUANTITIES[name], {}, context).formula()
    letters = {"i": mp("0.05"), "p": mp("1.05"), "n": mp(7), "m": mp(7), "g": mp("0.02")}
    printed = evaluate(formula, letters)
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
        ("gradient-pv", "6", 10, 4, "29.6023"),
        ("gradient-annuity", "6", 10, 4, "4.0220"),
        ("gradient-pv", "6", 1, 4, "0.0000"),
        ("gradient-annuity", "6", 1, 4, "0.0000"),
        ("gradient-pv", "0", 10, 0, "45"),
        ("gradient-annuity", "0", 10, 1, "4.5"),
        ("gradient-annuity", "5", 0, 1, "None"),
        ("gradient-pv", "5", "inf", 0, "400"),
        ("gradient-annuity", "5", "inf", 0, "20"),
        ("gradient-pv", "0", "inf", 0, "None"),
        ("gradient-annuity", "-1", "inf", 0, "None"),
        ("payment-per-1000", "5", 5, 2, "18.87"),
        ("payment-per-1000", "0", 5, 2, "16.67"),
        ("payment-per-1000", "6", "inf", 2, "5.00"),
        ("payment-per-1000", "0", "inf", 2, "0.00"),
        ("payment-per-1000", "6", 0, 2, "None"),
        ("monthly-g-due", "4.2", None, 4, "1.0226"),
        ("monthly-g-due", "0", None, 4, "1.0000"),
        ("effective-rate", "10", None, 4, "10.2500"),
        ("equivalent-rate", "-0.0001", None, 2, "0.00"),
        ("equivalent-rate", "10.25", None, 0, "5"),
        ("equivalent-rate", "5.0625", None, 0, "3"),
    ],
)
def test_hard_cases(name, rate, n, places, expected):
    assert str(tafelwerk.table(name, rate, n, places=places).rows()[0]["value"]) == expected


@pytest.mark.parametrize(
    ("rate", "growth", "n", "expected"),
    [
        (5, 2, 20, "14.6654"),
        (5, 5, 20, "19.0476"),
        (0, 0, 20, "20.0000"),
        (0, 100, 3, "7.0000"),
        (5, 3, "inf", "50.0000"),
        (0, -10, "inf", "10.0000"),
        (5, 5, "inf", "None"),
        (5, 6, "inf", "None"),
    ],
)
def test_a_growing_annuity(rate, growth, n, expected):
    [row] = tafelwerk.table("growing-pv", rate, n, growth=growth, places=4).rows()
    assert str(row["value"]) == expected


@pytest.mark.parametrize("name", [name for name in OF_INTEREST if QUANTITIES[name].at_zero])
def test_the_formula_at_zero_gives_the_limit(name):
    context = make_context(tafelwerk.table("compound", 5)._source)
    formula = fill(typeset(QUANTITIES[name].at_zero, context.numbers), context.symbol)
    printed = evaluate(formula, {"n": mp(7), "m": mp(7)})
    assert mpmath.almosteq(printed, by_definition(name, mp(0), 7), 1e-50)


@pytest.mark.parametrize(
    ("name", "rate", "n", "places", "expected"),
    [
        ("payment-per-1000", "5", 5, 2, "18.88"),
        ("compound", "10", 2, 2, "1.21"),  # already exact
        ("compound", "10", 2, 1, "1.3"),
        ("equivalent-rate", "10.25", None, 2, "5.00"),  # a root that comes out even
        ("equivalent-rate", "-10", None, 1, "-5.1"),
    ],
)
def test_rounding_up(name, rate, n, places, expected):
    table = tafelwerk.table(name, rate, n, places=places, round_up=True)
    assert str(table.rows()[0]["value"]) == expected
    assert "rounded up" in " ".join(table.text().split())


def test_the_callers_decimal_context_cuts_nothing():
    with localcontext(prec=3):
        assert rounded(Fraction(10, 3), 20) == Decimal("3.33333333333333333333")

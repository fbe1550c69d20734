"""Every equation of every lesson, with its letters set to what the package computes.

The equations are taken from the lessons' files, so a new one fails until its letters have values
here. An inequality is given the values at which it just holds.
"""

import re
from fractions import Fraction
from functools import cache

import pytest
from equations import assert_true, equations, read
from support import mp

import tafelwerk
from tafelwerk import assets
from tafelwerk.inputs.book.lessons import load_lesson
from tafelwerk.layout.formula import parse

PLACES = 12
# The name of a lesson's formula in the contents, beside those of its equations.
CONTENTS = "contents"
# The name of every equation that stands between dollar signs in a lesson's text.
PROSE = "prose"
# Among the values: what an expression without an equals sign comes to.
RESULT = "="
# Among the values: how far the sides may differ, where the package reads a rounded table.
TOLERANCE = "±"

RATE = 5
TERM = 7
CAPITAL = 1000
PAYMENT = 80
AT_RATE_AND_TERM = {"rate": RATE, "periods": TERM}
PAYMENTS = [200, 350, 400, 150, 90, 500, 60]
RATES = [2, 3, 7, 4, 9, 1, 6]


def printed_equations():
    for book in assets.names(assets.LESSONS):
        for key in assets.data(assets.LESSONS, book):
            lesson = load_lesson(f"{book}/{key}")
            for name, source in {CONTENTS: lesson.formula, **lesson.equations}.items():
                if source:
                    yield pytest.param(f"{book}/{key}", name, source, id=f"{book}/{key}/{name}")


def equations_in_the_prose():
    for path in sorted((assets.TEMPLATES / "lessons").glob("*/*/*.html")):
        book, language = path.parts[-3:-1]
        for source in re.findall(r"\$([^$]*)\$", path.read_text("utf-8")):
            if "=" in source:
                lesson = f"{book}/{path.stem}"
                yield pytest.param(lesson, PROSE, source, id=f"{lesson}/{language}/{source}")


def solved(problem, name, **given):
    return mp(tafelwerk.solve(problem, given, places=PLACES).results[name])


def factor(quantity, periods=TERM):
    (row,) = tafelwerk.table(quantity, RATE, periods, places=PLACES).rows()
    return mp(row["value"])


def columns(method, rate=RATE, **terms):
    """The lines of a schedule of CAPITAL, in the letters of 1914."""
    made = tafelwerk.schedule(method, CAPITAL, rate, rounding="exact", places=PLACES, **terms)
    return [dict(zip("xabcdefgh", map(mp, row.values()), strict=False)) for row in made.rows()]


def grown(problem="compound", **given):
    return solved(problem, "final", capital=CAPITAL, **given)


def annuity(name, **given):
    return solved("annuity", name, payment=PAYMENT, **AT_RATE_AND_TERM, **given)


def formula_table(method, **others):
    lines = columns(method, periods=30)
    letters = {"K": CAPITAL, "n": 30, "m": lines[0]["a"] / CAPITAL}
    return {None: letters | lines[TERM - 1], **others}


def interpolated_term():
    given = {"capital": CAPITAL, "final": 2500, "rate": RATE}
    whole = solved("interpolate-term", "whole-periods", **given)
    return {
        "T": solved("interpolate-term", "days", **given),
        "n": solved("compound", "periods", **given),
        "n_1": whole,
        "n_2": whole + 1,
        TOLERANCE: 5e-4,
    }


def interpolated_rate():
    given = {"capital": CAPITAL, "final": 2500, "periods": 20}
    return {
        "q": solved("interpolate-rate", "rate", **given),
        "p": 1 + solved("compound", "rate", **given) / 100,
        "n": 20,
        "q_1": mp("4.5"),
        "q_2": mp("4.75"),
        "p_1": mp("1.045"),
        "p_2": mp("1.0475"),
        TOLERANCE: 5e-5,
    }


def lessons_of_1914():
    year_without_quota = next(
        line["x"] for line in columns("straight-line", periods=30) if line["a"] <= 0
    )
    # With a residual value of 200, the yearly depreciation is 10 % of what is written off.
    yearly = columns("straight-line", periods=10, residual=200)[0]["c"]
    share_of_cost = {"a": 10, "b": yearly, RESULT: 100 * yearly / CAPITAL}
    in_arrears = {"K_a": PAYMENT, "K_n": annuity("future")}
    in_advance = {"K_a": PAYMENT, "K_n": annuity("future", timing="advance")}
    return {
        None: {"q": RATE, "p": factor("compound", 1), "n": TERM},
        "general": {
            None: {"K_1": CAPITAL, "k": 200, "K": 10 * yearly},
            "percent": share_of_cost,
            "amount": share_of_cost,
            PROSE: {"K": 100, "t": 2, "m": columns("annuity", repayment_rate=2)[0]["a"] / CAPITAL},
        },
        "depreciation": formula_table("sinking-fund"),
        "straight-line": formula_table("straight-line", surplus={"x": year_without_quota}),
        "sinking-fund": formula_table("sinking-fund"),
        "equal-principal": formula_table("equal-principal"),
        "annuity": formula_table("annuity"),
        "appendix": {
            None: {"K_a": CAPITAL, "K_n": grown(**AT_RATE_AND_TERM)},
            "3": interpolated_term(),
            "4": interpolated_rate(),
            "5": in_arrears,
            "6": in_advance,
            "7": in_arrears,
            "7a": in_advance,
        },
    }


def lessons_of_1965():
    final = grown(**AT_RATE_AND_TERM)
    monthly_rate = solved("equivalent", "equivalent", rate=RATE, to_per_year=12) / 100
    monthly_value = solved("monthly-annuity", "present", payment=PAYMENT, rate=RATE, years=TERM)
    house = {"land": 3000, "building": 4000, "costs": 30}
    plant = {"outlay": 500, "income": PAYMENT, "periods": TERM}
    for_ever = {"payment": PAYMENT, "rate": RATE}
    return {
        None: {
            "p": RATE,
            "i": mp(RATE) / 100,
            "n": TERM,
            "u": factor("compound", 1),
            "v": factor("discount", 1),
            "a_n": factor("annuity-pv"),
            "s_n": factor("annuity-fv"),
            "K_0": CAPITAL,
            "K_n": final,
            "d": PAYMENT,
            "B": annuity("present"),
            "S": annuity("future"),
        },
        "compound": {
            CONTENTS: {RESULT: factor("compound")},
            "1a": {"t": 4, "K_n": grown(rate=RATE, per_year=4, years=TERM)},
            "2": {"i_": lambda k: mp(RATES[k - 1]) / 100, "K_n": grown("varying", rates=RATES)},
        },
        "discount": {CONTENTS: {RESULT: factor("discount")}, "4a": {"A": CAPITAL, "B": final}},
        "present-value": {
            CONTENTS: {RESULT: factor("annuity-pv")},
            "6": {
                "d_": lambda k: PAYMENTS[k - 1],
                "B": solved("present-value", "present", payments=PAYMENTS, rate=RATE),
            },
        },
        "capital-recovery": {
            CONTENTS: {RESULT: factor("capital-recovery")},
            "7a": {
                "L": house["land"],
                "H": house["building"],
                "A": house["costs"],
                "E": solved("least-rent", "income", **house, **AT_RATE_AND_TERM),
            },
        },
        "monthly": {
            None: {
                "k(m)": 12 * monthly_rate,
                "F": factor("monthly-f", None),
                "G": factor("monthly-g", None),
                "g": monthly_value / (12 * PAYMENT),
                "B": monthly_value,
            }
        },
        "payback": {
            None: {
                "C": plant["outlay"],
                "E": plant["income"],
                "P": solved("payback", "payback", **plant),
                "k": solved("payback", "turns", **plant),
                "i": solved("payback", "rate", **plant) / 100,
            }
        },
        "final-value": {CONTENTS: {RESULT: factor("annuity-fv")}},
        "perpetuities": {
            None: {"α": factor("perpetuity", None), "β": factor("perpetuity-due", None)},
            "14": {"B": solved("perpetuity", "present", **for_ever)},
            "15": {"B": solved("perpetuity", "present", **for_ever, timing="advance")},
        },
    }


def repayment_plan(method, **terms):
    """The letters of 2005, in which K_x is the debt at the end of year x."""
    lines = columns(method, **terms)
    debts = [CAPITAL, *(line["h"] for line in lines)]
    return {
        "K_": lambda x: debts[x],
        "T_": lambda x: lines[x - 1]["a"],
        "Z_": lambda x: lines[x - 1]["b"],
        "A_": lambda x: lines[x - 1]["c"],
        "∑T": sum(line["a"] for line in lines),
        "∑Z": sum(line["b"] for line in lines),
        "∑A": sum(line["c"] for line in lines),
        "∑K": sum(debts[1:]),
        "T": lines[0]["a"],
        "A": lines[0]["c"],
    }


def lessons_of_2005():
    def rate_for(parts):
        return solved("equivalent", "equivalent", rate=RATE, to_per_year=parts) / 100

    discounted = solved("discount", "capital", final=CAPITAL, rate=RATE, years=TERM)
    # By 30E/360, 209 days are left of the first year, and 256 have passed of the last.
    savings = grown("savings-book", rate=RATE, start="2001-06-01", end="2009-09-16")
    return {
        None: {"p": RATE, "i": mp(RATE) / 100, "n": TERM, "K_0": CAPITAL},
        "simple": {None: {"K_n": grown("simple", **AT_RATE_AND_TERM)}},
        "discount": {None: {"d": mp(RATE) / 100, "K_n": CAPITAL, "K_0": discounted}},
        "compound": {None: {"K_": lambda years: grown(rate=RATE, periods=years)}},
        "mixed": {
            None: {"n′": mp(Fraction(5, 12)), "K_n": grown("mixed", rate=RATE, years=7, months=5)},
            "book": {"T_1": 209, "T_2": 256, "K_n": savings},
        },
        "equivalent": {
            None: {
                "m": 4,
                "k": 12,
                "i_": rate_for,
                "p_k": 100 * rate_for(12),
                "p_eff": solved("effective", "effective", nominal=RATE, per_year=4),
            }
        },
        "annuities": {
            PROSE: {"q": factor("compound", 1)},
            None: {"R": PAYMENT, "E_n": annuity("future"), "B_n": annuity("present")},
            "series": {"q": factor("compound", 1), RESULT: factor("annuity-fv")},
            "advance": {
                "E_n": annuity("future", timing="advance"),
                "B_n": annuity("present", timing="advance"),
            },
        },
        "repayment": {None: repayment_plan("payments", payments=PAYMENTS[:3]) | {"n": 3}},
        "equal-payments": {
            None: repayment_plan("annuity", payment=PAYMENT),
            "term": {"n": solved("annuity", "periods", present=CAPITAL, payment=80, rate=RATE)},
        },
        "equal-repayments": {None: repayment_plan("equal-principal", periods=TERM) | {"k": 3}},
    }


BOOKS = {"1914": lessons_of_1914, "1965": lessons_of_1965, "2005": lessons_of_2005}


@cache
def lessons_of(book):
    """Values by lesson and by equation. Those under None hold for the whole book or lesson."""
    return BOOKS[book]()


@pytest.mark.parametrize(
    ("lesson", "name", "source"), [*printed_equations(), *equations_in_the_prose()]
)
def test_the_equation_is_true(lesson, name, source):
    book, key = lesson.split("/")
    of_lesson = lessons_of(book).get(key, {})
    values = lessons_of(book)[None] | of_lesson.get(None, {}) | of_lesson.get(name, {})
    for equation in equations(parse(source)):
        assert_true(equation, values, values.get(TOLERANCE, 1e-9), values.get(RESULT))


def test_the_equations_in_the_prose_are_found():
    assert "i = p/100" in [case.values[-1] for case in equations_in_the_prose()]


@pytest.mark.parametrize("style", assets.names(assets.NOTATIONS))
def test_the_legend_leads_from_the_rate_to_the_tables_value(style):
    made = tafelwerk.table("annuity-pv", RATE, TERM, places=PLACES, style=style, language="en")
    formula, legend = re.search(r"^(.+), +(\w = .+)$", made.text(), re.MULTILINE).groups()
    if style == "1914":
        values = {"q": RATE, "p": mp("1.05"), "n": TERM}
    else:
        values = {"p": RATE, "i": mp("0.05"), "n": TERM}
    assert_true(read(legend), values)
    assert_true(read(formula), values, result=mp(made.rows()[0]["value"]))


@pytest.mark.parametrize(
    ("source", "true"),
    [
        (r"1 + q + q^2 + \cdots + q^{n - 1} = 31", True),
        (r"1 + q + q^2 + \cdots + q^n = 31", False),
        (r"(1 + d_1)(1 + d_2) \cdots (1 + d_n) = 720", True),
        (r"\sum_{k=1}^{n} d_k + 1 = 16", True),
        (r"\sum_{k=0}^{\infty} q^{-k} = q", True),
        (r"-q + n = 3 = \max(q; 3)", True),
        (r"q = 2 = n", False),
        (r"q = 2 \quad n = 4", False),
        (r"q + n", False),
    ],
)
def test_the_reader_of_equations_tells_true_from_false(source, true):
    def check():
        for equation in equations(parse(source)):
            assert_true(equation, {"q": 2, "n": 5, "d_": lambda k: k})

    if true:
        check()
    else:
        with pytest.raises(AssertionError):
            check()

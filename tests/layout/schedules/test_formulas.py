"""A schedule's printed formulas, rules and checks, evaluated against its rows."""

import re

import pytest
from equations import assert_true, read
from support import book_schedule, html_body, html_text, mp, spoken_formulas

AMOUNT = 900
VARIANTS = {
    "term": {"periods": 5},
    "residual": {"periods": 5, "residual": 70},
    "quarters": {"periods": 5, "residual": 70, "per_year": 4},
    "no interest": {"periods": 5, "residual": 70, "rate": 0},
    "share": {"repayment_rate": 35, "per_year": 2},
    "payment": {"payment": 250},
}
WITH_A_LEVEL = ("straight-line", "sinking-fund", "equal-principal", "annuity")
LOANS = ("equal-principal", "annuity", "payments")
CASES = {
    **{
        f"{method}, {name}": {"method": method, "rate": 6} | conditions
        for method in WITH_A_LEVEL
        for name, conditions in VARIANTS.items()
    },
    "declining-balance": {"method": "declining-balance", "rate": 30} | VARIANTS["residual"],
    "declining, quarters": {"method": "declining-balance", "rate": 90} | VARIANTS["quarters"],
    "payments": {"method": "payments", "rate": 6, "payments": [200, 350, 100]},
}


def printed(conditions, style):
    """The terminal's paragraphs as lists of lines, and the values of the letters in each row."""
    made = book_schedule(
        amount=AMOUNT, **conditions, rounding="exact", places=10, style=style, language="en"
    )
    per_year = conditions.get("per_year", 1)
    i = mp(conditions["rate"]) / 100 / per_year
    letters = (
        {"q": conditions["rate"], "p": 1 + i}
        if style == "1914"
        else {"p": conditions["rate"], "i": i}
    )
    letters |= {"K": AMOUNT, "k": conditions.get("residual", 0), "m": per_year}
    letters |= {"n": conditions.get("periods"), "t": conditions.get("repayment_rate")}
    if conditions["method"] == "declining-balance":
        letters["i_d"] = i
    rows = [dict(zip("xabcdefgh", map(mp, row.values()), strict=False)) for row in made.rows()]
    sums = {f"∑{column}": sum(row[column] for row in rows) for column in "abcg"}
    paragraphs = [paragraph.splitlines() for paragraph in made.text().split("\n\n")]
    return paragraphs, [row | sums | letters for row in rows]


@pytest.mark.parametrize("style", ["1914", "1965", "2005"])
@pytest.mark.parametrize("case", CASES)
def test_the_formulas_rules_and_checks_hold(case, style):
    conditions = CASES[case]
    paragraphs, rows = printed(conditions, style)
    *steps, rules = paragraphs[2]
    has_level_formula = conditions["method"] in WITH_A_LEVEL and "payment" not in conditions
    assert len(steps) == (2 if has_level_formula else 1)
    for step in steps:
        assert_true(read(step), rows[0], 1e-7)

    assert len(rules.split(", ")) == (2 if conditions["method"] == "declining-balance" else 3)
    for rule in rules.split(", "):
        for row in rows:
            assert_true(read(rule), row, 1e-7)

    checks = [line for lines in paragraphs for line in lines if "∑" in line]
    assert len(checks) == (3 if conditions["method"] in LOANS else 0)
    for check in checks:
        one, other, verdict = check.partition(": ")[2].split("; ")
        assert_true(read(f"{one} = {other}"), rows[0], 1e-7)
        assert verdict == "agrees"


@pytest.mark.parametrize("case", ["straight-line, term", "annuity, quarters"])
def test_the_page_has_the_terminals_rules_and_values(case):
    made = book_schedule(amount=AMOUNT, **CASES[case], language="en")
    *steps, rules = made.text().split("\n\n")[2].splitlines()
    page = html_text(html_body(made)).replace("−", "-")
    values = " ".join(re.search(r"[=≈] [\d.]+$", step)[0] for step in steps)
    assert f"Formula {values} In each period: {rules} " in page


def test_the_page_has_the_level_formula_and_both_sides_of_each_check():
    page = html_body(book_schedule("equal-principal", AMOUNT, 6, periods=5, language="en"))
    assert spoken_formulas(page) == [
        "i equals p over 100 equals 6 over 100",
        "a equals K over n equals 900 over 5",
        "the sum of a",
        "the sum of b",
        "i the sum of g",
        "the sum of c",
        "the sum of a plus the sum of b",
    ]


@pytest.mark.parametrize("style", ["1914", "2005"])
@pytest.mark.parametrize("method", ["annuity", "equal-principal", "lease"])
@pytest.mark.parametrize("timing", ["arrears", "advance"])
@pytest.mark.parametrize("rate", [0, 6])
@pytest.mark.parametrize(
    "more", [{}, {"residual": 70}, {"grace": 2}, {"grace": 2, "residual": 70, "compounding": 2}]
)
def test_the_formulas_follow_a_loans_options(more, rate, timing, method, style):
    conditions = {"method": method, "amount": AMOUNT}
    if method == "lease":
        conditions = {"method": "annuity", "amount": None, "payment": 200}
    look = {"rounding": "exact", "places": 10, "style": style, "language": "en"}
    made = book_schedule(
        **conditions, rate=rate, periods=6, per_year=4, timing=timing, **more, **look
    )
    rows = made.rows()
    grace = more.get("grace", 0)
    compounding = more.get("compounding", 4)
    i = (1 + mp(rate) / 100 / compounding) ** (mp(compounding) / 4) - 1
    letters = {"q": rate, "p": 1 + i} if style == "1914" else {"p": rate, "i": i}
    letters |= {"K": mp(rows[0]["opening"]), "k": more.get("residual", 0), "n": 6, "m": 4}
    letters |= {"n_0": grace, "M": compounding}
    letters |= {"a": mp(rows[grace]["principal"]), "c": mp(rows[grace]["payment"])}
    for step in made.text().split("\n\n")[2].splitlines()[:2]:
        assert_true(read(step), letters, 1e-7)


def test_the_rule_of_the_years_digits_holds():
    made = book_schedule("sum-of-years", AMOUNT, None, years=5, residual=150)
    for rule in made.text().split("\n\n")[2].split(", "):
        for row in made.rows():
            letters = dict(zip("xabcdefgh", map(mp, row.values()), strict=True))
            assert_true(read(rule), letters | {"K": AMOUNT, "k": 150, "n": 5}, 1e-7)

"""An example reads the factors that the book prints, and follows its tables to other rates."""

import re

import pytest
from support import faults, html_body, html_text, write

import tafelwerk

DUAL = {"formula": "1 / (i + s / ((1 + s)^n - 1))", "where": {"s": "2.5 %"}}


def table(quantity="annuity-pv", rates="4; 6", periods="10; 20", **keys):
    terms = {"periods": periods} if periods else {}
    return {"kind": "table", "quantity": quantity, "rates": rates, "places": 3, **terms, **keys}


def example(factor=None, **keys):
    steps = {
        "factor": {"quantity": "annuity-pv", **(factor or {})},
        "value": {"formula": "rent * factor", "places": 0},
    }
    given = {"rates": {"rate": 6}, "terms": {"years": 10}, "amounts": {"rent": 1000}}
    return {**given, "steps": steps, **keys}


def build(keys, *tables, text="{e.factor}", **options):
    page = {"kind": "page", "text": f"Said: {text}.", "examples": {"e": keys}}
    bare = {"cover": False, "contents": False, "quantities": {"dual": DUAL}}
    return tafelwerk.build({**bare, "chapters": [page, *tables]}, **options)


def said(made):
    return re.search(r"Said: (.*?)\.( |$)", " ".join(made.text().split()))[1]


def marked(made):
    return re.findall(r"\[([\d.]+)\]", made.text())


# At 6 % and n = 10, a = 7.360087. With a sinking fund at 2.5 % it is 6.699774, and at 3 % 6.792070.
@pytest.mark.parametrize(
    ("factor", "tables", "printed"),
    [
        ({}, [table(rates="1; 2"), table(places=2)], "7.36"),
        ({}, [table(round_up=True)], "7.361"),
        ({"quantity": "dual"}, [table("dual", where="s = 3 %"), table("dual")], "6.700"),
        (
            {"quantity": "dual", "where": {"s": "0.03"}},
            [table("dual"), table("dual", where="s = 3 %")],
            "6.792",
        ),
        (
            {"quantity": "payment-per-1000", "per_year": 1},
            [table("payment-per-1000"), table("payment-per-1000", per_year=1)],
            "135.868",
        ),
        (
            {"quantity": "growing-pv", "growth": "rate"},
            [table("growing-pv", growth=2), table("growing-pv", growth=6)],
            "9.434",
        ),
    ],
)
def test_the_factor_comes_from_the_table_that_has_it(factor, tables, printed):
    made = build(example(factor), *tables)
    assert said(made) == printed
    assert marked(made) == [printed]
    assert not made.notes


def test_steps_go_on_with_what_is_printed():
    made = build(example(), table(places=1), text="{e.value} and {exact:e.value}")
    assert said(made) == "7,400 and 7,360"


def test_an_irrational_factor_is_carried_through_several_steps():
    steps = {
        "ratio": {"quantity": "monthly-g", "places": 2},
        "twice": {"formula": "2 * rent * ratio"},
        "root": {"formula": "sqrt(twice)", "unit": "number", "places": 3},
    }
    # G = 0.06 / (12 (1.06^(1/12) - 1)) = 1.027211
    assert said(build(example(steps=steps), text="{e.root}; {exact:e.root}")) == "45.387; 45.326"


def test_figures_may_have_the_letters_of_formulas():
    steps = {"v": {"formula": "1 / (1 + i)", "unit": "number"}, "x": {"formula": "q * v^n"}}
    keys = {"rates": {"i": 25}, "terms": {"n": 2}, "numbers": {"q": "0.5"}, "steps": steps}
    assert said(build(keys, text="{e.q}; {e.x}")) == "0.5; 0.32"


def test_it_moves_with_a_note():
    made = build(example(), table(rates="3; 5; 8", periods="1; 30"), text="{e.rate}, {e.years}")
    assert said(made) == "5 %, 30"
    (note,) = made.notes
    assert "moves rate from 6 % to 5 % and years from 10 to 30" in note


@pytest.mark.parametrize(
    ("rates", "neighbours", "taken"),
    [
        ("1..9", False, "8 %, 4 %"),
        ("1..9", True, "5 %, 4 %"),
        ("1; 2; 3", False, "3 %, 2 %"),
        ("7; 8", False, "8 %, 7 %"),
        ("6", False, "8 %, 4 %"),
    ],
)
def test_two_rates_stay_apart_and_in_order(rates, neighbours, taken):
    steps = {f"at_{name}": {"quantity": "annuity-pv", "rate": name} for name in ("high", "low")}
    keys = example(rates={"high": 8, "low": 4}, steps=steps, neighbours=neighbours)
    assert said(build(keys, table(rates=rates), text="{e.high}, {e.low}")) == taken


def test_each_rate_follows_its_own_table():
    steps = {
        "factor": {"quantity": "annuity-pv"},
        "fund": {"quantity": "sinking-fund", "rate": "safe"},
    }
    tables = table(), table("sinking-fund", rates="2.5", fixed=True)
    keys = example(rates={"rate": 6, "safe": "2.5"}, steps=steps)
    assert said(build(keys, *tables, text="{e.rate}, {e.safe}", rates="7; 9")) == "7 %, 2.5 %"


def test_it_moves_to_a_rate_and_a_term_that_its_tables_share():
    steps = {name: {"quantity": name} for name in ("discount", "compound")}
    tables = table("discount", "5; 8", "11; 14"), table("compound", "7; 8", "9; 14")
    assert said(build(example(steps=steps), *tables, text="{e.rate}, {e.years}")) == "8 %, 14"


def test_it_stays_where_other_rates_would_change_a_sign():
    keys = example()
    keys["steps"]["gain"] = {"formula": "value - 7000"}
    made = build(keys, table(rates="9"), text="{e.rate}, {e.gain}")
    assert said(made) == "6 %, 360.00"
    assert "gain would be 0, change its sign" in made.notes[0]


@pytest.mark.parametrize(
    ("factor", "tables", "printed", "note"),
    [
        ({}, [], "7.3601", "no table has annuity-pv at 6 %, n = 10"),
        ({}, [table(rates="-1; 0")], "7.3601", "no table has annuity-pv at 6 %, n = 10"),
        ({"term": 1, "places": 2}, [table()], "0.94", "no table has annuity-pv at 6 %, n = 1,"),
        ({"quantity": "dual"}, [table("dual", where="s = 3 %")], "6.6998", "Table 1 has it with"),
        (
            {"quantity": "discount"},
            [table("discount", "20", places=0)],
            "0.5584",
            "factor would be 0",
        ),
    ],
)
def test_a_factor_that_no_table_serves_is_worked_out_with_a_note(factor, tables, printed, note):
    made = build(example(factor), *tables)
    assert said(made) == printed
    assert not marked(made)
    assert note in " ".join(made.notes)


BOOK = """format = 1
[[chapters]]
kind = "page"
text = "{e.rent}"
[chapters.examples.e]
rates = { rate = 6 }
terms = { years = 10 }
amounts = { rent = 1000 }
steps.half = { formula = "years / 4", unit = "number" }
"""


@pytest.mark.parametrize(
    ("line", "key", "fault"),
    [
        ('steps.x = { formula = "2 rent" }', "x.formula", "a sign is missing, at character 3"),
        ('steps.x = { formula = "rents" }', "x.formula", "Did you mean rent?"),
        ('steps.x = { formula = "x + 1" }', "x.formula", "no earlier figure is called 'x'"),
        ('steps.x = { formula = "annuity_pv(rate, 3)" }', "x.formula", "a step of its own"),
        ('steps.x = { formula = "ln(rent, 2)" }', "x.formula", "ln takes 1 argument"),
        ('steps.x = { formula = "1", term = 3 }', "x.term", "only a step with a quantity"),
        ('steps.x = { formula = "1", unit = "euro" }', "x.unit", "is no unit"),
        ('steps.x = { formula = "1", place = 1 }', "x.place", "Did you mean places?"),
        ('steps.x = { label = "X" }', "x", "either a quantity or a formula"),
        ('steps.x = { quantity = "anuity-pv" }', "x.quantity", "Did you mean annuity-pv?"),
        ('steps.x = { quantity = "compound", rate = "rent" }', "x.rate", "rent is no percentage"),
        ('steps.x = { quantity = "compound", term = "yaers" }', "x.term", "Did you mean years?"),
        ('steps.x = { quantity = "growing-pv" }', "x.growth", "growing-pv needs it"),
        ('steps.x = { quantity = "effective-rate" }', "x.term", "effective-rate needs it"),
        ('steps.x = { quantity = "perpetuity", term = 3 }', "x.term", "does not use this"),
        ('steps.x = { quantity = "compound", where = "s = 1" }', "x.where", "does not use this"),
        ('steps.rent = { formula = "1" }', "rent", "rent is defined twice"),
        ('steps.net-rent = { formula = "1" }', "net-rent", "is no name for a figure"),
        ('steps.x = { formula = "rent / (years - 10)" }', "x", "the formula has no value"),
        ('steps.x = { quantity = "sinking-fund", term = 0 }', "x", "has no value at 6 %, n = 0"),
        ('steps.x = { quantity = "compound", term = "half" }', "x", "a term of 2.5"),
        ('steps.x = { formula = "9^9^9" }', "x", "above the limit"),
        ('steps.x = { formula = "rent^10" }', "x", "limit of 30 digits"),
        ('steps.x = { formula = "sum(sum(j, j, 1, rent), k, 1, rent)" }', "x", "500,000 steps"),
    ],
)
def test_a_fault_lies_at_its_key(line, key, fault):
    found = faults(tafelwerk.build, write("book.toml", BOOK + line))
    assert re.match(rf"book.toml, line 10, .*examples\.e\.steps\.{key}: ", found)
    assert fault in found


def test_lessons_and_pages_both_cite_a_table_that_rounds_up():
    names = ("valuation/present-values", "1965/present-value", "1965/discount")
    lessons = [{"kind": "lesson", "name": name} for name in names]
    years = {"rates": "3..7 by 0.5", "periods": "1..10", "round_up": True}
    made = build(example(), table(**years), table("discount", **years), *lessons, language="en")
    text = html_text(html_body(made))
    assert said(made) == "7.361"
    assert "outside" not in text
    assert "491.80" in text  # for 100 a year, where a = 4.917324 at 6 % and n = 6
    assert "9,000 × 7.913" in text  # a = 7.912718 at 4.5 % and n = 10
    assert "0.745" in text  # v = 0.744094 at 3 % and n = 10

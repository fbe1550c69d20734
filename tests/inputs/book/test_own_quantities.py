"""A user's quantity can do all that a built-in one can."""

import re
import tomllib
from decimal import Decimal
from io import BytesIO
from pathlib import Path

import openpyxl
import pypdf
import pytest
from support import (
    faults,
    flowing,
    html_body,
    html_text,
    layout_faults,
    run,
    spoken_formulas,
    write,
)

import tafelwerk
from tafelwerk import assets

DUAL = "Y = 1 / (i + s / ((1 + s)^n - 1) / (1 - t))"
BOOK = """format = 1
[quantities.yp-dual]
title = { en = "Dual rate", de = "Zwei Sätze" }
explanation = "For $n$ years, at {s} and a tax of {t}. {Braces} stay."
symbol = "Y"
formula = "1 / (i + s / ((1 + s)^n - 1) / (1 - t))"
where = { s = "3 %", t = "0 %" }
"""


def table(quantity="yp-dual", **keys):
    return {"kind": "table", "quantity": quantity, "rates": 8, "periods": 20, **keys}


def build(*chapters, **quantities):
    own = tomllib.loads(BOOK)["quantities"] | quantities
    return tafelwerk.build({"quantities": own, "chapters": chapters})


def values(made):
    return [str(row["value"]) for row in made.rows()]


def test_the_command_of_the_manual():
    result = run(
        "table", DUAL, "--where", "s = 3 %", "--where", "t=40%", "--rates", 8, "-o", "y.csv"
    )
    assert result.returncode == 0
    assert "1,Y,8,20,7.040955" in Path("y.csv").read_text("utf-8").splitlines()


def test_a_tables_where_replaces_its_quantitys_letter_by_letter():
    made = build(table(), table(where={"t": "40 %"}), table())
    assert values(made) == ["8.531280", "7.040955", "8.531280"]  # 1 / (0.08 + 0.037216)
    text = " ".join(made.text().split())
    assert "years, at 3 % and a tax of 0 %. {Braces} stay." in text
    assert "years, at 3 % and a tax of 40 %." in text
    assert made.notes == ()


def test_our_quantities_are_entries_that_a_book_file_could_have():
    entries = assets.data(assets.PACKAGE, "quantities")
    for name in ("annuity-pv", "growing-pv", "payment-per-1000", "perpetuity", "effective-rate"):
        keys = {"rates": "-1; 0; 2; 5", **({"growth": 2} if name == "growing-pv" else {})}
        if name in ("annuity-pv", "growing-pv", "payment-per-1000"):
            keys["periods"] = "0; 7; inf"
        own = {"kind": "table", "quantity": "mine", **keys}
        assert values(build(own, mine=entries[name])) == values(tafelwerk.table(name, **keys))


def test_a_quantity_may_call_one_that_stands_after_it():
    made = build(
        table("twice"), twice={"formula": "2 * later(i, n)"}, later={"formula": "yp_dual(i, n)"}
    )
    assert values(made) == ["17.062560"]
    assert all(line in made.text() for line in ("later(i, n) = Y", "s = 3 %"))


def test_a_catalogue_belongs_to_its_book_and_a_typed_formula_to_its_table():
    assert values(build(table("A = n"), table("A = 2 * n"))) == ["20.000000", "40.000000"]
    assert "'A' is no quantity" in faults(build, table("A = n"), table("A"))
    assert "'yp-dual' is no quantity" in faults(tafelwerk.table, "yp-dual", 5)


def test_with_no_term_left_open_the_rates_run_down():
    made = tafelwerk.table("d = i / u; annuity-pv", "25; 100", where="n = 2", places=2)
    assert [(row["n"], str(row["value"])) for row in made.rows()] == [
        (None, "0.20"),
        (None, "1.44"),
        (None, "0.50"),
        (None, "0.75"),
    ]
    assert "n = 2" in made.text()


def test_m_and_g_come_from_their_options():
    made = tafelwerk.table("Y = m + g + i", 5, per_year=4, growth=2, places=2)
    assert values(made) == ["4.07"]
    assert "Y = 4 + g + i" in made.text()
    assert "Here g = 0.02." in " ".join(made.text().split())
    assert "growth: Y needs it" in faults(tafelwerk.table, "Y = g", 5)


def test_a_cell_without_a_value_is_a_dash_with_a_note():
    made = tafelwerk.table("Y = n / i", "0; 5", "1; inf")
    assert values(made) == ["None", "20.000000", "None", "None"]
    assert made.notes == ("Y has no value in 3 cells, first at 0 %, n = 1, so they are dashes.",)
    assert "A dash stands where the formula has no value." in html_text(html_body(made))


def test_what_is_given_and_not_used_gets_a_note():
    assert tafelwerk.table("Y = n", 5, where="z = 1").notes == (
        "No formula uses z, so its definition is left out.",
        "Y does not depend on the rate i, and so is the same at every rate.",
    )


def test_marks_and_apply_go_by_the_printed_figure():
    options = {"where": "s = 3 %; t = 40 %", "places": 2, "mark": "8:20:Y", "apply": 1000}
    text = tafelwerk.table(f"{DUAL}; P/A", 8, 20, **options).text()
    assert "1,000 × 7.04 = 7,040.00" in text
    assert "With the unrounded factor it is 7,040.96." in text
    assert ("[7.04]" in text, "[9.82]" in text) == (True, False)


def test_a_letter_with_two_meanings_on_one_sheet_says_where_each_holds():
    taxed = {**tomllib.loads(BOOK)["quantities"]["yp-dual"], "symbol": "Z"}
    taxed["where"] = {"s": "3 %", "t": "40 %"}
    lines = " ".join(build(table(["yp-dual", "taxed"]), taxed=taxed).text().split())
    assert ("t = 0 % in Y" in lines, "t = 40 % in Z" in lines) == (True, True)
    assert lines.count("s = 3 %") == 1


@pytest.mark.parametrize(("style", "letter"), [("1965", "p"), ("1914", "p"), ("1914", "q")])
def test_a_letter_that_the_look_has_for_the_rate_is_refused_on_the_page(style, letter):
    made = tafelwerk.table(f"Y = {letter} * i", 5, where=f"{letter} = 2", style=style)
    assert f"the letter {letter} is taken" in faults(made.to_bytes, "html")


def test_the_workbook_and_the_archive_have_it():
    made = tafelwerk.table(DUAL, 8, 20, where={"s": "3 %", "t": Decimal("0.4")})
    cells = [
        cell
        for row in openpyxl.load_workbook(BytesIO(made.to_bytes("xlsx"))).active
        for cell in row
    ]
    assert 7.040955 in [cell.value for cell in cells]
    assert any("s = 3 %; t = 0.4" in str(cell.value) for cell in cells)
    files = pypdf.PdfReader(BytesIO(made.to_bytes("pdf", archive=True))).attachments
    assert tafelwerk.build(write("again.toml", files["Y.toml"][0])).rows() == made.rows()


def test_the_page_speaks_the_formula_and_lists_its_letters():
    html = html_body(build(table(where="t = 40 %")))
    assert "For n years, at 3% and a tax of 40%" in html_text(html)
    assert "i = p/100; s = 3%; t = 40%." in html_text(html)
    assert any(re.match("Y equals.* fraction", words) for words in spoken_formulas(html))


@pytest.mark.parametrize("shape", ["{}", "1 / ({})", "sqrt({}) * u^n"])
def test_a_wide_formula_is_broken_at_its_signs(shape):
    terms = " + ".join(f"{k} * v(n + {k})" for k in range(1, 25))
    made = tafelwerk.table("Y = " + shape.format(terms), 3, "1..5", style="1914", paper="a5")
    path = made.write("wide.pdf")
    assert layout_faults(path, made) == []
    assert "n + 24" in flowing(path)


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ('[quantities.a]\nformula = "2n"', "line 9, quantities.a.formula: a sign is missing"),
        ('[quantities.a]\nformula = "z"', "line 9, quantities.a.formula: z is unknown"),
        ('[quantities.a]\nformula = "i"\nat_infinity = "n"', "line 10, quantities.a.at_infinity"),
        ('[quantities.a]\nformula = "z"\nwhere.z = "y"', "line 10, quantities.a.where.z: y is"),
        ('[quantities.a]\nformula = "i"\nsymbol = "x^"', "line 10, quantities.a.symbol"),
        ('[quantities.a]\nformula = "i"\ntitel = "A"', "Did you mean title?"),
        ("[quantities.a]", "quantities.a.formula: this is missing"),
        ('[quantities.a]\nformula = "b(i)"\n[quantities.b]\nformula = "a(i)"', "circle"),
    ],
)
def test_a_faulty_entry_is_reported_once_at_its_line(entry, message):
    chapter = '[[chapters]]\nkind = "table"\nquantity = "a"\nrates = 5'
    with pytest.raises(tafelwerk.TafelwerkError) as raised:
        tafelwerk.build(write("my.toml", f"{BOOK}{entry}\n{chapter}"))
    [diagnostic] = raised.value.diagnostics
    assert message in str(diagnostic)


@pytest.mark.parametrize("name", ["annuity-pv", "annuity_pv", "sum", "a b", "3x"])
def test_a_name_that_is_taken_or_is_none_is_refused(name):
    assert f"{name}" in faults(tafelwerk.table, f"{name} = n", 5)
    assert name in faults(build, table(), **{name: {"formula": "n"}})

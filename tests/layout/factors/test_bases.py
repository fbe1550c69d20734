"""Tables on curves and life tables: what they say, what they refuse, and their other formats."""

import io
import tomllib

import openpyxl
import pytest
from support import faults, html_body, html_rows, html_text, spoken_formulas, write

import tafelwerk

SHORT = {"name": "Invented", "first_age": 97, "lx": [1000, 700, 350, 70]}
STEPS = "1..30: 3.5; 31..75: 3; 76..: 2.5"
SPOT = "1: 2; 2: 2.3; 5: 2.9"


def test_a_page_for_a_court():
    made = tafelwerk.table(
        "life-annuity-due", 4, life_table=SHORT, places=3, mark="4:97", apply=12000
    )
    text = html_text(html_body(made))
    assert "Life table: Invented." in text
    assert "Nobody outlives the year that begins at age 100." in text
    assert "at 4% and age 97, with the marked factor: 12,000 × 2.059 = 24,708.00" in text
    assert any("more than 1 in 1,000 reach the last age, 100" in note for note in made.notes)


def test_no_note_where_few_reach_the_last_age():
    for life_table in ("standard", {**SHORT, "lx": [1000, 700, 350, 1]}):
        assert not tafelwerk.table("life-annuity", 4, life_table=life_table, ages=97).notes


def test_given_expectations_are_not_said_to_be_closed():
    only_ex = {"name": "Invented", "first_age": 65, "ex": ["17.25"]}
    made = tafelwerk.table("life-expectancy-annuity", 4, life_table=only_ex)
    assert "Life table: Invented." in made.text(1000)
    assert "outlives" not in made.text(1000)


def test_a_page_gives_the_rates_of_its_curves_and_marks_them_by_name():
    made = tafelwerk.table(
        "discount",
        3,
        "3; 5",
        stepped_rates=f"Treasury={STEPS}",
        spot_rates=f"{SPOT}; 30: 4",
        mark=["treasury:3", "spot:5"],
        places=4,
    )
    html = html_body(made)
    text = html_text(html)
    assert "Treasury: 3.5% in periods 1 to 30; 3% in periods 31 to 75; 2.5% from period 76" in text
    assert "Spot rates: 2% for 1; 2.3% for 2; 2.9% for 5." in text
    assert "Between two terms the rate is linear" in text
    assert "at the rates “Treasury” and n = 3: 0.9019" in text
    assert ["3", "0.9151", "0.9019", "0.9286"] in html_rows(html)


def test_the_page_prints_the_formulas_that_were_computed():
    def formulas(rates):
        made = tafelwerk.table("annuity-pv", rates, 5, spot_rates=SPOT)
        assert spoken_formulas(html_body(made))
        return made.text(1000)

    assert "∑_(k = 1)^n v(k)\nv(k) = (1 + r_k)^(-k)\n" in formulas(None)
    assert "(1 + i)" not in formulas(None)
    assert "((1 + i)^n - 1) / (i(1 + i)^n)\n∑_(k = 1)^n v(k) on a curve\n" in formulas(3)


def test_the_csv_names_a_curve_in_its_last_column():
    made = tafelwerk.table(
        "growing-pv", 25, 1, growth=2, spot_rates=["A=1: 25", "1: 100"], places=1
    )
    assert made.to_bytes("csv").decode().splitlines() == [
        "table,quantity,rate,n,value,growth,curve",
        "1,growing-pv,25,1,0.8,2,",
        "1,growing-pv,,1,0.8,2,A",
        "1,growing-pv,,1,0.5,2,spot",
    ]


@pytest.mark.parametrize(
    ("quantity", "options", "row"),
    [
        ("discount", {"periods": 1, "mark": "A:1"}, (1, 0.8)),
        ("discount", {"periods": 1, "mark": "A:1", "transpose": True}, ("A", 0.8)),
        ("discount, compound", {"periods": 1, "mark": "A:1"}, ("A", 1, 0.8, 1.25)),
        ("life-annuity", {"life_table": SHORT, "ages": 99}, (99, 0.16)),
        ("L = l(x)", {"life_table": SHORT, "ages": 99, "stepped_rates": None}, (99, 350)),
    ],
)
def test_worksheets(quantity, options, row):
    made = tafelwerk.table(quantity, **{"stepped_rates": "A=1..: 25", **options})
    worksheet = openpyxl.load_workbook(io.BytesIO(made.to_bytes("xlsx"))).worksheets[0]
    assert row in [each[: len(row)] for each in worksheet.values]
    assert html_body(made)


def test_the_book_file_has_the_figures_that_were_read():
    write("men.csv", "Our table\nage;qx;ex\n97;0,3;1,6\n98;0,5;1,1\n")
    write("curve.csv", "term,rate\n6M,1\n5Y,2.5\n")
    made = tafelwerk.table(
        "Y = life_annuity(i, x) + e(x)", life_table="men.csv", spot_rates="Bank=curve.csv"
    )
    text = made.to_bytes("toml").decode()
    (chapter,) = tomllib.loads(text)["chapters"]
    assert chapter["spot_rates"] == ["Bank=0.5: 1; 5: 2.5"]
    assert chapter["life_table"] == {
        "name": "Our table (men.csv)",
        "first_age": 97,
        "qx": "0.3; 0.5",
        "ex": "1.6; 1.1",
    }
    assert tafelwerk.build(write("elsewhere/book.toml", text)).text() == made.text()


@pytest.mark.parametrize("curve", [{1: 2, 5: "2.9"}, {"spot": "1: 2; 5: 2.9"}, "5Y: 2,9\n1Y: 2"])
def test_other_ways_to_give_a_curve(curve):
    expected = tafelwerk.table("discount", None, 3, spot_rates="1: 2; 5: 2.9").rows()
    assert tafelwerk.table("discount", None, 3, spot_rates=curve).rows() == expected


def test_one_line_may_have_several_named_curves():
    made = tafelwerk.table("discount", None, 1, spot_rates="A=1: 25; 2: 9; B=1: 100", places=1)
    assert [(row["curve"], str(row["value"])) for row in made.rows()] == [
        ("A", "0.8"),
        ("B", "0.5"),
    ]


def test_an_age_of_an_example_moves_into_the_life_table_with_a_note():
    example = {"rates": {"rate": 4}, "ages": {"age": 60}}
    example["steps"] = {"factor": {"quantity": "life-annuity-due"}}
    page = {"kind": "page", "text": "{a.age}: {a.factor}", "examples": {"a": example}}
    made = tafelwerk.build({"chapters": [page]}, life_table=SHORT)
    assert "97: 2.0589" in html_text(html_body(made))
    assert any("moves age from 60 to 97" in note for note in made.notes)
    assert "needs a life table" in faults(tafelwerk.build, {"chapters": [page]})


@pytest.mark.parametrize(
    ("quantity", "options", "fault"),
    [
        ("discount", {}, "rates: the table has no rates"),
        ("annuity-fv", {"spot_rates": SPOT}, "annuity-fv needs one rate for all periods"),
        ("discount, Y = i * v(n)", {"spot_rates": SPOT}, "Write its formula with v(k)"),
        ("Y = annuity_pv(3 %, n)", {"spot_rates": SPOT}, "Y needs one rate"),
        ("Y = annuity_fv(i, n)", {"spot_rates": SPOT}, "Y needs one rate"),
        ("Y = v(n)", {"spot_rates": SPOT, "where": "v(k) = u^-k"}, "Y needs one rate"),
        ("discount", {"spot_rates": SPOT, "periods": 6}, "the curve spot ends at the term 5"),
        ("discount", {"stepped_rates": STEPS, "periods": "inf"}, "a term without end"),
        ("discount", {"stepped_rates": "1..3: 2; 5..: 3"}, "where period 4 is the next"),
        ("discount", {"stepped_rates": "1..3: 2; 3..: 3"}, "where period 4 is the next"),
        ("discount", {"stepped_rates": "2..: 3"}, "where period 1 is the next"),
        ("discount", {"stepped_rates": "1..: 2; 5..: 3"}, "one that has no end"),
        ("discount", {"stepped_rates": "3.5"}, "'3.5' is not a term with its rate"),
        ("discount", {"spot_rates": "1: 2; 1: 3"}, "the term 1 has two rates"),
        ("discount", {"spot_rates": "3=50: 2"}, "'3' is no name for a curve"),
        ("discount", {"spot_rates": "A=50: 2", "stepped_rates": "a=1..: 2"}, "two curves have"),
        ("discount", {"stepped_rates": STEPS, "mark": "B:3"}, "Choose from: stepped."),
        ("discount", {"stepped_rates": STEPS, "mark": "3:3"}, "The nearest: stepped:3."),
        ("discount", {"rates": 3, "life_table": "standard"}, "this does not apply to discount"),
        ("life-annuity", {"rates": 3}, "life-annuity needs a life table"),
        ("life-annuity", {"rates": 3, "life_table": "men"}, "'men' is no life table"),
        ("life-annuity", {"rates": 3, "life_table": SHORT, "ages": 96}, "Its ages are 97 to 100."),
        ("life-annuity", {"rates": 3, "life_table": SHORT, "ages": "inf"}, "is no list of ages"),
        ("life-annuity", {"rates": 3, "life_table": SHORT, "periods": 3}, "does not apply"),
        (
            "life-annuity",
            {"rates": 3, "life_table": {**SHORT, "lx": [1, 2]}},
            "at age 98, lx rises",
        ),
        ("life-annuity", {"rates": "0..99 by 0.1", "life_table": "standard"}, "steps"),
        ("Y = v(n) * l(x + n)", {"rates": 3, "life_table": SHORT}, "leaves both n and x open"),
        (
            "life-annuity",
            {"rates": 3, "life_table": {"name": "A", "first_age": 1, "ex": [2]}},
            "needs lx or qx, and the life table has only ex",
        ),
    ],
)
def test_what_is_refused(quantity, options, fault):
    assert fault in faults(tafelwerk.table, quantity, **options)


def book_of(*quantities, **keys):
    tables = [{"kind": "table", "quantity": each, "rates": 3, **keys} for each in quantities]
    return {"chapters": tables}


def test_a_books_curves_replace_the_rates_of_the_tables_that_take_them():
    made = tafelwerk.build(book_of("discount", "annuity-fv", periods=1), stepped_rates=STEPS)
    assert [(row["rate"], row["curve"]) for row in made.rows()] == [(None, "stepped"), (3, None)]
    assert made.notes == ("Table 2 needs one rate for all periods, and so has no curve.",)


def test_tables_keep_flat_rates_for_a_books_examples():
    made = tafelwerk.build("valuation", stepped_rates=STEPS, periods="5; 10")
    assert {row["curve"] for row in made.rows()} == {None, "stepped"}
    assert html_body(made)


def test_a_books_life_table_replaces_that_of_its_tables():
    book = book_of("life-annuity", life_table="standard", ages="90..99")
    made = tafelwerk.build(book, life_table=SHORT)
    assert [row["n"] for row in made.rows()] == [97, 98, 99]
    assert "life_table replaces what table 1 has of its own" in made.notes[0]
    assert "now has those from 97 to 99" in made.notes[1]
    unused = tafelwerk.build(book_of("discount"), life_table="standard")
    assert unused.notes == ("No table of the book uses life_table.",)


def test_a_fixed_table_keeps_its_life_table_and_its_rates():
    book = book_of("life-annuity", life_table="standard", ages=90, fixed=True)
    made = tafelwerk.build(book, life_table=SHORT, ages=97, stepped_rates=STEPS)
    assert made.rows() == tafelwerk.build(book).rows()


def test_a_books_file_lies_in_its_folder_and_an_arguments_anywhere():
    write("men.csv", "age,lx\n97,2\n98,1\n")
    text = 'format = 1\n[[chapters]]\nkind = "table"\nquantity = "life-annuity"\nrates = 0\n'
    assert tafelwerk.build(write("own/a.toml", text), life_table="Men=men.csv").rows()
    outside = write("own/b.toml", text + 'life_table = "Men=../men.csv"')
    assert "lies outside this file's folder" in faults(tafelwerk.build, outside)


def test_an_investment_at_stepped_rates():
    made = tafelwerk.compare("A=-1000; 60 x 50", stepped_rates=STEPS)
    (row,) = made.rows()
    assert (str(row["npv"]), str(row["annuity"])) == ("268.76", "10.59")  # 268.76 / 25.3753
    text = html_text(html_body(made))
    assert "At the stepped rates, “A” pays" in text
    assert "3% in periods 31 to 75" in text
    assert made.to_bytes("xlsx")


def test_payback_on_a_curve_counts_the_discounted_flows():
    (row,) = tafelwerk.compare("A=-100; 100; 160", stepped_rates="1: 25; 2: 60").rows()
    assert (str(row["npv"]), str(row["payback"])) == ("60.00", "1.25")  # -100 + 80 + 80


def test_the_leader_on_a_curve_is_not_said_to_lead_at_flat_rates():
    made = tafelwerk.compare(["Early=-1; 10; 1", "Late=-1; 0; 10"], spot_rates="1: 900; 2: 0")
    text = made.text(1000)
    assert "“Late” is the best choice" in text
    assert "If one rate held for all years instead: “Early” comes first at every rate" in text


@pytest.mark.parametrize(
    ("options", "fault"),
    [
        ({}, "rate: this is missing"),
        ({"rate": 3, "spot_rates": SPOT}, "one rate or one curve"),
        ({"spot_rates": SPOT}, "spot_rates: the curve spot ends at the term 5"),
    ],
)
def test_what_a_comparison_refuses(options, fault):
    assert fault in faults(tafelwerk.compare, "A=-100; 6 x 30", **options)


def test_a_table_takes_ten_curves_of_a_kind():
    curves = [f"1..: {rate}" for rate in range(1, 12)]
    assert len(tafelwerk.table("discount", periods=1, stepped_rates=curves[:10]).rows()) == 10
    with pytest.raises(tafelwerk.TafelwerkError, match="limit of 10 curves"):
        tafelwerk.table("discount", periods=1, stepped_rates=curves)

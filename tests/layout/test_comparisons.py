"""Investments as a client reads them, and as a program gets them."""

from decimal import Decimal

import openpyxl
import pytest
from support import faults, html_body, html_rows, html_text, layout_faults, write

import tafelwerk

A = "-180000; 10 x 25000"
B = "-240000; 15 x 22000"


def words(made):
    return " ".join(made.text().split())


def test_the_outlay_of_a_net_present_value_is_due_now():
    made = tafelwerk.solve("npv", {"flows": A, "rate": "2.25"}, language="en")
    assert (made.results["npv"], made.results["annuity"]) == (
        Decimal("41655.41"),
        Decimal("4698.22"),
    )
    page = html_body(made)
    # 25,000 / 1.0225^10 = 20,012.75
    assert ["10", "0.800510", "25,000.00", "20,012.75", "41,655.41"] in html_rows(page)
    assert "Net present value at other rates" in html_text(page)
    assert "20,012.75 41,655.41" in words(made)


@pytest.mark.parametrize(
    ("language", "said"),
    [
        ("en", "“A” is the best choice|4,698.22 a year|1,727.46 more than “B”|The lives differ"),
        ("de", "„A“ die beste Wahl|jährlich 4.698,22|1.727,46 mehr|entscheidet die Annuität"),
    ],
)
def test_unequal_lives_are_ranked_by_annuity_and_the_page_says_why(language, said):
    made = tafelwerk.compare({"B": B, "A": A}, "2.25", language=language, locale=language)
    for text in (words(made), html_text(html_body(made))):
        assert [each for each in said.split("|") if each not in text] == []


def test_the_csv_keeps_the_order_given_and_has_a_yield_only_if_there_is_one():
    made = tafelwerk.compare({"B": B, "A": A, "C": "-100; 230; -132"}, "2.25", language="en")
    heads, *lines = (line.split(",") for line in made.to_bytes("csv").decode().splitlines())
    assert heads == ["alternative", "years", "npv", "annuity", "yield", "payback"]
    assert lines[0][:4] == ["B", "15", "37467.64", "2970.75"]
    assert lines[1][:4] == ["A", "10", "41655.41", "4698.22"]
    assert lines[2][4:] == ["", ""]
    assert "several yields, 10.00 % and 20.00 %" in " ".join(made.notes)


@pytest.mark.parametrize(
    ("alternatives", "said"),
    [
        (
            {"X": "-100; 0; 144", "Y": "-100; 125; 0"},
            "ranking changes at 15.20 %: below that rate “X”",
        ),
        (
            {"X": "-100; 0; 144", "Y": "-100; 125"},
            "By net present value alone, “X” would come first",
        ),
        ({"X": "-100; 121", "Y": "-200; 231"}, "“X” and “Y” are equally good"),
        ({"X": "-100; 105", "Y": "-100; 101"}, "none of the alternatives pays. “X” loses least"),
        ({"X": "-100; -11", "Y": "-50; -77"}, "“X” costs least: 110.00 in today’s value"),
        ({"X": "-100; 121"}, "“X” pays: its net present value is 10.00, or 11.00"),
    ],
)
def test_the_verdict(alternatives, said):
    assert said in words(tafelwerk.compare(alternatives, 10, language="en"))


def test_the_workbook_has_the_rate_and_the_discounted_flows():
    tafelwerk.compare({"A": A, "B": B}, "2.25", language="de").write("both.xlsx")
    first, second = (list(sheet.values) for sheet in openpyxl.load_workbook("both.xlsx"))
    assert first[4][:4] == ("A", 10, 41655.41, 4698.22)
    assert ("Jahreszinssatz", 0.0225, None, None, None, None) in second
    assert ("Alternative", "Jahr", "Abzinsungsfaktor", "Zahlung", "Barwert", "Kumuliert") in second
    assert ("A", 10, 0.80051, 25000, 20012.75, 41655.41) in second
    assert ("Summe", None, None, 90000, 37467.64, None) in second


def test_a_chapter_has_its_own_words_and_its_names_in_each_language():
    press = {"name": {"en": "Press", "de": "<b>Presse"}, "flows": A}
    chapter = {"kind": "comparison", "rate": 2, "paragraphs": ["Vorweg."], "alternatives": [press]}
    page = html_body(tafelwerk.build({"format": 1, "language": "de", "chapters": [chapter]}))
    assert "Vorweg. Bei 2" in html_text(page).replace(".Bei", ". Bei")
    assert "„&lt;b&gt;Presse“" in page


def test_the_book_file_of_a_comparison_needs_no_other_file():
    path = write("flows.csv", "Year,A=1,B\n0,-100.5,-200\n1,121,250.25\n")
    made = tafelwerk.compare(path, 10)
    again = write("again.toml", made.to_bytes("toml"))
    path.unlink()
    assert tafelwerk.build(again).rows() == made.rows()


def test_long_names_and_large_amounts_stay_within_a_small_page():
    alternatives = {
        f"Blockheizkraftwerk mit Spitzenlastkessel und Speicher {k}": f"-{k}80000000; 4 x 95000000"
        for k in (1, 2, 3)
    }
    made = tafelwerk.compare(alternatives, 6, paper="a5", language="de", currency="EUR")
    assert layout_faults(made.write("small.pdf"), made) == []


@pytest.mark.parametrize(
    ("alternatives", "said"),
    [
        (["A=-1"], "one flow is no investment"),
        (["A=-1; 2", "A=-1; 3"], "two alternatives are called 'A'"),
        (["A=-1; 201 x 2"], "above the limit of 200"),
        ([f"A{k}=-1; 2" for k in range(13)], "above the limit of 12"),
        (["-1; 2"], "is not NAME=FLOWS"),
    ],
)
def test_what_cannot_be_compared_is_refused(alternatives, said):
    assert said in faults(tafelwerk.compare, alternatives, 5)

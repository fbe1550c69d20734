"""The valuer's appendix: a table with a marked cell, and an amount times its factor."""

import re

import pdfplumber
import pytest
from support import document, faults, html_body, html_text, layout_faults, page_texts, run

import tafelwerk


def appendix(**options):
    keys = {"places": 2, "mark": "3.75:42", "apply": 48600} | options
    return tafelwerk.table("annuity-pv", "3..4.5 by 0.25", "31..60", **keys)


def framed(made):
    return re.findall(r"<mark>(\d+[.,]\d+)</mark>", html_body(made))


@pytest.mark.parametrize(
    ("language", "product", "exact"),
    [
        ("en", "48,600 × 20.99 = 1,020,114.00", "1,019,875.73"),
        ("de", "48.600 × 20,99 = 1.020.114,00", "1.019.875,73"),
    ],
)
def test_the_printed_factor_is_the_one_that_is_used(language, product, exact):
    made = appendix(language=language, locale={"en": "en-GB", "de": "de-DE"}[language])
    for text in (made.text(), html_text(html_body(made))):
        assert product in text
        assert exact in text


def test_the_command_brackets_the_cell():
    words = "table P/A --rates 3.75 --periods 41..43 --places 2 --mark 3.75:42 --mark 3.75:43"
    assert re.findall(r"\[(.*?)\]", run(*words.split()).stdout) == ["20.99", "21.19"]


def test_a_factor_for_a_thousand_is_applied_as_it_is_rounded():
    made = tafelwerk.table(
        "payment-per-1000", 5, 5, places=2, round_up=True, mark="5:5", apply=2000
    )
    assert "2,000 × 18.88 / 1000 = 37.76" in made.text()
    assert "37.74" in made.text()


@pytest.mark.parametrize(
    ("quantity", "rates", "periods", "options", "figures"),
    [
        ("F/P", "5; 10", "1..3", {"mark": "10:2"}, ["1.21"]),
        ("F/P", "5; 10", "1..3", {"mark": "10:2", "transpose": True}, ["1.21"]),
        ("F/P", "1", "1..100", {"mark": "1:70; 1:2"}, ["1.02", "2.01"]),  # in panels
        ("F/P", "1..60", "1..2", {"mark": "50:2"}, ["2.25"]),  # on a later sheet
        ("F/P, P/F", "5; 10", "1..3", {"mark": "10:2"}, ["1.21", "0.83"]),
        ("F/P, P/F", "5; 10", "1..3", {"mark": "10:2:P/F"}, ["0.83"]),
        ("perpetuity", "4; 5", None, {"mark": 5}, ["20.00"]),
        ("P/A", "4; 5", "1; inf", {"mark": "4:inf"}, ["25.00"]),
    ],
)
def test_the_frame_stands_on_its_cell(quantity, rates, periods, options, figures):
    assert framed(tafelwerk.table(quantity, rates, periods, places=2, **options)) == figures


def test_only_the_sheet_with_the_cell_speaks_of_it():
    sheets = [part.sheet for part in document(tafelwerk.table("F/P", "1..30", mark="29:2")).parts]
    assert len(sheets) > 1
    for sheet in sheets:
        assert bool(sheet.statements) == (29 in sheet.axes.rates)


@pytest.mark.parametrize(
    ("style", "accessible"), [("1914", False), ("1965", True), ("2005", False)]
)
def test_the_appendix_is_one_page_with_the_factor_in_bold(style, accessible):
    made = appendix(style=style, currency="€")
    path = made.write("t.pdf", accessible=accessible)
    assert len(page_texts(path)) == 1
    assert layout_faults(path, made) == []
    with pdfplumber.open(path) as pdf:
        bold = "".join(char["text"] for char in pdf.pages[0].chars if "Bold" in char["fontname"])
    assert "20.99" in bold
    assert "20.77" not in bold


def test_many_marks_leave_the_sheets_whole():
    made = appendix(mark=[f"4:{n}" for n in range(31, 41)], language="de", paper="a5")
    path = made.write("t.pdf")
    assert layout_faults(path, made) == []
    assert len(page_texts(path)) == len(document(made).parts)
    assert len(framed(made)) == 10


def test_marks_that_fill_the_page_are_refused():
    made = appendix(mark=[f"4:{n}" for n in range(31, 51)], paper="120x140mm")
    assert "Mark fewer cells" in faults(made.write, "t.pdf")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"mark": "3.8:42"}, "The nearest: 3.75:42; 4:42."),
        ({"mark": "3.75:70"}, "The nearest: 3.75:60. Take one of them, or add the term"),
        ({"mark": "3.8:70"}, "add the rate and the term"),
        ({"mark": "3.75"}, "needs its n"),
        ({"mark": "3.75:42:F/P"}, "no column of compound"),
        ({"mark": "3.75:x"}, "is not a cell"),
        ({"mark": [f"4:{n}" for n in range(31, 52)]}, "above the limit of 20"),
        ({"mark": None}, "no factor is marked"),
    ],
)
def test_a_bad_mark_is_explained(options, message):
    assert message in faults(appendix, **options)


def test_a_dash_cannot_be_marked():
    assert "has no value" in faults(tafelwerk.table, "perpetuity", "0; 4", mark=0)


def test_the_book_file_keeps_the_marks(tmp_path):
    (tmp_path / "again.toml").write_bytes(appendix().to_bytes("toml"))
    assert "48,600 × 20.99 = 1,020,114.00" in tafelwerk.build("again.toml").text()

"""Tables as CSV and XLSX, which lose nothing without a note."""

import openpyxl
import pytest

import tafelwerk


def csv_notes(made):
    made.to_bytes("csv")
    return " ".join(made.notes)


def test_only_a_growing_annuity_has_a_column_for_its_growth():
    grown = tafelwerk.table("growing-pv, P/A", 5, 20, growth=2, places=4)
    assert grown.to_bytes("csv").decode().splitlines() == [
        "table,quantity,rate,n,value,growth",
        "1,growing-pv,5,20,14.6654,2",
        "1,annuity-pv,5,20,12.4622,",
    ]
    assert list(tafelwerk.table("P/A", 5).rows()[0]) == ["table", "quantity", "rate", "n", "value"]


def test_ordinary_figures_need_no_note():
    assert csv_notes(tafelwerk.table("P/A", 5)) == ""
    assert csv_notes(tafelwerk.schedule("annuity", 1000, 5, periods=3)) == ""


def test_the_footnotes_of_a_table():
    notes = csv_notes(tafelwerk.table("F/P", 5, "1; inf", round_up=True))
    assert "A value is empty where none exists" in notes
    assert "are rounded up" in notes


def test_a_mark_and_its_product():
    notes = csv_notes(tafelwerk.table("P/A", "3.75", 42, places=2, mark="3.75:42", apply=48600))
    assert "n = 42, annuity-pv is 20.99, with which 48600 gives 1020114.00" in notes
    assert "1019875.73" in notes


def test_the_footnotes_of_a_schedule_are_in_english():
    loan = tafelwerk.schedule("annuity", 1000, 5, periods=10, extra="1:900", language="de")
    assert "after only 2 of the 10 periods" in csv_notes(loan)


def test_the_footnote_of_a_problem():
    solved = tafelwerk.solve("npv", {"flows": "-100; 230; -132", "rate": 5})
    assert "several yields" in csv_notes(solved)


@pytest.mark.parametrize(
    ("quantity", "transpose"), [("F/P", False), ("F/P", True), ("P/F, F/P", False)]
)
def test_a_worksheet_frames_the_marked_cell_and_gives_the_product(quantity, transpose):
    options = {"places": 2, "mark": "3:2:F/P", "apply": 1000, "transpose": transpose}
    path = tafelwerk.table(quantity, "2; 3", "1..3", **options).write("t.xlsx")
    sheet = openpyxl.load_workbook(path).active
    assert [cell.value for row in sheet for cell in row if cell.border.left.style] == [1.06]
    assert "1,000 × 1.06 = 1,060.00" in sheet["A2"].value
    assert "1,060.90" in sheet["A2"].value


def test_a_worksheet_says_that_it_has_a_repeated_quantity_once():
    twice = tafelwerk.table("perpetuity, perpetuity", 3, places="2; 5")
    twice.to_bytes("xlsx")
    assert twice.notes == ("A worksheet has each quantity of table 1 only once.",)

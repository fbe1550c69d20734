import re
from datetime import datetime

import openpyxl
import pytest
from support import write

import tafelwerk


def test_csv_of_a_table():
    path = tafelwerk.table(
        "annuity-pv", "0; 2,5; 6 5/12", "1; inf", places=3, locale="de-DE"
    ).write("t.csv")
    assert path.read_bytes().decode().splitlines() == [
        "table,quantity,rate,n,value",
        "1,annuity-pv,0,1,1.000",
        "1,annuity-pv,2.5,1,0.976",
        "1,annuity-pv,77/12,1,0.940",
        "1,annuity-pv,0,inf,",
        "1,annuity-pv,2.5,inf,40.000",
        "1,annuity-pv,77/12,inf,15.584",
    ]


def test_csv_is_never_scaled_nor_in_powers_of_ten():
    lines = tafelwerk.build("1965", only="2,8").write("b.csv").read_text().splitlines()
    assert {
        "2,discount,2,1,0.980392157",
        "2,discount,80,40,0.000000000",
        "8,perpetuity,4,,25.000000",
    } <= set(lines)


def test_csv_of_schedules():
    assert tafelwerk.schedule("annuity", 100, 10, periods=1, start="2026-03-31").write(
        "s.csv"
    ).read_text() == (
        "period,principal,interest,payment,total_principal,total_interest,total_paid,opening,closing,date\n"
        "1,100.00,10.00,110.00,100.00,10.00,110.00,100.00,0.00,2027-03-31\n"
    )
    head = (
        tafelwerk.schedule("straight-line", 100, periods=1)
        .write("s.csv")
        .read_text()
        .splitlines()[0]
    )
    assert head == (
        "period,quota,interest,depreciation,total_quota,total_interest,"
        "total_depreciation,opening,closing"
    )


def test_xlsx_is_a_grid_of_real_numbers_or_whole_text():
    table = tafelwerk.table("annuity-fv", "3.5; 60", "2; 50", places=9)
    sheet = openpyxl.load_workbook(first := table.write("t.xlsx")).active
    grid = list(sheet.iter_rows(min_row=4, max_row=6, values_only=True))
    assert grid == [
        ("n", 0.035, 0.6),
        (2, 2.035, 2.6),
        (50, 130.997910162, "26782300735.983171259"),
    ]
    assert (sheet.freeze_panes, sheet["B4"].number_format, sheet["B5"].number_format) == (
        "B5",
        "0.0%",
        "#,##0.000000000",
    )
    assert "15 significant digits" in sheet["A8"].value
    assert "15 significant digits" in table.notes[0]
    assert first.read_bytes() == table.write("again.xlsx").read_bytes()


@pytest.mark.parametrize(
    ("amount", "cell_type"), [("1234567890123.45", "n"), ("12345678901234.56", "s")]
)
def test_xlsx_has_15_digits_as_a_number_and_16_as_text(amount, cell_type):
    asset = tafelwerk.schedule("straight-line", amount, periods=1)
    cell = openpyxl.load_workbook(asset.write("s.xlsx")).active["B5"]
    assert (str(cell.value), cell.data_type) == (amount, cell_type)


def test_xlsx_has_a_worksheet_for_each_table_and_real_dates():
    names = openpyxl.load_workbook(
        tafelwerk.build("1965", only="5,6", errata=False).write("b.xlsx")
    ).sheetnames
    assert names == ["Tafel 5", "Tafel 6"]
    sheet = openpyxl.load_workbook(
        tafelwerk.schedule("annuity", 100, 10, periods=1, start="1.1.2026").write("s.xlsx")
    ).active
    assert [cell.value for cell in sheet[5]] == [
        1,
        100,
        10,
        110,
        100,
        10,
        110,
        100,
        0,
        datetime(2027, 1, 1),
    ]


def test_html_is_one_file_with_real_tables():
    write("b/rule.svg", '<svg xmlns="http://www.w3.org/2000/svg"/>')
    write("b/own.css", "h1 { background: url(rule.svg) }")
    book = tafelwerk.build(
        write("b/b.toml", 'format = 1\nbased_on = "1965"\nonly = 4\nstylesheet = "own.css"')
    )
    text = (first := book.write("b.html")).read_text("utf-8")
    assert len(re.findall(r"<td[^>]*>[\d\u202f]{10,16}</td>", text)) == 1565
    assert set(re.findall(r'(?:src="|url\("|href=")(#|[a-z]*:?)', text)) == {"data:", "#"}
    assert set(re.findall(r'href="#([^"]+)', text)) <= set(re.findall(r'id="([^"]+)', text))
    assert first.read_bytes() == book.write("again.html").read_bytes()


def test_a_narrow_terminal_gets_the_table_in_parts():
    text = tafelwerk.table("compound", "1..20", "1..2").text(width=60)
    assert max(map(len, text.splitlines())) <= 60
    assert re.findall(r"(\d+) %", text) == [str(rate) for rate in range(1, 21)]


def test_a_worksheet_prints_a_page_wide_with_its_explanation_wrapped():
    loan = tafelwerk.schedule(
        "annuity", 412500, 4, periods=3, start="2027-01-01", rate_change="2:5"
    )
    sheet = openpyxl.load_workbook(loan.write("loan.xlsx")).worksheets[0]
    assert sheet.page_setup.orientation == "landscape"
    assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert "A2:K2" in map(str, sheet.merged_cells)
    assert sheet["A2"].alignment.wrap_text

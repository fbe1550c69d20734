"""Files that could give a plausible wrong page. In the samples, `|` ends a line."""

import zipfile

import openpyxl
import pytest
from support import faults, html_body, html_text, run, write

import tafelwerk


def file(text, name="f.csv"):
    return write(name, text.replace("|", "\n") + "\n")


def workbook(**worksheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in worksheets.items():
        worksheet = book.create_sheet(title)
        for row in rows:
            worksheet.append(row)
    book.save("f.xlsx")
    return "f.xlsx"


def said(made):
    return " ".join(made.notes)


def values(made):
    return {row["alternative"]: str(row["npv"]) for row in made.rows()}


def rates(path, **options):
    made = tafelwerk.table("perpetuity", path, **options)
    return " ".join(f"{float(row['rate']):g}" for row in made.rows()), said(made)


def loan(path, start="2027-01-01", periods=2, **options):
    """The interest on 100,000 in the first months."""
    terms = {"periods": periods, "per_year": 12, "start": start, "rate_change": path}
    made = tafelwerk.schedule("interest-only", 100_000, **terms, **options)
    return [str(row["interest"]) for row in made.rows()], said(made)


@pytest.mark.parametrize(
    "text",
    [
        "Month,A|0,-1000|1,600|2,600",
        "Quartal;A|0;-1000|1;600|2;600",
        ",A|Month 0,-1000|Month 1,600|Month 2,600",
        "Period,A|Q1 2027,-1000|Q2 2027,600|Q3 2027,600",
        ";A|1. Monat;-1000|2. Monat;600",
        "Month,0,1,2|A,-1000,600,600",
        "A,Month|-1000,0|600,1|600,2",
        "Monthly cash flows|t,A|0,-1000|1,600|2,600",
        "Date,Amount|2026-12-01,-1000|2027-01-30,1020",
        "Datum;A|Jan 2027;-1000|Feb 2027;1020",
        "Period,Date,A|0,2027-01-01,-1000|1,2027-07-01,1020",
        "Date,2026-12-01,2027-01-30|A,-1000,1020",
    ],
)
def test_flows_that_are_not_yearly_are_refused(text):
    assert "Add up those of each year" in faults(tafelwerk.compare, file(text), 6)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Date,A|2027-01-01,-1000|2027-12-31,1100|2029-01-03,1210", "count as due now"),
        ("Year,A|2026-27,-1000|2027-28,1100|2028-29,1210", "count as due now"),
        ("Year,Month,A|2027,12,-1000|2028,12,1100|2029,12,1210", "left out: 'Month'"),
        ("A,-1000,1100,1210", "line 1, columns 2 to 4"),
        ("A|-1000||1100||1210", "lines 2 to 6"),
        ("Life,5|Price,900|Year,A|0,-1000|1,1100|2,1210", "Lines above the figures"),
    ],
)
def test_flows_that_are_yearly_are_read(text, note):
    made = tafelwerk.compare(file(text), 10)
    assert (values(made), note in said(made)) == ({"A": "1000.00"}, True)


def test_an_empty_year_is_0():
    rows = [["Pump", "Mill"], [-1800, -2400], [], [1000, 1300], [1000, 1400]]
    for path in (file("Pump,Mill|-1800,-2400|,|1000,1300|1000,1400"), workbook(Flows=rows)):
        made = tafelwerk.compare(path, 6)
        assert values(made) == {"Pump": "-70.38", "Mill": "-67.54"}
        assert "count as 0" in said(made)


@pytest.mark.parametrize("names", [("ABC 320", "XYZ 220"), ("AMD 320", "TOP 220")])
def test_a_name_with_a_number_is_no_amount(names):
    made = tafelwerk.compare(file(",".join(names) + "|-1800,-2400|1000,1300|1000,1400"), 6)
    assert values(made) == dict(zip(names, ["33.39", "72.41"], strict=True))


def test_a_line_of_sums_is_no_year():
    path = file("Pump,Mill|-1800,-2400|1000,1300|1000,1400|200,300")
    assert "line 5, column 1: the last line is the sum" in faults(tafelwerk.compare, path, 6)
    assert values(tafelwerk.compare(file("A|-100|50|50|50|50"), 0)) == {"A": "100.00"}


@pytest.mark.parametrize(
    "heads", ["Year,Outflow,Inflow,Net cash flow", "Jahr,Bau,Miete,Überschuss"]
)
def test_of_one_project_the_net_flows_are_read(heads):
    made = tafelwerk.compare(file(f"{heads}|0,-1000,0,-1000|1,-100,500,400|2,-100,600,500"), 5)
    assert (list(values(made).values()), "net flows" in said(made)) == (["-165.53"], True)


@pytest.mark.parametrize("heads", ["Year,Cost,Revenue", "Jahr,Auszahlungen (EUR),Einzahlungen"])
def test_the_parts_of_a_project_are_no_rivals(heads):
    path = file(f"{heads}|0,1000,0|1,100,500|2,100,600")
    assert "parts of one project" in faults(tafelwerk.compare, path, 6)


@pytest.mark.parametrize(
    "text",
    [
        "Pump|Year,Flow|0,-100|1,220||Mill|Year,Flow|0,-200|1,440",
        "Pump,,,Mill,|Year,Flow,,Year,Flow|0,-100,,0,-200|1,220,,1,440",
        ",Year,Flow|Pump,0,-100|,1,220|Mill,0,-200|,1,440",
        ",Pump,Mill|Year,Cash flow,Cash flow|0,-100,-200|1,220,440",
    ],
)
def test_a_label_names_its_block(text):
    assert values(tafelwerk.compare(file(text), 10)) == {"Pump": "100.00", "Mill": "200.00"}


def test_a_worksheet_and_a_column_of_flows_are_chosen():
    path = workbook(Old=[["A"], [-1], [11]], New=[["B", "C"], [-1, -1], [22, 33]])
    first = tafelwerk.compare(path, 10)
    assert (values(first), "Other worksheets" in said(first)) == ({"A": "9.00"}, True)
    assert values(tafelwerk.compare(path, 10, worksheet="new", column=2)) == {"C": "29.00"}
    given = {"flows": path, "rate": 10}
    assert 'column="B" or column="C"' in faults(tafelwerk.solve, "npv", given, worksheet=2)
    assert tafelwerk.solve("npv", given, worksheet=2, column="B").results["npv"] == 19


def test_a_books_column_of_rates_is_not_that_of_its_flows():
    file("Year,A|0,-100|1,220")
    book = 'format = 1\ncolumn = "Euro"\n[[chapters]]\nkind = "comparison"\nrate = 10\n'
    assert tafelwerk.build(write("b.toml", book + 'alternatives = "f.csv"')).rows()[0]["npv"] == 100


def test_the_parameters_of_a_curve_are_no_rates():
    book = openpyxl.Workbook()
    book.active.title = "Spot"
    book.active.append([None, "Euro", "Norway"])
    for row in (["Coupon_freq", 1, 1], ["LLP", 20, 10], ["UFR", 3.3, 3.3], ["Other", 10, 10]):
        book.active.append(row)
    for row in ([1, 0.021, 0.039], [2, 0.0225, 0.038], [3, 0.0235, 0.0375]):
        book.active.append(row)
        book.active.cell(book.active.max_row, 2).number_format = "0.000%"
    book.save("f.xlsx")
    read, notes = rates("f.xlsx", column="Euro")
    assert read == "2.1 2.25 2.35"
    assert "Rates in f.xlsx: Spot!B6 to B8, headed 'Euro'." in notes
    assert "left out: 3, the first in Spot!A2" in notes
    assert "left out: 1, in Spot!A5" in notes


@pytest.mark.parametrize(
    ("text", "column", "expected"),
    [
        ("Land;Euro|Stufe;7|Ziel;9|1;2,1|2;2,25", "Euro", "2.1 2.25"),
        ("Laufzeit;Zins|Tagesgeld;1|variabel;2|5;3|10;4", None, "1 2 3 4"),
        ("Maturity,Rate|1,3|2,4|Year,Rate|3,5|4,6", None, "3 4 5 6"),
        ("Term,1,2,5|Rate,3,3.5,4", None, "3 3.5 4"),
        ("Year,Rate|2026,3|2027,4|Year,Inflation|2026,2|2027,1", None, "3 4"),
        ("Year,Rate|2026,3|2027,4|Year,Inflation|2026,2|2027,1", "Inflation", "1 2"),
        (
            "POLICY RATE CHANGES,,|Title,Change,New target|Units,Per cent,Per cent"
            "|Publication date,04-Jul-2027,04-Jul-2027|Series ID,XCHG,XNEW"
            "|03-Feb-2027,0.25,3.85|17-Mar-2027,0.25,4.10",
            "New target",
            "3.85 4.1",
        ),
    ],
)
def test_rates_among_other_figures(text, column, expected):
    assert rates(file(text), column=column)[0] == expected


@pytest.mark.parametrize("key", ["Date|2027/1/4|2027/1/5", "Year|2027|2028"])
def test_a_title_over_the_keys_is_no_head(key):
    text = "Interest Rate,,(Unit : %)|{},1Y,10Y|{},1.07,2.44|{},1.08,2.47".format(*key.split("|"))
    assert 'Choose column="1Y" or column="10Y".' in faults(rates, file(text))


def test_a_gap_in_the_first_line_is_counted():
    read, notes = rates(file("Name,Rate|Short,|Medium,3.25|Long,4.75"))
    assert read == "3.25 4.75"
    assert "Lines without a rate, which are left out: 1, in line 2" in notes


def test_a_worksheet_is_asked_for_and_chosen():
    path = workbook(Bid=[["rate"], [3]], Ask=[["rate"], [4]])
    for options in ({}, {"column": "rate"}, {"worksheet": "Mid"}):
        assert 'Choose worksheet="Bid" or worksheet="Ask".' in faults(rates, path, **options)
    assert rates(path, worksheet="ask")[0] == rates(path, worksheet=2)[0] == "4"
    result = run("table", "perpetuity", "--rates", path, "--worksheet", "Ask")
    assert "Rates in f.xlsx: Ask!A2, headed 'rate'." in result.stderr


@pytest.mark.parametrize("head", ["Valid until,Rate", "gültig bis,Zins"])
def test_a_rate_holds_up_to_its_date(head):
    path = file(f"{head}|2025-12-31,2|2026-01-31,2.4|2026-11-14,3.6|,4.75")
    assert loan(path, "2026-01-01")[0] == ["200.00", "300.00"]
    assert loan(path, "2025-06-01", 1)[0] == ["166.67"]
    assert loan(path, "2027-01-01", 1)[0] == ["395.83"]


def test_a_rate_that_holds_until_a_month_holds_through_it():
    path = file("Valid until,Rate|2025-12,2|2026-01,2.4|2026-11,3.6")
    assert loan(path, "2026-01-15", 1)[0] == ["200.00"]


def test_of_two_dates_the_one_from_which_the_rate_holds_is_taken():
    lines = "|2026-11-10,2027-01-01,2.4|2026-12-12,2027-02-01,3.6"
    for head in ("Decision date,Valid from,Rate", "Beschluss vom,gültig ab,Zins"):
        assert loan(file(head + lines))[0] == ["200.00", "300.00"]
    path = file("Fixing,Value,Rate" + lines)
    assert 'Choose date_column="Fixing" or date_column="Value".' in faults(loan, path)
    assert loan(path, date_column="Fixing")[0] == ["300.00", "300.00"]
    assert loan(path, date_column=2)[0] == ["200.00", "300.00"]
    spans = file("2027-01-01,2027-01-31,2.4|2027-02-01,2027-12-31,3.6")
    assert loan(spans)[0] == ["200.00", "300.00"]


@pytest.mark.parametrize("oldest", ["75", "60"])
def test_a_column_settles_its_century(oldest):
    path = file(f'"Date Changed","Rate"|"04 Feb 27","4.00"|"17 Dec 26","3.75"|"20 Jan {oldest}",11')
    interest, notes = loan(path, day_count="actual/365")
    assert (interest, f"between 19{oldest} and 2027" in notes) == (["318.49", "304.79"], True)


@pytest.mark.parametrize("months", ["2027-01 2027-02", "01/2027 02/2027", "Jan-2027 Feb-2027"])
def test_a_month_holds_from_its_first_day(months):
    assert loan(file("month,rate|{},3.00|{},3.60".format(*months.split())))[0] == [
        "250.00",
        "300.00",
    ]


def test_a_column_settles_its_order_of_day_and_month():
    path = file("Date,Rate|01/01/2026,2.4|01/04/2026,3.6|15/11/2026,4.75")
    assert loan(path, "2026-03-01", locale="en-US")[0] == ["200.00", "300.00"]
    path = file("Date,Rate|01/04/2026,3.6|15/11/2026,4.75|11/16/2026,5")
    assert "line 2, column 1: '01/04/2026' could be" in faults(
        loan, path, "2026-05-01", locale="en-GB"
    )


@pytest.mark.parametrize("bad", ["1999-01-01,3 to 4", "Spring 1999,3"])
@pytest.mark.parametrize("step", [1, -1])
def test_an_unreadable_line_matters_only_from_the_start(bad, step):
    path = file("|".join(["Date,Rate", *["1990-01-01,9", bad, "2020-01-01,2.4"][::step]]))
    interest, notes = loan(path)
    assert (interest, "before the start" in notes) == (["200.00", "200.00"], True)
    assert "line 3" in faults(loan, path, "2019-01-01")


@pytest.mark.parametrize(
    ("text", "quantity", "cells"),
    [
        ("Liegenschaftszinssatz;Jahre;Faktor|3;10;8,53|3;20;14,88|4;10;8,11|4;20;13,59", "P/A", 4),
        (
            "Rate,Semi-annually,Quarterly,Monthly|4.0%,1.0099,1.0149,1.0182|6.0%,1.0148,1.0222,1.0272",
            "monthly-g",
            6,
        ),
        ("Zins;halbjährlich;monatlich|4;4,0400;4,0742|6;6,0900;6,1678", "effective-rate", 4),
        ("p,m = 2,m = 4|4,1.0099,1.0149|6,1.0148,1.0222", "monthly-g", 4),
        (",5%,10%|Year 1,1.0500,1.1000|Year 2,1.1025,1.2100", "compound", 4),
        ("Zins;1 Jahr;2 Jahre|5;1,0500;1,1025|10;1,1000;1,2100", "compound", 4),
        ("n,5,n,10|1,1.0500,1,1.1000|2,1.1025,2,1.2100", "compound", 4),
        ("rate,4,5,8,10|value,25.0,20.0,12.5,10.0", "perpetuity", 4),
    ],
)
def test_the_heads_of_a_table_are_understood(text, quantity, cells):
    proof = tafelwerk.verify(file(text), quantity)
    assert (proof.agrees, proof.checked) == (True, cells)


def test_months_are_not_checked_as_years():
    path = file("Months,5 %|12,85.61|24,43.87")
    assert "not in years" in faults(tafelwerk.verify, path, "payment-per-1000")


def test_the_page_names_an_empty_cell():
    proof = tafelwerk.verify(file("n,5,10|1,1.0500,1.1000|2,,1.2100"), "compound")
    assert "not checked: line 3, column 2." in html_text(html_body(proof))
    path = workbook(A=[["n", 5], [1, 9]], B=[["n", 5, 10], [1, 1.05], [2, 1.1025, 1.21]])
    proof = tafelwerk.verify(path, "compound", worksheet="B")
    assert (proof.agrees, "not checked: B!C2." in html_text(html_body(proof))) == (True, True)


@pytest.mark.parametrize(
    ("kind", "member", "content"),
    [
        ("ODS", "mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("ODT", "mimetype", "application/vnd.oasis.opendocument.text"),
        ("DOCX", "word/document.xml", ""),
    ],
)
def test_another_kind_of_file_is_named(kind, member, content):
    with zipfile.ZipFile("table.xlsx", "w") as archive:
        archive.writestr(member, content)
    message = faults(tafelwerk.verify, "table.xlsx")
    assert kind in message
    assert "XLSX or CSV" in message

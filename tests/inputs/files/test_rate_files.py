from datetime import date
from fractions import Fraction

import openpyxl
import pytest
from support import faults, write

import tafelwerk

EXPECTED = [Fraction(3), Fraction("3.5"), Fraction("4.25")]


def rates(path):
    return [row["rate"] for row in tafelwerk.table("compound", path, 1).rows()]


def workbook(rows, shape="General"):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell in book.active["B"]:
        cell.number_format = shape
    book.save("rates.xlsx")
    return "rates.xlsx"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "3\n3.5\n4.25\n",
        "3\r\n3,5\r\n4,25",
        "Zinsfuß\n3 %\n3½ %\n4¼ %\n",
        "year,RATE\n2020,3\n2021,3.5\n2022,4.25\n",
        'year,rate\n2020,3\n2021,"3,5"\n2022,"4,25"\n',
        "Sätze für 2026\n\nJahr;Zinssatz;Betrag\r\n2020;3;100\r\n\r\n"
        "2021;3,5;200\r\n;;\r\n2022;4,25;300\r\n",
        "Name\tSatz\nLand\t3\nHaus\t3,5\nHof\t4,25\n",
        "sep=|\nZins|n\n3|1\n3.5|2\n4.25|3\n",
        "3; 3,5; 4,25",
        "Zinsbindung;Kondition\n5;4,25 %\n10;3 %\n15;3,5 %\n20;3 %\n",
        "Zinsjahr;Prozent\n1;3\n2;3,5\n3;4,25\n",
        "Zinsbindung;Sollzins (% p.a.)\n1;3\n2;3,5\n3;4,25\n",
        "Rate ID,Yield %\n1,3\n2,3.5\n3,4.25\n",
        "Nr;Satz\n1;3 v.H.\n2;3,5 v.H.\n3;4,25 v.H.\n",
        "name,rate\nTotal Bank,3\nSumitomo,3.5\nMeanwell,4.25\nTotal,10.75\n",
        "Year;Rate\n(year);(%)\n2020;3\n2021;3,5\n2022;4,25\nMean;3,58\n",
    ],
)
def test_an_ordinary_file_reads_like_a_clean_one(text, encoding):
    assert rates(write("rates.csv", text.encode(encoding))) == EXPECTED


def test_a_spreadsheets_percent_cells():
    assert (
        rates(
            workbook([["Title"], [], ["Year", "Rate"], [1, 0.03], [2, 0.035], [3, 0.0425]], "0.00%")
        )
        == EXPECTED
    )
    assert rates(workbook([["Year", "Rate"], [1, 3], [2, 3.5], [3, "4,25"]])) == EXPECTED


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1;3\n2;4\n", "column=1 or column=2"),
        ("rate\n3\nfour\n5\n", "rates.csv, line 3"),
        ("year,rate\n2020,four\n2021,4\n", "rates.csv, line 2, column 2"),
        ("year,rate\n2020,3,5\n", "decimal comma"),
        ("rate\n3\n5 (est.)\n", "line 3: '5 (est.)' is not a rate"),
        ("year,rate\n1,\n2,\n", "there is no rate"),
        ("", "empty"),
        ("Years,Exchange rate,Return\n5,1.08,3.5%\n10,1.1,4%\n", "does not say which column"),
        ("rate (bp)\n350\n400\n", "names no rate in percent"),
        ("Laufzeit;Kondition\n5;hoch\n10;tief\n", "names no rate in percent"),
        ("date,rate\n2020-01-01,3.5\n2020-02-01,(0.5)\n", "line 3, column 2"),
        (b"\x89PNG\r\n\x1a\n\0\0", "not a text file"),
    ],
)
def test_an_unclear_file_names_the_cause(text, cause):
    assert cause in faults(rates, write("rates.csv", text))


def test_what_a_spreadsheet_made_of_a_rate():
    assert "holds a date" in faults(rates, workbook([["rate"], [3], [date(2026, 5, 3)]]))
    assert "no saved result" in faults(rates, workbook([["rate"], [3], ["=A2+1"]]))

"""Files of cash flows, as treasurers keep them."""

from datetime import date
from decimal import Decimal

import openpyxl
import pytest
from support import beyond_the_account, faults, write

import tafelwerk

# At 10 %: -1000 + 500 + 1000, and -2000 + 3000.
VALUES = [("Boiler", 2, 500), ("Pump", 1, 1000)]


def read(path, **options):
    made = tafelwerk.compare(path, 10, **options)
    return [(row["alternative"], row["years"], row["npv"]) for row in made.rows()], made.notes


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Year,Boiler,Pump|0,-1000,-2000|1,550,3300|2,1210,", ""),
        ("Boiler,Pump|-1000,-2000|550,3300|1210,", ""),
        ("Boiler,Pump,Year|-1000,-2000,0|550,3300,1|1210,,2", ""),
        ("Year,Boiler,Fan,Pump|0,-1000,,-2000|1,550,,3300|2,1210,,", "left out: 'Fan'"),
        ("Year,0,1,2|Boiler,-1000,550,1210|Pump,-2000,3300,", ""),
        ("Heizung||Jahr;Boiler;Pump|0;1.000,00-;(2.000)|1;550;3.300 €|2;1.210;", "Lines above"),
        ("Year,Boiler,Pump|,EUR,EUR|Outlay,-1000,-2000|Year 1,550,3300|Year 2,1210,", ""),
        ("Year,Boiler,Pump|,-,-|0,-1000,-2000|1,550,3300|2,1210,", "remarks"),
        ("Year,Boiler,Pump|2027,-1000,-2000|2028,550,3300|2029,1210,", "'2027', count as due now"),
        ("Year,Boiler,Pump|0,-1000,-2000|1,550,3300|2,1210,-", "only zeros after year 1"),
        ("Year,Boiler,Pump|0,-1000,-2000|1,550,3300|2,1210,|NPV,500,1000", "Results and remarks"),
        (
            "Year,Discount factor,Boiler,Present value,Pump,Remark|0,1,-1000,-1000,-2000,new"
            "|1,0.9091,550,500,3300,|2,0.8264,1210,1000,,",
            "left out: 'Discount factor', 'Present value' and 'Remark'",
        ),
        ("t,Year,Boiler,Pump|0,2027,-1000,-2000|1,2028,550,3300|2,2029,1210,", "left out: 't'"),
    ],
)
def test_the_same_flows_in_any_layout(text, note):
    values, notes = read(write("flows.csv", text.replace("|", "\n")))
    assert values == VALUES
    assert note in " ".join(notes) if note else not beyond_the_account(notes)


def test_a_workbook_with_dates_and_the_noise_of_formulas():
    book = openpyxl.Workbook()
    book.active.append(["Date", "Boiler", "Pump"])
    book.active.append([date(2027, 1, 1), -1000, -2000])
    book.active.append([date(2028, 1, 1), 500 * 1.1, 3000 * 1.1])
    book.active.append([date(2029, 1, 1), 1000 * 1.1**2])
    book.save("flows.xlsx")
    assert read("flows.xlsx")[0] == VALUES


def test_an_amount_with_two_readings_needs_a_locale():
    path = write("flows.csv", "Jahr;A\n0;-1.000\n1;2.200\n")
    assert "line 2" in faults(read, path)
    assert read(path, locale="de")[0] == [("A", 1, 1000)]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Year,A|0,-100|2,50", "'2' is not the year after 0"),
        ("Year,A|0,-100|1,n/a|2,50", "line 3, column 2: 'n/a' is not an amount"),
        ("Year,A|Budget,900|0,-100|1,50", "a line of amounts stands before year 0"),
        ("Year,A,A|0,-100,-100|1,50,60", "two alternatives are called 'A'"),
        ("Year,A", "no cash flows are found"),
    ],
)
def test_what_is_unclear_is_refused_with_its_place(text, said):
    assert said in faults(read, write("flows.csv", text.replace("|", "\n")))


def test_a_problem_takes_a_file_of_one_alternative():
    path = write("flows.csv", "Year,Boiler\n0,-1000\n1,550\n2,1210\n")
    made = tafelwerk.solve("npv", {"flows": path, "rate": 10})
    assert made.results["npv"] == Decimal(500)
    assert b"-1000; 550; 1210" in made.to_bytes("toml")
    write("flows.csv", "Year,A\n0,-1\n1,x\n2,3\n")
    assert "line 3" in faults(tafelwerk.solve, "yield", {"flows": "flows.csv"})
    write("flows.csv", "Year,A,B\n0,-1,-2\n1,2,3\n")
    assert "compare" in faults(tafelwerk.solve, "npv", {"flows": str(path), "rate": 10})

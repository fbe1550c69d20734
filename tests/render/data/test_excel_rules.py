"""What Excel would refuse or show wrongly, though openpyxl writes it."""

from datetime import datetime

import openpyxl
import pytest
from support import write

import tafelwerk

LOAN = '[[chapters]]\nkind = "schedule"\nmethod = "annuity"\namount = 9\nrate = 3\nperiods = 1\n'


@pytest.mark.parametrize(
    "title", ["History", "HISTORY", "'Loan'", "a/b\\c?*[d]:", "???", "Loan " * 9, "𝑛" * 20]
)
def test_the_names_of_worksheets(title):
    chapter = f"{LOAN}title = '''{title} '''\n"
    book = tafelwerk.build(write("b.toml", "format = 1\n" + chapter * 12))
    names = openpyxl.load_workbook(book.write("b.xlsx")).sheetnames
    assert len({name.casefold() for name in names} - {"history"}) == len(names) >= 12
    for name in names:
        assert 0 < len(name.encode("utf-16-le")) // 2 <= 31
        assert not set(name) & set("\\/?*[]:'")


def test_dates_before_1900_are_text():
    loan = tafelwerk.schedule("annuity", 1000, 3, periods=3, start="1897-06-30")
    for sheet in openpyxl.load_workbook(loan.write("loan.xlsx")):
        values = [value for row in sheet.values for value in row]
        assert "1899-06-30" in values
        assert [value for value in values if isinstance(value, datetime)] == [datetime(1900, 6, 30)]
    assert "Dates before 1900 are text" in loan.notes[0]

"""Rate files as banks publish them and as programs save them."""

import re
import zipfile
from datetime import date, datetime, timedelta
from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest
from support import beyond_the_account, faults, write

from tafelwerk.audience import PYTHON
from tafelwerk.cli.audience import TerminalAudience
from tafelwerk.errors import TafelwerkError, faults_of
from tafelwerk.inputs.files.rates.changes import read_rate_changes
from tafelwerk.inputs.files.rates.reader import read_rates
from tafelwerk.inputs.values.file_choice import FileChoice
from tafelwerk.messages import FilePlace

MATURITIES = """Date,"1 Yr","5 Yr","10 Yr"
12/18/2026,3.52,3.71,4.16
12/17/2026,3.50,3.66,4.12
12/16/2026,N/A,3.69,4.15
"""
DESCRIBED = """"Series Description","Yield at 1 year","Yield at 10 years"
"Unit:","Percent:_Per_Year","Percent:_Per_Year"
"Multiplier:","1","1"
"Currency:","NA","NA"
"Time Period","Y01","Y10"
2026-01-02,ND,4.16
2026-01-05,3.5,4.12
2026-01-06,3.52,4.15
"""


def read(path, column=None):
    """The rates, and as one text all notes but those that any file gets."""
    notes = []
    rates = list(read_rates(path, FileChoice(column=column), notes))
    return rates, "\n".join(beyond_the_account(map(PYTHON.word, notes)))


def read_text(text, column=None):
    return read(write("rates.csv", text), column)


def fractions(text):
    return [Fraction(part) for part in text.split()]


def make_book(rows, number_format=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
        if number_format:
            book.active.cell(book.active.max_row, len(row)).number_format = number_format
    return book


def save(book, *edits):
    """The workbook as a file. Each edit is a pattern and what replaces it in the markup."""
    book.save("plain.xlsx")
    with zipfile.ZipFile("plain.xlsx") as plain, zipfile.ZipFile("rates.xlsx", "w") as edited:
        for name in plain.namelist():
            markup = plain.read(name).decode()
            for pattern, replacement in edits:
                markup = re.sub(pattern, replacement, markup)
            edited.writestr(name, markup)
    return Path("rates.xlsx")


def daily_series(days, different):
    start = date(1962, 1, 1)
    return [(start + timedelta(day), f"{1 + day % different / 1000:.3f}") for day in range(days)]


def as_csv(lines):
    return "DATE,YIELD\n" + "".join(f"{day},{rate}\n" for day, rate in lines)


@pytest.mark.parametrize(
    "gap", [".", "ND", "", "NA", "N/A", "n.a.", "#N/A", "#NV", "–", "..", "…", ":", "NaN", "k. A."]
)
@pytest.mark.parametrize("head", ["DATE,LONGRATE", "DATE,rate"])
def test_gaps_are_counted_in_one_note(head, gap):
    values = [gap, gap, gap, "4.31", "4.28", gap, "4.35", "4.31", gap]
    lines = [f"2026-12-1{day},{value}" for day, value in enumerate(values)]
    rates, notes = read_text("\n".join([head, *lines]))
    assert rates == fractions("4.31 4.28 4.35")
    assert re.fullmatch(r"Lines without a rate, .*: 5, the first in line 2, column .\.", notes)


def test_a_series_of_gaps_has_no_rate():
    assert "no rate" in faults(read_text, "year,rate\n2025,.\n2026,ND\n")


def test_an_error_value_is_no_comment():
    rates, notes = read_text("rate\n3\n#N/A\n5\n")
    assert rates == [3, 5]
    assert "line 3" in notes
    assert "line 3: '#DIV/0!' is not a rate" in faults(read_text, "rate\n3\n#DIV/0!\n5\n")


@pytest.mark.parametrize("separator", ",;\t|")
def test_a_number_sign_may_be_a_head(separator):
    assert read_text("#,rate\n1,3\n2,4\n".replace(",", separator)) == ([3, 4], "")


def test_comments_stay_comments_and_those_with_figures_are_noted():
    assert read_text("# our rates, yearly\n3\n#\tlater\n4\n####\n") == ([3, 4], "")
    rates, notes = read_text("year,rate\n2024,3\n#2025,9\n2026,4\n")
    assert rates == [3, 4]
    assert "begin with #: 1, in line 3" in notes


def test_several_columns_are_named_with_the_way_to_choose():
    with pytest.raises(TafelwerkError) as raised:
        read_text(MATURITIES)
    (fault,) = faults_of(raised.value)
    assert '--column "10 Yr"' in fault.diagnostic(TerminalAudience()).hint
    assert 'column="10 Yr"' in fault.diagnostic(PYTHON).hint


@pytest.mark.parametrize(
    ("text", "column"),
    [
        (MATURITIES, "10 Yr"),
        (MATURITIES, " 10  yr"),
        (MATURITIES, "4"),
        (MATURITIES.replace("/2026", "/26"), "4"),
        (MATURITIES.replace("1 Yr", "rate"), "10 Yr"),
        (MATURITIES.replace("10 Yr", "Long (%)"), "long"),
        (MATURITIES.replace(" Yr", ""), "10"),
        (MATURITIES.replace(" Yr", ""), "4"),
        (MATURITIES.replace(" Yr", "").replace("10", "2"), "2"),
        (MATURITIES.partition("\n")[2], "4"),
        ("Yields\n\n" + MATURITIES, "10 Yr"),
        (DESCRIBED, "Y10"),
        (DESCRIBED, "Yield at 10 years"),
        (DESCRIBED, "3"),
    ],
)
def test_a_column_is_chosen_by_its_head_or_its_number(text, column):
    rates, _ = read_text(text, column)
    assert rates == fractions("4.16 4.12 4.15")


@pytest.mark.parametrize("column", ["30 Yr", "0", "1", "5", ""])
def test_a_column_that_is_not_there(column):
    with pytest.raises(TafelwerkError) as raised:
        read_text(MATURITIES, column)
    (fault,) = faults_of(raised.value)
    assert fault.place == FilePlace(Path("rates.csv"))
    assert fault.diagnostic(PYTHON).hint == 'Choose column="1 Yr", column="5 Yr" or column="10 Yr".'


def test_equal_heads_are_told_apart_by_number():
    text = "rate,rate\n3,4.5\n3.5,5\n"
    assert "column=1 or column=2" in faults(read_text, text, "rate")
    assert read_text(text, "2")[0] == fractions("4.5 5")


def test_the_figures_that_describe_a_series_are_no_rates():
    rates, notes = read_text(
        ";SERIES.1;SERIES.1_FLAGS\nDezimalstellen;2;\nDimension;Eins;\n"
        "2026-01;3,25;\n2026-02;.;Kein Wert vorhanden\n2026-03;3,50;\n"
    )
    assert rates == fractions("3.25 3.5")
    assert "above the figures, which are left out: 1, in line 2" in notes


def test_a_figure_without_a_date_is_read_with_a_note():
    rates, notes = read_text("Datum;Zins\nbisher;2\n1.1.2026;3\n1.7.2026;4\n")
    assert rates == [2, 3, 4]
    assert "without a date" in notes


def test_a_date_above_a_list_is_its_title():
    assert read_text("31.03.2026\n3,5 %\n4,25 %\n") == (fractions("3.5 4.25"), "")


def test_the_noise_of_binary_numbers():
    noisy = ["2.887", "3.3930000000000002", "0.7999999999999999", "-0.009999999999999787"]
    rates, notes = read_text("\n".join(noisy))
    assert rates == fractions("2.887 3.393 0.8 -0.01")
    assert "3, the first in line 2" in notes
    assert read(save(make_book([[4.1 - 4], [3]])))[0] == fractions("0.1 3")


@pytest.mark.parametrize("rate", ["3.0000000000001", "3.141592653589793"])
def test_real_decimals_are_no_noise(rate):
    assert "more decimals than the limit" in faults(read_text, f"3\n{rate}\n")


@pytest.mark.parametrize(
    ("number_format", "unit"), [("# ??/??", 1), ("# ?/12", 1), ("# ??/??%", 100)]
)
def test_a_cell_formatted_as_a_fraction(number_format, unit):
    book = make_book([["rate"], [3.5 / unit], [77 / 12 / unit], [-1 / 3 / unit]], number_format)
    assert read(save(book))[0] == fractions("7/2 77/12 -1/3")


def test_without_that_format_the_fraction_is_only_suggested():
    assert "If it stands for 6 5/12" in faults(read, save(make_book([["rate"], [3], [77 / 12]])))


def test_a_long_series_is_counted():
    rates, notes = read_text(as_csv(daily_series(16_000, different=1_400)))
    assert rates == [1 + Fraction(k, 1000) for k in range(1_400)]
    assert "16,000 in rates.csv: 1,400" in notes


def test_the_limits_of_a_series():
    series = daily_series(10_200, different=10_200)
    assert "10,000 different rates" in faults(read_text, as_csv(series))
    assert "10,000 different rates" in faults(read, save(make_book([rate] for _, rate in series)))
    assert "50,000 lines" in faults(read_text, "3\n" * 51_000)


def test_a_spreadsheets_dates_beside_the_rates():
    book = make_book([["observed", "DGS10"], [date(2026, 1, 2), 4.16], [date(2026, 1, 5)]])
    book.active.append([date(2026, 1, 6), 4.12])
    book.create_sheet("README", 0).append(["Updated", date(2026, 1, 7)])
    rates, notes = read(save(book))
    assert rates == fractions("4.16 4.12")
    assert "Sheet!A3" in notes


def test_formulas_and_their_saved_results():
    book = make_book([["rate"], [3], ["=A2-3"], ["=A3+4"]])
    zeros = ("<v ?/>|<v></v>", "<v>0</v>")
    calculated = (' fullCalcOnLoad="1"', "")
    assert faults(read, save(book, zeros)).count("no saved result") == 2
    assert read(save(book, zeros, calculated)) == ([3, 0], "")
    rates, notes = read(save(book, zeros, (r"\+4</f><v>0", "+4</f><v>4")))
    assert rates == [3, 0, 4]
    assert "perhaps uncalculated: 1, in Sheet!A3" in notes


def test_a_formula_that_gives_empty_text_is_an_empty_cell():
    book = make_book([["rate"], [3], ['=""'], [4]])
    assert read(save(book, ('<c r="A3"', '<c r="A3" t="str"')))[0] == [3, 4]


def test_strict_open_xml_is_named():
    namespace = (
        "schemas.openxmlformats.org/spreadsheetml/2006",
        "purl.oclc.org/ooxml/spreadsheetml",
    )
    assert "Strict Open XML" in faults(read, save(make_book([[3]]), namespace))


def test_what_is_hidden_is_noted():
    book = make_book([["rate", "name"], [3], [4], [5]])
    book.active.row_dimensions[3].hidden = True
    book.active.column_dimensions["B"].hidden = True
    book.create_sheet("Old").sheet_state = "hidden"
    rates, notes = read(save(book))
    assert rates == [3, 4, 5]
    assert "like the others: 1, in Sheet!A3" in notes
    assert "left out: 'Old'" in notes
    book.active.column_dimensions["A"].hidden = True
    assert "like the others: 3, the first in Sheet!A2" in read(save(book))[1]


CHANGES = [(date(2026, 1, 1), Fraction("3.5")), (date(2026, 7, 15), Fraction(4))]


def changes(text, column=None):
    return read_rate_changes(write("changes.csv", text), FileChoice(column=column), None, None, [])


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("2026-01-01,3.5\n2026-07-15,4\n", None),
        ("date,rate\n2026-07-15,4\n2026-03-01,.\n2026-01-01,3.5\n2026-07-15,4.00\n", None),
        ("Zins;gültig ab;bis\n3,5 %;1.1.2026;14.7.2026\n4 %;15.7.2026;\n", None),
        ("2026-01-01 00:00:00\t3.5000000000000004\n2026-07-15 00:00:00\t4\n", None),
        ("1.1.2026 3,5\n15.7.2026 4\n", None),
        ("Date,1 Yr,5 Yr\n7/15/2026,1,4\n1/1/2026,2,3.5\n", "5 Yr"),
    ],
)
def test_rate_changes_come_in_rising_order(text, column):
    assert changes(text, column) == CHANGES


def test_rate_changes_in_a_spreadsheet():
    rows = [["from", "new"], [datetime(2026, 7, 15), 0.04], [date(2026, 1, 1), 0.035]]
    assert read_rate_changes(save(make_book(rows, "0.0%")), FileChoice(), None, None, []) == CHANGES


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2026-01-01,3.5\n2026-01-01,4\n", "line 2, column 2: 2026-01-01 has two rates"),
        ("date,rate\n2026-01-01,3.5\n2026-07-15,ca. 4\n", "'ca. 4' is not a rate"),
        ("date,rate\n2026-01-01,SONIA + 1\n2026-07-15,4\n", "'SONIA + 1' is not a rate"),
        ("date,rate\n2026-01-01,3.5\n,4\n", "line 3, column 2: the rate has no date"),
        ("date,rate\n2026-01-01,3.5\nsoon,4\n", "line 3, column 1: 'soon' is not a date"),
        ("date,rate\n2026-01-01,3\nSpring,same\n2026-07-15,4\n", "'Spring' is not a date"),
        ("date,rate\n2026-01-01,3..5\n", "is not a rate"),
        ("rate\n3\n4\n", "no date beside the rates"),
        ("Date,1 Yr,5 Yr\n2026-01-01,3.5,4\n", 'column="1 Yr" or column="5 Yr"'),
    ],
)
def test_unclear_rate_changes(text, cause):
    assert cause in faults(changes, text)


@pytest.mark.parametrize("between", [";minus;", " - "])
def test_a_word_between_date_and_rate_is_not_dropped_silently(between):
    notes = []
    path = write("changes.csv", f"2026-01-01{between}3.5\n2026-07-15{between}4\n")
    assert read_rate_changes(path, FileChoice(), None, None, notes) == CHANGES
    assert PYTHON.word(notes[-1]).endswith(
        f"left out: '{between.strip('; ')}' in line 1, column 2."
    )

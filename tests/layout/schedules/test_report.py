"""A schedule as a client reads it: the labels must go with their figures."""

import io
import re
from datetime import datetime
from decimal import Decimal

import openpyxl
import pytest
from support import html_body, html_rows, html_text, layout_faults, page_texts

import tafelwerk

MORTGAGE = {
    "method": "annuity",
    "amount": 300000,
    "rate": "3.5",
    "repayment_rate": 2,
    "per_year": 12,
    "start": "2026-12-31",
    "until": 120,
    "currency": "€",
}


def page(**conditions):
    return html_body(tafelwerk.schedule(**conditions))


def key_figures(html):
    pairs = re.findall(r"<p><span>(.*?)</span> <strong>(.*?)</strong>", html)
    return {html_text(label): html_text(text) for label, text in pairs}


def lead(html):
    return html_text(re.search(r'<p class="lead">(.*?)</p>', html)[1])


def heads(html):
    boxheads = re.findall("<thead>.*?</thead>", html.replace("<br>", " "), re.DOTALL)
    return [html_rows(boxhead)[0] for boxhead in boxheads]


def test_a_mortgage_begins_with_its_answer():
    html = page(**MORTGAGE)
    assert lead(html).startswith("€300,000 at 3.5% a year, with 2% repaid at first.")
    assert "monthly in arrears from 31 January 2027" in lead(html)
    # ln(1375 / 500) / ln(1 + 0.035 / 12) is 347.3, so there are 348 payments.
    assert "the end is reached after 29 years" in lead(html)
    assert key_figures(html) == {
        "Monthly payment": "€1,375.00",
        "Interest in 10 years": "€93,283.70",
        "Debt after 10 years": "€228,283.70",
        "Effective yearly rate": "3.557%",
    }


def test_its_years_and_its_months():
    html = page(**MORTGAGE)
    years, months = heads(html)
    assert years == ["Year", "Payments €", "Interest €", "Repayment €", "Debt left €"]
    assert months == ["Month", "Date", "Payment €", "Interest €", "Repayment €", "Debt left €"]
    rows = [[cell for cell in row if cell] for row in html_rows(html)]
    assert ["2027", "16,500.00", "10,402.80", "6,097.20", "293,902.80"] in rows
    assert ["Total 2027", "16,500.00", "10,402.80", "6,097.20"] in rows
    assert rows.count(["Total", "165,000.00", "93,283.70", "71,716.30"]) == 2
    assert ["1,375.00", "875.00", "500.00", "299,500.00"] in [row[2:] for row in rows]


@pytest.mark.parametrize(
    ("conditions", "columns"),
    [
        (("straight-line", 900, None), ["Depreciation", "Written off so far", "Book value"]),
        (("annuity", 900, 0), ["Payment", "Debt left"]),
    ],
)
def test_no_column_is_all_zeros_or_repeats_another(conditions, columns):
    html = html_body(tafelwerk.schedule(*conditions, years=3))
    assert heads(html) == [["Year", *columns]]
    assert "Nominal yearly rate" not in html


def test_the_key_figures_of_a_lease_an_asset_and_a_changing_loan():
    lease = page(method="annuity", payment=121, rate=10, years=2)
    assert key_figures(lease) == {
        "Present value": "210.00",
        "Yearly payment": "121.00",
        "Total interest": "32.00",
        "Effective yearly rate": "10.000%",
    }
    asset = page(
        method="straight-line", amount=1300, residual=100, years=2, in_service="2027-10-01"
    )
    assert key_figures(asset) == {
        "Cost": "1,300.00",
        "Depreciation 2027": "150.00",
        "Total depreciation": "1,200.00",
        "Book value at the end": "100.00",
    }
    loan = page(method="equal-principal", amount=900, rate=10, payment=300, rate_change={3: 20})
    assert list(key_figures(loan).items())[:4] == [
        ("First payment", "390.00"),
        ("Last payment", "360.00"),
        ("Total interest", "210.00"),
        ("Term", "3 years"),
    ]
    assert "changes to 20% from year 3" in lead(loan)


@pytest.mark.parametrize("layout", ["plain", "book"])
def test_a_rate_change_is_no_rounding_difference(layout):
    conditions = {"amount": 900, "rate": 10, "years": 3, "rate_change": {2: 20}, "layout": layout}
    text = html_text(page(method="equal-principal", **conditions))
    assert text.count("agrees") == 3


def test_a_rounding_difference_is_named():
    # Three times 0.1 % of 4 rounds to nothing.
    text = html_text(page(method="interest-only", amount=4, rate="0.1", years=3, layout="book"))
    assert "rounding difference 0.01" in text


def test_the_look_of_1914_keeps_its_columns_unless_told():
    conditions = {"method": "annuity", "amount": 900, "rate": 4, "years": 3, "style": "1914"}
    assert "Running totals" in page(**conditions)
    assert "Running totals" not in page(**conditions, layout="plain")


def test_the_terminal_follows_the_page():
    text = tafelwerk.schedule(**MORTGAGE).text(80)
    order = ["€300,000 at", "€228,283.70", "Year by year", "Total 2027", "worked out", "Checks"]
    assert sorted(order, key=text.index) == order
    assert re.search(r"Total 2027 +16,500.00 +10,402.80 +6,097.20\n", text)
    assert max(len(line) for line in text.split("\n") if "=" not in line) <= 80


@pytest.mark.parametrize(
    "look", [{}, {"paper": "a5", "language": "de", "style": "1914", "layout": "plain"}]
)
def test_the_first_page_has_the_answer_and_all_ink_is_in_its_place(look):
    mortgage = tafelwerk.schedule(**MORTGAGE, **look, rate_change={61: "4.125"})
    path = mortgage.write("mortgage.pdf")
    first = page_texts(path)[0]
    assert re.search("Debt after 10 years|Restschuld nach 10 Jahren", first)
    assert "2036" in first or "paper" in look
    assert not re.search("Month by month|Monat für Monat", first)
    assert layout_faults(path, mortgage) == []


def test_the_workbook_gains_a_sheet_for_reading():
    book = openpyxl.load_workbook(io.BytesIO(tafelwerk.schedule(**MORTGAGE).to_bytes("xlsx")))
    assert book.sheetnames == ["Annuity loan", "Statement"]
    sheet = book["Statement"]
    rows = [[cell for cell in row if cell is not None] for row in sheet.values]
    assert ["Loan", 300000] in rows
    assert ["Nominal yearly rate", 0.035] in rows
    assert ["Debt after 10 years", 228283.70, "31\u00a0December 2036"] in rows
    assert ["Total 2027", 16500, 10402.80, 6097.20] in rows
    assert [1, datetime(2027, 1, 31), 1375, 875, 500, 299500] in rows
    heads_row = int(sheet.print_title_rows.split("$")[-1])
    assert rows[heads_row - 1][:3] == ["Month", "Date", "Payment, €"]
    assert (sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.page_setup.fitToHeight) == (True, 0)


def test_figures_too_wide_for_one_table_come_in_several():
    huge = tafelwerk.schedule("annuity", Decimal("1e17"), 5, years=2, places=20, paper="a5")
    assert len(heads(html_body(huge))) > 1


def test_a_new_rate_is_told_with_its_new_payment():
    made = tafelwerk.schedule("interest-only", 1000, 4, periods=6, rate_change={3: 5})
    assert "from year 3, with payments of 50.00." in html_text(html_body(made))


def test_a_falling_payment_is_not_told_as_the_new_one():
    made = tafelwerk.schedule("equal-principal", 1200, 4, periods=6, rate_change={3: 5})
    assert "from year 3. " in html_text(html_body(made))

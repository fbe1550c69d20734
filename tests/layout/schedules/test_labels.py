"""Schedules whose pages once said more, or less, than was so."""

import re

import pytest
from support import ROOT, html_body, html_text, layout_faults, page_texts

from tafelwerk import build, schedule

MORTGAGE = {"method": "annuity", "amount": 300000, "rate": 7, "years": 30, "per_year": 12}
LEASE = {"method": "annuity", "rate": 5, "timing": "advance"}
YEARLY_LEASE = LEASE | {"payment": 12000, "years": 10, "start": "2027-01-01", "until": "2027-12-31"}
MONTHLY_LEASE = LEASE | {"payment": 950, "years": 3, "per_year": 12, "start": "2027-07-01"}
ASSET = {"method": "straight-line", "amount": 84000, "years": 8, "in_service": "2027-04-10"}
FALLING = {"method": "equal-principal", "amount": 10000, "rate": 5}
DECLINING = {"method": "declining-balance", "amount": 10000, "rate": 30, "years": 3}


def words(**conditions):
    return " ".join(schedule(**conditions).text().split())


@pytest.mark.parametrize(
    ("conditions", "said", "unsaid"),
    [
        (
            MORTGAGE | {"start": "2026-12-31", "day_count": "actual/360", "yearly": True},
            "Monthly payment 1,995.91 Last payment 27,367.21 31 December 2056",
            "real dates",
        ),
        (MONTHLY_LEASE | {"accrue": True}, "they differ from the years above", "last payment, w"),
        (MONTHLY_LEASE, "as of each year’s last payment", "they differ"),
        (
            LEASE | {"method": "payments", "payments": "0; 900", "start": "2027-07-01"},
            "runs from 1 July 2027, and is paid yearly in advance from 1 July 2028",
            "One more payment",
        ),
        (MORTGAGE | {"yearly": True}, "Monthly payment 1,995.91", "Last payment"),
        (
            MONTHLY_LEASE | {"yearly": True, "year_end": "06-30"},
            "as of each year’s last payment",
            "last day",
        ),
        (
            MONTHLY_LEASE | {"yearly": True, "layout": "book", "language": "de"},
            "Stand der letzten Zahlung jedes Jahres",
            "letzten Tag",
        ),
        (
            YEARLY_LEASE,
            "Interest up to payment 1 0.00 Debt after payment 1 85,293.86 1 January 2027",
            "1 year",
        ),
        (YEARLY_LEASE | {"layout": "book"}, "Debt after payment 1 (1 January 2027)", "Last pay"),
        (
            YEARLY_LEASE | {"accrue": True},
            "Interest 4,264.69 up to 31 December 2027 Debt left 89,558.55 on 31 December 2027",
            "1 year",
        ),
        (
            MORTGAGE | {"start": "2026-12-31", "first_payment": "2027-06-30", "until": 12},
            "stops after 12 payments",
            "1 year",
        ),
        (
            LEASE | {"amount": 10000, "periods": 4, "residual": 2000, "until": 4},
            "stops with the last payment",
            "has no payment",
        ),
        (ASSET | {"until": "2030-06-30"}, "Book value 55,125.00 on 31 December 2029", "the end 5"),
        (ASSET | {"until": "2030-06-30"}, "reached after 8 years", "9 years"),
        (ASSET | {"until": "2030-06-30", "accrue": True}, "49,875.00 on 30 June 2030", "9 years"),
        (FALLING | {"periods": 2}, "First payment 5,500.00 Last payment 5,250.00", "Yearly pay"),
        (FALLING | {"periods": 4, "extra": {1: 500}}, "First payment 3,500.00", "payment 3,0"),
        (
            DECLINING | {"switch": False, "residual": 100},
            "ends at a book value of 3,430.00",
            "residual value is",
        ),
    ],
)
def test_a_page_says_what_is_so(conditions, said, unsaid):
    text = words(**conditions)
    assert said in text
    assert unsaid not in text


@pytest.mark.parametrize("layout", ["plain", "book"])
def test_every_change_of_rate_is_listed_with_its_date_and_payment(layout):
    changes = {f"{2028 + k}-04-01": 5 + k for k in range(5)}
    loan = {"years": 7, "per_year": 12, "start": "2026-12-31", "rate_change": changes}
    made = schedule("interest-only", 1200, 4, **loan, yearly=True, layout=layout)
    for text in (" ".join(made.text().split()), html_text(html_body(made))):
        for k in range(5):
            assert f"{2028 + k}-04-01 {5 + k} {2028 + k}-04-30 {5 + k}.00" in text


def test_a_change_given_by_date_is_told_by_date():
    loan = {"method": "interest-only", "amount": 1200, "rate": 4, "years": 3, "start": "2027-01-01"}
    assert "5 % from 1 January 2028" in words(**loan, rate_change={"2028-01-01": 5})
    put_off = words(**loan, rate_change={"2027-06-15": 5})
    assert "5 % from 1 January 2028 (changed on 15 June 2027)" in put_off


def test_a_client_gets_decimal_rates_in_a_book_that_has_fractions():
    chapters = [
        {"kind": "table", "quantity": "compound", "rates": "4.25", "periods": 1},
        {"kind": "schedule", "layout": "plain"} | FALLING | {"rate": "4.25", "periods": 2},
    ]
    book = {"format": 1, "style": "1914", "language": "en", "cover": True, "chapters": chapters}
    table, _, loan = html_text(html_body(build(book))).rpartition("Loan with equal")
    assert "4¼" in table
    assert "4.25" in loan
    assert "¼" not in loan


@pytest.mark.parametrize("style", ["1914", "1965", "2005"])
@pytest.mark.parametrize(
    "conditions",
    [
        DECLINING,
        DECLINING | {"in_service": "2027-04-10"},
        {"method": "sum-of-years", "amount": 900, "years": 3},
        {"method": "sinking-fund", "amount": 900, "rate": 5, "years": 3, "residual": 10},
        MONTHLY_LEASE | {"grace": 1, "compounding": 2, "residual": 10, "years": 1},
        FALLING | {"repayment_rate": 40, "rate_change": {2: 6}},
    ],
)
def test_the_books_layout_explains_every_letter_of_its_formulas(conditions, style):
    paragraphs = schedule(**conditions, layout="book", style=style).text(10_000).split("\n\n")
    _, terms, formulas, legend, *rest = paragraphs
    checks = [line.partition(":")[2] for text in rest for line in text.split("\n") if "∑" in line]
    text = re.sub("agrees|rounding difference|max", "", " ".join([formulas, *checks]))
    used = set(re.findall("[A-Za-z](?:_[a-z0-9])?", text))
    explained = {*"xabcdefgh", *re.findall(r"(\S+) =", terms), *re.findall(r"(\S+) is ", legend)}
    assert used <= explained
    assert "d" not in used  # which is a column of running totals


@pytest.mark.parametrize(
    "look",
    [
        {"language": "de", "style": "2005"},
        {"paper": "letter", "day_count": "actual/360", "fee": 900, "header": "A bank"},
    ],
)
def test_thirty_years_fit_the_first_page(look):
    made = schedule(**MORTGAGE, **look, start="2027-04-01", yearly=True, currency="€")
    path = made.write("mortgage.pdf")
    assert re.search(r"\n(Total|Summe) [\d.,]+ ", page_texts(path)[0])
    assert layout_faults(path, made) == []


def test_the_working_of_the_examples_mortgage_stands_below_its_years():
    first = page_texts(build(ROOT / "examples" / "accounts.toml").write("accounts.pdf"))[0]
    assert "Sum of the payments" in first

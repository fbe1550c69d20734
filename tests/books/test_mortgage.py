"""The mortgage booklet, read back from its HTML and its finished PDF."""

import pytest
from book_checks import assert_clean_pages, chapter_texts, missing_by_chapter
from booklet_checks import assert_cited_factors_are_cells, assert_factors_are_on_the_cited_pages
from hypothesis import given, settings
from hypothesis import strategies as st
from support import html_body, html_text, percents, write

import tafelwerk

OWN_RATES = {"rates": "2..5 by 0.1", "paper": "a5", "language": "de", "currency": "€"}

# Each factor as printed, the result that it gives, and the exact one.
RESULTS = {
    "A ": "6.76|$1690.00|$1688.02|rounded up|300 payments",
    "B ": "$1650|6.33|$260664|$261048|8.72|$2180.00|6.33|$1582.50|$177300",
    "C ": "$1690.00|8.72|$193807|$193778|7.5%|9.28|$1798.53",
    "D ": "$1688.02|$1354.17|year 15|10 20256.24 12858.60 7397.64 193778.08|256404.68",
    "E ": "$650.00|6.697%|$669.70|$669.72|6.697%|6.735%|0.038%",
}


def test_the_examples_come_out_right():
    assert missing_by_chapter(RESULTS, chapter_texts("mortgage", "en")) == {}


def test_every_payment_clears_its_loan_and_a_cent_less_does_not():
    rows = [row for row in tafelwerk.build("mortgage").rows() if row["table"] == "1"]
    assert len(rows) == 89 * 8
    for row in rows:
        growth = 1 + float(row["rate"]) / 1200
        worth_of_one = sum(growth**-month for month in range(1, 12 * row["n"] + 1))
        payment = float(row["value"])
        assert (payment - 0.01) * worth_of_one < 1000 <= payment * worth_of_one


def test_only_a_table_that_rounds_up_is_said_to():
    chapters = """[
      { kind = "lesson", name = "mortgage/payment" },
      { kind = "table", quantity = "payment-per-1000", rates = "6.5", places = 5 },
    ]"""
    book = write("book.toml", f'format = 1\nlanguage = "en"\nchapters = {chapters}')
    text = html_text(html_body(tafelwerk.build(book)))
    assert "250 × 6.75207" in text
    assert "rounded up" not in text


@pytest.mark.parametrize("options", [{}, OWN_RATES])
def test_clean_pages(built, options):
    assert_clean_pages(*built("mortgage", **options))


def test_the_factors_can_be_found(built):
    assert_factors_are_on_the_cited_pages(built("mortgage")[1], count=10)


@settings(max_examples=10)
@given(
    st.lists(percents(-20, 150), min_size=1, max_size=3, unique=True),
    st.sets(st.integers(0, 50), min_size=1, max_size=3).map(sorted),
    st.integers(0, 8),
)
def test_any_edition_cites_only_what_it_prints(rates, periods, places):
    options = {"rates": rates, "periods": periods, "places": places}
    assert_cited_factors_are_cells(tafelwerk.build("mortgage", **options))

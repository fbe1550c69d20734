"""The valuation booklet, read back from its HTML and its finished PDF."""

import pytest
from book_checks import assert_clean_pages, chapter_texts, missing_by_chapter
from booklet_checks import assert_cited_factors_are_cells, assert_factors_are_on_the_cited_pages
from hypothesis import given, settings
from hypothesis import strategies as st
from support import html_body, html_text, page_texts, percents

import tafelwerk

OWN_RATES = {"rates": "2.75; 3.75; 6.25", "periods": "1..45", "paper": "a5", "language": "en"}

# Each factor as printed, the result that it gives, and the exact one.
RESULTS = {
    "A ": "0,5897|47176 €|47173 €|9,12|82080 €|82067 €",
    "B ": "10000 €|38600 €|20,19|779334 €|1029334 €|1029165 €|0,1926|1029384 €|1029165 €",
    "C ": "27,68|99648 €|0,1697|33940 €|133588 €|133579 €|6000 €|2400 €|66432 €|66421 €",
    "D ": "14,67|528120 €|527954 €|13,50|12,46|37440 €|37471 €",
    "E ": "10,04|1,0295|186051 €|186015 €|10,314|185652 €|25,00|60000 €",
    "F ": "3,7%|21,83|20,19|0,40|21,17|21,15",
}


def test_the_examples_come_out_right():
    assert missing_by_chapter(RESULTS, chapter_texts("valuation", "de")) == {}


def test_the_examples_follow_new_rates():
    made = tafelwerk.build("valuation", rates="3.75", only="B,1,2")
    text = html_text(html_body(made))
    assert "Liegenschaftszinssatz 3,75%" in text
    assert "39225 × 20,99 823333 €" in text


def test_a_factor_that_the_book_lacks_is_said_to_be_computed():
    text = html_text(html_body(tafelwerk.build("valuation", only="B,1")))
    assert "Abzinsungsfaktor A berechnet, nicht abgelesen 0,1926" in text
    assert "Tafel 2" not in text


def test_each_spread_has_all_rates_for_fifty_years(built):
    pages = page_texts(built("valuation")[1])
    reaches = ["0,5% bis 5%, 𝑛 = 1 bis 50", "5,5% bis 10%, 𝑛 = 1 bis 50"]
    reaches += [reach.replace("1 bis 50", "51 bis 100") for reach in reaches]
    assert len(pages) == 31
    for text, reach in zip(pages[9:29], 5 * reaches, strict=True):
        assert reach.replace("𝑛", "n") in " ".join(text.split())


@pytest.mark.parametrize("options", [{}, OWN_RATES])
def test_clean_pages_and_factors_that_can_be_found(built, options):
    made, path = built("valuation", **options)
    assert_clean_pages(made, path)
    assert_factors_are_on_the_cited_pages(path, count=16)
    assert "Interpol" in page_texts(path)[8]


@settings(max_examples=10)
@given(
    st.lists(percents(-20, 150), min_size=1, max_size=3, unique=True),
    st.sets(st.integers(0, 120), min_size=1, max_size=3).map(sorted),
    st.integers(0, 8),
)
def test_any_edition_cites_only_what_it_prints(rates, periods, places):
    options = {"rates": rates, "periods": periods, "places": places, "language": "en"}
    assert_cited_factors_are_cells(tafelwerk.build("valuation", **options))


def test_a_long_explanation_begins_below_the_formulas():
    assert 'class="explanation below' in html_body(tafelwerk.build("valuation", only="6"))
    assert 'class="explanation below' not in html_body(tafelwerk.build("valuation", only="7"))

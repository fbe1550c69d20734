"""The book of 2005, read back from its HTML and its finished PDF."""

import re
from decimal import Decimal

import pypdfium2
import pytest
from book_checks import (
    assert_clean_pages,
    chapter_pages,
    chapter_texts,
    missing_by_chapter,
)
from support import (
    book_chapter,
    document,
    html_rows,
    html_text,
    spoken_formulas,
)

RESULTS = {
    "1.1.1 ": "13600,00 €|7404,00 €|130 Tage|1500,00 €|144 Zinstage",
    "1.1.2 ": "6400,00 €|1940,00 €|beträgt 4%",
    "1.1.3 ": "102,67 €|102,25 €",
    "1.2 ": "3573,048 €|1472,80 €|5228,30 €|6556,01 €",
    "1.3 ": "150,00 €|162,89 €",
    "1.4 ": "3692,10 €|1184 Tage|104 Tage|951,94 €",
    "1.5 ": "8,16%|1,23%|19,41%",
    "2 ": "424,6464 €|1312,158 €|441,63 €|1409,24 €|6419,41 €",
    "3 ": "13719,15 €|117978,69 €|167978,69 €|6719,15 €",
    "3.1 ": "16,67|3180,48 €|206,73 €|3387,21 €|3387,22 €",
    "3.2 ": "8250,00 €|5325,00 €|6955,23 €|17875,00 €",
}


def texts_between(made, path, start, stop):
    """Each page's text between two depths, which are shares of the type area's height."""
    area = document(made).context.page
    top, bottom = (float(area.bottom + area.height * (1 - depth)) for depth in (start, stop))
    with pypdfium2.PdfDocument(path) as pdf:
        texts = [page.get_textpage().get_text_bounded(bottom=bottom, top=top) for page in pdf]
    return [" ".join(text.split()) for text in texts]


def test_an_examples_result_is_in_its_own_chapter():
    assert missing_by_chapter(RESULTS, chapter_texts("2005", "de")) == {}


def test_an_examples_result_is_text_on_its_own_pages(built):
    assert missing_by_chapter(RESULTS, chapter_pages(built("2005")[1])) == {}


@pytest.mark.parametrize("options", [{}, {"language": "en"}, {"paper": "a5", "rates": "1..13"}])
def test_clean_pages(built, options):
    assert_clean_pages(*built("2005", **options))


@pytest.mark.parametrize(
    ("options", "chapters"),
    [
        ({}, ["1 Zinsrechnung", "2 Rentenrechnung", "3 Tilgungsrechnung"]),
        ({"language": "en"}, ["1 Interest", "2 Annuities", "3 Repayment plans"]),
    ],
)
def test_each_chapter_begins_a_page(built, options, chapters):
    first_lines = texts_between(*built("2005", **options), 0, 0.05)
    assert [line for line in first_lines if line in chapters] == chapters


@pytest.mark.parametrize("options", [{}, {"language": "en"}])
def test_no_page_after_the_contents_is_mostly_empty(built, options):
    assert all(texts_between(*built("2005", **options), 0.5, 1)[3:])


@pytest.mark.parametrize(
    ("language", "heads"),
    [
        ("de", ["Jahr", "Zinsen", "Tilgung", "Zahlung", "Restschuld"]),
        ("en", ["Year", "Interest", "Principal", "Payment", "Remaining debt"]),
    ],
)
def test_the_heads_of_a_plan_of_2005_go_with_its_columns(language, heads):
    printed, first, *_ = html_rows(book_chapter("2005", language, "3 "))
    assert printed == heads
    assert " ".join(first).replace(",", ".") == "1 2000.00 8000.00 10000.00 42000.00"


def test_the_plan_has_the_sum_of_the_debts_that_its_second_check_needs():
    *_, totals = html_rows(book_chapter("2005", "en", "3 "))
    assert totals[-1] == str(42000 + 35680 + Decimal("27107.20") + Decimal("13191.49"))


def test_an_equivalent_rate_is_named_for_its_periods():
    steps = re.findall(r'<p class="step.*?</p>', book_chapter("2005", "en", "1.5 "), re.DOTALL)
    names = [spoken_formulas(step)[0].partition(" equals")[0] for step in steps[1:]]
    assert names == ["p sub 4", "p sub 2"]


def test_the_sections_of_chapter_2_are_numbered():
    headings = re.findall("<h2>(.*?)</h2>", book_chapter("2005", "de", "2 "))
    assert list(map(html_text, headings)) == ["2.1 Endwert und Barwert", "2.2 Die Rate bestimmen"]

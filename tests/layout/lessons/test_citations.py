"""A lesson cites the table that it read, and nothing that the book lacks."""

import re

import pytest
from support import html_body, html_text, write

import tafelwerk
from tafelwerk.inputs.chapters.lesson_names import lesson_names

OUTSIDE = "lies outside the tables of this book"


def book_text(lesson, *tables, language="en"):
    """A book of one lesson, and of a table for each string of keys."""
    chapters = [f'kind = "lesson", name = "{lesson}"', *(f'kind = "table", {t}' for t in tables)]
    listed = ", ".join(f"{{ {keys} }}" for keys in chapters)
    keys = f'format = 1\nlanguage = "{language}"\ncontents = false\nchapters = [{listed}]'
    html = html_body(tafelwerk.build(write("book.toml", keys)))
    return html_text(re.search('class="lesson.*?>(.*?)</section>', html, re.DOTALL)[1])


def test_a_lesson_cites_the_table_that_it_read():
    discount = 'quantity = "discount", rates = "2..4"'
    text = book_text("1965/compound", discount, 'quantity = "compound", rates = "2..4"')
    assert "from Table 2" in text
    assert "Table 1" not in text
    assert OUTSIDE not in text


def test_a_table_that_cannot_serve_gives_way_to_one_that_can():
    for_ever = 'quantity = "annuity-pv", rates = "6", periods = "inf"'
    text = book_text("1965/present-value", for_ever, 'quantity = "annuity-pv", rates = "7"')
    assert "the rate is 7%. With the factor from Table 2" in text


def test_an_example_that_no_table_serves_says_so():
    text = book_text("1965/present-value", 'quantity = "annuity-pv", rates = "7"')
    assert re.search(rf"at 6(\.5|½)% {OUTSIDE}", text)


def test_a_table_that_rounds_up_is_cited_with_the_figure_that_it_prints():
    table = 'quantity = "compound", rates = "3", places = 4, round_up = true'
    text = book_text("1965/compound", table)
    assert "from Table 1" in text
    assert "1.3440" in text  # for 1.03^10 = 1.343916
    assert OUTSIDE not in text


def test_a_table_without_a_number_is_cited_by_its_title():
    powers = 'quantity = "compound", rates = "3", number = "p", title = "Powers"'
    assert "the factor from Powers" in book_text("1965/compound", powers)


def test_a_schedule_that_no_table_serves_says_so():
    assert f"at 4% {OUTSIDE}" in book_text("1914/annuity", 'quantity = "compound", rates = "-1"')


@pytest.mark.parametrize(
    ("keys", "cited"),
    [('rates = "3"', True), ('rates = "4"', False), ('rates = "3", per_year = 4', False)],
)
def test_a_second_factor_is_cited_only_where_it_stands(keys, cited):
    recovery = 'quantity = "capital-recovery", rates = "3"'
    text = book_text("1965/monthly", recovery, f'quantity = "monthly-f", {keys}')
    assert ("F from Table 2" in text) == cited


def test_an_example_takes_the_places_of_the_sheet_that_it_reads():
    sheets = 'sheets = [{ rates = "2", places = 6 }, { rates = "3", places = 2 }]'
    assert "1340" in book_text("1965/compound", f'quantity = "compound", {sheets}').replace(",", "")


@pytest.mark.parametrize("language", ["de", "en"])
@pytest.mark.parametrize("lesson", lesson_names())
def test_a_lesson_alone_names_no_table_and_no_equation_of_another(lesson, language):
    text = book_text(lesson, language=language)
    assert re.findall(r"\b(?:Tables?|Tafeln?|Tabellen?) A?\d", text) == []
    assert OUTSIDE not in text
    for number in re.findall(r"(?:[Ee]quation|Gleichung) (\(\w+\))", text):
        assert re.search(rf"(?<!quation )(?<!Gleichung ){re.escape(number)}", text)


def test_the_preface_announces_only_what_the_book_has():
    text = book_text("1914/preface", 'quantity = "discount", rates = "3"')
    assert re.findall("essay|formula tables|appendix|The table", text) == []
    assert "a table of powers" in text


def test_the_table_to_consult_is_the_one_that_the_example_reads():
    for_ever = 'quantity = "annuity-pv", rates = "6", periods = "inf"'
    text = book_text("1965/payback", for_ever, 'quantity = "annuity-pv", rates = "14..17"')
    assert re.findall(r"(?:Consulting|from) Table (\d)", text) == ["2", "2"]


@pytest.mark.parametrize(("periods", "years"), [("1; 50", 50), ("1", 10)])
def test_no_example_is_told_of_1_years(periods, years):
    text = book_text("1965/compound", f'quantity = "compound", rates = "3", periods = "{periods}"')
    assert f"after {years} years" in text
    assert (OUTSIDE in text) == (periods == "1")

"""A calculation moves into a book's tables, and is worked with what they print."""

from fractions import Fraction

import pytest
from support import document, write

import tafelwerk


def calculation(lesson, name, *tables):
    """That of a book with one lesson, and with a table for each string of keys."""
    chapters = [f'kind = "lesson", name = "{lesson}"', *(f'kind = "table", {t}' for t in tables)]
    listed = ", ".join(f"{{ {keys} }}" for keys in chapters)
    made = tafelwerk.build(write("book.toml", f"format = 1\nchapters = [{listed}]"))
    return document(made).parts[0].lesson.calculations[name]


def tables_read(sheet):
    return [line.table and line.table.target for line in sheet.lines.values() if line.cell]


def test_it_moves_to_a_rate_and_a_term_that_its_tables_share():
    annuity = 'quantity = "annuity-pv", rates = "4; 6", periods = "40; 50", places = 2'
    discount = 'quantity = "discount", rates = "5; 6", periods = "45; 50", places = 3'
    sheet = calculation("valuation/income-value", "short", annuity, discount)
    assert sheet.values["rate"] == Fraction(6, 100)
    assert sheet.values["years"] == 50
    assert sheet.values["value"] == 48600 * Fraction("15.76") + 250000 * Fraction("0.054")


def test_two_rates_become_neighbours():
    table = 'quantity = "annuity-pv", rates = "1; 3.25; 3.5; 3.75; 4"'
    sheet = calculation("valuation/between-rates", "between", table)
    assert [100 * sheet.values[name] for name in ("lower", "upper")] == [3.5, 3.75]


def test_two_terms_stay_apart():
    text = tafelwerk.build("mortgage", rates="5", periods="5; 10", only="C; 1").text()
    assert "Per 1000, over 10 years" in text
    assert "Per 1000, over 5 years" in text


def test_a_table_of_another_growth_is_not_read():
    tables = [f'quantity = "growing-pv", rates = "5", growth = {growth}' for growth in (3, 2)]
    assert tables_read(calculation("valuation/indexed-rent", "shop", *tables)) == ["table/2"]


@pytest.mark.parametrize(
    "table",
    [
        pytest.param('quantity = "annuity-pv", rates = "30"', id="the land eats the income"),
        pytest.param('quantity = "annuity-pv", rates = "-1; 0"', id="no rate above 0"),
        pytest.param('quantity = "discount", rates = "9", places = 0', id="a factor vanishes"),
    ],
)
def test_a_table_that_would_spoil_the_story_is_left_alone(table):
    name = "short" if "discount" in table else "house"
    sheet = calculation("valuation/income-value", name, table)
    assert sheet.values["rate"] == Fraction(4, 100)
    assert set(tables_read(sheet)) == {None}

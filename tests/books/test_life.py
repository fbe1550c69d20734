"""The booklet of life annuities, on the teaching model and on a table of the user's."""

import re
from decimal import Decimal
from fractions import Fraction

import pytest
from support import DATA, ROOT, faults, html_body, html_text, layout_faults

import tafelwerk

SHORT = DATA / "lives" / "life.csv"


def text_of(**options):
    return html_text(html_body(tafelwerk.build("life", **options)))


def test_the_teaching_model_is_named_and_printed_to_age_100():
    made = tafelwerk.build("life", rates=5)
    values = {(row["quantity"], row["n"]): str(row["value"]) for row in made.rows()}
    assert {age for _, age in values} == set(range(20, 101))
    assert (values["survivors", 20], values["temporary-life-annuity", 64]) == ("100000.0", "1.000")
    assert made.notes == ()
    title_page = re.search(r'(?s)class="page cover">.*?</section>', html_body(made))[0]
    assert "the standard teaching model" in html_text(title_page)


def test_a_countrys_edition_names_its_life_table_and_moves_the_examples():
    text = text_of(life_table=f"Our country={SHORT}", rates=4)
    assert "Life table: Our country." in text[:200]
    assert "teaching model" not in text
    assert "A person aged 97 is to receive €1000 a year, beginning today. The rate is 4%." in text
    assert "98 700.0 €700 €673 99 350.0 €350 €324 100 70.0 €70 €62" in text
    assert "1000 × 2.059" in text  # which is the sum of those values and the first payment
    assert "At this age no such year is left" in text
    assert "The earnings themselves add up" not in text


def test_the_examples_take_ages_that_the_tables_have():
    text = text_of(ages="20..100 by 10", rates=3, only="B; 3")
    assert "An owner aged 70" in text
    assert "computed, not looked up" not in text


def test_a_page_without_its_tables_still_has_the_life_table():
    assert "1000 × 2.059" in text_of(life_table=SHORT, only="A")


def test_what_the_pages_say_of_the_tables_holds():
    """An annuity for the expectation is worth more, and interest and remainder make the whole."""
    rows = tafelwerk.build("life", rates="0.5; 6", ages="20..80 by 5", places=12).rows()
    value = {(row["quantity"], row["rate"], row["n"]): row["value"] for row in rows}
    cells = [(rate, age) for name, rate, age in value if name == "life-insurance"]
    assert len(cells) == 26
    for rate, age in cells:
        due = value["life-annuity-due", rate, age]
        assert value["life-expectancy-annuity", rate, age] > due - Decimal("0.5")
        whole = rate / (100 + rate) * Fraction(due) + Fraction(value["life-insurance", rate, age])
        assert abs(whole - 1) < Fraction(1, 10**11)


def test_a_file_with_only_ex_makes_the_table_that_needs_only_that():
    only_ex = {"name": "Invented", "first_age": 65, "ex": ["17.25"]}
    assert faults(tafelwerk.build, "life", life_table=only_ex).count("has only ex") == 1
    (row,) = tafelwerk.build("life", life_table=only_ex, only=5, rates="5.5").rows()
    assert str(row["value"]) == "11.263"


@pytest.mark.parametrize("language", ["en", "de"])
def test_all_stays_on_the_page(language):
    made = tafelwerk.build("life", language=language, ages="60..95 by 5")
    assert layout_faults(made.write("life.pdf"), made) == []


def test_the_three_columns_of_table_s():
    made = tafelwerk.build(ROOT / "examples" / "table-s.toml", life_table=SHORT, rates=4, ages=100)
    # All die within the year: 1.02 / 1.04 remains, and the rest is 0.4808 times the interest.
    assert [str(row["value"]) for row in made.rows()] == ["0.4808", "0.01923", "0.98077"]


def test_its_pages_come_into_another_book_by_based_on_and_not_as_lessons():
    based = tafelwerk.build({"based_on": "life", "only": "A"}, life_table=SHORT)
    assert "1000 × 2.059" in html_text(html_body(based))
    lesson = {"kind": "lesson", "name": "life/survivors"}
    assert "is no lesson" in faults(tafelwerk.build, {"chapters": [lesson]})

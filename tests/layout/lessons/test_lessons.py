import re
from html import unescape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import document, html_body, html_text, percents

import tafelwerk
from tafelwerk import assets


def prose(book, **options):
    return html_text(html_body(tafelwerk.build(book, **options)))


def test_examples_move_to_the_nearest_rate_and_are_recomputed():
    text = prose("1965", rates="2.5; 7; 8")
    assert "wird zu 2½% angelegt" in text
    assert "wächst auf Fr. 1280 an" in text  # 1.025^10 = 1.28008…
    assert "Zinsfüsse von 2½% bis 8%" in text
    assert "Abweichungen" not in text


def test_the_interpolation_follows_the_tables_step():
    assert "im folgenden Beispiel ½%" in prose("1914", rates="3..6 by 0.5")


@settings(max_examples=25)
@given(
    st.sampled_from(["1914", "1965", "2005"]),
    st.lists(percents(-20, 150), min_size=1, max_size=4, unique=True),
    st.sets(st.integers(0, 20), min_size=1, max_size=4).map(sorted),
    st.integers(0, 12),
)
def test_an_example_that_names_the_table_is_in_it(book, rates, periods, places):
    made = tafelwerk.build(book, rates=rates, periods=periods, places=places)
    shown = [
        e for part in document(made).parts if part.lesson for e in part.lesson.examples.values()
    ]
    assert shown
    for given_ in (example.figures.work.given for example in shown if example.table):
        assert given_.get("rate", rates[0]) in rates
        assert given_.get("periods", periods[0]) in periods


@pytest.mark.parametrize(
    ("locale", "money", "figure"),
    [
        ("de-DE", "10.000 Fr.", "1,03"),
        ("en-US", "Fr. 10,000", "1.03"),
        ("de-CH", "Fr. 10.000", "1.03"),
    ],
)
def test_the_locale_reaches_into_formulas(locale, money, figure):
    page = html_body(tafelwerk.build("1965", only=2, locale=locale))
    assert re.search(money.replace(" ", "\u00a0"), unescape(page))
    assert f"gleich {figure} hoch minus 10" in page


def test_swiss_spelling_is_only_for_switzerland():
    assert "ß" not in prose("1965")
    assert "Zinsfuß" in prose("1965", only=1, locale="de-DE")


def test_no_errata():
    assert "Abweichungen" in prose("1914")
    assert "Abweichungen" not in prose("1914", errata=False)


def keys(table):
    """Each language has the plural forms that it needs."""
    if not isinstance(table, dict) or table.keys() == {"one", "other"}:
        return None
    return {key: keys(value) for key, value in table.items()}


def test_the_languages_have_the_same_phrases():
    assert keys(assets.data(assets.LANGUAGES, "de")) == keys(assets.data(assets.LANGUAGES, "en"))


def test_a_rate_found_by_trial_lies_close_to_one_of_the_table():
    assert re.search(
        r"about 5% \(more exactly, 5\.[01]",
        prose("1965", rates="5; 2; 8; 3", only=6, language="en"),
    )

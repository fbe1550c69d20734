import re
from fractions import Fraction
from html import unescape

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import document, evaluate, mp, percents, sides, tight

import tafelwerk
from tafelwerk import assets
from tafelwerk.inputs.book.lessons import load_lesson
from tafelwerk.layout.formula import parse
from tafelwerk.render.html import document as html


def prose(book, **options):
    body = html.render_html(
        document(tafelwerk.build(book, **options)), paged=False, real_tables=True
    ).body
    return re.sub(
        r"\s+", " ", tight(unescape(re.sub("<[^>]*>", "", re.sub("</t[dh]>", " ", str(body)))))
    )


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
    for given_ in (example.writer.work.given for example in shown if example.in_table):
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
    page = html.render_html(
        document(tafelwerk.build("1965", only=2, locale=locale)), paged=False, real_tables=True
    ).body
    assert re.search(money.replace(" ", "\u00a0"), unescape(str(page)))
    assert f"gleich {figure} hoch minus 10" in page


def test_swiss_spelling_is_only_for_switzerland():
    assert "ß" not in prose("1965")
    assert "Zinsfuß" in prose("1965", only=1, locale="de-DE")


def test_no_errata():
    assert "Abweichungen" in prose("1914")
    assert "Abweichungen" not in prose("1914", errata=False)


def keys(table):
    return {key: keys(value) if isinstance(value, dict) else None for key, value in table.items()}


def test_the_languages_have_the_same_phrases():
    assert keys(assets.data(assets.LANGUAGES, "de")) == keys(assets.data(assets.LANGUAGES, "en"))


def _values():
    i, n, capital, payment = mp("0.05"), 7, mp(1000), mp(80)
    u, k = 1 + i, 12 * (mpmath.root(1 + i, 12) - 1)
    a, s = (mpmath.fsum(u**t for t in times) for times in (range(-n, 0), range(n)))
    common = {
        "i": i,
        "n": mp(n),
        "K_0": capital,
        "K_a": capital,
        "K_n": capital * u**n,
        "a_n": a,
        "s_n": s,
    }
    of_1965 = {
        "p": 100 * i,
        "u": u,
        "v": 1 / u,
        "d": payment,
        "B": payment * a,
        "S": payment * s,
        "α": 1 / i,
    }
    of_1965 |= {"P": a, "C": payment * a, "E": payment, "k": k, "m": 1, "G": i / k, "F": k / i}
    of_1965["g"] = mpmath.fsum(u ** (mpmath.mpf(-t) / 12) for t in range(1, 12 * n + 1)) / 12
    return {
        "1965": common | of_1965,
        "1914": common | {"p": u},
        "2005": common | {"q": u, "A": capital / a},
    }


@pytest.mark.parametrize(
    ("name", "equation", "changes"),
    [
        ("1965/compound", "1", {}),
        ("1965/discount", "3", {}),
        ("1965/discount", "4", {}),
        ("1965/present-value", "5", {}),
        ("1965/capital-recovery", "7", {}),
        *(("1965/monthly", equation, {}) for equation in ("k", "8", "9")),
        ("1965/payback", "10", {}),
        ("1965/final-value", "12", {}),
        ("1965/final-value", "13", {}),
        *(("1914/appendix", equation, {}) for equation in ("1", "2", "ratio")),
        *(
            ("1914/appendix", e, {"K_n": sum(Fraction("1.05") ** t for t in range(7)) * 1000})
            for e in ("5", "7")
        ),
        *(
            ("1914/appendix", e, {"K_n": sum(Fraction("1.05") ** t for t in range(1, 8)) * 1000})
            for e in ("6", "7a")
        ),
        ("2005/compound", "rule", {}),
        ("2005/equal-payments", "debt", {"K_n": 0}),
        ("2005/equal-payments", "term", {}),
    ],
)
def test_the_printed_equations_are_true(name, equation, changes):
    values = _values()[name[:4]] | {key: mp(value) for key, value in changes.items()}
    first, *others = (
        evaluate(side, values) for side in sides(parse(load_lesson(name).equations[equation]))
    )
    assert others
    assert all(mpmath.almosteq(first, other, 1e-60, 1e-60) for other in others)


def test_a_rate_found_by_trial_lies_close_to_one_of_the_table():
    assert re.search(
        r"about 5% \(more exactly, 5\.[01]",
        prose("1965", rates="5; 2; 8; 3", only=6, language="en"),
    )

"""What the lessons say around their equations: numbers, small tables and figures in the text."""

import re
from itertools import pairwise

import pytest
from equations import assert_true, read
from support import book_chapter, book_chapters, html_rows, html_text, mp, spoken_formulas

import tafelwerk

in_both_languages = pytest.mark.parametrize("language", ["de", "en"])


def figures(html):
    """The digits of each figure that is too long to be a page or to be spelt out."""
    digits = (re.sub(r"\D", "", figure) for figure in re.findall(r"\d[\d.,]*", html_text(html)))
    return sorted(figure for figure in digits if len(figure) > 2)


def displayed(html):
    """The pictures and the number of each equation that has a line of its own."""
    lines = re.findall(r'<p class="equation">.*?</p>', html, re.DOTALL)
    return [(re.findall(r'src="([^"]*)"', line), html_text(line)) for line in lines]


def explained(html):
    """The letters in a list of notation, apart from those that are pictures."""
    return [html_text(term) for term in re.findall("<dt><var>.*?</dt>", html)]


@pytest.mark.parametrize("book", ["1914", "1965", "2005"])
def test_both_languages_have_the_same_figures_and_equations(book):
    german = book_chapters(book, "de")
    english = book_chapters(book, "en")
    for title, translated in zip(german, english.values(), strict=True):
        assert figures(german[title]) == figures(translated), title
        assert displayed(german[title]) == displayed(translated), title
        assert explained(german[title]) == explained(translated), title


def test_the_equations_of_1965_have_the_originals_numbers():
    beginnings = {
        "(1)": "K sub n equals K sub 0 times open bracket 1 plus p over 100",
        "(2)": "K sub n equals K sub 0 times open bracket 1 plus i sub 1",
        "(1a)": "K sub n equals K sub 0",
        "(3)": "K sub 0 equals",
        "(4)": "p equals",
        "(4a)": "B times",
        "(5)": "B equals d",
        "(6)": "B equals the sum",
        "(7)": "d equals B",
        "(7a)": "E is at least",
        "(8)": "g equals",
        "(9)": "1 over g equals",
        "(10)": "P equals",
        "(11)": "k equals",
        "(12)": "S equals",
        "(13)": "d equals S",
        "(14)": "B equals the sum",
        "(15)": "B equals d",
    }
    book = "".join(book_chapters("1965", "en").values())
    lines = re.findall(r'<p class="equation">.*?</p>', book, re.DOTALL)
    spoken = {html_text(line): spoken_formulas(line)[0] for line in lines}
    assert {number: spoken[number][: len(start)] for number, start in beginnings.items()} == (
        beginnings
    )


TRENDS = {
    "constant": {0},
    "konstant": {0},
    "rises": {1},
    "steigt": {1},
    "steigen": {1},
    "falls": {-1},
    "fällt": {-1},
    "fallen": {-1},
}


@in_both_languages
@pytest.mark.parametrize(
    ("chapter", "methods"),
    [("A ", ["straight-line", "sinking-fund"]), ("B ", ["equal-principal", "annuity"])],
)
def test_the_schemas_of_1914_say_how_the_columns_move(chapter, methods, language):
    schema = html_rows(book_chapter("1914", language, chapter))[-2:]
    for (_, *words), method in zip(schema, methods, strict=True):
        rows = tafelwerk.schedule(method, 100, 4, periods=20, rounding="exact").rows()
        _, a, b, c, *_ = zip(*(row.values() for row in rows), strict=True)
        moves = [
            {later.compare(first) for first, later in pairwise(column)} for column in (a, b, c)
        ]
        assert [TRENDS[word] for word in words] == moves


def small_table(chapter, language):
    """The heads as formulas, and the rows as numbers."""
    html = book_chapter("1965", language, chapter)
    html = html.replace("<sup>", "^(").replace("<sub>", "_(")
    heads, *rows = html_rows(re.sub("</su[bp]>", ")", html))
    plain = str.maketrans({",": ".", "−": "-", "½": ".5", "%": ""})
    return list(map(read, heads)), [[mp(cell.translate(plain)) for cell in row] for row in rows]


@in_both_languages
def test_the_rates_tried_give_what_the_heads_say(language):
    heads, rows = small_table("2 ", language)
    assert len(rows) == 3
    for row in rows:
        values = {"p": row[0], "v": 100 / (100 + row[0]), "n": 5, "A": 80, "B": 100}
        for head, cell in zip(heads, row, strict=True):
            assert_true(head, values, 0.05 if abs(cell) < 3 else 0.001, result=cell)


@in_both_languages
def test_the_unequal_payments_give_what_the_heads_say(language):
    heads, rows = small_table("3 ", language)
    for k, payment in enumerate([200, 300, 400], 1):
        values = {"k": k, "d_k": payment, "v": 1 / mp("1.065")}
        for head, cell in zip(heads, rows[k - 1], strict=True):
            assert_true(head, values, 0.005, result=cell)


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


@pytest.mark.parametrize("number", ["I", "II", "III", "IV"])
def test_a_formula_table_of_1914_has_a_formula_for_each_column(number):
    spoken = spoken_formulas(book_chapter("1914", "en", f"Formula Table {number} "))
    defined = [words[0] for words in spoken if re.match("[a-h] equals", words)]
    assert defined == list("abcdefgh")

"""The book of 1914, read back from its HTML and its finished PDF."""

import re

import pytest
from book_checks import (
    assert_cells_agree,
    assert_clean_pages,
    assert_rows_are_lines,
    chapter_pages,
    chapter_texts,
    in_both_languages,
    missing_by_chapter,
)
from letters import CAPITAL, columns
from support import (
    book_chapter,
    flowing,
    html_rows,
    html_text,
    page_texts,
    spoken_formulas,
)

import tafelwerk

AT_LOW_RATES = {"rates": "0.25..2 by 0.125", "paper": "letter"}
RESULTS = {
    "A Abschreibung": "jährlich 5,00 M.|jährlich 3,36 M.|1,20 M.|7,08 M.|62,00 M.|67,16 M.",
    "B Tilgung": "9,00 M.|5,20 M.|7,36 M.|3,36 M.|7,08 M.|42,00 M.|47,16 M.",
    "Anhang": "1,0225",
}


def test_every_cell_agrees_but_for_the_listed_ones():
    assert_cells_agree("1914", count=1616, differing=41)


def test_every_row_is_one_line_on_its_page(built):
    assert_rows_are_lines("1914", built("1914")[1], {"p": 18})


def test_the_book_tells_its_range_and_how_many_values_differ(built):
    text = flowing(built("1914")[1])
    assert "von 3% bis 6¾%" in text
    assert "abweichenden Werte: 41" in text
    assert "(vgl. S. 12)" in text


def test_an_examples_result_is_in_its_own_chapter():
    assert missing_by_chapter(RESULTS, chapter_texts("1914", "de")) == {}


def test_an_examples_result_is_text_on_its_own_pages(built):
    assert missing_by_chapter(RESULTS, chapter_pages(built("1914")[1])) == {}


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"language": "en"},
        AT_LOW_RATES,
        {"rates": "-1; 0; 1.37; 6 5/12; 9", "style": "2005", "paper": "a4"},
    ],
)
def test_clean_pages(built, options):
    assert_clean_pages(*built("1914", **options))


@pytest.mark.parametrize("options", [{}, {"language": "en"}, AT_LOW_RATES])
def test_the_1914_formula_tables_and_sheets_face_each_other(built, options):
    pages = page_texts(built("1914", **options)[1])
    openings = [
        n
        for n, text in enumerate(pages, 1)
        if re.match(r"(Formeltafel|Formula Table) [IV]+: ", text)
    ]
    assert openings == [openings[0] + 2 * k for k in range(4)]
    assert openings[0] % 2 == 0
    assert re.search("1[.,]0000", pages[openings[-1] + 1])


IS_CONSTANT = {"Constant": True, "Konstant": True, "Variable": False, "Veränderlich": False}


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
        constant = [len(set(column)) == 1 for column in (a, b, c)]
        assert [IS_CONSTANT[word] for word in words] == constant


@pytest.mark.parametrize(
    ("chapter", "method", "column", "capital"),
    [
        ("A ", "straight-line", "c", "Original cost"),
        ("B ", "equal-principal", "a", "Capital borrowed"),
    ],
)
def test_the_fraction_in_words_gives_the_yearly_amount(chapter, method, column, capital):
    spoken = spoken_formulas(book_chapter("1914", "en", chapter))[0]
    assert re.fullmatch(f"Yearly .* equals .*{capital}.* Number of years.*", spoken)
    assert columns(method, periods=8)[0][column] == CAPITAL / 8


HEADINGS = {
    "A Abschreibung": [
        "1. Die Methoden der Abschreibung.",
        "2. Vergleich der beiden Methoden.",
        "3. Welche Methode ist zu wählen?",
    ],
    "B Tilgung oder Amortisation": [
        "1. Die Methoden der Tilgung.",
        "2. Vergleich der beiden Methoden.",
    ],
    "Formeltafel II ": ["Schema und Formeln:", "Ergänzungen zur Formeltafel II:", "Beispiel."],
}


@pytest.mark.parametrize("chapter", HEADINGS)
def test_a_chapter_has_the_originals_headings(chapter):
    found = re.findall(r"<h[23]>(.*?)</h", book_chapter("1914", "de", chapter))
    assert list(map(html_text, found)) == HEADINGS[chapter]


def test_an_example_points_to_the_sheet_with_its_power(built):
    pages = page_texts(built("1914", **AT_LOW_RATES)[1])
    found = re.search(
        r"sind ([\d,]+) für 35 Jahre .*? \(S\. ?(\d+)\)", " ".join(" ".join(pages).split())
    )
    assert found[1] == "1,9999"  # 1.02^35 = 1.99988…
    assert found[1] in pages[int(found[2]) - 1]
    assert "1,0200" not in pages[int(found[2]) - 1]


def test_the_spelling_is_that_of_1914():
    text = " ".join(chapter_texts("1914", "de").values())
    assert {"daß", "muß"} <= set(text.split())
    assert re.findall(r"\b\w+sst?\b", text) == []


@pytest.mark.parametrize("number", ["I", "II", "III", "IV"])
def test_a_formula_table_of_1914_has_a_formula_for_each_column(number):
    spoken = spoken_formulas(book_chapter("1914", "en", f"Formula Table {number} "))
    defined = [words[0] for words in spoken if re.match("[a-h] equals", words)]
    assert defined == list("abcdefgh")


@pytest.mark.parametrize("options", [{}, {"language": "en"}])
def test_the_table_of_powers_begins_on_page_18(built, options):
    pages = page_texts(built("1914", **options)[1])
    assert next(number for number, text in enumerate(pages, 1) if "⁰ 1" in text) == 18

"""The book of 1965, read back from its HTML and its finished PDF."""

import re
from itertools import pairwise

import pypdf
import pytest
from book_checks import (
    assert_cells_agree,
    assert_clean_pages,
    assert_rows_are_lines,
    bookmarks,
    chapter_pages,
    chapter_texts,
    in_both_languages,
    missing_by_chapter,
)
from equations import assert_true, read
from support import (
    book_chapter,
    book_chapters,
    document,
    flowing,
    html_body,
    html_rows,
    html_text,
    mp,
    page_texts,
    spoken_formulas,
)

import tafelwerk

FIRST_SHEET = {"1": 7, "2": 18, "3": 26, "4": 35, "5": 43, "6": 45, "7": 50, "8": 63, "9": 64}
CHAPTERS = [5, 6, 17, 25, 34, 42, 44, 49, 62]
IN_ENGLISH = {"language": "en", "rates": "3; 4.5; 6"}  # the sheets differ only in their heads
RESULTS = {
    "0 ": "von 2% bis 80%",
    "1 ": "1,3439|Fr. 1344",
    "2 ": "0,744094|Fr. 7441|+2,2|−1,6|4,564%",
    "3 ": "4,917|Fr. 491,70 (genau Fr. 491,73)|Fr. 784 (genau Fr. 783,43)",
    "4 ": "0,154722|Fr. 15472|0,063444|Fr. 463776 (genau Fr. 463777,15)",
    "5 ": "0,031646666|0,98650791|Fr. 5203",
    "6 ": "5,019|4,833|15,098%",
    "7 ": "12,577893|Fr. 12577,89|5,470710|0,1828|Fr. 1828",
    "8/9 ": "Fr. 500000|Fr. 520000",
}


def test_every_cell_agrees_but_for_the_listed_ones():
    assert_cells_agree("1965", count=9139, differing=72)


def test_every_row_is_one_line_on_its_page(built):
    assert_rows_are_lines("1965", built("1965")[1], FIRST_SHEET)


def test_the_book_tells_how_many_values_differ(built):
    text = flowing(built("1965")[1])
    assert "abweichenden Werte: 72" in text


def test_an_examples_result_is_in_its_own_chapter():
    assert missing_by_chapter(RESULTS, chapter_texts("1965", "de")) == {}


def test_an_examples_result_is_text_on_its_own_pages(built):
    assert missing_by_chapter(RESULTS, chapter_pages(built("1965")[1])) == {}


@pytest.mark.parametrize(
    "options",
    [
        {},
        IN_ENGLISH,
        {"paper": "a5"},
        {"rates": "-0.5; 0; 1.37; 6 5/12", "paper": "170x240mm", "style": "1914"},
    ],
)
def test_clean_pages(built, options):
    assert_clean_pages(*built("1965", **options))


def test_the_1965_chapters_fall_on_the_originals_pages(built):
    reader = pypdf.PdfReader(path := built("1965")[1])
    marks = [
        (mark.title, reader.get_destination_page_number(mark) + 1)
        for mark in reader.outline
        if not isinstance(mark, list)
    ]
    assert [page for title, page in marks if title[0].isdigit()] == CHAPTERS
    pages = page_texts(path)
    assert reader.page_labels == [str(number) for number in range(1, len(pages) + 1)]
    assert all(str(number) in text.split() for number, text in enumerate(pages[2:], 3))
    assert pages[2].startswith("Inhaltsverzeichnis")
    assert "Tabelle" not in pages[2]
    for title, page in marks[2:]:
        assert re.search(rf"{re.escape(title)}[ .]*{page}\b", pages[2].replace("\n", " "))
    assert len(reader.pages[2].annotations) >= 2 * len(CHAPTERS)


def test_the_stub_is_repeated_where_the_original_has_it(built):
    sheets = {
        "1": [6, 7, 9],
        "2": [4, 5, 7],
        "3": [1, 2, 5, 6, 8],
        "4": [4, 5, 7],
        "5": [1],
        "6": range(1, 5),
        "7": range(1, 13),
    }
    parts = document(built("1965")[0]).parts
    repeated = [
        page
        for page, part in enumerate(parts, 5)
        if part.sheet and part.sheet.fitted.table.roles[-1] == "stub"
    ]
    assert repeated == [
        FIRST_SHEET[table] + sheet - 1 for table in sheets for sheet in sheets[table]
    ]


def test_an_example_points_to_the_sheet_with_its_factor(built):
    pages = page_texts(built("1965")[1])
    for page, factors in {
        6: ["1,343916379"],
        17: ["744093915", "802451047"],
        25: ["4,917324326", "938967136"],
        34: ["154721814", "63444286"],
        42: ["31646666", "0,98650791"],
        44: ["5,019"],
        49: ["12,577892536", "5,470709726"],
        62: ["25,000000", "26,000000"],
    }.items():
        cited = re.findall(r"aus Tabelle \d \(S\. ?(\d+)\)", pages[page - 1].replace("\n", " "))
        for factor, sheet in zip(factors, cited, strict=True):
            assert factor in pages[int(sheet) - 1]


def test_the_colophon_is_running_text(built):
    imprint = page_texts(built("1965")[1])[1]
    assert "tafelwerk build 1965" in imprint.replace("\n", " ")
    assert len(imprint.splitlines()) <= 6


def test_references_stay_true_when_a_chapter_runs_over(built):
    pages = page_texts(built("1965", only="2,3", paper="120x140mm", rates=3, periods="1..10")[1])
    chapter = next(n for n, text in enumerate(pages, 1) if "Zahlungen gleicher" in text)
    assert chapter > 7
    assert re.search(rf"3 Nachschüssige Barwertfaktoren[ .]*{chapter}\b", pages[2])
    assert re.search(rf"Tabelle 3 \(S\. ?{len(pages)}\)", " ".join(pages).replace("\n", " "))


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
        "(8)": "g sub angle n equals",
        "(9)": "1 over g sub angle n equals",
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


def small_table(chapter, language):
    """The heads as formulas, and the rows as numbers."""
    html = book_chapter("1965", language, chapter)
    html = re.sub("<sub[^>]*>", "_(", html.replace("<sup>", "^("))
    heads, *rows = html_rows(re.sub("</su[bp]>", ")", html))
    plain = str.maketrans({",": ".", "−": "-", "½": ".5", "%": ""})
    figures = [[mp(cell.translate(plain)) for cell in row] for row in rows[:3]]
    return list(map(read, heads)), figures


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


def test_the_unequal_payments_have_a_line_of_totals():
    assert html_rows(book_chapter("1965", "de", "3 "))[-1] == ["Summe", "900", "", "784"]


A_B_C = ["a) Problemlage", "b) Lösung des Problems", "c) Beispiel"]
HEADINGS = {
    "1 ": [
        "1. Konstanter Zinsfuss:",
        *A_B_C,
        "2. Variabler Zinsfuss",
        "3. Unterjährige Aufzinsung",
    ],
    "2 ": [*A_B_C, "d) Bestimmung des Zinsfusses"],
    "3 ": ["1. Zahlungen gleicher Grösse", *A_B_C, "2. Zahlungen verschieden, das heisst:"],
    "4 ": [*A_B_C, "d) Komplexe Problematik"],
    "5 ": ["a) Ergänzung zu Tabelle 3", "b) Ergänzung zu Tabelle 4", "c) Beispiel"],
    "6 Werte für Payback-Verfahren": [
        "a) Problemlage",
        "b) Lösung des Problems: Arbeitsablauf",
        "1. Berechnung der Kapitalwiedergewinnungszeit",
        "2. Konsultation der Tabelle 6",
        "3. Berechnung der Zahl der Kapitalrückflüsse",
        "c) Beispiel",
    ],
    "7 ": [*A_B_C, "Bestimmung des Endwertes", "Bestimmung der periodischen Zahlung"],
    "8/9 ": ["1. Nachschüssige Renten", *A_B_C, "2. Vorschüssige Renten"],
}


@pytest.mark.parametrize("chapter", HEADINGS)
def test_a_chapter_has_the_originals_headings(chapter):
    def headings(language, start):
        found = re.findall(r"<h([23])>(.*?)</h", book_chapter("1965", language, start))
        return [(level, html_text(text)) for level, text in found]

    german = headings("de", chapter)
    english = headings("en", chapter.partition(" ")[0] + " ")
    assert [text for _, text in german] == HEADINGS[chapter]
    assert [level for level, _ in english] == [level for level, _ in german]


@pytest.mark.parametrize(
    "options",
    [IN_ENGLISH, {"paper": "a5"}, {"paper": "letter", "rates": "2.5; 7"}],
)
def test_each_chapter_stays_on_its_one_page(built, options):
    made, path = built("1965", **options)
    reader = pypdf.PdfReader(path)
    starts = {
        mark.title: reader.get_destination_page_number(mark) for mark in bookmarks(reader.outline)
    }
    parts = document(made).parts
    lengths = [
        starts[following.heading.text] - starts[part.heading.text]
        for part, following in pairwise(parts)
        if part.lesson
    ]
    assert lengths == [1] * len(CHAPTERS)


def test_a_caption_is_the_tables_number_and_its_formula():
    captions = re.findall(r"<h\d[^>]*of-formula.*?</h", html_body(tafelwerk.build("1965", rates=3)))
    assert {html_text(each + ">") for each in captions} == {f"Tabelle {n}:" for n in range(1, 10)}
    assert all(spoken_formulas(each) for each in captions)


def test_the_list_of_differences_names_no_table_that_is_left_out():
    text = html_text(html_body(tafelwerk.build("1965", only=1)))
    assert "abweichenden Werte: 4;" in text
    assert set(re.findall(r"(?:Tabelle|Kapitels?) (\d)", text)) == {"1"}


def test_a_table_is_never_a_tafel(built):
    assert re.findall(r"Tafel(?!werk)\w*", " ".join(page_texts(built("1965")[1])[:64])) == []

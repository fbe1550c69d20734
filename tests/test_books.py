"""The three books, read back from the finished PDFs."""

import re
from fractions import Fraction
from functools import cache
from itertools import groupby

import pypdf
import pytest
from support import (
    book_chapters,
    document,
    flowing,
    fonts,
    html_text,
    layout_faults,
    page_texts,
    run,
    tight,
    tsv,
)

import tafelwerk

FIRST_SHEET = {
    "1": 7,
    "2": 18,
    "3": 26,
    "4": 35,
    "5": 43,
    "6": 45,
    "7": 50,
    "8": 63,
    "9": 64,
    "p": 18,
}
CHAPTERS = [5, 6, 17, 25, 34, 42, 44, 49, 62]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    @cache
    def build(book, **options):
        made = tafelwerk.build(book, **options)
        return made, made.write(tmp_path_factory.mktemp("books") / "book.pdf")

    return build


def key(cell):
    return (
        cell["table"],
        cell["quantity"],
        Fraction(cell["rate"]),
        str("" if cell["n"] is None else cell["n"]),
    )


def corrected(book):
    """Each cell with its right digits: the transcription's, or those in the list of differences."""
    exact = {
        key(cell): cell["exact"].replace(".", ",")
        for cell in tsv("differences.tsv")
        if cell["book"] == book
    }
    return [
        {**cell, "right": exact.get(key(cell), cell["transcribed"].replace(" ", ""))}
        for cell in tsv(f"{book}.tsv")
    ]


@pytest.mark.parametrize(("book", "count", "differing"), [("1914", 1616, 41), ("1965", 9139, 72)])
def test_every_cell_agrees_but_for_the_listed_ones(book, count, differing):
    ours = {key(row): row["value"] for row in tafelwerk.build(book).rows()}
    cells = corrected(book)
    assert len(ours) == len(cells) == count
    for cell in cells:
        assert f"{ours[key(cell)].scaleb(int(cell['scale'])):f}".replace(".", ",") == cell["right"]
    assert sum(cell["right"] != cell["transcribed"].replace(" ", "") for cell in cells) == differing


@pytest.mark.parametrize("book", ["1914", "1965"])
def test_every_row_is_one_line_on_its_page(built, book):
    pages = page_texts(built(book)[1])
    for (table, sheet), cells in groupby(
        corrected(book), lambda cell: (cell["table"], cell["sheet"])
    ):
        cells = list(cells)
        rows = [
            list(row)
            for _, row in groupby(cells, lambda c, t=table: c["rate" if t in "56" else "n"])
        ]
        rows = [cells[k : k + 2] for k in range(0, len(cells), 2)] if table in "89" else rows
        lines = iter(pages[FIRST_SHEET[table] + int(sheet) - 2].splitlines())
        for row in rows:
            figures = (r" \d+ " if table in "89" else " ").join(cell["right"] for cell in row)
            stub = (
                {"inf": "∞"}.get(row[0]["n"], row[0]["n"])
                if table in "12347"
                else r"\S+( ?\S+)?( = p)?"
            )
            assert any(re.fullmatch(rf"{stub} {figures}( {stub})? ?", line) for line in lines), (
                table,
                sheet,
                figures,
            )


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
    for title, page in marks[2:]:
        assert re.search(rf"{re.escape(title)} {page}\b", pages[2])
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


# By the start of the chapter's bookmark, and in the order in which they stand there.
RESULTS = {
    "1914": {
        "A Abschreibung": "jährlich 5,00 M.|jährlich 3,36 M.|1,20 M.|7,08 M.|62,00 M.|67,16 M.",
        "B Tilgung": "9,00 M.|5,20 M.|7,36 M.|3,36 M.|7,08 M.|42,00 M.|47,16 M.",
        "Anhang": "1,0225",
    },
    "1965": {
        "0 ": "von 2% bis 80%",
        "1 ": "1,3439|Fr. 1344",
        "2 ": "0,744094|Fr. 7441|+2,2|−1,6|4,564%",
        "3 ": "4,917|Fr. 491,70 (genau Fr. 491,73)|Fr. 784 (genau Fr. 783,43)",
        "4 ": "0,154722|Fr. 15472|0,063444|Fr. 463776 (genau Fr. 463777,15)",
        "5 ": "0,031646666|0,98650791|Fr. 5203",
        "6 ": "5,019|4,833|15,098%",
        "7 ": "12,577893|Fr. 12577,89|5,470710|0,1828|Fr. 1828",
        "8/9 ": "Fr. 500000|Fr. 520000",
    },
    "2005": {
        "1.1.1 ": "13600,00 €|7404,00 €|130 Tage|1500,00 €|144 Zinstage",
        "1.1.2 ": "6400,00 €|1940,00 €|beträgt 4%",
        "1.1.3 ": "102,67 €|102,25 €",
        "1.2 ": "3573,048 €|1472,80 €|5228,30 €|6556,01 €",
        "1.3 ": "150,00 €|162,89 €",
        "1.4 ": "3692,10 €|1184 Tage|104 Tage|951,94 €",
        "1.5 ": "8,16%|1,23%|19,41%",
        "2 ": "424,6464 €|1312,158 €|441,63 €",
        "3 ": "13719,15 €|117978,69 €|6719,15 €",
        "3.1 ": "16,67|3180,48 €|206,73 €|3387,21 €|3387,22 €",
        "3.2 ": "8250,00 €|5325,00 €",
    },
}


def bookmarks(outline):
    for entry in outline:
        if isinstance(entry, list):
            yield from bookmarks(entry)
        else:
            yield entry


def chapter_pages(path):
    """The text of the pages that each bookmarked part may stand on, by its title."""
    reader = pypdf.PdfReader(path)
    marks = list(bookmarks(reader.outline))
    starts = [reader.get_destination_page_number(mark) for mark in marks]
    pages = page_texts(path)
    return {
        tight(mark.title): " ".join(pages[start : end + 1]).replace("‐\n", "").replace("\n", " ")
        for mark, start, end in zip(marks, starts, [*starts[1:], len(pages)], strict=True)
    }


def missing(results, text):
    """The results that do not follow each other in the text."""
    absent = []
    for result in results.split("|"):
        found = re.search(rf"(?<![\d,]){re.escape(result)}(?!,?\d)", text)
        if found:
            text = text[found.end() :]
        else:
            absent.append(result)
    return absent


def missing_by_chapter(book, texts):
    absent = {}
    for start, results in RESULTS[book].items():
        title = next(title for title in texts if title.startswith(start))
        absent[title] = missing(results, texts[title])
    return {title: results for title, results in absent.items() if results}


@pytest.mark.parametrize("book", RESULTS)
def test_an_examples_result_is_in_its_own_chapter(book):
    chapters = book_chapters(book, "de")
    texts = {title: html_text(html) for title, html in chapters.items()}
    assert missing_by_chapter(book, texts) == {}


@pytest.mark.parametrize("book", RESULTS)
def test_an_examples_result_is_text_on_its_own_pages(built, book):
    assert missing_by_chapter(book, chapter_pages(built(book)[1])) == {}


@pytest.mark.parametrize(
    ("book", "remarks"),
    [
        ("1914", ["von 3% bis 6¾%", "abweichenden Werte: 41", "(vgl. S. 12)"]),
        ("1965", ["abweichenden Werte: 72"]),
    ],
)
def test_the_books_tell_their_range_and_count_their_differences(built, book, remarks):
    text = flowing(built(book)[1])
    assert [remark for remark in remarks if remark not in text] == []


@pytest.mark.parametrize("options", [{}, {"language": "en"}, {"paper": "letter"}])
def test_the_1914_formula_tables_and_sheets_face_each_other(built, options):
    pages = page_texts(built("1914", **options)[1])
    openings = [
        n
        for n, text in enumerate(pages, 1)
        if re.match(r"(Formeltafel|Formula Table) [IV]+\. ", text)
    ]
    assert openings == [openings[0] + 2 * k for k in range(4)]
    assert openings[0] % 2 == 0
    assert re.search("1[.,]0300", pages[openings[-1] + 1])


@pytest.mark.parametrize(
    ("book", "options"),
    [
        *(
            (book, options)
            for book in ("1914", "1965", "2005")
            for options in ({}, {"language": "en"})
        ),
        ("1914", {"paper": "letter"}),
        ("1914", {"rates": "-1; 0; 1.37; 6 5/12; 9", "style": "2005", "paper": "a4"}),
        ("1965", {"paper": "a5"}),
        ("1965", {"rates": "-0.5; 0; 1.37; 6 5/12", "paper": "170x240mm", "style": "1914"}),
        ("2005", {"paper": "a5", "rates": "1..13"}),
    ],
)
def test_clean_pages(built, book, options):
    made, path = built(book, **options)
    assert [note for note in made.notes if "keeps the terms" not in note] == []
    assert all(name.startswith("Tafelwerk-") for name in fonts(path))
    assert layout_faults(path, made) == []


def test_another_process_gives_the_same_bytes_and_the_metadata(built, tmp_path):
    assert run("build").returncode == 0
    for book in ("1914", "1965", "2005"):
        assert (tmp_path / "build" / f"{book}.pdf").read_bytes() == built(book)[1].read_bytes()
    reader = pypdf.PdfReader("build/1965.pdf")
    assert (reader.metadata.title, reader.metadata.author) == ("Investitionsrechnung", "Tafelwerk")
    assert reader.root_object["/Lang"] == "de-CH"
    assert f"Tafelwerk {tafelwerk.__version__}" in tight(reader.pages[1].extract_text())


def test_an_example_points_to_the_sheet_with_its_factor(built):
    pages = page_texts(built("1965")[1])
    for page, factor in {
        6: "1,343916379",
        17: "744093915",
        25: "4,917324326",
        34: "154721814",
        44: "5,019",
    }.items():
        cited = re.search(r"aus Tafel \d \(S\. ?(\d+)\)", pages[page - 1].replace("\n", " "))
        assert factor in pages[int(cited[1]) - 1]


def test_the_colophon_is_running_text(built):
    assert "tafelwerk build 1965 --language en" in page_texts(built("1965", language="en")[1])[
        1
    ].replace("\n", " ")
    assert len(page_texts(built("1965", language="en")[1])[1].splitlines()) <= 6


def test_references_stay_true_when_a_chapter_runs_over(built):
    pages = page_texts(built("1965", only="2,3", paper="120x140mm", rates=3, periods="1..10")[1])
    sheet = max(n for n, text in enumerate(pages, 1) if "Tafel 3 Nachschüssige" in text)
    assert sheet > 8
    assert f"Tafel 3 Nachschüssige Barwertfaktoren {sheet}" in pages[2]

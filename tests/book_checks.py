"""What is asked of several of the built-in books in tests/books."""

import re
from fractions import Fraction
from itertools import groupby

import pypdf
import pytest
from support import book_chapters, fonts, html_text, layout_faults, page_texts, tight, tsv

import tafelwerk

in_both_languages = pytest.mark.parametrize("language", ["de", "en"])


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


def assert_cells_agree(book, count, differing):
    ours = {key(row): row["value"] for row in tafelwerk.build(book).rows()}
    cells = corrected(book)
    assert len(ours) == len(cells) == count
    for cell in cells:
        assert f"{ours[key(cell)].scaleb(int(cell['scale'])):f}".replace(".", ",") == cell["right"]
    assert sum(cell["right"] != cell["transcribed"].replace(" ", "") for cell in cells) == differing


def assert_rows_are_lines(book, path, first_sheets):
    """Each row of the original is one line of its page. Each table starts at `first_sheets`."""
    pages = page_texts(path)
    for (table, sheet), cells in groupby(
        corrected(book), lambda cell: (cell["table"], cell["sheet"])
    ):
        cells = list(cells)
        rows = [
            list(row)
            for _, row in groupby(cells, lambda c, t=table: c["rate" if t in "56" else "n"])
        ]
        rows = [cells[k : k + 2] for k in range(0, len(cells), 2)] if table in "89" else rows
        lines = iter(pages[first_sheets[table] + int(sheet) - 2].splitlines())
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


def chapter_texts(book, language):
    return {title: html_text(html) for title, html in book_chapters(book, language).items()}


def missing_by_chapter(expected, texts):
    """`expected` has the results, in their order, by the start of the chapter's bookmark."""
    absent = {}
    for start, results in expected.items():
        title = next(title for title in texts if title.startswith(start))
        absent[title] = missing(results, texts[title])
    return {title: results for title, results in absent.items() if results}


def assert_clean_pages(made, path):
    assert [note for note in made.notes if "keeps the terms" not in note] == []
    assert all(name.startswith("Tafelwerk-") for name in fonts(path))
    assert layout_faults(path, made) == []

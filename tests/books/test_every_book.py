"""What holds for the built-in books together."""

import re

import pdfplumber
import pypdf
import pytest
from support import ROOT, page_texts, run, tight

import tafelwerk
from tafelwerk.inputs.chapters.lesson_names import lesson_names


def test_the_docs_list_every_lesson():
    listed = []
    table = (ROOT / "docs" / "books.md").read_text("utf-8").partition("| book | lessons |")[2]
    for first_cell, lessons in re.findall(r"^\|(.*?)\|(.*?)\|", table, re.MULTILINE):
        if first_cell.strip():
            book = first_cell.strip(" `")
        listed += [f"{book}/{name}" for name in re.findall("`(.*?)`", lessons)]
    assert sorted(listed) == sorted(lesson_names())


def test_another_process_gives_the_same_bytes_and_the_metadata(built, tmp_path):
    assert run("build").returncode == 0
    for book in ("1914", "1965", "2005"):
        assert (tmp_path / "build" / f"{book}.pdf").read_bytes() == built(book)[1].read_bytes()
    reader = pypdf.PdfReader("build/1965.pdf")
    assert (reader.metadata.title, reader.metadata.author) == ("Investitionsrechnung", "Tafelwerk")
    assert reader.root_object["/Lang"] == "de-CH"
    assert f"Tafelwerk {tafelwerk.__version__}" in tight(reader.pages[1].extract_text())


@pytest.mark.parametrize("book", ["1914", "1965"])
def test_a_list_of_differences_says_that_it_goes_on(built, book):
    *_, first, second = page_texts(built(book)[1])
    assert "Fortsetzung" not in first
    assert re.search(r"Verzeichnis der Abweichungen\.? \(Fortsetzung\)", second)


@pytest.mark.parametrize(("book", "rows"), [("1914", 16), ("1965", 30)])
def test_a_list_of_differences_is_aligned_on_the_decimal_mark(built, book, rows):
    with pdfplumber.open(built(book)[1]) as pdf:
        marks = [char["x0"] for char in pdf.pages[-1].chars if char["text"] == ","]
    assert len(marks) >= 2 * rows
    for column in (marks[0::2], marks[1::2]):
        assert max(column) - min(column) < 0.2

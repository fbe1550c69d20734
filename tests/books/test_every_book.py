"""What holds for the built-in books together."""

import re

import pypdf
from support import ROOT, run, tight

import tafelwerk
from tafelwerk.inputs.book.chapters.prose import lesson_names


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

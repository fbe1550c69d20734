"""Pages that say which appendix they are, alone and in a report."""

import re

import pypdf
import pytest
from support import faults, page_texts, run, write

import tafelwerk

BOOK = """format = 1
appendix = "C"
[[chapters]]
kind = "text"
title = "First"
paragraphs = ["One"]
[[chapters]]
kind = "table"
quantity = "discount"
rates = 3
"""


def table(name, appendix=None, **options):
    return tafelwerk.table("compound", 3, 2, **options).write(name, appendix=appendix)


def test_loose_pages_say_it_above_the_header():
    path = table("t.pdf", "B", header="Miller & Co", language="de")
    assert "Anhang B\nMiller & Co" in page_texts(path)[0]
    assert "Seite B-1 von B-1" in page_texts(path)[0]
    assert pypdf.PdfReader(path).metadata["/Command"].endswith("--appendix B")


def test_a_books_contents_folios_and_labels_agree():
    path = tafelwerk.build(write("b.toml", BOOK)).write("t.pdf")
    texts = page_texts(path)
    assert pypdf.PdfReader(path).page_labels == [f"C-{n}" for n in range(1, 6)]
    assert all("Appendix C" in text for text in texts)
    assert re.findall(r"C-\d", texts[2])[:2] == ["C-4", "C-5"]
    assert "C-5" in texts[4]


def test_the_argument_overrides_the_key_and_is_archived():
    path = tafelwerk.build(write("b.toml", BOOK), only=1).write("t.pdf", appendix=7, archive=True)
    pdf = pypdf.PdfReader(path)
    assert pdf.page_labels[0] == "7-1"
    assert b'appendix = "7"' in pdf.attachments["b.toml"][0]


def test_a_report_keeps_the_labels_and_gets_one_bookmark_for_each():
    files = [table("plain.pdf", title="Plain"), table("a.pdf", "A", title="Loan")]
    report = table("report.pdf", title="Report")
    assert tafelwerk.attach(report, *files, to="out.pdf") == ()
    out = pypdf.PdfReader("out.pdf")
    assert out.page_labels == ["1", "B-1", "A-1"]
    marks = [mark for mark in out.outline if not isinstance(mark, list)]
    assert [mark.title for mark in marks] == ["Report", "Plain", "Appendix A: Loan"]
    assert [out.get_destination_page_number(mark) for mark in marks] == [0, 1, 2]
    below = [mark.title for marks in out.outline if isinstance(marks, list) for mark in marks]
    assert not {"Plain", "Loan"} & set(below)
    assert "has a page A-1" in tafelwerk.attach("out.pdf", "a.pdf", to="twice.pdf")[0]


@pytest.mark.parametrize("name", ["", "Appendix A", 'A"}', "ABCDEF"])
def test_it_is_a_letter_or_a_number(name):
    assert "is no letter or number of an appendix" in faults(table, "t.pdf", name)


def test_a_format_without_pages_says_so():
    result = run("table", "compound", "--rates", 3, "--appendix", "A", "-o", "t.csv")
    assert "--appendix: this is only for a format with pages" in result.stderr
    book = tafelwerk.build(write("b.toml", BOOK))
    book.write("t.csv")
    assert "no pages for appendix" in book.notes[0]

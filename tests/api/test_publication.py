import io
import re
from html import unescape
from pathlib import Path

import pypdf
import pytest
from support import faults, html_rows, write

import tafelwerk


@pytest.fixture
def table():
    return tafelwerk.table("compound", "3.5", 2, places=5, title="<b>Ours</b>")


@pytest.mark.parametrize("format", ["pdf", "docx", "png", "html", "csv", "xlsx"])
def test_the_bytes_are_those_of_the_file(table, format):
    content = table.to_bytes(format)
    assert list(Path().iterdir()) == []
    assert content == table.write(f"table.{format}").read_bytes()


def test_the_bytes_take_the_options_of_a_pdf(table):
    sheet = pypdf.PdfReader(io.BytesIO(table.to_bytes(".PDF", booklet=True, sheet="a3"))).pages[0]
    assert (round(sheet.mediabox.width), round(sheet.mediabox.height)) == (1191, 842)


def test_the_book_file_makes_it_again(table):
    again = tafelwerk.build(write("again.toml", table.to_bytes("toml")))
    assert again.text() == table.text()


def test_a_check_has_no_book_file():
    proof = tafelwerk.verify(write("theirs.csv", "rate,n,value\n3,1,1.03\n"), "compound")
    assert "no book file" in faults(proof.to_bytes, "toml")


def test_the_faults_of_the_bytes_name_their_arguments(table):
    assert "format: 'xls' is no format\n  Did you mean xlsx?" in faults(table.to_bytes, "xls")
    assert "archive: this is only for a PDF" in faults(table.to_bytes, "csv", archive=True)


def test_a_notebook_gets_the_pages_in_a_frame_of_their_own(table):
    (page,) = re.findall(r'^<iframe [^>]*srcdoc="([^"]*)"[^>]*></iframe>', table._repr_html_())
    assert any("1.07123" in row for row in html_rows(unescape(page)))
    assert "<b>Ours" not in unescape(page)


def test_a_notebook_that_strips_the_frame_still_has_the_text(table):
    stripped = re.sub(r"(?s)<(iframe|style).*?</\1>", "", table._repr_html_())
    assert "1.07123" in stripped
    assert "&lt;b&gt;Ours" in stripped


def test_a_notebook_is_spared_the_pages_of_a_huge_table():
    huge = tafelwerk.table("compound", "1..300", "1..100", places=1)
    assert huge._repr_html_() is None
    assert len(repr(huge).splitlines()) < 100


def test_a_notebook_shows_a_book_without_figures():
    letter = tafelwerk.build({"chapters": [{"kind": "text", "paragraphs": ["Dear reader"]}]})
    assert "Dear reader" in letter._repr_html_()


def test_a_console_gets_the_text(table):
    assert "1.07123" in repr(table)

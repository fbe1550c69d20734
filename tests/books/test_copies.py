"""A built-in book that is written out is the same book."""

import re
from pathlib import Path

import pytest
from released.observing import run_command
from support import html_body, write

import tafelwerk
from tafelwerk import assets


def pages(book, **options):
    """Without the line that has the command."""
    return html_body(tafelwerk.build(book, colophon=False, **options))


@pytest.mark.parametrize("book", assets.names(assets.BOOKS))
def test_a_copy_builds_the_same_pages(book):
    assert run_command("new", "our book.toml", "--from", book, "--copy")[0] == 0
    assert "based_on" not in Path("our book.toml").read_text("utf-8")
    language = "de" if book in ("mortgage", "engineering") else "en"
    options = {"rates": "3; 4", "periods": "1..20", "language": language}
    assert pages("our book.toml", **options) == pages(book, **options)


def test_a_copy_has_pages_of_its_own_and_overwrites_nothing():
    write("ours-payment.en.md", "Mine.")
    status, _, errors = run_command("new", "ours.toml", "--from", "mortgage", "--copy")
    assert status == 2
    assert "ours-payment.en.md: the file exists" in errors
    assert [path.name for path in Path().iterdir()] == ["ours-payment.en.md"]

    assert run_command("new", "ours.toml", "--from", "mortgage", "--copy", "--force")[0] == 0
    assert not tafelwerk.build("ours.toml").notes
    write("ours-payment.en.md", "A loan of {loan.loan}.")
    assert "A loan of $250,000." in tafelwerk.build("ours.toml", only="A").text()


def test_a_copy_needs_a_book():
    assert "no book to copy" in run_command("new", "ours.toml", "--copy")[2]


@pytest.mark.parametrize("options", [{}, {"only": "A; 1", "rates": "5"}])
def test_the_book_file_of_a_booklet_needs_no_other(options):
    made = tafelwerk.build("mortgage", **options)
    Path("again.toml").write_bytes(made.to_bytes("toml"))
    assert not re.search(r"\.md", Path("again.toml").read_text("utf-8"))
    assert pages("again.toml") == pages("mortgage", **options)

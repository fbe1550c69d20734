"""What a user gave for the pages still reaches them. Where and how it is set may change."""

import re
from pathlib import Path

import pytest
from released.observing import run_command

import tafelwerk

pytestmark = pytest.mark.usefixtures("_among_the_files")


@pytest.mark.parametrize(
    "files", [["chapters.toml", "chapters.css"], ["lessons.toml"]], ids=lambda files: files[0]
)
def test_every_word_of_a_book_file_is_set(files):
    given = "".join(Path(name).read_text("utf-8") for name in files)
    own_words = set(re.findall(r"Own\d+", given))
    markup = tafelwerk.build(files[0]).write("out.html").read_text("utf-8")
    # The letters of an embedded font could spell anything.
    markup = re.sub(r"base64,[\w+/=]+", "", markup)
    assert own_words
    assert own_words <= set(re.findall(r"Own\d+", markup))


def test_a_currency_is_shown():
    loan = ("schedule", "annuity", "--amount", "1000", "--rate", "5", "--periods", "2")
    _, text, _ = run_command(*loan, "--currency", "CHF")
    assert "CHF" in text
    assert "CHF" in tafelwerk.schedule("annuity", 1000, 5, periods=2, currency="CHF").text()

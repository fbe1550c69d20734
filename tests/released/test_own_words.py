"""What a user gave for the pages still reaches them. Where and how it is set may change."""

import re
from pathlib import Path

import pytest
from released.observing import run_command

import tafelwerk

pytestmark = pytest.mark.usefixtures("_among_the_files")


@pytest.mark.parametrize(
    "files",
    [
        ["chapters.toml", "chapters.css"],
        ["lessons.toml"],
        ["booklet-lessons.toml"],
        ["sheets.toml"],
        ["plans.toml"],
    ],
    ids=lambda files: files[0],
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


def read_body(*words):
    """The markup of a command's pages. The head is left out, as it repeats the command."""
    assert run_command(*words, "-o", "out.html")[0] == 0
    return Path("out.html").read_text("utf-8").partition("<body")[2]


def test_a_letterhead_is_set():
    table = ("table", "compound", "--rates", "3", "--periods", "1")
    plain = read_body(*table)
    headed = read_body(*table, "--header", "Own1", "--footer", "Own2", "--no-colophon")
    assert ("Own1" in headed, "Own2" in headed) == (True, True)
    assert ("Tafelwerk" in plain, "Tafelwerk" in headed) == (True, False)
    assert read_body(*table, "--logo", "logo.svg") != plain


@pytest.mark.parametrize(
    ("command", "flags", "shown"),
    [
        (
            "table P/A --rates 3.75 --periods 42 --places 2",
            "--mark 3.75:42 --apply 48600",
            "1,020,114.00",
        ),
        ("table F/P --rates 3.25 --periods 1 --style 2005", "--rates-as fractions", "3 1/4"),
        ("schedule annuity --amount 10000 --rate 5 --periods 3", "--fee 200", "6.086"),
        ("schedule annuity --amount 10000 --rate 5 --periods 3", "--layout book", "7,344.18"),
    ],
)
def test_a_flag_that_leaves_the_csv_alone_shows_its_figure(command, flags, shown):
    assert shown not in run_command(*command.split())[1]
    assert shown in run_command(*command.split(), *flags.split())[1]

"""The commands speak the language of the environment, and Python stays English."""

import shlex

import pytest
from german import english_words
from released.observing import run_command
from support import faults, write

import tafelwerk

LOAN = "schedule annuity --amount 1000 --rate 3"


@pytest.fixture(autouse=True)
def _in_german(monkeypatch):
    monkeypatch.setenv("LANGUAGE", "de")


@pytest.mark.parametrize(
    "line",
    [
        "tafel",
        "--hilfe",
        "compare",
        "serve --port acht",
        "attach a.pdf b.pdf -o c.pdf",
        "build fehlt.toml",
        "build kaputt.toml",
        "verify kaputt.toml compound",
        "table compound",
        "table compound --rates 3 --round-up=ja",
        "table compound --rates 3 bis 5",
        "table compound --zinsen 3",
        "table compound --rates 6..3",
        "table compound --rates 3 --booklet",
        "table compound --rates 3 -o Tafel.doc",
        "schedule annuity eins zwei",
        LOAN,
        f"{LOAN} --payment 5",
        f"{LOAN} --years 2 --start 31.2.2027",
        f"{LOAN} --years 2 --extra 500",
        "solve annuity payment=100 rate=3 periods=8 present=900 future=2000",
        "solve annuity --present 900",
        "compare Dach:-9 --rate 5",
    ],
)
def test_a_slip_is_explained_in_german(line):
    write("kaputt.toml", "Das ist kein Buch")
    status, _, errors = run_command(*shlex.split(line))
    assert status == 2
    assert errors.startswith("Fehler: ")
    assert english_words(errors) == []


def test_the_remarks_of_an_english_page_are_german_as_notes():
    _, _, errors = run_command(*shlex.split(f"{LOAN} --years 2 --round-up -o Plan.csv"))
    assert errors.startswith("Hinweis: ")
    assert errors.endswith("Geschrieben: Plan.csv\n")
    assert english_words(errors) == []


def test_python_stays_english():
    assert faults(tafelwerk.table, "compound", "x").startswith("rates: 'x' is not a rate")
    table = tafelwerk.table("compound", 3, 2, round_up=True, language="de")
    table.to_bytes("csv")
    assert table.notes == ("The values of table 1 are rounded up.",)

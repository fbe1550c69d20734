import json
from decimal import Decimal
from pathlib import Path

import pytest
from released.observing import run_command
from support import ROOT, faults, flowing, run, write

import tafelwerk

TABLE = 'format = 1\n[[chapters]]\nkind = "table"\nquantity = "compound"\nperiods = 2\n'


def test_format_1_opens_whole():
    book = tafelwerk.build(ROOT / "tests/released/files/format-1.toml")
    assert {row["table"] for row in book.rows()} == {"1", "T", "M"}
    text = flowing(book.write("book.pdf"))
    for part in (
        "Valuation Office",
        "Not for sale.",
        "Two.",
        "£1,343.9",
        "Simple interest",
        "30/04/2026",
    ):
        assert part in text
    assert book.notes[0].startswith("rates replaces what tables T and M have of their own.")


@pytest.mark.parametrize("base", [[], ["--from", "1914"]])
def test_a_new_file_builds_as_it_is(base):
    assert run_command("new", "my.toml", *base)[0] == 0
    assert run_command("build", "my.toml")[0] == 0
    assert Path("build/my.pdf").read_bytes().startswith(b"%PDF")
    assert "based_on" in json.loads(Path("tafelwerk.schema.json").read_text("utf-8"))["properties"]


def test_a_new_files_comments_are_keys_that_work():
    run("new", "my.toml", "--from", "1965")
    lines = Path("my.toml").read_text("utf-8").splitlines()
    write("house.css", "")
    write("firm.toml", "")
    write(
        "my.toml",
        "\n".join(
            line.removeprefix("# ") if " = " in line or "[[" in line else line for line in lines
        ),
    )
    assert {row["table"] for row in tafelwerk.build("my.toml").rows()} == {"1", "3"}


def test_new_overwrites_only_by_force():
    write("my.toml", "mine")
    assert (run("new", "my.toml").returncode, Path("my.toml").read_text()) == (2, "mine")
    assert run("new", "my.toml", "--force").returncode == 0
    assert "format = 1" in Path("my.toml").read_text("utf-8")


def test_a_number_with_a_point_never_becomes_a_float():
    (row,) = tafelwerk.build(write("b.toml", TABLE + "rates = 0.000000000001\nplaces = 28")).rows()
    assert row["value"] == Decimal("1.0000000000000200000000000001")


def test_every_fault_has_file_line_key_and_remedy():
    text = (
        'format = 1\ntitel = "x"\n\n[[chapters]]\nkind = "table"\nquantity = '
        '"compund"\nrates = "3; x"\n'
    )
    message = faults(tafelwerk.build, write("b.toml", text))
    assert (
        "b.toml, line 2, titel: the key 'titel' is unknown here\n  Did you mean title?" in message
    )
    assert (
        "b.toml, line 6, chapters[1].quantity: 'compund' is no quantity\n  Did you mean compound?"
        in message
    )
    assert "b.toml, line 7, chapters[1].rates: 'x' is not a rate" in message


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("format = 2\nnew = 1", "the file has format 2"),
        ('title = "x"', "format = 1"),
        ("format = 1\nrates = 3,5", "line 2"),
        (TABLE + 'rates = "../rates.csv"', "outside this file's folder"),
        ('format = 1\nstylesheet = "../x.css"', "outside this file's folder"),
        ("format = 1", "no chapter"),
    ],
)
def test_refusals(text, reason):
    assert reason in faults(tafelwerk.build, write("book/b.toml", text))


def test_a_rate_file_lies_beside_the_book():
    write("book/rates.txt", "10")
    assert tafelwerk.build(write("book/b.toml", TABLE + 'rates = "rates.txt"')).rows()[0][
        "value"
    ] == Decimal("1.21")


def test_amounts_are_read_by_the_files_own_locale():
    text = (
        'format = 1\nlocale = "de-DE"\n[[chapters]]\nkind = "schedule"\nmethod = '
        '"straight-line"\nperiods = 1\n'
    )
    assert (
        tafelwerk.build(write("b.toml", text + 'amount = "250.000"'), locale="en-GB").rows()[0][
            "opening"
        ]
        == 250000
    )
    assert "could be 250000 or 250" in faults(
        tafelwerk.build, write("b.toml", text + "amount = 250.000")
    )


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        (r'logo = "C:\Users\me\logo.png"', "backslash goes in single quotes"),
        ('title = """\n2\\*3\n"""', "backslash goes in single quotes"),
        ('header = "Hart\nLowe"', "several lines"),
        ("header = 'Hart\nLowe", "several lines"),
        ('header = """Hart', "Close the quotes"),
        ('title = "a"\ntitle = "b"', "each key once"),
        ("[chapters]\n[chapters]", "[[chapters]]"),
        ('title: "a"', "Write = after the key"),
        ("cover = no", "true or false"),
        ("cover = False", "true or false"),
        ("given = { rate = 8%, years = 2 }", "Leave out the %"),
        ("given = { rate = 8,\nyears = 2 }", "one line"),
        ('title\N{NO-BREAK SPACE}= "a"', "no-break space"),
        ("```toml", "backticks"),
        ("title = “a”", "straight quotes"),
        ('header = ["a", "b"]', "Write one text"),
    ],
)
def test_each_slip_in_toml_gets_its_own_hint(text, hint):
    assert hint in faults(tafelwerk.build, write("b.toml", f"format = 1\n{text}\n"))


def test_a_mistyped_key_among_the_words_gets_their_keys_as_its_hint():
    book = write("book.toml", f'{TABLE}rates = 3\n[words]\ntabel = "Tafel"')
    assert "Did you mean table? Choose from: table, contents," in faults(tafelwerk.build, book)

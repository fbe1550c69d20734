"""Slips in the typing of a command."""

import shlex

import pytest
from released.observing import run_command
from support import write

LOAN = "schedule annuity --rate 3 --periods 2"


def said(line):
    status, _, errors = run_command(*shlex.split(line))
    return status, errors


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ("table compound --rates 3..5 by 0.5", '--rates "3..5 by 0.5"'),
        ("table --rates 3 4 5 compound", '--rates "3 4 5"'),
        ("table compound --rates=3, -1", '--rates "3, -1"'),
        ("table compound --rates 3 --title My Table", '--title "My Table"'),
        ("table compound --rates 3 -o my table.pdf", '-o "my table.pdf"'),
        # As Windows passes on single quotes
        ('table compound --rates "\'3..5" by "0.5\'"', '--rates "3..5 by 0.5"'),
        ("build 1965 --rates 3..5 by 0.5", '--rates "3..5 by 0.5"'),
        ("build --rates 3..5 by 0.5", '--rates "3..5 by 0.5"'),
        ("build --rates 3..5 by 0.5 1965", '--rates "3..5 by 0.5"'),
        (f"{LOAN} --amount 425 000", '--amount "425 000"'),
        ("solve yield flows=-100 60 -5", '"flows=-100 60 -5"'),
        ("solve annuity --present 1000", "write present=1000."),
        ("solve annuity present=1000 --per-year=12", "write per-year=12."),
        ("solve annuity present=1000 --jsno", "Did you mean --json?"),
        (f"{LOAN} amount=1000", "Write --amount 1000."),
        ("table compound --rate 3", "Did you mean --rates?"),
        ("table compound -rates 3", "Did you mean --rates?"),
        ("table compound –rates 3", "Did you mean --rates?"),
        ("table compound --rates 3 -output t.pdf", "Did you mean --output?"),
        ("table compound --rates 3 --lang de", "Did you mean --language?"),
        ("table compound --rates 3 --watch", "It belongs to build."),
        ("table compound --rates --periods 3", "--rates: the value is missing"),
    ],
)
def test_the_hint_gives_what_was_meant(line, hint, tmp_path):
    status, errors = said(line)
    assert (status, errors.count("error: ")) == (2, 1)
    assert hint in errors
    assert list(tmp_path.iterdir()) == []


def test_all_slips_come_together():
    _, errors = said("table compound --rates 3 4 --period 5 --places")
    assert errors.count("error: ") == 3


@pytest.mark.parametrize(
    "line",
    [
        "table --rates -1 compound",
        "table --rates 3 --transpose compound -ot.csv",
        "table --rates 3 -- compound",
        "table compound --rates 3 --title=--quiet",
        "table compound --rates 3 --title rates=3",
        "build --only 1 1965 -o t.csv",
        "solve --places 3 compound capital=1 --json rate=3 periods=2",
        "verify --quantity compound 2024",
    ],
)
def test_any_order_that_click_takes(line):
    write("2024", "n,5\n1,1.05\n2,1.1025\n")
    assert said(line)[0] == 0


def test_an_option_that_is_given_twice():
    assert said("table compound --rates 3 --rates 4") == (
        0,
        "note: --rates is given again, so '3' is not used.\n",
    )


@pytest.mark.parametrize(
    ("line", "status", "hint"),
    [
        ("schedule mortgage --amount 9 --rate 3 --years 2", 2, "Did you mean annuity?"),
        (f"{LOAN} --principal 9", 2, "Did you mean --amount?"),
        (f"{LOAN} --months 36", 2, "--periods with --per-year 12"),
        (f"{LOAN} --amount 9 --per-year monthly", 2, "like 12"),
        (f"{LOAN} --amount 9 --fee 1%", 2, "not a percentage"),
        ("schedule annuity --amount 9 --years 9 --rate-change 2:4", 2, "--rate: the first change"),
        ("schedule annuity --amount 9 --rate 3", 2, "it needs --periods, --years, --payment or"),
        ("schedule straight-line --amount 9 --rate 20", 2, "give --repayment-rate 20"),
        ("schedule annuity --amount 9000 --rate 3 --periods 48", 0, "For months, add --per-year"),
        ("table P/A --rates 5 --periods perp", 2, "inf for no end"),
        ("table P/A --rates 5 --mark 5/x", 2, "'5/x' is not a cell\n"),
        ('compare "A=900; 5 x 250" --rate 3', 0, "'A' has only receipts"),
    ],
)
def test_slips_of_a_first_attempt(line, status, hint):
    actual, errors = said(line)
    assert (actual, hint in errors) == (status, True), errors

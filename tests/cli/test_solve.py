"""What the commands solve and compare say to one who is finding the way."""

import shlex

import pytest
from released.observing import run_command

import tafelwerk


@pytest.mark.parametrize(
    ("line", "status", "said"),
    [
        ("solve annuity --present 1000", 2, "write present=1000."),
        ("solve compare flows.csv --rate 5", 2, "Leave out solve: tafelwerk compare"),
        ("solve comparison", 2, "Use tafelwerk compare"),
        ("solve present-value payments=-100;60 rate=5", 0, "discounted by one period"),
        ("solve compound P=5 capital=100 n=3", 0, "note: P= is read as the rate"),
    ],
)
def test_a_likely_slip_is_named(line, status, said):
    found, _, errors = run_command(*shlex.split(line))
    assert found == status
    assert said in errors


def test_the_help_of_a_problem_describes_that_problem():
    status, text, _ = run_command("solve", "perpetuity", "--help")
    assert status == 0
    for part in ("Equal payments without end", "payment=AMOUNT", "arrears, advance"):
        assert part in text
    assert "periods" not in text


def test_alternatives_can_be_typed():
    typed = ("A=-180000; 10 x 25000", "B=-240000; 15 x 22000")
    status, text, _ = run_command("compare", *typed, "--rate", "2.25", "--language", "en")
    assert status == 0
    assert "37,467.64" in text


def test_pv_and_fv_name_the_two_ends_of_one_sum():
    solved = tafelwerk.solve("compound", {"PV": 100, "fv": 121, "n": 2})
    assert solved.results["rate"] == 10

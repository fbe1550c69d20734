"""Amounts that are typed with their currency."""

from fractions import Fraction

import pytest
from support import faults, run

import tafelwerk


def asset(amount, **options):
    return tafelwerk.schedule("straight-line", amount, periods=1, **options)


@pytest.mark.parametrize(
    "amount", ["$425,000", "425,000 usd", "£ 425,000", "425.000 €", "EUR 425.000", "$425,000.00"]
)
def test_the_currency_tells_the_mark_of_thousands(amount):
    assert asset(amount).rows()[0]["depreciation"] == 425_000


@pytest.mark.parametrize("amount", ["425,000", "$425.000", "€425,000", "KWD 425.000"])
def test_elsewhere_there_are_two_readings(amount):
    assert "Write 425000 or 425, or set locale" in faults(asset, amount)


def test_the_advice_for_three_decimals_has_one_reading():
    assert "Write 1234 or 1.2340" in faults(asset, "1.234")
    assert asset("1.2340", places=3).rows()[0]["depreciation"] == Fraction("1.234")


def test_a_currency_that_is_not_printed_gets_a_note():
    assert "'$' in an amount is not printed" in asset("$425,000").notes[0]
    assert "'$' in an amount is not printed" in asset("$425,000", currency="€").notes[0]
    assert asset("$425,000", currency="$").notes == ()


def test_what_a_shell_leaves_of_dollars():
    command = ["schedule", "straight-line", "--periods", 1, "--amount"]
    assert "Leave the $ out" in run(*command, ",250,000").stderr
    assert "',500' is read as 0.500. If you typed $" in run(*command, ",500").stderr


def test_a_program_is_told_of_no_shell():
    assert "If digits are missing at its start" in faults(asset, ",250,000")
    assert "',500' is read as 0.500. If digits are missing" in asset(",500").notes[0]

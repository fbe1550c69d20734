import re
from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest
from support import faults

import tafelwerk


def rates(text):
    return [row["rate"] for row in tafelwerk.table("compound", text, 1).rows()]


def amount(text, **options):
    return tafelwerk.schedule("straight-line", text, periods=1, **options).rows()[0]["opening"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *(
            (text, "3.5")
            for text in ("3.5", "3,5", "3,5 %", "3½", "3 ½", "3 1/2", "3,5\u00a0%", " 3.50% ")
        ),
        ("6 5/12", "77/12"),
        ("-0.5", "-0.5"),
        ("−0,5", "-0.5"),
        ("3; 3,5; 4", "3 3.5 4"),
        ("3, 3.5, 4", "3 3.5 4"),
        ("3.5,4.5", "3.5 4.5"),
        ("3 4 5", "3 4 5"),
        ("3%, 4%", "3 4"),
        ("2..3 by 0.25", "2 2.25 2.5 2.75 3"),
        ("-1..0 by 0,5; 7", "-1 -0.5 0 7"),
        ([3, Decimal("3.125"), Fraction(77, 12)], "3 3.125 77/12"),
    ],
)
def test_rates(text, expected):
    assert rates(text) == [Fraction(rate) for rate in expected.split()]


@pytest.mark.parametrize(
    ("text", "note"), [("3,5", "For two rates write 3; 5"), ("0.035", "Rates are in percent")]
)
def test_a_likely_slip_gets_a_note(text, note):
    assert note in " ".join(tafelwerk.table("compound", text).notes)


def test_two_readings_are_both_shown():
    assert "3.5; 4.5 or 3; 5; 4; 5" in faults(rates, "3,5,4,5")
    assert "50000 or 50" in faults(amount, "50.000")
    assert "50000 or 50" in faults(amount, "50,000")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("5,10,20", [5, 10, 20]),
        ("1-3", [1, 2, 3]),
        ("1..2; 35..45 by 5; inf", [1, 2, 35, 40, 45, "inf"]),
        (range(3), [0, 1, 2]),
    ],
)
def test_periods(text, expected):
    assert [row["n"] for row in tafelwerk.table("compound", 3, text).rows()] == expected


@pytest.mark.parametrize(
    "text",
    ["50000", "50 000,00", "50'000.00", "50.000,00", "50,000.00", "€ 50.000,-", "Fr. 50’000.–"],
)
def test_amounts(text):
    assert amount(text) == 50000


@pytest.mark.parametrize(
    ("text", "locale", "expected"),
    [("50.000", "de-DE", 50000), ("50,000", "de-DE", 50), ("50,000", "en-US", 50000)],
)
def test_the_locale_settles_a_bare_mark(text, locale, expected):
    assert amount(text, locale=locale) == expected


@pytest.mark.parametrize("text", ["2026-03-31", "31.3.2026", date(2026, 3, 31)])
def test_dates(text):
    assert tafelwerk.schedule("straight-line", 1, periods=1, start=text).rows()[0]["date"] == date(
        2027, 3, 31
    )


def test_all_faults_come_at_once():
    message = faults(
        tafelwerk.schedule,
        "anuity",
        "1.000",
        "x",
        periods=0,
        start="1/2/2026",
        paper="a9",
        language="fr",
    )
    places = ["method", "amount", "rate", "periods", "start", "paper", "language"]
    assert sorted(re.findall(r"^(\S+): ", message, re.MULTILINE)) == sorted(places)

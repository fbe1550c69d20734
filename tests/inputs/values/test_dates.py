from datetime import date

import pytest

import tafelwerk
from tafelwerk.inputs.values import locales
from tafelwerk.inputs.values.dates import read_date
from tafelwerk.inputs.values.text import Unreadable


def read(text, locale=None):
    return read_date(text, locales.marks(locale) if locale else None)


@pytest.mark.parametrize("locale", [None, "en-US", "en-GB"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("5/15/2026", date(2026, 5, 15)),
        ("15/5/2026", date(2026, 5, 15)),
        ("5/5/2026", date(2026, 5, 5)),
        ("12/13/2026", date(2026, 12, 13)),
        ("2026/3/4", date(2026, 3, 4)),
        ("3.4.2026", date(2026, 4, 3)),
        ("07 Aug 2025", date(2025, 8, 7)),
        ("7-DEC-2025", date(2025, 12, 7)),
        ("1. März 2026", date(2026, 3, 1)),
        ("Sept. 30, 2026", date(2026, 9, 30)),
    ],
)
def test_a_date_with_one_reading_has_it_anywhere(text, expected, locale):
    assert read(text, locale) == expected


@pytest.mark.parametrize(
    ("locale", "month"), [("en-US", 3), ("en-PH", 3), ("en-GB", 4), ("fr-FR", 4)]
)
def test_a_locale_that_writes_slashes_settles_the_order(locale, month):
    loan = tafelwerk.schedule("annuity", 100, 3, periods=1, start="3/4/2026", locale=locale)
    assert loan.rows()[0]["date"].month == month


@pytest.mark.parametrize("locale", [None, "de-CH", "ja-JP"])
def test_elsewhere_both_readings_are_shown(locale):
    with pytest.raises(Unreadable, match=r"2026-03-04 \(month first\) or 2026-04-03 \(day first\)"):
        read("3/4/2026", locale)


@pytest.mark.parametrize("text", ["13/13/2026", "2/30/2026", "31/4/2026", "0/5/2026", "5/0/2026"])
def test_a_day_that_does_not_exist(text):
    with pytest.raises(Unreadable, match="there is no day"):
        read(text)


@pytest.mark.parametrize("text", ["5/15/26", "31.03.26", "07 Aug 25"])
def test_a_year_of_two_digits(text):
    with pytest.raises(Unreadable, match="century"):
        read(text)


def test_a_month_that_does_not_exist():
    with pytest.raises(Unreadable, match="is not a date"):
        read("7 Augment 2025")

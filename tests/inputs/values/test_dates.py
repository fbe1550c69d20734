from datetime import date, datetime

import pytest

from tafelwerk.inputs.values import locales, numbers
from tafelwerk.inputs.values.text import Unreadable


@pytest.mark.parametrize("month_first", [False, True])
@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("5/15/2026", date(2026, 5, 15)),
        ("15/5/2026", date(2026, 5, 15)),
        ("5/5/2026", date(2026, 5, 5)),
        ("12/13/2026", date(2026, 12, 13)),
        ("2026/3/4", date(2026, 3, 4)),
        ("3.4.2026", date(2026, 4, 3)),
        (date(2026, 3, 4), date(2026, 3, 4)),
        (datetime(2026, 3, 4), date(2026, 3, 4)),
    ],
)
def test_a_date_with_one_reading_has_it_anywhere(value, expected, month_first):
    assert numbers.day(value, month_first) == expected


def test_a_date_with_two_readings_needs_the_month_first():
    assert numbers.day("3/4/2026", month_first=True) == date(2026, 3, 4)
    with pytest.raises(Unreadable, match=r"2026-03-04 \(month first\) or 2026-04-03 \(day first\)"):
        numbers.day("3/4/2026")


@pytest.mark.parametrize("text", ["13/13/2026", "2/30/2026", "31/4/2026", "0/5/2026", "5/0/2026"])
def test_a_day_that_does_not_exist(text):
    with pytest.raises(Unreadable, match="there is no day"):
        numbers.day(text)


@pytest.mark.parametrize(
    ("locale", "expected"),
    [("en-US", True), ("en-PH", True), ("en-GB", False), ("de-CH", False), ("ja-JP", False)],
)
def test_locales_that_put_the_month_first(locale, expected):
    assert locales.marks(locale).month_first is expected

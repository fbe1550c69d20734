"""A phrase with a number has the form that the number calls for."""

from decimal import Decimal

import pytest
from babel import Locale

from tafelwerk import assets, schedule, table
from tafelwerk.layout.style.plurals import plural_form


@pytest.mark.parametrize("language", assets.names(assets.LANGUAGES))
def test_a_language_states_the_rule_that_babel_has_for_it(language):
    for number in (*range(120), Decimal("1.0"), Decimal("1.5"), Decimal("0.5")):
        assert plural_form(number, language) == Locale(language).plural_form(number)


def words(publication):
    return " ".join(str(publication).split())


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"grace": 1}, "For the first year, only interest"),
        ({"grace": 1, "per_year": 12}, "For the first month, only interest"),
        ({"grace": 2}, "For the first 2 years, only interest"),
        ({"places": 1}, "rounded to 1 decimal place as"),
        ({"places": 1, "language": "de"}, "auf 1 Stelle gerundet"),
    ],
)
def test_one_is_singular_on_a_schedule(options, said):
    assert said in words(schedule("annuity", amount=1000, rate=5, periods=5, **options))


def test_one_is_singular_on_a_table():
    assert "due once a year" in words(table("payment-per-1000", rates=5, periods=1, per_year=1))

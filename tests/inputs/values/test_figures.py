"""Numbers, which a program passes, are taken as they are and meet the limits of typed text."""

from decimal import Decimal, localcontext
from fractions import Fraction

import pytest

from tafelwerk.audience import PYTHON
from tafelwerk.inputs.values import amounts, locales, numbers, series
from tafelwerk.inputs.values.text import TooManyDecimals, Unreadable
from tafelwerk.messages import Message

READERS = {
    "number": lambda value: numbers.number(value, Message("not a number"), example=1),
    "rate": numbers.rate,
    "whole": lambda value: numbers.whole(value, 0, 30, Message("places")),
    "term": numbers.term,
    "amount": amounts.amount,
    "rates": lambda value: series.rates([1, value], []),
    "periods": lambda value: series.periods([1, value], []),
    "amounts": lambda value: amounts.amounts([1, value], None, []),
}
ABSURD = {
    "nan": Decimal("NaN"),
    "signalling nan": Decimal("sNaN"),
    "minus infinity": Decimal("-Infinity"),
    "huge exponent": Decimal("1e999999999"),
    "tiny exponent": Decimal("1e-999999999"),
    "long decimal": Decimal("1." + "1" * 100_000),
    "long int": 1 << 3_400_000,
    "long denominator": Fraction(1, 1 << 3_400_000),
}


@pytest.mark.parametrize("reader", READERS)
@pytest.mark.parametrize("name", ABSURD)
def test_absurd_numbers_are_refused_in_a_short_message(reader, name):
    with pytest.raises(Unreadable) as caught:
        READERS[reader](ABSURD[name])
    assert len(PYTHON.word(caught.value.message)) < 120


def test_only_a_term_may_be_infinite():
    assert series.periods([Decimal("Infinity"), 5], []) == (5, "inf")
    for reader in ("number", "rate", "whole", "amount"):
        with pytest.raises(Unreadable) as caught:
            READERS[reader](Decimal("Infinity"))
        assert "'Infinity' is not a" in PYTHON.word(caught.value.message)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (7, 7),
        (Fraction(77, 12), Fraction(77, 12)),
        (Decimal("-0.000000000001"), Fraction(-1, 10**12)),
        (Decimal("2.5" + "0" * 30), Fraction(5, 2)),
        (Decimal("1E+2"), 100),
        (Decimal("0E+999999999"), 0),
    ],
)
def test_a_number_keeps_its_value(value, expected):
    assert numbers.rate(value) == expected


def test_the_callers_decimal_context_cuts_nothing_off():
    with localcontext(prec=3):
        assert amounts.amount(Decimal("123456.78")) == Fraction(12345678, 100)


@pytest.mark.parametrize("reader", ["rate", "amount"])
@pytest.mark.parametrize(
    "value",
    ["0.0000000000001", "1e-50", "0." + "3" * 200, Decimal("1e-13"), Fraction(1, 10**13)],
)
def test_too_many_decimals_have_their_own_error(reader, value):
    with pytest.raises(TooManyDecimals):
        READERS[reader](value)


@pytest.mark.parametrize(
    ("reader", "value", "message"),
    [
        ("rate", -100, "above −100 %"),
        ("rate", Fraction(2001, 2), "'1000.5' is beyond the limit"),
        ("whole", Decimal("2.5"), "not a whole number"),
        ("whole", 31, "0 to 30"),
        ("amount", 10**18, "limit of 18 digits"),
        ("amount", Fraction(1, 3), "more decimals"),
    ],
)
def test_numbers_meet_the_limits_of_their_kind(reader, value, message):
    with pytest.raises(Unreadable, match=message):
        READERS[reader](value)


@pytest.mark.parametrize("locale", [None, "de-DE", "de-CH", "en-US"])
def test_three_decimals_are_no_thousands(locale):
    marks = locales.marks(locale) if locale else None
    assert amounts.amount(Decimal("1.250"), marks) == Fraction(5, 4)
    assert amounts.amounts(Decimal("1.250"), marks, []) == (Fraction(5, 4),)
    assert numbers.term(Decimal("5.000")) == 5


def test_a_list_mixes_numbers_and_text():
    notes = []
    rates = series.rates([Decimal(4), "3,5", "1..2", Fraction(1, 3)], notes)
    assert list(rates) == [4, Fraction(7, 2), 1, 2, Fraction(1, 3)]
    assert series.periods(["inf", 9, "1..5 by 2", 3], notes) == (1, 3, 5, 9, "inf")
    assert amounts.amounts([-5, "2 x 3", "100 200"], None, notes) == (-5, 3, 3, 100200)
    assert notes == []


@pytest.mark.parametrize(
    ("value", "note"),
    [
        (["3,5"], "'3,5' is read as the one rate 3.5 %. For two rates write 3; 5."),
        (Decimal("0.05"), "Rates are in percent: 0.05 is read as 0.05 %. For 5 % write 5."),
        ([7, "1..4 by 2"], "The range '1..4 by 2' ends at 3, its last whole step."),
    ],
)
def test_doubtful_rates_get_a_note(value, note):
    notes = []
    series.rates(value, notes)
    assert list(map(PYTHON.word, notes)) == [note]


def test_lists_of_numbers_meet_the_limits_of_lists():
    with pytest.raises(Unreadable, match="10,000 rates"):
        series.rates([3] * 10_001, [])
    with pytest.raises(Unreadable, match="the row is longer"):
        amounts.amounts([3] * 100_000, None, [])
    with pytest.raises(Unreadable, match="no period is given"):
        series.periods([], [])

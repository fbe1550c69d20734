from datetime import date
from decimal import Decimal

import pytest

import tafelwerk
from tafelwerk.layout.style.context import make_context
from tafelwerk.layout.style.metrics import text_face


def of_report(**options):
    return make_context(tafelwerk.table("compound", 3, **options)._source)


@pytest.mark.parametrize(
    ("figure", "groups"),
    [
        ("0.1234", ["0.1234"]),
        ("0.12345", ["0.123", "45"]),
        ("0.1234567", ["0.123", "4567"]),
        ("0.123456789", ["0.123", "456", "789"]),
        ("0.0029166667", ["0.002", "916", "6667"]),
    ],
)
def test_no_decimal_is_a_group_of_its_own(figure, groups):
    assert of_report().numbers.cell(Decimal(figure)).split() == groups


def test_a_book_parts_its_groups_by_about_a_quarter_of_an_em():
    context = make_context(tafelwerk.build("1965", only="5")._source)
    face = text_face(context.look)
    gaps = face.width(context.numbers.cell(Decimal(980392157))) - face.width("980392157")
    assert 200 <= gaps / 2 <= 260


@pytest.mark.parametrize(
    ("options", "amount", "short", "long"),
    [
        ({}, "16,500.00", "2027-01-31", "31 January 2027"),
        ({"language": "de"}, "16.500,00", "31.01.2027", "31. Januar 2027"),
        ({"locale": "en-US"}, "16,500.00", "01/31/2027", "January 31, 2027"),
        ({"locale": "en-GB"}, "16,500.00", "31/01/2027", "31 January 2027"),
        ({"locale": "de-AT", "language": "de"}, "16.500,00", "31.01.2027", "31. Jänner 2027"),
        ({"locale": "nl-NL"}, "16.500,00", "31-01-2027", "31 January 2027"),
    ],
)
def test_a_report_writes_figures_and_dates_as_its_reader_does(options, amount, short, long):
    context = of_report(**options)
    day = date(2027, 1, 31)
    texts = [
        context.numbers.cell(Decimal("16500.00")),
        context.numbers.day(day),
        context.long_date(day),
    ]
    assert [" ".join(text.split()) for text in texts] == [amount, short, long]


def test_swiss_groups_have_the_same_mark_in_every_version_of_babel():
    assert "1’024.00" in tafelwerk.table("compound", 100, 10, places=2, locale="de-CH").text()

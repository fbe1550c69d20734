"""A field in a cell of a worksheet."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

from tafelwerk.calc.rounding import LOSSLESS, places_of, plain
from tafelwerk.inputs.values.foreign import KEPT_DIGITS
from tafelwerk.render.data.records import Field, field_text

# What a spreadsheet can hold.
_LARGEST_EXPONENT = 300
_LONGEST_TEXT = 32_767
FIRST_YEAR = 1900
_WIDEST_COLUMN = 80


def put_field(cell: Any, field: Field) -> None:
    """Write a field so that it keeps every digit, and so that no text becomes a formula."""
    if isinstance(field, Fraction):
        _put_rate(cell, field)
    elif is_too_long(field) or is_too_early(field):
        _put_text(cell, field_text(field))
    elif isinstance(field, Decimal):
        _put_number(cell, field, "#,##" + _format_of(field))
    elif isinstance(field, str):
        _put_text(cell, field)
    else:
        cell.value = field
        if isinstance(field, date):
            cell.number_format = "yyyy-mm-dd"


def is_too_long(field: Field) -> bool:
    """Whether a spreadsheet would cut this number."""
    if not isinstance(field, Decimal):
        return False
    digits = len(field.normalize(LOSSLESS).as_tuple().digits)
    return digits > KEPT_DIGITS or field.adjusted() >= _LARGEST_EXPONENT


def is_too_early(field: Field) -> bool:
    """Whether this is a day that Excel does not know."""
    return isinstance(field, date) and field.year < FIRST_YEAR


def _put_text(cell: Any, text: str) -> None:
    cell.value = ILLEGAL_CHARACTERS_RE.sub("?", text[:_LONGEST_TEXT])
    cell.data_type = "s"  # even if it begins with =


def _put_rate(cell: Any, percent: Fraction) -> None:
    text = plain(percent)
    if "/" in text:  # no decimal ends
        _put_text(cell, f"{text} %")
    else:
        _put_number(cell, Decimal(text).scaleb(-2, LOSSLESS), _format_of(Decimal(text)) + "%")


def _put_number(cell: Any, value: Decimal, number_format: str) -> None:
    """The digits go into the file as they are; openpyxl would pass a Decimal through a float."""
    cell.value = field_text(value)
    cell.data_type = "n"
    cell.number_format = number_format


def _format_of(value: Decimal) -> str:
    return ("0." + "0" * places_of(value)).rstrip(".")


def column_width(fields: Iterable[Field]) -> int:
    """The characters that a column of these fields needs, with their separators."""
    longest = max((len(field_text(field)) for field in fields), default=0)
    return min(longest * 13 // 10 + 4, _WIDEST_COLUMN)

"""Dates as a named locale writes them. Babel is slow to load, and only such a locale needs it."""

import re
from datetime import date
from functools import cache
from typing import TYPE_CHECKING

from tafelwerk.layout.style.numbers import ISO_DATE_FORM

if TYPE_CHECKING:
    from babel import Locale

_FIELDS = {"y": "{year:04}", "M": "{month:02}", "d": "{day:02}"}
_FIELD = re.compile("y+|M+|d+")
_SEPARATOR = re.compile("[./-]")


def _parse(name: str) -> "Locale":
    from babel import Locale

    return Locale.parse(name.replace("-", "_"))


@cache
def date_form(name: str) -> str:
    """The locale's order and separator, with all digits written so that dates stand in line."""
    pattern = _parse(name).date_formats["short"].pattern
    order = [field[0] for field in _FIELD.findall(pattern)]
    separator = _SEPARATOR.search(pattern)
    if not separator or sorted(order) != sorted(_FIELDS):
        return ISO_DATE_FORM
    return separator[0].join(_FIELDS[field] for field in order)


def locale_language(name: str) -> str:
    """The code of the locale's language."""
    return _parse(name).language


def write_long_date(day: date, name: str) -> str:
    """The date with its month in words. No line breaks between the day and the month."""
    from babel.dates import format_date

    return format_date(day, "long", _parse(name)).replace(" ", "\N{NO-BREAK SPACE}", 1)

"""How a locale writes numbers and dates."""

import re
from dataclasses import dataclass
from functools import cache

from tafelwerk.inputs.values.text import Unreadable, quoted
from tafelwerk.messages import Message

# CLDR's patterns of short dates, such as M/d/yy and dd/MM/y
_MONTH_DAY_YEAR = re.compile("M.*d.*y")
_DAY_MONTH_YEAR_WITH_SLASHES = re.compile("d/M+/y")


@dataclass(frozen=True)
class Marks:
    """A locale's way of writing numbers, sums of money and dates.

    Attributes:
        decimal: The decimal mark.
        group: The mark between groups of digits.
        currency_first: Whether the currency stands before the amount.
        second_group: The digits in each group but the last: 2 in India.
        territory: The country's code, if the locale names one.
        month_first: Whether a short date runs month, day, year.
        day_first: Whether it runs day, month, year, with slashes between them.
    """

    decimal: str
    group: str
    currency_first: bool
    second_group: int = 3
    territory: str = ""
    month_first: bool = False
    day_first: bool = False


@cache
def marks(name: str) -> Marks:
    """The marks of a locale such as `de-CH`."""
    from babel import Locale, UnknownLocaleError  # slow to load, and only a named locale needs it

    try:
        locale = Locale.parse(name.replace("-", "_"))
    except (UnknownLocaleError, ValueError):
        hint = Message("Write language and country, like de-CH or en-US.")
        raise Unreadable(Message("{name} is no locale", name=quoted(name)), hint) from None
    symbols = locale.number_symbols["latn"]
    short_date = locale.date_formats["short"].pattern
    return Marks(
        decimal=symbols["decimal"],
        group=symbols["group"].replace("'", "’"),  # CLDR has had both for Switzerland
        currency_first="\N{CURRENCY SIGN}" in locale.currency_formats["standard"].prefix[0],
        second_group=locale.decimal_formats[None].grouping[1],
        territory=locale.territory or "",
        month_first=bool(_MONTH_DAY_YEAR.search(short_date)),
        day_first=bool(_DAY_MONTH_YEAR_WITH_SLASHES.search(short_date)),
    )

"""How a locale writes numbers."""

from dataclasses import dataclass
from functools import cache

from tafelwerk.inputs.values.text import Unreadable, quoted


@dataclass(frozen=True)
class Marks:
    """`second_group` is 2 where, as in India, only the last group has three digits."""

    decimal: str
    group: str
    currency_first: bool
    second_group: int = 3
    territory: str = ""


@cache
def marks(name: str) -> Marks:
    from babel import Locale, UnknownLocaleError  # slow to load, and only a named locale needs it

    try:
        locale = Locale.parse(name.replace("-", "_"))
    except (UnknownLocaleError, ValueError):
        raise Unreadable(
            f"{quoted(name)} is no locale", "Write language and country, like de-CH or en-US."
        ) from None
    symbols = locale.number_symbols["latn"]
    return Marks(
        symbols["decimal"],
        symbols["group"],
        "¤" in locale.currency_formats["standard"].prefix[0],
        locale.decimal_formats[None].grouping[1],
        locale.territory or "",
    )

"""The number format, the currency and the paper that a reader is used to."""

from collections.abc import Iterable
from contextlib import suppress

from babel import Locale, UnknownLocaleError
from babel.core import get_global
from babel.numbers import get_currency_symbol, get_territory_currencies

from tafelwerk import assets


def find_customs(language: str, wanted: Iterable[str]) -> dict[str, str]:
    """The text for the fields `locale`, `currency` and `paper`.

    Args:
        language: That of the form.
        wanted: The locales that the browser asks for, the best first.
    """
    locale = _choose_locale(language, wanted)
    uses_letter = (
        locale.territory in assets.data(assets.PACKAGE, "regions")["letter"]["territories"]
    )
    return {
        "locale": f"{locale.language}-{locale.territory}",
        "currency": _find_currency(locale),
        "paper": "letter" if uses_letter else "",
    }


def _choose_locale(language: str, wanted: Iterable[str]) -> Locale:
    """The reader's first. But one who has chosen our other language gets a locale of that."""
    locales = [locale for locale in map(_parse_with_country, wanted) if locale]
    if locales and locales[0].language not in assets.names(assets.LANGUAGES):
        return locales[0]
    fitting = next((locale for locale in locales if locale.language == language), None)
    return fitting or _parse_with_country(language) or Locale("en", "US")


def _parse_with_country(name: str) -> Locale | None:
    """A bare language, like `de`, stands for the country in which most of its speakers live."""
    name = name.replace("-", "_")
    with suppress(UnknownLocaleError, ValueError):
        locale = Locale.parse(get_global("likely_subtags").get(name, name))
        if locale.territory:
            return locale
    return None


def _find_currency(locale: Locale) -> str:
    """The sign of the country's own currency, where it also uses a neighbour's."""
    country = locale.territory or ""
    codes = get_territory_currencies(country)
    if not codes:
        return ""
    code = next((code for code in codes if code.startswith(country)), codes[-1])
    sign = get_currency_symbol(code, locale)
    return sign if sign.isascii() or sign in "€£¥" else code  # the books' fonts lack many signs

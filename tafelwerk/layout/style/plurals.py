"""Which form of a phrase goes with a number."""

from collections.abc import Callable
from decimal import Decimal
from functools import cache

from tafelwerk import assets


def plural_form(number: int | Decimal, language: str) -> str:
    """The number's category in the language, such as `one` or `other`."""
    return _plural_rule(language)(number)


@cache
def _plural_rule(language: str) -> Callable[[int | Decimal], str]:
    """The rule that the language states. Babel's own copy would load the whole locale."""
    from babel.plural import PluralRule  # most tables need no plural

    return PluralRule(assets.data(assets.LANGUAGES, language)["plurals"])

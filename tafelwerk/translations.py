"""The text of a message in a language, from that language's gettext file."""

from functools import cache
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path

from tafelwerk import assets
from tafelwerk.messages import Message, Plural

SOURCE_LANGUAGE = "en"


def po_file(language: str) -> Path:
    """Where a language has its messages."""
    return assets.LANGUAGES / language / "messages.po"


def translate(message: Message, language: str) -> str:
    """The message's text, with its braces still open. Without a translation, it stays English."""
    translations = _load(language)
    if isinstance(message, Plural):
        return translations.ngettext(message.text, message.plural, message.count)
    return translations.gettext(message.text)


@cache
def _load(language: str) -> NullTranslations:
    """The file is compiled as it is needed, so that no second copy can be out of date."""
    if not po_file(language).exists():
        return NullTranslations()
    from babel.messages import mofile, pofile  # slow to load, and English does without

    compiled = BytesIO()
    with po_file(language).open("rb") as file:
        mofile.write_mo(compiled, pofile.read_po(file))
    compiled.seek(0)
    return GNUTranslations(compiled)

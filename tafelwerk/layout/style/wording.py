"""Small helps in making sentences."""

from collections.abc import Sequence

from tafelwerk.layout.style.context import Context


def list_in_words(items: Sequence[str], context: Context) -> str:
    """Like "A, B and C"."""
    *others, last = items
    return context.phrase("solution.and", others=", ".join(others), last=last) if others else last


def end_sentence(text: str) -> str:
    """The text with one full stop, where it ends in a currency such as "Fr."."""
    return text.removesuffix(".") if text.endswith("..") else text

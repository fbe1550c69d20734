"""What all readers of typed text share."""

import re
from collections.abc import Iterable, Mapping
from difflib import get_close_matches

from tafelwerk.errors import Hint
from tafelwerk.inputs import limits

_PLAIN = str.maketrans(
    {
        **dict.fromkeys("\t\u00a0\u2002\u2003\u2007\u2009\u200a\u202f", " "),
        **dict.fromkeys("\u2212\u2013\u2014\u2011\u2010", "-"),
        **dict.fromkeys("\u2019\u2018\u02bc\u00b4", "'"),
        **dict.fromkeys("\u200b\ufeff\u200e\u200f", ""),
        **{chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)},  # full-width forms
        "\u2044": "/",
        "\u2026": "..",
    }
)


class Unreadable(ValueError):
    """Text that has no reading, or more than one. Whoever catches it knows the place."""

    def __init__(self, message: str, hint: Hint = "") -> None:
        super().__init__(message)
        self.hint = hint


class TooManyDecimals(Unreadable):
    """A figure that is finer than the limit allows."""

    def __init__(self, figure: object) -> None:
        message = f"{quoted(figure)} has more decimals than the limit of {limits.DECIMALS}"
        super().__init__(message, "Round it.")


class Unquoted(str):
    """A number with a point that stands in a book file without quotes."""


def tidy(text: str) -> str:
    """One kind of space, minus and apostrophe."""
    return re.sub(" +", " ", text.translate(_PLAIN)).strip()


def quoted(text: object) -> str:
    """A user's value for a message: short, and without control characters."""
    shown = str(text)
    return repr(shown if len(shown) <= 60 else shown[:57] + "...")


def suggestion(name: str, known: Iterable[str]) -> str:
    options = list(known)
    near = get_close_matches(name[:100].lower(), options, n=1)
    return (f"Did you mean {near[0]}? " if near else "") + f"Choose from: {', '.join(options)}."


def choose(text: str, known: Iterable[str], what: str) -> str:
    """The known name that is meant, in whichever case and with whichever joints it was typed."""

    def key(name: str) -> str:
        return re.sub("[-_ ]", "", name.lower())

    options = list(known)
    for option in options:
        if key(option) == key(text):
            return option
    raise Unreadable(f"{quoted(text)} is no {what}", suggestion(text, options))


class KeyFaults(ValueError):
    """Several faults within one part of a book, each under its key."""

    def __init__(self, by_key: Mapping[str, Unreadable]) -> None:
        super().__init__(*by_key)
        self.by_key = by_key

    @classmethod
    def raise_any(cls, by_key: Mapping[str, Unreadable]) -> None:
        if by_key:
            raise cls(by_key)

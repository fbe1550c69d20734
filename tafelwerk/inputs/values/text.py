"""What all readers of typed text share."""

import re
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from fractions import Fraction

from tafelwerk.calc.rounding import plain
from tafelwerk.errors import Hint
from tafelwerk.inputs import limits

LONGEST_QUOTE = 60
_LONGEST_NAME = 100  # finding a similar name takes quadratic time
_FULL_WIDTH_FORMS = range(0xFF01, 0xFF5F)
_FULL_WIDTH_OFFSET = 0xFEE0
_PLAIN_CHARACTERS = str.maketrans(
    {
        **dict.fromkeys("\t\u00a0\u2002\u2003\u2007\u2009\u200a\u202f", " "),
        **dict.fromkeys("\u2212\u2013\u2014\u2011\u2010", "-"),
        **dict.fromkeys("\u2019\u2018\u02bc\u00b4", "'"),
        **dict.fromkeys("\u200b\ufeff\u200e\u200f", ""),  # invisible
        **{chr(code): chr(code - _FULL_WIDTH_OFFSET) for code in _FULL_WIDTH_FORMS},
        "\N{FRACTION SLASH}": "/",
        "\N{HORIZONTAL ELLIPSIS}": "..",
    }
)
_SPACES = re.compile(" +")
_JOINTS = re.compile("[-_ ]")  # between the words of a name


class Unreadable(ValueError):
    """A value that has no reading, or more than one. Whoever catches it knows the place."""

    def __init__(self, message: str, hint: Hint = "") -> None:
        super().__init__(message)
        self.hint = hint


class TooManyDecimals(Unreadable):
    """A figure that is finer than the limit allows."""

    def __init__(self, figure: object) -> None:
        message = f"{quoted(figure)} has more decimals than the limit of {limits.DECIMALS}"
        super().__init__(message, "Round it.")


class KeyFaults(ValueError):
    """Several faults within one part of a book, each under its key."""

    def __init__(self, by_key: Mapping[str, Unreadable]) -> None:
        super().__init__(*by_key)
        self.by_key = by_key

    @classmethod
    def raise_any(cls, by_key: Mapping[str, Unreadable]) -> None:
        """Raise one error for all the faults, if there are any."""
        if by_key:
            raise cls(by_key)


class Unquoted(str):
    """A number with a point that stands in a book file without quotes."""


def tidy(text: str) -> str:
    """The text with one kind of space, minus and apostrophe."""
    return _SPACES.sub(" ", text.translate(_PLAIN_CHARACTERS)).strip()


def quoted(value: object) -> str:
    """A user's value for a message: short, and without control characters."""
    if isinstance(value, int | Fraction) and _is_too_long_to_quote(value):
        return f"a number of more than {LONGEST_QUOTE} digits"
    text = plain(value) if isinstance(value, Fraction) else str(value)
    if len(text) > LONGEST_QUOTE:
        text = text[: LONGEST_QUOTE - len("...")] + "..."
    return repr(text)


def _is_too_long_to_quote(value: int | Fraction) -> bool:
    # Python refuses to write out very long integers, so they are measured as numbers.
    too_long: int = 10**LONGEST_QUOTE
    return max(abs(value.numerator), value.denominator) >= too_long


def suggestion(name: str, known: Iterable[str]) -> str:
    """A hint that lists the known names, led by the one most like `name`."""
    options = list(known)
    hint = f"Choose from: {', '.join(options)}."
    similar = get_close_matches(name[:_LONGEST_NAME].lower(), options, n=1)
    if similar:
        return f"Did you mean {similar[0]}? {hint}"
    return hint


def choose(text: str, known: Iterable[str], what: str) -> str:
    """The known name that is meant, in whichever case and with whichever joints it was typed."""
    options = list(known)
    wanted = _strip_joints(text)
    for option in options:
        if _strip_joints(option) == wanted:
            return option
    raise Unreadable(f"{quoted(text)} is no {what}", suggestion(text, options))


def _strip_joints(name: str) -> str:
    return _JOINTS.sub("", name.lower())

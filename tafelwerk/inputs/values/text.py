"""What all readers of typed text share."""

import re
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from fractions import Fraction

from tafelwerk.audience import PYTHON
from tafelwerk.calc.rounding import plain
from tafelwerk.errors import Fault
from tafelwerk.inputs import limits
from tafelwerk.messages import Choice, Example, Message, Place, listed, sentences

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

    def __init__(self, message: Message, hint: Message | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.hint = hint

    def __str__(self) -> str:
        return PYTHON.word(self.message)  # for a traceback

    def at(self, place: Place) -> Fault:
        """This as a fault at that place."""
        return Fault(place, self.message, self.hint)


class TooManyDecimals(Unreadable):
    """A figure that is finer than the limit allows."""

    def __init__(self, figure: object) -> None:
        message = Message(
            "{figure} has more decimals than the limit of {limit}",
            figure=quoted(figure),
            limit=limits.DECIMALS,
        )
        super().__init__(message, Message("Round it."))


class KeyFaults(ValueError):
    """Several faults within one part of a book, each with the keys that lead to it from there.

    Without any, the part only depends on another, whose faults are reported.
    """

    def __init__(self, faults: Iterable[tuple[tuple[str, ...], Unreadable]] = ()) -> None:
        self.faults = list(faults)
        super().__init__(*self.faults)

    @classmethod
    def raise_all(cls, faults: Sequence[tuple[tuple[str, ...], Unreadable]]) -> None:
        """Raise one error for all the faults, if there are any."""
        if faults:
            raise cls(faults)

    @classmethod
    def raise_any(cls, by_key: Mapping[str, Unreadable]) -> None:
        """The same, for faults that each have a key of their own."""
        cls.raise_all([((key,), fault) for key, fault in by_key.items()])


class Unquoted(str):
    """A number with a point that stands in a book file without quotes."""


def tidy(text: str) -> str:
    """The text with one kind of space, minus and apostrophe."""
    return _SPACES.sub(" ", text.translate(_PLAIN_CHARACTERS)).strip()


def quoted(value: object) -> Message:
    """A user's value for a message: short, and without control characters."""
    if isinstance(value, int | Fraction) and _is_too_long_to_quote(value):
        return Message("a number of more than {limit} digits", limit=LONGEST_QUOTE)
    text = plain(value) if isinstance(value, Fraction) else str(value)
    if len(text) > LONGEST_QUOTE:
        text = text[: LONGEST_QUOTE - len("...")] + "..."
    literal = repr(text)
    escaped = Example(literal[1:-1]) if isinstance(value, Fraction) else literal[1:-1]
    if literal.startswith('"'):  # as the text has an apostrophe
        return Message('"{text}"', text=escaped)
    return Message("'{text}'", text=escaped)


def _is_too_long_to_quote(value: int | Fraction) -> bool:
    # Python refuses to write out very long integers, so they are measured as numbers.
    too_long: int = 10**LONGEST_QUOTE
    return max(abs(value.numerator), value.denominator) >= too_long


def suggestion(name: str, known: Iterable[str], argument: str = "") -> Message:
    """A hint that lists the known names, led by the one most like `name`.

    If they are the choices of an `argument`, the form shows them by their labels.
    """
    names = list(known)
    choices = listed(Choice(argument, each) for each in names)
    hint = Message("Choose from: {choices}.", choices=choices)
    similar = get_close_matches(name[:_LONGEST_NAME].lower(), names, n=1)
    if similar:
        return sentences(Message("Did you mean {name}?", name=Choice(argument, similar[0])), hint)
    return hint


def choose(text: str, known: Iterable[str], none: Message, argument: str = "") -> str:
    """The known name that is meant, in whichever case and with whichever joints it was typed.

    `none` says what any other text is, like "no method".
    """
    names = list(known)
    wanted = _strip_joints(text)
    for name in names:
        if _strip_joints(name) == wanted:
            return name
    message = Message("{text} is {none}", text=quoted(text), none=none)
    raise Unreadable(message, suggestion(text, names, argument))


def _strip_joints(name: str) -> str:
    return _JOINTS.sub("", name.lower())

"""TeX cut into tokens, and the error that points at one."""

import re
from typing import NamedTuple

from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import Message

END = ""
_TOKEN = re.compile(
    r"""
      \\(?:begin|end)\s*\{[a-z]*\*?\}
    | \\[a-zA-Z]+                       # a command
    | \\.                               # a sign that is printed, or a space
    | \#[a-z][a-z_0-9]*                 # a slot
    | [0-9]+ (?: (?:[.,]|\{,\}) [0-9]+ | \\,[0-9]{3}(?![0-9]) )*
    | \.\.\.
    | \S
    """,
    re.VERBOSE | re.DOTALL,
)


class UnreadableTex(Unreadable):
    """TeX that we cannot set. `offset` counts the characters before the fault."""

    def __init__(self, offset: int, message: Message, hint: Message | None = None) -> None:
        super().__init__(message, hint)
        self.offset = offset


class Token(NamedTuple):
    """A command, a number or one character, and how many characters stand before it."""

    text: str
    offset: int


def tokens_of(source: str) -> list[Token]:
    """The tokens of the source, and then `END`."""
    found = [Token(_tidy(match[0]), match.start()) for match in _TOKEN.finditer(source)]
    return [*found, Token(END, len(source))]


def _tidy(text: str) -> str:
    if text.startswith("\\") and text[1:].isspace():
        return "\\ "
    return "".join(text.split())

"""A book file as raw keys."""

import re
import tomllib
from pathlib import Path
from typing import Any

from tafelwerk import assets
from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.book.toml_hints import advise_on_toml, explain_toml_error
from tafelwerk.inputs.files.access import decode, read_bytes
from tafelwerk.inputs.values.text import Unquoted, quoted, suggestion
from tafelwerk.messages import Argument, FilePlace, Message, Position

# tomllib takes quadratic time over a dotted key, so long ones are turned away unread.
_KEY_PART = r"""[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+"""
_LONG_DOTTED_KEY = re.compile(rf"(?m)(?:^|[\[{{,])(?:{_KEY_PART}\.){{{limits.NESTING}}}")
# Before Python 3.14, tomllib gives a fault's position only as the end of its message.
_POSITION = re.compile(r" \(at line (\d+), column (\d+)\)$")
_MOST_PRINTABLE_BITS = 4000


def find_book(book: str | Path) -> Path:
    """The file of a built-in book's name, or the path itself."""
    built_in = assets.names(assets.BOOKS)
    if str(book) in built_in:
        return assets.BOOKS / f"{book}.toml"
    path = Path(book)
    if path.suffix.lower() != ".toml":
        hint = suggestion(str(book), [*built_in, "FILE.toml"], argument="book")
        raise error_at(
            Argument("book", flag="BOOK"), Message("{book} is no book", book=quoted(book)), hint
        )
    return path


def read_book_file(path: Path) -> tuple[dict[str, Any], str]:
    """The keys and the text. Numbers with a point stay text, so none passes through a float."""
    text = decode(read_bytes(path, limits.BOOK_BYTES), path)
    if _LONG_DOTTED_KEY.search(text):
        raise _too_deep(path)
    try:
        keys = tomllib.loads(text, parse_float=lambda number: Unquoted(number.replace("_", "")))
    except RecursionError:
        raise _too_deep(path) from None
    except ValueError as error:
        raise _not_toml(path, text, str(error)) from None
    level: list[Any] = [keys]
    for _ in range(limits.NESTING):
        level = [child for node in level for child in _children(node)]
    if level:
        raise _too_deep(path)
    return keys, text


def _children(node: object) -> list[Any]:
    if isinstance(node, dict):
        return list(node.values())
    if isinstance(node, list):
        return node
    if isinstance(node, int) and node.bit_length() > _MOST_PRINTABLE_BITS:
        return [node]  # a hexadecimal too long even to print is refused as endlessly deep
    return []


def _too_deep(path: Path) -> TafelwerkError:
    message = Message(
        "the file nests deeper than the limit of {limit} levels", limit=limits.NESTING
    )
    return error_at(path, message, Message("Flatten it."))


def _not_toml(path: Path, text: str, reason: str) -> TafelwerkError:
    found = _POSITION.search(reason)
    position = Position(int(found[1]), int(found[2])) if found else Position()
    line = text.split("\n")[position.line - 1] if found else ""
    return error_at(
        FilePlace(path, position),
        Message("this is not TOML: {reason}", reason=explain_toml_error(_POSITION.sub("", reason))),
        advise_on_toml(reason, line),
    )

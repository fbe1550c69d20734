"""A book file as raw keys."""

import re
import tomllib
from pathlib import Path
from typing import Any

from tafelwerk import assets
from tafelwerk.errors import error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.files import decode, read_bytes
from tafelwerk.inputs.values.text import Unquoted, quoted, suggestion


def find(book: str | Path) -> Path:
    """The file of a built-in book's name, or the path itself."""
    built_in = assets.names(assets.BOOKS)
    if str(book) in built_in:
        return assets.BOOKS / f"{book}.toml"
    if (path := Path(book)).suffix.lower() != ".toml":
        raise error_at(
            "BOOK", f"{quoted(book)} is no book", suggestion(str(book), [*built_in, "FILE.toml"])
        )
    return path


def read(path: Path) -> tuple[dict[str, Any], str]:
    """The keys and the text. Numbers with a point stay text, so none passes through a float."""
    text = decode(read_bytes(path, limits.BOOK_BYTES), path)
    too_deep = error_at(
        path, f"the file nests deeper than the limit of {limits.NESTING} levels", "Flatten it."
    )
    # tomllib takes quadratic time over a dotted key, so long ones are turned away unread.
    part = r"""[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+"""
    if re.search(rf"(?m)(?:^|[\[{{,])(?:{part}\.){{{limits.NESTING}}}", text):
        raise too_deep
    try:
        raw = tomllib.loads(text, parse_float=lambda number: Unquoted(number.replace("_", "")))
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        message, _, where = str(error).partition(" (at ")
        place = f"{path}, {where.rstrip(')')}" if where else path
        hint = 'Text, lists like "2..6 by 0.5" and numbers with a comma go in straight quotes.'
        raise error_at(place, f"this is not TOML: {message}", hint) from None
    level: list[Any] = [raw]
    for _ in range(limits.NESTING):
        level = [item for node in level for item in _children(node)]
    if level:
        raise too_deep
    return raw, text


def _children(node: object) -> list[Any]:
    if isinstance(node, int) and node.bit_length() > 4000:  # a hexadecimal too long even to print
        return [node]
    return list(node.values()) if isinstance(node, dict) else node if isinstance(node, list) else []

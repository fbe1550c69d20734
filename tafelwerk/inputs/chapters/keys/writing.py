"""A key's value as text again, for a command or a book file that we write."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from tafelwerk.inputs.chapters.keys.readers import word


def as_typed(value: object) -> Any:
    """A key's value as a user would have typed it: numbers and dates become text."""
    if isinstance(value, Mapping):
        return {key: as_typed(item) for key, item in value.items()}
    if isinstance(value, list):
        return [as_typed(item) for item in value]
    if isinstance(value, str | bool | Path):
        return value
    text = word(value)
    # A fourth decimal keeps 1.250 from being read as 1250.
    return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text


def option_text(value: object) -> str:
    """A key's value as one word of a command."""
    typed = as_typed(value)
    if isinstance(typed, Path):
        return typed.name
    if isinstance(typed, dict):
        return "; ".join(f"{key}:{item}" for key, item in typed.items())
    if not isinstance(typed, list):
        return str(typed)
    text = "; ".join(map(str, typed))
    # Without a semicolon, 1,250 or 1 250 could be two figures.
    is_open = len(typed) == 1 and "=" not in text and re.search(r"\d[, ]+-?\d", text)
    return f"{text};" if is_open else text

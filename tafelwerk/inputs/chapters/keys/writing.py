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
    return "; ".join(map(str, typed)) if isinstance(typed, list) else str(typed)

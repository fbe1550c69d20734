"""Arguments of the API as the keys of a book file, so that one reader serves both."""

import re
import shlex
from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from pathlib import Path
from typing import Any

from tafelwerk.errors import Argument, Fault, raise_any
from tafelwerk.inputs import limits
from tafelwerk.inputs.book.readers import names_a_data_file, word
from tafelwerk.inputs.values import foreign
from tafelwerk.inputs.values.text import quoted

_LONGEST_VALUE = 120
_BEYOND_EVERY_LIMIT = 10**80
# These keys are on unless they are switched off.
_NEGATED_FLAGS = ("errata", "colophon", "switch")
# Lists of what happens when. An empty one is as good as none.
_EVENTS = ("extra", "rate_change")
# In these, a series' index says when or what. In any other it is only a numbering.
_KEYED_BY_INDEX = (*_EVENTS, "given")


def as_keys(arguments: Mapping[str, object], files: Iterable[str] = ("rates",)) -> dict[str, Any]:
    """The arguments that were given. Those in `files` may name a file, which can lie anywhere."""
    faults: list[Fault] = []
    keys: dict[str, Any] = {}
    for name, value in arguments.items():
        if value is not None:
            keys[name] = _as_value(value, name, Argument(name), faults)
    raise_any(faults)
    for name in _EVENTS:
        if keys.get(name) in ("", [], {}):
            del keys[name]
    for name in files:
        if names_a_data_file(keys.get(name)):
            keys[name] = Path(keys[name])
    return keys


def _as_value(value: Any, key: str, place: Argument, faults: list[Fault]) -> object:
    """Text, numbers and dates as they are, and any collection as a list or a table of keys."""
    value = foreign.plain_value(value)
    if isinstance(value, str | bool | Path | Decimal | date):
        return value
    if isinstance(value, int | Fraction):
        if max(abs(value.numerator), value.denominator) > _BEYOND_EVERY_LIMIT:
            faults.append(Fault(place, "the number is beyond every limit", "Pass a smaller one."))
        return value
    if isinstance(value, range) and value.step > 0 and value:  # which may be too long to list
        step = f" by {value.step}" if value.step > 1 else ""
        return f"{value[0]}..{value[-1]}{step}"
    if foreign.is_series(value) and key in _KEYED_BY_INDEX:
        return _as_table(zip(value.index, foreign.members(value), strict=True), place, faults)
    if isinstance(value, Mapping) or foreign.is_data_frame(value):
        return _as_table(value.items(), place, faults)
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return _as_list(foreign.members(value), place, faults)
    return str(value)


def _as_table(
    pairs: Iterable[tuple[object, object]], place: Argument, faults: list[Fault]
) -> dict[str, object]:
    table: dict[str, object] = {}
    for raw_key, value in pairs:
        key = str(foreign.plain_value(raw_key))
        if key in table:
            faults.append(Fault(place, f"{quoted(key)} is given twice", "Give it once."))
        table[key] = _as_value(value, key, place, faults)
    return table


def _as_list(values: Iterable[object], place: Argument, faults: list[Fault]) -> list[object]:
    items = [_as_value(item, "", place, faults) for item in islice(values, limits.CELLS + 1)]
    if len(items) > limits.CELLS:
        message = f"the list is longer than the limit of {limits.CELLS:,}"
        faults.append(Fault(place, message, "Pass fewer figures."))
    if any(isinstance(item, bool | list | dict) for item in items):
        message = "the list holds something other than figures"
        faults.append(Fault(place, message, "Pass numbers or text."))
    return items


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


def command_line(words: Iterable[str], keys: Mapping[str, Any]) -> str:
    """The command that makes the same document again. Very long values are cut short."""
    line = ["tafelwerk", *words]
    for name, value in keys.items():
        flag = name.replace("_", "-")
        if value is True:
            line.append(f"--{flag}")
        elif value is not False:
            line += [f"--{flag}", option_text(value)]
        elif name in _NEGATED_FLAGS:
            line.append(f"--no-{flag}")
    return shlex.join(map(_cut_short, line))


def _cut_short(text: str) -> str:
    return text if len(text) <= _LONGEST_VALUE else text[:_LONGEST_VALUE] + "…"

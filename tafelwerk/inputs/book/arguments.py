"""Arguments of the API as the keys of a book file, so that one reader serves both."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import Any

from tafelwerk.errors import Fault, error_at, raise_any
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.keys.curve_keys import CURVE_KEYS
from tafelwerk.inputs.chapters.keys.named_files import free_files
from tafelwerk.inputs.chapters.keys.readers import names_a_data_file, word
from tafelwerk.inputs.values import foreign
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Argument, Message

_BEYOND_EVERY_LIMIT = 10**80
# Lists of what happens when. An empty one is as good as none.
_EVENTS = ("extra", "rate_change")
_FILES = ("logo", "defaults")
# In these, a series' index says when or what. In any other it is only a numbering.
_KEYED_BY_INDEX = (*_EVENTS, *CURVE_KEYS, "given")


def as_keys(arguments: Mapping[str, object], files: Iterable[str] = ("rates",)) -> dict[str, Any]:
    """The arguments that were given. Those in `files` may name a file, which can lie anywhere."""
    faults: list[Fault] = []
    keys: dict[str, Any] = {}
    for name, value in arguments.items():
        if name in _FILES and isinstance(value, str | PathLike) and value != "":
            keys[name] = Path(value)
        elif value is not None:
            keys[name] = _Conversion(Argument(name), faults).convert(value, name)
    raise_any(faults)
    for name in (*_EVENTS, *CURVE_KEYS, "where"):
        if keys.get(name) in ("", [], {}):
            del keys[name]
    if isinstance(keys.get("where"), dict):  # in the form that a command has too
        keys["where"] = [f"{name} = {word(value)}" for name, value in keys["where"].items()]
    for name in keys.keys() & {*CURVE_KEYS, "life_table"}:
        keys[name] = free_files(keys[name])
    for name in files:
        if names_a_data_file(keys.get(name)):
            keys[name] = Path(keys[name])
    return keys


def as_book_keys(book: Mapping[str, object]) -> dict[str, Any]:
    """The keys of a book that a program has composed, as those of a book file."""
    faults: list[Fault] = []
    keys = _Conversion(Argument("book"), faults, is_book=True).convert_pairs(book.items(), 0)
    raise_any(faults)
    return keys


@dataclass(frozen=True)
class _Conversion:
    """Converts one argument, and adds to `faults`. Only a book has tables of keys in its lists."""

    place: Argument
    faults: list[Fault]
    is_book: bool = False

    def convert(self, value: Any, key: str = "", depth: int = 0) -> object:
        """Text, numbers and dates as they are, and any collection as a list or a table of keys."""
        if depth > limits.NESTING:
            message = Message(
                "this nests deeper than the limit of {limit} levels", limit=limits.NESTING
            )
            raise error_at(self.place, message, Message("Flatten it."))
        value = foreign.plain_value(value)
        if isinstance(value, str | bool | Path | Decimal | date):
            return value
        if isinstance(value, int | Fraction):
            if max(abs(value.numerator), value.denominator) > _BEYOND_EVERY_LIMIT:
                self._refuse(
                    Message("the number is beyond every limit"), Message("Pass a smaller one.")
                )
            return value
        if isinstance(value, range) and value.step > 0 and value:  # which may be too long to list
            step = f" by {value.step}" if value.step > 1 else ""
            return f"{value[0]}..{value[-1]}{step}"
        if foreign.is_series(value) and key in _KEYED_BY_INDEX:
            return self.convert_pairs(zip(value.index, foreign.members(value), strict=True), depth)
        if isinstance(value, Mapping) or foreign.is_data_frame(value):
            return self.convert_pairs(value.items(), depth)
        if isinstance(value, Iterable) and not isinstance(value, bytes):
            return self._convert_list(foreign.members(value), depth)
        if isinstance(value, bytes) and key == "logo":
            self._refuse(Message("this is a file's content"), Message("Pass the file's path."))
        return str(value)

    def convert_pairs(self, pairs: Iterable[tuple[object, object]], depth: int) -> dict[str, Any]:
        """A table of keys. In a book, a key whose value is None is left out, like an argument."""
        table: dict[str, Any] = {}
        for given_key, value in pairs:
            key = str(foreign.plain_value(given_key))
            if key in table:
                self._refuse(
                    Message("{key} is given twice", key=quoted(key)), Message("Give it once.")
                )
            if value is not None or not self.is_book:
                table[key] = self.convert(value, key, depth + 1)
        return table

    def _convert_list(self, values: Iterable[object], depth: int) -> list[object]:
        items = [self.convert(item, depth=depth + 1) for item in islice(values, limits.CELLS + 1)]
        if len(items) > limits.CELLS:
            message = Message("the list is longer than the limit of {limit:,}", limit=limits.CELLS)
            self._refuse(message, Message("Pass fewer figures."))
        if not self.is_book and any(isinstance(item, bool | list | dict) for item in items):
            self._refuse(
                Message("the list holds something other than figures"),
                Message("Pass numbers or text."),
            )
        return items

    def _refuse(self, message: Message, hint: Message) -> None:
        self.faults.append(Fault(self.place, message, hint))

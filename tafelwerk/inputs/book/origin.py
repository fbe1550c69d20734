"""Where a key was written: in an argument, or in a line of a book file."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from tafelwerk.inputs.book.functions import find_option
from tafelwerk.inputs.chapters.keys.declaration import spell_flag
from tafelwerk.messages import Argument, FilePlace, Place, Position

KeyPath: TypeAlias = tuple[str | int, ...]

_TABLE_HEAD = re.compile(r"\s*(?P<brackets>\[\[?)\s*(?P<name>[A-Za-z_][\w.-]*)\s*\]")
_KEY = re.compile(r"""\s*["']?(?P<name>[\w.-]+)["']?\s*=""")


@dataclass(frozen=True)
class Origin:
    """A book file with its text, and the keys that arguments replaced.

    Without a file, all keys are arguments, unless a program has `composed` them as a mapping.
    A user's file may have the name of one that `is_built_in`.
    """

    file: str = ""
    text: str = ""
    arguments: Collection[str] = ()
    composed: bool = False
    is_built_in: bool = False

    def place(self, path: KeyPath) -> Place:
        """The place of the key at the end of this path."""
        keys = [key for key in path if isinstance(key, str)]
        is_argument = bool(keys) and keys[0] in self.arguments
        if self.composed and not is_argument:
            return Argument("book", keys=path)
        if not self.file or is_argument:
            return _argument(keys)
        return FilePlace(self.file, Position(self._line_of(path)), _spell_out(path))

    def _line_of(self, path: KeyPath) -> int:
        for length in range(len(path), 0, -1):
            if path[:length] in self._lines:
                return self._lines[path[:length]]
        return 0

    @cached_property
    def _lines(self) -> dict[KeyPath, int]:
        """The line of each head and key, found by its shape, as tomllib keeps no positions."""
        lines: dict[KeyPath, int] = {}
        counts: Counter[KeyPath] = Counter()
        table: KeyPath = ()
        in_string = False
        for number, line in enumerate(self.text.split("\n"), 1):
            head = _TABLE_HEAD.match(line)
            key = _KEY.match(line)
            if head and not in_string:
                table = _table_path(head["name"], head["brackets"] == "[[", counts)
                lines[table] = number
            elif key and not in_string:
                lines[(*table, *key["name"].split("."))] = number
            if (line.count('"""') + line.count("'''")) % 2:
                in_string = not in_string
        return lines


def _table_path(dotted: str, is_list_item: bool, counts: Counter[KeyPath]) -> KeyPath:
    """The path that a head opens. `counts` has the number of items of each list so far."""
    *parents, name = dotted.split(".")
    path: KeyPath = ()
    for parent in parents:
        path += (parent,)
        if counts[path]:
            path += (counts[path] - 1,)
    path += (name,)
    if is_list_item:
        counts[path] += 1
        path += (counts[path] - 1,)
    return path


def _argument(keys: list[str]) -> Argument | None:
    match keys:
        case [*_, "alternatives", name]:
            return Argument("alternatives", keys=(name,))
    if not keys or keys[-1] in ("chapters", "given", "alternatives"):
        return None
    name = keys[-1]
    if "given" in keys:
        return Argument("given", keys=(name,))
    option = find_option(name)
    if option and option.flag != spell_flag(name):
        return Argument(name, flag=option.flag)
    return Argument(name)


def _spell_out(path: KeyPath) -> str:
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path)
    return "".join(parts).lstrip(".")

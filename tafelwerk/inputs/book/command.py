"""The command that makes a document again."""

import shlex
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from tafelwerk.inputs.book.functions import find_option
from tafelwerk.inputs.chapters.keys.curve_keys import CURVE_KEYS, list_entries
from tafelwerk.inputs.chapters.keys.declaration import spell_flag
from tafelwerk.inputs.chapters.keys.writing import option_text

_SHORT_FLAGS = {"output": "-o"}
_BY_LANGUAGE = ("title", "header", "footer")


@dataclass(frozen=True)
class Command:
    """A command's name with the words that follow it, and the arguments that it has as flags."""

    words: Sequence[str]
    keys: Mapping[str, Any] = field(default_factory=dict)

    def with_keys(self, keys: Mapping[str, Any]) -> "Command":
        """The command with further flags."""
        return Command(self.words, {**self.keys, **keys})

    def line(self, language: str) -> str:
        """As it is typed into a shell. Of a text in several languages, it has this one."""
        name, *operands = self.words
        flags = [word for key in self.keys for word in self._spell(key, language)]
        if any(operand.startswith("-") for operand in operands):
            return shlex.join(["tafelwerk", name, *flags, "--", *operands])
        return shlex.join(["tafelwerk", name, *operands, *flags])

    def _spell(self, key: str, language: str) -> Iterator[str]:
        value = self.keys[key]
        option = find_option(key)
        if isinstance(value, bool):
            if value or (option and option.default):
                yield spell_flag(key, is_on=value)
            return
        if key in _BY_LANGUAGE and isinstance(value, dict) and value:
            value = value.get(language, next(iter(value.values())))
        if key in CURVE_KEYS:
            value = [str(curve) for curve in list_entries(value)]
        is_repeated = option and option.repeatable and isinstance(value, list)
        for each in value if is_repeated else [value]:
            yield from (_SHORT_FLAGS.get(key, spell_flag(key)), option_text(each))

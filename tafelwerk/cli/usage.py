"""Slips in the typing of a command, found before Click would answer them with a wrong guess."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches

import click

from tafelwerk import assets
from tafelwerk.cli.audience import as_one_word
from tafelwerk.cli.refusals import point_to_help
from tafelwerk.errors import Fault, error_at, raise_any
from tafelwerk.inputs.values.text import LONGEST_QUOTE, quoted, suggestion
from tafelwerk.messages import (
    Argument,
    Message,
    Setting,
    listed,
    sentences,
)

_DASHES = "-\N{EN DASH}\N{EM DASH}"  # a word processor makes one of these of two hyphens
_LIKE_A_FLAG = re.compile(f"[{_DASHES}]+[A-Za-z]")
_LIKE_A_FIGURE = re.compile(r"[-+.,]?[0-9]")
_LIKE_A_FILE = re.compile(r"\.[A-Za-z]{2,4}$")
_SIMILAR = 0.75  # at difflib's own 0.6, "present" is like "sheet"
_OTHER_NAMES: dict[str, str | Message] = {
    "principal": "--amount",
    "cost": "--amount",
    "interest": "--rate",
    "term": "--years",
    "life": "--years",
    "months": Message(
        "{one} with {other}", one=Argument("periods"), other=Setting(Argument("per_year"), 12)
    ),
    "monthly": "--per-year 12",
    "salvage": "--residual",
    "balloon": "--residual",
}
_QUOTES = "'‘’“”„"  # which no shell, or not that of Windows, takes off


@dataclass
class _Setting:
    """A flag or a `NAME=` as it was typed, with its value and the plain words that follow."""

    name: str
    value: str | None = None
    following: list[str] = field(default_factory=list)

    @property
    def is_pair(self) -> bool:
        return self.name.endswith("=")


def check_words(app: click.Group, words: Sequence[str]) -> list[Message]:
    """Raise an error for all slips in a command line. Returns notes on what it leaves unused."""
    command = app.commands.get(words[0]) if words else None
    if words and command is None and not words[0].startswith("-"):
        message = Message("{name} is no command", name=quoted(words[0]))
        raise error_at(None, message, suggestion(words[0], app.commands))
    if command is None or list(words[:2]) == ["solve", "compare"]:  # which has a better hint
        return []
    line = _CommandLine(app, command, words[1:])
    raise_any(line.find_faults())
    return list(line.note_repeats())


def _list_options(command: click.Command) -> dict[str, click.Option]:
    options = (param for param in command.params if isinstance(param, click.Option))
    return {name: option for option in options for name in (*option.opts, *option.secondary_opts)}


class _CommandLine:
    """The words after a command's name, sorted as Click will sort them."""

    def __init__(self, app: click.Group, command: click.Command, words: Sequence[str]) -> None:
        self._app = app
        self._command = command
        self._options = _list_options(command)
        arguments = [param for param in command.params if isinstance(param, click.Argument)]
        self._takes_many = any(argument.nargs < 0 for argument in arguments)
        self._takes_pairs = any("=" in (argument.metavar or "") for argument in arguments)
        self._leading: list[str] = []
        self._settings: list[_Setting] = []
        for word in words[: words.index("--")] if "--" in words else words:
            self._add_word(word)

    def _add_word(self, word: str) -> None:
        last = self._settings[-1] if self._settings else None
        name, equals, value = word.partition("=")
        if last and self._awaits_value(last) and self._could_be_value(word, last):
            last.value = word
        elif word.startswith("-o") and word != "-o" and f"-{name}" not in self._options:
            self._settings.append(_Setting("-o", word.removeprefix("-o")))
        elif _LIKE_A_FLAG.match(word):
            self._settings.append(_Setting(name, value if equals else None))
        elif equals and (self._takes_pairs or f"--{name}" in self._options) and not _exists(word):
            self._settings.append(_Setting(f"{name}=", value))
        elif last and last.value is not None:
            last.following.append(word)
        else:
            self._leading.append(word)

    def _awaits_value(self, setting: _Setting) -> bool:
        """An unknown flag is taken to have one, which its hint can show."""
        option = self._options.get(setting.name)
        return setting.value is None and not (option and option.is_flag)

    def _could_be_value(self, word: str, setting: _Setting) -> bool:
        if setting.name in self._options:
            return word not in self._options
        return not _LIKE_A_FLAG.match(word)

    def find_faults(self) -> Iterator[Fault]:
        """A fault for each flag that is unknown, lacks its value or has it in pieces."""
        command = self._command.name
        for index, setting in enumerate(self._settings):
            place = Argument(setting.name, flag=setting.name.removesuffix("="))
            if setting.is_pair and not self._takes_pairs:
                message = Message("{command} takes this as an option", command=command)
                words = f"--{place.flag} {as_one_word(setting.value or '...')}"
                yield Fault(place, message, Message("Write {words}.", words=words))
            elif not setting.is_pair and setting.name not in self._options:
                message = Message("{command} has no such option", command=command)
                yield Fault(place, message, self._advise_on_unknown(setting))
            elif self._awaits_value(setting):
                words = f"{setting.name} {self._options[setting.name].metavar}"
                yield Fault(
                    place, Message("the value is missing"), Message("Write {words}.", words=words)
                )
            elif strays := self._find_strays(index):
                message = Message(
                    "{words} stands apart from the value", words=quoted(" ".join(strays))
                )
                yield Fault(place, message, _advise_on_quotes(setting, strays))

    def _advise_on_unknown(self, setting: _Setting) -> Message:
        name = setting.name.lstrip(_DASHES)
        similar: str | Message | None = _find_similar(name, self._options)
        if self._command.name == "schedule":
            similar = _OTHER_NAMES.get(name, similar)
        if similar:
            return Message("Did you mean {name}?", name=similar)
        if self._command.name == "solve":
            return Message(
                "A problem's figures have no dashes: write {name}={value}.",
                name=name,
                value=setting.value or Message("VALUE"),
            )
        others = [
            other
            for other, each in self._app.commands.items()
            if f"--{name}" in _list_options(each)
        ]
        see_help = point_to_help(f"tafelwerk {self._command.name}")
        if not others:
            return see_help
        return sentences(Message("It belongs to {commands}.", commands=listed(others)), see_help)

    def _find_strays(self, index: int) -> list[str]:
        """Those words after a value that cannot be the command's arguments."""
        strays = []
        for word in self._settings[index].following:
            if self._takes_many and _names_book_or_file(word):
                break
            strays.append(word)
        earlier = self._leading or any(each.following for each in self._settings[:index])
        is_whole_run = strays == self._settings[index].following
        if strays and is_whole_run and not earlier and _could_be_argument(strays[-1]):
            strays.pop()  # the command's first argument may come after its options
        return strays

    def note_repeats(self) -> Iterator[Message]:
        """Click keeps the last value of an option that is given twice."""
        given: dict[click.Option, str] = {}
        for setting in self._settings:
            option = self._options.get(setting.name)
            if option is None or option.multiple or setting.value is None:
                continue
            if given.get(option, setting.value) != setting.value:
                yield Message(
                    "{flag} is given again, so {value} is not used.",
                    flag=setting.name,
                    value=quoted(given[option]),
                )
            given[option] = setting.value


def _find_similar(name: str, options: Mapping[str, click.Option]) -> str | None:
    names = [flag.removeprefix("--") for flag in options if flag.startswith("--")]
    wanted = name[:LONGEST_QUOTE].lower()
    similar = get_close_matches(wanted, names, n=1, cutoff=_SIMILAR)
    similar += [known for known in names if len(wanted) > 2 and known.startswith(wanted)]
    return f"--{similar[0]}" if similar else None


def _exists(word: str) -> bool:
    return os.path.exists(word)  # noqa: PTH110, as Path raises for a name that is too long


def _names_book_or_file(word: str) -> bool:
    return word in assets.names(assets.BOOKS) or bool(_LIKE_A_FILE.search(word)) or _exists(word)


def _could_be_argument(word: str) -> bool:
    return _names_book_or_file(word) or not _LIKE_A_FIGURE.match(word)


def _advise_on_quotes(setting: _Setting, strays: Sequence[str]) -> Message:
    whole = " ".join([setting.value or "", *strays]).strip(_QUOTES)
    if len(whole) > LONGEST_QUOTE:
        whole = "..."
    if setting.is_pair:
        typed = f'"{setting.name.lstrip(_QUOTES)}{whole}"'
    else:
        typed = f'{setting.name} "{whole}"'
    return Message("A value with spaces goes in double quotes: {typed}", typed=typed)

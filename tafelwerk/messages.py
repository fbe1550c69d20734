"""What a user is told, as records. Only an `Audience` turns them into text.

A value in a message is one of these:

- a `str` or a path, which stands as it is, and so is never English words;
- a number, which `{name:,}` also groups, or a date;
- a record of this module, such as another message.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import LiteralString, TypeAlias


@dataclass(frozen=True, init=False)
class Message:
    """An English text to translate, and the values for the names in its braces."""

    text: str
    values: tuple[tuple[str, object], ...]

    def __init__(self, text: LiteralString, /, **values: object) -> None:
        object.__setattr__(self, "text", text)
        object.__setattr__(self, "values", tuple(values.items()))

    def __format__(self, _: str) -> str:
        raise TypeError("a message has no text until an audience words it")


@dataclass(frozen=True, init=False)
class Plural(Message):
    """A message whose wording depends on a number, which it has as `{count}`."""

    plural: str
    count: int

    def __init__(
        self, one: LiteralString, many: LiteralString, count: int, /, **values: object
    ) -> None:
        super().__init__(one, count=count, **values)
        object.__setattr__(self, "plural", many)
        object.__setattr__(self, "count", count)


@dataclass(frozen=True)
class Argument:
    """An argument of the API, which is also a flag, a key of book files and a field of the form.

    Attributes:
        name: What the API calls it.
        flag: What a command calls it, if that is not `--name`.
        keys: The way to one entry of it, as in `given['rate']`.
    """

    name: str
    flag: str = ""
    keys: tuple[str | int, ...] = ()


@dataclass(frozen=True)
class Setting:
    """An argument with a value, as the reader would give it: `--until 120`, or `booklet=True`."""

    argument: Argument
    value: object = True


@dataclass(frozen=True)
class Choice:
    """One of the names that an argument takes, such as a method. The form has a label for it."""

    argument: str
    name: str


@dataclass(frozen=True)
class Example:
    """Something to type. It has figures like `50,000.00`, which the reader gets in their format."""

    text: str | Message


@dataclass(frozen=True, slots=True)
class Position:
    """A place within a file: a line and a column, counted from 1, or a worksheet's cell."""

    line: int = 0
    column: int = 0
    cell: str = ""


@dataclass(frozen=True)
class FilePlace:
    """A file, or a position in it. In a book file, `key` is the path of keys that leads there."""

    file: Path | str
    position: Position = Position()
    key: str = ""


Place: TypeAlias = Argument | FilePlace | None


@dataclass(frozen=True)
class Joined:
    """Several values in a row."""

    parts: tuple[object, ...]
    separator: str


@dataclass(frozen=True)
class Variants:
    """What is said to each audience, by its name."""

    python: Message
    terminal: Message
    form: Message


@dataclass(frozen=True)
class InLanguages:
    """A sentence of the pages, which have phrases of their own: its text by language."""

    texts: tuple[tuple[str, str], ...]


def given(name: str) -> Argument:
    """A figure that is given to a problem."""
    return Argument("given", keys=(name.replace("_", "-"),))


def listed(parts: Iterable[object], separator: str = ", ") -> Message:
    """The parts as `a, b, c`."""
    return Message("{text}", text=Joined(tuple(parts), separator))


def sentences(*parts: Message | None) -> Message:
    """One message of several, without those that are None."""
    return listed((part for part in parts if part), " ")


def and_list(parts: Iterable[object]) -> Message:
    """The parts as `a, b and c`."""
    *others, last = parts
    if not others:
        return listed([last])
    return Message("{others} and {last}", others=listed(others), last=last)


def or_list(parts: Iterable[object]) -> Message:
    """The parts as `a, b or c`."""
    *others, last = parts
    if not others:
        return listed([last])
    return Message("{others} or {last}", others=listed(others), last=last)


def by_audience(*, python: Message, terminal: Message, form: Message) -> Message:
    """A message for the rare case in which the audiences must do different things."""
    return Message("{text}", text=Variants(python, terminal, form))


def parts_of(value: object) -> Iterator[object]:
    """The value itself, and all the values within it."""
    yield value
    match value:
        case Setting(argument=argument):
            yield argument
        case Message(values=values):
            for _, part in values:
                yield from parts_of(part)
        case Joined(parts=parts):
            for part in parts:
                yield from parts_of(part)


def arguments_in(value: object) -> Iterator[Argument]:
    """The arguments that a message names."""
    return (part for part in parts_of(value) if isinstance(part, Argument))

"""What the public functions share: the types of their arguments, and the way to a book.

Each function begins with `dict(locals())`, so that an argument is a key of the book by its name
alone, with no second list to keep in step.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import wraps
from inspect import signature
from os import PathLike
from typing import Any, ParamSpec, TypeAlias, TypeVar

from tafelwerk.errors import Fault, raise_any
from tafelwerk.inputs.book.command import Command
from tafelwerk.inputs.book.functions import SHARED_OPTIONS, find_option
from tafelwerk.inputs.book.source import Source, source_from_chapter
from tafelwerk.inputs.values.numbers import Figure
from tafelwerk.inputs.values.text import quoted, suggestion
from tafelwerk.messages import (
    Argument,
    Message,
    sentences,
)

Figures: TypeAlias = Figure | Iterable[Figure]
Curves: TypeAlias = str | PathLike[str] | Iterable[str | PathLike[str]] | Mapping[Any, Any]
P = ParamSpec("P")
R = TypeVar("R")


def suggests_arguments(function: Callable[P, R]) -> Callable[P, R]:
    """Report a mistyped keyword as bad input, with the nearest one that exists."""
    known = signature(function).parameters

    @wraps(function)
    def call(*arguments: P.args, **keywords: P.kwargs) -> R:
        raise_any(_refuse_argument(name, known) for name in keywords if name not in known)
        return function(*arguments, **keywords)

    return call


def _refuse_argument(name: str, known: Collection[str]) -> Fault:
    hint = suggestion(name, known)
    if "given" in known:
        mapping = Message(
            "A problem's figures go into one mapping, as given={{{name}: …}}.", name=quoted(name)
        )
        hint = sentences(mapping, hint)
    return Fault(Argument(name), Message("{name} is no argument", name=quoted(name)), hint)


def lone_chapter(
    name: str, chapter: Mapping[str, Any], keys: Mapping[str, Any], command: Sequence[str]
) -> Source:
    """A book of one chapter. Each of the `keys` goes to the chapter or to the book.

    Args:
        name: What the book's files are called.
        chapter: The chapter's kind, and those of its keys that the command has without a flag.
        keys: The other arguments.
        command: The words of the command before its flags.
    """
    keys = {key: value for key, value in keys.items() if not _is_left_on(key, value)}
    of_book = {key: value for key, value in keys.items() if key in SHARED_OPTIONS}
    of_chapter = {key: value for key, value in keys.items() if key not in of_book}
    return source_from_chapter(name, {**chapter, **of_chapter}, of_book, Command(command, keys))


def _is_left_on(name: str, value: object) -> bool:
    """Whether this is the usual value of an option that has only a flag to turn it off."""
    option = find_option(name)
    return value is True and option is not None and option.default is True and not option.both_ways

"""Raw keys to a `Book`, or to a list of everything that is wrong with them."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from tafelwerk.errors import Fault, error_at, error_of
from tafelwerk.inputs.book.model import FORMAT, Book, Chapter, SharedKeys, Words
from tafelwerk.inputs.book.origin import KeyPath, Origin
from tafelwerk.inputs.book.quantities import QuantityKeys
from tafelwerk.inputs.chapters.drawings import CurveKeys, DiagramKeys, FlowKeys
from tafelwerk.inputs.chapters.errata import Transcribed
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.declaration import list_options
from tafelwerk.inputs.chapters.keys.models import FrozenModel
from tafelwerk.inputs.chapters.keys.readers import FileFaults
from tafelwerk.inputs.chapters.page_examples import ExampleStep, PageExample
from tafelwerk.inputs.chapters.pages import PageSchedule
from tafelwerk.inputs.chapters.tables.chapter import Grid, Spanner, TableFigures
from tafelwerk.inputs.values import locales
from tafelwerk.inputs.values.text import KeyFaults, Unreadable, quoted, suggestion
from tafelwerk.messages import Argument, FilePlace, Message, Setting, or_list

_CHAPTER_KINDS: dict[str, type[FrozenModel]] = {
    get_args(chapter.__annotations__["kind"])[0]: chapter for chapter in get_args(Chapter)
}
_ITEMS: dict[str | int, type[FrozenModel]] = {
    "sheets": Grid,
    "cells": Transcribed,
    "spanners": Spanner,
    "examples": PageExample,
    "steps": ExampleStep,
    "diagrams": DiagramKeys,
    "flows": FlowKeys,
    "curves": CurveKeys,
    "schedules": PageSchedule,
}


def validate_book(
    keys: Mapping[str, Any], origin: Origin, reading: ReadingContext, own_locale: object = None
) -> Book:
    """The book. Amounts are read by a file's `own_locale`, whichever locale they are printed in."""
    version = keys.get("format")
    if type(version) is int and version > FORMAT:
        message = Message(
            "the file has format {version}, and this Tafelwerk reads format {known}",
            version=version,
            known=FORMAT,
        )
        raise error_at(origin.place(("format",)), message, Message("Install a newer Tafelwerk."))
    locale = own_locale or keys.get("locale")
    if isinstance(locale, str):
        with suppress(Unreadable):  # reported with the other faults
            reading.marks = locales.marks(locale)
    reading.currency = str(keys.get("currency", "")).strip()
    try:
        return Book.model_validate(keys, context=reading)
    except ValidationError as error:
        raise error_of(list_faults(error, origin, Book)) from None


def list_faults(error: ValidationError, origin: Origin, model: type[FrozenModel]) -> list[Fault]:
    """What is wrong with the keys of a file, in the order of its lines."""
    faults = [fault for details in error.errors() for fault in _faults(details, origin, model)]
    return sorted(faults, key=_line_in_book_file)


def _line_in_book_file(fault: Fault) -> int:
    if isinstance(fault.place, FilePlace) and fault.place.key:
        return fault.place.position.line
    return 0


def _faults(details: ErrorDetails, origin: Origin, model: type[FrozenModel]) -> Iterator[Fault]:
    path, owner = _locate(details["loc"], model)
    cause = details.get("ctx", {}).get("error")
    if isinstance(cause, KeyFaults):
        for keys, unreadable in cause.faults:
            yield unreadable.at(origin.place((*path, *keys)))
    elif isinstance(cause, FileFaults):
        yield from cause.faults
    else:
        if details["type"].startswith("union_tag"):
            path = (*path, "kind")
        message, hint = _explain_fault(details, owner)
        yield Fault(origin.place(path), message, hint)


def _locate(location: KeyPath, model: type[FrozenModel]) -> tuple[KeyPath, type[FrozenModel]]:
    """The path as the file has it, and the model that its last key belongs to."""
    match location:
        case ("chapters", index, str(kind), *within):  # pydantic puts the kind into the path
            owner = _CHAPTER_KINDS[kind]
            for key in within[:-2:2]:  # each is followed by an index or a name
                owner = _ITEMS.get(key, owner)
            return ("chapters", index, *within), owner
        case ("tables", _, _, *_):
            return location, TableFigures
        case ("quantities", _, _, *_):
            return location, QuantityKeys
        case ("words", _, *_):
            return location, Words
    return location, model


def _explain_fault(
    details: ErrorDetails, owner: type[FrozenModel]
) -> tuple[Message, Message | None]:
    """The message and the hint for a fault in one key of the `owner`."""
    cause = details.get("ctx", {}).get("error")
    if isinstance(cause, Unreadable):
        return cause.message, cause.hint
    key = str(details["loc"][-1])
    kind = details["type"]
    if key == "format" and owner is Book:
        hint = Message("Begin it with the line: format = {version}", version=FORMAT)
        return Message("the file does not state a known format"), hint
    if kind == "extra_forbidden":
        hint = suggestion(key, owner.model_fields)
        if not issubclass(owner, SharedKeys) and key in Book.model_fields:
            hint = Message("Keys of the whole book belong above the first [[chapters]].")
        return Message("the key {key} is unknown here", key=quoted(key)), hint
    if kind == "union_tag_invalid":
        tag = details["ctx"]["tag"]
        message = Message("{tag} is no kind of chapter", tag=quoted(tag))
        return message, suggestion(tag, _CHAPTER_KINDS)
    if kind == "union_tag_not_found":
        return Message("the chapter does not state its kind"), suggestion("", _CHAPTER_KINDS)
    if kind == "missing":
        option = list_options(owner).get(key)
        return Message("this is missing"), option.describe() if option else Message("Add it.")
    message = Message("{value} is of the wrong kind", value=quoted(details["input"]))
    return message, _ask_for(kind.partition("_")[0], Argument(key))


def _ask_for(expected: str, argument: Argument) -> Message:
    """The hint for an argument that must have the type that pydantic calls `expected`."""
    match expected:
        case "bool":
            settings = [Setting(argument, True), Setting(argument, False)]
            return Message("Write {forms}.", forms=or_list(settings))
        case "list":
            return Message("Write a list in [brackets].")
        case "string":
            return Message("Write text in quotes.")
    return Message("Write a table of keys.")

"""Raw keys to a `Book`, or to a list of everything that is wrong with them."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from tafelwerk.errors import Fault, TafelwerkError, error_of, faults_of
from tafelwerk.inputs.book.fields import ReadingContext
from tafelwerk.inputs.book.model import FORMAT, Book, Chapter, FrozenModel, Grid, Transcribed
from tafelwerk.inputs.book.origin import Location, Origin
from tafelwerk.inputs.values import locales
from tafelwerk.inputs.values.text import KeyFaults, Unreadable, quoted, suggestion

KINDS: dict[str, type[FrozenModel]] = {
    get_args(kind.__annotations__["kind"])[0]: kind for kind in get_args(Chapter)
}
_LISTS: dict[str | int, type[FrozenModel]] = {"sheets": Grid, "cells": Transcribed}
_EXPECTED = {"bool": "true or false", "list": "a list in [brackets]", "string": "text in quotes"}


def validate(
    raw: Mapping[str, Any], origin: Origin, reading: ReadingContext, written_in: object = None
) -> Book:
    """Amounts are read by the locale that the file is `written_in`, even if an option prints them in another."""
    if type(version := raw.get("format")) is int and version > FORMAT:
        message = f"the file has format {version}, and this Tafelwerk reads format {FORMAT}"
        raise error_of([Fault(origin.place(("format",)), message, "Install a newer Tafelwerk.")])
    if isinstance(locale := written_in or raw.get("locale"), str):
        with suppress(Unreadable):  # reported with the other faults
            reading.marks = locales.marks(locale)
    try:
        return Book.model_validate(raw, context=reading)
    except ValidationError as error:
        found = [
            diagnostic for details in error.errors() for diagnostic in _diagnostics(details, origin)
        ]
        raise error_of([*sorted(dict.fromkeys(found), key=_line)]) from None


def _line(diagnostic: Fault) -> int:
    match = re.search(r"\.toml, line ([0-9]+)", diagnostic.place)
    return int(match[1]) if match else 0


def _diagnostics(details: ErrorDetails, origin: Origin) -> Iterator[Fault]:
    location: Location = details["loc"]
    owner: type[FrozenModel] = Book
    if (
        location[0] == "chapters" and len(location) > 2
    ):  # pydantic puts the chapter's kind into the path
        owner, location = KINDS[str(location[2])], location[:2] + location[3:]
    if len(location) > 4:
        owner = _LISTS.get(location[2], owner)
    cause = details.get("ctx", {}).get("error")
    if isinstance(cause, KeyFaults):
        for key, fault in cause.by_key.items():
            yield Fault(origin.place((*location, key)), str(fault), fault.hint)
    elif isinstance(cause, Unreadable):
        if isinstance(cause.__cause__, TafelwerkError):  # from a file that the key names
            yield from faults_of(cause.__cause__)
        else:
            yield Fault(origin.place(location), str(cause), cause.hint)
    else:
        if details["type"].startswith("union_tag"):
            location = (*location, "kind")
        yield Fault(origin.place(location), *_explain(details, str(location[-1]), owner))


def _explain(details: ErrorDetails, key: str, owner: type[FrozenModel]) -> tuple[str, str]:
    kind = details["type"]
    if key == "format" and owner is Book:
        return (
            "the file does not state a known format",
            f"Begin it with the line: format = {FORMAT}",
        )
    if kind == "extra_forbidden":
        hint = suggestion(key, owner.model_fields)
        if owner is not Book and key in Book.model_fields:
            hint = "Keys of the whole book belong above the first [[chapters]]."
        return f"the key {quoted(key)} is unknown here", hint
    if kind == "union_tag_invalid":
        tag = details["ctx"]["tag"]
        return f"{quoted(tag)} is no kind of chapter", suggestion(tag, KINDS)
    if kind == "union_tag_not_found":
        return "the chapter does not state its kind", suggestion("", KINDS)
    if kind == "missing":
        return "this is missing", owner.model_fields[key].description or f"Add the key {key}."
    expected = _EXPECTED.get(kind.partition("_")[0], "a table of keys")
    return f"{quoted(details['input'])} is of the wrong kind", f"Write {expected}."

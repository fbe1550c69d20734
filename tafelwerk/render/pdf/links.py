"""The links and bookmarks of a PDF whose pages go into another."""

from collections.abc import Iterator, Mapping
from typing import Any

from pypdf import PdfReader
from pypdf.generic import ArrayObject, DictionaryObject, NameObject

from tafelwerk.render.pdf.objects import lookup, reachable, resolve


def unname_destinations(reader: PdfReader) -> None:
    """Point links and bookmarks straight at their pages, as the other file may use their names."""
    root = reader.root_object
    places = _named_places(root)
    holders = [*bookmarks(root), *annotations(reader), *reader.pages]
    for holder in holders:
        _unname(holder, "/Dest", places)
        for action in _actions(holder):
            if lookup(action, "/S") == "/GoTo":
                _unname(action, "/D", places)
    root.pop("/Dests", None)
    (lookup(root, "/Names") or {}).pop("/Dests", None)


def bookmarks(root: DictionaryObject) -> Iterator[Any]:
    """The bookmarks of all levels."""
    return reachable([lookup(root, "/Outlines", "/First")], "/First", "/Next")


def annotations(reader: PdfReader) -> Iterator[Any]:
    """The links, comments and fields of all pages."""
    return reachable([lookup(page, "/Annots") for page in reader.pages])


def _actions(holder: DictionaryObject) -> Iterator[Any]:
    on_events = (lookup(holder, "/AA") or {}).values()
    return reachable([lookup(holder, "/A"), *on_events], "/Next")


def _named_places(root: DictionaryObject) -> dict[str | bytes, Any]:
    """Names are kept in a dictionary, as in PDF 1.1, and strings in a tree."""
    places = dict(lookup(root, "/Dests") or {})
    for node in reachable([lookup(root, "/Names", "/Dests")], "/Kids"):
        entries = lookup(node, "/Names") or []
        places.update(zip(map(resolve, entries[::2]), entries[1::2], strict=False))
    return places


def _unname(holder: DictionaryObject, key: str, places: Mapping[str | bytes, Any]) -> None:
    name = lookup(holder, key)
    if not isinstance(name, str | bytes):
        return
    place = resolve(places.get(name))
    if isinstance(place, DictionaryObject):
        place = lookup(place, "/D")
    if isinstance(place, ArrayObject):
        holder[NameObject(key)] = place
    else:
        del holder[key]  # it led nowhere, and must not lead into the other file

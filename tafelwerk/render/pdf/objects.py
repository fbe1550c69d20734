"""Short ways to read and make pypdf's objects."""

import io
from collections.abc import Collection, Iterable, Iterator
from typing import Any

from pypdf import PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    IndirectObject,
    NameObject,
    NullObject,
    PdfObject,
    StreamObject,
)


def resolve(value: object) -> Any:
    """The object that a value stands for. Null and a reference to no object are None."""
    if isinstance(value, IndirectObject):
        value = value.get_object()
    return None if isinstance(value, NullObject) else value


def lookup(start: object, *keys: str) -> Any:
    """The object at the end of a path of keys, or None where the path breaks off."""
    value = resolve(start)
    for key in keys:
        if not isinstance(value, DictionaryObject):
            return None
        value = resolve(value.get(key))
    return value


def reachable(starts: list[Any], *keys: str) -> Iterator[Any]:
    """The dictionaries among the starts, and those that the keys lead to, each once."""
    waiting = list(starts)
    seen = set()
    while waiting:
        node = resolve(waiting.pop())
        if id(node) in seen:
            continue
        seen.add(id(node))
        if isinstance(node, ArrayObject):
            waiting += node
        elif isinstance(node, DictionaryObject):
            yield node
            waiting += [node.get(key) for key in keys]


def containers(*starts: object, but_for: Collection[str] = ()) -> Iterator[Any]:
    """Each dictionary and stream within reach, by any key but those named."""
    waiting = list(starts)
    seen = set()
    while waiting:
        node = resolve(waiting.pop())
        if not isinstance(node, list | dict) or id(node) in seen:
            continue
        seen.add(id(node))
        if isinstance(node, list):
            waiting += node
            continue
        yield node
        waiting += [value for key, value in node.items() if key not in but_for]


def drop_nulls(*starts: object) -> None:
    """Remove null entries from all dictionaries within reach: pypdf takes them for values."""
    for node in containers(*starts):
        for key, value in list(node.items()):
            if resolve(value) is None:
                del node[key]


def extend_array(holder: object, key: str, entries: Iterable[object]) -> None:
    """Add entries to the array under a dictionary's key, which may not have one yet."""
    resolve(holder)[NameObject(key)] = ArrayObject([*(lookup(holder, key) or ()), *entries])


def packed_data(stream: StreamObject) -> bytes:
    """A stream's data before its filters."""
    return stream._data  # pypdf has no public way


def dictionary(**entries: PdfObject) -> DictionaryObject:
    """A dictionary whose keys are these names."""
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def replace_object(writer: PdfWriter, reference: IndirectObject, value: PdfObject) -> None:
    """Put the value in the place of one of the file's objects."""
    writer._replace_object(reference, value)  # pypdf has no public way


def add_stream(writer: PdfWriter, data: bytes, **entries: PdfObject) -> IndirectObject:
    """Add the data as a compressed stream."""
    stream = DecodedStreamObject()
    stream.set_data(data)
    stream.update(dictionary(**entries))
    return writer._add_object(stream.flate_encode())  # pypdf has no public way


def file_content(writer: PdfWriter) -> bytes:
    """The finished file."""
    file = io.BytesIO()
    writer.write(file)
    return file.getvalue()

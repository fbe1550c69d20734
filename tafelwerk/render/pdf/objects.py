"""Short ways to read and make pypdf's objects."""

import io
from typing import Any

from pypdf import PdfWriter
from pypdf.generic import (
    DecodedStreamObject,
    DictionaryObject,
    IndirectObject,
    NameObject,
    NullObject,
    PdfObject,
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


def drop_nulls(*starts: object) -> None:
    """Remove null entries from all dictionaries within reach: pypdf takes them for values."""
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
        for key, value in list(node.items()):
            if resolve(value) is None:
                del node[key]
        waiting += node.values()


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

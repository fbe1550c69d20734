"""PDF objects for pypdf, which has no short way to make them."""

import io

from pypdf import PdfWriter
from pypdf.generic import (
    DecodedStreamObject,
    DictionaryObject,
    IndirectObject,
    NameObject,
    PdfObject,
)


def dictionary(**entries: PdfObject) -> DictionaryObject:
    """A dictionary whose keys are these names."""
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def add_object(writer: PdfWriter, value: PdfObject) -> IndirectObject:
    """Give the value a number in the file, and return the reference to it."""
    return writer._add_object(value)  # pypdf has no public way


def add_stream(writer: PdfWriter, data: bytes, **entries: PdfObject) -> IndirectObject:
    """Add the data as a compressed stream."""
    stream = DecodedStreamObject()
    stream.set_data(data)
    stream.update(dictionary(**entries))
    return add_object(writer, stream.flate_encode())


def file_content(writer: PdfWriter) -> bytes:
    """The finished file."""
    file = io.BytesIO()
    writer.write(file)
    return file.getvalue()

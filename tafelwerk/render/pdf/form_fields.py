"""The form fields of a PDF whose pages go into another."""

from collections.abc import Iterator
from itertools import count
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import BooleanObject, DictionaryObject, NameObject, TextStringObject

from tafelwerk.render.pdf.objects import dictionary, lookup, reachable

_INHERITED_FROM_FORM = ("/DA", "/Q")  # the font and the alignment of a field's text


def part_fields(writer: PdfWriter, reader: PdfReader) -> dict[str, str]:
    """Make the reader's fields independent of the writer's, and return those that are renamed.

    Fields of one name are one field to a viewer, and would all show the same value.
    """
    form = lookup(reader.root_object, "/AcroForm")
    fields = list(_topmost_named(form))
    taken = {_name(field) for field in _topmost_named(lookup(writer.root_object, "/AcroForm"))}
    in_use = taken | set(map(_name, fields))
    renamed: dict[str, str] = {}
    for field in fields:
        name = _name(field)
        if name in taken:
            if name not in renamed:
                numbered = (f"{name}-{number}" for number in count(2))
                renamed[name] = next(other for other in numbered if other not in in_use)
            field.update(dictionary(T=TextStringObject(renamed[name])))
    for field in reachable([lookup(form, "/Fields")]):
        for key in _INHERITED_FROM_FORM:
            if key in form and key not in field:
                field[NameObject(key)] = form[key]
    return renamed


def carry_form_settings(writer: PdfWriter, reader: PdfReader) -> None:
    """Give the writer's form the fonts of the added fields, and their need to be drawn anew."""
    theirs = lookup(reader.root_object, "/AcroForm")
    ours = lookup(writer.root_object, "/AcroForm")
    if not theirs or not ours:
        return
    if lookup(theirs, "/NeedAppearances") == BooleanObject(True):
        ours.update(dictionary(NeedAppearances=BooleanObject(True)))
    for name, font in (lookup(theirs, "/DR", "/Font") or {}).items():
        ours.setdefault(NameObject("/DR"), DictionaryObject())
        lookup(ours, "/DR").setdefault(NameObject("/Font"), DictionaryObject())
        lookup(ours, "/DR", "/Font").setdefault(name, font.clone(writer))


def _topmost_named(form: object) -> Iterator[Any]:
    """The fields whose names begin all others. A field without a name only groups its kids."""
    waiting = [lookup(form, "/Fields")]
    seen = set()
    while waiting:
        for field in reachable([waiting.pop()]):
            if id(field) in seen:
                continue
            seen.add(id(field))
            if "/T" in field:
                yield field
            else:
                waiting.append(lookup(field, "/Kids"))


def _name(field: object) -> str:
    return str(lookup(field, "/T"))

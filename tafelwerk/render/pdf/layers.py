"""The layers of a PDF whose pages go into another."""

from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, IndirectObject

from tafelwerk.render.pdf.objects import dictionary, extend_array, lookup

# The lists of a configuration: the layers' panel, their switching by use, their groups and locks.
_SETTINGS = ("/Order", "/AS", "/RBGroups", "/Locked")
_HEADER_FOR_LAYERS = "%PDF-1.5"


def carry_layers(writer: PdfWriter, reader: PdfReader) -> None:
    """Have each layer of the added pages shown or hidden as it was in their own file."""
    theirs = lookup(reader.root_object, "/OCProperties")
    layers = [layer for layer in lookup(theirs, "/OCGs") or () if isinstance(layer, IndirectObject)]
    if not layers:
        return
    if not lookup(writer.root_object, "/OCProperties", "/D"):
        writer.root_object.update(dictionary(OCProperties=dictionary(D=DictionaryObject())))
    ours = lookup(writer.root_object, "/OCProperties")
    extend_array(ours, "/OCGs", [layer.clone(writer) for layer in layers])

    their_settings = lookup(theirs, "/D")
    for settings in (lookup(ours, "/D"), *(lookup(ours, "/Configs") or ())):
        for layer in layers:
            state = "/ON" if _is_shown(layer, their_settings) else "/OFF"
            extend_array(settings, state, [layer.clone(writer)])
    for key in _SETTINGS:
        entries = lookup(their_settings, key)
        if isinstance(entries, ArrayObject):
            extend_array(lookup(ours, "/D"), key, [entry.clone(writer) for entry in entries])
    writer.pdf_header = max(writer.pdf_header, _HEADER_FOR_LAYERS)


def _is_shown(layer: IndirectObject, settings: object) -> bool:
    if layer in (lookup(settings, "/OFF") or ()):
        return False
    return lookup(settings, "/BaseState") != "/OFF" or layer in (lookup(settings, "/ON") or ())

"""The labels of pages that are added to a report, by which a viewer numbers them."""

from collections.abc import Collection
from string import ascii_uppercase
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.constants import PageLabelStyle

from tafelwerk.render.pdf.objects import lookup, reachable, resolve


def own_labels(reader: PdfReader) -> list[str]:
    """The labels of a file whose pages all have a prefix, like A-1, and otherwise none."""
    ranges = _label_ranges(reader)
    if 0 in ranges and all(lookup(each, "/P") for each in ranges.values()):
        return reader.page_labels
    return []


def label_added_pages(
    writer: PdfWriter, first_page: int, reader: PdfReader, taken: Collection[str]
) -> None:
    """The pages keep their own labels, or get a letter that none of the `taken` labels has."""
    if "/PageLabels" not in writer.root_object:
        writer.set_page_label(0, first_page - 1, PageLabelStyle.DECIMAL, start=1)
    last_page = len(writer.pages) - 1
    if not own_labels(reader):
        prefixes = (f"{letter}-" for letter in ascii_uppercase)
        prefix = next((prefix for prefix in prefixes if f"{prefix}1" not in taken), "")
        writer.set_page_label(first_page, last_page, PageLabelStyle.DECIMAL, prefix, start=1)
        return
    for index, labelling in sorted(_label_ranges(reader).items()):
        if first_page + index <= last_page:
            style, prefix, start = (lookup(labelling, key) for key in ("/S", "/P", "/St"))
            writer.set_page_label(first_page + index, last_page, style, prefix, start or 1)


def _label_ranges(reader: PdfReader) -> dict[int, Any]:
    """How each range of pages is labelled, by the index of its first page."""
    ranges: dict[int, Any] = {}
    for node in reachable([lookup(reader.root_object, "/PageLabels")], "/Kids"):
        entries = [resolve(entry) for entry in lookup(node, "/Nums") or ()]
        ranges.update(zip(entries[::2], entries[1::2], strict=False))
    return ranges

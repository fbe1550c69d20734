"""The standards that a report claims to keep, and whether it still does with a file added.

Nothing is validated here: each file is taken at its word.
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple
from xml.parsers.expat import ExpatError

from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject, NameObject, StreamObject

from tafelwerk.messages import (
    Message,
    or_list,
)
from tafelwerk.render.pdf.links import annotations
from tafelwerk.render.pdf.objects import dictionary, lookup, replace_object
from tafelwerk.render.pdf.sources import SourcePdf
from tafelwerk.render.pdf.xmp import XmpPacket

_PDF_A = "http://www.aiim.org/pdfa/ns/id/"
_PDF_UA = "http://www.aiim.org/pdfua/ns/id/"
_PDF_X = "http://www.npes.org/pdfx/ns/id/"
_CUSTOM_INFO = "http://ns.adobe.com/pdfx/1.3/"
_PAGED_TEXT = "http://ns.adobe.com/xap/1.0/t/pg/"
_PDF_X_KEYS = ("GTS_PDFXVersion", "GTS_PDFXConformance")

# By the part of PDF/A: the parts whose pages it may take in, and whose files it may hold.
_PARTS_OF_PAGES = {"1": ("1",), "2": ("2", "3"), "3": ("2", "3"), "4": ("4",)}
_PARTS_OF_FILES = {"2": ("1", "2"), "4": ("1", "2", "4")}
_WITH_ANY_FILE = ("PDF/A-3a", "PDF/A-3b", "PDF/A-3u", "PDF/A-4e", "PDF/A-4f")
_LEVELS_WITH_UNICODE = ("a", "u")
_LEVEL_WITH_TAGS = "a"

_UNTAGGED = Message("the added pages are not tagged")


class _ArchiveClaim(NamedTuple):
    """A part of PDF/A and a level of it. Both are empty for a file that claims none."""

    part: str
    level: str

    def __str__(self) -> str:
        return f"PDF/A-{self.part}{self.level}"


def withdraw_untrue_claims(
    writer: PdfWriter, report: SourcePdf, tables: Sequence[SourcePdf], embed: bool
) -> list[Message]:
    """Take out of the copy what no longer holds, and return a note for each standard."""
    packet = _read_metadata(report)
    original = packet.content()
    reasons = {}

    claim = _archive_claim(report)
    if claim.part:
        obstacles = (
            _against_file(claim, table) if embed else _against_pages(claim, report, table)
            for table in tables
        )
        obstacle = next(filter(None, obstacles), None)
        if obstacle:
            reasons[str(claim)] = obstacle
            packet.remove(_PDF_A)
    if not embed:
        if packet.get(_PDF_UA, "part"):
            reasons["PDF/UA"] = _UNTAGGED
            packet.remove(_PDF_UA)
        if _withdraw_pdf_x(writer, packet):
            reasons["PDF/X"] = Message("the added pages were not made for it")
        packet.remove(_PAGED_TEXT, "NPages")

    if packet.content() != original:
        _write_metadata(writer, packet)
    return [
        Message(
            "{file} is marked as {standard}, and the copy is not: {reason}.",
            file=report.path,
            standard=standard,
            reason=reason,
        )
        for standard, reason in reasons.items()
    ]


def _against_file(claim: _ArchiveClaim, table: SourcePdf) -> Message | None:
    """Why the report would break its claim by holding this file."""
    if str(claim) in _WITH_ANY_FILE:
        return None
    parts = _PARTS_OF_FILES.get(claim.part)
    if not parts:
        return Message("that standard allows no embedded file")
    if _archive_claim(table).part not in parts:
        return Message(
            "that standard allows only embedded files of {parts}", parts=_name_parts(parts)
        )
    return None


def _against_pages(claim: _ArchiveClaim, report: SourcePdf, table: SourcePdf) -> Message | None:
    """Why the report would break its claim by taking in these pages."""
    added = _archive_claim(table)
    parts = _PARTS_OF_PAGES.get(claim.part, (claim.part,))
    if claim.level == _LEVEL_WITH_TAGS:
        return _UNTAGGED
    if added.part not in parts:
        return Message("{file} is not {parts}", file=table.path, parts=_name_parts(parts))
    if claim.level in _LEVELS_WITH_UNICODE and added.level not in _LEVELS_WITH_UNICODE:
        return Message("{file} is only {standard}", file=table.path, standard=str(added))
    # Pages may give their colours in the terms of their file's output intent.
    if _colour_components(table) not in (None, _colour_components(report)):
        return Message("{file} is made for another colour space", file=table.path)
    only_links = all(lookup(item, "/Subtype") == "/Link" for item in annotations(table.reader))
    if not only_links or lookup(table.reader.root_object, "/OCProperties"):
        return Message("{file} has comments, fields or layers", file=table.path)
    return None


def _name_parts(parts: Sequence[str]) -> Message:
    return or_list(f"PDF/A-{part}" for part in parts)


def _archive_claim(source: SourcePdf) -> _ArchiveClaim:
    packet = _read_metadata(source)
    return _ArchiveClaim(packet.get(_PDF_A, "part"), packet.get(_PDF_A, "conformance").lower())


def _colour_components(source: SourcePdf) -> int | None:
    for intent in lookup(source.reader.root_object, "/OutputIntents") or ():
        if lookup(intent, "/S") == "/GTS_PDFA1":
            components: int | None = lookup(intent, "/DestOutputProfile", "/N")
            return components
    return None


def _withdraw_pdf_x(writer: PdfWriter, packet: XmpPacket) -> bool:
    """Returns whether there was such a claim, which may also stand in the file's information."""
    information = dict(writer.metadata or {})
    version = _PDF_X_KEYS[0]
    if f"/{version}" not in information and not packet.get(_PDF_X, version):
        return False
    packet.remove(_PDF_X)
    for key in _PDF_X_KEYS:
        packet.remove(_CUSTOM_INFO, key)
        information.pop(f"/{key}", None)
    writer.metadata = information
    return True


def _read_metadata(source: SourcePdf) -> XmpPacket:
    """Metadata that no program can read claims nothing."""
    stream = lookup(source.reader.root_object, "/Metadata")
    if isinstance(stream, StreamObject):
        with suppress(ExpatError, ValueError):
            return XmpPacket(stream.get_data())
    return XmpPacket(b"<nothing/>")


def _write_metadata(writer: PdfWriter, packet: XmpPacket) -> None:
    """The old stream is replaced, so that no search of the file finds a claim in it."""
    stream = DecodedStreamObject()  # PDF/A-1 forbids compressed metadata
    stream.set_data(packet.content())
    stream.update(dictionary(Type=NameObject("/Metadata"), Subtype=NameObject("/XML")))
    replace_object(writer, writer.root_object.raw_get("/Metadata"), stream)

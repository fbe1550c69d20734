"""Our pages joined to somebody's report."""

import io
import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from string import ascii_uppercase
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.constants import PageLabelStyle
from pypdf.generic import NameObject

from tafelwerk.errors import Fault, TafelwerkError, error_at, faults_of, raise_any
from tafelwerk.inputs import limits
from tafelwerk.inputs.files import read_bytes
from tafelwerk.render.pdf.logs import listening
from tafelwerk.render.pdf.objects import file_content

_AGAIN = "Export it again from the program that made it."
_SIGNS_OF_LOSS = ("not defined", "decompressing")  # in what pypdf logs


@contextmanager
def _reading(path: Path, notes: list[str]) -> Iterator[None]:
    """Turn what pypdf repairs into a note, and whatever else it logs or raises into an error."""
    repairs: list[str] = []
    try:
        with listening("pypdf", logging.WARNING, repairs.append):
            yield
    except TafelwerkError:
        raise
    except Exception as error:
        raise error_at(
            path, f"the PDF is damaged: {error or type(error).__name__}", _AGAIN
        ) from None
    lost = [message for message in repairs if any(word in message for word in _SIGNS_OF_LOSS)]
    if lost:
        raise error_at(path, f"the PDF is damaged: {lost[0]}", _AGAIN)
    if repairs:
        notes.append(
            f"{path} has flaws that were repaired in the copy ({repairs[0]}). "
            "Look through the result."
        )


def _open_pdf(path: Path, notes: list[str]) -> tuple[PdfReader, bytes]:
    content = read_bytes(path, limits.PDF_BYTES)
    if b"%PDF-" not in content[:1024]:
        raise error_at(path, "this is not a PDF", "Export the document as PDF first.")
    with _reading(path, notes):
        if b"/Encrypt" in content and _is_encrypted(content):
            raise error_at(
                path,
                "the PDF is encrypted",
                "Save a copy without a password or restrictions, and use that.",
            )
        reader = PdfReader(io.BytesIO(content))
        if not [page.get_contents() for page in reader.pages]:
            raise error_at(path, "the PDF is damaged: it has no page", _AGAIN)
    return reader, content


def _is_encrypted(content: bytes) -> bool:
    from pypdf.errors import DependencyError

    try:
        return PdfReader(io.BytesIO(content)).is_encrypted
    except DependencyError:  # for AES, pypdf wants a library that we have no other use for
        return True


def _is_signed(reader: PdfReader) -> bool:
    fields = (reader.get_fields() or {}).values()
    return "/Perms" in reader.root_object or any(
        f.get("/FT") == "/Sig" and f.get("/V") for f in fields
    )


def join_pdfs(report: Path, tables: Sequence[Path], embed: bool, notes: list[str]) -> bytes:
    """The report with the tables' pages appended, or with their files embedded."""
    opened = {}
    faults: list[Fault] = []
    for path in (report, *tables):
        try:
            opened[path] = _open_pdf(path, notes)
        except TafelwerkError as error:
            faults += faults_of(error)
    raise_any(faults)
    base = opened[report][0]
    with _reading(report, notes):
        if _is_signed(base):
            raise error_at(
                report,
                "the PDF is signed, and any change would void the signature",
                "Attach first, then sign.",
            )
        writer = PdfWriter(clone_from=base)
        writer.pdf_header = max(reader.pdf_header for reader, _ in opened.values())
        if not embed and "/StructTreeRoot" in base.root_object:
            notes.append(
                "The report is tagged, and the added pages are not. "
                "Use --embed to keep both accessible."
            )
    for path in tables:
        with _reading(path, notes):
            if embed:
                _embed(writer, path, opened[path][1])
            else:
                _append(writer, PdfReader(io.BytesIO(opened[path][1])), path)
    with _reading(report, notes):
        return file_content(writer)


def _embed(writer: PdfWriter, path: Path, content: bytes) -> None:
    names = (
        f"{path.stem}-{k}{path.suffix}" if k > 1 else path.name
        for k in range(1, len(writer.attachments) + 2)
    )
    file = writer.add_attachment(
        next(name for name in names if name not in writer.attachments), content
    )
    file.subtype = NameObject("/application/pdf")


def _append(writer: PdfWriter, reader: PdfReader, path: Path) -> None:
    _unname_links(reader)
    first = len(writer.pages)
    labels = writer.page_labels
    writer.append(reader, outline_item=(reader.metadata and reader.metadata.title) or path.stem)
    # The added pages keep their numbers, behind a letter that tells them from the report's.
    if "/PageLabels" not in writer.root_object:
        writer.set_page_label(0, first - 1, PageLabelStyle.DECIMAL, start=1)
    prefix = next((f"{letter}-" for letter in ascii_uppercase if f"{letter}-1" not in labels), "")
    writer.set_page_label(first, len(writer.pages) - 1, PageLabelStyle.DECIMAL, prefix, 1)


def _unname_links(reader: PdfReader) -> None:
    """Point links straight at their pages, as the report may use the same names for its own."""
    places = reader.named_destinations
    for page in reader.pages:
        for reference in page.annotations or ():
            link: Any = reference.get_object()
            if isinstance(name := link.get("/Dest"), str) and name in places:
                link[NameObject("/Dest")] = places[name].dest_array
    names: Any = reader.root_object.get("/Names", {})
    if names:
        names.get_object().pop("/Dests", None)

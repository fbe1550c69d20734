"""Other programs' PDFs, opened and checked before anything is made of them."""

import io
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from pypdf import PageObject, PasswordType, PdfReader, apply_configuration
from pypdf.constants import UserAccessPermissions
from pypdf.errors import LimitReachedError
from pypdf.generic import IndirectObject, StreamObject

from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.files.access import read_bytes
from tafelwerk.messages import (
    Message,
)
from tafelwerk.render.pdf.logs import listening
from tafelwerk.render.pdf.objects import containers, drop_nulls, lookup, resolve
from tafelwerk.render.pdf.streams import any_is_cut

_HEADER_WITHIN = 1024  # bytes
_FIRST_REVISION_WITH_ASSEMBLING = 3  # of the standard security handler

# pypdf tells of these only in its log.
_NULL_REFERENCE = "not defined"
_LOST_DATA = "decompressing"

_EXPORT_AGAIN = Message("Export it again from the program that made it.")


@dataclass(frozen=True)
class SourcePdf:
    """A PDF that opens without a password. `restricted` if its owner's password limits its use."""

    path: Path
    content: bytes
    reader: PdfReader
    restricted: bool

    def permits(self, action: UserAccessPermissions) -> bool:
        """Whether the file's owner allows this to everybody."""
        if not self.restricted:
            return True
        revision = lookup(self.reader.trailer, "/Encrypt", "/R")
        if revision < _FIRST_REVISION_WITH_ASSEMBLING:
            action = UserAccessPermissions.MODIFY
        permissions = self.reader.user_access_permissions
        return permissions is not None and action in permissions

    @property
    def is_signed(self) -> bool:
        """Whether a change would void a signature."""
        if lookup(self.reader.root_object, "/Perms"):
            return True
        if not lookup(self.reader.root_object, "/AcroForm"):
            return False
        fields = (self.reader.get_fields() or {}).values()
        return any(lookup(field, "/FT") == "/Sig" and lookup(field, "/V") for field in fields)


def open_pdf(path: Path, notes: list[Message]) -> SourcePdf:
    """Read a PDF, and refuse one that is damaged or needs a password."""
    content = read_bytes(path, limits.PDF_BYTES)
    if b"%PDF-" not in content[:_HEADER_WITHIN]:
        raise error_at(
            path, Message("this is not a PDF"), Message("Export the document as PDF first.")
        )
    with reading(path, notes):
        reader = PdfReader(io.BytesIO(content))
        access = reader.decrypt("") if reader.is_encrypted else PasswordType.OWNER_PASSWORD
        if access == PasswordType.NOT_DECRYPTED:
            raise error_at(
                path,
                Message("the PDF is encrypted, and opens only with a password"),
                Message("Save a copy without a password, and use that."),
            )
        _check_pages(path, reader, notes)
        _drop_all_nulls(reader)
    return SourcePdf(path, content, reader, restricted=access == PasswordType.USER_PASSWORD)


@contextmanager
def reading(path: Path, notes: list[Message]) -> Iterator[None]:
    """Turn what pypdf repairs into a note, and what it loses or raises into an error."""
    logged: list[str] = []
    try:
        with (
            listening("pypdf", logging.WARNING, logged.append),
            apply_configuration(maximum_declared_stream_length=limits.PDF_BYTES),
        ):
            yield
    except TafelwerkError:
        raise
    except LimitReachedError:
        message = Message("a part of the PDF is too large or too deeply nested to be read")
        raise error_at(path, message, _EXPORT_AGAIN) from None
    except Exception:  # a damaged file can raise any
        raise _damaged(path, Message("its structure cannot be read")) from None
    if any(_LOST_DATA in message for message in logged):
        raise _damaged(path, Message("some of its data cannot be unpacked"))
    # A reference to no object is no flaw: it stands for null.
    if any(_NULL_REFERENCE not in message for message in logged):
        notes.append(
            Message(
                "{file} has flaws that were repaired in the copy. Look through the result.",
                file=path,
            )
        )


def _drop_all_nulls(reader: PdfReader) -> None:
    drop_nulls(reader.trailer, *reader.pages)
    for page in reader.pages:
        annotations = lookup(page, "/Annots")
        if isinstance(annotations, list):
            annotations[:] = filter(resolve, annotations)


def _damaged(path: Path, reason: Message) -> TafelwerkError:
    return error_at(path, Message("the PDF is damaged: {reason}", reason=reason), _EXPORT_AGAIN)


def _check_pages(path: Path, reader: PdfReader, notes: list[Message]) -> None:
    """A null in place of a page, or of what it shows, is a loss."""
    if not reader.pages:
        raise _damaged(path, Message("it has no page"))
    if _has_lost_page(lookup(reader.root_object, "/Pages")):
        raise _damaged(path, Message("a page is missing"))
    for number, page in enumerate(reader.pages, 1):
        if _has_lost_content(page):
            raise _damaged(path, Message("the content of page {number} is missing", number=number))
        page.get_contents()  # pypdf logs here what it cannot decompress
        if any_is_cut(_streams_in(page.get("/Contents"))):
            raise _damaged(path, Message("the content of page {number} breaks off", number=number))
    if any_is_cut(_streams_in(*(page.get("/Resources") for page in reader.pages))):
        raise _damaged(path, Message("a picture, a drawing or a font in it breaks off"))
    if any(map(_has_lost_resource, reader.pages)):
        notes.append(
            Message(
                "{file} names fonts or pictures that it lacks. Look through the result.", file=path
            )
        )


def _streams_in(*starts: object) -> Iterator[StreamObject]:
    """The streams that these use for drawing."""
    found = containers(*starts, but_for=("/Metadata", "/PieceInfo", "/Parent", "/P"))
    return (node for node in found if isinstance(node, StreamObject))


def _has_lost_page(node: object) -> bool:
    kids = map(resolve, lookup(node, "/Kids") or ())
    return any(kid is None or _has_lost_page(kid) for kid in kids)


def _has_lost_content(page: PageObject) -> bool:
    entry = page.get("/Contents")
    contents = resolve(entry)
    parts = contents if isinstance(contents, list) else [entry]
    return any(isinstance(part, IndirectObject) and resolve(part) is None for part in parts)


def _has_lost_resource(page: PageObject) -> bool:
    for kind in ("/Font", "/XObject"):
        resources = lookup(page, "/Resources", kind) or {}
        if any(resolve(resource) is None for resource in resources.values()):
            return True
    return False

"""Our pages joined to somebody's report."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from pathlib import Path

from pypdf import PdfReader, PdfWriter
from pypdf.constants import UserAccessPermissions
from pypdf.generic import NameObject, NumberObject, TextStringObject

from tafelwerk.errors import Fault, TafelwerkError, error_at, faults_of, raise_any
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import (
    Argument,
    Message,
    Plural,
    Setting,
)
from tafelwerk.render.pdf import ATTACHMENT_DATE
from tafelwerk.render.pdf.claims import withdraw_untrue_claims
from tafelwerk.render.pdf.form_fields import carry_form_settings, part_fields
from tafelwerk.render.pdf.labels import label_added_pages, own_labels
from tafelwerk.render.pdf.layers import carry_layers
from tafelwerk.render.pdf.links import annotations, bookmarks, unname_destinations
from tafelwerk.render.pdf.objects import dictionary, extend_array, file_content, lookup
from tafelwerk.render.pdf.sources import SourcePdf, open_pdf, reading

_INHERITED_BY_PAGES = ("/Rotate", "/CropBox", "/MediaBox", "/Resources")
_HEADER_FOR_EMBEDDING = "%PDF-1.7"
_EMBED = Setting(Argument("embed"))
_EMBED_INSTEAD = Message("Use {embed} to attach the file as it is.", embed=_EMBED)


def join_pdfs(report: Path, tables: Sequence[Path], embed: bool, notes: list[Message]) -> bytes:
    """The report with the tables' pages appended, or with their files embedded."""
    base, *additions = _open_all([report, *tables], notes)
    with reading(report, notes):
        _check_report(base, embed, notes)
        writer = _copy_report(base)
        notes += withdraw_untrue_claims(writer, base, additions, embed)
    reserved: list[str] = []
    for addition in additions:
        with reading(addition.path, notes):
            reserved += own_labels(addition.reader)
    for addition in additions:
        with reading(addition.path, notes):
            if embed:
                _embed(writer, addition)
            else:
                _check_appendix(addition, notes)
                _append(writer, addition, reserved, notes)
    with reading(report, notes):
        return file_content(writer)


def _open_all(paths: Sequence[Path], notes: list[Message]) -> list[SourcePdf]:
    sources = []
    faults: list[Fault] = []
    for path in paths:
        try:
            sources.append(open_pdf(path, notes))
        except TafelwerkError as error:
            faults += faults_of(error)
    raise_any(faults)
    return sources


def _check_report(report: SourcePdf, embed: bool, notes: list[Message]) -> None:
    if report.is_signed:
        raise error_at(
            report.path,
            Message("the PDF is signed, and any change would void the signature"),
            Message("Attach first, then sign."),
        )
    if embed:
        _check_permission(report, UserAccessPermissions.MODIFY, Message("changes"), notes)
        return
    _check_permission(report, UserAccessPermissions.ASSEMBLE_DOC, Message("assembling"), notes)
    if lookup(report.reader.root_object, "/StructTreeRoot"):
        notes.append(
            Message(
                "The report is tagged, and the added pages are not. "
                "Use {embed} to keep both accessible.",
                embed=_EMBED,
            )
        )


def _check_appendix(appendix: SourcePdf, notes: list[Message]) -> None:
    """Refuse pages that may not be taken from their file, and say what they leave behind."""
    path = appendix.path
    if appendix.is_signed:
        message = Message("the PDF is signed, and its pages would lose the signature")
        raise error_at(path, message, _EMBED_INSTEAD)
    _check_permission(appendix, UserAccessPermissions.ASSEMBLE_DOC, Message("assembling"), notes)
    root = appendix.reader.root_object
    if lookup(root, "/StructTreeRoot"):
        notes.append(
            Message(
                "The pages of {file} lose their tags. Use {embed} to keep them.",
                file=path,
                embed=_EMBED,
            )
        )
    if lookup(root, "/Names", "/EmbeddedFiles"):
        notes.append(
            Message(
                "The files embedded in {file} are left out. Use {embed} to keep them.",
                file=path,
                embed=_EMBED,
            )
        )


def _check_permission(
    source: SourcePdf, action: UserAccessPermissions, action_name: Message, notes: list[Message]
) -> None:
    if not source.permits(action):
        raise error_at(
            source.path,
            Message(
                "the PDF is encrypted, and its owner does not permit {action}", action=action_name
            ),
            Message("Ask its owner for a copy without restrictions."),
        )
    if source.reader.is_encrypted:
        notes.append(
            Message(
                "{file} is encrypted, and permits {action}. "
                "The copy has no password and no restrictions.",
                file=source.path,
                action=action_name,
            )
        )


def _copy_report(report: SourcePdf) -> PdfWriter:
    writer = PdfWriter(clone_from=report.reader)
    writer.pdf_header = report.reader.pdf_header
    # pypdf has given each page what it inherited. Added pages must not inherit it too.
    page_tree = lookup(writer.root_object, "/Pages")
    for key in _INHERITED_BY_PAGES:
        page_tree.pop(key, None)
    return writer


def _embed(writer: PdfWriter, table: SourcePdf) -> None:
    """Embed the file as an associated one, as PDF/A-3 and PDF/UA ask."""
    taken = set(writer.attachments)
    name = next(name for name in _file_names(table.path) if name not in taken)
    file = writer.add_attachment(name, table.content)
    file.subtype = NameObject("/application/pdf")
    file.size = NumberObject(len(table.content))
    file.modification_date = ATTACHMENT_DATE
    specification = file.pdf_object
    specification.update(
        dictionary(
            UF=TextStringObject(name),
            Desc=TextStringObject(_title(table)),
            AFRelationship=NameObject("/Supplement"),
        )
    )
    extend_array(writer.root_object, "/AF", [specification.indirect_reference])
    writer.pdf_header = max(writer.pdf_header, _HEADER_FOR_EMBEDDING)


def _file_names(path: Path) -> Iterator[str]:
    yield path.name
    for number in count(2):
        yield f"{path.stem}-{number}{path.suffix}"


def _title(source: SourcePdf) -> str:
    title = lookup(source.reader.trailer, "/Info", "/Title")
    return title if title and isinstance(title, str) else source.path.stem


def _append(
    writer: PdfWriter, appendix: SourcePdf, reserved: Sequence[str], notes: list[Message]
) -> None:
    """Add the pages. `reserved` are the labels that any of the added files bring along."""
    reader = appendix.reader
    unname_destinations(reader)
    for annotation in annotations(reader):
        annotation.pop("/StructParent", None)  # it would point into the report's tags
    first_page = len(writer.pages)
    labels = writer.page_labels
    if repeated := [label for label in own_labels(reader) if label in labels]:
        notes.append(
            Message(
                "{file} has a page {label}, and so do the pages before it.",
                file=appendix.path,
                label=repeated[0],
            )
        )
    bookmark = _place_bookmark(appendix)
    expected = _count_bookmarks(writer) + bool(bookmark) + _count_bookmarks(reader)

    if renamed := part_fields(writer, reader):
        notes.append(_note_renamed(appendix.path, renamed))

    writer.append(reader, outline_item=bookmark)
    carry_form_settings(writer, reader)
    carry_layers(writer, reader)
    label_added_pages(writer, first_page, reader, taken={*labels, *reserved})
    if _count_bookmarks(writer) < expected:
        notes.append(
            Message(
                "Bookmarks of {file} that lead to none of its pages are left out.",
                file=appendix.path,
            )
        )


def _note_renamed(path: Path, renamed: Mapping[str, str]) -> Message:
    old, new = next(iter(renamed.items()))
    return Plural(
        "The field {old} of {file} is now {new}, so that it keeps its own value.",
        "{count} fields of {file} are renamed, so that they keep their own values: "
        "{old} is now {new}.",
        len(renamed),
        file=path,
        old=quoted(old),
        new=quoted(new),
    )


def _count_bookmarks(file: PdfReader | PdfWriter) -> int:
    return len(list(bookmarks(file.root_object)))


def _place_bookmark(appendix: SourcePdf) -> str | None:
    """The title of a new bookmark over the file's own, or None if its only one can serve."""
    title = _title(appendix)
    first = lookup(appendix.reader.root_object, "/Outlines", "/First")
    own_title = lookup(first, "/Title")
    if not isinstance(own_title, str) or lookup(first, "/Next"):
        return title
    if title != own_title and not title.endswith(f": {own_title}"):
        return title
    first.update(dictionary(Title=TextStringObject(title)))
    return None

"""Any data file as worksheets of rows."""

import re
from pathlib import Path
from typing import Protocol

from tafelwerk.errors import error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.files.access import decode, read_bytes
from tafelwerk.inputs.files.cells import CellRow
from tafelwerk.inputs.files.sizes import FileSize
from tafelwerk.inputs.files.textfile import TextFile
from tafelwerk.messages import Message

_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"  # of XLS, and of an encrypted XLSX
_ZIP_SIGNATURE = b"PK\x03\x04"
# A ZIP archive has the names of its parts in plain text, and OpenDocument its type too.
_OTHER_KINDS = {
    "ODS": re.compile(rb"(?s)PK.{0,200}opendocument\.spreadsheet"),
    "ODT": re.compile(rb"(?s)PK.{0,200}opendocument\.text"),
    "XLSB": re.compile(rb"(?s)PK\x03\x04.*xl/workbook\.bin"),
    "DOCX": re.compile(rb"(?s)PK\x03\x04.*word/document\.xml"),
    "PDF": re.compile(rb"%PDF-"),
}


class DataFile(Protocol):
    """A CSV, text or XLSX file that is within the limits of size.

    Attributes:
        titles: Those of the visible worksheets. A text file has one, which is empty.
    """

    path: Path
    size: FileSize
    titles: list[str]
    hidden_titles: list[str]

    def read_rows(self, title: str, notes: list[Message], most_rows: int | None) -> list[CellRow]:
        """The rows of a worksheet."""

    def count_values(self, title: str, column: int) -> int:
        """How many different values a column has. This is much faster than to read them."""


def open_data_file(path: Path, of_rates: bool = False) -> DataFile:
    """The file, as whichever kind its content shows it to be."""
    content = read_bytes(path, limits.DATA_BYTES)
    _refuse_other_kinds(content, path)
    if content.startswith(_ZIP_SIGNATURE) or path.suffix.lower() == ".xlsx":
        from tafelwerk.inputs.files.workbook import XlsxFile  # openpyxl is slow to load

        return XlsxFile(content, path, of_rates)
    return TextFile(decode(content, path), path, of_rates)


def _refuse_other_kinds(content: bytes, path: Path) -> None:
    save_again = Message("Save it as plain XLSX or CSV.")
    if content.startswith(_OLE_SIGNATURE):
        message = Message("XLS, DOC and password-protected files cannot be read")
        raise error_at(path, message, save_again)
    for kind, signature in _OTHER_KINDS.items():
        if signature.match(content):
            message = Message("this is a file of the kind {kind}, which cannot be read", kind=kind)
            copy = Message("Copy its table into a spreadsheet, and save that as XLSX or CSV.")
            raise error_at(path, message, save_again if kind in ("ODS", "XLSB") else copy)

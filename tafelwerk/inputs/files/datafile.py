"""Any data file as worksheets of rows."""

from pathlib import Path
from typing import Protocol

from tafelwerk.errors import error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.files.access import decode, read_bytes
from tafelwerk.inputs.files.cells import CellRow
from tafelwerk.inputs.files.sizes import FileSize
from tafelwerk.inputs.files.textfile import TextFile
from tafelwerk.messages import (
    Message,
)

_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"  # of XLS, and of an encrypted XLSX
_ZIP_SIGNATURE = b"PK\x03\x04"


class DataFile(Protocol):
    """A CSV, text or XLSX file that is within the limits of size."""

    size: FileSize

    def read_worksheets(
        self, notes: list[Message], most_rows: int | None = None
    ) -> list[list[CellRow]]:
        """The rows of each visible worksheet. A text file is one worksheet."""

    def count_values(self, worksheet: int, column: int) -> int:
        """How many different values a column has. This is much faster than to read them."""


def open_data_file(path: Path, of_rates: bool = False) -> DataFile:
    """The file, as whichever kind its content shows it to be."""
    content = read_bytes(path, limits.DATA_BYTES)
    suffix = path.suffix.lower()
    if content.startswith(_OLE_SIGNATURE) or suffix == ".ods":
        message = Message("XLS, ODS and password-protected files cannot be read")
        raise error_at(path, message, Message("Save it as plain XLSX or CSV."))
    if content.startswith(_ZIP_SIGNATURE) or suffix == ".xlsx":
        from tafelwerk.inputs.files.workbook import XlsxFile  # openpyxl is slow to load

        return XlsxFile(content, path, of_rates)
    return TextFile(decode(content, path), path, of_rates)

"""Any data file as sheets of rows."""

from pathlib import Path

from tafelwerk.errors import error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.files import decode, read_bytes
from tafelwerk.inputs.sheets.cells import CellRow
from tafelwerk.inputs.sheets.textfile import read_text_rows

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")

_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"  # of XLS, and of an encrypted XLSX
_ZIP_SIGNATURE = b"PK\x03\x04"


def read_sheets(path: Path, of_rates: bool = False) -> list[list[CellRow]]:
    """The rows of each visible worksheet. A text file is one sheet."""
    content = read_bytes(path, limits.DATA_BYTES)
    suffix = path.suffix.lower()
    if content.startswith(_OLE_SIGNATURE) or suffix == ".ods":
        message = "XLS, ODS and password-protected files cannot be read"
        raise error_at(path, message, "Save it as plain XLSX or CSV.")
    if content.startswith(_ZIP_SIGNATURE) or suffix == ".xlsx":
        from tafelwerk.inputs.sheets.workbook import read_worksheets  # openpyxl is slow to load

        sheets = read_worksheets(content, path, of_rates)
    else:
        sheets = [read_text_rows(decode(content, path), path, of_rates)]
    if not any(sheets):
        raise error_at(path, "the file is empty", "Check that it was saved.")
    return sheets

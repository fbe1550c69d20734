"""Any data file as sheets of rows."""

from pathlib import Path

from tafelwerk.errors import error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.files import decode, read_bytes
from tafelwerk.inputs.sheets.cells import CellRow, text_rows

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


def read_sheets(path: Path, of_rates: bool = False) -> list[list[CellRow]]:
    content = read_bytes(path, limits.DATA_BYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0") or path.suffix.lower() == ".ods":
        raise error_at(
            path,
            "XLS, ODS and password-protected files cannot be read",
            "Save it as plain XLSX or CSV.",
        )
    if content.startswith(b"PK\x03\x04") or path.suffix.lower() == ".xlsx":
        from tafelwerk.inputs.sheets.workbook import worksheets  # openpyxl is slow to load

        sheets = worksheets(content, path, of_rates)
    else:
        sheets = [text_rows(decode(content, path), path, of_rates)]
    if not any(sheets):
        raise error_at(path, "the file is empty", "Check that it was saved.")
    return sheets

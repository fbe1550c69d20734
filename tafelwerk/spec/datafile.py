"""Any data file as sheets of rows."""

from pathlib import Path

from tafelwerk.errors import fault
from tafelwerk.spec import limits
from tafelwerk.spec.cells import Row, text_rows
from tafelwerk.spec.files import decode, read_bytes

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


def read_sheets(path: Path, of_rates: bool = False) -> list[list[Row]]:
    content = read_bytes(path, limits.DATA_BYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0") or path.suffix.lower() == ".ods":
        raise fault(path, "XLS, ODS and password-protected files cannot be read", "Save it as plain XLSX or CSV.")
    if content.startswith(b"PK\x03\x04") or path.suffix.lower() == ".xlsx":
        from tafelwerk.spec.workbook import worksheets  # openpyxl is slow to load

        sheets = worksheets(content, path, of_rates)
    else:
        sheets = [text_rows(decode(content, path), path, of_rates)]
    if not any(sheets):
        raise fault(path, "the file is empty", "Check that it was saved.")
    return sheets

"""What we look up in an XLSX file's own markup, as openpyxl tells it too late or not at all."""

import re
import zipfile
from pathlib import Path

from openpyxl.utils import get_column_letter

from tafelwerk.errors import error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.files.sizes import FileSize
from tafelwerk.messages import Message

_CHUNK_BYTES = 1 << 20
_EXCEL_COLUMNS = 16_384
_STRICT_NAMESPACE = b'="http://purl.oclc.org/ooxml/spreadsheetml/main"'

_ASKS_FOR_CALCULATION = re.compile(rb'fullCalcOnLoad="(1|true)"')
_HIDDEN = rb'(?=[^<>]*\bhidden="(?:1|true)")'
_HIDDEN_ROW = re.compile(rb"[<:]row " + _HIDDEN + rb'[^<>]*?\br="([0-9]+)"')
_HIDDEN_COLUMNS = re.compile(
    rb"[<:]col " + _HIDDEN + rb'(?=[^<>]*\bmin="([0-9]+)")[^<>]*\bmax="([0-9]+)"'
)
# After a cell's address: its other attributes, perhaps a formula, and then its value or its text
_CELL_VALUE = rb'[0-9]+"[^<>/]*>(?:<f[^<>]*>(?:[^<]*</f>)?)?(?:<v>|<is><t[^<>]*>)([^<]*)'


def measure_archive(archive: zipfile.ZipFile, path: Path, of_rates: bool) -> FileSize:
    """The size of all worksheets together. Counting stops with an error at a limit."""
    if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
        most = limits.UNPACKED_BYTES // limits.MEGABYTE
        message = Message("unpacked, the file is above the limit of {limit} MB", limit=most)
        raise error_at(path, message, Message("Save the table alone."))
    size = FileSize(lines=0, cells=0)
    for name in archive.namelist():
        if "worksheets/" not in name:
            continue
        with archive.open(name) as worksheet:
            while chunk := worksheet.read(_CHUNK_BYTES):
                size = FileSize(
                    lines=size.lines + chunk.count(b"</c></row>"),
                    cells=size.cells + chunk.count(b"</c>"),
                )
                size.check(path, of_rates)
    return size


def refuse_strict(archive: zipfile.ZipFile, path: Path) -> None:
    """Raise an error for Strict Open XML, in which openpyxl would find no worksheet."""
    if _STRICT_NAMESPACE in _read_workbook_part(archive):
        hint = Message("Save it as an ordinary Excel workbook (.xlsx), or as CSV.")
        raise error_at(path, Message("the file is Strict Open XML, which cannot be read"), hint)


def asks_for_calculation(archive: zipfile.ZipFile) -> bool:
    """Whether the program that wrote the file left its formulas to whoever opens it."""
    return bool(_ASKS_FOR_CALCULATION.search(_read_workbook_part(archive)))


def find_hidden_rows(worksheet: bytes) -> set[int]:
    """The rows, counted from 1, that are hidden or filtered out."""
    return set(map(int, _HIDDEN_ROW.findall(worksheet)))


def find_hidden_columns(worksheet: bytes) -> set[int]:
    """The columns, counted from 1, that are hidden."""
    hidden: set[int] = set()
    for first, last in _HIDDEN_COLUMNS.findall(worksheet):
        hidden.update(range(int(first), min(int(last), _EXCEL_COLUMNS) + 1))
    return hidden


def count_column_values(worksheet: bytes, column: int) -> int:
    """How many different values are stored in a column, counted from 1."""
    letters = get_column_letter(column).encode()
    return len(set(re.findall(b'<c r="' + letters + _CELL_VALUE, worksheet)))


def _read_workbook_part(archive: zipfile.ZipFile) -> bytes:
    names = [name for name in archive.namelist() if name.endswith("workbook.xml")]
    return archive.read(names[0]) if names else b""

"""An XLSX file as rows of cells."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from datetime import date, time
from pathlib import Path
from typing import Any

from openpyxl import load_workbook

from tafelwerk.errors import Position, TafelwerkError, error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.sheets.cells import Cell, CellRow
from tafelwerk.inputs.sheets.number_formats import make_number_cell
from tafelwerk.inputs.sheets.sizes import check_size, too_many_cells
from tafelwerk.inputs.values.text import tidy

_EXCEL_ROWS = 1_048_576
# Empty cells cost time too, and the count of the filled ones does not see them.
_MOST_SLOTS = 10 * limits.CELLS
_CHUNK_BYTES = 1 << 20

_NO_RESULT = "the formula has no saved result"
_HOLDS_DATE = "the spreadsheet holds a date here, as it may make of 3.5 or 3 1/2"


def read_worksheets(content: bytes, path: Path, of_rates: bool) -> list[list[CellRow]]:
    """The rows of each visible worksheet that holds anything."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _check_archive(archive, path, of_rates)
        # openpyxl warns of styles and extensions, which we do not read.
        with warnings.catch_warnings(action="ignore"):
            return _read_rows(content, path)
    except TafelwerkError:
        raise
    except Exception as error:  # openpyxl has no error class of its own for a damaged file
        message = f"this is not a sound XLSX file: {error}"
        raise error_at(path, message, "Save it again as XLSX or CSV.") from None


def _check_archive(archive: zipfile.ZipFile, path: Path, of_rates: bool) -> None:
    if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
        most = limits.UNPACKED_BYTES // limits.MEGABYTE
        message = f"unpacked, the file is above the limit of {most} MB"
        raise error_at(path, message, "Save the table alone.")
    lines = 0
    cells = 0
    for name in archive.namelist():
        if "worksheets/" not in name:
            continue
        with archive.open(name) as sheet:
            while chunk := sheet.read(_CHUNK_BYTES):
                lines += chunk.count(b"</c></row>")
                cells += chunk.count(b"</c>")
                check_size(path, lines, cells, of_rates)


def _read_rows(content: bytes, path: Path) -> list[list[CellRow]]:
    sheets: dict[str, dict[int, CellRow]] = {}
    formulas = set()
    for title, source in _walk_cells(content, path, results=False):
        if source.data_type == "f":
            formulas.add((title, source.coordinate))
            cell = Cell("=", _locate_cell(title, source), trouble=_NO_RESULT)
        else:
            cell = _convert_cell(title, source)
        if cell.text:
            rows = sheets.setdefault(title, {})
            rows.setdefault(source.row, {})[source.column - 1] = cell
    # openpyxl gives either formulas or their results, so those take a second reading.
    if formulas:
        for title, source in _walk_cells(content, path, results=True):
            if (title, source.coordinate) in formulas:
                sheets[title][source.row][source.column - 1] = _convert_cell(title, source)
    return [list(rows.values()) for rows in sheets.values()]


def _walk_cells(content: bytes, path: Path, results: bool) -> Iterator[tuple[str, Any]]:
    """Each of openpyxl's cells that has a value, with its worksheet's title."""
    book = load_workbook(io.BytesIO(content), read_only=True, data_only=results, keep_links=False)
    slots = 0
    with closing(book):
        sheets: list[Any] = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        for sheet in sheets:
            sheet.reset_dimensions()  # some programs state them wrongly
            for number, row in enumerate(sheet.iter_rows()):
                slots += len(row)
                if slots > _MOST_SLOTS or number > _EXCEL_ROWS:
                    raise too_many_cells(path)
                yield from ((sheet.title, cell) for cell in row if cell.value is not None)


def _locate_cell(title: str, source: Any) -> Position:
    return Position(cell=f"{title}!{source.coordinate}")


def _convert_cell(title: str, source: Any) -> Cell:
    value = source.value
    position = _locate_cell(title, source)
    if isinstance(value, date | time):
        return Cell(str(value), position, trouble=_HOLDS_DATE)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Cell(tidy(str(value)), position)
    return make_number_cell(value, source.number_format or "", position)

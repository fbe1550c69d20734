"""An XLSX file as rows of cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from datetime import date, time
from decimal import Decimal
from pathlib import Path
from typing import Any

from openpyxl import load_workbook

from tafelwerk.calc.rounding import LOSSLESS
from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.sheets.cells import Cell, CellRow, check_size
from tafelwerk.inputs.values.text import tidy

_EXCEL_ROWS = 1_048_576
# Empty cells cost time too, and the count of the filled ones does not see them.
_MOST_SLOTS = 10 * limits.CELLS


def worksheets(content: bytes, path: Path, of_rates: bool) -> list[list[CellRow]]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
                most = limits.UNPACKED_BYTES // 1_000_000
                raise error_at(
                    path,
                    f"unpacked, the file is above the limit of {most} MB",
                    "Save the table alone.",
                )
            lines = cells = 0
            for name in filter(lambda name: "worksheets/" in name, archive.namelist()):
                with archive.open(name) as sheet:
                    while chunk := sheet.read(1 << 20):
                        lines, cells = (
                            lines + chunk.count(b"</c></row>"),
                            cells + chunk.count(b"</c>"),
                        )
                        check_size(path, lines, cells, of_rates)
        with warnings.catch_warnings(
            action="ignore"
        ):  # of styles and extensions, which we do not read
            return _read(content, path)
    except TafelwerkError:
        raise
    except Exception as error:  # openpyxl has no error class of its own for a damaged file
        raise error_at(
            path, f"this is not a sound XLSX file: {error}", "Save it again as XLSX or CSV."
        ) from None


def _read(content: bytes, path: Path) -> list[list[CellRow]]:
    sheets: dict[str, dict[int, CellRow]] = {}
    formulas = set()
    for title, cell in _cells(content, path, results=False):
        if cell.data_type == "f":
            formulas.add((title, cell.coordinate))
            found = Cell("=", _place(title, cell), trouble="the formula has no saved result")
        else:
            found = _cell(title, cell)
        if found.text:
            sheets.setdefault(title, {}).setdefault(cell.row, {})[cell.column - 1] = found
    for title, cell in _cells(content, path, results=True) if formulas else ():
        if (title, cell.coordinate) in formulas:
            sheets[title][cell.row][cell.column - 1] = _cell(title, cell)
    return [list(rows.values()) for rows in sheets.values()]


def _cells(content: bytes, path: Path, results: bool) -> Iterator[tuple[str, Any]]:
    seen = 0
    with closing(
        load_workbook(io.BytesIO(content), read_only=True, data_only=results, keep_links=False)
    ) as book:
        sheets: list[Any] = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        for sheet in sheets:
            sheet.reset_dimensions()  # some programs state them wrongly
            for number, row in enumerate(sheet.iter_rows()):
                if (seen := seen + len(row)) > _MOST_SLOTS or number > _EXCEL_ROWS:
                    raise error_at(
                        path, f"the file is above the limit of {limits.CELLS:,} cells", "Split it."
                    )
                yield from ((sheet.title, cell) for cell in row if cell.value is not None)


def _place(title: str, cell: Any) -> str:
    return f"{title}!{cell.coordinate}"


def _cell(title: str, cell: Any) -> Cell:
    value, place = cell.value, _place(title, cell)
    if isinstance(value, date | time):
        return Cell(
            str(value),
            place,
            trouble="the spreadsheet holds a date here, as it may make of 3.5 or 3 1/2",
        )
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Cell(tidy(str(value)), place)
    # A spreadsheet keeps 15 digits; what a binary number has beyond them was never typed.
    number = Decimal(f"{value:.15g}")
    shape = re.sub(r'"[^"]*"|\\.|_.|\[[^]]*\]', "", cell.number_format or "").split(";")[0]
    places = re.search(r"0(?:\.(0+))?(?![0-9.#?,]| ?[?#/E])", shape)
    percent = "%" in shape
    text = f"{number.scaleb(2 * percent, LOSSLESS):f}" + "%" * percent
    return Cell(text, place, stored=True, places=len(places[1] or "") if places else None)

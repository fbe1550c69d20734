"""An XLSX file as rows of cells."""

import io
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, time
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any

from openpyxl import load_workbook

from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.files import xlsx_markup
from tafelwerk.inputs.files.cells import Cell, CellRow, note_cells
from tafelwerk.inputs.files.number_formats import make_number_cell
from tafelwerk.inputs.files.sizes import too_many_cells
from tafelwerk.inputs.values.text import tidy
from tafelwerk.messages import Message, Position

_EXCEL_ROWS = 1_048_576
# Empty cells cost time too, and the count of the filled ones does not see them.
_MOST_SLOTS = 10 * limits.CELLS

_NO_RESULT = Message("the formula has no saved result")
_HOLDS_DATE = Message("the spreadsheet holds a date here, as it may make of 3.5 or 3 1/2")


class XlsxFile:
    """A DataFile of the visible worksheets."""

    def __init__(self, content: bytes, path: Path, of_rates: bool) -> None:
        self._content = content
        self.path = path
        self._slots: Counter[Any] = Counter()  # walked in each of openpyxl's two workbooks
        with _reading(path):
            self._archive = zipfile.ZipFile(io.BytesIO(content))
            self.size = xlsx_markup.measure_archive(self._archive, path, of_rates)
            xlsx_markup.refuse_strict(self._archive, path)
            worksheets = self._load_worksheets(results=False)
        self._worksheets = {
            each.title: each for each in worksheets if each.sheet_state == "visible"
        }
        self.titles = list(self._worksheets)
        self.hidden_titles = [each.title for each in worksheets if each.title not in self.titles]

    def read_rows(self, title: str, notes: list[Message], most_rows: int | None) -> list[CellRow]:
        """The rows down to the last that is filled, with each formula's result in its place."""
        with _reading(self.path):
            markup = self._read_markup(title)
            cells = self._read_cells(self._worksheets[title], most_rows, notes)
        hidden_rows = xlsx_markup.find_hidden_rows(markup)
        hidden_columns = xlsx_markup.find_hidden_columns(markup)
        rows: dict[int, CellRow] = {}
        for (row, column), cell in cells.items():
            if row in hidden_rows or column in hidden_columns:
                cell = replace(cell, hidden=True)
            if cell.text:
                rows.setdefault(row, {})[column - 1] = cell
        return [rows.get(row, {}) for row in range(1, max(rows, default=0) + 1)]

    def count_values(self, title: str, column: int) -> int:
        """How many different values are stored in the column."""
        return xlsx_markup.count_column_values(self._read_markup(title), column + 1)

    def _load_worksheets(self, results: bool) -> list[Any]:
        stream = io.BytesIO(self._content)
        return load_workbook(stream, read_only=True, data_only=results, keep_links=False).worksheets

    @cached_property
    def _result_worksheets(self) -> dict[str, Any]:
        """As openpyxl gives either formulas or their results, those take a second reading."""
        return {worksheet.title: worksheet for worksheet in self._load_worksheets(results=True)}

    def _read_markup(self, title: str) -> bytes:
        return self._archive.read(self._worksheets[title]._worksheet_path)

    def _read_cells(
        self, worksheet: Any, most_rows: int | None, notes: list[Message]
    ) -> dict[tuple[int, int], Cell]:
        """The cells by row and column, counted from 1."""
        cells = {}
        formulas = {}
        for source in self._walk_cells(worksheet, most_rows):
            address = (source.row, source.column)
            if source.data_type == "f":
                formulas[address] = Cell("=", _locate_cell(source), trouble=_NO_RESULT)
                cells[address] = formulas[address]
            else:
                cells[address] = _convert_cell(source)
        if not formulas:
            return cells
        results = {
            (source.row, source.column): _convert_cell(source)
            for source in self._walk_cells(self._result_worksheets[worksheet.title], most_rows)
            if (source.row, source.column) in formulas
        }
        # A program that cannot calculate stores 0 for each result that it was not given.
        if xlsx_markup.asks_for_calculation(self._archive):
            zeros = [cell for cell in results.values() if _is_zero(cell)]
            if len(zeros) == len(results):
                return cells
            note_cells(Message("Formulas that are saved as 0, perhaps uncalculated"), zeros, notes)
        return cells | results

    def _walk_cells(self, worksheet: Any, most_rows: int | None) -> Iterator[Any]:
        """Each of openpyxl's cells that has a value, or a formula's empty text."""
        worksheet.reset_dimensions()  # some programs state them wrongly
        for number, row in enumerate(islice(worksheet.iter_rows(), most_rows)):
            self._slots[worksheet.parent] += len(row)
            if self._slots[worksheet.parent] > _MOST_SLOTS or number > _EXCEL_ROWS:
                raise too_many_cells(self.path)
            yield from (cell for cell in row if cell.value is not None or cell.data_type == "str")


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    """Report a damaged file, and keep openpyxl quiet about the styles that we do not read."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except TafelwerkError:
        raise
    except Exception:  # openpyxl has no error class of its own for a damaged file
        message = Message("this is not a sound XLSX file")
        raise error_at(path, message, Message("Save it again as XLSX or CSV.")) from None


def _is_zero(cell: Cell) -> bool:
    return cell.stored and cell.text in ("0", "0%")


def _locate_cell(source: Any) -> Position:
    return Position(cell=f"{source.parent.title}!{source.coordinate}")


def _convert_cell(source: Any) -> Cell:
    value = source.value
    position = _locate_cell(source)
    if value is None:
        return Cell("", position)
    if isinstance(value, time):
        return Cell(str(value), position, trouble=_HOLDS_DATE)
    if isinstance(value, date):
        day = date(value.year, value.month, value.day)
        return Cell(str(value), position, day=day, trouble=_HOLDS_DATE)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Cell(tidy(str(value)), position)
    return make_number_cell(value, source.number_format or "", position)

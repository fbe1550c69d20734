"""The rates in a CSV, text or XLSX file."""

from pathlib import Path

from tafelwerk.errors import Fault, raise_any
from tafelwerk.inputs.sheets.cells import MOST_FAULTS, BadCell, Cell, refuse_troubled_rate
from tafelwerk.inputs.sheets.datafile import read_sheets
from tafelwerk.inputs.sheets.rates.columns import find_rate_cells
from tafelwerk.inputs.values import numbers, series
from tafelwerk.inputs.values.series import RateRange, Rates
from tafelwerk.inputs.values.text import TooManyDecimals, Unreadable


def read_rates(path: Path, notes: list[str]) -> Rates:
    """The file's rates in percent, in its order."""
    cells = find_rate_cells(read_sheets(path, of_rates=True), path, notes)
    ranges: list[RateRange] = []
    faults: list[Fault] = []
    for cell in cells:
        try:
            ranges += _read_ranges(cell, notes, is_alone=len(cells) == 1)
        except BadCell as error:
            faults.append(error.fault(path))
    raise_any(faults[:MOST_FAULTS])
    return series.checked_rates(ranges, notes)


def _read_ranges(cell: Cell, notes: list[str], is_alone: bool) -> list[RateRange]:
    """A cell holds a rate or a range. A file's only cell may hold a whole list."""
    refuse_troubled_rate(cell)
    try:
        if ".." in cell.text or (is_alone and not _is_rate(cell.text)):
            return list(series.rates(cell.text, notes).runs)
        return [RateRange(numbers.rate(cell.text))]
    except Unreadable as error:
        if cell.stored and isinstance(error, TooManyDecimals):
            raise BadCell(cell, str(error), "Round the cell's value, as with ROUND().") from None
        raise BadCell(cell, str(error), error.hint) from None


def _is_rate(text: str) -> bool:
    try:
        numbers.rate(text)
    except Unreadable:
        return False
    return True

"""A data file is held to the limits by a mere count, before any of it is parsed."""

from pathlib import Path

from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs import limits

_TITLE_LINES = 100
# In long form a line holds one cell of a table, and up to so many others that describe it.
_CELLS_BESIDE = 8


def check_size(path: Path, lines: int, cells: int, of_rates: bool) -> None:
    """Refuse a file with so many lines and cells, if they are too many."""
    if of_rates and lines > limits.LISTED_RATES + _TITLE_LINES:
        message = f"the file is above the limit of {limits.LISTED_RATES:,} rates"
        raise error_at(path, message, "Give fewer, or a range.")
    if max(lines - _TITLE_LINES, cells - _CELLS_BESIDE * lines) > limits.CELLS:
        raise too_many_cells(path)


def too_many_cells(path: Path) -> TafelwerkError:
    """The error for a file above the limit of cells."""
    return error_at(path, f"the file is above the limit of {limits.CELLS:,} cells", "Split it.")

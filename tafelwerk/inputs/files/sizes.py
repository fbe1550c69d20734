"""A data file is held to the limits by a mere count, before any of it is parsed."""

from dataclasses import dataclass
from pathlib import Path

from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs import limits
from tafelwerk.messages import Message

TITLE_LINES = 100  # which no limit counts

# In long form a line holds one cell of a table, and up to so many others that describe it.
_CELLS_BESIDE = 8


@dataclass(frozen=True)
class FileSize:
    """About how many lines and cells a file has."""

    lines: int
    cells: int

    def check(self, path: Path, of_rates: bool) -> None:
        """Refuse the file if it has too many."""
        lines = self.lines - TITLE_LINES
        if of_rates and lines > limits.RATE_LINES:
            message = Message(
                "the file is above the limit of {limit:,} lines of rates", limit=limits.RATE_LINES
            )
            raise error_at(path, message, Message("Keep a part of the series, or give a range."))
        if max(lines, self.cells - _CELLS_BESIDE * self.lines) > limits.CELLS:
            raise too_many_cells(path)


def too_many_cells(path: Path) -> TafelwerkError:
    """The error for a file above the limit of cells."""
    message = Message("the file is above the limit of {limit:,} cells", limit=limits.CELLS)
    return error_at(path, message, Message("Split it."))

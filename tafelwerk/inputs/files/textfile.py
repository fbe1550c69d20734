"""A CSV or text file as rows of cells."""

import csv
import io
import re
from functools import lru_cache
from pathlib import Path

from tafelwerk.errors import error_at
from tafelwerk.inputs.files.cells import Cell, CellRow, note_cells
from tafelwerk.inputs.files.separators import Separator, find_separator
from tafelwerk.inputs.files.sizes import FileSize
from tafelwerk.inputs.values.text import tidy
from tafelwerk.messages import FilePlace, Message, Position

_SAMPLE_LINES = 2000

# These begin with `#`, but are no comments.
_ERROR_VALUE = re.compile(r"#(N/A|NV|[A-ZÄÖÜ/0]+[!?])\s*(?:$|[,;|\t]| [-0-9])")  # `#DIV/0!`
_NUMBER_SIGN_HEAD = re.compile(r"# *[,;|] *[^,;|\s]")  # `#,rate`
# `#3.5` or `# 2020,3.5`: a comment that may be a line of data
_FIGURE_IN_COMMENT = re.compile(r'(^#|[,;|\t])\s*"?[-+]?[.,]?[0-9]')
# `-----`, `=====` or Markdown's `|---|:--|` under a head
_RULE = re.compile(r"(?=.*(---|===))[-=|:+\s]++$")
# Excel's own first line, `sep=;`
_DECLARED_SEPARATOR = re.compile('(?i)"?sep=(.)"?')
# `="3,5"` and `'3,5` keep a spreadsheet from converting a cell.
_TEXT_GUARD = re.compile(r'^=?"(.*)"$|^\'')


class TextFile:
    """A DataFile of one worksheet, without its comments and rules."""

    def __init__(self, text: str, path: Path, of_rates: bool) -> None:
        filled = len(text.rstrip(" ,;\t\n"))  # a spreadsheet's empty rows may follow
        text = text[:filled] + text[filled:].partition("\n")[0]
        self.path = path
        self.titles = [""]
        self.hidden_titles: list[str] = []
        self.size = FileSize(lines=text.count("\n") + 1, cells=max(map(text.count, ",;\t|")))
        self.size.check(path, of_rates)
        lines = text.split("\n")
        self._comments = {
            index: line.strip() for index, line in enumerate(lines) if _is_comment(lines, index)
        }
        blank = {index for index, line in enumerate(lines) if not line.strip()}
        for index, line in enumerate(lines):
            if index in self._comments or _RULE.match(line):
                lines[index] = ""
        records = _split_lines(lines, path)
        # A spreadsheet writes an empty row as a blank line only if it has a single column.
        is_one_column = all(len(fields) <= 1 for _, fields in records)
        self._records = [
            (line, fields)
            for line, fields in records
            if lines[line - 1].strip(" ") or (is_one_column and line - 1 in blank)
        ]

    def read_rows(self, title: str, notes: list[Message], most_rows: int | None) -> list[CellRow]:
        """The lines. One of nothing but separators is an empty row."""
        with_figures = (
            Cell(comment, Position(index + 1))
            for index, comment in self._comments.items()
            if _FIGURE_IN_COMMENT.search(comment)
        )
        note_cells(
            Message("Lines of figures that are left out, as they begin with #"), with_figures, notes
        )
        return [_make_row(line, fields) for line, fields in self._records[:most_rows]]

    def count_values(self, title: str, column: int) -> int:
        """How many different texts the column has."""
        return len({fields[column] for _, fields in self._records if column < len(fields)})


def _is_comment(lines: list[str], index: int) -> bool:
    line = lines[index].lstrip()
    if not line.startswith("#") or _ERROR_VALUE.match(line) or _NUMBER_SIGN_HEAD.match(line):
        return False
    if not line.startswith("#\t") or index + 1 == len(lines):
        return True
    # A tab may also indent a comment. A head is the first of several lines with as many tabs.
    tabs = line.count("\t")
    tabs_above = lines[index - 1].count("\t") if index else 0
    below = lines[index + 1]
    return tabs_above == tabs or below.count("\t") != tabs or below.startswith("#")


def _split_lines(lines: list[str], path: Path) -> list[tuple[int, list[str]]]:
    """Each record's line number and fields."""
    declared = _DECLARED_SEPARATOR.fullmatch(lines[0])
    if declared:
        separator: Separator = declared[1]
        lines = ["", *lines[1:]]
    else:
        separator = find_separator([line for line in lines[:_SAMPLE_LINES] if line.strip()])
    if isinstance(separator, re.Pattern):
        return [(number, separator.split(line.strip())) for number, line in enumerate(lines, 1)]
    stream = io.StringIO("\n".join(lines))
    reader = csv.reader(stream, delimiter=separator, skipinitialspace=separator != " ")
    try:
        return [(reader.line_num, fields) for fields in reader]
    except (csv.Error, ValueError):
        place = FilePlace(path, Position(reader.line_num))
        raise error_at(
            place, Message("this is not sound CSV"), Message("Check the quotes.")
        ) from None


def _make_row(line: int, fields: list[str]) -> CellRow:
    row = {}
    for column, field in enumerate(fields):
        text = _clean_field(field)
        if text:
            position = Position(line, column + 1) if len(fields) > 1 else Position(line)
            row[column] = Cell(text, position)
    return row


@lru_cache(maxsize=4096)  # a long series has the same few values in most lines
def _clean_field(field: str) -> str:
    return tidy(_TEXT_GUARD.sub(r"\1", field.strip()))

"""A CSV or text file as rows of cells."""

import csv
import io
import re
from pathlib import Path

from tafelwerk.errors import FilePlace, Position, error_at
from tafelwerk.inputs.sheets.cells import Cell, CellRow
from tafelwerk.inputs.sheets.separators import Separator, find_separator
from tafelwerk.inputs.sheets.sizes import check_size
from tafelwerk.inputs.values.text import tidy

_SAMPLE_LINES = 2000

_COMMENT = re.compile(r"\s*+#")
# `-----`, `=====` or Markdown's `|---|:--|` under a head
_RULE = re.compile(r"(?=.*(---|===))[-=|:+\s]++$")
# Excel's own first line, `sep=;`
_DECLARED_SEPARATOR = re.compile('(?i)"?sep=(.)"?')
# `="3,5"` and `'3,5` keep a spreadsheet from converting a cell.
_TEXT_GUARD = re.compile(r'^=?"(.*)"$|^\'')


def read_text_rows(text: str, path: Path, of_rates: bool) -> list[CellRow]:
    """The lines that hold anything, without comments and rules."""
    if text.endswith((",\n", ";\n", "\n\n")):
        text = text.rstrip(" ,;\t\n")  # a spreadsheet's empty rows
    most_separators = max(map(text.count, ",;\t|"))
    check_size(path, lines=text.count("\n") + 1, cells=most_separators, of_rates=of_rates)
    lines = ["" if _COMMENT.match(line) or _RULE.match(line) else line for line in text.split("\n")]
    declared = _DECLARED_SEPARATOR.fullmatch(lines[0])
    if declared:
        separator: Separator = declared[1]
        lines[0] = ""
    else:
        separator = find_separator([line for line in lines[:_SAMPLE_LINES] if line.strip()])
    rows = (_make_row(number, fields) for number, fields in _split_lines(lines, separator, path))
    return [row for row in rows if row]


def _split_lines(lines: list[str], separator: Separator, path: Path) -> list[tuple[int, list[str]]]:
    """Each record's line number and fields."""
    if isinstance(separator, re.Pattern):
        return [(number, separator.split(line.strip())) for number, line in enumerate(lines, 1)]
    stream = io.StringIO("\n".join(lines))
    reader = csv.reader(stream, delimiter=separator, skipinitialspace=separator != " ")
    try:
        return [(reader.line_num, fields) for fields in reader]
    except (csv.Error, ValueError) as error:
        place = FilePlace(path, Position(reader.line_num))
        raise error_at(place, f"this is not CSV: {error}", "Check the quotes.") from None


def _make_row(line: int, fields: list[str]) -> CellRow:
    row = {}
    for column, field in enumerate(fields):
        text = tidy(_TEXT_GUARD.sub(r"\1", field.strip()))
        if text:
            position = Position(line, column + 1) if len(fields) > 1 else Position(line)
            row[column] = Cell(text, position)
    return row

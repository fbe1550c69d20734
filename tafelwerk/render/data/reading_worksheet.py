"""A worksheet that is made to be read and printed."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from textwrap import wrap
from typing import Any, Literal, TypeAlias

from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.utils import get_column_letter

from tafelwerk.inputs.values.paper import Paper, read_paper
from tafelwerk.layout.style.look import SMALLEST_TYPE
from tafelwerk.render.data.cells import column_width, put_field
from tafelwerk.render.data.records import Field, field_text

RowKind = Literal["title", "text", "figure", "subhead", "heads", "line", "sums", "blank"]

_RULE = Side(style="thin")
_TYPE_SIZE = 11  # points
BOLD = Font(name="Calibri", size=_TYPE_SIZE, bold=True)
_FONTS = {
    "title": Font(name="Calibri", size=14, bold=True),
    **dict.fromkeys(("subhead", "heads", "sums"), BOLD),
}
_BORDERS = {"heads": Border(top=_RULE, bottom=_RULE), "sums": Border(top=_RULE)}
_LEFT = Alignment(horizontal="left")
_RIGHT = Alignment(horizontal="right")
_WRAPPED = Alignment(wrap_text=True, vertical="top")
_WIDTH_OF_PROSE = 80  # characters
_LINE_HEIGHT = 15  # points
_CHARACTER_WIDTH = 6  # points, with some to spare for a font that stands in for Calibri
_SIDE_MARGINS = 108  # points
_PAPER_CODES = {"letter": 1, "legal": 5, "a3": 8, "a4": 9, "a5": 11}


@dataclass(frozen=True)
class WorksheetRow:
    """A row, and how it is to look. A `Fraction` is a rate in percent."""

    kind: RowKind
    fields: Sequence[Field] = ()


ReadingWorksheet: TypeAlias = tuple[str, Sequence[WorksheetRow]]  # its name and its rows


def write_reading_worksheet(sheet: Any, rows: Sequence[WorksheetRow], paper: Paper) -> None:
    """Fill an empty worksheet, and set it up to print a page wide."""
    widths = _column_widths(rows)
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    for number, row in enumerate(rows, 1):
        _write_row(sheet, number, row)
        if row.kind in ("title", "text"):
            wrap_row(sheet, number, field_text(row.fields[0]), widths)
    last_heads = max(
        (number for number, row in enumerate(rows, 1) if row.kind == "heads"), default=1
    )
    sheet.sheet_view.showGridLines = False
    set_up_printing(sheet, last_heads, widths, paper)


def wrap_row(sheet: Any, number: int, text: str, widths: Sequence[int]) -> None:
    """Let the text in a row's first cell run in lines over the columns of these widths."""
    if len(widths) > 1:
        sheet.merge_cells(f"A{number}:{get_column_letter(len(widths))}{number}")
    sheet.cell(number, 1).alignment = _WRAPPED
    # A merged cell does not grow with its text.
    scale = Fraction(sheet.cell(number, 1).font.size) / _TYPE_SIZE
    lines = len(wrap(text, max(int(sum(widths) / scale), 1)))
    sheet.row_dimensions[number].height = ceil(max(lines, 1) * scale * _LINE_HEIGHT)


def _column_widths(rows: Sequence[WorksheetRow]) -> list[int]:
    in_columns = [row.fields for row in rows if row.kind in ("figure", "heads", "line", "sums")]
    if not in_columns:
        return [_WIDTH_OF_PROSE]
    return [
        column_width(fields[index] for fields in in_columns if index < len(fields))
        for index in range(max(map(len, in_columns)))
    ]


def _write_row(sheet: Any, number: int, row: WorksheetRow) -> None:
    for column, field in enumerate(row.fields, 1):
        cell = sheet.cell(number, column)
        put_field(cell, field)
        cell.alignment = _LEFT if column == 1 else _RIGHT
        if row.kind in _FONTS:
            cell.font = _FONTS[row.kind]
        if row.kind in _BORDERS:
            cell.border = _BORDERS[row.kind]


def prints_legibly(widths: Sequence[int], paper: Paper) -> bool:
    """Whether columns of these widths fit across the paper's longer side in readable type."""
    return _fits(widths, max(paper.width, paper.height))


def _fits(widths: Sequence[int], side: Fraction) -> bool:
    scale = (side - _SIDE_MARGINS) / (sum(widths) * _CHARACTER_WIDTH)
    return scale * _TYPE_SIZE >= SMALLEST_TYPE


def set_up_printing(sheet: Any, heads_row: int, widths: Sequence[int], paper: Paper) -> None:
    """A page wide, with the heads and a number on each page."""
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.orientation = "portrait" if _fits(widths, paper.width) else "landscape"
    sheet.page_setup.fitToHeight = 0
    codes = {read_paper(name): code for name, code in _PAPER_CODES.items()}
    sheet.page_setup.paperSize = codes.get(paper, _PAPER_CODES["a4"])
    sheet.print_title_rows = f"{heads_row}:{heads_row}"
    sheet.oddFooter.right.text = "&P / &N"

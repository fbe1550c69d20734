"""A book's figures as an XLSX file, one worksheet for each chapter that has any."""

import io
import re
import zipfile
from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from tafelwerk.calc.rounding import LOSSLESS, plain
from tafelwerk.compute.chapters import ComputedChapter, ComputedProse
from tafelwerk.errors import error_at
from tafelwerk.inputs.values.printed import places_of
from tafelwerk.layout.style.context import Context
from tafelwerk.render.data.records import NO_FIGURES, Field, field_text
from tafelwerk.render.data.worksheets import WorksheetContent, worksheet_content

# What a spreadsheet can hold.
_MOST_DIGITS = 15
_LARGEST_EXPONENT = 300
_LONGEST_TEXT = 32_767
_NOT_IN_NAMES = re.compile(r"[\\/*?:\[\]'\s\0-\x1f]+")
_LONGEST_NAME = 28  # of 31 units of UTF-16, as equal names get a number
_RESERVED_NAME = "history"
_FIRST_YEAR = 1900

_HEAD_ROW = 4
_WIDEST_COLUMN = 80
_DATE = datetime(2000, 1, 1)
_BOLD = Font(bold=True)
_RIGHT = Alignment(horizontal="right")


def render_workbook(
    titled: Sequence[tuple[str, ComputedChapter]], context: Context, colophon: str, notes: list[str]
) -> bytes:
    """The workbook of these chapters, each of which comes with its title."""
    book = Workbook()
    book.remove(book.worksheets[0])
    for title, item in titled:
        if isinstance(item, ComputedProse):
            continue
        content = worksheet_content(title, item, context)
        remarks = [colophon]
        if any(_is_too_long(field) for row in content.rows for field in row):
            remarks.insert(0, context.phrase("workbook.as_text"))
            notes.append(
                "Values with more than 15 significant digits are kept whole as text, "
                "as a spreadsheet would cut them."
            )
        if any(_is_too_early(field) for row in content.rows for field in row):
            notes.append(f"Dates before {_FIRST_YEAR} are text, as Excel knows no such days.")
        _add_worksheet(book, content, remarks)
    if not book.worksheets:
        raise error_at(None, NO_FIGURES)
    return _save(book)


def _save(book: Workbook) -> bytes:
    """Without the time of day, so that the same figures give the same bytes."""
    book.properties.creator = "Tafelwerk"
    book.properties.created = _DATE
    book.properties.modified = _DATE
    stamped = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(stamped, "w")).save()
    timeless = io.BytesIO()
    with zipfile.ZipFile(stamped) as source, zipfile.ZipFile(timeless, "w") as archive:
        for name in source.namelist():
            archive.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return timeless.getvalue()


def name_worksheet(title: str) -> str | None:
    """As much of the title as Excel takes for a name. With None, openpyxl chooses one."""
    name = _NOT_IN_NAMES.sub(" ", title).strip()
    units = name.encode("utf-16-le", "ignore")[: 2 * _LONGEST_NAME]
    name = units.decode("utf-16-le", "ignore")
    if name.casefold() == _RESERVED_NAME:
        return f"{name} 1"
    return name or None


def _add_worksheet(book: Workbook, content: WorksheetContent, remarks: Sequence[str]) -> None:
    sheet = book.create_sheet(name_worksheet(content.name))
    put_field(sheet.cell(1, 1), content.title)
    sheet.cell(1, 1).font = _BOLD
    put_field(sheet.cell(2, 1), content.about or None)
    grid = [content.heads, *content.rows]
    for row, line in enumerate(grid, _HEAD_ROW):
        for column, field in enumerate(line, 1):
            cell = sheet.cell(row, column)
            put_field(cell, field)
            if row == _HEAD_ROW or cell.data_type == "s":
                cell.alignment = _RIGHT
            if row == _HEAD_ROW:
                cell.font = _BOLD
    for column, fields in enumerate(zip(*grid, strict=True), 1):
        longest = max(len(field_text(field)) for field in fields)
        with_separators = longest * 13 // 10 + 4
        sheet.column_dimensions[get_column_letter(column)].width = min(
            with_separators, _WIDEST_COLUMN
        )
    sheet.freeze_panes = f"B{_HEAD_ROW + 1}"
    for row, remark in enumerate(remarks, _HEAD_ROW + len(grid) + 1):
        put_field(sheet.cell(row, 1), remark)


def put_field(cell: Any, field: Field) -> None:
    """Write a field so that it keeps every digit, and so that no text becomes a formula."""
    if isinstance(field, Fraction):
        _put_rate(cell, field)
    elif _is_too_long(field) or _is_too_early(field):
        _put_text(cell, field_text(field))
    elif isinstance(field, Decimal):
        _put_number(cell, field, "#,##" + _format_of(field))
    elif isinstance(field, str):
        _put_text(cell, field)
    else:
        cell.value = field
        if isinstance(field, date):
            cell.number_format = "yyyy-mm-dd"


def _is_too_long(field: Field) -> bool:
    if not isinstance(field, Decimal):
        return False
    digits = len(field.normalize(LOSSLESS).as_tuple().digits)
    return digits > _MOST_DIGITS or field.adjusted() >= _LARGEST_EXPONENT


def _is_too_early(field: Field) -> bool:
    return isinstance(field, date) and field.year < _FIRST_YEAR


def _put_text(cell: Any, text: str) -> None:
    cell.value = ILLEGAL_CHARACTERS_RE.sub("?", text[:_LONGEST_TEXT])
    cell.data_type = "s"  # even if it begins with =


def _put_rate(cell: Any, percent: Fraction) -> None:
    text = plain(percent)
    if "/" in text:  # no decimal ends
        _put_text(cell, f"{text} %")
    else:
        _put_number(cell, Decimal(text).scaleb(-2, LOSSLESS), _format_of(Decimal(text)) + "%")


def _put_number(cell: Any, value: Decimal, number_format: str) -> None:
    """The digits go into the file as they are; openpyxl would pass a Decimal through a float."""
    cell.value = field_text(value)
    cell.data_type = "n"
    cell.number_format = number_format


def _format_of(value: Decimal) -> str:
    return ("0." + "0" * places_of(value)).rstrip(".")

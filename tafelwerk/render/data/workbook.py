"""A book's figures as an XLSX file, one worksheet for each chapter that has any."""

import errno
import io
import os
import re
import zipfile
from collections.abc import Sequence
from math import ceil
from typing import Any

from lxml.etree import SerialisationError
from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Side
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from tafelwerk.compute.chapters import ComputedChapter
from tafelwerk.errors import error_at
from tafelwerk.inputs.values.paper import Paper
from tafelwerk.layout.style.context import Context
from tafelwerk.messages import (
    Message,
)
from tafelwerk.render.data.cells import (
    FIRST_YEAR,
    column_width,
    is_too_early,
    is_too_long,
    put_field,
)
from tafelwerk.render.data.reading_worksheet import (
    BOLD,
    prints_legibly,
    set_up_printing,
    wrap_row,
    write_reading_worksheet,
)
from tafelwerk.render.data.records import NO_FIGURES, Record
from tafelwerk.render.data.worksheets import WorksheetContent
from tafelwerk.render.kinds import output_of
from tafelwerk.render.packages import DATE, without_times

_NOT_IN_NAMES = re.compile(r"[\\/*?:\[\]'\s\0-\x1f]+")
_LONGEST_NAME = 28  # of 31 units of UTF-16, as equal names get a number
_RESERVED_NAME = "history"

_HEAD_ROW = 4
_NARROWEST_TEXT = 48  # characters
_WIDEST_TEXT = 120
_MOST_FROZEN_LINES = 8  # of the explanation, which stays on the screen above the heads
_RIGHT = Alignment(horizontal="right")
_LINE = Side(style="thin")
_FRAME = Border(left=_LINE, right=_LINE, top=_LINE, bottom=_LINE)


def render_workbook(
    titled: Sequence[tuple[str, ComputedChapter]],
    context: Context,
    colophon: str,
    notes: list[Message],
) -> bytes:
    """The workbook of these chapters, each of which comes with its title."""
    book = Workbook()
    book.remove(book.worksheets[0])
    for title, item in titled:
        output = output_of(item)
        if not output.has_figures:
            continue
        content = output.worksheet(title, context, notes)
        remarks = [colophon] if colophon else []
        if any(is_too_long(field) for row in content.rows for field in row):
            remarks.insert(0, context.phrase("workbook.as_text"))
            notes.append(
                Message(
                    "Values with more than 15 significant digits are kept whole as text, "
                    "as a spreadsheet would cut them."
                )
            )
        if any(is_too_early(field) for row in content.rows for field in row):
            notes.append(
                Message(
                    "Dates before {year} are text, as Excel knows no such days.", year=FIRST_YEAR
                )
            )
        _add_worksheet(book, content, remarks, context.page.paper)
    if not book.worksheets:
        raise error_at(None, NO_FIGURES)
    # These come last, so that programs find each chapter's worksheet by its position.
    for title, item in titled:
        if reading_worksheet := output_of(item).reading_worksheet(title, context):
            name, rows = reading_worksheet
            write_reading_worksheet(book.create_sheet(name), rows, context.page.paper)
    return _save(book)


def _save(book: Workbook) -> bytes:
    """Without the time of day, so that the same figures give the same bytes."""
    book.properties.creator = "Tafelwerk"
    book.properties.created = DATE
    book.properties.modified = DATE
    stamped = io.BytesIO()
    with zipfile.ZipFile(stamped, "w") as archive:
        try:
            ExcelWriter(book, archive).save()
        except SerialisationError as error:  # such as IO_ENOSPC, from openpyxl's temporary files
            number = getattr(errno, str(error).removeprefix("IO_"), errno.EIO)
            raise OSError(number, os.strerror(number)) from None
    return without_times(stamped.getvalue())


def name_worksheet(title: str) -> str | None:
    """As much of the title as Excel takes for a name. With None, openpyxl chooses one."""
    name = _NOT_IN_NAMES.sub(" ", title).strip()
    units = name.encode("utf-16-le", "ignore")[: 2 * _LONGEST_NAME]
    name = units.decode("utf-16-le", "ignore")
    if name.casefold() == _RESERVED_NAME:
        return f"{name} 1"
    return name or None


def _add_worksheet(
    book: Workbook, content: WorksheetContent, remarks: Sequence[str], paper: Paper
) -> None:
    sheet = book.create_sheet(name_worksheet(content.name))
    put_field(sheet.cell(1, 1), content.title)
    sheet.cell(1, 1).font = BOLD
    put_field(sheet.cell(2, 1), content.about or None)
    grid = [content.heads, *content.rows]
    _write_grid(sheet, grid, content.marked)
    texts = {1: content.title, 2: content.about}
    for row, remark in enumerate(remarks, _HEAD_ROW + len(grid) + 1):
        put_field(sheet.cell(row, 1), remark)
        texts[row] = remark
    widths = _widen([column_width(fields) for fields in zip(*grid, strict=True)], content.about)
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    # A line of text that is not wrapped would count as the width of the page.
    if len(content.about) <= _MOST_FROZEN_LINES * sum(widths) and prints_legibly(widths, paper):
        set_up_printing(sheet, _HEAD_ROW, widths, paper)
        for row, text in texts.items():
            if text:
                wrap_row(sheet, row, text, widths)
    sheet.freeze_panes = f"B{_HEAD_ROW + 1}"


def _write_grid(sheet: Any, grid: Sequence[Record], marked: Sequence[tuple[int, int]]) -> None:
    for row, line in enumerate(grid, _HEAD_ROW):
        for column, field in enumerate(line, 1):
            cell = sheet.cell(row, column)
            put_field(cell, field)
            if row == _HEAD_ROW or cell.data_type == "s":
                cell.alignment = _RIGHT
            if row == _HEAD_ROW:
                cell.font = BOLD
    for row, column in marked:
        cell = sheet.cell(_HEAD_ROW + 1 + row, 1 + column)
        cell.font = BOLD
        cell.border = _FRAME


def _widen(widths: Sequence[int], about: str) -> list[int]:
    """The widths of the columns, which together leave room for the text above and below them."""
    for_about = min(ceil(len(about) / _MOST_FROZEN_LINES), _WIDEST_TEXT)
    lacking = max(_NARROWEST_TEXT, for_about) - sum(widths)
    return [width + max(ceil(lacking / len(widths)), 0) for width in widths]

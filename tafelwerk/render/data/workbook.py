"""A book's figures as an XLSX file, one worksheet for each table."""

import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.rounding import LOSSLESS, plain
from tafelwerk.compute.chapters import (
    ComputedChapter,
    ComputedProblem,
    ComputedProse,
    ComputedSchedule,
    ComputedTable,
)
from tafelwerk.errors import error_at
from tafelwerk.inputs.values.printed import places_of
from tafelwerk.layout.factors import grid as spread
from tafelwerk.layout.schedules import summary as plans
from tafelwerk.layout.solutions import solution
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.table import one_line
from tafelwerk.render.data import records
from tafelwerk.render.data.records import Field, Record
from tafelwerk.render.formulas import words

_DIGITS, _COLUMNS, _TEXT = 15, 16_384, 32_767
_DATE = datetime(2000, 1, 1)


@dataclass(frozen=True)
class _Grid:
    """A `Fraction` in it is a rate in percent."""

    name: str
    about: str
    heads: Record
    rows: Sequence[Record]


def workbook(
    titled: Sequence[tuple[str, ComputedChapter]], context: Context, colophon: str, notes: list[str]
) -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])
    for title, item in titled:
        if not isinstance(item, ComputedProse):
            _fill(book, title, _grid(title, item, context), context, colophon, notes)
    if not book.worksheets:
        raise error_at("", records.NO_FIGURES)
    book.properties.creator, book.properties.created, book.properties.modified = (
        "Tafelwerk",
        _DATE,
        _DATE,
    )
    ExcelWriter(book, zipfile.ZipFile(stamped := io.BytesIO(), "w")).save()
    # Without the time of day on each member, the same figures give the same bytes.
    with (
        zipfile.ZipFile(stamped) as source,
        zipfile.ZipFile(result := io.BytesIO(), "w") as archive,
    ):
        for name in source.namelist():
            archive.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return result.getvalue()


def _grid(title: str, item: ComputedChapter, context: Context) -> _Grid:
    if isinstance(item, ComputedTable):
        return _factors(item, context)
    names, lines = records.records([item])
    about = ""
    if isinstance(item, ComputedSchedule):
        plan = plans.plan(item.schedule, context)
        about = (
            "; ".join(f"{entry.label}: {entry.text}" for entry in plan.given)
            + ". "
            + " ".join(plan.remarks)
        )
    if isinstance(item, ComputedProblem):
        given = solution(item, context).given
        about = "; ".join(f"{entry.label}: {entry.text}" for entry in given)
    return _Grid(title, about, names, list(lines))


def _factors(table: ComputedTable, context: Context) -> _Grid:
    """All sheets in one grid. A cell that no sheet has stays empty."""
    values = {
        (rate, m.quantity, m.n): "—" if value is None else value for rate, m, value in table.cells()
    }
    rates = list(dict.fromkeys(rate for block in table.blocks for rate in block.rates))
    keys = list(dict.fromkeys((m.quantity, m.n) for block in table.blocks for m in block.measures))
    if len(table.blocks) > 1:
        keys.sort(
            key=lambda key: (not isinstance(key[1], int), key[1] if isinstance(key[1], int) else 0)
        )
    lines: list[Record] = [
        ("n" if keys[0][1] is not None else "", *(name if n is None else n for name, n in keys))
    ]
    lines += [(rate, *(values.get((rate, *key)) for key in keys)) for rate in rates]
    if table.rates_down:
        across = QUANTITIES[keys[0][0]].by
        lines[0] = (
            one_line(spread.rate_letter(context)) + (f" \\ {across}" if across else ""),
            *lines[0][1:],
        )
    else:
        lines = list(zip(*lines, strict=True))
    if len(lines[0]) > _COLUMNS:
        raise error_at(
            table.place,
            f"a worksheet has only {_COLUMNS:,} columns",
            "Transpose the table, or write CSV.",
        )
    formulas = (
        words.plain(formula)
        for formula in (spread.caption(table, None, context), spread.legend(context))
    )
    about = f"{one_line(spread.explanation(table, context, scaled=False))} {', '.join(formulas)}"
    return _Grid(
        context.phrase("table.label", number=table.chapter.number), about, lines[0], lines[1:]
    )


def _fill(
    book: Workbook, title: str, grid: _Grid, context: Context, colophon: str, notes: list[str]
) -> None:
    sheet = book.create_sheet(re.sub(r"[\\/*?:\[\]'\s]+", " ", grid.name).strip()[:28] or None)
    bold, right = Font(bold=True), Alignment(horizontal="right")
    _put(sheet.cell(1, 1), title).font = bold
    _put(sheet.cell(2, 1), grid.about or None)
    as_text = False
    for row, line in enumerate([grid.heads, *grid.rows], 4):
        for column, field in enumerate(line, 1):
            cell = _put(sheet.cell(row, column), field)
            as_text |= isinstance(field, Decimal) and cell.data_type == "s"
            if row == 4 or cell.data_type == "s":
                cell.alignment = right
            if row == 4:
                cell.font = bold
    for column, fields in enumerate(zip(grid.heads, *grid.rows, strict=True), 1):
        sheet.column_dimensions[get_column_letter(column)].width = min(
            _longest(fields) * 13 // 10 + 4, 80
        )
    sheet.freeze_panes = "B5"
    if as_text:
        notes.append(
            "Values with more than 15 significant digits are kept whole as text, as a spreadsheet would cut them."
        )
    for row, remark in enumerate(
        [context.phrase("workbook.as_text")] * as_text + [colophon], len(grid.rows) + 6
    ):
        _put(sheet.cell(row, 1), remark)


def _longest(fields: Iterable[Field]) -> int:
    return max(len(records.text(field)) for field in fields)


def _put(cell: Any, field: Field) -> Any:
    if isinstance(field, Fraction):
        if "/" in (percent := plain(field)):
            return _put(cell, f"{percent} %")
        return _number(cell, Decimal(percent).scaleb(-2, LOSSLESS), _shape(Decimal(percent)) + "%")
    if isinstance(field, Decimal):
        fits = (
            len(field.normalize(LOSSLESS).as_tuple().digits) <= _DIGITS and field.adjusted() < 300
        )
        return (
            _number(cell, field, "#,##" + _shape(field))
            if fits
            else _put(cell, records.text(field))
        )
    cell.value = ILLEGAL_CHARACTERS_RE.sub("?", field[:_TEXT]) if isinstance(field, str) else field
    if isinstance(field, str):
        cell.data_type = "s"  # even if it begins with =
    elif isinstance(field, date):
        cell.number_format = "yyyy-mm-dd"
    return cell


def _shape(value: Decimal) -> str:
    return ("0." + "0" * places_of(value)).rstrip(".")


def _number(cell: Any, value: Decimal, shape: str) -> Any:
    """The digits go into the file as they are; openpyxl would pass a Decimal through a float."""
    cell.value = records.text(value)
    cell.data_type, cell.number_format = "n", shape
    return cell

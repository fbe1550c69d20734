"""A table's rows as one block of type, each figure where a real table would have it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from tafelwerk.layout.style.metrics import EM, Face
from tafelwerk.layout.tables.fitting import Column, FittedTable
from tafelwerk.layout.tables.table import AIR, Row, split_power
from tafelwerk.render.pdf.blocks import CellText, Polygon, TextRun, TypeBlocks
from tafelwerk.render.units import FULL_SIZE, ems

_IMAGE = Markup('<img src="{}" alt="" style="width:{}">')

# The frame of a marked figure, in thousandths of an em. styles/parts/sheet.css has its like.
_FRAME_BESIDE = 280
_FRAME_ABOVE = 890
_FRAME_BELOW = 250
_FRAME_STROKE = 60

# An exponent in a stub, in percent and in thousandths of an em. styles/base.css has its like.
_EXPONENT_SIZE = 150
_EXPONENT_DROP = 150


def can_set_rows(fitted: FittedTable) -> bool:
    """Whether the bundled fonts have every character of the table's rows."""
    return fitted.face.knows("".join("".join(row) for row in fitted.table.rows))


def set_rows(blocks: TypeBlocks, fitted: FittedTable, groups: Sequence[Sequence[Row]]) -> Markup:
    """Add these groups of rows to the blocks, and give the image that stands for them.

    A table with marks is never split, so its groups begin with its first row.
    """
    runs = _RowRuns(fitted, groups)
    frames = list(runs.frames()) if fitted.table.marked else []
    address = blocks.add_rows(fitted.width, runs.height, runs, frames)
    return _IMAGE.format(address, ems(fitted.width))


@dataclass(frozen=True)
class _RowRuns:
    """The text of some rows, placed only as it is drawn, so that a long book never holds it all."""

    fitted: FittedTable
    groups: Sequence[Sequence[Row]]

    @property
    def height(self) -> int:
        rows = sum(len(group) for group in self.groups)
        gaps = len(self.groups) - 1
        return int(EM * (rows * self.fitted.leading + gaps * AIR))

    def __iter__(self) -> Iterator[list[CellText]]:
        for row_index, (row, y) in enumerate(self._baselines()):
            yield list(self._place_row(row_index, row, y))

    def frames(self) -> Iterator[Polygon]:
        """The sides of the frame around each marked figure."""
        baselines = list(self._baselines())
        columns = self.fitted.columns
        bold = self.fitted.face.bold
        for row_index, column_index in sorted(self.fitted.table.marked):
            if not columns[column_index].is_stub:
                row, y = baselines[row_index]
                text = row[column_index]
                x = sum(column.width for column in columns[:column_index])
                x += self._offset(columns[column_index], text, bold)
                yield from _frame(x, x + bold.width(text), y)

    def _baselines(self) -> Iterator[tuple[Row, int]]:
        leading = int(EM * self.fitted.leading)
        y = self.height - self.fitted.face.baseline(leading)
        for group in self.groups:
            for row in group:
                yield row, y
                y -= leading
            y -= int(EM * AIR)

    def _place_row(self, row_index: int, row: Row, y: int) -> Iterator[CellText]:
        columns = self.fitted.columns
        marked = self.fitted.table.marked
        left_edge = 0
        for column_index, (column, text) in enumerate(zip(columns, row, strict=True)):
            runs = []
            if text:
                is_marked = (row_index, column_index) in marked
                face = self.fitted.face.bold if is_marked else self.fitted.face
                x = left_edge + self._offset(column, text, face)
                if column is not columns[-1]:
                    text += " "  # parts the figures when the line is copied
                place = _place_power if column.flush_left else _place_text
                runs = place(text, x, y, face)
            yield CellText(runs, is_head=column.is_stub or not column_index)
            left_edge += column.width

    def _offset(self, column: Column, text: str, face: Face) -> int:
        """How far from the column's left edge the text begins."""
        indent = self.fitted.indent(column, text)
        if column.flush_left:
            return indent
        return column.width - indent - face.width(text)


def _place_text(text: str, x: int, y: int, face: Face, size: int = FULL_SIZE) -> list[TextRun]:
    runs = []
    for font, part, width in face.runs(text):
        runs.append(TextRun(x, y, size, font, part, width))
        x += width * size // FULL_SIZE
    return runs


def _place_power(text: str, x: int, y: int, face: Face) -> list[TextRun]:
    """A stub's text. Where it is a power, the exponent is enlarged, as it keys the row."""
    base, exponent, rest = split_power(text)
    runs = _place_text(base, x, y, face)
    if exponent:
        x += face.width(base)
        runs += _place_text(exponent, x, y - _EXPONENT_DROP, face, _EXPONENT_SIZE)
        x += face.width(exponent) * _EXPONENT_SIZE // FULL_SIZE
        runs += _place_text(rest, x, y, face)
    return runs


def _frame(text_left: int, text_right: int, baseline: int) -> list[Polygon]:
    left = text_left - _FRAME_BESIDE
    right = text_right + _FRAME_BESIDE
    bottom = baseline - _FRAME_BELOW
    top = baseline + _FRAME_ABOVE
    return [
        _rectangle(left, bottom, right, bottom + _FRAME_STROKE),
        _rectangle(left, top - _FRAME_STROKE, right, top),
        _rectangle(left, bottom, left + _FRAME_STROKE, top),
        _rectangle(right - _FRAME_STROKE, bottom, right, top),
    ]


def _rectangle(left: int, bottom: int, right: int, top: int) -> Polygon:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]

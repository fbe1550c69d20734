"""A table's rows as one block of type, each figure where a real table would have it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from tafelwerk.layout.style.metrics import EM
from tafelwerk.layout.tables.fitting import Column, FittedTable
from tafelwerk.layout.tables.table import AIR, Row
from tafelwerk.render.pdf.blocks import TextRun, TypeBlocks
from tafelwerk.render.units import ems

_FULL_SIZE = 100  # percent
_IMAGE = Markup('<img src="{}" alt="" style="width:{}">')


def can_set_rows(fitted: FittedTable) -> bool:
    """Whether the bundled fonts have every character of the table's rows."""
    return fitted.face.knows("".join("".join(row) for row in fitted.table.rows))


def set_rows(blocks: TypeBlocks, fitted: FittedTable, groups: Sequence[Sequence[Row]]) -> Markup:
    """Add these groups of rows to the blocks, and give the image that stands for them."""
    runs = _RowRuns(fitted, groups)
    address = blocks.add(fitted.width, runs.height, runs)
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

    def __iter__(self) -> Iterator[TextRun]:
        leading = int(EM * self.fitted.leading)
        y = self.height - self.fitted.face.baseline(leading)
        for group in self.groups:
            for row in group:
                yield from self._place_row(row, y)
                y -= leading
            y -= int(EM * AIR)

    def _place_row(self, row: Row, y: int) -> Iterator[TextRun]:
        columns = self.fitted.columns
        left_edge = 0
        for column, text in zip(columns, row, strict=True):
            if text:
                x = left_edge + self._offset(column, text)
                if column is not columns[-1]:
                    text += " "  # parts the figures when the line is copied
                for font, part, width in self.fitted.face.runs(text):
                    yield TextRun(x, y, _FULL_SIZE, font, part, width)
                    x += width
            left_edge += column.width

    def _offset(self, column: Column, text: str) -> int:
        """How far from the column's left edge the text begins."""
        indent = self.fitted.indent(column, text)
        if column.flush_left:
            return indent
        return column.width - indent - self.fitted.face.width(text)

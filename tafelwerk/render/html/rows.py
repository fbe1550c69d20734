"""A table's rows as one block of type, each figure where a real table would have it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from tafelwerk.layout.tables.fitting import FittedTable
from tafelwerk.layout.tables.table import AIR, Row
from tafelwerk.render.pdf.blocks import TextRun, TypeBlocks
from tafelwerk.render.units import ems


def can_set(fitted: FittedTable) -> bool:
    """Whether the bundled fonts have every character."""
    return fitted.face.knows("".join(map("".join, fitted.table.rows)))


@dataclass(frozen=True)
class _Runs:
    """Worked out only as they are drawn, so that a long book never holds them all."""

    fitted: FittedTable
    groups: Sequence[Sequence[Row]]

    @property
    def height(self) -> int:
        return int(
            1000 * (self.fitted.leading * sum(map(len, self.groups)) + AIR * (len(self.groups) - 1))
        )

    def __iter__(self) -> Iterator[TextRun]:
        leading = int(1000 * self.fitted.leading)
        y = self.height - self.fitted.face.baseline(leading)
        for group in self.groups:
            for row in group:
                yield from self._row(row, y)
                y -= leading
            y -= int(1000 * AIR)

    def _row(self, row: Row, y: int) -> Iterator[TextRun]:
        fitted, edge = self.fitted, 0
        for column, text in zip(fitted.columns, row, strict=True):
            if text:
                indent = fitted.indent(column, text)
                x = edge + (
                    indent if column.flush_left else column.width - indent - fitted.face.width(text)
                )
                # A space parts the figures when the line is copied.
                for font, part, width in fitted.face.runs(
                    text if column is fitted.columns[-1] else text + " "
                ):
                    yield TextRun(x, y, 100, font, part, width)
                    x += width
            edge += column.width


def block(blocks: TypeBlocks, fitted: FittedTable, groups: Sequence[Sequence[Row]]) -> Markup:
    runs = _Runs(fitted, groups)
    address = blocks.add(fitted.width, runs.height, runs)
    return Markup('<img src="{}" alt="" style="width:{}">').format(address, ems(fitted.width))

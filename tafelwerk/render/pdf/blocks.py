"""Blocks of type that we set ourselves. WeasyPrint places them like images; they draw real text.

WeasyPrint's cost is per box, and a block is one box however many figures it holds.
Lengths are in thousandths of an em, upwards from the block's foot.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, NamedTuple, TypeAlias

from tafelwerk.layout.style import metrics
from tafelwerk.layout.style.look import Look
from tafelwerk.layout.style.metrics import EM
from tafelwerk.render.pdf.internals import Canvas, EmbeddedFont
from tafelwerk.render.pdf.row_tags import DrawnCell
from tafelwerk.render.units import FULL_SIZE

Polygon: TypeAlias = Sequence[tuple[int, int]]


class TextRun(NamedTuple):
    """Text in one font, at `size` percent. `glyph` draws it where no character code leads there."""

    x: int
    y: int
    size: int
    font: str
    text: str
    width: int
    glyph: int | None = None


class CellText(NamedTuple):
    """The text of a table's cell, and whether it names its row."""

    runs: Sequence[TextRun]
    is_head: bool


class _GlyphCodes(dict[int, str]):
    """Each character's code in an embedded font, which learns the glyphs that are used."""

    def __init__(self, file: str, embedded: EmbeddedFont) -> None:
        self._characters = metrics.font_metrics(file).characters
        self._embedded = embedded
        self.font_name = embedded.name

    def __missing__(self, code_point: int) -> str:
        character = chr(code_point)
        glyph, width = self._characters[character]
        self[code_point] = self._use_glyph(character, glyph, width)
        return self[code_point]

    def encode(self, run: TextRun) -> str:
        """The run's glyphs, as the digits of a PDF string."""
        if run.glyph is None:
            return run.text.translate(self)
        return self._use_glyph(run.text, run.glyph, run.width)

    def _use_glyph(self, text: str, glyph: int, width: int) -> str:
        self._embedded.use_glyph(glyph, text, width)
        return f"{glyph:04x}"


@dataclass
class TypeBlocks:
    """The blocks of one document, by the addresses that its HTML gives them."""

    look: Look
    are_tagged: bool = False
    by_address: dict[str, TypeBlock | TaggedRows] = field(default_factory=dict)
    _codes: dict[str, _GlyphCodes] = field(default_factory=dict)

    def add(
        self,
        width: int,
        height: int,
        runs: Iterable[TextRun],
        shapes: Iterable[Polygon] = (),
        copied_as: str = "",
    ) -> str:
        """Keep a block, and return the address under which an image element finds it."""
        return self._keep(TypeBlock(self, width, height, runs, shapes, copied_as))

    def add_rows(
        self, width: int, height: int, rows: Iterable[Sequence[CellText]], shapes: Iterable[Polygon]
    ) -> str:
        """Keep the rows of a table as a block, and return its address."""
        if self.are_tagged:
            return self._keep(TaggedRows(TypeBlock(self, width, height, (), shapes, ""), rows))
        runs = (run for row in rows for cell in row for run in cell.runs)
        return self.add(width, height, runs, shapes)

    def _keep(self, block: TypeBlock | TaggedRows) -> str:
        address = f"block:{len(self.by_address)}"
        self.by_address[address] = block
        return address

    def glyph_codes(self, file: str, canvas: Canvas) -> _GlyphCodes:
        """The codes of a bundled font in the PDF that is being drawn."""
        if file not in self._codes:
            self._codes[file] = _GlyphCodes(file, canvas.embed_font(self.look, file))
        return self._codes[file]


@dataclass(frozen=True)
class TypeBlock:
    """Text and filled shapes, with the two methods of an image in WeasyPrint's cache.

    Where the order of its glyphs does not give its meaning, `copied_as` does.
    """

    blocks: TypeBlocks
    width: int
    height: int
    runs: Iterable[TextRun]
    shapes: Iterable[Polygon]
    copied_as: str

    def get_intrinsic_size(self, resolution: object, font_size: object) -> tuple[int, int, Any]:
        """The width, the height and their ratio."""
        return self.width, self.height, self.width / self.height

    def draw(self, stream: Any, width: Any, height: Any, style: Any) -> None:
        """Draw the block at this size in CSS pixels, its text in the order of its runs."""
        canvas = Canvas(stream, style, height)
        painter = _Painter(self.blocks, canvas, em=EM * width / self.width)
        operators = [*map(painter.fill_shape, self.shapes), "BT"]
        operators += [*painter.show_text(self.runs), "ET"]
        canvas.draw("\n".join(operators), self.copied_as)


@dataclass(frozen=True)
class TaggedRows:
    """A block whose cells are each marked as they are drawn, so that they can be tagged."""

    block: TypeBlock
    rows: Iterable[Sequence[CellText]]
    marked_rows: list[list[DrawnCell]] = field(default_factory=list)

    def get_intrinsic_size(self, resolution: object, font_size: object) -> tuple[int, int, Any]:
        """The width, the height and their ratio."""
        return self.block.get_intrinsic_size(resolution, font_size)

    def draw(self, stream: Any, width: Any, height: Any, style: Any) -> None:
        """Draw the block at this size in CSS pixels. Its shapes are no content."""
        canvas = Canvas(stream, style, height)
        painter = _Painter(self.block.blocks, canvas, em=EM * width / self.block.width)
        operators = ["/Artifact BMC", *map(painter.fill_shape, self.block.shapes), "EMC", "BT"]
        for row in self.rows:
            marked = []
            for cell in row:
                mark = canvas.new_mark() if cell.runs else None
                marked.append(DrawnCell(cell.is_head, mark))
                if cell.runs:
                    opening = f"/{'TH' if cell.is_head else 'TD'} <</MCID {mark}>> BDC"
                    operators += [opening, *painter.show_text(cell.runs), "EMC"]
            self.marked_rows.append(marked)
        canvas.draw("\n".join([*operators, "ET"]), copied_as="")


@dataclass(frozen=True)
class _Painter:
    """Writes the PDF operators of one block. `em` is the size of its type in CSS pixels."""

    blocks: TypeBlocks
    canvas: Canvas
    em: Any

    def fill_shape(self, corners: Polygon) -> str:
        first, *others = (self._point(x, y) for x, y in corners)
        lines = " ".join(f"{point} l" for point in others)
        return f"{first} m {lines} f"

    def show_text(self, runs: Iterable[TextRun]) -> Iterator[str]:
        for (_, size), line in groupby(runs, lambda run: (run.y, run.size)):
            yield from self._show_line(line, size)

    def _show_line(self, line: Iterable[TextRun], size: int) -> Iterator[str]:
        pen = None  # in hundredths of the unit, so that it stays whole at any size
        for font, runs in groupby(line, lambda run: run.font):
            codes = self.blocks.glyph_codes(font, self.canvas)
            shown = []
            for run in runs:
                start = FULL_SIZE * run.x
                if pen is None:
                    yield f"1 0 0 -1 {self._point(run.x, run.y)} Tm"
                elif pen != start:
                    shown.append(str((pen - start) // size))
                shown.append(f"<{codes.encode(run)}>")
                pen = start + size * run.width
            yield f"/{codes.font_name} {self.em * size / FULL_SIZE:.4f} Tf [{''.join(shown)}] TJ"

    def _point(self, x: int, y: int) -> str:
        return f"{x * self.em / EM:.3f} {-y * self.em / EM:.3f}"

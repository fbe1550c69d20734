"""Blocks of type that we have set ourselves, placed by WeasyPrint like images and drawn as real text in its fonts.

WeasyPrint's cost is per box, and a block is one box however many figures it holds. This is the only module that
reaches below WeasyPrint's public interface, to its fonts; the pinned major version keeps that stable.
Lengths are in thousandths of an em, upwards from the block's foot.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, NamedTuple

from tafelwerk.layout.style import metrics
from tafelwerk.layout.style.look import Look


class TextRun(NamedTuple):
    """Text in one font, `size` in percent. A `glyph` stands for the text where no character code leads to it."""

    x: int
    y: int
    size: int
    font: str
    text: str
    width: int
    glyph: int | None = None


class _Codes(dict[int, str]):
    """Each character's glyph number in one of WeasyPrint's fonts, which learns that it must embed the glyph."""

    def __init__(self, file: str, embedded: Any) -> None:
        self.characters, self.embedded = metrics.font_metrics(file).characters, embedded

    def __missing__(self, code: int) -> str:
        self[code] = found = self.use(chr(code), *self.characters[chr(code)])
        return found

    def use(self, text: str, glyph: int, width: int) -> str:
        self.embedded.widths.setdefault(glyph, width)
        self.embedded.to_unicode.setdefault(glyph, text)
        return f"{glyph:04x}"


@dataclass
class TypeBlocks:
    """The blocks of one document, by the addresses that its HTML gives them."""

    look: Look
    by_address: dict[str, "TypeBlock"] = field(default_factory=dict)
    _codes: dict[str, _Codes] = field(default_factory=dict)

    def add(
        self,
        width: int,
        height: int,
        runs: Iterable[TextRun],
        shapes: Iterable[Sequence[tuple[int, int]]] = (),
    ) -> str:
        address = f"block:{len(self.by_address)}"
        self.by_address[address] = TypeBlock(self, width, height, runs, shapes)
        return address

    def codes(self, file: str, stream: Any, style: Any) -> _Codes:
        if file not in self._codes:
            from weasyprint.text.line_break import Layout

            family = self.look.math if file == self.look.math.regular else self.look.text
            style = style.copy()
            slant = "italic" if file == family.italic else "normal"
            style.update(
                font_family=(f"Tafelwerk {family.name}",), font_style=slant, font_weight=400
            )
            (layout := Layout(style)).set_text("0")
            embedded, _ = stream.add_font(layout.get_first_line()[0].runs.data.item.analysis.font)
            self._codes[file] = _Codes(file, embedded)
        return self._codes[file]


@dataclass(frozen=True)
class TypeBlock:
    """It has the two methods of an image in WeasyPrint's cache, and is drawn in the order of its runs."""

    blocks: TypeBlocks
    width: int
    height: int
    runs: Iterable[TextRun]
    shapes: Iterable[Sequence[tuple[int, int]]]

    def get_intrinsic_size(self, resolution: object, font_size: object) -> tuple[int, int, Any]:
        return self.width, self.height, self.width / self.height

    def draw(self, stream: Any, width: Any, height: Any, style: Any) -> None:
        stream.set_color(style["color"])
        stream.transform(f=height)
        em = 1000 * width / self.width
        drawing = [
            " ".join(
                f"{x * em / 1000:.3f} {-y * em / 1000:.3f} {'l' if k else 'm'}"
                for k, (x, y) in enumerate(shape)
            )
            + " f"
            for shape in self.shapes
        ]
        drawing.append("BT")
        for (y, size), line in groupby(self.runs, lambda run: (run.y, run.size)):
            at = None
            for font, runs in groupby(line, lambda run: run.font):
                codes, shown = self.blocks.codes(font, stream, style), []
                for run in runs:
                    if at is None:
                        drawing.append(f"1 0 0 -1 {run.x * em / 1000:.3f} {-y * em / 1000:.3f} Tm")
                    elif at != 100 * run.x:
                        shown.append(str((at - 100 * run.x) // size))
                    glyphs = (
                        run.text.translate(codes)
                        if run.glyph is None
                        else codes.use(run.text, run.glyph, run.width)
                    )
                    shown.append(f"<{glyphs}>")
                    at = 100 * run.x + size * run.width
                drawing.append(
                    f"/{codes.embedded.hash} {em * size / 100:.4f} Tf [{''.join(shown)}] TJ"
                )
        stream.stream.append("\n".join([*drawing, "ET"]).encode())

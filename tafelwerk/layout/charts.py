"""Line art: strokes and labels in points, with the origin at the top left."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil, floor
from typing import Literal

from tafelwerk.calc.rounding import booked, rounded, shortest
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.look import SMALLEST_TYPE
from tafelwerk.layout.tables.fitting import text_face

Point = tuple[Fraction, Fraction]
Pen = Literal["blank", "hair", "axis", "solid", "dashed", "dotted"]
Anchor = Literal["start", "middle", "end"]
Coordinate = Fraction | int


@dataclass(frozen=True)
class Stroke:
    pen: Pen
    points: tuple[Point, ...]


@dataclass(frozen=True)
class Label:
    at: Point
    text: str
    anchor: Anchor = "middle"
    italic: bool = False


@dataclass
class Chart:
    """`description` is read out in place of the picture."""

    context: Context
    description: str
    height: Fraction
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    @property
    def width(self) -> Fraction:
        return self.context.page.width

    @property
    def size(self) -> Fraction:
        return max(self.context.page.text_size * Fraction(8, 10), SMALLEST_TYPE)

    def measure(self, text: str) -> Fraction:
        return self.size * text_face(self.context.look).width(text) / 1000

    def draw(self, pen: Pen, *points: Point) -> None:
        self.strokes.append(Stroke(pen, points))

    def write(
        self, x: Fraction, y: Fraction, text: str, anchor: Anchor = "middle", italic: bool = False
    ) -> None:
        self.labels.append(Label((x, y), text, anchor, italic))


def ticks(
    low: Fraction, high: Fraction, most: int, least_step: Fraction = Fraction(0)
) -> list[Fraction]:
    """Round values that enclose the range."""
    rough = max((high - low) / most, least_step) or Fraction(1)
    magnitude = Fraction(10) ** rounded(rough, 40).adjusted()
    step = next(magnitude * k for k in (1, 2, 5, 10) if magnitude * k >= rough)
    first = floor(low / step)
    return [step * k for k in range(first, max(ceil(high / step), first + 1) + 1)]


class Panel:
    """Axes in one of the chart's `columns`, with a title above and `keys` lines of legend below."""

    def __init__(
        self,
        chart: Chart,
        column: tuple[int, int],
        title: str,
        span: int,
        values: Iterable[Fraction],
        keys: int = 0,
    ) -> None:
        index, columns = column
        self.chart, self.span, size = chart, span, chart.size
        levels = [Fraction(0), *(booked(value, 12) for value in values)]
        self.levels = ticks(min(levels), max(levels), 5)
        self.names = [chart.context.numbers.cell(shortest(level, 20)) for level in self.levels]
        share = (chart.width + 2 * size) / columns
        self.edge = index * share
        self.left, self.right = (
            self.edge + max(map(chart.measure, self.names)) + size / 2,
            self.edge + share - 3 * size,
        )
        self.top, self.bottom = (
            size * Fraction(22, 10),
            chart.height - size * (3 + Fraction(13, 10) * keys),
        )
        self.pen_at = self.edge
        chart.write((self.left + self.right) / 2, size, title)

    def at(self, x: Coordinate, y: Coordinate) -> Point:
        low, high = self.levels[0], self.levels[-1]
        return (
            self.left + (self.right - self.left) * x / self.span,
            self.bottom - (self.bottom - self.top) * (booked(Fraction(y), 12) - low) / (high - low),
        )

    def axes(self, unit: str) -> None:
        chart, size = self.chart, self.chart.size
        for level, name in zip(self.levels, self.names, strict=True):
            x, y = self.at(0, level)
            chart.draw("axis", (x - 2, y), (x if level else self.right, y))
            chart.write(x - size / 2, y + size / 3, name, "end")
        chart.draw("axis", (self.left, self.top), (self.left, self.bottom))
        for mark in ticks(Fraction(0), Fraction(self.span), 6, Fraction(1)):
            if mark <= self.span:
                x, _ = self.at(mark, 0)
                chart.draw("axis", (x, self.bottom), (x, self.bottom + 2))
                chart.write(x, self.bottom + size * Fraction(13, 10), str(mark))
        chart.write((self.left + self.right) / 2, self.bottom + size * Fraction(26, 10), unit)

    def line(
        self, pen: Pen, points: Sequence[tuple[Coordinate, Coordinate]], key: str = ""
    ) -> None:
        chart, size = self.chart, self.chart.size
        chart.draw(pen, *(self.at(x, y) for x, y in points))
        if key:
            x, y = self.pen_at, chart.height - size * Fraction(3, 10)
            chart.draw(pen, (x, y - size / 3), (x + size * Fraction(16, 10), y - size / 3))
            chart.write(x + 2 * size, y, key, "start")
            self.pen_at += 3 * size + chart.measure(key)

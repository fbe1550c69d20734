"""Line art: strokes and labels in points, with the origin at the top left."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil, floor
from typing import Literal

from tafelwerk.calc.rounding import booked, rounded, shortest
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.look import SMALLEST_TYPE
from tafelwerk.layout.style.metrics import EM, text_face

Point = tuple[Fraction, Fraction]
Pen = Literal["blank", "hair", "axis", "solid", "dashed", "dotted", "dash-dotted", "thin"]
Anchor = Literal["start", "middle", "end"]
Coordinate = Fraction | int

_TYPE_SCALE = Fraction("0.8")  # of the text's size
_HALF_LINE = Fraction("0.48")  # as `.side-by-side` has it
_TICK_LENGTH = 2  # points
_MOST_VALUE_STEPS = 5
_MOST_PERIOD_STEPS = 6
_ROUND_STEPS = (1, 2, 5, 10)

# Decimal places. Values are cut short before they are placed, as exact ones can be very long.
_VALUE_PLACES = 12
_TICK_PLACES = 20
_MAGNITUDE_PLACES = 40

# The measures of a panel, in ems of the chart's type.
_PANEL_GAP = 2
_ROOM_ABOVE = Fraction("2.2")
_ROOM_BELOW = 3
_ROOM_AT_RIGHT = Fraction("1.2")  # half the label of a year
_LEADING = Fraction("1.3")
_LABEL_GAP = Fraction(1, 2)
_HALF_FIGURE_HEIGHT = Fraction(1, 3)
_KEY_DESCENT = Fraction("0.3")
_KEY_STROKE = Fraction("1.6")
_KEY_INDENT = 2
_KEY_GAP = 1


@dataclass(frozen=True)
class Stroke:
    """A line through some points."""

    pen: Pen
    points: tuple[Point, ...]


@dataclass(frozen=True)
class Label:
    """A text whose start, middle or end stands `at` a point of its baseline."""

    at: Point
    text: str
    anchor: Anchor = "middle"
    italic: bool = False


@dataclass
class Chart:
    """A drawing as wide as the page, or half. `description` is read out in place of it."""

    context: Context
    description: str
    height: Fraction
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    is_half: bool = False

    @property
    def width(self) -> Fraction:
        """The width between the page's margins, or that of one of two things side by side."""
        return self.context.page.width * (_HALF_LINE if self.is_half else 1)

    @property
    def size(self) -> Fraction:
        """The type size of its labels."""
        return max(self.context.page.text_size * _TYPE_SCALE, SMALLEST_TYPE)

    def measure(self, text: str) -> Fraction:
        """The width of a label."""
        return self.size * text_face(self.context.look).width(text) / EM

    def count_key_lines(self, keys: Iterable[str]) -> int:
        """How many lines a legend of these keys takes."""
        lines = 0
        x = self.width
        for key in keys:
            if x + self.measure_key(key) > self.width:
                lines += 1
                x = Fraction(0)
            x += self.measure_key(key)
        return lines

    def measure_key(self, key: str) -> Fraction:
        """The width of a legend's entry, with its stroke and the gap behind it."""
        return (_KEY_INDENT + _KEY_GAP) * self.size + self.measure(key)

    def draw(self, pen: Pen, *points: Point) -> None:
        """Add a stroke."""
        self.strokes.append(Stroke(pen, points))

    def write(
        self, x: Fraction, y: Fraction, text: str, anchor: Anchor = "middle", italic: bool = False
    ) -> None:
        """Add a label."""
        self.labels.append(Label((x, y), text, anchor, italic))


def ticks(
    low: Fraction, high: Fraction, most: int, least_step: Fraction = Fraction(0)
) -> list[Fraction]:
    """Round values that enclose the range, about `most` steps from first to last or fewer."""
    rough_step = max((high - low) / most, least_step) or Fraction(1)
    magnitude = Fraction(10) ** rounded(rough_step, _MAGNITUDE_PLACES).adjusted()
    round_steps = [magnitude * multiple for multiple in _ROUND_STEPS]
    step = next(step for step in round_steps if step >= rough_step)
    first = floor(low / step)
    last = max(ceil(high / step), first + 1)
    return [step * count for count in range(first, last + 1)]


class Panel:
    """A pair of axes in a chart, with periods across and values upwards.

    Args:
        chart: What it draws on.
        column: Its index among the panels that stand side by side, and their number.
        title: What stands above it.
        span: The last period.
        values: All that it must have room for.
        keys: How many lines of legend stand below it.
        from_zero: Whether it has room for 0 too.
    """

    def __init__(
        self,
        chart: Chart,
        column: tuple[int, int],
        title: str,
        span: int,
        values: Iterable[Fraction],
        keys: int = 0,
        from_zero: bool = True,
    ) -> None:
        self.chart = chart
        self.span = span
        shown = [booked(value, _VALUE_PLACES) for value in values]
        if from_zero:
            shown.append(Fraction(0))
        self._ticks = ticks(min(shown), max(shown), _MOST_VALUE_STEPS)
        numbers = chart.context.numbers
        self._tick_labels = [numbers.cell(shortest(tick, _TICK_PLACES)) for tick in self._ticks]

        em = chart.size
        index, count = column
        pitch = (chart.width + _PANEL_GAP * em) / count
        left_edge = index * pitch
        right_edge = left_edge + pitch - _PANEL_GAP * em
        label_width = max(chart.measure(label) for label in self._tick_labels)
        self.left = left_edge + label_width + _LABEL_GAP * em
        self.right = right_edge - _ROOM_AT_RIGHT * em
        self.top = _ROOM_ABOVE * em
        self.bottom = chart.height - (_ROOM_BELOW + keys * _LEADING) * em
        self._centre = (self.left + self.right) / 2
        self._next_key_x = left_edge
        self._key_lines_below = max(keys - 1, 0)
        if title:
            chart.write(self._centre, em, title)

    def at(self, x: Coordinate, y: Coordinate) -> Point:
        """The point of the chart for period `x` and value `y`."""
        lowest = self._ticks[0]
        highest = self._ticks[-1]
        across = Fraction(x, self.span)
        up = (booked(Fraction(y), _VALUE_PLACES) - lowest) / (highest - lowest)
        return (
            self.left + across * (self.right - self.left),
            self.bottom - up * (self.bottom - self.top),
        )

    def axes(self, unit: str, label: Callable[[int], str] = str) -> None:
        """Draw both axes. `unit` names the periods, and `label` words each one that is marked."""
        self._draw_value_axis()
        self._draw_period_axis(unit, label)

    def _draw_value_axis(self) -> None:
        chart = self.chart
        em = chart.size
        for tick, label in zip(self._ticks, self._tick_labels, strict=True):
            x, y = self.at(0, tick)
            runs_across = tick in (0, self._ticks[0])
            end = self.right if runs_across else x
            chart.draw("axis", (x - _TICK_LENGTH, y), (end, y))
            chart.write(x - _LABEL_GAP * em, y + _HALF_FIGURE_HEIGHT * em, label, "end")
        chart.draw("axis", (self.left, self.top), (self.left, self.bottom))

    def _draw_period_axis(self, unit: str, label: Callable[[int], str]) -> None:
        chart = self.chart
        leading = _LEADING * chart.size
        periods = ticks(Fraction(0), Fraction(self.span), _MOST_PERIOD_STEPS, Fraction(1))
        for period in periods:
            if period <= self.span:
                x, _ = self.at(period, 0)
                chart.draw("axis", (x, self.bottom), (x, self.bottom + _TICK_LENGTH))
                chart.write(x, self.bottom + leading, label(int(period)))
        chart.write(self._centre, self.bottom + 2 * leading, unit)

    def line(
        self, pen: Pen, points: Sequence[tuple[Coordinate, Coordinate]], key: str = ""
    ) -> None:
        """Draw a line through pairs of period and value. A `key` names it in the legend."""
        self.chart.draw(pen, *(self.at(x, y) for x, y in points))
        if key:
            self._add_key(pen, key)

    def _add_key(self, pen: Pen, key: str) -> None:
        chart = self.chart
        em = chart.size
        is_line_full = self._next_key_x + chart.measure_key(key) > chart.width
        if self._next_key_x and is_line_full and self._key_lines_below:
            self._next_key_x = Fraction(0)
            self._key_lines_below -= 1
        x = self._next_key_x
        baseline = chart.height - (_KEY_DESCENT + self._key_lines_below * _LEADING) * em
        stroke_y = baseline - _HALF_FIGURE_HEIGHT * em
        chart.draw(pen, (x, stroke_y), (x + _KEY_STROKE * em, stroke_y))
        chart.write(x + _KEY_INDENT * em, baseline, key, "start")
        self._next_key_x += chart.measure_key(key)

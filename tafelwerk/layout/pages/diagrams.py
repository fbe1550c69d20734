"""Cash-flow diagrams as line art. Receipts point up, and payments down."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.layout.charts import Chart, Pen
from tafelwerk.layout.style.context import Context

_PERIODS_BEFORE_GAP = 9
_PERIODS_AFTER_GAP = 3
_LONE_LETTER = re.compile(r"(?<![\w$])([A-Za-z])(?![\w.$])")

# In ems of the chart's type. Arrows are to scale, but a flow that would be too small is enlarged.
_LONGEST_ARROW = Fraction("4.5")
_LEAST_FLOW = Fraction("1.8")
_HEAD_LENGTH = Fraction("0.55")
_HEAD_HALF_WIDTH = Fraction("0.16")
_HEAD_FILLING = 4  # strokes on either side of its middle
_BETWEEN_NUMBERS = Fraction("0.7")
_SIDE = Fraction("1.5")
_TICK = Fraction("0.2")
_LINE = Fraction("1.3")  # the room that a label takes beyond an arrow
_CLEARANCE = Fraction("0.35")
_FIGURE_HEIGHT = Fraction("0.7")


@dataclass(frozen=True)
class LabelledFlow:
    """A single sum or a series. `sums` has the size of each, by its period."""

    sums: Mapping[int, Fraction]
    label: str
    down: bool
    sought: bool


@dataclass(frozen=True)
class _Arrow:
    """Its foot and its tip are in ems above the line of time."""

    period: int
    foot: Fraction
    tip: Fraction


def draw_diagrams(
    diagrams: Sequence[Sequence[LabelledFlow]], half: bool, context: Context
) -> list[Chart]:
    """Diagrams with one scale and one height, so that they can be compared side by side."""
    largest = max(size for flows in diagrams for flow in flows for size in flow.sums.values())
    drawings = [_Drawing(flows, largest, half, context) for flows in diagrams]
    tips = [arrow.tip for each in drawings for arrow in each.all_arrows]
    top = max(Fraction(0), *tips) + _LINE
    bottom = min(Fraction(0), *tips) - _LINE
    return [drawing.finish(top, bottom) for drawing in drawings]


def _shown_periods(flows: Sequence[LabelledFlow], room: int) -> list[int | None]:
    """The periods from 0 on that fit in about `room` places. None stands for those left out.

    A period in which a flow begins or ends is never left out.
    """
    ends = {end(flow.sums) for flow in flows for end in (min, max)}
    last = max(ends)
    if last < room:
        return list(range(last + 1))
    before_gap = range(min(room - _PERIODS_AFTER_GAP - 1, _PERIODS_BEFORE_GAP))
    after_gap = range(last - _PERIODS_AFTER_GAP + 1, last + 1)
    periods: list[int | None] = []
    for period in sorted({*before_gap, *ends, *after_gap}):
        if periods and periods[-1] != period - 1:
            periods.append(None)
        periods.append(period)
    return periods


def _stack_arrows(
    flows: Sequence[LabelledFlow], periods: Sequence[int | None], largest: Fraction
) -> list[list[_Arrow]]:
    """The arrows of each flow. One that meets an earlier arrow goes on from its tip."""
    reached: dict[tuple[int, bool], Fraction] = defaultdict(Fraction)
    stacked = []
    for flow in flows:
        arrows = []
        peak = max(flow.sums.values())
        scale = max(_LONGEST_ARROW / largest, _LEAST_FLOW / peak)
        for period in sorted(flow.sums.keys() & periods):
            length = max(scale * flow.sums[period], _HEAD_LENGTH)
            foot = reached[period, flow.down]
            tip = foot - length if flow.down else foot + length
            reached[period, flow.down] = tip
            arrows.append(_Arrow(period, foot, tip))
        stacked.append(arrows)
    return stacked


def describe_diagram(flows: Sequence[LabelledFlow], context: Context) -> str:
    """The diagram in words."""
    sentences = [context.phrase("diagram.title")]
    for flow in flows:
        first = min(flow.sums)
        last = max(flow.sums)
        side = context.phrase("diagram.paid" if flow.down else "diagram.received")
        key = "diagram.single" if first == last else "diagram.series"
        sentences.append(context.phrase(key, side=side, first=first, last=last, label=flow.label))
    return " ".join(sentences)


class _Drawing:
    """One diagram while it is drawn."""

    def __init__(
        self, flows: Sequence[LabelledFlow], largest: Fraction, half: bool, context: Context
    ) -> None:
        self.flows = flows
        self.chart = Chart(context, describe_diagram(flows, context), Fraction(0), is_half=half)
        self.em = self.chart.size
        self.span = self.chart.width - 2 * _SIDE * self.em
        last = max(max(flow.sums) for flow in self.flows)
        room = self.span // (self.chart.measure(str(last)) + _BETWEEN_NUMBERS * self.em) + 1
        self.periods = _shown_periods(self.flows, room)
        self.arrows = _stack_arrows(self.flows, self.periods, largest)
        self.all_arrows = [arrow for arrows in self.arrows for arrow in arrows]
        self.top = Fraction(0)

    def finish(self, top: Fraction, bottom: Fraction) -> Chart:
        """The diagram between these two edges, which are in ems above the line of time."""
        self.top = top
        self.chart.height = self._y(bottom)
        self._draw_time()
        for flow, arrows in zip(self.flows, self.arrows, strict=True):
            for arrow in arrows:
                self._draw_arrow(arrow, "dashed" if flow.sought else "solid")
            if len(arrows) > 1:
                self.chart.draw("hair", *((self._x(a.period), self._y(a.tip)) for a in arrows))
            self._write_label(flow, arrows)
        return self.chart

    def _x_of_place(self, place: int | Fraction) -> Fraction:
        return _SIDE * self.em + self.span * place / max(len(self.periods) - 1, 1)

    def _x(self, period: int) -> Fraction:
        return self._x_of_place(self.periods.index(period))

    def _y(self, height: Fraction) -> Fraction:
        return (self.top - height) * self.em

    def _baseline(self, beyond: Fraction, down: bool) -> Fraction:
        """That of a text which keeps clear of a height, below it or above it."""
        if down:
            return self._y(beyond - _CLEARANCE - _FIGURE_HEIGHT)
        return self._y(beyond + _CLEARANCE)

    def _draw_time(self) -> None:
        """The line, dotted where periods are left out, and their numbers on its emptier side."""
        level = self._y(Fraction(0))
        for place in range(1, len(self.periods)):
            pen: Pen = "dotted" if None in self.periods[place - 1 : place + 1] else "axis"
            start = self._x_of_place(place - 1)
            self.chart.draw(pen, (start, level), (self._x_of_place(place), level))
        above = {arrow.period for arrow in self.all_arrows if arrow.tip > 0}
        below = {arrow.period for arrow in self.all_arrows if arrow.tip < 0}
        down = len(below) <= len(above)
        baseline = self._baseline(-_TICK / 2 if down else _TICK / 2, down)
        for period in self.periods:
            if period is None:
                continue
            x = self._x(period)
            self.chart.draw("axis", (x, self._y(_TICK)), (x, self._y(-_TICK)))
            if period not in (below if down else above):
                self.chart.write(x, baseline, str(period))
            elif period == self.periods[-1]:
                self.chart.write(x + _CLEARANCE * self.em, baseline, str(period), "start")
            else:
                self.chart.write(x - _CLEARANCE * self.em, baseline, str(period), "end")

    def _draw_arrow(self, arrow: _Arrow, pen: Pen) -> None:
        x = self._x(arrow.period)
        back = _HEAD_LENGTH if arrow.tip < 0 else -_HEAD_LENGTH
        tip = (x, self._y(arrow.tip))
        neck = self._y(arrow.tip + back)
        self.chart.draw(pen, (x, self._y(arrow.foot)), (x, neck))
        # A chart has only strokes, so a fan of thin ones fills the head.
        gap = _HEAD_HALF_WIDTH * self.em / _HEAD_FILLING
        base = [(x + k * gap, neck) for k in range(-_HEAD_FILLING, _HEAD_FILLING + 1)]
        self.chart.draw("axis", *base, *(point for each in base for point in (tip, each)))

    def _write_label(self, flow: LabelledFlow, arrows: Sequence[_Arrow]) -> None:
        """Beyond the middle of a flow, and clear of all its arrows that the label spans."""
        # Spaces must not collapse at the ends of the pieces.
        pieces = _LONE_LETTER.split(flow.label.replace(" ", "\N{NO-BREAK SPACE}"))
        width = sum(map(self.chart.measure, pieces), Fraction(0))
        middle = (self._x(arrows[0].period) + self._x(arrows[-1].period)) / 2
        x = min(max(middle - width / 2, Fraction(0)), self.chart.width - width)
        reach = width / 2 + self._x_of_place(1) - self._x_of_place(0)
        spanned = [arrow.tip for arrow in arrows if abs(self._x(arrow.period) - middle) <= reach]
        baseline = self._baseline(max(spanned, key=abs), flow.down)
        for index, piece in enumerate(pieces):
            if piece:
                self.chart.write(x, baseline, piece, "start", italic=index % 2 == 1)
            x += self.chart.measure(piece)

"""Charts, read back from their SVG by the scales that they print."""

import re
from dataclasses import dataclass
from itertools import pairwise
from xml.etree import ElementTree

import pytest

_AXIS_PEN = ("0.5", "none")
_TICK_LENGTH = 2.5


@dataclass(frozen=True)
class Polyline:
    pen: tuple
    points: list


@dataclass(frozen=True)
class Text:
    x: float
    y: float
    anchor: str
    words: str


@dataclass(frozen=True)
class Plot:
    """One pair of axes. Points are in the units of its scales.

    `curves` has all lines in the order drawn, `keyed` those that the key names, and `marks` the
    places of the letters that stand among them.
    """

    title: str
    unit: str
    curves: list
    keyed: dict
    marks: dict


def drawing(html):
    """The polylines and the texts of the one chart in the HTML."""
    (source,) = re.findall(r"<svg.*?</svg>", html, re.DOTALL)
    svg = ElementTree.fromstring(source)
    lines = [
        Polyline(
            (line.get("stroke-width"), line.get("stroke-dasharray")),
            [tuple(map(float, point.split(","))) for point in line.get("points").split()],
        )
        for line in svg.findall("{*}polyline")
        if line.get("stroke") != "white"
    ]
    texts = [
        Text(float(text.get("x")), float(text.get("y")), text.get("text-anchor"), text.text)
        for text in svg.findall("{*}text")
    ]
    return lines, texts


def plots(html):
    """The chart's plots from left to right. Their scales must have whole numbers or points."""
    lines, texts = drawing(html)
    axes = [line.points for line in lines if line.pen == _AXIS_PEN]
    ends = sorted({end[0] for start, end in axes if end[0] - start[0] > 2 * _TICK_LENGTH})
    borders = [-1, *(end + 10 for end in ends)]
    return [
        _plot(
            [line for line in lines if left < line.points[0][0] <= right],
            [text for text in texts if left < text.x <= right],
        )
        for left, right in pairwise(borders)
    ]


def near(points):
    """For comparing with a curve: the SVG's coordinates are good to 1/10,000 of the scale."""
    largest = max(abs(float(y)) for _, y in points)
    return [
        (pytest.approx(x, abs=0.01), pytest.approx(float(y), abs=largest / 2000)) for x, y in points
    ]


def _plot(lines, texts):
    axes = [line.points for line in lines if line.pen == _AXIS_PEN]
    bottom = max(start[1] for start, _ in axes)
    figures = [text for text in texts if re.fullmatch(r"[−\d\s.,]+", text.words)]
    heights = [start[1] for start, end in axes if start[1] == end[1]]
    across = _scale([(text.x, text.words) for text in figures if text.anchor == "middle"])
    up = _scale(
        [
            (min(heights, key=lambda height: abs(height - text.y)), text.words)
            for text in figures
            if text.anchor == "end"
        ]
    )
    drawn = [line for line in lines if line.pen != _AXIS_PEN]
    samples = [line for line in drawn if line.points[0][1] > bottom + _TICK_LENGTH]
    curves = [
        Polyline(line.pen, [(across(x), up(y)) for x, y in line.points])
        for line in drawn
        if line not in samples
    ]
    title, *words = sorted((text for text in texts if text not in figures), key=lambda t: t.y)
    below = [text for text in words if text.y > bottom + _TICK_LENGTH]
    keyed = {}
    for sample in samples:
        beside = (text for text in below[1:] if text.x > sample.points[-1][0])
        (curve,) = (curve for curve in curves if curve.pen == sample.pen)
        keyed[min(beside, key=lambda text: text.x).words] = curve.points
    marks = {text.words: (across(text.x), up(text.y)) for text in words if text not in below}
    return Plot(title.words, below[0].words, [curve.points for curve in curves], keyed, marks)


def _tick_value(words):
    text = re.sub(r"\s", "", words).replace("−", "-")
    is_grouped = re.fullmatch(r"-?[1-9]\d{0,2}([.,]\d{3})+", text)
    return float(re.sub("[.,]", "", text) if is_grouped else text)


def _scale(ticks):
    """From a coordinate to the value that the ticks give it. They must be evenly spread."""
    marks = [(place, _tick_value(words)) for place, words in ticks]
    (start, first), *_, (end, last) = marks

    def value_at(place):
        return first + (place - start) / (end - start) * (last - first)

    for place, value in marks:
        assert value_at(place) == pytest.approx(value, abs=abs(last - first) / 2000)
    return value_at

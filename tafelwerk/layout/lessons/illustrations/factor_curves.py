"""How a factor changes with the rate or with the term."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from tafelwerk.calc.factors import exact_factor
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.inputs.book.lessons import LessonFacts
from tafelwerk.layout.charts import Chart, Panel, Pen
from tafelwerk.layout.lessons.illustrations.illustration import Illustration
from tafelwerk.layout.style.context import Context

Curve = list[tuple[Fraction, Fraction]]

_PENS: tuple[Pen, ...] = ("solid", "dashed", "dotted")

_ANNUITY_HEIGHT = 19  # in ems of the text
_ANNUITY_TERMS = (100, 50, 20)
_ANNUITY_RATES = [Fraction(tenths, 10) for tenths in range(101)]


def draw_along_rates(_: LessonFacts, __: Sequence[Schedule], context: Context) -> Illustration:
    """The annuity factor against the rate, for a short, a long and a very long term."""
    curves = {}
    for years in _ANNUITY_TERMS:
        key = context.phrase("along_rates.key", years=years)
        curves[key] = [(rate, _factor("annuity-pv", rate, years)) for rate in _ANNUITY_RATES]
    return _draw(curves, "along_rates", _ANNUITY_HEIGHT, context)


def _factor(quantity: str, percent: Fraction, years: int) -> Fraction:
    value = exact_factor(quantity, percent / 100, years)
    assert isinstance(value, Fraction)
    return value


def _draw(curves: Mapping[str, Curve], topic: str, height: int, context: Context) -> Illustration:
    chart = Chart(context, context.phrase(f"{topic}.description"), context.page.text_size * height)
    points = [point for curve in curves.values() for point in curve]
    span = int(max(x for x, _ in points))
    title = context.phrase(f"{topic}.title")
    panel = Panel(chart, (0, 1), title, span, [y for _, y in points], keys=1)
    panel.axes(context.phrase(f"{topic}.axis"))
    for pen, (key, curve) in zip(_PENS, curves.items(), strict=True):
        panel.line(pen, curve, key)
    return Illustration(chart)

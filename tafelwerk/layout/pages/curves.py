"""How a quantity changes with the rate or with the term."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import ceil

from tafelwerk.calc.factors import AGE
from tafelwerk.compute.drawings import CurveName, Point
from tafelwerk.inputs.chapters.drawings import CurveKeys
from tafelwerk.layout.charts import Chart, Panel, Pen
from tafelwerk.layout.factors.names import quantity_title
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.spans import period_unit

_PENS: tuple[Pen, ...] = ("solid", "dashed", "dotted", "dash-dotted")
_HEIGHT = 16  # in ems of the text
_HALF_HEIGHT = 13


def draw_curves(
    keys: CurveKeys, curves: Mapping[CurveName, Sequence[Point]], half: bool, context: Context
) -> Chart:
    """The curves in one pair of axes."""
    height = context.page.text_size * (_HALF_HEIGHT if half else _HEIGHT)
    chart = Chart(context, describe_curves(keys, context), height, is_half=half)
    legend = [_name_curve(name, keys, context) for name in curves]
    points = [point for curve in curves.values() for point in curve]
    span = max(ceil(max(x for x, _ in points)), 1)
    values = [y for _, y in points]
    lines = chart.count_key_lines(filter(None, legend))
    panel = Panel(chart, (0, 1), _title(keys, context), span, values, keys=lines)
    panel.axes(context.phrase(f"curves.{_along(keys)}.axis"))
    for pen, key, curve in zip(_PENS, legend, curves.values(), strict=False):
        panel.line(pen, curve, key)
    return chart


def describe_curves(keys: CurveKeys, context: Context) -> str:
    """The chart in words."""
    ours = context.phrase(f"curves.{_along(keys)}.description", title=_title(keys, context))
    return context.user_text(keys.description) or ours


def _title(keys: CurveKeys, context: Context) -> str:
    return context.user_text(keys.title) or quantity_title(keys.quantity.quantity, context)


def _along(keys: CurveKeys) -> str:
    if keys.is_along_rates:
        return "along_rates"
    return "along_ages" if keys.quantity.quantity.along == AGE else "along_terms"


def _name_curve(name: CurveName, keys: CurveKeys, context: Context) -> str:
    if name is None:
        return ""
    if isinstance(name, Fraction):
        return context.numbers.percent(name)
    if keys.quantity.quantity.along == AGE:
        return context.phrase("curves.age", age=name)
    return period_unit(1, context).count(name) if isinstance(name, int) else "∞"

"""The value of each alternative against the rate."""

from fractions import Fraction

from tafelwerk.calc.curves import Curve
from tafelwerk.calc.rounding import booked
from tafelwerk.layout.charts import Chart, Panel, Pen, ticks
from tafelwerk.layout.comparisons.figures import ComparisonFigures

PENS: tuple[Pen, ...] = ("solid", "dashed", "dotted", "dash-dotted", "thin")

_HEIGHT = 15  # in ems of the text, without the legend
_MOST_RATE_STEPS = 6
_SAMPLES = 40
_SAMPLE_PLACES = 6
_LABEL_RISE = Fraction("0.4")  # in ems of the chart's type

# The rates drawn, in percent: at least up to the first, and a little beyond each that matters,
# unless it lies so far out that it would crowd the given rate into a corner.
_LEAST_REACH = 5
_BEYOND = Fraction("1.15")
_FARTHEST = Fraction(40)


def draw_values(figures: ComparisonFigures) -> Chart:
    """The best alternatives, as many as there are pens. An upright line marks the given rate."""
    comparison = figures.comparison
    context = figures.context
    drawn = [investment for _, investment in comparison.ranking[: len(PENS)]]
    keys = [each.name if len(comparison.investments) > 1 else "" for each in drawn]
    chart = Chart(context, chart_title(figures), context.page.text_size * _HEIGHT)
    key_lines = chart.count_key_lines(filter(None, keys))
    chart.height += key_lines * context.page.text_size

    given = _given_rate(figures)
    least = min(given, Fraction(0))
    marks = ticks(least, _highest_rate(figures), _MOST_RATE_STEPS)
    rates = [least + (marks[-1] - least) * Fraction(k, _SAMPLES) for k in range(_SAMPLES + 1)]
    curves = [[figures.shown(comparison.value(each, p / 100)) for p in rates] for each in drawn]

    def across(percent: Fraction) -> Fraction:
        return (percent - marks[0]) / (marks[1] - marks[0])

    values = [value for curve in curves for value in curve]
    panel = Panel(chart, (0, 1), "", len(marks) - 1, values, key_lines, from_zero=False)
    panel.axes(figures.phrase("rate_axis"), lambda k: context.numbers.percent(marks[k]))
    if not isinstance(comparison.i, Curve):
        x, _ = panel.at(across(given), 0)
        chart.draw("hair", (x, panel.top), (x, panel.bottom))
        chart.write(x, panel.top - _LABEL_RISE * chart.size, context.numbers.percent(given))
    for pen, curve, key in zip(PENS, curves, keys, strict=False):
        panel.line(pen, list(zip(map(across, rates), curve, strict=True)), key)
    return chart


def chart_title(figures: ComparisonFigures) -> str:
    """What the chart shows."""
    comparison = figures.comparison
    key = "chart_of_best" if len(comparison.investments) > len(PENS) else "chart"
    if isinstance(comparison.i, Curve):
        key += "_on_curve"
    title = figures.phrase(key, value=figures.label(comparison.criterion), count=len(PENS))
    return figures.with_currency(title)


def _given_rate(figures: ComparisonFigures) -> Fraction:
    """The rate in percent that the chart must show. For a curve, which it cannot show, 0."""
    i = figures.comparison.i
    return Fraction(0) if isinstance(i, Curve) else 100 * i


def _highest_rate(figures: ComparisonFigures) -> Fraction:
    comparison = figures.comparison
    given = _given_rate(figures)
    found = [change.rate for change in comparison.changes_of_lead]
    found += [rate for each in comparison.investments for rate in each.yields]
    percents = [booked(100 * rate, _SAMPLE_PLACES) for rate in found]
    near = [_BEYOND * percent for percent in percents if percent <= max(_FARTHEST, 3 * given)]
    return max(Fraction(_LEAST_REACH), 2 * given, *near)

"""When the payments of an annuity fall, in arrears and in advance."""

from collections.abc import Sequence
from fractions import Fraction

from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.inputs.book.lessons import LessonFacts
from tafelwerk.layout.charts import Chart
from tafelwerk.layout.lessons.illustrations.illustration import Illustration
from tafelwerk.layout.style.context import Context

_HEIGHT = 10  # in ems of the text
# As shares of the width.
_LEFT = Fraction("0.28")
_RIGHT = Fraction("0.93")
# In ems of the chart.
_ARREARS_LINE = Fraction("3.4")
_ADVANCE_LINE = Fraction("9.2")
_NUMBER_BELOW = Fraction("1.4")
_LETTER_ABOVE = Fraction("2.4")


def draw_time_lines(facts: LessonFacts, _: Sequence[Schedule], context: Context) -> Illustration:
    """Two lines over the term of the lesson's first example, with the day of each value."""
    periods = int(next(iter(facts.examples.values())).given["periods"])
    chart = Chart(context, context.phrase("figures.time_line"), context.page.text_size * _HEIGHT)
    marks = [chart.width * (_LEFT + (_RIGHT - _LEFT) * k / periods) for k in range(periods + 1)]
    _draw_line(chart, _ARREARS_LINE, context.phrase("choices.arrears"), marks, paid_at=marks[1:])
    _draw_line(chart, _ADVANCE_LINE, context.phrase("choices.advance"), marks, paid_at=marks[:-1])
    foot = chart.height - chart.size / 2
    chart.write(marks[0], foot, context.phrase("variables.present"))
    chart.write(marks[-1], foot, context.phrase("variables.future"))
    return Illustration(chart)


def _draw_line(
    chart: Chart, ems_down: Fraction, name: str, marks: list[Fraction], paid_at: list[Fraction]
) -> None:
    size = chart.size
    y = size * ems_down
    chart.write(Fraction(0), y + size / 3, name, "start")
    chart.draw("solid", (marks[0], y), (marks[-1], y))
    for number, x in enumerate(marks):
        chart.draw("axis", (x, y), (x, y + size / 3))
        chart.write(x, y + size * _NUMBER_BELOW, str(number))
    tip = y - size / 5
    for x in paid_at:
        chart.draw("axis", (x, y - 2 * size), (x, tip))
        chart.draw("axis", (x - size / 4, tip - size / 2), (x, tip), (x + size / 4, tip - size / 2))
        chart.write(x, y - size * _LETTER_ABOVE, "R", italic=True)

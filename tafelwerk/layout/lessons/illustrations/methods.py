"""Methods of depreciation side by side, with quota and interest stacked year by year."""

from collections.abc import Sequence
from fractions import Fraction

from tafelwerk.calc.schedules.lines import Schedule, ScheduleLine
from tafelwerk.inputs.book.lessons import LessonFacts
from tafelwerk.layout.charts import Chart, Panel
from tafelwerk.layout.lessons.illustrations.illustration import Illustration
from tafelwerk.layout.style.context import Context

_HEIGHT = 16  # in ems of the text


def compare_methods(
    _: LessonFacts, schedules: Sequence[Schedule], context: Context
) -> Illustration:
    """A panel for each of the lesson's schedules, all to one scale."""
    chart = Chart(context, context.phrase("figures.methods"), context.page.text_size * _HEIGHT)
    all_lines = [line for schedule in schedules for line in schedule.lines]
    heights = [height for line in all_lines for height in (line.principal, line.payment)]
    for index, schedule in enumerate(schedules):
        title = context.phrase("figures.method", number="I" * (index + 1))
        panel = Panel(chart, (index, len(schedules)), title, len(schedule.lines), heights)
        panel.axes(context.phrase("figures.years"))
        _draw_stacks(panel, schedule.lines)
        _name_parts(chart, panel, schedule.lines[3 * len(schedule.lines) // 4])
        _name_corners(chart, panel, schedule.lines)
    return Illustration(chart)


def _draw_stacks(panel: Panel, lines: Sequence[ScheduleLine]) -> None:
    for line in lines:
        foot = min(line.principal, Fraction(0))
        top = max(line.principal, line.payment)
        panel.line("hair", [(line.period, foot), (line.period, top)])
    panel.line("solid", [(0, lines[0].payment), *((line.period, line.payment) for line in lines)])
    panel.line("dashed", [(line.period, line.principal) for line in lines])


def _name_parts(chart: Chart, panel: Panel, line: ScheduleLine) -> None:
    """The letters of quota and interest, each in a gap of one year's stack."""
    middles = {"a": line.principal / 2, "b": line.principal + line.interest / 2}
    for letter, height in middles.items():
        x, y = panel.at(line.period, height)
        chart.draw("blank", (x, y - chart.size * 2 / 3), (x, y + chart.size / 2))
        chart.write(x, y + chart.size / 4, letter, italic=True)


def _name_corners(chart: Chart, panel: Panel, lines: Sequence[ScheduleLine]) -> None:
    """The letters by which the prose names the lines ACB and ACD."""
    size = chart.size
    start, level = panel.at(0, lines[0].payment)
    first_year, _ = panel.at(1, 0)
    chart.write(start + size / 8, level - size / 2, "A", "start", italic=True)
    chart.write(first_year + size / 4, level - size / 2, "C", "start", italic=True)
    for letter, height in {"B": lines[-1].payment, "D": lines[-1].principal}.items():
        x, y = panel.at(len(lines), height)
        chart.write(x + size / 4, y + size / 3, letter, "start", italic=True)

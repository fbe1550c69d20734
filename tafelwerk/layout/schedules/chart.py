"""The course of a schedule, as a chart."""

from tafelwerk.calc.schedules import Schedule
from tafelwerk.layout.charts import Chart, Panel, Pen
from tafelwerk.layout.schedules.columns import column_name, family, period_name, spanner
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.table import one_line


def chart(schedule: Schedule, context: Context) -> Chart:
    """The balance at the left; at the right, what each period bears."""
    terms, lines = schedule.terms, schedule.lines
    drawing = Chart(
        context, context.phrase(f"{family(schedule)}.chart"), context.page.text_size * 12
    )
    unit, span = period_name(schedule, context), len(lines)
    balance = [(0, terms.amount), *((line.period, line.h) for line in lines)]
    panel = Panel(
        drawing,
        (0, 2),
        context.phrase(f"{family(schedule)}.balance"),
        span,
        (y for _, y in balance),
        1,
    )
    panel.axes(unit)
    panel.line("solid", balance)
    pens: dict[str, Pen] = {"c": "solid", "a": "dashed", "b": "dotted"}
    # An extra repayment would dwarf the rest, and shows in the balance anyway.
    courses = {
        column: [
            getattr(line, column) - (column != "b") * terms.extra.get(line.period, 0)
            for line in lines
        ]
        for column in (pens if any(line.b for line in lines) else "c")
    }
    title = (
        context.phrase("schedule.without_extra")
        if terms.extra
        else spanner(schedule, "period", context)
    )
    panel = Panel(
        drawing, (1, 2), title, span, (y for course in courses.values() for y in course), 1
    )
    panel.axes(unit)
    for column, course in courses.items():
        steps = (
            [(x + edge, y) for x, y in enumerate(course) for edge in (0, 1)] if span <= 40 else []
        )
        name = one_line(column_name(schedule, column, context))
        panel.line(pens[column], steps or list(enumerate(course, 1)), name)
    return drawing

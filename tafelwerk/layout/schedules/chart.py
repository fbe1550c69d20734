"""The course of a schedule, as a chart."""

from fractions import Fraction

from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.layout.charts import Chart, Panel, Pen
from tafelwerk.layout.schedules.columns import (
    column_name,
    period_name,
    spanner_name,
    subject_phrase,
)
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.table import one_line

_HEIGHT = 12  # in ems of the text
_MOST_STEPS = 40
_PENS: dict[str, Pen] = {"payment": "solid", "principal": "dashed", "interest": "dotted"}


def draw_schedule(schedule: Schedule, context: Context) -> Chart:
    """The balance at the left; at the right, what each period bears."""
    description = subject_phrase("chart", schedule, context)
    chart = Chart(context, description, context.page.text_size * _HEIGHT)
    _draw_balance(chart, schedule, context)
    _draw_periods(chart, schedule, context)
    return chart


def _draw_balance(chart: Chart, schedule: Schedule, context: Context) -> None:
    balances = [schedule.terms.amount, *(line.closing for line in schedule.lines)]
    title = subject_phrase("balance", schedule, context)
    panel = Panel(chart, (0, 2), title, len(schedule.lines), balances, keys=1)
    panel.axes(period_name(schedule, context))
    panel.line("solid", list(enumerate(balances)))


def _draw_periods(chart: Chart, schedule: Schedule, context: Context) -> None:
    has_interest = any(line.interest for line in schedule.lines)
    columns = list(_PENS) if has_interest else ["payment"]
    amounts = {column: _regular_amounts(column, schedule) for column in columns}
    title = spanner_name("period", schedule, context)
    if schedule.terms.extra:
        title = context.phrase("schedule.without_extra")
    every_amount = [amount for column in columns for amount in amounts[column]]
    panel = Panel(chart, (1, 2), title, len(schedule.lines), every_amount, keys=1)
    panel.axes(period_name(schedule, context))
    for column in columns:
        name = one_line(column_name(column, schedule, context))
        panel.line(_PENS[column], _points(amounts[column]), name)


def _regular_amounts(column: str, schedule: Schedule) -> list[Fraction]:
    """An extra repayment would dwarf the rest, and shows in the balance anyway."""
    extra = {} if column == "interest" else schedule.terms.extra
    return [line.amount(column) - extra.get(line.period, 0) for line in schedule.lines]


def _points(amounts: list[Fraction]) -> list[tuple[int, Fraction]]:
    """A step for each period or, where they are too many to tell apart, a curve."""
    if len(amounts) > _MOST_STEPS:
        return list(enumerate(amounts, 1))
    return [(edge, amount) for start, amount in enumerate(amounts) for edge in (start, start + 1)]

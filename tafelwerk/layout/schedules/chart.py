"""The course of a schedule, as a chart."""

from calendar import isleap
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from math import ceil

from tafelwerk.calc.days import DAYS_A_YEAR
from tafelwerk.calc.schedules.lines import Schedule, ScheduleLine
from tafelwerk.layout.charts import Chart, Panel, Pen
from tafelwerk.layout.schedules.columns import column_name, spanner_name
from tafelwerk.layout.schedules.words import in_currency, period_name, period_phrase, subject_phrase
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.table import one_line

USUAL_HEIGHT = Fraction(12)  # in ems of the text
_MOST_STEPS = 24
_FEWEST_YEARS_ON_AN_AXIS = 3
_PENS: dict[str, Pen] = {"payment": "solid", "principal": "dashed", "interest": "dotted"}


@dataclass(frozen=True)
class TimeAxis:
    """The axis across.

    Attributes:
        ends: Where the first period begins, and where each ends.
        origin: The number that its left end bears.
    """

    name: str
    ends: Sequence[Fraction]
    origin: int = 0

    @property
    def end(self) -> int:
        """The first whole unit that the periods do not pass."""
        return ceil(self.ends[-1])

    def at(self, period: int) -> Fraction:
        """Where a period ends."""
        return self.ends[period]

    def label(self, unit: int) -> str:
        """What stands below a tick."""
        return str(self.origin + unit)


def draw_schedule(
    schedule: Schedule, context: Context, for_client: bool = False, height: Fraction = USUAL_HEIGHT
) -> Chart | None:
    """The balance at the left, and what each period bears at the right, if one has ended."""
    if not schedule.due_lines:
        return None
    description = subject_phrase("chart", schedule, context)
    chart = Chart(context, description, context.page.text_size * height)
    axis = _time_axis(schedule, context, for_client)
    _draw_balance(chart, axis, schedule)
    _draw_periods(chart, axis, schedule, for_client)
    return chart


def _lines(schedule: Schedule) -> tuple[ScheduleLine, ...]:
    """The lines shown, without one that only adds interest at the end."""
    return schedule.due_lines[: schedule.payment_count]


def _time_axis(schedule: Schedule, context: Context, for_client: bool) -> TimeAxis:
    count = len(_lines(schedule))
    per_year = schedule.conditions.per_year
    if not for_client or count < _FEWEST_YEARS_ON_AN_AXIS * per_year:
        return TimeAxis(period_name(schedule, context), [Fraction(n) for n in range(count + 1)])
    if schedule.lines[0].due:
        return _calendar_axis(schedule, context)
    ends = [Fraction(n, per_year) for n in range(count + 1)]
    return TimeAxis(period_name(schedule, context, yearly=True), ends)


def _calendar_axis(schedule: Schedule, context: Context) -> TimeAxis:
    """The axis of a schedule with dates. A year's tick stands at its first day."""
    days = [schedule.conditions.first_day, *(line.due for line in _lines(schedule))]
    times = [_in_years(day) for day in days if day]
    origin = int(times[0])
    ends = [time - origin for time in times]
    return TimeAxis(context.phrase("schedule.start_of_year"), ends, origin)


def _in_years(day: date) -> Fraction:
    """The year with the share of it that has passed. New Year's Eve and Day both begin one."""
    passed = day.timetuple().tm_yday
    return day.year + Fraction(passed if passed > 1 else 0, DAYS_A_YEAR + isleap(day.year))


def _draw_balance(chart: Chart, axis: TimeAxis, schedule: Schedule) -> None:
    balances = [schedule.conditions.amount, *(line.closing for line in _lines(schedule))]
    title = in_currency(subject_phrase("balance", schedule, chart.context), chart.context)
    panel = Panel(chart, (0, 2), title, axis.end, balances, keys=1)
    panel.axes(axis.name, axis.label)
    panel.line("solid", [(axis.at(period), each) for period, each in enumerate(balances)])


def _draw_periods(chart: Chart, axis: TimeAxis, schedule: Schedule, for_client: bool) -> None:
    context = chart.context
    has_interest = any(line.interest for line in schedule.lines)
    columns = list(_PENS) if has_interest else ["payment"]
    amounts = {column: _regular_amounts(column, schedule) for column in columns}
    title = spanner_name("period", schedule, context)
    if for_client:
        title = period_phrase("each", schedule.conditions.per_year, context)
    if any(line.extra for line in schedule.lines):
        title = context.phrase("schedule.without_extra")
    every_amount = [amount for column in columns for amount in amounts[column]]
    panel = Panel(chart, (1, 2), in_currency(title, context), axis.end, every_amount, keys=1)
    panel.axes(axis.name, axis.label)
    for column in columns:
        name = one_line(column_name(column, schedule, context))
        if for_client:
            name = one_line(subject_phrase(f"plain.{column}", schedule, context))
        points = [(axis.at(period), amount) for period, amount in _points(amounts[column])]
        panel.line(_PENS[column], points, name)


def _regular_amounts(column: str, schedule: Schedule) -> list[Fraction]:
    """The amounts without extra repayments.

    An extra repayment would dwarf the rest, and shows in the balance anyway.
    """
    lines = _lines(schedule)
    if column == "interest":
        return [line.interest for line in lines]
    return [line.amount(column) - line.extra for line in lines]


def _points(amounts: list[Fraction]) -> list[tuple[int, Fraction]]:
    """A step for each period or, where they are too many to tell apart, a curve."""
    if len(amounts) > _MOST_STEPS:
        return list(enumerate(amounts, 1))
    return [(edge, amount) for start, amount in enumerate(amounts) for edge in (start, start + 1)]

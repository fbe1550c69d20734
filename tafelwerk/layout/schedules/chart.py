"""The course of a schedule, as a chart."""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil

from tafelwerk.calc.schedules.dates import YearEnd
from tafelwerk.calc.schedules.lines import Schedule, ScheduleLine
from tafelwerk.layout.charts import Chart, Panel, Pen
from tafelwerk.layout.schedules.columns import column_name, spanner_name
from tafelwerk.layout.schedules.words import in_currency, period_name, period_phrase, subject_phrase
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.table import one_line

_HEIGHT = 12  # in ems of the text
_MOST_STEPS = 24
_FEWEST_YEARS_ON_AN_AXIS = 3
_PENS: dict[str, Pen] = {"payment": "solid", "principal": "dashed", "interest": "dotted"}


@dataclass(frozen=True)
class TimeAxis:
    """The axis across.

    Attributes:
        step: The length of a period on it.
        start: Where the first period begins.
        origin: The number that its left end bears.
    """

    name: str
    step: Fraction
    periods: int
    start: Fraction = Fraction(0)
    origin: int = 0

    @property
    def end(self) -> int:
        """The first whole unit that the periods do not pass."""
        return ceil(self.at(self.periods))

    def at(self, period: int) -> Fraction:
        """Where a period ends."""
        return self.start + period * self.step

    def label(self, unit: int) -> str:
        """What stands below a tick."""
        return str(self.origin + unit)


def draw_schedule(schedule: Schedule, context: Context, for_client: bool = False) -> Chart:
    """The balance at the left; at the right, what each period bears."""
    description = subject_phrase("chart", schedule, context)
    chart = Chart(context, description, context.page.text_size * _HEIGHT)
    axis = _time_axis(schedule, context, for_client)
    _draw_balance(chart, axis, schedule)
    _draw_periods(chart, axis, schedule, for_client)
    return chart


def _lines(schedule: Schedule) -> tuple[ScheduleLine, ...]:
    """Without the line that only brings the debt up to the residual."""
    return schedule.lines[: schedule.payment_count]


def _time_axis(schedule: Schedule, context: Context, for_client: bool) -> TimeAxis:
    count = len(_lines(schedule))
    per_year = schedule.conditions.per_year
    if not for_client or count < _FEWEST_YEARS_ON_AN_AXIS * per_year:
        return TimeAxis(period_name(schedule, context), Fraction(1), count)
    if schedule.lines[0].due:
        return _calendar_axis(schedule, context)
    return TimeAxis(period_name(schedule, context, yearly=True), Fraction(1, per_year), count)


def _calendar_axis(schedule: Schedule, context: Context) -> TimeAxis:
    """The axis of a schedule with dates.

    A year's tick stands at its last line, so that the chart agrees with the table of years.
    """
    conditions = schedule.conditions
    first_year = schedule.lines_by_year()[0]
    periods_before = max(conditions.per_year - len(first_year), 0)
    key = "year_end" if conditions.year_end == YearEnd() else "financial_year_end"
    return TimeAxis(
        name=context.phrase(f"schedule.{key}"),
        step=Fraction(1, conditions.per_year),
        periods=len(_lines(schedule)),
        start=Fraction(periods_before, conditions.per_year),
        origin=first_year[0].year - 1,
    )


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

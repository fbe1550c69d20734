"""The line above a schedule's worksheet. Programs read it, so it keeps its released words."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import pairwise

from tafelwerk.calc.schedules.derivation import level_work
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.layout.schedules import sentences
from tafelwerk.layout.schedules.figures import further_terms, lettered_terms
from tafelwerk.layout.schedules.remarks import make_worksheet_remarks
from tafelwerk.layout.schedules.words import given_money, name_period, period_name
from tafelwerk.layout.solutions.figures import FigureWriter
from tafelwerk.layout.solutions.solution import NamedFigure
from tafelwerk.layout.style.context import Context


def summarise_for_worksheet(
    schedule: Schedule, context: Context
) -> tuple[list[NamedFigure], list[str]]:
    """The terms and the remarks."""
    conditions = schedule.conditions
    figures = FigureWriter(level_work(conditions), context, conditions.places)
    given = [*lettered_terms(schedule, figures), *further_terms(schedule, figures, _list_extras)]
    remarks = [
        *make_worksheet_remarks(schedule, context),
        *sentences.tell_grace(schedule, context),
        *sentences.tell_changes(list(_changes_by_line(schedule, context)), schedule, context),
        *sentences.tell_fee(schedule, context),
        *sentences.tell_stop(schedule, context, by_payments=conditions.first_is_odd),
    ]
    return given, remarks


def _list_extras(extras: Mapping[int, Fraction], schedule: Schedule, context: Context) -> str:
    unit = period_name(schedule, context)
    return "; ".join(
        f"{given_money(amount, schedule, context)} ({unit}\N{NO-BREAK SPACE}{period})"
        for period, amount in extras.items()
    )


def _changes_by_line(schedule: Schedule, context: Context) -> Iterator[sentences.ToldChange]:
    """Each line with a new rate, by its period unless the change splits the one before."""
    conditions = schedule.conditions
    days = {change.period: change.day for change in conditions.rate_changes if conditions.day_count}
    for before, line in pairwise(schedule.due_lines[: schedule.payment_count]):
        if line.rate != before.rate:
            day = days.get(line.period)
            when = context.long_date(day) if day else name_period(line.period, schedule, context)
            yield sentences.ToldChange(line.rate, when, line)

"""A schedule within a lesson."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.lines import AMOUNT_COLUMNS, Schedule, ScheduleLine
from tafelwerk.errors import error_at
from tafelwerk.inputs.book.lessons import ScheduleFacts
from tafelwerk.layout.schedules import columns
from tafelwerk.layout.schedules.summary import ScheduleSummary, summarise_schedule
from tafelwerk.layout.schedules.words import period_name
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables import fitting
from tafelwerk.layout.tables.fitting import FittedTable
from tafelwerk.layout.tables.table import Head, Table, one_line
from tafelwerk.messages import Argument, Message


@dataclass(frozen=True)
class LessonSchedule:
    """What a lesson's prose can say of a schedule. It gets the terms by name.

    Attributes:
        first: The first line's amounts, by column.
        last: The last line's.
        before_last: The number of periods before the last.
        balances: The sum of the balances at the periods' ends.
        debts: The sum of those at their starts.
    """

    summary: ScheduleSummary
    table: FittedTable
    first: Mapping[str, str]
    last: Mapping[str, str]
    before_last: str
    balances: str
    debts: str

    def __getitem__(self, name: str) -> str:
        return self.summary[name]


def tell_schedule(schedule: Schedule, facts: ScheduleFacts, context: Context) -> LessonSchedule:
    """The schedule's figures as text, and its tables."""

    def money(value: Fraction) -> str:
        return context.numbers.money(rounded(value, facts.places))

    def amounts(line: ScheduleLine) -> dict[str, str]:
        return {column: money(line.amount(column)) for column in AMOUNT_COLUMNS}

    return LessonSchedule(
        summary=summarise_schedule(schedule, context),
        table=fit_in_lesson(_make_table(schedule, facts, context), context),
        first=amounts(schedule.lines[0]),
        last=amounts(schedule.lines[-1]),
        before_last=str(len(schedule.lines) - 1),
        balances=money(schedule.total("closing")),
        debts=money(schedule.total("opening")),
    )


def _make_table(schedule: Schedule, facts: ScheduleFacts, context: Context) -> Table:
    """Every line under one tier of heads."""
    table = columns.make_table(schedule, context, facts.columns)
    if facts.sum_of_balances:
        total = context.numbers.cell(rounded(schedule.total("closing"), facts.places))
        table = replace(table, totals=(*table.totals[:-1], total))
    letters = table.boxhead[-1]
    heads = _word_heads(schedule, facts, context) if facts.named else letters
    return replace(table, boxhead=(heads,))


def _word_heads(schedule: Schedule, facts: ScheduleFacts, context: Context) -> tuple[Head, ...]:
    """Heads that need no spanner above them."""
    names = [period_name(schedule, context)]
    for column in facts.columns:
        if columns.COLUMNS[column].spanner == "balance":
            names.append(context.phrase(f"schedule.{column}_debt"))
        else:
            names.append(one_line(columns.column_name(column, schedule, context)))
    return tuple(map(Head, names))


def fit_in_lesson(table: Table, context: Context) -> FittedTable:
    """A table that must fit the text's width."""
    fitted = fitting.fit_in_text(table, context)
    if fitted is None:
        message = Message("a table in the text is too wide for the page even at 7 pt")
        raise error_at(Argument("paper"), message, Message("Take wider paper."))
    return fitted

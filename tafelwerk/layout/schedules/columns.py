"""A schedule's columns: their names, and their figures as a table."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.accrual import yearly_lines
from tafelwerk.calc.schedules.conditions import Conditions
from tafelwerk.calc.schedules.lines import AMOUNT_COLUMNS, Schedule, ScheduleLine
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.errors import error_at
from tafelwerk.layout.schedules.words import period_name, subject_phrase
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables import fitting
from tafelwerk.layout.tables.fitting import FittedTable
from tafelwerk.layout.tables.table import ROWS_IN_GROUP, Head, Role, Row, Table, groups_of, italic
from tafelwerk.messages import Message


@dataclass(frozen=True)
class ScheduleColumn:
    """How a column is printed: its letter, and the keys of the phrases that head it."""

    letter: str
    head: str
    spanner: str


COLUMNS = {
    "principal": ScheduleColumn("a", "principal", "period"),
    "interest": ScheduleColumn("b", "interest", "period"),
    "payment": ScheduleColumn("c", "payment", "period"),
    "total_principal": ScheduleColumn("d", "principal", "so_far"),
    "total_interest": ScheduleColumn("e", "interest", "so_far"),
    "total_paid": ScheduleColumn("f", "payment", "so_far"),
    "opening": ScheduleColumn("g", "opening", "balance"),
    "closing": ScheduleColumn("h", "closing", "balance"),
}
PERIOD_LETTER = "x"

_IN_THE_PERIOD = ("principal", "interest", "payment")
_SO_FAR = ("total_principal", "total_interest", "total_paid")
_BALANCES = ("opening", "closing")
# The ways to share the columns out among tables, for ever narrower pages.
SPLITS = (
    [AMOUNT_COLUMNS],
    [_IN_THE_PERIOD + _BALANCES, _SO_FAR],
    [_IN_THE_PERIOD, _SO_FAR, _BALANCES],
)
# By periods a year, so that the air falls at the ends of years.
_ROWS_IN_A_GROUP = {12: 6, 4: 4, 2: 4}


def column_name(column: str, schedule: Schedule, context: Context) -> str:
    """The word that heads a column, below its spanner."""
    return subject_phrase(COLUMNS[column].head, schedule, context)


def spanner_name(key: str, schedule: Schedule, context: Context, yearly: bool = False) -> str:
    """The words that stand over a group of columns."""
    if key == "period" and (yearly or schedule.conditions.per_year == 1):
        return context.phrase("schedule.in_year")
    return subject_phrase(key, schedule, context)


def letter_heads(columns: Sequence[str]) -> tuple[Head, ...]:
    """The letters of the period and of the columns."""
    letters = [PERIOD_LETTER, *(COLUMNS[column].letter for column in columns)]
    return tuple(Head(italic(letter)) for letter in letters)


def make_boxhead(
    schedule: Schedule, context: Context, columns: Sequence[str], yearly: bool = False
) -> tuple[tuple[Head, ...], ...]:
    """Three tiers: spanners, the columns' names, and their letters."""
    top = [Head(period_name(schedule, context, yearly), down=2)]
    if schedule.lines[0].due:
        top.append(Head(context.phrase("schedule.date"), down=3))
    if schedule.conditions.rate_changes:
        top.append(Head(context.phrase("schedule.heads.rate"), down=3))
    for key, spanned in groupby(columns, lambda column: COLUMNS[column].spanner):
        top.append(Head(spanner_name(key, schedule, context, yearly), across=len(list(spanned))))
    names = tuple(Head(column_name(column, schedule, context)) for column in columns)
    return tuple(top), names, letter_heads(columns)


def make_table(
    schedule: Schedule, context: Context, columns: Sequence[str], yearly: bool = False
) -> Table:
    """Every line of the schedule, or each of its years, in these columns."""
    conditions = schedule.conditions
    lines = yearly_lines(schedule) if yearly else schedule.lines
    rows = [_row(line, columns, conditions, context) for line in lines]
    roles: list[Role] = ["stub"]
    if lines[0].due:
        roles.append("figures")
    if conditions.rate_changes:
        roles.append("rates")
    stub = ("Σ", *[""] * (len(roles) - 1))
    totals = _totals(schedule, columns, context)
    figures: Role = "figures"
    return Table(
        boxhead=make_boxhead(schedule, context, columns, yearly),
        roles=(*roles, *[figures] * len(columns)),
        body=groups_of(
            rows, _ROWS_IN_A_GROUP.get(1 if yearly else conditions.per_year, ROWS_IN_GROUP)
        ),
        totals=(*stub, *totals) if any(totals) else (),
    )


def _row(
    line: ScheduleLine, columns: Sequence[str], conditions: Conditions, context: Context
) -> Row:
    numbers = context.numbers
    texts = [str(line.period)]
    if line.due:
        texts.append(numbers.day(line.due))
    if conditions.rate_changes:
        texts.append(numbers.rate(100 * line.rate))
    texts += [numbers.cell(rounded(line.amount(column), conditions.places)) for column in columns]
    return tuple(texts)


def _totals(schedule: Schedule, columns: Sequence[str], context: Context) -> Row:
    last = schedule.lines[-1]
    totals = {
        column: context.numbers.cell(rounded(last.amount(total), schedule.conditions.places))
        for column, total in zip(_IN_THE_PERIOD, _SO_FAR, strict=True)
    }
    return tuple(totals.get(column, "") for column in columns)


def fit_tables(computed: ComputedSchedule, context: Context) -> tuple[FittedTable, ...]:
    """All columns in one table or, where the page is too narrow for that, in several."""
    yearly = computed.chapter.yearly
    ways = (
        [make_table(computed.schedule, context, columns, yearly) for columns in split]
        for split in SPLITS
    )
    return fit_first(ways, computed, context)


def fit_first(
    ways: Iterable[Sequence[Table]], computed: ComputedSchedule, context: Context
) -> tuple[FittedTable, ...]:
    """The first way to share a schedule among tables in which all of them fit the page."""
    for tables in ways:
        fitted = [fitting.fit_in_text(table, context) for table in tables]
        if all(fitted):
            return tuple(filter(None, fitted))
    raise error_at(
        computed.place,
        Message("the schedule's figures are too wide for the page even at 7 pt"),
        Message("Take fewer places, a larger unit or wider paper. CSV and XLSX hold any figure."),
    )

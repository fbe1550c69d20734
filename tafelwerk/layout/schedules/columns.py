"""A schedule's columns: their names, and their figures as a table."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.lines import AMOUNT_COLUMNS, Schedule, ScheduleLine
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.errors import error_at
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables import fitting
from tafelwerk.layout.tables.fitting import FittedTable
from tafelwerk.layout.tables.table import Head, Role, Row, Table, groups_of, italic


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
_NAMED_PERIODS = (1, 2, 4, 12, 52)
# By periods a year, so that the air falls at the ends of years.
_ROWS_IN_A_GROUP = {12: 6, 4: 4, 2: 4}


def subject_phrase(key: str, schedule: Schedule, context: Context) -> str:
    """A phrase that differs between a loan and an asset."""
    return context.phrase(f"schedule.{schedule.terms.method.subject}.{key}")


def column_name(column: str, schedule: Schedule, context: Context) -> str:
    """The word that heads a column, below its spanner."""
    return subject_phrase(COLUMNS[column].head, schedule, context)


def period_name(schedule: Schedule, context: Context) -> str:
    """The word for one period, such as Month."""
    per_year = schedule.terms.per_year
    return context.phrase(f"schedule.periods.{per_year if per_year in _NAMED_PERIODS else 'other'}")


def spanner_name(key: str, schedule: Schedule, context: Context) -> str:
    """The words that stand over a group of columns."""
    if key == "period" and schedule.terms.per_year == 1:
        return context.phrase("schedule.in_year")
    return subject_phrase(key, schedule, context)


def letter_heads(columns: Sequence[str]) -> tuple[Head, ...]:
    """The letters of the period and of the columns."""
    letters = [PERIOD_LETTER, *(COLUMNS[column].letter for column in columns)]
    return tuple(Head(italic(letter)) for letter in letters)


def make_boxhead(
    schedule: Schedule, context: Context, columns: Sequence[str]
) -> tuple[tuple[Head, ...], ...]:
    """Three tiers: spanners, the columns' names, and their letters."""
    top = [Head(period_name(schedule, context), down=2)]
    if schedule.terms.start:
        top.append(Head(context.phrase("schedule.date"), down=3))
    for key, spanned in groupby(columns, lambda column: COLUMNS[column].spanner):
        top.append(Head(spanner_name(key, schedule, context), across=len(list(spanned))))
    names = tuple(Head(column_name(column, schedule, context)) for column in columns)
    return tuple(top), names, letter_heads(columns)


def make_table(schedule: Schedule, context: Context, columns: Sequence[str]) -> Table:
    """Every line of the schedule, in these columns."""
    terms = schedule.terms
    rows = [_row(line, columns, terms.places, context) for line in schedule.lines]
    figures: Role = "figures"
    return Table(
        boxhead=make_boxhead(schedule, context, columns),
        roles=("stub", *[figures] * (len(rows[0]) - 1)),
        body=groups_of(rows, _ROWS_IN_A_GROUP.get(terms.per_year, 5)),
        totals=_totals(schedule, columns, context),
    )


def _row(line: ScheduleLine, columns: Sequence[str], places: int, context: Context) -> Row:
    texts = [str(line.period)]
    if line.due:
        texts.append(context.numbers.day(line.due))
    texts += [context.numbers.cell(rounded(line.amount(column), places)) for column in columns]
    return tuple(texts)


def _totals(schedule: Schedule, columns: Sequence[str], context: Context) -> Row:
    last = schedule.lines[-1]
    totals = {
        column: context.numbers.cell(rounded(last.amount(total), schedule.terms.places))
        for column, total in zip(_IN_THE_PERIOD, _SO_FAR, strict=True)
    }
    if not totals.keys() & columns:
        return ()
    stub = ("Σ", "") if last.due else ("Σ",)
    return (*stub, *(totals.get(column, "") for column in columns))


def fit_tables(computed: ComputedSchedule, context: Context) -> tuple[FittedTable, ...]:
    """All columns in one table or, where the page is too narrow for that, in several."""
    for split in SPLITS:
        tables = [make_table(computed.schedule, context, columns) for columns in split]
        fitted = [fitting.fit_in_text(table, context) for table in tables]
        if all(fitted):
            return tuple(filter(None, fitted))
    raise error_at(
        computed.place,
        "the schedule's figures are too wide for the page even at 7 pt",
        "Take fewer places, a larger unit or wider paper. CSV and XLSX hold any figure.",
    )

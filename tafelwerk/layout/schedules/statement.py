"""A schedule in plain columns, as values: for the page, the terminal and a spreadsheet."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.lines import Schedule, ScheduleLine, sum_lines
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.layout.schedules.words import period_name, period_phrase, subject_phrase, year_name
from tafelwerk.layout.style.context import Context

# A `Fraction` is a rate in percent.
StatementCell: TypeAlias = str | int | date | Fraction | Decimal | None
StatementRow: TypeAlias = tuple[StatementCell, ...]

_LOAN_COLUMNS = ("payment", "interest", "principal", "closing")
_ASSET_COLUMNS = ("payment", "interest", "principal", "total_paid", "closing")
_SUMMED = ("payment", "interest", "principal")


@dataclass(frozen=True)
class StatementGroup:
    """Rows that belong together, and perhaps their subtotal."""

    rows: tuple[StatementRow, ...]
    subtotal: StatementRow = ()


@dataclass(frozen=True)
class ScheduleStatement:
    """A table whose rows begin with their `stubs`: the period, and perhaps its date and rate."""

    title: str
    stubs: tuple[str, ...]
    heads: tuple[str, ...]
    groups: tuple[StatementGroup, ...]
    totals: StatementRow


def make_statements(item: ComputedSchedule, context: Context) -> list[ScheduleStatement]:
    """The years at a glance, if they say more than the totals do, and then the periods."""
    schedule = item.schedule
    if item.chapter.yearly:
        return [year_statement(schedule, context)]
    periods = period_statement(schedule, context)
    if schedule.conditions.per_year == 1 or len(schedule.lines_by_year()) == 1:
        return [periods]
    return [year_statement(schedule, context), periods]


def year_statement(schedule: Schedule, context: Context) -> ScheduleStatement:
    """One row for each financial year."""
    lines = schedule.yearly_lines()
    columns = _telling_columns(schedule, lines)

    def row(line: ScheduleLine) -> StatementRow:
        return (year_name(line.year, schedule), *_amounts(line, columns, schedule))

    return ScheduleStatement(
        title=period_phrase("by", 1, context),
        stubs=(period_name(schedule, context, yearly=True),),
        heads=_heads(columns, schedule, context, "payments"),
        groups=(StatementGroup(tuple(map(row, lines))),),
        totals=_sums(context.phrase("schedule.total"), 1, schedule.lines, columns, schedule),
    )


def period_statement(schedule: Schedule, context: Context) -> ScheduleStatement:
    """One row for each period, and a subtotal for each year that has several."""
    conditions = schedule.conditions
    columns = _telling_columns(schedule, schedule.lines)
    stubs = [period_name(schedule, context)]
    if schedule.lines[0].due:
        stubs.append(context.phrase("schedule.date"))
    has_rates = len({line.rate for line in schedule.lines}) > 1
    if has_rates:
        stubs.append(context.phrase("schedule.heads.rate"))

    def row(line: ScheduleLine) -> StatementRow:
        cells: list[StatementCell] = [line.period]
        if line.due:
            cells.append(line.due)
        if has_rates:
            cells.append(100 * line.rate)
        return (*cells, *_amounts(line, columns, schedule))

    def group(lines: Sequence[ScheduleLine]) -> StatementGroup:
        key = "schedule.total_of" if lines[0].due else "schedule.total_of_year"
        label = context.phrase(key, year=year_name(lines[0].year, schedule))
        return StatementGroup(
            tuple(map(row, lines)), _sums(label, len(stubs), lines, columns, schedule)
        )

    years = schedule.lines_by_year()
    if conditions.per_year > 1 and len(years) > 1:
        groups = tuple(map(group, years))
    else:
        groups = (StatementGroup(tuple(map(row, schedule.lines))),)
    total = context.phrase("schedule.total")
    return ScheduleStatement(
        title=period_phrase("by", conditions.per_year, context),
        stubs=tuple(stubs),
        heads=_heads(columns, schedule, context, "payment"),
        groups=groups,
        totals=_sums(total, len(stubs), schedule.lines, columns, schedule),
    )


def _telling_columns(schedule: Schedule, lines: Sequence[ScheduleLine]) -> list[str]:
    """The amount and the balance, and those between them that are not 0 and repeat no other."""
    first, *between, last = _LOAN_COLUMNS if schedule.conditions.is_loan else _ASSET_COLUMNS
    seen = [[Fraction(0)] * len(lines), [line.amount(first) for line in lines]]
    columns = [first]
    for column in between:
        amounts = [line.amount(column) for line in lines]
        if amounts not in seen:
            seen.append(amounts)
            columns.append(column)
    return [*columns, last]


def _heads(
    columns: Sequence[str], schedule: Schedule, context: Context, payment_key: str
) -> tuple[str, ...]:
    keys = [payment_key if column == "payment" else column for column in columns]
    return tuple(subject_phrase(f"plain.{key}", schedule, context) for key in keys)


def _amounts(line: ScheduleLine, columns: Sequence[str], schedule: Schedule) -> list[Decimal]:
    return [rounded(line.amount(column), schedule.conditions.places) for column in columns]


def _sums(
    label: str,
    stubs: int,
    lines: Sequence[ScheduleLine],
    columns: Sequence[str],
    schedule: Schedule,
) -> StatementRow:
    amounts = zip(columns, _amounts(sum_lines(lines), columns, schedule), strict=True)
    sums = [amount if column in _SUMMED else None for column, amount in amounts]
    return (label, *[None] * (stubs - 1), *sums)

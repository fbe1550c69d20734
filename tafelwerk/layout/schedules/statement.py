"""A schedule in plain columns, as values: for the page, the terminal and a spreadsheet."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.accrual import yearly_lines
from tafelwerk.calc.schedules.course import rate_steps, regular_payment
from tafelwerk.calc.schedules.lines import Schedule, ScheduleLine, sum_lines
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.layout.schedules.remarks import explain_years
from tafelwerk.layout.schedules.words import (
    period_name,
    period_phrase,
    subject_phrase,
    without_extras,
    year_name,
)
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
    """A table whose rows begin with their `stubs`: the period, and perhaps its date and rate.

    Attributes:
        totals: The last row, if its amounts can be summed.
        caption: What the reader must know to read it rightly.
    """

    title: str
    stubs: tuple[str, ...]
    heads: tuple[str, ...]
    groups: tuple[StatementGroup, ...]
    totals: StatementRow = ()
    caption: str = ""


def make_statements(item: ComputedSchedule, context: Context) -> list[ScheduleStatement]:
    """The overview, the changes of rate, and the periods unless they are the overview."""
    overview, *details = line_statements(item, context)
    return [overview, *change_statements(item.schedule, context), *details]


def line_statements(item: ComputedSchedule, context: Context) -> list[ScheduleStatement]:
    """The years at a glance, if they say more than the totals do, and then the periods."""
    schedule = item.schedule
    conditions = schedule.conditions
    if item.chapter.yearly:
        return [year_statement(schedule, context)]
    periods = period_statement(schedule, context)
    lines_are_years = conditions.per_year == 1 and (conditions.in_service or not conditions.accrue)
    if lines_are_years or len(yearly_lines(schedule)) == 1:
        return [periods]
    return [year_statement(schedule, context), periods]


def change_statements(schedule: Schedule, context: Context) -> list[ScheduleStatement]:
    """The list of a loan's changes of rate, if it has any, each with the payment that follows."""
    steps = rate_steps(schedule)
    if not steps:
        return []
    columns: dict[str, list[StatementCell]] = {}

    def add(key: str, cells: Iterable[StatementCell]) -> None:
        columns[context.phrase(f"schedule.{key}")] = list(cells)

    if any(step.change.given_day not in (None, step.begins) for step in steps):
        add("changes.given", (step.change.given_day or step.begins for step in steps))
    if schedule.conditions.start:
        add("changes.begins", (step.begins for step in steps))
    else:
        columns[period_name(schedule, context)] = [step.change.period for step in steps]
    add("heads.rate", (100 * step.change.rate for step in steps))
    if schedule.conditions.start:
        add("changes.due", (step.line.due for step in steps))
    places = schedule.conditions.places
    payments = [rounded(regular_payment(step.line, schedule), places) for step in steps]
    head = without_extras(subject_phrase("plain.payment", schedule, context), schedule, context)
    rows = tuple(zip(*columns.values(), payments, strict=True))
    title = context.phrase("schedule.changes.title")
    return [ScheduleStatement(title, tuple(columns), (head,), (StatementGroup(rows),))]


def year_statement(schedule: Schedule, context: Context) -> ScheduleStatement:
    """One row for each financial year."""
    lines = yearly_lines(schedule)
    columns = _telling_columns(schedule, lines)

    def row(line: ScheduleLine) -> StatementRow:
        return (year_name(line.year, schedule), *_amounts(line, columns, schedule))

    return ScheduleStatement(
        title=period_phrase("by", 1, context),
        stubs=(period_name(schedule, context, yearly=True),),
        heads=_heads(columns, schedule, context, "payments"),
        groups=(StatementGroup(tuple(map(row, lines))),),
        totals=_sums(context.phrase("schedule.total"), 1, schedule.lines, columns, schedule),
        caption=explain_years(schedule, context),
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
    caption = ""
    if conditions.per_year > 1 and len(years) > 1:
        groups = tuple(map(group, years))
        balances = [year.closing for year in yearly_lines(schedule)]
        if balances != [lines[-1].closing for lines in years]:
            caption = context.phrase("schedule.as_due")
    else:
        groups = (StatementGroup(tuple(map(row, schedule.lines))),)
    total = context.phrase("schedule.total")
    return ScheduleStatement(
        title=period_phrase("by", conditions.per_year, context),
        stubs=tuple(stubs),
        heads=_heads(columns, schedule, context, "payment"),
        groups=groups,
        totals=_sums(total, len(stubs), schedule.lines, columns, schedule),
        caption=caption,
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

"""A schedule's columns for programs."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.lines import AMOUNT_COLUMNS
from tafelwerk.compute.schedules import ComputedSchedule

ScheduleField: TypeAlias = int | Decimal | Fraction | date

_ASSET_NAMES = {
    "principal": "quota",
    "payment": "depreciation",
    "total_principal": "total_quota",
    "total_paid": "total_depreciation",
}


def schedule_names(item: ComputedSchedule) -> tuple[str, ...]:
    """The names of the columns."""
    names = ["period", *AMOUNT_COLUMNS]
    if not item.schedule.conditions.is_loan:
        names = [_ASSET_NAMES.get(name, name) for name in names]
    if item.schedule.lines[0].due:
        names.append("date")
    if item.chapter.rate_change:
        names.append("rate")
    return tuple(names)


def schedule_lines(item: ComputedSchedule) -> Iterator[tuple[ScheduleField, ...]]:
    """The fields of each line."""
    places = item.schedule.conditions.places
    for line in item.lines:
        fields: list[ScheduleField] = [line.period]
        fields += [rounded(line.amount(name), places) for name in AMOUNT_COLUMNS]
        if line.due:
            fields.append(line.due)
        if item.chapter.rate_change:
            fields.append(100 * line.rate)
        yield tuple(fields)

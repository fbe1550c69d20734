"""A schedule's columns: their names, and their figures as a table."""

from fractions import Fraction
from itertools import groupby

from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules import Schedule
from tafelwerk.compute.chapters import ComputedSchedule
from tafelwerk.errors import error_at
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables import fitting
from tafelwerk.layout.tables.fitting import FittedTable
from tafelwerk.layout.tables.table import Head, Role, Table, groups_of, italic

ALL_COLUMNS = "abcdefgh"
SPLITS = ([ALL_COLUMNS], ["abcgh", "def"], ["abc", "def", "gh"])
_SUMMED = {"d": "a", "e": "b", "f": "c"}
_SPANNERS = dict(zip(ALL_COLUMNS, ["period"] * 3 + ["so_far"] * 3 + ["balance"] * 2, strict=True))


def family(schedule: Schedule) -> str:
    """Under which key the language files have the schedule's words."""
    return "schedule.loan" if schedule.terms.is_loan else "schedule.asset"


def column_name(schedule: Schedule, column: str, context: Context) -> str:
    return context.phrase(f"{family(schedule)}.{_SUMMED.get(column, column)}")


def period_name(schedule: Schedule, context: Context) -> str:
    per_year = schedule.terms.per_year
    return context.phrase(
        f"schedule.periods.{per_year if per_year in (1, 2, 4, 12, 52) else 'other'}"
    )


def spanner(schedule: Schedule, key: str, context: Context) -> str:
    if key == "period" and schedule.terms.per_year == 1:
        return context.phrase("schedule.in_year")
    return context.phrase(f"{family(schedule)}.{key}")


def boxhead(schedule: Schedule, context: Context, columns: str) -> tuple[tuple[Head, ...], ...]:
    """Spanners, the columns' names, and their letters."""
    spanners = [
        Head(spanner(schedule, key, context), len(list(run)))
        for key, run in groupby(columns, _SPANNERS.__getitem__)
    ]
    dated = [Head(context.phrase("schedule.date"), down=3)] if schedule.terms.start else []
    return (
        (Head(period_name(schedule, context), down=2), *dated, *spanners),
        tuple(Head(column_name(schedule, column, context)) for column in columns),
        tuple(Head(italic(column)) for column in "x" + columns),
    )


def table(schedule: Schedule, context: Context, columns: str = ALL_COLUMNS) -> Table:
    terms, figures, last = schedule.terms, context.numbers, schedule.lines[-1]

    def cell(value: Fraction) -> str:
        return figures.cell(rounded(value, terms.places))

    rows = [
        (
            str(line.period),
            *([figures.day(line.due)] if line.due else []),
            *(cell(getattr(line, k)) for k in columns),
        )
        for line in schedule.lines
    ]
    sums = {"a": last.d, "b": last.e, "c": last.f}
    totals = (
        "Σ",
        *[""] * bool(terms.start),
        *(cell(sums[k]) if k in sums else "" for k in columns),
    )
    figure: Role = "figures"
    return Table(
        boxhead(schedule, context, columns),
        ("stub", *[figure] * (len(totals) - 1)),
        groups_of(
            rows, {12: 6, 4: 4, 2: 4}.get(terms.per_year, 5)
        ),  # air falls at the ends of years
        totals if set(columns) & set(sums) else (),
    )


def fitted_tables(course: ComputedSchedule, context: Context) -> tuple[FittedTable, ...]:
    """All columns in one table or, where the page is too narrow for that, in several."""
    for parts in SPLITS:
        tables = [
            fitting.fit_in_text(table(course.schedule, context, columns), context)
            for columns in parts
        ]
        if all(tables):
            return tuple(filter(None, tables))
    raise error_at(
        course.place,
        "the schedule's figures are too wide for the page even at 7 pt",
        "Take fewer places, a larger unit or wider paper. CSV and XLSX hold any figure.",
    )

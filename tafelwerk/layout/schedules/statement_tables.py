"""A schedule's statements as tables of text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.layout.schedules.columns import fit_first
from tafelwerk.layout.schedules.statement import (
    ScheduleStatement,
    StatementCell,
    StatementRow,
)
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.fitting import FittedTable
from tafelwerk.layout.tables.table import ROWS_IN_GROUP, Head, Role, Row, Table, groups_of

# The months of a year stay together, and its weeks come in quarters.
_MOST_ROWS_ABOVE_A_SUBTOTAL = 13
_FEWER_COLUMNS = (2, 1)


@dataclass(frozen=True)
class FittedStatement:
    """A statement as one table or, where the page is too narrow, as several."""

    title: str
    caption: str
    tables: tuple[FittedTable, ...]


def fit_statements(
    statements: Sequence[ScheduleStatement], item: ComputedSchedule, context: Context
) -> list[FittedStatement]:
    """The statements of a schedule, fitted to the page."""
    return [
        FittedStatement(
            each.title, each.caption, fit_first(ways_to_split(each, context), item, context)
        )
        for each in statements
    ]


def ways_to_split(statement: ScheduleStatement, context: Context) -> Iterator[list[Table]]:
    """All amounts in one table, and then in ever narrower ones."""
    columns = range(len(statement.heads))
    for size in (len(columns), *_FEWER_COLUMNS):
        yield [_make_table(statement, some, context) for some in groups_of(columns, size)]


def _make_table(statement: ScheduleStatement, columns: Sequence[int], context: Context) -> Table:
    stubs = len(statement.stubs)
    chosen = [*range(stubs), *(stubs + column for column in columns)]

    def texts(row: StatementRow) -> Row:
        return tuple(_text(row[index], context) for index in chosen)

    body: list[tuple[Row, ...]] = []
    subtotals = {}
    has_sums = bool(statement.totals) and any(texts(statement.totals)[stubs:])
    for group in statement.groups:
        size = _MOST_ROWS_ABOVE_A_SUBTOTAL if group.subtotal else ROWS_IN_GROUP
        body += groups_of([texts(row) for row in group.rows], size)
        if group.subtotal and has_sums:
            subtotals[len(body) - 1] = texts(group.subtotal)
    currency = context.numbers.currency
    heads = [f"{statement.heads[column]}\n{currency}".strip() for column in columns]
    first_row = statement.groups[0].rows[0]
    return Table(
        boxhead=(tuple(map(Head, [*statement.stubs, *heads])),),
        roles=("stub", *(_role(first_row[index]) for index in chosen[1:])),
        body=tuple(body),
        subtotals=subtotals,
        totals=texts(statement.totals) if has_sums else (),
        fills_width=True,
    )


def _role(cell: StatementCell) -> Role:
    return "rates" if isinstance(cell, Fraction) else "figures"


def _text(cell: StatementCell, context: Context) -> str:
    if isinstance(cell, Decimal):
        return context.numbers.cell(cell)
    if isinstance(cell, Fraction):
        return context.numbers.rate(cell)
    if isinstance(cell, date):
        return context.numbers.day(cell)
    return "" if cell is None else str(cell)

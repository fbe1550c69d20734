"""What a schedule's worksheet for reading holds: its conditions, key figures and plain columns."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from tafelwerk.calc.rounding import ends_within, rounded, shortest
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.inputs import limits
from tafelwerk.layout.schedules.report import report_schedule
from tafelwerk.layout.schedules.statement import (
    ScheduleStatement,
    change_statements,
    line_statements,
)
from tafelwerk.layout.schedules.words import in_currency, subject_phrase
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.table import one_line
from tafelwerk.render.data.reading_worksheet import RowKind, WorksheetRow
from tafelwerk.render.data.records import Field

_BLANK = WorksheetRow("blank")


def statement_rows(title: str, item: ComputedSchedule, context: Context) -> list[WorksheetRow]:
    """The rows in the order of the page. Each statement has the columns of the widest."""
    schedule = item.schedule
    report = report_schedule(schedule, context)
    # The last table is the main one, whose heads are repeated in print.
    statements = [*change_statements(schedule, context), *line_statements(item, context)]
    rows = [WorksheetRow("title", [title]), WorksheetRow("text", [report.lead]), _BLANK]
    rows.append(WorksheetRow("subhead", [in_currency(context.phrase("schedule.given"), context)]))
    rows += [WorksheetRow("figure", pair) for pair in _terms(schedule, context)]
    rows.append(_BLANK)
    rows.append(WorksheetRow("subhead", [in_currency(context.phrase("schedule.results"), context)]))
    for figure in report.key_figures:
        value: Field = figure.text if figure.value is None else figure.value
        if figure.value is not None and figure.is_percent:
            value = Fraction(figure.value)
        rows.append(WorksheetRow("figure", [figure.label, value, figure.when or None]))
    stubs = max(len(statement.stubs) for statement in statements)
    for statement in statements:
        rows += [_BLANK, *_table_rows(statement, stubs, context)]
    return [*rows, _BLANK, WorksheetRow("text", [report.remarks])]


def _terms(schedule: Schedule, context: Context) -> Iterator[tuple[str, Field]]:
    conditions = schedule.conditions

    def amount(value: Fraction | None) -> Field:
        if not value:
            return None
        if ends_within(value, conditions.places) or conditions.is_lease:
            return rounded(value, conditions.places)
        return shortest(value, limits.DECIMALS)

    of_subject = {"amount": None if conditions.is_lease else amount(conditions.amount)}
    of_subject["residual"] = amount(conditions.residual)
    if conditions.method.level:
        of_subject[f"level_{conditions.method.level.column}"] = amount(conditions.payment)
    declines = conditions.method.rate_is == "depreciation"
    common: dict[str, Field] = {
        "depreciation_rate" if declines else "rate": 100 * conditions.rate or None,
        "repayment_rate": conditions.repayment_rate and 100 * conditions.repayment_rate,
        "periods": conditions.periods,
        "years": None
        if conditions.periods or not conditions.years
        else shortest(conditions.years, 2),
        "per_year": conditions.per_year,
        "grace": conditions.grace or None,
        "compounding": conditions.compounding,
        "fee": amount(conditions.fee),
        "start": conditions.start,
        "in_service": conditions.in_service,
    }
    for key, value in of_subject.items():
        if value is not None:
            yield subject_phrase(key, schedule, context), value
    for key, value in common.items():
        if value is not None:
            yield context.phrase(f"schedule.terms.{key}"), value


def _table_rows(
    statement: ScheduleStatement, stubs: int, context: Context
) -> Iterator[WorksheetRow]:
    own = len(statement.stubs)

    def row(kind: RowKind, fields: Sequence[Field]) -> WorksheetRow:
        return WorksheetRow(kind, [*fields[:own], *[None] * (stubs - own), *fields[own:]])

    heads = [in_currency(head, context) for head in statement.heads]
    yield WorksheetRow("subhead", [statement.title])
    if statement.caption:
        yield WorksheetRow("text", [statement.caption])
    yield row("heads", [*map(one_line, statement.stubs), *heads])
    for group in statement.groups:
        yield from (row("line", line) for line in group.rows)
        if group.subtotal:
            yield row("sums", group.subtotal)
    if statement.totals:
        yield row("sums", statement.totals)

"""What the worksheet of each chapter holds."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from tafelwerk.calc.factors import AGE, as_plain
from tafelwerk.compute.problems import ComputedProblem
from tafelwerk.compute.schedules import ComputedSchedule
from tafelwerk.compute.tables import Axis, CellKey, ComputedTable
from tafelwerk.errors import error_at
from tafelwerk.layout.factors import captions
from tafelwerk.layout.factors.names import rate_letter
from tafelwerk.layout.factors.statements import make_mark_statements
from tafelwerk.layout.schedules.worksheet_words import summarise_for_worksheet
from tafelwerk.layout.solutions.solution import NamedFigure, write_solution
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.numbers import DASH
from tafelwerk.layout.tables.table import one_line
from tafelwerk.messages import (
    Argument,
    Message,
    Setting,
)
from tafelwerk.render.data.records import Field, Record, Records
from tafelwerk.render.formulas import words

_MOST_COLUMNS = 16_384


@dataclass(frozen=True)
class WorksheetContent:
    """A title, a line about the figures, and their grid. A `Fraction` is a rate in percent.

    Attributes:
        marked: The index in `rows`, and within that row, of each marked figure.
    """

    name: str
    title: str
    about: str
    heads: Record
    rows: Sequence[Record]
    marked: Sequence[tuple[int, int]] = ()


def records_content(title: str, about: str, records: Records) -> WorksheetContent:
    """A worksheet with the columns of a CSV."""
    return WorksheetContent(title, title, about, records.names, list(records.lines))


def about_schedule(item: ComputedSchedule, context: Context) -> str:
    """A schedule's terms and remarks in one line."""
    given, remarks = summarise_for_worksheet(item.schedule, context)
    return f"{_in_one_line(given)}. {' '.join(remarks)}"


def about_problem(item: ComputedProblem, context: Context) -> str:
    """A problem's givens in one line."""
    return _in_one_line(write_solution(item, context).given)


def _in_one_line(figures: Sequence[NamedFigure]) -> str:
    return "; ".join(f"{figure.label}: {figure.text}" for figure in figures)


def table_content(
    title: str, table: ComputedTable, context: Context, notes: list[Message]
) -> WorksheetContent:
    """A table as one grid."""
    chapter = table.chapter
    if len(set(chapter.quantity)) < len(chapter.quantity):
        notes.append(
            Message(
                "A worksheet has each quantity of table {number} only once.", number=chapter.number
            )
        )
    explanation = one_line(captions.explanation(table, context, as_printed=False))
    equations = [*captions.formulas(table, context), *captions.definitions(table, context)]
    formulas = "; ".join(map(words.plain, equations))
    legend = map(words.plain, captions.legend(table, context))
    about = ", ".join([f"{explanation} {formulas}".lstrip(), *legend])
    statements = [one_line(statement.text) for statement in make_mark_statements(table, context)]
    if statements:
        about = f"{about}. {' '.join(statements)}"
    if _has_rates_below_each_other(table):
        heads, *rows = _rates_below_each_other(table, context)
    else:
        heads, *rows = _one_grid(table, context)
    return WorksheetContent(
        name=context.phrase("workbook.table", number=table.chapter.number),
        title=title,
        about=about,
        heads=heads,
        rows=rows,
        marked=[_find_cell(cell.key, table, heads, rows) for cell in (*table.marks, *table.cited)],
    )


def _has_rates_below_each_other(table: ComputedTable) -> bool:
    return table.shape.fixed == "rates" and table.chapter.has_rates


def _find_cell(
    key: CellKey, table: ComputedTable, heads: Record, rows: Sequence[Record]
) -> tuple[int, int]:
    stub: Record
    if _has_rates_below_each_other(table):
        stub = (as_plain(key.rate), key.term)
        head = _key_on("measures", key)
    else:
        stub = (_key_on(table.shape.down, key),)
        head = _key_on(table.shape.across, key)
    stubs = [row[: len(stub)] for row in rows]
    return stubs.index(stub), heads.index(head, len(stub))


def _rates_below_each_other(table: ComputedTable, context: Context) -> list[Record]:
    """A column for each quantity and a row for each rate and term, which a filter can pick from."""
    assert table.chapter.along
    rows: dict[Record, dict[str, Field]] = {}
    for key, value in table.cells():
        row = rows.setdefault((as_plain(key.rate), key.term), {})
        row[key.measure.quantity.name] = DASH if value is None else value
    names = [quantity.name for quantity in table.chapter.quantities]
    heads = (one_line(rate_letter(context)), table.chapter.along.letter, *names)
    return [heads, *((*keys, *map(row.get, names)) for keys, row in rows.items())]


def _one_grid(table: ComputedTable, context: Context) -> list[Record]:
    """All sheets in one grid, below its heads. A cell that no sheet has stays empty."""
    shape = table.shape
    values = {
        (_key_on(shape.down, key), _key_on(shape.across, key)): DASH if value is None else value
        for key, value in table.cells()
    }
    rows = _keys_of(shape.down, table)
    columns = _keys_of(shape.across, table)
    if len(columns) >= _MOST_COLUMNS:
        message = Message("a worksheet has only {limit:,} columns", limit=_MOST_COLUMNS)
        raise error_at(
            table.place,
            message,
            Message(
                "Use {transpose}, or take fewer rates or periods.",
                transpose=Setting(Argument("transpose")),
            ),
        )
    heads = (_corner(table, context), *columns)
    return [heads, *((row, *(values.get((row, column)) for column in columns)) for row in rows)]


def _key_on(axis: Axis, key: CellKey) -> Field:
    if axis == "measures":
        return key.measure.quantity.name
    return as_plain(key.rate) if axis == "rates" else key.term


def _keys_of(axis: Axis, table: ComputedTable) -> list[Any]:
    """Rates and quantities in the order of the sheets; terms rising, with no end last."""
    if axis == "measures":
        return list(dict.fromkeys(quantity.name for quantity in table.chapter.quantities))
    keys = list(dict.fromkeys(key for block in table.blocks for key in block.axes.along(axis)))
    if axis == "rates":
        return list(map(as_plain, keys))
    return sorted(keys, key=lambda term: (0, term) if isinstance(term, int) else (1, 0))


def _corner(table: ComputedTable, context: Context) -> str:
    if table.shape.down != "rates":
        letter = AGE.letter if table.chapter.along == AGE else "n"
        return letter if table.shape.down == "terms" else ""
    rate = one_line(rate_letter(context))
    return f"{rate} \\ {table.chapter.along.letter}" if table.chapter.along else rate

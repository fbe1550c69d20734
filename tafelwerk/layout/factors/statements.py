"""What is said of a marked cell: its factor, and what an amount comes to with it."""

from dataclasses import dataclass

from tafelwerk.calc.curves import Curve
from tafelwerk.calc.factors import AGE
from tafelwerk.compute.examples.applications import apply_factor
from tafelwerk.compute.tables import CellKey, ComputedTable, MarkedCell
from tafelwerk.layout.factors.bases import name_curve
from tafelwerk.layout.factors.names import name_columns, term_letter, write_percent, write_text
from tafelwerk.layout.style.context import Context


@dataclass(frozen=True)
class MarkStatement:
    """A marked cell in words and figures.

    Attributes:
        question: What is reckoned, ending in a colon.
        working: The product up to its equals sign, if there is an amount.
        answer: The result, or else the factor itself.
        remark: What the unrounded factor gives.
    """

    key: CellKey
    question: str
    working: str
    answer: str
    remark: str

    @property
    def text(self) -> str:
        """All of it in one line."""
        answer = self.answer if self.answer.endswith(".") else f"{self.answer}."
        return " ".join(filter(None, (self.question, self.working, answer, self.remark)))


def make_mark_statements(table: ComputedTable, context: Context) -> list[MarkStatement]:
    """One for each cell that the table's own marks name."""
    return [_make_statement(cell, table, context) for cell in table.marks]


def _make_statement(cell: MarkedCell, table: ComputedTable, context: Context) -> MarkStatement:
    numbers = context.numbers
    where = _describe_cell(cell.key, table, context)
    factor = numbers.number(cell.printed)
    if table.chapter.apply is None:
        return MarkStatement(cell.key, context.phrase("marked.factor", where=where), "", factor, "")
    quantity = cell.key.measure.quantity
    applied = apply_factor(table.chapter.apply, cell)
    amount = numbers.money(applied.amount)
    what = write_text(quantity.applied, quantity, context, amount=amount)
    per = "" if quantity.per == 1 else f" / {quantity.per}"
    exact = numbers.money(applied.exact_result)
    is_same = applied.exact_result == applied.result
    remark = context.phrase("marked.same" if is_same else "marked.exact", result=exact)
    return MarkStatement(
        key=cell.key,
        question=context.phrase("marked.applied", what=what or amount, where=where),
        working=f"{amount} × {factor}{per} =",
        answer=numbers.money(applied.result),
        remark=remark.replace("..", "."),  # after a currency like Fr.
    )


def _describe_cell(key: CellKey, table: ComputedTable, context: Context) -> str:
    chapter = table.chapter
    where = write_percent(key.rate, table, context)
    if isinstance(key.rate, Curve):
        where = name_curve(key.rate, context)
    if chapter.along == AGE:
        where = context.phrase("marked.at_age", rate=where, age=key.term)
    elif chapter.along and key.term is not None:
        term = context.numbers.term(key.term)
        letter = term_letter(table)
        where = context.phrase("marked.where", rate=where, letter=letter, term=term)
    if len(chapter.quantity) == 1:
        return where
    column = name_columns(table, context)[chapter.quantities.index(key.measure.quantity)]
    return f"{where} ({column.label})"

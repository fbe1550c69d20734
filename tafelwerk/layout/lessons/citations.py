"""The book's tables, as a lesson finds and names them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.factors import PER_YEAR, TERM
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.layout.factors.captions import table_title
from tafelwerk.layout.style.context import Context


@dataclass(frozen=True)
class CitedTable:
    """A table that prose can refer to.

    Attributes:
        name: Such as "Table 3", or its title if its heading shows no number.
        target: Its key among the document's targets.
        scaled: Whether it prints whole numbers.
        transposed: Whether it is turned round.
    """

    name: str
    target: str
    quantities: tuple[str, ...]
    scaled: bool
    transposed: bool


def cite_table(table: ComputedTable, context: Context) -> CitedTable:
    """The table under the name that its own heading gives it."""
    chapter = table.chapter
    if any(map(str.isdigit, chapter.number)):
        name = f"{context.word('table')}\N{NO-BREAK SPACE}{chapter.number}"
    else:
        name = context.user_text(chapter.title) or table_title(table, context)
    return CitedTable(
        name=name,
        target=f"table/{chapter.number}",
        quantities=tuple(chapter.quantity),
        scaled=chapter.scaled,
        transposed=chapter.transpose,
    )


def tables_of(quantity: str | None, tables: Sequence[ComputedTable]) -> Iterator[ComputedTable]:
    """The tables that hold the quantity. Of instalments, the lessons mean monthly ones."""
    for table in tables:
        per_year = table.chapter.constants.get(PER_YEAR.key, PER_YEAR.default)
        if quantity in table.chapter.quantity and per_year == PER_YEAR.default:
            yield table


def first_tables(tables: Sequence[ComputedTable], context: Context) -> dict[str, CitedTable]:
    """For each quantity that the book has, the first of its tables."""
    quantities = dict.fromkeys(str(name) for table in tables for name in table.chapter.quantity)
    found = {quantity: next(tables_of(quantity, tables), None) for quantity in quantities}
    return {quantity: cite_table(table, context) for quantity, table in found.items() if table}


def printed_factor(
    table: ComputedTable, quantity: str, rate: Fraction, term: Fraction | None
) -> Decimal | None:
    """The table's entry, if it has one there. A table that has no term gives it for any."""
    has_term = table.chapter.along == TERM
    for key, value in table.cells():
        is_at_term = key.term == term or not has_term
        if is_at_term and key.rate == rate and key.measure.quantity.name == quantity:
            return value
    return None

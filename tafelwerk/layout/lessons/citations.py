"""The book's tables, as a lesson finds and names them."""

from collections.abc import Sequence
from dataclasses import dataclass

from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.compute.examples.cells import Factor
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


def first_tables(tables: Sequence[ComputedTable], context: Context) -> dict[str, CitedTable]:
    """For each built-in quantity that the book has, the first of its tables."""
    found = {name: Factor.usual(name).tables_among(tables) for name in QUANTITIES}
    return {name: cite_table(own[0], context) for name, own in found.items() if own}

"""A problem that is worked with the factors as the book's tables print them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Self

from tafelwerk.calc.factors import PER_YEAR, QUANTITIES
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.rounding import plain
from tafelwerk.compute.examples.cells import CellInTable
from tafelwerk.compute.tables import ComputedTable, MarkedCell
from tafelwerk.inputs.chapters.examples import ExampleChapter
from tafelwerk.inputs.chapters.tables.cells import check_cell, describe_cell
from tafelwerk.inputs.values.marks import Mark
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import (
    Argument,
    Choice,
    Example,
    Message,
    Setting,
    listed,
    or_list,
    sentences,
)


@dataclass
class TableReading:
    """Tables in the hands of a solver.

    Attributes:
        sources: The table in which each quantity is looked up.
        wanted: The quantities that the solver asked for.
        cells: Those that it read.
    """

    sources: Mapping[str, ComputedTable]
    wanted: list[str] = field(default_factory=list)
    cells: list[CellInTable] = field(default_factory=list)

    @classmethod
    def of(cls, table: ComputedTable) -> Self:
        """The reading of one table, with all its quantities."""
        return cls(dict.fromkeys(table.chapter.quantity, table))

    def offers(self, quantity: str) -> bool:
        """Whether a table has the quantity."""
        if quantity not in self.wanted:
            self.wanted.append(quantity)
        return quantity in self.sources

    def rates(self, quantity: str) -> list[Fraction]:
        """The rates of the quantity's table in percent, rising."""
        return self.sources[quantity].rates

    def entry(self, quantity: str, i: Fraction, n: Fraction, per_year: int) -> Decimal:
        """The factor for n periods at the rate i for each."""
        table = self.sources[quantity]
        measured = QUANTITIES[quantity]
        if PER_YEAR not in measured.fixed:
            cell = _read(table, quantity, 100 * i, n if measured.along else None)
        elif measured.along:  # it goes by the nominal rate and the years
            _check_per_year(table, per_year)
            cell = _read(table, quantity, 100 * i * per_year, n / per_year)
        else:  # it has no term, and n is the number of its instalments
            _check_per_year(table, int(n))
            cell = _read(table, quantity, 100 * i, None)
        if not cell.printed:
            where = describe_cell(table.chapter, cell.key.rate, cell.key.term)
            raise NoSolution(
                Message("the table prints 0 at {cell}", cell=where), Message("Give it more places.")
            )
        self.cells.append(CellInTable(table, cell))
        return cell.printed


def _read(table: ComputedTable, quantity: str, rate: Fraction, term: Fraction | None) -> MarkedCell:
    if term is None or term.denominator == 1:
        return table.look_up(quantity, rate, None if term is None else int(term))
    around = (int(term), int(term) + 1)
    faults = [check_cell(table.chapter, Mark(rate, whole)) for whole in around]
    cells = [f"{plain(rate)}:{n}" for n, fault in zip(around, faults, strict=True) if not fault]
    hint = Message("Take a whole term.")
    if cells:
        hint = Message("The nearest: {cells}.", cells=listed(map(Example, cells), "; "))
    raise NoSolution(Message("the table has no cell for the broken term {term}", term=term), hint)


def _check_per_year(table: ComputedTable, needed: int) -> None:
    own = table.chapter.constants[PER_YEAR.key]
    if own != needed:
        message = Message(
            "the table has {own}, but the problem has {needed}",
            own=Setting(Argument("per_year"), own),
            needed=needed,
        )
        raise NoSolution(message, Message("Give both the same payments a year."))


def solve_with_table(
    chapter: ExampleChapter, tables: Mapping[str, ComputedTable]
) -> tuple[Work, TableReading]:
    """The work with the factors of the chapter's table. Raises NoSolution if that has none."""
    assert chapter.table
    if chapter.table not in tables:
        message = Message("no table has the number {number}", number=quoted(chapter.table))
        if not tables:
            raise NoSolution(
                message,
                Message(
                    "Add a chapter of kind table, and let {only} keep it.", only=Argument("only")
                ),
            )
        known = Message("The book's tables are: {numbers}.", numbers=listed(tables))
        raise NoSolution(message, sentences(known, *_point_to_tables(chapter, tables)))
    reading = TableReading.of(tables[chapter.table])
    work = PROBLEMS[chapter.problem].solve(chapter.given, table=reading)
    if reading.cells:
        return work, reading
    if not reading.wanted:
        message = Message(
            "with these givens, {problem} is worked without a factor from a table",
            problem=Choice("problem", chapter.problem),
        )
        raise NoSolution(message, Message("Leave {name} out.", name=Argument("table")))
    message = Message(
        "table {number} has {held}, but the problem needs {wanted}",
        number=chapter.table,
        held=listed(Choice("quantity", name) for name in reading.sources),
        wanted=or_list(Choice("quantity", name) for name in reading.wanted),
    )
    if others := list(_point_to_tables(chapter, tables)):
        raise NoSolution(message, sentences(*others))
    raise NoSolution(
        message, Message("Add such a table, or leave {name} out.", name=Argument("table"))
    )


def _point_to_tables(
    chapter: ExampleChapter, tables: Mapping[str, ComputedTable]
) -> Iterator[Message]:
    """What each table with a fitting quantity has for the problem."""
    for number, table in tables.items():
        reading = TableReading.of(table)
        try:
            PROBLEMS[chapter.problem].solve(chapter.given, table=reading)
        except NoSolution as error:
            yield Message(
                "Table {number} has the quantity, but {fault}.", number=number, fault=error.message
            )
            if error.hint:
                yield error.hint
            continue
        if reading.cells:
            key = reading.cells[0].cell.key
            where = describe_cell(table.chapter, key.rate, key.term)
            yield Message("Table {number} has the cell at {cell}.", number=number, cell=where)

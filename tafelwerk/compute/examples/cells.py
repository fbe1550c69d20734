"""The one way to find a factor as the book prints it."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple, Self

from tafelwerk.calc.expressions.tree import Constant
from tafelwerk.calc.factors import QUANTITIES, Constants, Quantity, Term
from tafelwerk.calc.real import NoSolution
from tafelwerk.compute.tables import ComputedTable, MarkedCell


class CellInTable(NamedTuple):
    """A cell, and the table that has it."""

    table: ComputedTable
    cell: MarkedCell


@dataclass(frozen=True)
class Factor:
    """What a reader looks for: a quantity with its own letters, its growth and its payments a year.

    Attributes:
        constants: The values of its fixed parameters, by their keys. Any table serves for a
            parameter that is left out.
    """

    quantity: Quantity
    constants: Constants = field(default_factory=dict)

    @classmethod
    def usual(cls, name: str) -> Self:
        """A built-in quantity. Where it has instalments, they are monthly."""
        quantity = QUANTITIES[name]
        return cls(
            quantity, {each.key: each.default for each in quantity.fixed if not each.required}
        )

    def is_in(self, table: ComputedTable) -> bool:
        """Whether the table has this factor, at whichever rates and terms."""
        chapter = table.chapter
        has_constants = self.constants.items() <= chapter.constants.items()
        return has_constants and any(_is_same(self.quantity, each) for each in chapter.quantities)

    def tables_among(self, tables: Iterable[ComputedTable]) -> list[ComputedTable]:
        """Those of the tables that have this factor."""
        return list(filter(self.is_in, tables))

    def find(
        self, rate: Fraction | None, term: Term | None, tables: Iterable[ComputedTable]
    ) -> CellInTable | None:
        """Its cell at a rate in percent, from the first table that prints a figure there."""
        for table in self.tables_among(tables):
            with suppress(NoSolution):
                return CellInTable(table, table.look_up(self.quantity.name, rate, term))
        return None


def _is_same(one: Quantity, other: Quantity) -> bool:
    is_same_formula = (one.name, one.formula) == (other.name, other.formula)
    return (
        is_same_formula
        and one.life_table is other.life_table
        and _meanings(one) == _meanings(other)
    )


def _meanings(quantity: Quantity) -> Mapping[str, object]:
    """What its own letters stand for. 2.5 % and 0.025 are the same."""
    return {
        name: each.body.value if isinstance(each.body, Constant) else each
        for name, each in quantity.definitions.items()
    }

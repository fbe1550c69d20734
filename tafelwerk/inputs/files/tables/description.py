"""What the user says of a table to verify, where its file does not."""

from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.calc.curves import Curve, find_curve
from tafelwerk.calc.factors import Constants, Quantity
from tafelwerk.calc.lives import LifeTable
from tafelwerk.errors import Fault
from tafelwerk.inputs.values.quantities import QuantityName


@dataclass(frozen=True)
class TableDescription:
    """The user's word on a table.

    Attributes:
        quantities: None, one, or one for each column.
        rate: In percent, for a sheet that has only one.
        constants: Those of its parameters that are given, by their keys.
        worksheet: The name or number of the only one to check.
    """

    quantities: tuple[QuantityName, ...]
    rate: Fraction | None
    constants: Constants
    round_up: bool
    worksheet: str | None
    life_table: LifeTable | None
    curves: tuple[Curve, ...]

    def find_curve(self, name: str) -> Curve | None:
        """That one of its curves which has this name."""
        return find_curve(self.curves, name)

    @property
    def has_no_terms(self) -> bool:
        """Whether quantities are given, and each has just one figure for a rate."""
        return bool(self.quantities) and not any(name.quantity.along for name in self.quantities)

    @property
    def own_quantities(self) -> list[Quantity]:
        """Those of the given ones that the user has defined, or changed."""
        return [name.quantity for name in self.quantities if name.quantity.is_users]


@dataclass(frozen=True)
class UnnamedQuantities(Fault):
    """Nobody says what a table holds, but its figures are near those of these quantities."""

    recognised: tuple[str, ...] = ()

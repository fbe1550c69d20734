"""What the user says of a table to verify, where its file does not."""

from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.calc.factors import QUANTITIES, Constants


@dataclass(frozen=True)
class TableDescription:
    """The user's word on a table.

    Attributes:
        quantities: None, one, or one for each column.
        rate: In percent, for a sheet that has only one.
        constants: Those of its parameters that are given, by their keys.
    """

    quantities: tuple[str, ...]
    rate: Fraction | None
    constants: Constants
    round_up: bool

    @property
    def has_no_terms(self) -> bool:
        """Whether quantities are given, and each has just one figure for a rate."""
        return bool(self.quantities) and not any(QUANTITIES[name].along for name in self.quantities)

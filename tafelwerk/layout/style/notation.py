"""A notation, as `notations/NAME.toml` describes it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache

from tafelwerk import assets


@dataclass(frozen=True)
class Notation:
    """The letters that a book's formulas use.

    Attributes:
        legend: How the formulas' letter follows from the rate in percent.
        rate_slot: The figure that stands for the rate in formulas: `i`, or the factor `u`.
        symbols: The symbols that differ from those in calc/problems/variables.py.
        bare_heads: Whether a column is headed by its rate alone, without `p =`.
        power_stubs: Quantities whose stub shows a letter raised to the term, and that letter.
    """

    legend: str
    rate_slot: str
    symbols: Mapping[str, str]
    bare_heads: bool = False
    power_stubs: Mapping[str, str] = field(default_factory=dict)

    def with_symbols(self, symbols: Mapping[str, str]) -> "Notation":
        """The same notation, but for these symbols."""
        return replace(self, symbols={**self.symbols, **symbols})


@cache
def load_notation(name: str) -> Notation:
    """The notation of this name."""
    return Notation(**assets.data(assets.NOTATIONS, name))

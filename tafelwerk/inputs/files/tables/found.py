"""Somebody's table as cells with their keys: the rates and terms in its heads and its stub."""

import re
import unicodedata
from dataclasses import dataclass, field

from tafelwerk.calc.factors import FOREVER
from tafelwerk.inputs.files.cells import BadCell, Cell
from tafelwerk.inputs.files.grids.kinds import kind_of
from tafelwerk.inputs.files.grids.vocabulary import means
from tafelwerk.inputs.values.numbers import VULGAR, spell_fractions
from tafelwerk.inputs.values.quantities import QuantityName
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Argument, Message, Position, Setting

TERM_HEADS = ("year", "part_of_year", "period", "age", "age_letter")

_LONGEST_KEY = 100
_KEY = re.compile(
    r"(?i)(?:[a-z] ?= ?)?"  # `p = `
    rf"([-+]?[0-9.,/ {VULGAR}]*[0-9{VULGAR}] ?%?|inf|∞)"
)
# `p^12` or `p¹² = q`
_POWER = re.compile(r"[a-z](\^[0-9]+|[⁰¹²³⁴-⁹]+)( ?= ?[a-z])?")
_NUMBER = re.compile("[0-9]+(?:[.,][0-9]+)?")
_FREQUENCIES = (1, 2, 4, 12, 52, 365)


@dataclass(frozen=True, slots=True)
class KeyedCell:
    """A figure of a table, with the cells that say what it stands for.

    Attributes:
        down: The key beside it; in long form, the rate.
        across: The key above it; in long form, the term.
        per_year: The payments a year that its head names.
    """

    down: Cell
    across: Cell | None
    cell: Cell
    places: Cell | None = None
    scale: Cell | None = None
    growth: Cell | None = None
    per_year: int | None = None


@dataclass
class FoundTable:
    """One table of a file.

    Attributes:
        rates_down: Whether the keys `down` are known to be the rates. A grid leaves that open.
        quantity: The quantity that the file names for it, if any.
        is_for_one_rate: Whether it is a column of a sheet whose rate the user gave.
        corner: The head of its terms, or of a grid's stub.
        may_lack_heads: Whether a grid's heads could as well be its first line of figures.
    """

    position: Position
    rates_down: bool = False
    quantity: QuantityName | None = None
    is_for_one_rate: bool = False
    corner: Cell | None = None
    may_lack_heads: bool = False
    entries: list[KeyedCell] = field(default_factory=list)


def find_key(cell: Cell) -> str | None:
    """The number in a head or stub such as `p = 3½ %`, `Year 5` or `p¹²`."""
    if match := _KEY.fullmatch(spell_fractions(cell.text[:_LONGEST_KEY])):
        return match[1]
    if power := _POWER.fullmatch(cell.text):
        return unicodedata.normalize("NFKC", power[1].lstrip("^"))
    if means(cell, "forever"):
        return FOREVER
    numbers = _NUMBER.findall(cell.text) if kind_of(cell) == "term" else []
    return numbers[0] if len(numbers) == 1 else None


def find_per_year(head: Cell | None) -> int | None:
    """The payments a year in a head such as `Quarterly` or `m = 4`."""
    for count in _FREQUENCIES:
        if head and (means(head, f"{count}_a_year") or find_key(head) == str(count)):
            return count
    return None


def surplus_fault(cell: Cell) -> BadCell:
    """The fault of a cell to the right of the last head."""
    hint = Message(
        "Where figures have decimal commas or spaces, part the columns with semicolons or tabs."
    )
    return BadCell(cell, Message("{text} stands under no head", text=quoted(cell.text)), hint)


def ask_for_rate(position: Position) -> BadCell:
    """The fault of figures that may be a sheet for one rate."""
    hint = Message(
        "If the sheet is for one rate, give it, like {setting}. "
        "If not, head each column with its rate, like 8 %.",
        setting=Setting(Argument("rate"), 8),
    )
    return BadCell(Cell("", position), Message("no head above the figures gives their rate"), hint)

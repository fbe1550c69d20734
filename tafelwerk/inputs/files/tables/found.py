"""Somebody's table as cells with their keys: the rates and terms in its heads and its stub."""

import re
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path

from tafelwerk.calc.factors import FOREVER
from tafelwerk.errors import TafelwerkError
from tafelwerk.inputs.files.cells import Cell, error_in_cell
from tafelwerk.inputs.values.numbers import VULGAR, spell_fractions
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import (
    Message,
    Position,
)

_LONGEST_KEY = 100
_KEY = re.compile(
    r"(?i)(?:[a-z] ?= ?)?"  # `p = `
    rf"([-+]?[0-9.,/ {VULGAR}]*[0-9{VULGAR}] ?%?|inf|∞)"
    r"(?: (?:years?|jahre?))?"
)
# `p^12` or `p¹² = q`
_POWER = re.compile(r"[a-z](\^[0-9]+|[⁰¹²³⁴-⁹]+)( ?= ?[a-z])?")
_FOREVER_WORDS = ("perpetuity", "ewig")


@dataclass(frozen=True, slots=True)
class KeyedCell:
    """A figure of a table, with the cells that say what it stands for.

    Attributes:
        down: The key beside it; in long form, the rate.
        across: The key above it; in long form, the term.
    """

    down: Cell
    across: Cell | None
    cell: Cell
    places: Cell | None = None
    scale: Cell | None = None
    growth: Cell | None = None


@dataclass
class FoundTable:
    """One table of a file.

    Attributes:
        rates_down: Whether the keys `down` are known to be the rates. A grid leaves that open.
        quantity: The quantity that the file names for it, if any.
        is_for_one_rate: Whether it is a column of a sheet whose rate the user gave.
        corner: The text over a grid's stub.
        may_lack_heads: Whether a grid's heads could as well be its first line of figures.
    """

    position: Position
    rates_down: bool = False
    quantity: str = ""
    is_for_one_rate: bool = False
    corner: str = ""
    may_lack_heads: bool = False
    entries: list[KeyedCell] = field(default_factory=list)


def find_key(text: str) -> str | None:
    """The number in a head or stub such as `p = 3½ %`, `n = 5` or `p¹²`."""
    power = _POWER.fullmatch(text)
    if power:
        return unicodedata.normalize("NFKC", power[1].lstrip("^"))
    if text.casefold() in _FOREVER_WORDS:
        return FOREVER
    match = _KEY.fullmatch(spell_fractions(text[:_LONGEST_KEY]))
    return match[1] if match else None


def is_key(cell: Cell) -> bool:
    """Whether the cell could be a rate or a term."""
    return find_key(cell.text) is not None


def note_empty_cells(count: int, notes: list[Message]) -> None:
    """Say how many cells of a table hold nothing, if any do."""
    if count:
        notes.append(Message("Empty cells, which are not checked: {count:,}.", count=count))


def surplus_error(cell: Cell, path: Path) -> TafelwerkError:
    """The error for a cell to the right of the last head."""
    hint = Message(
        "Where figures have decimal commas or spaces, part the columns with semicolons or tabs."
    )
    return error_in_cell(
        path, cell, Message("{text} stands under no head", text=quoted(cell.text)), hint
    )

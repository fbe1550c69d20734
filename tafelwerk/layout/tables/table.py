"""A table as text, in the printers' terms.

Mathematical italic letters, such as 𝑛, mark its variables.
"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import Literal, NamedTuple, TypeVar

Row = tuple[str, ...]
Role = Literal["stub", "left-stub", "figures", "rates", "words"]
T = TypeVar("T")

AIR = Fraction("0.45")  # between groups of rows, in ems
ROWS_IN_GROUP = 5

_ITALIC_H = "\N{PLANCK CONSTANT}"  # Unicode has no other
ITALIC = re.compile(
    "["
    "\N{MATHEMATICAL ITALIC CAPITAL A}-\N{MATHEMATICAL ITALIC SMALL Z}"
    "\N{MATHEMATICAL ITALIC SMALL ALPHA}-\N{MATHEMATICAL ITALIC SMALL OMEGA}"
    f"{_ITALIC_H}"
    "]+"
)


@dataclass(frozen=True)
class Head:
    """A cell of the boxhead, over `across` columns and `down` tiers. It may have several lines."""

    text: str
    across: int = 1
    down: int = 1


class PlacedHead(NamedTuple):
    """A head with its first tier and its first column."""

    tier: int
    column: int
    head: Head


@dataclass(frozen=True)
class Table:
    """Tiers of heads over groups of rows, and perhaps a row of totals.

    Each column has a role, which says how it is aligned: stubs and rates on their units.
    """

    boxhead: tuple[tuple[Head, ...], ...]
    roles: tuple[Role, ...]
    body: tuple[tuple[Row, ...], ...]
    totals: Row = ()

    @property
    def rows(self) -> list[Row]:
        """All rows, the totals too."""
        rows = [row for group in self.body for row in group]
        if self.totals:
            rows.append(self.totals)
        return rows

    def tiers(self, plain: bool) -> list[list[tuple[int, Head]]]:
        """Each tier's heads with their first columns.

        If `plain`, no head spans tiers: it stands in the lowest of them, below blank ones.
        """
        tiers: list[dict[int, Head]] = [{} for _ in self.boxhead]
        for tier, column, head in self.heads():
            if plain:
                lowest = tier + head.down - 1
                for above in range(tier, lowest):
                    tiers[above][column] = Head("", head.across)
                tiers[lowest][column] = Head(head.text, head.across)
            else:
                tiers[tier][column] = head
        return [sorted(heads.items()) for heads in tiers]

    def heads(self) -> list[PlacedHead]:
        """Every head, in the first place of its tier that no other head covers."""
        placed = []
        covered: set[tuple[int, int]] = set()
        for tier, heads in enumerate(self.boxhead):
            column = 0
            for head in heads:
                while (tier, column) in covered:
                    column += 1
                placed.append(PlacedHead(tier, column, head))
                tiers = range(tier, tier + head.down)
                columns = range(column, column + head.across)
                covered.update(product(tiers, columns))
        return placed


def italic(letter: str) -> str:
    """A Latin or Greek letter as a mathematical italic one."""
    if letter == "h":
        return _ITALIC_H
    name = unicodedata.name(letter)
    for word in ("LATIN ", "GREEK ", "LETTER "):
        name = name.replace(word, "")
    return unicodedata.lookup(f"MATHEMATICAL ITALIC {name}")


def upright(text: str) -> str:
    """The text with ordinary letters for its mathematical italic ones."""
    return ITALIC.sub(lambda letters: unicodedata.normalize("NFKC", letters[0]), text)


def one_line(text: str) -> str:
    """A head's text as one line of ordinary letters, with its hyphenated words joined."""
    return upright(text).replace("-\n", "").replace("\n", " ")


def fives(items: Sequence[T]) -> tuple[tuple[T, ...], ...]:
    """The items in the usual groups of five."""
    return groups_of(items, ROWS_IN_GROUP)


def groups_of(items: Sequence[T], size: int) -> tuple[tuple[T, ...], ...]:
    """The items in groups of this size. The last may be smaller."""
    return tuple(tuple(items[start : start + size]) for start in range(0, len(items), size))

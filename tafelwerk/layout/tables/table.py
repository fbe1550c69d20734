"""A table as text, in the printers' terms.

Mathematical italic letters, such as 𝑛, mark its variables.
"""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product
from typing import Literal, NamedTuple, TypeVar

Row = tuple[str, ...]
Role = Literal["stub", "left-stub", "figures", "decimals", "rates", "words"]
T = TypeVar("T")

AIR = Fraction("0.45")  # between groups of rows, in ems
ROWS_IN_GROUP = 5

_ITALIC_H = "\N{PLANCK CONSTANT}"  # Unicode has no other
_ITALIC_RANGES = (
    ("\N{MATHEMATICAL ITALIC CAPITAL A}", "\N{MATHEMATICAL ITALIC SMALL Z}"),
    ("\N{MATHEMATICAL ITALIC SMALL ALPHA}", "\N{MATHEMATICAL ITALIC SMALL OMEGA}"),
)
ITALIC_LETTERS = _ITALIC_H + "".join(
    chr(code) for first, last in _ITALIC_RANGES for code in range(ord(first), ord(last) + 1)
)
ITALIC = re.compile(f"[{ITALIC_LETTERS}]+")
_POWER = re.compile(f"([{ITALIC_LETTERS}])([⁰¹²³⁴-⁹]+)(.*)")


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
    """Tiers of heads over groups of rows, and perhaps rows of sums.

    A row of sums begins with its label, which may run on across the empty cells after it.

    Attributes:
        roles: How each column is aligned: stubs and rates on their units, and decimals, which
            may differ in their places, on the `decimal_mark`.
        totals: The last row.
        subtotals: The row that follows a group of the body, by the index of that group.
        marked: The row, counted through the body, and the column of each marked cell.
        aligned_as: For a figure whose decimal mark is lost or misplaced, the right one. It ends
            where that one would.
        fills_width: Whether it is as wide as the page even with few columns.
    """

    boxhead: tuple[tuple[Head, ...], ...]
    roles: tuple[Role, ...]
    body: tuple[tuple[Row, ...], ...]
    totals: Row = ()
    subtotals: Mapping[int, Row] = field(default_factory=dict)
    marked: frozenset[tuple[int, int]] = frozenset()
    decimal_mark: str = "."
    aligned_as: Mapping[str, str] = field(default_factory=dict)
    fills_width: bool = False

    @property
    def body_rows(self) -> list[Row]:
        """The rows of all groups."""
        return [row for group in self.body for row in group]

    @property
    def sum_rows(self) -> list[Row]:
        """The subtotals and the totals."""
        rows = list(self.subtotals.values())
        if self.totals:
            rows.append(self.totals)
        return rows

    @property
    def rows(self) -> list[Row]:
        """The rows of the body, and then those of the sums."""
        return self.body_rows + self.sum_rows

    def tiers(self, plain: bool) -> list[list[tuple[int, Head]]]:
        """Each tier's heads with their first columns.

        Heads that span tiers all end in the same one, so that they share a line and a rule.
        If `plain`, none spans tiers: each stands in the lowest of them, below blank ones.
        """
        placed = self.heads()
        depth = min((head.down for _, _, head in placed if head.down > 1), default=1)
        tiers: list[dict[int, Head]] = [{} for _ in self.boxhead]
        for tier, column, head in placed:
            down = min(head.down, depth)
            blank_tiers = range(tier if plain else tier + down, tier + head.down)
            for blank in blank_tiers:
                tiers[blank][column] = Head("", head.across)
            if plain:
                tiers[tier + down - 1][column] = Head(head.text, head.across)
            else:
                tiers[tier][column] = Head(head.text, head.across, down)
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


def label_reach(sums: Row) -> int:
    """How many columns the label of a row of sums may take."""
    return next((index for index, text in enumerate(sums) if index and text), len(sums))


def italic(letter: str) -> str:
    """A Latin or Greek letter as a mathematical italic one."""
    if letter == "h":
        return _ITALIC_H
    name = unicodedata.name(letter)
    for word in ("LATIN ", "GREEK ", "LETTER "):
        name = name.replace(word, "")
    return unicodedata.lookup(f"MATHEMATICAL ITALIC {name}")


def split_power(text: str) -> tuple[str, str, str]:
    """The letter, the exponent and the rest of a text like p¹ = p. Any other comes first, whole."""
    power = _POWER.fullmatch(text)
    return (power[1], power[2], power[3]) if power else (text, "", "")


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

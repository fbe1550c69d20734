"""A table as text, in the printers' terms. Mathematical italic letters, such as 𝑛, mark its variables."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeVar

Row = tuple[str, ...]
Role = Literal["stub", "left-stub", "figures", "rates", "words"]
ITALIC = re.compile("[\U0001d434-\U0001d467\u210e\U0001d6fc-\U0001d714]+")
AIR = Fraction(45, 100)  # between groups of rows, in ems
T = TypeVar("T")


@dataclass(frozen=True)
class Head:
    """A cell of the boxhead, over `across` columns and `down` tiers. It may have several lines."""

    text: str
    across: int = 1
    down: int = 1


@dataclass(frozen=True)
class Table:
    """The body comes in groups of rows, with air between them. Stubs and rates align on their units."""

    boxhead: tuple[tuple[Head, ...], ...]
    roles: tuple[Role, ...]
    body: tuple[tuple[Row, ...], ...]
    totals: Row = ()

    @property
    def rows(self) -> list[Row]:
        return [row for group in self.body for row in group] + (
            [self.totals] if self.totals else []
        )

    def tiers(self, plain: bool) -> list[list[tuple[int, Head]]]:
        """Each tier's heads with their first columns. If `plain`, none spans tiers: it stands below blank ones."""
        tiers: list[list[tuple[int, Head]]] = [[] for _ in self.boxhead]
        for tier, column, head in self.heads():
            parts = (
                [Head("", head.across)] * (head.down - 1) + [Head(head.text, head.across)]
                if plain
                else [head]
            )
            for down, part in enumerate(parts):
                tiers[tier + down].append((column, part))
        return [sorted(tier, key=lambda placed: placed[0]) for tier in tiers]

    def heads(self) -> list[tuple[int, int, Head]]:
        """Each head with its tier and its first column."""
        found, taken = [], set[tuple[int, int]]()
        for tier, heads in enumerate(self.boxhead):
            column = 0
            for head in heads:
                while (tier, column) in taken:
                    column += 1
                found.append((tier, column, head))
                taken |= {
                    (tier + down, column + k)
                    for down in range(head.down)
                    for k in range(head.across)
                }
        return found


def italic(letter: str) -> str:
    name = (
        unicodedata.name(letter).replace("LATIN ", "").replace("GREEK ", "").replace("LETTER ", "")
    )
    return "\u210e" if letter == "h" else unicodedata.lookup(f"MATHEMATICAL ITALIC {name}")


def upright(text: str) -> str:
    return ITALIC.sub(lambda match: unicodedata.normalize("NFKC", match[0]), text)


def one_line(text: str) -> str:
    return upright(text).replace("-\n", "").replace("\n", " ")


def fives(items: Sequence[T]) -> tuple[tuple[T, ...], ...]:
    return groups_of(items, 5)


def groups_of(items: Sequence[T], size: int) -> tuple[tuple[T, ...], ...]:
    return tuple(tuple(items[k : k + size]) for k in range(0, len(items), size))

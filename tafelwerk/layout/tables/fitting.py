"""A table's measures: type size, leading and the width of each column. Widths are in thousandths of an em."""

import re
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.look import SMALLEST_TYPE, Look
from tafelwerk.layout.style.metrics import Face, face
from tafelwerk.layout.tables.table import AIR, Role, Table

LEAST_GAP, STUB_GAP, MOST_GAP = 700, 1400, 5000
HEAD_LINE, HEAD_PADDING, BODY_PADDING = Fraction(12, 10), Fraction(9, 10), Fraction(9, 10)


@dataclass(frozen=True)
class Column:
    """The text stands in a band, centred in the column. `tail` is the widest part after the units of a rate."""

    role: Role
    band: int
    tail: int
    width: int

    @property
    def flush_left(self) -> bool:
        return self.role in ("left-stub", "words")


@dataclass(frozen=True)
class FittedTable:
    """`size` is in points, `leading` in ems. `rules` are the columns with a rule at their left."""

    table: Table
    columns: tuple[Column, ...]
    size: Fraction
    leading: Fraction
    face: Face
    rules: tuple[int, ...]

    @property
    def spans(self) -> list[int]:
        """How many columns lie between one rule and the next."""
        return [stop - start for start, stop in pairwise([0, *self.rules, len(self.columns)])]

    @property
    def width(self) -> int:
        return sum(column.width for column in self.columns)

    def indent(self, column: Column, text: str) -> int:
        """The room left free at the side on which the text is aligned."""
        hang = column.tail - _tail(text, self.face) if column.tail else 0
        return (column.width - column.band) // 2 + hang


def text_face(look: Look) -> Face:
    return face(look.text.regular, look.text.italic, look.math.regular)


def _tail(text: str, face: Face) -> int:
    """The width of what follows the whole number; a date or a word has no such part."""
    match = re.fullmatch(r"−?[0-9]*([.,][0-9]+|[^\x00-\x7f∞Σ]+)", text)
    return face.width(match[1]) if match else 0


def natural_columns(table: Table, face: Face) -> list[Column]:
    """Each column as narrow as its text allows, without gaps."""
    columns = []
    for role, texts in zip(table.roles, zip(*table.rows, strict=True), strict=True):
        tails = [_tail(text, face) if role in ("stub", "rates") else 0 for text in texts]
        band = max(face.width(text) - tail for text, tail in zip(texts, tails, strict=True)) + max(
            tails
        )
        columns.append(Column(role, band, max(tails), band))
    for _, first, head in sorted(table.heads(), key=lambda placed: placed[2].across):
        spanned = range(first, first + head.across)
        room = sum(columns[k].width for k in spanned) + LEAST_GAP * (head.across - 1)
        lack = max(map(face.width, head.text.split("\n"))) - room
        for k in spanned if lack > 0 else ():
            columns[k] = _widened(columns[k], -(-lack // head.across))
    return columns


def _widened(column: Column, by: int) -> Column:
    return Column(column.role, column.band, column.tail, column.width + by)


def largest_size(columns: list[Column], width: Fraction) -> Fraction:
    """The largest type, in tenths of a point, at which the columns fit the width."""
    return Fraction(10_000 * width // sum(column.width + LEAST_GAP for column in columns), 10)


def head_height(table: Table) -> Fraction:
    """In ems."""
    lines = [
        max((h.text.count("\n") + 1 for h in tier if h.down == 1), default=1)
        for tier in table.boxhead
    ]
    return sum(lines) * HEAD_LINE + len(lines) * HEAD_PADDING + BODY_PADDING


def body_lines(table: Table) -> Fraction:
    return len(table.rows) + AIR * (len(table.body) - 1)


def fit_table(
    table: Table, columns: list[Column], context: Context, size: Fraction, leading: Fraction
) -> FittedTable:
    """Share out the slack. A table of few columns stays narrow, so that the eye keeps the line."""
    room = int(1000 * context.page.width / size)
    used = sum(column.width for column in columns)
    roomy = used + sum(STUB_GAP if "stub" in column.role else MOST_GAP for column in columns)
    slack = (room if 4 * roomy > 3 * room else max(roomy, room // 2)) - used
    stubs = sum("stub" in column.role for column in columns)
    stub_gap = min(slack // len(columns), 2 * STUB_GAP)
    gap = (slack - stubs * stub_gap) // (len(columns) - stubs)
    spread = tuple(
        _widened(column, stub_gap if "stub" in column.role else gap) for column in columns
    )
    # In an open look, a rule only parts panels that stand side by side.
    rules = tuple(
        k
        for k in range(1, len(columns))
        if context.look.ruled or (k < len(columns) - 1 and "stub" in table.roles[k])
    )
    return FittedTable(table, spread, size, leading, text_face(context.look), rules)


def fit_in_text(table: Table, context: Context) -> FittedTable | None:
    """A table that flows with the text, or None if it is too wide even in the smallest type."""
    columns = natural_columns(table, text_face(context.look))
    usual = max(Fraction(round(context.page.table_size * Fraction(92, 10)), 10), SMALLEST_TYPE)
    size = min(usual, largest_size(columns, context.page.width))
    return (
        fit_table(table, columns, context, size, Fraction(5, 4)) if size >= SMALLEST_TYPE else None
    )

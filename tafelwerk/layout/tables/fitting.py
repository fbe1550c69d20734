"""A table's measures: type size, leading and the width of each column.

The widths of columns are in thousandths of an em.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from math import ceil

from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.look import SMALLEST_TYPE, Look
from tafelwerk.layout.style.metrics import EM, Face, text_face
from tafelwerk.layout.tables.passages import Passage, find_passages
from tafelwerk.layout.tables.table import AIR, Role, Row, Table, label_reach

# The room that a column gets besides its text.
LEAST_GAP = 1000
_GAP_IN_SMALLEST_TYPE = 700  # where the type cannot give way any more
STUB_GAP = 1400
MOST_STUB_GAP = 2 * STUB_GAP
MOST_GAP = 5000

# In ems, enough for what styles/base.css sets.
HEAD_LEADING = Fraction("1.2")
HEAD_PADDING = Fraction("0.9")
BODY_PADDING = Fraction("0.9")
_SUM_PADDING = Fraction("0.8")

_SHORT = Fraction(1, 2)  # of the page's height: a table up to this is not split

# Shares of the page's width: a table that could be wider than the first fills the page, and none
# is narrower than the second.
_NEARLY_FULL = Fraction(3, 4)
_NARROWEST = Fraction(1, 2)

# A table in the text has smaller type than a sheet.
_IN_TEXT_SCALE = Fraction("0.92")
_IN_TEXT_LEADING = Fraction("1.25")

# A whole number, followed by decimals or by a vulgar fraction.
_NUMBER_WITH_TAIL = re.compile(r"−?[0-9]*(?P<tail>[.,][0-9]+|[^\x00-\x7f∞Σ]+)")


@dataclass(frozen=True)
class Column:
    """The measures of one column.

    Attributes:
        role: How its text is aligned.
        band: The width of its text, which is centred in the column.
        tail: The width of the part of the band that follows the units.
        width: Its whole width.
    """

    role: Role
    band: int
    tail: int
    width: int

    @property
    def margin(self) -> int:
        """The room on either side of its band."""
        return (self.width - self.band) // 2

    @property
    def flush_left(self) -> bool:
        """Whether its text is aligned at the left."""
        return self.role in ("left-stub", "words")

    @property
    def is_stub(self) -> bool:
        """Whether it names the rows."""
        return self.role in ("stub", "left-stub")


@dataclass(frozen=True)
class FittedTable:
    """A table with all its measures.

    Attributes:
        size: Of the type, in points.
        leading: In ems.
        rules: The columns with a rule at their left.
        is_short: Whether it moves to the next page whole, rather than being split.
    """

    table: Table
    columns: tuple[Column, ...]
    size: Fraction
    leading: Fraction
    face: Face
    rules: tuple[int, ...]
    is_short: bool

    @property
    def passages(self) -> list[Passage]:
        """The stretches of rows between which a page may break."""
        return find_passages(self.table)

    @property
    def has_plain_heads(self) -> bool:
        """Whether each column has one head, which can then give it its width."""
        first, *others = self.table.boxhead or [()]
        return not others and sum(bool(head.text) for head in first) == len(self.columns)

    @property
    def marked_columns(self) -> set[int]:
        """The columns that have a marked figure."""
        return {column for _, column in self.table.marked if not self.columns[column].is_stub}

    @property
    def spans(self) -> list[int]:
        """How many columns lie between one rule and the next."""
        return [stop - start for start, stop in pairwise([0, *self.rules, len(self.columns)])]

    @property
    def width(self) -> int:
        """The width of all its columns."""
        return sum(column.width for column in self.columns)

    def indent(self, column: Column, text: str) -> int:
        """The room left free at the side on which the text is aligned."""
        if not column.tail:
            return column.margin
        return column.margin + column.tail - self.face.width(_tail(text, column.role, self.table))

    def label_span(self, sums: Row) -> int:
        """The fewest columns that hold the label of a row of sums."""
        needed = self.columns[0].margin + self.face.bold.width(sums[0])
        reach = label_reach(sums)
        for span in range(1, reach):
            if sum(column.width for column in self.columns[:span]) >= needed + LEAST_GAP // 2:
                return span
        return reach


def _tail(text: str, role: Role, table: Table) -> str:
    """What follows the whole number, in a column that is aligned on its units."""
    if role == "decimals":
        _, mark, decimals = table.aligned_as.get(text, text).rpartition(table.decimal_mark)
        return mark + decimals if mark else ""
    match = _NUMBER_WITH_TAIL.fullmatch(text) if role in ("stub", "rates") else None
    return match["tail"] if match else ""


def natural_columns(table: Table, face: Face) -> list[Column]:
    """Each column as narrow as its text and its heads allow, without gaps."""
    texts_by_column = zip(*table.body_rows, strict=True)
    columns = [
        _measure_column(role, texts, table, face)
        for role, texts in zip(table.roles, texts_by_column, strict=True)
    ]
    for sums in table.sum_rows:
        columns = _make_room_for_sums(columns, sums, face.bold)
    # Spanners come last, as the heads below them may already have made the room.
    for _, first, head in sorted(table.heads(), key=lambda placed: placed.head.across):
        spanned = range(first, first + head.across)
        room = sum(columns[index].width for index in spanned)
        room += _GAP_IN_SMALLEST_TYPE * (head.across - 1)
        needed = max(face.width(line) for line in head.text.split("\n"))
        if needed > room:
            share = ceil(Fraction(needed - room, head.across))
            for index in spanned:
                columns[index] = _widen_column(columns[index], share)
    return columns


def _measure_column(role: Role, texts: Sequence[str], table: Table, face: Face) -> Column:
    tails = [face.width(_tail(text, role, table)) for text in texts]
    widest_whole = max(face.width(text) - tail for text, tail in zip(texts, tails, strict=True))
    band = widest_whole + max(tails)
    return Column(role, band=band, tail=max(tails), width=band)


def _make_room_for_sums(columns: list[Column], sums: Row, bold: Face) -> list[Column]:
    needs = [bold.width(text) for text in sums]
    # The first column need hold only what the empty ones after it cannot.
    for column in columns[1 : label_reach(sums)]:
        needs[0] -= column.band
    return [
        replace(column, band=need, width=need) if need > column.band else column
        for column, need in zip(columns, needs, strict=True)
    ]


def _widen_column(column: Column, by: int) -> Column:
    return replace(column, width=column.width + by)


def largest_size(columns: list[Column], width: Fraction) -> Fraction:
    """The largest type, to a tenth of a point, at which the columns fit a width in points."""
    cramped = min(_size_with_gap(columns, width, _GAP_IN_SMALLEST_TYPE), SMALLEST_TYPE)
    return max(_size_with_gap(columns, width, LEAST_GAP), cramped)


def _size_with_gap(columns: list[Column], width: Fraction, gap: int) -> Fraction:
    needed = sum(column.width + gap for column in columns)
    tenths = 10 * EM * width // needed
    return Fraction(tenths, 10)


def head_height(table: Table) -> Fraction:
    """The height of the boxhead and of the padding around the body, in ems."""
    height = BODY_PADDING
    for tier in table.boxhead:
        lines = max((head.text.count("\n") + 1 for head in tier if head.down == 1), default=1)
        height += lines * HEAD_LEADING + HEAD_PADDING
    return height


def body_lines(table: Table) -> Fraction:
    """The height of the rows and of the air between their groups, in lines."""
    return len(table.rows) + AIR * (len(table.body) - 1) + _SUM_PADDING * len(table.sum_rows)


def table_height(table: Table, size: Fraction, leading: Fraction) -> Fraction:
    """The height of the whole table in this type, in points."""
    return size * (head_height(table) + leading * body_lines(table))


def fit_table(
    table: Table, columns: list[Column], context: Context, size: Fraction, leading: Fraction
) -> FittedTable:
    """The table in this type, with the page's spare width shared among its natural columns."""
    room = int(EM * context.page.width / size)
    height = table_height(table, size, leading)
    return FittedTable(
        table=table,
        columns=_share_slack(columns, room, table.fills_width),
        size=size,
        leading=leading,
        face=text_face(context.look),
        rules=_place_rules(columns, context.look),
        is_short=height <= _SHORT * context.page.height,
    )


def _share_slack(columns: list[Column], room: int, fills_width: bool) -> tuple[Column, ...]:
    used = sum(column.width for column in columns)
    stubs = sum(column.is_stub for column in columns)
    others = len(columns) - stubs
    # A table of few columns stays narrow, so that the eye keeps the line.
    roomy = used + stubs * STUB_GAP + others * MOST_GAP
    width = max(roomy, int(room * _NARROWEST))
    if fills_width or roomy > room * _NEARLY_FULL:
        width = room
    slack = width - used
    stub_gap = min(slack // len(columns), MOST_STUB_GAP)
    gap = (slack - stubs * stub_gap) // others
    return tuple(_widen_column(column, stub_gap if column.is_stub else gap) for column in columns)


def _place_rules(columns: list[Column], look: Look) -> tuple[int, ...]:
    if look.ruled:
        return tuple(range(1, len(columns)))
    # In an open look, a rule only parts panels that stand side by side.
    return tuple(index for index in range(1, len(columns) - 1) if columns[index].is_stub)


def fit_in_text(table: Table, context: Context) -> FittedTable | None:
    """A table that flows with the text, or None if it is too wide even in the smallest type."""
    columns = natural_columns(table, text_face(context.look))
    usual_size = max(round(context.page.table_size * _IN_TEXT_SCALE, 1), SMALLEST_TYPE)
    size = min(usual_size, largest_size(columns, context.page.width))
    if size < SMALLEST_TYPE:
        return None
    return fit_table(table, columns, context, size, _IN_TEXT_LEADING)

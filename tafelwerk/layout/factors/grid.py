"""A block of factors as text, ready to be cut into tables."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby, pairwise, zip_longest

from tafelwerk.calc.factors import AGE, FOREVER, Term
from tafelwerk.calc.rounding import LOSSLESS
from tafelwerk.compute.tables import ComputedTable, FactorBlock
from tafelwerk.layout.factors.bases import head_curve
from tafelwerk.layout.factors.names import (
    name_columns,
    rate_letter,
    term_letter,
    write_rates,
    write_text,
)
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.numbers import raised
from tafelwerk.layout.tables import cutting
from tafelwerk.layout.tables.table import ROWS_IN_GROUP, Head, Role, Row, Table, groups_of, italic

_RATES_IN_A_PERCENT = (4, 8)  # which make a group of their own
_LONGEST_HEAD_LINE = 14  # of a curve's name


@dataclass(frozen=True)
class Stub:
    """The first column: its head, its entries, and the groups of rows with air between them."""

    head: str
    entries: list[str]
    groups: list[range]
    role: Role = "stub"
    group_size: int = ROWS_IN_GROUP


@dataclass(frozen=True)
class FactorGrid:
    """The texts of one block, as `cells[row][column]`.

    Attributes:
        spanners: What stands above each head. Equal neighbours become one.
        row_breaks: The rows that must begin a sheet.
        column_breaks: The columns that must.
        marked: The row and the column of each marked cell.
    """

    stub: Stub
    heads: list[str]
    spanners: list[str]
    cells: Sequence[Sequence[str]]
    repeat_stub: bool
    row_breaks: list[int]
    column_breaks: list[int]
    marked: list[tuple[int, int]]

    def table(self, groups: Sequence[range], columns: Sequence[int]) -> Table:
        """Some groups of rows and some columns, as one table."""
        body = tuple(tuple(self._row(row, columns) for row in group) for group in groups)
        roles = self._roles(len(columns))
        boxhead = self._boxhead(columns)
        if self.repeat_stub:
            first_tier, *other_tiers = boxhead
            boxhead = ((*first_tier, first_tier[0]), *other_tiers)
            roles += (self.stub.role,)
        rows = [row for group in groups for row in group]
        return Table(boxhead, roles, body, marked=self._place_marks([rows], columns))

    def folded(self, panels: Sequence[range]) -> Table:
        """All columns, with the rows in several panels side by side."""
        columns = range(len(self.heads))
        blank = ("",) * (len(columns) + 1)
        by_panel = [[(self.stub.entries[k], *self.cells[k]) for k in panel] for panel in panels]
        rows: list[Row] = [
            tuple(text for part in side_by_side for text in part)
            for side_by_side in zip_longest(*by_panel, fillvalue=blank)
        ]
        boxhead = tuple(tier * len(panels) for tier in self._boxhead(columns))
        roles = self._roles(len(columns)) * len(panels)
        body = groups_of(rows, self.stub.group_size)
        return Table(boxhead, roles, body, marked=self._place_marks(panels, columns))

    def _place_marks(
        self, panels: Sequence[Sequence[int]], columns: Sequence[int]
    ) -> frozenset[tuple[int, int]]:
        """Where the marked cells and the stubs of their rows stand in a table of these panels."""
        placed = set()
        for panel_index, rows in enumerate(panels):
            stub = panel_index * (len(columns) + 1)
            for row, column in self.marked:
                if row in rows and column in columns:
                    placed.add((rows.index(row), stub))
                    placed.add((rows.index(row), stub + 1 + columns.index(column)))
        return frozenset(placed)

    def _row(self, row: int, columns: Sequence[int]) -> Row:
        entry = self.stub.entries[row]
        texts = (entry, *(self.cells[row][column] for column in columns))
        return (*texts, entry) if self.repeat_stub else texts

    def _roles(self, columns: int) -> tuple[Role, ...]:
        figures: Role = "figures"
        return (self.stub.role, *[figures] * columns)

    def _boxhead(self, columns: Sequence[int]) -> tuple[tuple[Head, ...], ...]:
        heads = tuple(Head(self.heads[column]) for column in columns)
        if not any(self.spanners):
            return ((Head(self.stub.head), *heads),)
        spanners = []
        for text, spanned in groupby(self.spanners[column] for column in columns):
            count = len(list(spanned))
            spanners += [Head(text, across=count)] if text else [Head("")] * count
        return (Head(self.stub.head, down=2), *spanners), heads


def make_grid(
    table: ComputedTable, block: FactorBlock, context: Context, terse: bool
) -> FactorGrid:
    """The block's figures, stub and heads as text. If `terse`, a symbol has no words above it."""
    shape = table.shape
    texts = _cell_texts(table, block, context)
    width = len(block.axes.along(shape.across))
    cells = [texts[start : start + width] for start in range(0, len(texts), width)]
    spanners = _spanners(table, width, context)
    breaks = _break_positions(table, block)
    if shape.across == "rates":
        heads = _rate_heads(table, block, cells, context, is_spanned=any(spanners))
        heads += [
            textwrap.fill(name, _LONGEST_HEAD_LINE, break_long_words=False)
            for name in _name_curves(table, context)
        ]
    elif shape.across == "terms":
        letter = "" if any(spanners) else f"{term_letter(table)} = "
        heads = [letter + context.numbers.term(term) for term in _terms(block)]
    else:
        heads = [name.short if terse else name.head for name in name_columns(table, context)]
    return FactorGrid(
        stub=_stub(table, block, breaks, context),
        heads=heads,
        spanners=spanners,
        cells=cells,
        repeat_stub=block.repeat_stub,
        row_breaks=breaks if shape.down == "terms" else [],
        column_breaks=breaks if shape.across == "terms" else [],
        marked=_find_marked(table, block, width),
    )


def _find_marked(table: ComputedTable, block: FactorBlock, width: int) -> list[tuple[int, int]]:
    keys = [cell.key for cell in (*table.marks, *table.cited)]
    if not keys:
        return []
    numbered = enumerate(block.axes.cell_keys(table.shape))
    return [divmod(index, width) for index, key in numbered if key in keys]


def _cell_texts(table: ComputedTable, block: FactorBlock, context: Context) -> list[str]:
    values = block.values
    if table.chapter.scaled:
        keys = block.axes.cell_keys(table.shape)
        values = tuple(
            None if value is None else value.scaleb(key.measure.places, LOSSLESS)
            for key, value in zip(keys, values, strict=True)
        )
    return [context.numbers.cell(value) for value in values]


def _break_positions(table: ComputedTable, block: FactorBlock) -> list[int]:
    breaks = set(table.chapter.breaks or ())
    return [index for index, term in enumerate(block.axes.terms) if index and term in breaks]


def _terms(block: FactorBlock) -> list[Term]:
    return [term for term in block.axes.terms if term is not None]


def _spanners(table: ComputedTable, columns: int, context: Context) -> list[str]:
    if table.shape.across == "measures":
        titles = {name: each.title for each in table.chapter.spanners for name in each.over}
        return [context.user_text(titles.get(name)) for name in table.chapter.quantity]
    if table.shape.across == "terms" and table.shape.down == "rates":
        quantity = table.chapter.quantities[0]
        return [write_text(quantity.terms, quantity, context)] * columns
    if table.shape.across == "rates" and context.look.ruled and context.numbers.typeset:
        return [context.phrase("table.rate")] * columns
    return [""] * columns


def _rate_heads(
    table: ComputedTable,
    block: FactorBlock,
    cells: Sequence[Sequence[str]],
    context: Context,
    is_spanned: bool,
) -> list[str]:
    """The rates, each after its letter where that takes no room from the figures."""
    percents = write_rates(block.axes.flat_rates, table, context, with_sign=True)
    if is_spanned or context.notation.bare_heads or not context.numbers.typeset:
        return percents
    lettered = [f"{rate_letter(context)} = {percent}" for percent in percents]
    longest_figure = max(len(text) for row in cells for text in row)
    return lettered if max(map(len, lettered), default=0) <= longest_figure else percents


def _name_curves(table: ComputedTable, context: Context) -> list[str]:
    return [head_curve(curve, context) for curve in table.chapter.curves]


def _stub(table: ComputedTable, block: FactorBlock, breaks: list[int], context: Context) -> Stub:
    if table.shape.down == "rates" and table.chapter.curves:
        rates = write_rates(block.axes.flat_rates, table, context, with_sign=True)
        rates += _name_curves(table, context)
        return Stub("", rates, cutting.plain_groups(len(rates)), role="left-stub")
    if table.shape.down == "rates":
        rates = write_rates(block.axes.flat_rates, table, context, with_sign=False)
        size = _count_rates_in_group(block.axes.flat_rates)
        starts = range(0, max(len(rates) - 1, 1), size)  # the last rate does not stand alone
        groups = [range(start, stop) for start, stop in pairwise([*starts, len(rates)])]
        return Stub(f"{rate_letter(context)} (%)", rates, groups, group_size=size)
    if table.shape.down == "measures":
        names = [name.label for name in name_columns(table, context)]
        return Stub("", names, cutting.plain_groups(len(names)), role="left-stub")
    terms = _terms(block)
    groups = [
        range(start + group.start, start + group.stop)
        for start, stop in pairwise([0, *breaks, len(terms)])
        for group in cutting.term_groups(terms[start:stop])
    ]
    base = (
        None
        if table.chapter.curves
        else context.notation.power_stubs.get(table.chapter.quantity[0])
    )
    if base and table.shape.across == "rates" and context.numbers.typeset and FOREVER not in terms:
        powers = [_power(italic(base), int(term)) for term in terms]
        return Stub(context.phrase("table.power"), powers, groups, role="left-stub")
    head = context.phrase("life.age") if table.chapter.along == AGE else term_letter(table)
    return Stub(head, [context.numbers.term(term) for term in terms], groups)


def _count_rates_in_group(rates: Sequence[Fraction]) -> int:
    """Five, or all that lie in one percent if the rates go by quarters or eighths."""
    steps = {higher - lower for lower, higher in pairwise(rates)}
    for count in _RATES_IN_A_PERCENT:
        step = Fraction(1, count)
        if steps == {step} and rates[0] % 1 in (0, step):
            return count
    return ROWS_IN_GROUP


def _power(base: str, exponent: int) -> str:
    power = base + raised(exponent)
    return f"{power} = {base}" if exponent == 1 else power

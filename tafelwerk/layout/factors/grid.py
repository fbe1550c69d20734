"""A block of factors as text, ready to be cut into tables."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from tafelwerk.calc.factors import FOREVER, TERM, Term
from tafelwerk.calc.rounding import LOSSLESS
from tafelwerk.compute.tables import Axis, ComputedTable, FactorBlock
from tafelwerk.layout.factors.captions import quantity_head, rate_letter
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.numbers import raised
from tafelwerk.layout.tables import cutting
from tafelwerk.layout.tables.table import Head, Role, Row, Table, fives, italic


@dataclass(frozen=True)
class Stub:
    """The first column: its head, its entries, and the groups of rows with air between them."""

    head: str
    entries: list[str]
    groups: list[range]
    role: Role = "stub"


@dataclass(frozen=True)
class FactorGrid:
    """The texts of one block, as `cells[row][column]`. A `spanner` stands over all the heads."""

    stub: Stub
    heads: list[str]
    spanner: str
    cells: Sequence[Sequence[str]]
    repeat_stub: bool

    def table(self, groups: Sequence[range], columns: Sequence[int]) -> Table:
        """Some groups of rows and some columns, as one table."""
        body = tuple(tuple(self._row(row, columns) for row in group) for group in groups)
        roles = self._roles(len(columns))
        boxhead = self._boxhead(columns)
        if self.repeat_stub:
            first_tier, *other_tiers = boxhead
            boxhead = ((*first_tier, first_tier[0]), *other_tiers)
            roles += (self.stub.role,)
        return Table(boxhead, roles, body)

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
        return Table(boxhead, self._roles(len(columns)) * len(panels), fives(rows))

    def _row(self, row: int, columns: Sequence[int]) -> Row:
        entry = self.stub.entries[row]
        texts = (entry, *(self.cells[row][column] for column in columns))
        return (*texts, entry) if self.repeat_stub else texts

    def _roles(self, columns: int) -> tuple[Role, ...]:
        figures: Role = "figures"
        return (self.stub.role, *[figures] * columns)

    def _boxhead(self, columns: Sequence[int]) -> tuple[tuple[Head, ...], ...]:
        heads = tuple(Head(self.heads[column]) for column in columns)
        if not self.spanner:
            return ((Head(self.stub.head), *heads),)
        return (Head(self.stub.head, down=2), Head(self.spanner, across=len(heads))), heads


def make_grid(table: ComputedTable, block: FactorBlock, context: Context) -> FactorGrid:
    """The block's figures, stub and heads as text."""
    across = table.shape.across
    spanner = ""
    if across == "rates" and context.look.ruled and context.numbers.typeset:
        spanner = context.phrase("table.rate")
    heads = _heads(table, block, context, spanned=bool(spanner))
    texts = _cell_texts(table, block, context)
    return FactorGrid(
        stub=_stub(table, block, context),
        heads=heads,
        spanner=spanner,
        cells=[texts[start : start + len(heads)] for start in range(0, len(texts), len(heads))],
        repeat_stub=block.repeat_stub,
    )


def _cell_texts(table: ComputedTable, block: FactorBlock, context: Context) -> list[str]:
    values = block.values
    if table.chapter.scaled:
        keys = block.axes.cell_keys(table.shape)
        values = tuple(
            None if value is None else value.scaleb(key.measure.places, LOSSLESS)
            for key, value in zip(keys, values, strict=True)
        )
    return [context.numbers.cell(value) for value in values]


def _names(axis: Axis, block: FactorBlock, context: Context) -> list[str]:
    """The keys of one axis as text."""
    if axis == "rates":
        return [context.numbers.rate(rate) for rate in block.axes.rates]
    if axis == "terms":
        return [context.numbers.term(term) for term in _terms(block)]
    return [quantity_head(measure.quantity, context) for measure in block.axes.measures]


def _terms(block: FactorBlock) -> list[Term]:
    return [term for term in block.axes.terms if term is not None]


def _term_letter(table: ComputedTable) -> str:
    return italic((table.chapter.along or TERM).letter)


def _heads(table: ComputedTable, block: FactorBlock, context: Context, spanned: bool) -> list[str]:
    if table.shape.across == "measures":
        return _names("measures", block, context)
    if table.shape.across == "terms":
        return [f"{_term_letter(table)} = {name}" for name in _names("terms", block, context)]
    percents = [context.numbers.percent(rate) for rate in block.axes.rates]
    if spanned or context.notation.bare_heads or not context.numbers.typeset:
        return percents
    return [f"{rate_letter(context)} = {percent}" for percent in percents]


def _stub(table: ComputedTable, block: FactorBlock, context: Context) -> Stub:
    down = table.shape.down
    names = _names(down, block, context)
    if down != "terms":
        head = f"{rate_letter(context)} (%)" if down == "rates" else ""
        return Stub(head, names, cutting.plain_groups(len(names)))
    terms = _terms(block)
    groups = cutting.term_groups(terms)
    base = context.notation.power_stubs.get(table.chapter.quantity[0])
    if base and context.numbers.typeset and FOREVER not in terms:
        powers = [_power(italic(base), int(term)) for term in terms]
        return Stub(context.phrase("table.power"), powers, groups, role="left-stub")
    return Stub(_term_letter(table), names, groups)


def _power(base: str, exponent: int) -> str:
    power = base + raised(exponent)
    return f"{power} = {base}" if exponent == 1 else power

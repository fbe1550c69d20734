"""A block of factors as text, the right way round, ready to be cut into tables."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import zip_longest

from tafelwerk.calc.factors import FOREVER, QUANTITIES
from tafelwerk.calc.rounding import LOSSLESS
from tafelwerk.compute.chapters import MONTHS, ComputedTable, FactorBlock, Measure
from tafelwerk.layout import formula
from tafelwerk.layout.formula import Node
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.numbers import raised
from tafelwerk.layout.tables import cutting
from tafelwerk.layout.tables.table import Head, Role, Row, Table, fives, italic


@dataclass(frozen=True)
class FactorGrid:
    """`cells[row][column]`. A `spanner` stands over all columns of figures."""

    block: FactorBlock
    rates_down: bool
    corner: str
    spanner: str
    stub_role: Role
    stub: list[str]
    heads: list[str]
    cells: Sequence[Sequence[str]]
    groups: list[range]

    def table(self, groups: Sequence[range], columns: Sequence[int]) -> Table:
        again = self.block.repeat_stub
        body = tuple(
            tuple(
                (self.stub[r], *(self.cells[r][c] for c in columns), *[self.stub[r]] * again)
                for r in group
            )
            for group in groups
        )
        return Table(
            self._boxhead(columns, 1, again),
            self._roles(len(columns)) + (self.stub_role,) * again,
            body,
        )

    def folded(self, panels: Sequence[range]) -> Table:
        """All columns, with the rows in several panels side by side."""
        columns, blank = range(len(self.heads)), ("",) * (len(self.heads) + 1)
        lines = zip_longest(
            *([(self.stub[r], *self.cells[r]) for r in panel] for panel in panels), fillvalue=blank
        )
        rows: list[Row] = [tuple(text for part in line for text in part) for line in lines]
        return Table(
            self._boxhead(columns, len(panels), False),
            self._roles(len(columns)) * len(panels),
            fives(rows),
        )

    def _roles(self, columns: int) -> tuple[Role, ...]:
        figures: Role = "figures"
        return (self.stub_role, *[figures] * columns)

    def _boxhead(
        self, columns: Sequence[int], panels: int, again: bool
    ) -> tuple[tuple[Head, ...], ...]:
        heads = tuple(Head(self.heads[c]) for c in columns)
        if not self.spanner:
            return ((Head(self.corner), *heads) * panels + (Head(self.corner),) * again,)
        corner = Head(self.corner, down=2)
        return (corner, Head(self.spanner, len(heads))) * panels + (corner,) * again, heads * panels

    def keys(
        self, rows: Sequence[int], columns: Sequence[int]
    ) -> tuple[list[Fraction], list[Measure]]:
        rates, measures = (rows, columns) if self.rates_down else (columns, rows)
        return [self.block.rates[k] for k in rates], [self.block.measures[k] for k in measures]


def shown(value: Decimal | None, places: int, scaled: bool) -> Decimal | None:
    return value.scaleb(places, LOSSLESS) if scaled and value is not None else value


def spread(table: ComputedTable, block: FactorBlock, context: Context) -> FactorGrid:
    figures, by = context.numbers, QUANTITIES[block.measures[0].quantity].by
    rate, term = rate_letter(context), italic(by or "n")
    texts: Sequence[Sequence[str]] = [
        [
            figures.cell(shown(value, m.places, table.chapter.scaled))
            for value, m in zip(values, block.measures, strict=True)
        ]
        for values in block.values
    ]
    names = [letter(m.quantity) if m.n is None else figures.term(m.n) for m in block.measures]
    if table.rates_down:
        heads = [f"{term} = {name}" if by else name for name in names]
        stub, groups = (
            [figures.rate(r) for r in block.rates],
            cutting.plain_groups(len(block.rates)),
        )
        return FactorGrid(block, True, f"{rate} (%)", "", "stub", stub, heads, texts, groups)
    spanner = context.phrase("table.rate") if context.look.ruled and figures.typeset else ""
    bare = spanner or not figures.typeset or context.notation.get("bare_heads")
    heads = [figures.percent(r) if bare else f"{rate} = {figures.percent(r)}" for r in block.rates]
    terms = [m.n for m in block.measures if m.n is not None]
    groups = cutting.term_groups(terms) if terms else cutting.plain_groups(len(names))
    role: Role = "stub"
    base = context.notation.get("power")
    if (
        base
        and figures.typeset
        and block.measures[0].quantity == "compound"
        and FOREVER not in terms
    ):
        role, base = "left-stub", italic(base)
        names = [base + raised(int(n)) + (f" = {base}" if n == 1 else "") for n in terms]
        term = context.phrase("table.power")
    return FactorGrid(
        block,
        False,
        term if by else "",
        spanner,
        role,
        names,
        heads,
        list(zip(*texts, strict=True)),
        groups,
    )


def rate_letter(context: Context) -> str:
    return italic(context.symbol("rate").parts[0].text)


def letter(quantity: str) -> str:
    return italic(QUANTITIES[quantity].symbol)


def title(table: ComputedTable, context: Context) -> str:
    names = (context.phrase(f"quantities.{name}.title") for name in table.chapter.quantity)
    return context.user_text(table.chapter.title) or ", ".join(names)


def explanation(table: ComputedTable, context: Context, scaled: bool = True) -> str:
    per_year = table.chapter.per_year or MONTHS
    sentences = [
        context.phrase(f"quantities.{name}.explanation", m=per_year)
        for name in table.chapter.quantity
    ]
    sentences = (
        [context.user_text(table.chapter.explanation)] if table.chapter.explanation else sentences
    )
    if scaled and table.chapter.scaled:
        sentences.append(context.phrase("table.scaled"))
    return " ".join(sentences)


def caption(table: ComputedTable, block: FactorBlock | None, context: Context) -> Node:
    """The table's formula; for a block, with the power of ten that it is printed with."""
    sources = []
    for name, places in {m.quantity: m.places for m in (block or table.blocks[0]).measures}.items():
        quantity = QUANTITIES[name]
        source = quantity.formula
        if quantity.by is None:
            source = source.replace("#m", str(table.chapter.per_year or MONTHS))
        if symbol := table.chapter.symbol or (quantity.symbol if quantity.by is None else ""):
            source = f"{symbol} = {source}"
        sources.append(
            source + (rf" \cdot 10^{{{places}}}" if block and table.chapter.scaled else "")
        )
    return context.formula(r" \quad ".join(sources))


def legend(context: Context) -> Node:
    """How the formula's letter follows from the rate in percent."""
    return formula.parse(context.notation["legend"])

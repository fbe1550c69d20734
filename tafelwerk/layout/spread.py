"""A block of factors as text, the right way round, ready to be cut into tables."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import zip_longest

from tafelwerk.calc.factors import FOREVER, QUANTITIES
from tafelwerk.calc.rounding import LOSSLESS
from tafelwerk.layout import cutting, formula
from tafelwerk.layout.content import MONTHS, Block, Factors, Measure
from tafelwerk.layout.figures import raised
from tafelwerk.layout.formula import Node
from tafelwerk.layout.setting import Setting
from tafelwerk.layout.table import Head, Role, Row, Table, fives, italic


@dataclass(frozen=True)
class Spread:
    """`cells[row][column]`. A `spanner` stands over all columns of figures."""

    block: Block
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
            tuple((self.stub[r], *(self.cells[r][c] for c in columns), *[self.stub[r]] * again) for r in group)
            for group in groups
        )
        return Table(self._boxhead(columns, 1, again), self._roles(len(columns)) + (self.stub_role,) * again, body)

    def folded(self, panels: Sequence[range]) -> Table:
        """All columns, with the rows in several panels side by side."""
        columns, blank = range(len(self.heads)), ("",) * (len(self.heads) + 1)
        lines = zip_longest(*([(self.stub[r], *self.cells[r]) for r in panel] for panel in panels), fillvalue=blank)
        rows: list[Row] = [tuple(text for part in line for text in part) for line in lines]
        return Table(self._boxhead(columns, len(panels), False), self._roles(len(columns)) * len(panels), fives(rows))

    def _roles(self, columns: int) -> tuple[Role, ...]:
        figures: Role = "figures"
        return (self.stub_role, *[figures] * columns)

    def _boxhead(self, columns: Sequence[int], panels: int, again: bool) -> tuple[tuple[Head, ...], ...]:
        heads = tuple(Head(self.heads[c]) for c in columns)
        if not self.spanner:
            return ((Head(self.corner), *heads) * panels + (Head(self.corner),) * again,)
        corner = Head(self.corner, down=2)
        return (corner, Head(self.spanner, len(heads))) * panels + (corner,) * again, heads * panels

    def keys(self, rows: Sequence[int], columns: Sequence[int]) -> tuple[list[Fraction], list[Measure]]:
        rates, measures = (rows, columns) if self.rates_down else (columns, rows)
        return [self.block.rates[k] for k in rates], [self.block.measures[k] for k in measures]


def shown(value: Decimal | None, places: int, scaled: bool) -> Decimal | None:
    return value.scaleb(places, LOSSLESS) if scaled and value is not None else value


def spread(table: Factors, block: Block, setting: Setting) -> Spread:
    figures, by = setting.figures, QUANTITIES[block.measures[0].quantity].by
    rate, term = rate_letter(setting), italic(by or "n")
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
        stub, groups = [figures.rate(r) for r in block.rates], cutting.plain_groups(len(block.rates))
        return Spread(block, True, f"{rate} (%)", "", "stub", stub, heads, texts, groups)
    spanner = setting.say("table.rate") if setting.look.ruled and figures.typeset else ""
    bare = spanner or not figures.typeset or setting.notation.get("bare_heads")
    heads = [figures.percent(r) if bare else f"{rate} = {figures.percent(r)}" for r in block.rates]
    terms = [m.n for m in block.measures if m.n is not None]
    groups = cutting.term_groups(terms) if terms else cutting.plain_groups(len(names))
    role: Role = "stub"
    base = setting.notation.get("power")
    if base and figures.typeset and block.measures[0].quantity == "compound" and FOREVER not in terms:
        role, base = "left-stub", italic(base)
        names = [base + raised(int(n)) + (f" = {base}" if n == 1 else "") for n in terms]
        term = setting.say("table.power")
    return Spread(block, False, term if by else "", spanner, role, names, heads, list(zip(*texts, strict=True)), groups)


def rate_letter(setting: Setting) -> str:
    return italic(setting.symbol("rate").parts[0].text)


def letter(quantity: str) -> str:
    return italic(QUANTITIES[quantity].symbol)


def title(table: Factors, setting: Setting) -> str:
    names = (setting.say(f"quantities.{name}.title") for name in table.chapter.quantity)
    return setting.own(table.chapter.title) or ", ".join(names)


def explanation(table: Factors, setting: Setting, scaled: bool = True) -> str:
    per_year = table.chapter.per_year or MONTHS
    sentences = [setting.say(f"quantities.{name}.explanation", m=per_year) for name in table.chapter.quantity]
    sentences = [setting.own(table.chapter.explanation)] if table.chapter.explanation else sentences
    if scaled and table.chapter.scaled:
        sentences.append(setting.say("table.scaled"))
    return " ".join(sentences)


def caption(table: Factors, block: Block | None, setting: Setting) -> Node:
    """The table's formula; for a block, with the power of ten that it is printed with."""
    sources = []
    for name, places in {m.quantity: m.places for m in (block or table.blocks[0]).measures}.items():
        quantity = QUANTITIES[name]
        source = quantity.formula
        if quantity.by is None:
            source = source.replace("#m", str(table.chapter.per_year or MONTHS))
        if symbol := table.chapter.symbol or (quantity.symbol if quantity.by is None else ""):
            source = f"{symbol} = {source}"
        sources.append(source + (rf" \cdot 10^{{{places}}}" if block and table.chapter.scaled else ""))
    return setting.formula(r" \quad ".join(sources))


def legend(setting: Setting) -> Node:
    """How the formula's letter follows from the rate in percent."""
    return formula.parse(setting.notation["legend"])

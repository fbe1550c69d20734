"""What stands above a table of factors: its title, its formula and a line of explanation."""

from collections.abc import Sequence

from tafelwerk.calc.factors import Quantity
from tafelwerk.compute.tables import ComputedTable, Measure
from tafelwerk.layout import formula
from tafelwerk.layout.formula import Node
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.table import italic


def rate_letter(context: Context) -> str:
    """The letter for the rate in percent."""
    return italic(context.symbol("rate").parts[0].text)


def quantity_head(quantity: Quantity, context: Context) -> str:
    """What heads a quantity's column: its symbol if that is one letter, or else its title."""
    if len(quantity.symbol) == 1:
        return italic(quantity.symbol)
    return context.phrase(f"quantities.{quantity.name}.title")


def table_title(table: ComputedTable, context: Context) -> str:
    """The titles of the table's quantities."""
    return ", ".join(context.phrase(f"quantities.{name}.title") for name in table.chapter.quantity)


def explanation(table: ComputedTable, context: Context, as_printed: bool = True) -> str:
    """What the figures mean and, if they are scaled and `as_printed`, a word on that."""
    chapter = table.chapter
    if chapter.explanation:
        sentences = [context.user_text(chapter.explanation)]
    else:
        sentences = [
            context.phrase(f"quantities.{quantity.name}.explanation", **_constants(quantity, table))
            for quantity in chapter.quantities
        ]
    if as_printed and chapter.scaled:
        sentences.append(context.phrase("table.scaled"))
    return " ".join(sentences)


def caption(
    table: ComputedTable, context: Context, printed: Sequence[Measure] | None = None
) -> Node:
    """The table's formula. For the measures of a block, with the power of ten it is printed in."""
    sources = {}
    for measure in printed or table.blocks[0].axes.measures:
        source = _formula_source(measure.quantity, table)
        if printed and table.chapter.scaled:
            source += rf" \cdot 10^{{{measure.places}}}"
        sources[measure.quantity.name] = source
    return context.formula(r" \quad ".join(sources.values()))


def legend(context: Context) -> Node:
    """How the formula's letter follows from the rate in percent."""
    return formula.parse(context.notation.legend)


def _formula_source(quantity: Quantity, table: ComputedTable) -> str:
    source = quantity.formula
    for letter, value in _constants(quantity, table).items():
        source = source.replace(f"#{letter}", value)
    # A column that is headed by the quantity's symbol needs that symbol explained.
    symbol = table.chapter.symbol or (quantity.symbol if quantity.along is None else "")
    return f"{symbol} = {source}" if symbol else source


def _constants(quantity: Quantity, table: ComputedTable) -> dict[str, str]:
    """The value of each fixed parameter, by its letter."""
    values = table.chapter.constants
    return {parameter.letter: str(values[parameter.key]) for parameter in quantity.fixed}

"""What is said above a table of factors: its title, its formulas and a line of explanation."""

from collections.abc import Sequence

from tafelwerk.calc.factors import PER_YEAR, Parameter, Quantity
from tafelwerk.calc.rounding import shortest
from tafelwerk.compute.tables import ComputedTable, Measure
from tafelwerk.inputs import limits
from tafelwerk.inputs.tex.nodes import Node, equals, row
from tafelwerk.layout import formula
from tafelwerk.layout.factors.names import (
    ColumnName,
    is_ratio,
    name_columns,
    write_percent,
)
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.table import ITALIC, upright

_RATIO_LETTERS = "PFAG"
_SPACE = formula.parse(r"\quad")


def table_title(table: ComputedTable, context: Context) -> str:
    """The titles of the table's quantities, or one for all if each rate has its sheet."""
    if table.chapter.has_sheet_for_each_rate:
        return context.phrase("table.several")
    return ", ".join(context.phrase(f"quantities.{name}.title") for name in table.chapter.quantity)


def explanation(table: ComputedTable, context: Context, as_printed: bool = True) -> str:
    """What the figures mean, how they are rounded and, if `as_printed`, how they are scaled."""
    chapter = table.chapter
    if chapter.explanation:
        sentences = [context.user_text(chapter.explanation)]
    elif chapter.has_sheet_for_each_rate:
        sentences = _explain_columns(table, context)
    else:
        sentences = [_explain(quantity, table, context) for quantity in chapter.quantities]
    if chapter.growth is not None:
        sentences.append(_explain_growth(table, context))
    if chapter.round_up:
        sentences.append(context.phrase("table.rounded_up"))
    if as_printed and chapter.scaled:
        sentences.append(context.phrase("table.scaled"))
    return " ".join(sentences)


def _explain(quantity: Quantity, table: ComputedTable, context: Context) -> str:
    values = {each.letter: _write_constant(each, table, context) for each in quantity.fixed}
    key = f"quantities.{quantity.name}.explanation"
    if PER_YEAR in quantity.fixed:
        return context.counted(key, int(table.chapter.constants[PER_YEAR.key]), **values)
    return context.phrase(key, **values)


def _write_constant(parameter: Parameter, table: ComputedTable, context: Context) -> str:
    value = table.chapter.constants[parameter.key]
    return str(value) if isinstance(value, int) else write_percent(value, table, context)


def _explain_columns(table: ComputedTable, context: Context) -> list[str]:
    """The sentences that explain the columns.

    Ratios like P/A need only their letters explained. Any other column has its sentence.
    """
    chapter = table.chapter
    ratios = [name.trade_name for name in chapter.quantity if is_ratio(name)]
    sentences = []
    if ratios:
        letters = [letter for letter in _RATIO_LETTERS if letter in "".join(ratios)]
        meanings = ", ".join(context.phrase(f"table.letters.{letter}") for letter in letters)
        sentences.append(context.phrase("table.ratios", meanings=meanings))
    columns = zip(chapter.quantity, chapter.quantities, name_columns(table, context), strict=True)
    for name, quantity, column in columns:
        if not is_ratio(name):
            sentences.append(f"{column.label}: {_explain(quantity, table, context)}")
    return sentences


def _explain_growth(table: ComputedTable, context: Context) -> str:
    growth = table.chapter.growth
    assert growth is not None
    g = shortest(growth / 100, limits.DECIMALS + 2)
    sentence = context.phrase("table.growth", g=context.numbers.number(g))
    if growth in table.rates:
        rate = write_percent(growth, table, context)
        sentence += " " + context.phrase("table.at_growth", rate=rate)
    return sentence


def formulas(
    table: ComputedTable, context: Context, printed: Sequence[Measure] | None = None
) -> list[Node]:
    """Each quantity's formula. For the measures of a block, with the power of ten they are in."""
    measures = printed or table.blocks[0].axes.measures
    nodes = {}
    for measure, name in zip(measures, name_columns(table, context), strict=True):
        source = _formula_source(measure.quantity, table)
        if printed and table.chapter.scaled:
            source += rf" \cdot 10^{{{measure.places}}}"
        node = context.formula(source)
        label = _formula_label(name, table)
        nodes[measure.quantity.name] = equals(label, node) if label else node
    return list(nodes.values())


def caption(
    table: ComputedTable, context: Context, printed: Sequence[Measure] | None = None
) -> Node | None:
    """The formulas in one line, as the contents show them. A sheet for each rate has too many."""
    if table.chapter.has_sheet_for_each_rate:
        return None
    return side_by_side(formulas(table, context, printed))


def side_by_side(nodes: Sequence[Node]) -> Node:
    """Several formulas in one line."""
    spaced = [part for node in nodes for part in (_SPACE, node)]
    return row(*spaced[1:])


def legend(context: Context) -> Node:
    """How the formula's letter follows from the rate in percent."""
    return formula.parse(context.notation.legend)


def _formula_source(quantity: Quantity, table: ComputedTable) -> str:
    source = quantity.formula
    for parameter in quantity.fixed:
        source = source.replace(f"#{parameter.letter}", str(table.chapter.constants[parameter.key]))
    return source


def _formula_label(name: ColumnName, table: ComputedTable) -> Node | None:
    """What a formula is set equal to, so that the reader knows its column."""
    if table.chapter.symbol:
        return formula.parse(table.chapter.symbol)
    if ITALIC.match(name.symbol):
        return formula.parse(upright(name.symbol))
    if name.symbol or table.chapter.has_sheet_for_each_rate:
        return Node("word", name.label)
    return None

"""What is said above a table of factors: its title, its formulas and a line of explanation."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from tafelwerk.calc.expressions.tree import Constant
from tafelwerk.calc.factors import PER_YEAR, QUANTITIES, TERM, Parameter, Quantity
from tafelwerk.calc.rounding import shortest
from tafelwerk.compute.tables import ComputedTable, Measure
from tafelwerk.inputs import limits
from tafelwerk.inputs.tex.nodes import Node, equals, row
from tafelwerk.layout import formula
from tafelwerk.layout.expressions import write_constant
from tafelwerk.layout.factors import bases
from tafelwerk.layout.factors.formula_lines import side_by_side
from tafelwerk.layout.factors.formulas import FormulaWriter, list_definitions
from tafelwerk.layout.factors.names import (
    ColumnName,
    is_ratio,
    name_columns,
    quantity_title,
    write_percent,
    write_text,
)
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.tables.table import ITALIC, italic, upright

_RATIO_LETTERS = "PFAG"
_DISCOUNTS = {
    "stepped": r"v(k) = (1 + r_1)^{-1} \cdots (1 + r_k)^{-1}",
    "spot": "v(k) = (1 + r_k)^{-k}",
}
_GROWING = QUANTITIES["growing-pv"]


def table_title(table: ComputedTable, context: Context) -> str:
    """The titles of the table's quantities, or one for all if each rate has its sheet."""
    chapter = table.chapter
    if chapter.has_sheet_for_each_rate and len(chapter.quantity) > 1:
        if not chapter.has_rates:
            return context.phrase("life.title")
        return context.phrase("life.several" if chapter.life_table else "table.several")
    return ", ".join(quantity_title(quantity, context) for quantity in table.chapter.quantities)


def explanation(table: ComputedTable, context: Context, as_printed: bool = True) -> str:
    """What the figures mean, how they are rounded and, if `as_printed`, how they are scaled."""
    chapter = table.chapter
    if chapter.explanation:
        sentences = [context.user_text(chapter.explanation)]
    elif chapter.has_sheet_for_each_rate or _has_several_of_own(table):
        sentences = _explain_columns(table, context)
    else:
        sentences = [_explain(quantity, table, context) for quantity in chapter.quantities]
    if chapter.growth is not None:
        sentences.append(_explain_growth(table, context))
    sentences += bases.explain_life_table(chapter.quantities, context)
    sentences += bases.explain_curves(
        chapter.curves, context, _find_longest_term(table), italic("r")
    )
    if chapter.round_up:
        sentences.append(context.phrase("table.rounded_up"))
    if as_printed and chapter.scaled:
        sentences.append(context.phrase("table.scaled"))
    return " ".join(filter(None, sentences))


def _find_longest_term(table: ComputedTable) -> int | None:
    """The longest term that the table discounts over, where that is known."""
    chapter = table.chapter
    if chapter.along != TERM or any(quantity.is_users for quantity in chapter.quantities):
        return None
    terms = (term for block in table.blocks for term in block.axes.terms)
    return max((term for term in terms if isinstance(term, int)), default=None)


def _has_several_of_own(table: ComputedTable) -> bool:
    quantities = table.chapter.quantities
    return len(quantities) > 1 and not all(quantity.is_built_in for quantity in quantities)


def _explain(quantity: Quantity, table: ComputedTable, context: Context) -> str:
    """Its sentence, with the table's figures for names like `{m}`."""
    values = {each.letter: _write_constant(each, table, context) for each in quantity.fixed}
    for name, definition in quantity.where.items():
        values[name] = name
        if isinstance(definition.body, Constant):
            values[name] = write_constant(definition.body, context.numbers)
    is_once = values.get(PER_YEAR.letter) == "1"
    texts = quantity.explanation
    if is_once and quantity.explanation_once:
        texts = quantity.explanation_once
    return write_text(texts, quantity, context, **values)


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
        meaning = _explain(quantity, table, context)
        if not meaning and quantity.title:
            meaning = f"{quantity_title(quantity, context)}."
        if meaning and not is_ratio(name):
            sentences.append(f"{column.label}: {meaning}")
    return sentences


def _explain_growth(table: ComputedTable, context: Context) -> str:
    growth = table.chapter.growth
    assert growth is not None
    g = shortest(growth / 100, limits.DECIMALS + 2)
    sentence = context.phrase("table.growth", g=context.numbers.number(g))
    if growth in table.rates and _GROWING in table.chapter.quantities:
        rate = write_percent(growth, table, context)
        sentence += " " + context.phrase("table.at_growth", rate=rate)
    return sentence


def explain_dash(table: ComputedTable, context: Context) -> str:
    """What a dash in the table means."""
    if any(quantity.is_users for quantity in table.chapter.quantities):
        return context.phrase("table.no_value")
    has_term_zero = any(0 in block.axes.terms for block in table.blocks)
    return context.phrase("table.dash" if has_term_zero else "table.endless")


def formulas(
    table: ComputedTable,
    context: Context,
    printed: Sequence[Measure] | None = None,
    flat: bool = False,
) -> list[Node]:
    """Each quantity's formula. For the measures of a block, with the power of ten they are in."""
    measures = printed or table.blocks[0].axes.measures
    names = name_columns(table, context)

    def write(writers: Sequence[FormulaWriter]) -> list[Node]:
        nodes = {}
        for measure, name, writer in zip(measures, names, writers, strict=True):
            node = writer.formula(measure.places if printed and table.chapter.scaled else None)
            label = _formula_label(name, writer, table)
            nodes[measure.quantity.name] = equals(label, node) if label else node
        return list(nodes.values())

    return _write_as_computed(write, table, context, flat)


def definitions(table: ComputedTable, context: Context, flat: bool = False) -> list[Node]:
    """What the other letters of the formulas stand for."""
    chapter = table.chapter
    lines = _write_as_computed(
        lambda each: list_definitions(each, table.place), table, context, flat
    )
    own = formulas(table, context, flat=flat)  # one column's formula may call another's
    lines = [line for line in lines if line not in own]
    kinds = dict.fromkeys(curve.kind for curve in chapter.curves)
    for kind in kinds:
        line = formula.parse(_DISCOUNTS[kind])
        is_alone = len(kinds) == 1 and not chapter.has_flat_rates
        lines.append(line if is_alone else _limit(line, context.phrase(f"curve.{kind}.only")))
    return lines


def _write_as_computed(
    write: Callable[[Sequence[FormulaWriter]], list[Node]],
    table: ComputedTable,
    context: Context,
    flat: bool,
) -> list[Node]:
    """The equations for the flat rates, and then those that differ on the curves."""
    chapter = table.chapter
    writers = [FormulaWriter(each, chapter.constants, context, flat) for each in chapter.quantities]
    if not chapter.curves:
        return write(writers)
    on_curves = write([replace(each, quantity=each.quantity.for_curves) for each in writers])
    if not chapter.has_flat_rates:
        return on_curves
    usual = write(writers)
    words = context.phrase("curve.only")
    return [*usual, *(_limit(line, words) for line in on_curves if line not in usual)]


def _limit(equation: Node, words: str) -> Node:
    return row(equation, Node("word", f" {words}"))


def caption(
    table: ComputedTable, context: Context, printed: Sequence[Measure] | None = None
) -> Node | None:
    """The formulas in one line, as the contents show them. A sheet for each rate has too many."""
    if table.chapter.has_sheet_for_each_rate:
        return None
    return side_by_side(formulas(table, context, printed))


def legend(table: ComputedTable, context: Context) -> list[Node]:
    """How the formula's letter follows from the rate in percent, if the table has such rates."""
    return [formula.parse(context.notation.legend)] if table.chapter.has_flat_rates else []


def _formula_label(name: ColumnName, writer: FormulaWriter, table: ComputedTable) -> Node | None:
    """What a formula is set equal to, so that the reader knows its column."""
    if table.chapter.symbol:
        return formula.parse(table.chapter.symbol)
    quantity = writer.quantity
    if quantity.needs_life_table and quantity.symbol and len(table.chapter.quantity) == 1:
        return writer.symbol()
    is_own = not quantity.is_built_in
    if is_own and (name.symbol or len(table.chapter.quantity) == 1):
        return writer.symbol()
    if is_own:
        return Node("word", name.label)
    if ITALIC.match(name.symbol):
        return formula.parse(upright(name.symbol))
    if name.symbol or table.chapter.has_sheet_for_each_rate:
        return Node("word", name.label)
    return None

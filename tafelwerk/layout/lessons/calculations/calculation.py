"""A calculation as text and formulas."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.expressions.tree import Expression
from tafelwerk.compute.examples.steps import ExampleFigure
from tafelwerk.compute.examples.worked import work_example
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.chapters.page_examples import PageExample, Unit
from tafelwerk.inputs.tex import nodes
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.layout import formula
from tafelwerk.layout.expressions import typeset
from tafelwerk.layout.lessons.citations import CitedTable, cite_table
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.numbers import NumberFormat


@dataclass(frozen=True)
class CalculationLine:
    """One figure of a calculation.

    Attributes:
        text: The figure with its unit.
        working: The formula that it follows from, with the figures put in.
        exact: What it would be if nothing before it were rounded, where that differs.
        cell: The rate and the term of a factor.
        table: The table that has the factor, if the book has one.
        rounded_up: Whether that table rounds up.
    """

    text: str
    working: Node | None = None
    exact: str = ""
    cell: tuple[Fraction, int | None] | None = None
    table: CitedTable | None = None
    rounded_up: bool = False


@dataclass(frozen=True)
class Calculation:
    """A worked example. Its prose gets the text of any figure by name.

    Attributes:
        values: Each figure as the reader has it, with percentages as fractions of 1.
    """

    lines: Mapping[str, CalculationLine]
    values: Mapping[str, Fraction]

    def __getitem__(self, name: str) -> str:
        return self.lines[name].text


def make_calculation(
    facts: PageExample, tables: Sequence[ComputedTable], context: Context
) -> Calculation:
    """The example at the book's rates and terms, with the factors as the book prints them."""
    figures = work_example(facts, tables, lambda *_: None).figures
    lines = {name: _write_line(figure, figures, context) for name, figure in figures.items()}
    return Calculation(lines, {name: figure.value for name, figure in figures.items()})


def _write_line(
    figure: ExampleFigure, figures: Mapping[str, ExampleFigure], context: Context
) -> CalculationLine:
    numbers = context.numbers
    line = CalculationLine(_with_unit(figure.printed, figure.unit, numbers))
    if figure.formula:
        exact = "" if figure.exact is None else _with_unit(figure.exact, figure.unit, numbers)
        return replace(line, working=_write_working(figure.formula, figures, numbers), exact=exact)
    if not figure.reading:
        return line
    line = replace(line, cell=(figure.reading.rate, figure.reading.term))
    if not figure.reading.source:
        return line
    table = figure.reading.source.table
    return replace(line, table=cite_table(table, context), rounded_up=table.chapter.round_up)


def _write_working(
    expression: Expression, figures: Mapping[str, ExampleFigure], numbers: NumberFormat
) -> Node:
    """The formula with the figures put in. It has × for a dot, which looks like a decimal point."""

    def in_formula(name: str) -> Node:
        figure = figures[name]
        unit = "number" if figure.unit == "amount" else figure.unit
        node = nodes.number(_with_unit(figure.printed, unit, numbers))
        return Node("fence", parts=(nodes.row(node),)) if figure.value < 0 else node

    parts = typeset(expression, numbers, flat=True).parts
    crossed = (Node("operator", "×") if part == nodes.TIMES else part for part in parts)
    return formula.fill(nodes.row(*crossed), in_formula)


def _with_unit(value: Decimal | Fraction, unit: Unit, numbers: NumberFormat) -> str:
    if unit == "percent":
        return numbers.percent(value)
    assert isinstance(value, Decimal)
    return numbers.money(value) if unit == "amount" else numbers.number(value)

"""The figures of an example as text, and its steps as lines."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.expressions.tree import Expression
from tafelwerk.compute.examples.steps import ExampleFigure
from tafelwerk.inputs.chapters.page_examples import Unit
from tafelwerk.inputs.pages.elements import Element, Formula, Text
from tafelwerk.inputs.tex import nodes
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.layout import formula
from tafelwerk.layout.expressions import typeset
from tafelwerk.layout.lessons.citations import cite_table
from tafelwerk.layout.pages.printed import Citation
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.numbers import NumberFormat


def with_unit(value: Decimal | Fraction, unit: Unit, numbers: NumberFormat) -> str:
    """A figure with its currency or its percent sign."""
    if unit == "percent":
        return numbers.percent(value)
    assert isinstance(value, Decimal)
    return numbers.money(value) if unit == "amount" else numbers.number(value)


def write_origin(name: str, figures: Mapping[str, ExampleFigure], context: Context) -> Element:
    """Where a step's figure comes from: its formula, or the table and page that have it."""
    figure = figures[name]
    if figure.formula:
        return Formula(_with_figures(figure.formula, figures, context.numbers))
    reading = figure.reading
    if reading is None or reading.source is None:
        return Text(context.phrase("calculation.computed"))
    cited = cite_table(reading.source.table, context)
    return Citation(cited.name, cited.target, (reading.rate, reading.term))


def _with_figures(
    expression: Expression, figures: Mapping[str, ExampleFigure], numbers: NumberFormat
) -> Node:
    """The formula with the figures put in. It has × for a dot, which looks like a decimal point."""

    def in_formula(name: str) -> Node:
        figure = figures[name]
        unit = "number" if figure.unit == "amount" else figure.unit
        node = nodes.number(with_unit(figure.printed, unit, numbers))
        return Node("fence", parts=(nodes.row(node),)) if figure.value < 0 else node

    parts = typeset(expression, numbers, flat=True).parts
    crossed = (Node("operator", "×") if part == nodes.TIMES else part for part in parts)
    return _bracket_percentages(formula.fill(nodes.row(*crossed), in_formula))


def _bracket_percentages(node: Node) -> Node:
    """The formula with brackets around each percentage that is a divisor or the base of a power."""
    parts = [_bracket_percentages(part) for part in node.parts]
    for index, part in enumerate(parts):
        is_base = node.shape == "script" and index == 0
        is_divisor = node.shape == "row" and index > 0 and parts[index - 1].text == "/"
        if part.text.endswith("%") and (is_base or is_divisor):
            parts[index] = Node("fence", parts=(nodes.row(part),))
    return Node(node.shape, node.text, tuple(parts))

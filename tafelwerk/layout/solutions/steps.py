"""The steps of a piece of work as formulas, with symbols and with figures."""

from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from tafelwerk.calc.expressions.tree import Addition, Divisor, Expression, Letter, Multiplication
from tafelwerk.calc.problems.variables import variable
from tafelwerk.calc.problems.work import Step, Work
from tafelwerk.calc.real import Real
from tafelwerk.calc.rounding import ends_within
from tafelwerk.inputs.tex import nodes
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.layout import formula
from tafelwerk.layout.expressions import typeset
from tafelwerk.layout.solutions.figures import FigureWriter
from tafelwerk.layout.style.context import Context

_TERMS_IN_YEARS = ("n", "rest")
_LONGEST_DECIMAL = 12
_MOST_TERMS_ON_A_LINE = 5


@dataclass(frozen=True)
class WorkedStep:
    """One step of a solution.

    Attributes:
        symbol: What is found. An equation has none.
        formula: How, in symbols.
        figures: The same with the figures put in, unless that says nothing new.
        value: The result behind its sign, = or ≈. An equation has none.
    """

    symbol: Node
    formula: Node
    figures: Node | None
    value: str

    @property
    def with_symbols(self) -> Node:
        """The symbol, set equal to its formula."""
        if self.symbol.parts and self.symbol != self.formula:
            return nodes.equals(self.symbol, self.formula)
        return self.formula

    @property
    def in_full(self) -> Node:
        """The symbol, its formula and the figures, in one line."""
        if self.figures:
            return nodes.equals(self.with_symbols, self.figures)
        return self.with_symbols

    @property
    def with_figures(self) -> Node:
        """The symbol, set equal to the figures."""
        if not self.value:
            return self.figures or self.formula
        if self.symbol.parts:
            return nodes.equals(self.symbol, self.figures or self.formula)
        return self.formula


def write_steps(figures: FigureWriter) -> tuple[WorkedStep, ...]:
    """Every step of the work."""
    return tuple(write_step(step, figures) for step in figures.work.steps)


def write_step(step: Step, figures: FigureWriter) -> WorkedStep:
    """One step of the work."""
    context = figures.context
    in_symbols = formula.fill(with_slots(step.formula, step.equals, context), context.symbol)
    at_hand = _cut_short(step.expanded) if step.expanded else step.formula
    source = with_slots(at_hand, step.equals, context)
    in_figures = formula.fill(source, partial(_figure_node, figures))
    if step.value is None:
        return WorkedStep(nodes.EMPTY, in_symbols, in_figures, "")
    symbol = context.symbol(step.name)
    part = _part_of_a_year(step.name, figures.work)
    if part:
        line = nodes.equals(symbol, in_figures)
        if in_figures != nodes.row(part):
            line = nodes.equals(line, part)
        return WorkedStep(symbol, in_symbols, line, "")
    value = context.numbers.number(figures.decimal(step.name, step.value))
    relation = figures.relation(step.name, step.unrounded or step.value)
    says_nothing = in_figures in (in_symbols, nodes.row(nodes.number(value)))
    return WorkedStep(
        symbol, in_symbols, None if says_nothing else in_figures, f"{relation} {value}"
    )


def with_slots(expression: Expression, equals: Expression | None, context: Context) -> Node:
    """A step's formula or equation, with a slot for each letter."""
    left = typeset(expression, context.numbers, grouped=True)
    return nodes.equals(left, typeset(equals, context.numbers)) if equals else left


def _cut_short(expression: Expression) -> Expression:
    """The formula without the middle of a row that would run over the line."""
    match expression:
        case Addition(terms):
            return Addition(_cut_row(terms))
        case Multiplication(factors):
            return Multiplication(_cut_row(factors))
        case Divisor(operand):
            return Divisor(_cut_short(operand))
    return expression


def _cut_row(members: tuple[Expression, ...]) -> tuple[Expression, ...]:
    if len(members) > _MOST_TERMS_ON_A_LINE:
        members = (*members[:3], Letter("more"), members[-1])
    return tuple(map(_cut_short, members))


def _figure_node(figures: FigureWriter, name: str) -> Node:
    value = figures.work.values.get(name)
    if not isinstance(value, Fraction | Real):
        return figures.context.symbol(name)
    if variable(name).kind == "date_part":
        return nodes.number(str(value))
    part = _part_of_a_year(name, figures.work)
    if part:
        return part
    digits = figures.decimal(name, value)
    node = nodes.number(figures.context.numbers.number(digits))
    return Node("fence", parts=(nodes.row(node),)) if digits < 0 else node


def _part_of_a_year(name: str, work: Work) -> Node | None:
    """A term such as 8/12 is clearer as a fraction than as an endless decimal, and stays exact."""
    value = work.values.get(name)
    if name not in _TERMS_IN_YEARS or not isinstance(value, Fraction):
        return None
    year_lengths = (360 if work.has("days") else 12, 365)
    fitting = [length for length in year_lengths if length % value.denominator == 0]
    if ends_within(value, _LONGEST_DECIMAL) or not fitting:
        return None
    below = fitting[0] if work.values.get("per_year", 1) == 1 else value.denominator
    above = value * below
    return Node("fraction", parts=tuple(nodes.row(nodes.number(str(k))) for k in (above, below)))

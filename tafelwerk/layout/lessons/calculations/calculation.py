"""A calculation as text and formulas."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.rounding import ends_within, rounded
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.book.calculations import CalculationFacts, FormulaStep, Unit
from tafelwerk.inputs.tex import nodes
from tafelwerk.inputs.tex.nodes import Node
from tafelwerk.layout import formula
from tafelwerk.layout.lessons.calculations.outcomes import CalculationOutcome, work_in_book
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
    facts: CalculationFacts, tables: Sequence[ComputedTable], context: Context
) -> Calculation:
    """The example at the book's rates and terms, with the factors as the book prints them."""
    worked = work_in_book(facts, tables)
    numbers = context.numbers
    figures = _figures(worked)
    lines = {
        name: CalculationLine(_with_unit(*figure, numbers)) for name, figure in figures.items()
    }

    def in_formula(name: str) -> Node:
        value, unit = figures[name]
        text = _with_unit(value, "number" if unit == "amount" else unit, numbers)
        node = nodes.number(text)
        return Node("fence", parts=(nodes.row(node),)) if value < 0 else node

    for name, step in facts.steps.items():
        outcome = worked.outcomes[name]
        if isinstance(step, FormulaStep):
            is_exact = outcome.exact == outcome.printed
            lines[name] = replace(
                lines[name],
                working=formula.fill(_with_crosses(step.formula), in_formula),
                exact="" if is_exact else _with_unit(outcome.exact, step.unit, numbers),
            )
        elif outcome.table:
            lines[name] = replace(
                lines[name],
                cell=outcome.cell,
                table=cite_table(outcome.table, context),
                rounded_up=outcome.table.chapter.round_up,
            )
        else:
            lines[name] = replace(lines[name], cell=outcome.cell)
    return Calculation(lines, worked.values)


def _with_crosses(source: str) -> Node:
    """The formula with × for each product.

    Between figures, a dot is easily taken for a decimal point.
    """
    return formula.parse(source.replace("*", r"\times "))


def _figures(worked: CalculationOutcome) -> dict[str, tuple[Decimal | Fraction, Unit]]:
    """Every figure as it is printed, with its unit. Only a given percentage is no decimal."""
    facts = worked.facts
    figures: dict[str, tuple[Decimal | Fraction, Unit]] = {}
    for name, rate in (facts.rates | facts.percents).items():
        figures[name] = (rate, "percent")
    for name, term in facts.terms.items():
        figures[name] = (Decimal(term), "number")
    for name, amount in facts.amounts.items():
        figures[name] = (rounded(amount, 0 if ends_within(amount, 0) else 2), "amount")
    for name, step in facts.steps.items():
        figures[name] = (worked.outcomes[name].printed, step.unit)
    return figures


def _with_unit(value: Decimal | Fraction, unit: Unit, numbers: NumberFormat) -> str:
    if unit == "percent":
        return numbers.percent(value)
    assert isinstance(value, Decimal)
    return numbers.money(value) if unit == "amount" else numbers.number(value)

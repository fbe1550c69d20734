"""A calculation's figures: once as a reader finds them, and once without any rounding."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.real import Number, sign
from tafelwerk.calc.rounding import places_of, rounded, shortest
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.book.calculations import CalculationFacts, FormulaStep, LookUp, Unit
from tafelwerk.layout import formula
from tafelwerk.layout.lessons.calculations import reading
from tafelwerk.layout.lessons.calculations.arithmetic import evaluate

_PRINTED_TIMES: Mapping[Unit, int] = {"amount": 1, "percent": 100, "number": 1}


@dataclass(frozen=True)
class StepOutcome:
    """What one step comes to. The next step goes on with the figure that is `printed`.

    Attributes:
        exact: The figure to the same places, if nothing before it had been rounded.
        cell: The rate in percent and the term of a factor.
        table: The table that the factor was read from.
    """

    printed: Decimal
    exact: Decimal
    cell: tuple[Fraction, int | None] | None = None
    table: ComputedTable | None = None


class CalculationOutcome:
    """What all steps of a calculation come to, with what can be read from the tables."""

    def __init__(self, facts: CalculationFacts, tables: Sequence[ComputedTable]) -> None:
        self.facts = facts
        self._tables = tables
        self.values: dict[str, Fraction] = {
            **{name: rate / 100 for name, rate in (facts.rates | facts.percents).items()},
            **{name: Fraction(term) for name, term in facts.terms.items()},
            **facts.amounts,
        }
        self._exact: dict[str, Number] = dict(self.values)
        self.outcomes: dict[str, StepOutcome] = {}
        for name, step in facts.steps.items():
            if isinstance(step, LookUp):
                outcome = self._look_up(name, step)
            else:
                outcome = self._reckon(name, step)
            self.outcomes[name] = outcome
            self.values[name] = Fraction(outcome.printed) / _PRINTED_TIMES[step.unit]

    @property
    def signs(self) -> list[int]:
        """The sign of each figure."""
        return [sign(value) for value in self.values.values()]

    def _reckon(self, name: str, step: FormulaStep) -> StepOutcome:
        tree = formula.parse(step.formula)
        scale = _PRINTED_TIMES[step.unit]
        self._exact[name] = evaluate(tree, self._exact)
        # A rate is written as rates are quoted, without zeros at its end.
        write = shortest if step.unit == "percent" else rounded
        return StepOutcome(
            printed=write(scale * evaluate(tree, self.values), step.places),
            exact=write(scale * self._exact[name], step.places),
        )

    def _look_up(self, name: str, step: LookUp) -> StepOutcome:
        quantity = QUANTITIES[step.quantity]
        i = self.values[step.rate]
        term = None
        if quantity.along:
            term = step.term if isinstance(step.term, int) else int(self.values[step.term])
        exact = quantity.evaluate(i, term, reading.constants_of(step, self.facts))
        assert exact is not None  # the rates are above 0, and the terms finite
        self._exact[name] = exact / _PRINTED_TIMES[step.unit]
        cell = (100 * i, term)
        for table in reading.tables_for(step, self.facts, self._tables):
            printed = reading.find_entry(table, step.quantity, *cell)
            if printed is not None:
                places = places_of(printed)
                return StepOutcome(printed, rounded(exact, places), cell, table)
        computed = rounded(exact, step.places)
        return StepOutcome(computed, computed, cell)


def work_in_book(facts: CalculationFacts, tables: Sequence[ComputedTable]) -> CalculationOutcome:
    """The calculation from the book's tables, or without them if they would spoil its story.

    They do so where a figure vanishes at their places, or changes its sign at their rates.
    """
    as_written = CalculationOutcome(facts, [])
    try:
        moved = CalculationOutcome(reading.move_into_tables(facts, tables), tables)
    except ZeroDivisionError:
        return as_written
    return moved if moved.signs == as_written.signs else as_written

"""An example's steps, worked twice: as a reader finds the figures, and without any rounding."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.expressions.arithmetic import TooLarge
from tafelwerk.calc.expressions.steps import count_steps
from tafelwerk.calc.expressions.tree import Expression
from tafelwerk.calc.expressions.values import NO_NAMES, Rounder, exact_value, letters_in
from tafelwerk.calc.factors import GROWTH, PER_YEAR
from tafelwerk.calc.real import NoSolution, Number
from tafelwerk.calc.rounding import ends_within, places_of, rounded, shortest
from tafelwerk.compute.examples.cells import CellInTable, Factor
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.page_examples import ExampleStep, PageExample, Unit
from tafelwerk.inputs.chapters.tables.cells import describe_place
from tafelwerk.messages import Choice, Message

CENTS = 2
_LOWEST_RATE = -100


@dataclass(frozen=True)
class Reading:
    """A factor at a rate in percent and a term or an age, with its cell if a table has one."""

    factor: Factor
    rate: Fraction | None
    term: int | None
    source: CellInTable | None


@dataclass(frozen=True)
class ExampleFigure:
    """A given figure, or what a step comes to.

    Attributes:
        printed: The figure, with a percentage in percent. Only a given percentage is no decimal.
        exact: A step's figure to the same places if nothing had been rounded, where that differs.
        formula: What a step works out. Its letters are the names of earlier figures.
        reading: What a step reads.
    """

    printed: Decimal | Fraction
    unit: Unit
    exact: Decimal | None = None
    formula: Expression | None = None
    reading: Reading | None = None

    @property
    def value(self) -> Fraction:
        """The figure as later steps take it, with a percentage as a fraction of 1."""
        return Fraction(self.printed) / _scale(self.unit)


class FailedStep(NoSolution):
    """A step has no value, or is beyond a limit."""

    def __init__(self, name: str, cause: NoSolution) -> None:
        super().__init__(cause.message, cause.hint)
        self.name = name


def work_steps(example: PageExample, tables: Sequence[ComputedTable]) -> dict[str, ExampleFigure]:
    """Every figure by its name, at the example's own rates and terms. Raises FailedStep."""
    worker = _Worker(example, tables)
    for name, step in example.steps.items():
        try:
            worker.work(name, step)
        except NoSolution as cause:
            raise FailedStep(name, cause) from None
    return worker.figures


def factor_of(step: ExampleStep, figures: Mapping[str, ExampleFigure]) -> Factor:
    """What the step reads, with the growth that it takes from the figures."""
    assert step.quantity
    quantity = step.quantity.quantity
    constants: dict[str, int | Fraction] = {}
    if GROWTH in quantity.fixed:
        constants[GROWTH.key] = 100 * figures[step.growth].value
    if PER_YEAR in quantity.fixed:
        constants[PER_YEAR.key] = step.per_year or PER_YEAR.default
    return Factor(quantity, constants)


def write_given(value: Fraction, unit: Unit) -> Decimal:
    """A given figure with all its digits. An amount has cents, unless it is whole."""
    has_cents = unit == "amount" and not ends_within(value, 0)
    return shortest(value, limits.DECIMALS, least=CENTS if has_cents else 0)


class _Worker:
    def __init__(self, example: PageExample, tables: Sequence[ComputedTable]) -> None:
        self.figures: dict[str, ExampleFigure] = {}
        for name, value in example.givens.items():
            unit = example.units[name]
            printed = value if unit == "percent" else write_given(value, unit)
            self.figures[name] = ExampleFigure(printed, unit)
        self._unrounded: dict[str, Number] = dict(self._values())
        self._tables = tables
        self._steps_left = limits.EXAMPLE_STEPS

    def work(self, name: str, step: ExampleStep) -> None:
        self.figures[name] = self._read(name, step) if step.quantity else self._reckon(name, step)

    def _values(self) -> dict[str, Fraction]:
        return {name: figure.value for name, figure in self.figures.items()}

    def _reckon(self, name: str, step: ExampleStep) -> ExampleFigure:
        values = self._values()
        spans = {letter: (value, value) for letter, value in values.items()}
        self._spend(count_steps(step.formula, NO_NAMES, spans))
        value = _evaluate(step.formula, values)
        if value is None:
            hint = Message("Look for a division by 0, or a root or logarithm of less than 0.")
            raise NoSolution(Message("the formula has no value with these figures"), hint)
        scale = _scale(step.unit)
        # A rate is written as rates are quoted, without zeros at its end.
        write = shortest if step.unit == "percent" else rounded
        printed = write(scale * value, step.places)
        unrounded = _evaluate(step.formula, self._unrounded)
        self._unrounded[name] = value if unrounded is None else unrounded
        exact = write(scale * self._unrounded[name], step.places)
        return ExampleFigure(printed, step.unit, _if_other(exact, printed), formula=step.formula)

    def _read(self, name: str, step: ExampleStep) -> ExampleFigure:
        factor = factor_of(step, self.figures)
        quantity = factor.quantity
        i = self.figures[step.rate].value if step.rate else Fraction(0)
        rate = 100 * i if step.rate else None
        term = self._term_of(step)
        if not _LOWEST_RATE < 100 * i <= limits.RATE:
            message = Message("no table can have a rate of {rate} %", rate=100 * i)
            raise NoSolution(message, Message("Check the steps before it."))
        self._spend(quantity.count_steps([term], factor.constants))
        (computed,) = quantity.round_column(i, [term], factor.constants, step.places, up=False)
        _check_size(computed)
        value = quantity.evaluate(i, term, factor.constants)
        if computed is None or value is None:
            message = Message(
                "{quantity} has no value at {cell}",
                quantity=Choice("quantity", quantity.name),
                cell=describe_reading(Reading(factor, rate, term, None)),
            )
            raise NoSolution(message, Message("Take another rate or term."))
        source = factor.find(rate, term, self._tables)
        printed = source.cell.printed if source else computed
        self._unrounded[name] = value / _scale(step.unit)
        exact = _if_other(rounded(value, places_of(printed)), printed)
        reading = Reading(factor, rate, term, source)
        return ExampleFigure(printed, step.unit, exact, reading=reading)

    def _term_of(self, step: ExampleStep) -> int | None:
        if not isinstance(step.term, str):
            return step.term
        term = self.figures[step.term].value
        if term.denominator != 1 or not 0 <= term <= limits.PERIODS:
            message = Message("no table can have a term of {term}", term=term)
            hint = Message("Take a whole term from 0 to {limit:,}.", limit=limits.PERIODS)
            raise NoSolution(message, hint)
        return int(term)

    def _spend(self, steps: int) -> None:
        self._steps_left -= steps
        if self._steps_left < 0:
            message = Message(
                "this may take more than the limit of {limit:,} steps", limit=limits.EXAMPLE_STEPS
            )
            raise TooLarge(message, Message("Take fewer terms, or a closed formula."))


def describe_reading(reading: Reading) -> Message:
    """Where a factor is read, like `3.5 %, n = 20`."""
    return describe_place(reading.factor.quantity.along, reading.rate, reading.term)


def _evaluate(formula: Expression, figures: Mapping[str, Number]) -> Number | None:
    """The exact value, once bounds have shown that it is small enough to be worth finding."""
    letters = letters_in(formula, figures)
    _check_size(Rounder(formula, NO_NAMES, places=0, up=False, is_limited=True).round(letters))
    return exact_value(formula, letters)


def _check_size(value: Decimal | None) -> None:
    if value and value.adjusted() >= limits.EXAMPLE_DIGITS:
        message = Message(
            "a value is above the limit of {limit:,} digits", limit=limits.EXAMPLE_DIGITS
        )
        raise TooLarge(message, Message("Check the formula's exponents, or take shorter terms."))


def _scale(unit: Unit) -> int:
    return 100 if unit == "percent" else 1


def _if_other(exact: Decimal, printed: Decimal) -> Decimal | None:
    return None if exact == printed else exact

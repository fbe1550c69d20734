"""A problem as it is worked: the givens, each step with its formula, the results.

A formula is an expression in the names of the figures. It gives the step its value, and is shown
with symbols and with numbers.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Protocol, TypeAlias

from tafelwerk.calc.expressions.reader import read_expression
from tafelwerk.calc.expressions.tree import Expression
from tafelwerk.calc.expressions.values import certain_value, letters_in
from tafelwerk.calc.factors import QUANTITIES, exact_factor, name_in_formulas
from tafelwerk.calc.real import NoSolution, Number
from tafelwerk.calc.rounding import booked, places_of
from tafelwerk.messages import Message, and_list, given

Value: TypeAlias = Number | date | str | tuple[Number, ...]
# An expression or its text
Formula: TypeAlias = Expression | str


@dataclass(frozen=True)
class Step:
    """One line of a solution: `name = formula = value`. An equation has no name and no value.

    Attributes:
        expanded: The formula for the figures at hand, such as a sum with its terms written out.
            If there is one, it takes the figures and gives the value.
        equals: What the formula of an equation is set equal to.
        unrounded: What the formula really gives, where the value is a table's or is rounded up.
    """

    name: str
    formula: Expression
    value: Number | None
    expanded: Expression | None = None
    equals: Expression | None = None
    unrounded: Number | None = None


class FactorSource(Protocol):
    """The tables of a book, whose factors a problem takes as they are printed."""

    def offers(self, quantity: str) -> bool:
        """Whether one of them has the quantity."""

    def rates(self, quantity: str) -> Sequence[Fraction]:
        """The rates of the quantity's table in percent, rising."""

    def entry(self, quantity: str, i: Fraction, n: Fraction, per_year: int) -> Decimal:
        """The factor for n periods at the rate i for each. Raises NoSolution if it has none."""


@dataclass
class Work:
    """A problem while it is solved, and afterwards.

    Attributes:
        given: The figures that the user gave.
        places_taken: The factors that the reader takes to so many places only.
        table: Where the reader finds factors, in place of working them out.
        table_places: The places of each factor that is not exact, for one reason or the other.
        values: Every figure known so far.
        steps: How they were found.
        results: The names of the figures that were sought.
        remarks: The keys of phrases to print below the result.
        notes: What the user should be told of how the givens were taken.
        assumed: The names of figures that were not given, but belong beside the givens.
        letters: The names of letters that formulas use, though they stand for no one figure.
    """

    given: Mapping[str, Value]
    places_taken: Mapping[str, int] = field(default_factory=dict)
    table: FactorSource | None = None
    table_places: dict[str, int] = field(default_factory=dict)
    values: dict[str, Value] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    results: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)
    letters: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.values.update(self.given)
        self.table_places.update(self.places_taken)

    def __getitem__(self, name: str) -> Fraction:
        value = self.values[name]
        assert isinstance(value, Fraction)
        return value

    def get(self, name: str, default: int) -> Fraction:
        """A figure, which takes the default if it is not known."""
        self.values.setdefault(name, Fraction(default))
        return self[name]

    def row(self, name: str) -> list[Fraction]:
        """A given row of figures."""
        values = self.values[name]
        assert isinstance(values, tuple)
        return [value for value in values if isinstance(value, Fraction)]

    def day(self, name: str) -> date:
        """A given date."""
        value = self.values[name]
        assert isinstance(value, date)
        return value

    def choice(self, name: str, default: str) -> str:
        """A choice; one that was left open is recorded, so that the answer can name it."""
        if name not in self.values:
            self.values[name] = default
            self.assumed.append(name)
        return str(self.values[name])

    def has(self, *names: str) -> bool:
        """Whether any of these figures is known."""
        return any(name in self.values for name in names)

    def need(self, *names: str) -> None:
        """Refuse the problem unless all these figures are known."""
        missing = [name for name in names if name not in self.values]
        if missing:
            raise NoSolution(
                Message("too few givens: {names} must be given", names=_listed(missing))
            )

    def at_most_one(self, *names: str) -> None:
        """Refuse the problem if more than one of these figures is given."""
        rivals = [name for name in names if name in self.given]
        if len(rivals) > 1:
            message = Message("too many givens: {names} exclude each other", names=_listed(rivals))
            raise NoSolution(message, Message("Give one of them."))

    def sought(self, **figures: Sequence[str]) -> str:
        """The one figure that is left out. Each comes with the names it can be given under."""
        missing = [name for name, forms in figures.items() if not self.has(*forms)]
        if not missing:
            known = [name for forms in figures.values() for name in forms if name in self.given]
            message = Message("too many givens: {names} are all known", names=_listed(known))
            raise NoSolution(message, Message("Leave out the one to be found."))
        if len(missing) > 1:
            message = Message("too few givens: {names} are missing", names=_listed(missing))
            raise NoSolution(message, Message("Give all but the one to be found."))
        return missing[0]

    def positive(self, *names: str) -> None:
        """Refuse the problem if one of these figures is known, and is not above 0."""
        for name in names:
            if name in self.values and self[name] <= 0:
                raise NoSolution(Message("{name} must be above 0", name=given(name)))

    def whole(self, name: str) -> int:
        """A figure that must be a whole number, 1 or more."""
        if self[name].denominator != 1 or self[name] < 1:
            raise NoSolution(
                Message("{name} must come to a whole number, 1 or more", name=given(name))
            )
        return int(self[name])

    def evaluate(self, formula: Formula) -> Number:
        """What a formula gives with the figures known so far. The caller sees to it that it can."""
        expression = _as_expression(formula)
        return certain_value(expression, letters_in(expression, self.values))

    def step(self, name: str, formula: Formula, expanded: Formula | None = None) -> Number:
        """Work out a figure along the way."""
        written_out = _as_expression(expanded) if expanded else None
        value = self.evaluate(written_out or formula)
        self.record(Step(name, _as_expression(formula), value, written_out))
        return value

    def result(self, name: str, formula: Formula, expanded: Formula | None = None) -> Number:
        """Work out a figure that was sought."""
        self.results.append(name)
        return self.step(name, formula, expanded)

    def rounded_step(
        self, name: str, formula: Formula, as_taken: Callable[[Number], Number]
    ) -> Number:
        """Work out a figure, and go on with what `as_taken` makes of it."""
        exact = self.evaluate(formula)
        value = as_taken(exact)
        self.record(Step(name, _as_expression(formula), value, unrounded=exact))
        return value

    def record(self, step: Step) -> None:
        """Add a step that has its value."""
        assert step.value is not None
        self.values[step.name] = step.value
        self.steps.append(step)

    def equation(self, left: Formula, right: Formula, expanded: Expression | None = None) -> None:
        """Record an equation that no formula solves. `expanded` writes out its left side."""
        self.steps.append(Step("", _as_expression(left), None, expanded, _as_expression(right)))

    def found(self, name: str, value: Value) -> None:
        """Record a figure that was sought, and has no formula."""
        self.values[name] = value
        self.results.append(name)

    def is_tabulated(self, quantity: str) -> bool:
        """Whether the problem has a table to read this quantity from."""
        return self.table is not None and self.table.offers(quantity)

    def is_read(self, quantity: str) -> bool:
        """Whether the factor is taken from a table, or to a few places as if it were."""
        return self.is_tabulated(quantity) or quantity in self.places_taken

    def entry(self, quantity: str, i: Fraction, n: int) -> Number:
        """A factor as the reader takes it, without a step of its own."""
        return self._take(quantity, i, Fraction(n), exact_factor(quantity, i, n))

    def factor(self, quantity: str, argument: int) -> str:
        """Look a factor up by its own formula. `argument` is its parameter, if it has one."""
        entry = QUANTITIES[quantity]
        for parameter in entry.parameters:
            self.values[parameter.letter] = Fraction(argument)
        formula = entry.formula
        if entry.at_zero and not self["i"]:
            formula = entry.at_zero
        return self.look_up(quantity, formula, Fraction(argument))

    def look_up(self, quantity: str, formula: Formula, n: Fraction) -> str:
        """Take a factor as a step of its own, and return the name that later formulas call it."""
        name = name_in_formulas(quantity)
        self.rounded_step(name, formula, lambda exact: self._take(quantity, self["i"], n, exact))
        return name

    def _take(self, quantity: str, i: Fraction, n: Fraction, exact: Number) -> Number:
        """The figure that a table prints, or else the exact one, to the places that are taken."""
        places = self.places_taken.get(quantity)
        if not (self.table and self.is_tabulated(quantity)):
            return exact if places is None else booked(exact, places)
        printed = self.table.entry(quantity, i, n, per_year=int(self.get("per_year", 1)))
        if places is None:  # the sheets of one table may differ in their places
            places = max(places_of(printed), self.table_places.get(quantity, 0))
        else:
            places = min(places_of(printed), places)
        self.table_places[quantity] = places
        return booked(Fraction(printed), places)


@dataclass(frozen=True)
class Problem:
    """A kind of question.

    Attributes:
        takes: The figures that it may be given.
        example: Some givens, as they are typed.
        worded_as: The problem in whose words it is asked and answered, if not in its own.
        rule: The key of the sentence that says how its interest is reckoned.
        rule_within_year: The same, where only several periods a year need one.
        rate_name: The figure that holds its rate in percent.
        is_yearly: Whether its periods are years, whatever it is given.
        splits_whole_years: Whether its n counts only the whole years of the term.
        pays_monthly: Whether payments fall due each month, whatever its period.
        has_two_values: Whether it starts from either a present or a future value.
        is_appraisal: Whether it judges an investment, whose yields and payback come with it.
    """

    name: str
    solver: Callable[[Work], None]
    takes: tuple[str, ...]
    example: str
    worded_as: str = ""
    rule: str = ""
    rule_within_year: str = ""
    rate_name: str = "rate"
    is_yearly: bool = False
    splits_whole_years: bool = False
    pays_monthly: bool = False
    has_two_values: bool = False
    is_appraisal: bool = False

    def solve(
        self,
        given: Mapping[str, Value],
        places_taken: Mapping[str, int] | None = None,
        table: FactorSource | None = None,
    ) -> Work:
        """Work the problem for these figures."""
        work = Work(given, places_taken or {}, table)
        self.solver(work)
        return work


def typed_name(name: str) -> str:
    """A figure's name as users type it."""
    return name.replace("_", "-")


def _listed(names: Sequence[str]) -> Message:
    return and_list(map(given, names))


def _as_expression(formula: Formula) -> Expression:
    return read_expression(formula) if isinstance(formula, str) else formula

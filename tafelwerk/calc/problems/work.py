"""A problem as it is worked: the givens, each step with its formula, the results.

A formula names its figures as `#name`, so that it can be shown with symbols and with numbers.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Protocol, TypeAlias, TypeVar

from tafelwerk.calc.expressions.tree import Expression
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.real import NoSolution, Number
from tafelwerk.calc.rounding import booked, places_of
from tafelwerk.messages import Message, and_list, given

Value: TypeAlias = Number | date | str | tuple[Number, ...]
N = TypeVar("N", bound=Number)

_MOST_TERMS_ON_A_LINE = 5


@dataclass(frozen=True)
class Step:
    """One line of a solution: `name = formula = value`. An equation has no name and no value.

    Attributes:
        expanded: The formula with its terms written out, where it sums over a row.
        unrounded: What the formula really gives, where the value is a table's or is rounded up.
    """

    name: str
    formula: str | Expression
    value: Number | None
    expanded: str = ""
    unrounded: Number | None = None


class PrintedTable(Protocol):
    """A table of a book, whose factors a problem takes as they are printed."""

    @property
    def rates(self) -> Sequence[Fraction]:
        """Its rates in percent, rising."""

    def offers(self, quantity: str) -> bool:
        """Whether it has the quantity."""

    def entry(self, quantity: str, i: Fraction, n: Fraction, per_year: int) -> Decimal:
        """The factor for n periods at the rate i for each. Raises NoSolution if it has none."""


@dataclass
class Work:
    """A problem while it is solved, and afterwards.

    Attributes:
        given: The figures that the user gave.
        table_places: The factors to take as a table's reader would, and to how many places.
        table: The table to take them from, in place of rounding them.
        values: Every figure known so far.
        steps: How they were found.
        results: The names of the figures that were sought.
        remarks: The keys of phrases to print below the result.
        notes: What the user should be told of how the givens were taken.
        assumed: The names of figures that were not given, but belong beside the givens.
        letters: The names of letters that formulas use, though they stand for no one figure.
    """

    given: Mapping[str, Value]
    table_places: Mapping[str, int] = field(default_factory=dict)
    table: PrintedTable | None = None
    values: dict[str, Value] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    results: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)
    letters: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.values.update(self.given)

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

    def step(self, name: str, formula: str, value: N, expanded: str = "") -> N:
        """Record a figure along the way, with its formula."""
        self.values[name] = value
        self.steps.append(Step(name, formula, value, expanded))
        return value

    def result(self, name: str, formula: str, value: N, expanded: str = "") -> N:
        """Record a figure that was sought, with its formula."""
        self.results.append(name)
        return self.step(name, formula, value, expanded)

    def equation(self, formula: str, expanded: str = "") -> None:
        """Record an equation that no formula solves."""
        self.steps.append(Step("", formula, None, expanded))

    def found(self, name: str, value: Value) -> None:
        """Record a figure that was sought, and has no formula."""
        self.values[name] = value
        self.results.append(name)

    def read(self, quantity: str, value: Number) -> Number:
        """The value at the places of the table that it is read from, if there is one."""
        places = self.table_places.get(quantity)
        return value if places is None else booked(value, places)

    def is_tabulated(self, quantity: str) -> bool:
        """Whether the problem has a table to read this quantity from."""
        return self.table is not None and self.table.offers(quantity)

    def entry(self, quantity: str, i: Fraction, n: Fraction) -> Fraction:
        """A factor as the table prints it."""
        assert self.table
        printed = self.table.entry(quantity, i, n, per_year=int(self.get("per_year", 1)))
        places = max(places_of(printed), self.table_places.get(quantity, 0))
        self.table_places = {**self.table_places, quantity: places}
        return Fraction(printed)

    def factor(self, quantity: str, argument: int) -> Number:
        """Look a factor up, as a step of its own. `argument` is its parameter, if it has one."""
        entry = QUANTITIES[quantity]
        constants = {parameter.key: argument for parameter in entry.fixed}
        value = entry.evaluate(self["i"], argument, constants)
        assert value is not None
        for parameter in entry.parameters:
            self.values[parameter.letter] = Fraction(argument)
        formula = entry.formula
        if entry.at_zero and not self["i"]:
            formula = entry.at_zero
        return self.looked_up(quantity, formula, value, Fraction(argument))

    def looked_up(
        self, quantity: str, formula: str | Expression, value: Number, n: Fraction
    ) -> Number:
        """Record a factor as it is read. Later formulas name it by its quantity."""
        name = quantity.replace("-", "_")
        if self.is_tabulated(quantity):
            as_read: Number = self.entry(quantity, self["i"], n)
        else:
            as_read = self.read(quantity, value)
        self.values[name] = as_read
        self.steps.append(Step(name, formula, as_read, unrounded=value))
        return as_read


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
        table_places: Mapping[str, int] | None = None,
        table: PrintedTable | None = None,
    ) -> Work:
        """Work the problem for these figures."""
        work = Work(given, table_places or {}, table)
        self.solver(work)
        return work


def typed_name(name: str) -> str:
    """A figure's name as users type it."""
    return name.replace("_", "-")


def _listed(names: Sequence[str]) -> Message:
    return and_list(map(given, names))


def series(terms: Sequence[str], joint: str, gap: str = r"\cdots") -> str:
    """A row of terms in a formula, cut short in the middle where it would run over the line."""
    if len(terms) > _MOST_TERMS_ON_A_LINE:
        terms = [*terms[:3], gap, terms[-1]]
    return f" {joint} ".join(terms)

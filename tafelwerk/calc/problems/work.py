"""The sheet on which a problem is worked: the givens, each step with its formula, and the results.

A formula names its figures as `#name`, so that it can be shown once with symbols and once with numbers.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from typing import TypeAlias, TypeVar

from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.real import NoSolution, Number
from tafelwerk.calc.rounding import booked

Value: TypeAlias = Number | date | str | tuple[Number, ...]
N = TypeVar("N", bound=Number)


@dataclass(frozen=True)
class Step:
    """`name = formula = value`. A row of like terms has its figures in `expanded`, as `formula` sums over them.

    Where the value is read from a table, `unread` is what the formula really gives.
    """

    name: str
    formula: str
    value: Number | None
    expanded: str = ""
    unread: Number | None = None


@dataclass
class Work:
    """`table_places` names the factors to take as a reader of a table would, rounded to so many places."""

    given: Mapping[str, Value]
    table_places: Mapping[str, int] = field(default_factory=dict)
    values: dict[str, Value] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    results: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.values.update(self.given)

    def __getitem__(self, name: str) -> Fraction:
        value = self.values[name]
        assert isinstance(value, Fraction)
        return value

    def get(self, name: str, default: int) -> Fraction:
        self.values.setdefault(name, Fraction(default))
        return self[name]

    def row(self, name: str) -> list[Fraction]:
        values = self.values[name]
        assert isinstance(values, tuple)
        return [value for value in values if isinstance(value, Fraction)]

    def day(self, name: str) -> date:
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
        return any(name in self.values for name in names)

    def need(self, *names: str) -> None:
        if missing := [name for name in names if name not in self.values]:
            raise NoSolution(f"too few givens: {listed(missing, 'and')} must be given")

    def at_most_one(self, *names: str) -> None:
        if len(both := [name for name in names if name in self.given]) > 1:
            raise NoSolution(
                f"too many givens: {listed(both, 'and')} exclude each other", "Give one of them."
            )

    def sought(self, **quantities: Sequence[str]) -> str:
        """The one quantity that is left out; each comes with the names under which it can be given."""
        missing = [name for name, forms in quantities.items() if not self.has(*forms)]
        if not missing:
            raise NoSolution(
                f"too many givens: {listed(list(quantities), 'and')} are all known",
                "Leave out the one to be found.",
            )
        if len(missing) > 1:
            raise NoSolution(
                f"too few givens: {listed(missing, 'and')} are missing",
                "Give all but the one to be found.",
            )
        return missing[0]

    def positive(self, *names: str) -> None:
        for name in names:
            if name in self.values and self[name] <= 0:
                raise NoSolution(f"{listed([name], '')} must be above 0")

    def whole(self, name: str) -> int:
        if self[name].denominator != 1 or self[name] < 1:
            raise NoSolution(f"{listed([name], '')} must come to a whole number, 1 or more")
        return int(self[name])

    def step(self, name: str, formula: str, value: N, expanded: str = "") -> N:
        self.values[name] = value
        self.steps.append(Step(name, formula, value, expanded))
        return value

    def result(self, name: str, formula: str, value: N, expanded: str = "") -> N:
        self.results.append(name)
        return self.step(name, formula, value, expanded)

    def equation(self, formula: str, expanded: str = "") -> None:
        """An equation that no formula solves."""
        self.steps.append(Step("", formula, None, expanded))

    def found(self, name: str, value: Value) -> None:
        self.values[name] = value
        self.results.append(name)

    def read(self, quantity: str, value: Number) -> Number:
        places = self.table_places.get(quantity)
        return value if places is None else booked(value, places)

    def factor(self, quantity: str, n: int) -> Number:
        """Look a factor up, as a step of its own; later formulas name it by the quantity."""
        value = QUANTITIES[quantity].value(self["i"], n)
        assert value is not None
        self.values["m" if QUANTITIES[quantity].by is None else "n"] = Fraction(n)
        formula = QUANTITIES[quantity].formula
        if not self["i"]:
            formula = _WITHOUT_INTEREST.get(quantity, formula)
        return self.looked_up(quantity, formula, value)

    def looked_up(self, quantity: str, formula: str, value: Number) -> Number:
        name = quantity.replace("-", "_")
        self.values[name] = read = self.read(quantity, value)
        self.steps.append(Step(name, formula, read, unread=value))
        return read


# At 0 % the general formulas divide by zero; these are their limits.
_WITHOUT_INTEREST = {
    "annuity-fv": "#n",
    "annuity-pv": "#n",
    "sinking-fund": r"\frac{1}{#n}",
    "capital-recovery": r"\frac{1}{#n}",
    "monthly-f": "1",
    "monthly-g": "1",
}


@dataclass(frozen=True)
class Problem:
    name: str
    solver: Callable[[Work], None]
    takes: tuple[str, ...]
    example: str

    def solve(
        self, given: Mapping[str, Value], table_places: Mapping[str, int] | None = None
    ) -> Work:
        work = Work(given, table_places or {})
        self.solver(work)
        return work


def listed(names: Sequence[str], word: str) -> str:
    typed = [name.replace("_", "-") for name in names]
    return typed[0] if len(typed) == 1 else f"{', '.join(typed[:-1])} {word} {typed[-1]}"


def series(terms: Sequence[str], joint: str) -> str:
    """A row of terms in a formula, cut short in the middle where it would run over the line."""
    return f" {joint} ".join(terms if len(terms) <= 5 else [*terms[:3], r"\cdots", terms[-1]])

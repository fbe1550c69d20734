"""Life tables. Each supplies l(x), q(x), e(x) and omega."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import accumulate
from typing import TypeVar

from tafelwerk.calc.expressions.arithmetic import Arithmetic, NoValue, Supplied
from tafelwerk.calc.expressions.program import make_program
from tafelwerk.calc.expressions.reader import read_expression
from tafelwerk.calc.expressions.scope import Scope
from tafelwerk.calc.expressions.tree import Expression
from tafelwerk.calc.expressions.values import certain_value
from tafelwerk.calc.real import Number

V = TypeVar("V")

LIFE_FUNCTIONS = ("l", "q", "e")
LAST_AGE = "omega"
OLDEST = 150  # that any life table may have
RADIX = 100_000  # the living at the first age, where only the chances of dying are given

_MAKEHAM = read_expression(
    "100000 * exp(-0.00022 * (x - 20) - 0.0000027 * (1.124^x - 1.124^20) / ln(1.124))"
)
_DYING = read_expression("1 - l(x + 1) / l(x)")
_EXPECTATION = read_expression("1/2 + sum(l(x + k), k, 1, omega - x) / l(x)")
_WITH_SURVIVORS = Scope(supplied=("l",))


@dataclass(frozen=True, eq=False)
class LifeTable:
    """The figures that were given for each of the ages. Nobody outlives the year of the last.

    Attributes:
        lx: The living, who are never 0. Each of the three may be empty.
        qx: The chance of dying within a year.
        ex: The expectation of life.
    """

    name: str
    ages: range
    lx: tuple[Fraction, ...] = ()
    qx: tuple[Fraction, ...] = ()
    ex: tuple[Fraction, ...] = ()

    @property
    def omega(self) -> int:
        """The last age."""
        return self.ages[-1]

    @property
    def has_survivors(self) -> bool:
        """Whether it supplies l and q."""
        return bool(self.lx or self.qx)

    @cached_property
    def survivors(self) -> tuple[Fraction, ...]:
        """The living at each age, as given or as the chances of dying leave them."""
        if self.lx or not self.qx:
            return self.lx
        first = Fraction(RADIX)
        return tuple(accumulate(self.qx[:-1], lambda living, q: living * (1 - q), initial=first))

    @property
    def letters(self) -> Mapping[str, int | Supplied]:
        """What it supplies to an expression."""
        return {"l": self._living, "q": self._dying, "e": self._expectation, LAST_AGE: self.omega}

    def _living(self, arithmetic: Arithmetic[V], age: Fraction) -> V:
        if age.denominator == 1 and age > self.omega:
            return arithmetic.number(0)
        return self._living_within(arithmetic, self._index(age))

    def _living_within(self, arithmetic: Arithmetic[V], index: int) -> V:
        return arithmetic.number(self.survivors[index])

    def _dying(self, arithmetic: Arithmetic[V], age: Fraction) -> V:
        index = self._index(age)
        if age == self.omega:
            return arithmetic.number(1)
        if self.qx:
            return arithmetic.number(self.qx[index])
        return self._work_out(_DYING, arithmetic, index)

    def _expectation(self, arithmetic: Arithmetic[V], age: Fraction) -> V:
        index = self._index(age)
        if self.ex:
            return arithmetic.number(self.ex[index])
        return self._work_out(_EXPECTATION, arithmetic, index)

    def _index(self, age: Fraction) -> int:
        if age.denominator != 1 or age.numerator not in self.ages:
            raise NoValue
        return age.numerator - self.ages[0]

    def _work_out(self, formula: Expression, arithmetic: Arithmetic[V], index: int) -> V:
        letters = {**self.letters, "x": self.ages[index]}
        program = make_program(formula, _WITH_SURVIVORS, arithmetic)
        return program({name: arithmetic.take(value) for name, value in letters.items()})


class _MakehamTable(LifeTable):
    """The actuaries' teaching model, whose figures follow a law and are irrational."""

    @property
    def has_survivors(self) -> bool:
        return True

    def _living_within(self, arithmetic: Arithmetic[V], index: int) -> V:
        return arithmetic.number(_living_by_makeham(self.ages[index]))


@cache
def _living_by_makeham(age: int) -> Number:
    """All examples and tables share it, with the digits that it has been worked out to."""
    return certain_value(_MAKEHAM, {"x": age})


STANDARD: LifeTable = _MakehamTable("standard", range(20, 131))

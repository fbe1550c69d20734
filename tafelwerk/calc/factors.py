"""The quantities that can be tabulated. A value that does not exist is None."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, Final, Literal, Self, TypeAlias

from tafelwerk import assets
from tafelwerk.calc.curves import Curve
from tafelwerk.calc.days import MONTHS_A_YEAR
from tafelwerk.calc.expressions.arithmetic import Supplied
from tafelwerk.calc.expressions.reader import read_definition, read_expression
from tafelwerk.calc.expressions.scope import DISCOUNT, Callee, Scope, Uses, find_uses
from tafelwerk.calc.expressions.steps import Span, count_steps
from tafelwerk.calc.expressions.tree import (
    Call,
    Definition,
    Expression,
    FormulaFault,
    IfZero,
    Letter,
    Series,
    operands,
)
from tafelwerk.calc.expressions.values import Rounder, exact_value
from tafelwerk.calc.lives import LAST_AGE, LIFE_FUNCTIONS, OLDEST, LifeTable
from tafelwerk.calc.real import Number

FOREVER: Final = "inf"
Term: TypeAlias = int | Literal["inf"]
# What a column is worked out at: a rate in percent, a curve, or nothing, as in a life table.
Rate: TypeAlias = Fraction | Curve | None
Constants: TypeAlias = Mapping[str, int | Fraction]
Texts: TypeAlias = Mapping[str, str]  # by language
_Letters: TypeAlias = dict[str, int | Fraction | Supplied]


@dataclass(frozen=True)
class Parameter:
    """What a quantity depends on, besides the rate.

    Attributes:
        letter: Its name in formulas and phrases.
        key: The key of a table that gives it.
        usual_values: What a table runs through, unless that key is given.
        default: Its value where it is the same for a whole table, unless that key is given.
        required: Whether a table must give it.
        is_percent: Whether the key gives in percent what the letter is as a fraction.
    """

    letter: str
    key: str
    usual_values: tuple[int, ...] = ()
    default: int = 0
    required: bool = False
    is_percent: bool = False


TERM = Parameter("n", "periods", usual_values=tuple(range(1, 31)))
PER_YEAR = Parameter("m", "per_year", usual_values=(2, 4, 12), default=MONTHS_A_YEAR)
GROWTH = Parameter("g", "growth", required=True, is_percent=True)
AGE = Parameter("x", "ages")
PARAMETERS = (TERM, AGE, GROWTH, PER_YEAR)

RATE_LETTERS = ("i", "u")
LETTERS = (*RATE_LETTERS, *(parameter.letter for parameter in PARAMETERS), LAST_AGE)
FORMULA_KEYS = ("formula", "at_zero", "at_growth", "at_infinity", "on_curves")

_NO_VALUE = read_expression("1 / 0")


@dataclass(frozen=True, eq=False)
class Quantity:
    """Something that can be tabulated against the rate. docs/formulas.md explains its keys.

    Attributes:
        name: What users call it.
        catalogue: The quantities that its formulas may call, by name.
        is_built_in: Whether it is one of quantities.toml.
        has_tables_where: Whether a table has changed its `where`.
        is_for_curves: Whether its v(k) is that of a curve. See `for_curves`.
        life_table: Supplies its l, q, e and omega.
    """

    name: str
    formula: Expression
    where: Mapping[str, Definition] = field(default_factory=dict)
    # Each holds all before it, so that its repr would double with every quantity.
    catalogue: Mapping[str, "Quantity"] = field(default_factory=dict, repr=False)
    at_zero: Expression | None = None
    at_growth: Expression | None = None
    at_infinity: Expression | None = None
    on_curves: Expression | None = None
    positive_rates: bool = False
    runs_through: str = TERM.letter
    symbol: str = ""
    per: int = 1
    trade_names: Sequence[str] = ()
    title: Texts = field(default_factory=dict)
    head: Texts = field(default_factory=dict)
    explanation: Texts = field(default_factory=dict)
    explanation_once: Texts = field(default_factory=dict)
    applied: Texts = field(default_factory=dict)
    terms: Texts = field(default_factory=dict)
    is_built_in: bool = False
    has_tables_where: bool = False
    is_for_curves: bool = False
    life_table: LifeTable | None = None

    @property
    def is_users(self) -> bool:
        """Whether a user wrote any of its formulas. Only such have a limit to their size."""
        return not self.is_built_in or self.has_tables_where

    @property
    def has_step_limit(self) -> bool:
        """Whether its steps must be counted. Those of our closed formulas are few for any cell."""
        return self.is_users or self.needs_life_table or self.is_for_curves

    def with_where(self, where: Mapping[str, Definition], catalogue: Mapping[str, Self]) -> Self:
        """The quantity with these definitions in place of its own. They may call the catalogue."""
        own = {**self.where, **where}
        return replace(self, where=own, catalogue=catalogue, has_tables_where=True)

    def with_life_table(self, life_table: LifeTable | None) -> Self:
        """The quantity for this life table, if it needs one."""
        return replace(self, life_table=life_table) if self.needs_life_table else self

    @cached_property
    def for_curves(self) -> "Quantity":
        """The quantity as it is computed and printed on a curve, if it `takes_curves`."""
        return replace(
            self,
            formula=self.on_curves or self.formula,
            catalogue={name: each.for_curves for name, each in self.catalogue.items()},
            at_zero=None,
            at_growth=None,
            at_infinity=None,
            positive_rates=False,
            is_for_curves=True,
        )

    @cached_property
    def takes_curves(self) -> bool:
        """Whether it can be said with v(k) alone."""
        said = self.for_curves
        formulas = [said.formula, *(each.body for each in said.uses.definitions.values())]
        return not any(map(self._needs_one_rate, formulas))

    def _needs_one_rate(self, expression: Expression) -> bool:
        """Whether it has the rate, other than to pass it on to a quantity that takes curves."""
        parts = operands(expression)
        match expression:
            case Letter(name) | Series(index=name) if name in RATE_LETTERS:
                return True
            case Call(name) if name not in self.where and (callee := self.find_callee(name)):
                if parts[0] != Letter("i") or not callee.takes_curves:
                    return True
                parts = parts[1:]
        return any(map(self._needs_one_rate, parts))

    @property
    def needs_rate(self) -> bool:
        """Whether it cannot be tabulated without a rate, as a column of a life table can."""
        return self.uses_rate or self.along != AGE

    @property
    def uses_rate(self) -> bool:
        """Whether it depends on the rate."""
        return not self.uses.letters.isdisjoint(RATE_LETTERS)

    @cached_property
    def life_names(self) -> set[str]:
        """Those of x, l, q, e and omega that it needs."""
        all_uses = (self.uses, self._endless_uses)
        names = {name for uses in all_uses for name in uses.letters | uses.supplied}
        return names & {AGE.letter, LAST_AGE, *LIFE_FUNCTIONS}

    @property
    def needs_survivors(self) -> bool:
        """Whether it depends on the living, and so on how its life table is closed."""
        is_e_given = bool(self.life_table and self.life_table.ex)
        return not self.life_names.isdisjoint(("l", "q") if is_e_given else LIFE_FUNCTIONS)

    @property
    def needs_life_table(self) -> bool:
        """Whether it depends on a life table, if only for its ages."""
        return bool(self.life_names)

    def find_callee(self, name: str) -> "Quantity | None":
        """The quantity that its formulas call by this name."""
        called = (each for each in self.catalogue.values() if name_in_formulas(each.name) == name)
        return next(called, None)

    @cached_property
    def scope(self) -> Scope:
        """What the names in its formulas stand for."""
        callees = {name_in_formulas(name): each.callee for name, each in self.catalogue.items()}
        supplied = [name for name in LIFE_FUNCTIONS if name not in callees]
        if self.is_for_curves:
            supplied.append(DISCOUNT.name)
        return Scope(self.where, callees, supplied)

    @cached_property
    def definitions(self) -> Mapping[str, Definition]:
        """Those that any of its formulas use."""
        return self.uses.definitions | self._endless_uses.definitions

    @cached_property
    def uses(self) -> Uses:
        """What its formula and its limits need."""
        return find_uses(self._expression, self.scope, LETTERS)

    @cached_property
    def along(self) -> Parameter | None:
        """The parameter that a table runs through, if there is one."""
        used = (each for each in PARAMETERS if each.letter in self.uses.letters)
        return next((each for each in used if each.letter in (self.runs_through, AGE.letter)), None)

    @cached_property
    def fixed(self) -> tuple[Parameter, ...]:
        """The parameters that have one value in a whole table."""
        letters = self.uses.letters | self._endless_uses.letters
        return tuple(each for each in PARAMETERS if each.letter in letters and each != self.along)

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        """All that it depends on besides the rate."""
        return (self.along, *self.fixed) if self.along else self.fixed

    @cached_property
    def callee(self) -> Callee:
        """The quantity as other formulas call it."""
        letters = ("i", self.along.letter) if self.along else ("i",)
        return Callee(self._expression, self.scope, letters, self.uses)

    def find_faults(self) -> list[FormulaFault]:
        """Each name in its formulas that stands for nothing."""
        on_curves = self.for_curves.uses.faults if self.on_curves else []
        return [*self.uses.faults, *self._endless_uses.faults, *on_curves]

    def evaluate(self, i: Fraction | Curve, n: Term | None, constants: Constants) -> Number | None:
        """The exact value. `n` is the value of `along`; `constants` has the others, by key."""
        if isinstance(i, Curve) and not self.is_for_curves:
            return self.for_curves.evaluate(i, n, constants)
        letters = self._letters(i, constants)
        if self.along and n == FOREVER:
            return exact_value(self._endless, letters, self.scope)
        if self.along and isinstance(n, int):
            letters[self.along.letter] = n
        return exact_value(self._expression, letters, self.scope)

    def round_column(
        self,
        i: Fraction | Curve,
        terms: Sequence[Term | None],
        constants: Constants,
        places: int,
        up: bool,
    ) -> list[Decimal | None]:
        """The rounded value for each of the terms, which are rising."""
        if isinstance(i, Curve) and not self.is_for_curves:
            return self.for_curves.round_column(i, terms, constants, places, up)
        letters = self._letters(i, constants)
        if self.along is None:
            return [self._rounder(False, places, up).round(letters)] * len(terms)
        finite = [term for term in terms if isinstance(term, int)]
        values = self._rounder(False, places, up).round_along(letters, self.along.letter, finite)
        if FOREVER in terms:
            values.append(self._rounder(True, places, up).round(letters))
        return values

    def count_steps(self, terms: Sequence[Term | None], constants: Constants) -> int:
        """How many steps a column of these terms can take at most."""
        spans: dict[str, Span] = dict.fromkeys(RATE_LETTERS)
        for letter, value in self._letters(Fraction(0), constants).items():
            if not callable(value):
                spans.setdefault(letter, (Fraction(value), Fraction(value)))
        spans.setdefault(LAST_AGE, (Fraction(0), Fraction(OLDEST)))
        supplied = (DISCOUNT.name, *LIFE_FUNCTIONS)
        steps = count_steps(self._endless, self.scope, spans, supplied) if FOREVER in terms else 0
        if self.along:
            finite = [term for term in terms if isinstance(term, int)] or [0]
            spans[self.along.letter] = (Fraction(min(finite)), Fraction(max(finite)))
        return steps + len(terms) * count_steps(self._expression, self.scope, spans, supplied)

    def _letters(self, i: Fraction | Curve, constants: Constants) -> _Letters:
        letters: _Letters = dict(self.life_table.letters) if self.life_table else {}
        if isinstance(i, Curve):
            letters |= {DISCOUNT.name: i.discount, "i": 0}  # calls pass i on, and nothing reads it
        else:
            letters |= {"i": i, "u": 1 + i}
        for parameter in self.fixed:
            value = constants.get(parameter.key, parameter.default)
            letters[parameter.letter] = Fraction(value, 100) if parameter.is_percent else value
        return letters

    def _rounder(self, is_endless: bool, places: int, up: bool) -> Rounder:
        key = (is_endless, places, up)
        if key not in self._rounders:
            expression = self._endless if is_endless else self._expression
            self._rounders[key] = Rounder(expression, self.scope, places, up, self.is_users)
        return self._rounders[key]

    @cached_property
    def _rounders(self) -> dict[tuple[bool, int, bool], Rounder]:
        return {}

    @cached_property
    def _expression(self) -> Expression:
        """The formula together with its limits."""
        expression = self.formula
        if self.at_growth:
            expression = IfZero(read_expression("i - g"), self.at_growth, expression)
        if self.at_zero:
            expression = IfZero(read_expression("i"), self.at_zero, expression)
        return self._within_its_rates(expression)

    @cached_property
    def _endless(self) -> Expression:
        return self._within_its_rates(self.at_infinity or _NO_VALUE)

    @cached_property
    def _endless_uses(self) -> Uses:
        letters = [letter for letter in LETTERS if letter != self.runs_through]
        return find_uses(self._endless, self.scope, letters)

    def _within_its_rates(self, expression: Expression) -> Expression:
        if self.positive_rates:
            return IfZero(read_expression("max(i, 0)"), _NO_VALUE, expression)
        return expression


def as_interest(rate: Rate) -> Fraction | Curve:
    """The `i` that a quantity is evaluated at."""
    return rate if isinstance(rate, Curve) else (rate or Fraction(0)) / 100


def as_plain(rate: Rate) -> Fraction | str | None:
    """The rate as it stands in a mark or a worksheet, where a curve goes by its name."""
    return rate.name if isinstance(rate, Curve) else rate


def name_in_formulas(name: str) -> str:
    """How a formula calls the quantity of this name."""
    return name.replace("-", "_")


def _load_built_in() -> dict[str, Quantity]:
    """Each may call those before it."""
    quantities: dict[str, Quantity] = {}
    for name, entry in assets.data(assets.PACKAGE, "quantities").items():
        formulas = {key: read_expression(entry[key]) for key in FORMULA_KEYS if key in entry}
        where = {
            key: read_definition(f"{key} = {text}") for key, text in entry.get("where", {}).items()
        }
        keys: dict[str, Any] = entry | formulas | {"where": where}
        quantities[name] = Quantity(name, catalogue=dict(quantities), is_built_in=True, **keys)
    return quantities


QUANTITIES = _load_built_in()


def exact_factor(name: str, i: Fraction, n: int, constants: Constants | None = None) -> Number:
    """The value of a built-in quantity where it is known to have one."""
    value = QUANTITIES[name].evaluate(i, n, constants or {})
    assert value is not None
    return value

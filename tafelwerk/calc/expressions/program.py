"""An expression as a Python function of its letters, in one arithmetic."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from operator import itemgetter
from typing import Any, Generic, TypeAlias, TypeVar

from tafelwerk.calc.expressions.arithmetic import Arithmetic
from tafelwerk.calc.expressions.bounds import BoundsArithmetic, Interval
from tafelwerk.calc.expressions.scope import DISCOUNT, Callee, Scope
from tafelwerk.calc.expressions.sums import RememberedFactor, split_factors
from tafelwerk.calc.expressions.tree import (
    Addition,
    Call,
    Constant,
    Definition,
    Divisor,
    Expression,
    IfZero,
    Letter,
    Multiplication,
    Negation,
    Power,
    Series,
)

V = TypeVar("V")
# A program takes each letter and each supplied function by its name. It keeps its indices and
# parameters there too, each under a key of its own, so that they hide no letter from the
# definitions that it uses.
Program: TypeAlias = Callable[[dict[Any, Any]], V]
_Keys: TypeAlias = Mapping[str, object]


def make_program(expression: Expression, scope: Scope, arithmetic: Arithmetic[V]) -> Program[V]:
    """The function. Every name must stand for something, as `find_uses` can tell."""
    return _Builder(scope, arithmetic, {}).build(expression, {})


class _Builder(Generic[V]):
    """Looks at each node of a tree once, so that a table's many cells need not."""

    def __init__(
        self, scope: Scope, arithmetic: Arithmetic[V], callees: dict[Callee, Program[V]]
    ) -> None:
        self._scope = scope
        self._arithmetic = arithmetic
        self._callees = callees
        self._definitions: dict[str, Program[V]] = {}

    def build(self, expression: Expression, keys: _Keys) -> Program[V]:
        arithmetic = self._arithmetic
        match expression:
            case Constant():
                return self._constant(expression.value)
            case Letter(name):
                return self._letter(name, keys)
            case Negation(operand):
                return self._negation(operand, keys)
            case Power(base, exponent):
                return _apply(
                    arithmetic.power, [self.build(base, keys), self.build(exponent, keys)]
                )
            case Addition() | Multiplication():
                return self._chain(expression, keys)
            case Call():
                return self._call(expression, keys)
            case Series():
                return self._series(expression, keys)
        assert isinstance(expression, IfZero)
        test = self.build(expression.test, keys)
        then = self.build(expression.then, keys)
        otherwise = self.build(expression.otherwise, keys)
        return lambda letters: arithmetic.choose(test(letters), then, otherwise)(letters)

    def _constant(self, number: Fraction) -> Program[V]:
        value = self._arithmetic.number(number)
        return lambda _: value

    def _negation(self, operand: Expression, keys: _Keys) -> Program[V]:
        if isinstance(operand, Constant):
            return self._constant(-operand.value)
        return _apply(self._arithmetic.negate, [self.build(operand, keys)])

    def _letter(self, name: str, keys: _Keys) -> Program[V]:
        if name in self._scope.where and name not in keys:
            return self._definition(self._scope.where[name])
        key = keys.get(name, name)
        return itemgetter(key)

    def _definition(self, definition: Definition) -> Program[V]:
        if definition.name not in self._definitions:
            keys = {name: (definition.name, name) for name in definition.parameters}
            self._definitions[definition.name] = self.build(definition.body, keys)
        return self._definitions[definition.name]

    def _chain(self, chain: Addition | Multiplication, keys: _Keys) -> Program[V]:
        arithmetic = self._arithmetic
        first, *others = chain.terms if isinstance(chain, Addition) else chain.factors
        join = arithmetic.add if isinstance(chain, Addition) else arithmetic.multiply
        start = self.build(first, keys)
        links = []
        for other in others:
            if isinstance(other, Divisor):
                links.append((arithmetic.divide, self.build(other.operand, keys)))
            else:
                links.append((join, self.build(other, keys)))

        def run(letters: dict[Any, V]) -> V:
            value = start(letters)
            for operation, operand in links:
                value = operation(value, operand(letters))
            return value

        return run

    def _series(self, series: Series, keys: _Keys) -> Program[V]:
        if series.kind == "sum" and not keys and isinstance(self._arithmetic, BoundsArithmetic):
            return self._outermost_sum(series, self._arithmetic)
        key = object()
        term = self.build(series.term, {**keys, series.index: key})
        first = self.build(series.first, keys)
        last = self.build(series.last, keys)

        def run(letters: dict[Any, V]) -> V:
            def term_at(index: V) -> V:
                letters[key] = index
                return term(letters)

            is_sum = series.kind == "sum"
            return self._arithmetic.series(is_sum, term_at, first(letters), last(letters))

        return run

    def _outermost_sum(self, series: Series, bounds: BoundsArithmetic) -> Program[Any]:
        key = object()

        def remember(factor: Series) -> RememberedFactor:
            term: Program[Any] = self.build(factor.term, {series.index: key})

            def term_at(letters: dict[Any, Any], index: int) -> Any:
                letters[key] = bounds.number(index)
                return term(letters)

            return RememberedFactor(factor, self._scope, term_at)

        factors = [remember(factor) for factor in split_factors(series)]
        first: Program[Any] = self.build(series.first, {})
        last: Program[Any] = self.build(series.last, {})

        def run(letters: dict[Any, Any]) -> Interval:
            indices = bounds.indices(first(letters), last(letters))
            return bounds.add_products([factor.along(indices, letters) for factor in factors])

        return run

    def _call(self, call: Call, keys: _Keys) -> Program[V]:
        arithmetic = self._arithmetic
        arguments = [self.build(argument, keys) for argument in call.arguments]
        if definition := self._scope.definition(call.name):
            return self._call_definition(definition, arguments)
        functions: dict[str, Callable[..., V]] = {
            "ln": arithmetic.ln,
            "exp": arithmetic.exp,
            "sqrt": arithmetic.sqrt,
            "round": arithmetic.round,
            "min": lambda *values: reduce(arithmetic.least, values),
            "max": lambda *values: reduce(arithmetic.greatest, values),
        }
        if call.name in functions:
            return _apply(functions[call.name], arguments)
        if call.name in self._scope.supplied:
            return _call_supplied(call.name, arguments[0])
        return self._call_quantity(self._scope.callees[call.name], arguments)

    def _call_definition(self, definition: Definition, arguments: list[Program[V]]) -> Program[V]:
        body = self._definition(definition)
        keys = [(definition.name, name) for name in definition.parameters]
        if definition is DISCOUNT:
            return _remember_discounts(body, keys[0], arguments[0])

        def run(letters: dict[Any, V]) -> V:
            values = [argument(letters) for argument in arguments]  # all first, for f(1, f(2, 3))
            letters.update(zip(keys, values, strict=True))
            return body(letters)

        return run

    def _call_quantity(self, callee: Callee, arguments: list[Program[V]]) -> Program[V]:
        arithmetic = self._arithmetic
        if callee not in self._callees:
            builder = _Builder(callee.scope, arithmetic, self._callees)
            self._callees[callee] = builder.build(callee.expression, {})
        body = self._callees[callee]
        passed = {name: self._letter(name, {}) for name in callee.uses.letters - {"u"}}
        passed.update({name: itemgetter(name) for name in callee.uses.supplied})
        passed.update(zip(callee.parameters, arguments, strict=True))
        one = arithmetic.number(1)

        def run(letters: dict[Any, Any]) -> V:
            given = {name: value(letters) for name, value in passed.items()}
            own = letters.get(callee)  # of the last call, with the discounts that it remembers
            if own is None or own["i"] is not given["i"]:
                own = letters[callee] = {"u": arithmetic.add(one, given["i"])}
            own.update(given)
            return body(own)

        return run


def _call_supplied(name: str, argument: Program[V]) -> Program[V]:
    return lambda letters: letters[name](argument(letters))


def _remember_discounts(body: Program[V], key: object, term: Program[V]) -> Program[V]:
    """v(k), which the sums of a whole column share. The rate of some letters never changes."""

    def run(letters: dict[Any, V]) -> V:
        letters[key] = term(letters)
        remembered = (key, letters[key])
        if remembered not in letters:
            letters[remembered] = body(letters)
        return letters[remembered]

    return run


def _apply(function: Callable[..., V], arguments: Sequence[Program[V]]) -> Program[V]:
    # The usual counts are spelled out, as a loop would take longer than the arithmetic.
    match arguments:
        case [only]:
            return lambda letters: function(only(letters))
        case [left, right]:
            return lambda letters: function(left(letters), right(letters))
    return lambda letters: function(*[argument(letters) for argument in arguments])

"""An expression as a printed formula: in its own order, with the brackets that its meaning needs.

Each letter becomes a slot, which `formula.fill` gives a symbol or a figure.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import IntEnum
from itertools import pairwise
from typing import Literal, TypeAlias

from tafelwerk.calc.expressions.tree import (
    Addition,
    Call,
    Constant,
    Divisor,
    Expression,
    Letter,
    Multiplication,
    Negation,
    Power,
    Series,
    walk,
)
from tafelwerk.inputs.tex import nodes
from tafelwerk.inputs.tex.nodes import EMPTY, Node, number, row
from tafelwerk.inputs.tex.vocabulary import SIGNS
from tafelwerk.layout.style.numbers import NumberFormat

# How a call is written, from the printed arguments; or None, to have it written like f(a, b).
CallWriter: TypeAlias = Callable[[Call, Sequence[Node]], Node | None]

_PLUS = SIGNS["+"]
_MINUS = SIGNS["-"]
_STROKE = SIGNS["/"]
_INDEXED = re.compile(r"(?P<base>[^_0-9]+)_?(?P<index>(?<=_).+|[0-9]+)")  # K_n or s1
_HALF = Multiplication((Constant("1"), Divisor(Constant("2"))))


class _Binding(IntEnum):
    """How tightly a printed expression holds together. Where more is needed, it gets brackets."""

    SUM = 1  # a + b, and -a
    OPEN = 2  # ∑ a, ln a and a/b, which would take in a factor that follows
    PRODUCT = 3  # ab, and a true fraction
    POWER = 4  # a², f(a) and 2 %
    ATOM = 5


def typeset(
    expression: Expression,
    numbers: NumberFormat,
    write_call: CallWriter | None = None,
    flat: bool = False,
    grouped: bool = False,
) -> Node:
    """The formula. A `flat` one has nothing built up or paired, and can be broken at any sign.

    A `grouped` one keeps the brackets of a sum that is added, as in a + (b - c).
    """
    return _Printer(numbers, write_call, flat, grouped).write(expression, _Binding.SUM)


def write_constant(constant: Constant, numbers: NumberFormat) -> str:
    """A number with the digits that it was typed with, and the book's decimal mark."""
    if constant.is_percent:
        return numbers.percent(Decimal(constant.digits))
    return f"{Decimal(constant.digits):f}".replace(".", numbers.marks.decimal)


def name_symbol(name: str) -> Node:
    """A name as a symbol: delta is δ, and K_0 or K0 has an index."""
    indexed = _INDEXED.fullmatch(name)
    if indexed:
        index = indexed["index"].replace("_", ",")
        below = number(index) if index.isdigit() else _letter(index)
        return Node("script", parts=(_letter(indexed["base"]), row(below), EMPTY))
    return _letter(name)


def write_arguments(arguments: Sequence[Node], numbers: NumberFormat) -> Node:
    """The arguments in a row, parted by a sign that is not the decimal mark."""
    separator = SIGNS[";"] if numbers.marks.decimal == "," else nodes.COMMA
    parted = [part for argument in arguments for part in (separator, argument)]
    return Node("row", parts=tuple(parted[1:]))


def _letter(name: str) -> Node:
    greek = SIGNS.get("\\" + name, EMPTY)
    return greek if greek.shape == "letter" else Node("letter", name)


@dataclass(frozen=True)
class _Printer:
    """`within` says what the expression is a part of, on which the form of a quotient depends."""

    numbers: NumberFormat
    write_call: CallWriter | None
    flat: bool
    grouped: bool
    within: Literal["line", "fraction", "base", "script"] = "line"
    indices: frozenset[str] = frozenset()

    def write(self, expression: Expression, needed: _Binding) -> Node:
        node, binding = self._write(expression)
        return row(node) if binding >= needed else self._enclose(node)

    def _write(self, expression: Expression) -> tuple[Node, _Binding]:
        match expression:
            case Constant(_, is_percent):
                node = number(write_constant(expression, self.numbers))
                return node, _Binding.POWER if is_percent else _Binding.ATOM
            case Letter(name):
                letter = name_symbol(name) if name in self.indices else Node("slot", name)
                return letter, _Binding.ATOM
            case Negation(operand):
                return row(_MINUS, self.write(operand, _Binding.OPEN)), _Binding.SUM
            case Addition(terms):
                return self._addition(terms), _Binding.SUM
            case Multiplication(factors):
                return self._multiplication(factors)
            case Power(base, exponent):
                return self._power(base, exponent), _Binding.POWER
            case Series():
                return self._series(expression), _Binding.OPEN
        assert isinstance(expression, Call)
        return self._call(expression)

    def _enclose(self, node: Node) -> Node:
        if self.flat:
            return row(Node("operator", "("), node, number(")"))
        return row(Node("fence", parts=(row(node),)))

    def _addition(self, terms: Sequence[Expression]) -> Node:
        first, *others = (self.write(term, self._binding_as_term(term)) for term in terms)
        signed = (term if term.parts[0] == _MINUS else row(_PLUS, term) for term in others)
        return row(first, *signed)

    def _binding_as_term(self, term: Expression) -> _Binding:
        return _Binding.OPEN if self.grouped and isinstance(term, Addition) else _Binding.SUM

    def _multiplication(self, factors: Sequence[Expression]) -> tuple[Node, _Binding]:
        """What stands before a divisor goes above its rule, and divisors in a row go below one."""
        count = next((k for k, each in enumerate(factors) if isinstance(each, Divisor)), None)
        if count is None:
            return self._product(factors)
        divisors = []
        for factor in factors[count:]:
            if not isinstance(factor, Divisor):
                break
            divisors.append(factor.operand)
        rest = factors[count + len(divisors) :]
        if not rest:
            return self._quotient(factors[:count], divisors)
        quotient = Multiplication(tuple(factors[: count + len(divisors)]))
        return self._product([quotient, *_group_quotients(rest)])

    def _product(self, factors: Sequence[Expression]) -> tuple[Node, _Binding]:
        *others, last = factors
        if not others:
            return self._write(last)
        items = []
        for factor, following in pairwise(factors):
            node = self.write(factor, _Binding.PRODUCT)
            needs_dot = self.flat or _stands_apart(factor) or _stands_apart(following)
            items += [node, nodes.TIMES if needs_dot else nodes.PRODUCT]
        node, binding = self._write(last)
        if binding == _Binding.SUM:
            return row(*items, self._enclose(node)), _Binding.PRODUCT
        return row(*items, node), min(binding, _Binding.PRODUCT)

    def _quotient(
        self, above: Sequence[Expression], below: Sequence[Expression]
    ) -> tuple[Node, _Binding]:
        if self._takes_stroke(above, below):
            dividend = self.write(_as_one(above), _Binding.PRODUCT)
            divisor = self.write(_as_one(below), _Binding.POWER)
            if isinstance(below[0], Call) and len(divisor.parts) > 1:
                divisor = self._enclose(divisor)  # or a/f(x) would read as a/f times x
            return row(dividend, _STROKE, divisor), _Binding.OPEN
        inner = replace(self, within="fraction")
        parts = tuple(inner.write(_as_one(each), _Binding.SUM) for each in (above, below))
        return Node("fraction", parts=parts), _Binding.PRODUCT

    def _takes_stroke(self, above: Sequence[Expression], below: Sequence[Expression]) -> bool:
        """A quotient as small as i/m does not build up a fraction or a power any further."""
        if self.flat or self.within == "script":
            return True
        if not all(isinstance(each, Constant | Letter) for each in (*above, *below)):
            return False
        letters = sum(isinstance(each, Letter) for each in above)
        return self.within != "line" and len(below) == 1 and letters <= 1

    def _power(self, base: Expression, exponent: Expression) -> Node:
        match exponent:
            case Multiplication((Constant("1"), Divisor(Letter() as degree))) if not (
                self.flat or isinstance(base, Constant | Letter)
            ):
                return self._root(base, self._script(degree))
        inner = self
        if self.within == "line" and isinstance(base, Addition):
            inner = replace(self, within="base")
        *before, last = inner.write(base, _Binding.ATOM).parts
        return row(*before, Node("script", parts=(last, EMPTY, self._script(exponent))))

    def _root(self, radicand: Expression, degree: Node) -> Node:
        return Node("root", parts=(self.write(radicand, _Binding.SUM), degree))

    def _script(self, expression: Expression) -> Node:
        return replace(self, within="script", flat=False).write(expression, _Binding.SUM)

    def _series(self, series: Series) -> Node:
        sign = nodes.SUM if series.kind == "sum" else nodes.BIG_PRODUCT
        below = nodes.equals(name_symbol(series.index), self._script(series.first))
        limits = Node("script", parts=(sign, below, self._script(series.last)))
        inner = replace(self, indices=self.indices | {series.index})
        return row(limits, inner.write(series.term, _Binding.OPEN))

    def _call(self, call: Call) -> tuple[Node, _Binding]:
        first = call.arguments[0]
        if call.name == "sqrt":
            root = self._power(first, _HALF) if self.flat else self._root(first, EMPTY)
            return root, _Binding.POWER
        if call.name == "exp" and not any(isinstance(each, Series) for each in walk(first)):
            power = Node("script", parts=(Node("word", "e"), EMPTY, self._script(first)))
            return power, _Binding.POWER
        arguments = [self.write(argument, _Binding.SUM) for argument in call.arguments]
        if self.write_call and (written := self.write_call(call, arguments)):
            return written, _Binding.POWER
        name = Node("word", call.name)
        if call.name == "ln" and isinstance(first, Constant | Letter):
            return row(name, arguments[0]), _Binding.OPEN
        return row(name, self._enclose(write_arguments(arguments, self.numbers))), _Binding.POWER


def _stands_apart(factor: Expression) -> bool:
    """Whether a factor would be misread without a dot, as f(k) is in k f(k) or in f(k)(1 + i)."""
    return isinstance(factor, Call) or (isinstance(factor, Constant) and factor.is_percent)


def _as_one(factors: Sequence[Expression]) -> Expression:
    return factors[0] if len(factors) == 1 else Multiplication(tuple(factors))


def _group_quotients(factors: Sequence[Expression]) -> list[Expression]:
    """The factors, with each run that ends in divisors as one quotient."""
    grouped: list[Expression] = []
    run: list[Expression] = []
    for factor, following in zip(factors, [*factors[1:], None], strict=True):
        run.append(factor)
        if isinstance(factor, Divisor) and not isinstance(following, Divisor):
            grouped.append(Multiplication(tuple(run)))
            run = []
    return [*grouped, *run]

"""An expression as a tree. It keeps the order and the grouping in which it was written."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, TypeAlias

from tafelwerk.messages import Message

_EXCERPT = 24  # characters on either side of a fault


@dataclass(frozen=True)
class Spot:
    """A place in a formula's text. `key` says which of several texts that is."""

    text: str = ""
    offset: int = 0
    key: tuple[str, ...] = ()

    @property
    def excerpt(self) -> str:
        """The text around the place, which a pointer marks."""
        before = self.text[: self.offset]
        after = self.text[self.offset :]
        if len(before) > _EXCERPT:
            before = "…" + before[-_EXCERPT:]
        if len(after) > _EXCERPT:
            after = after[:_EXCERPT] + "…"
        return "".join(sign if sign.isprintable() else " " for sign in f"{before}▸{after}")


class FormulaFault(ValueError):
    """What is wrong with a formula, and where."""

    def __init__(self, spot: Spot, problem: Message, hint: Message) -> None:
        self.key = spot.key
        self.message = Message(
            "{problem}, at character {position}: {excerpt}",
            problem=problem,
            position=spot.offset + 1,
            excerpt=spot.excerpt,
        )
        self.hint = hint
        super().__init__(self.message)


@dataclass(frozen=True)
class Constant:
    """A number, with its digits as they were written."""

    digits: str
    is_percent: bool = False

    @property
    def value(self) -> Fraction:
        """Its exact value."""
        return Fraction(self.digits) / (100 if self.is_percent else 1)


@dataclass(frozen=True)
class Letter:
    """A name that stands for a figure."""

    name: str
    spot: Spot = field(default=Spot(), compare=False)


@dataclass(frozen=True)
class Negation:
    """The operand with the other sign. In an addition, it is subtracted."""

    operand: Expression


@dataclass(frozen=True)
class Addition:
    """Two or more terms."""

    terms: tuple[Expression, ...]


@dataclass(frozen=True)
class Divisor:
    """What a product is divided by. It is never the first of the factors."""

    operand: Expression


@dataclass(frozen=True)
class Multiplication:
    """Two or more factors and divisors."""

    factors: tuple[Expression, ...]


@dataclass(frozen=True)
class Power:
    """A base to the power of any number."""

    base: Expression
    exponent: Expression


@dataclass(frozen=True)
class Call:
    """A function or a quantity, at its arguments."""

    name: str
    arguments: tuple[Expression, ...]
    spot: Spot = field(default=Spot(), compare=False)


@dataclass(frozen=True)
class Series:
    """The sum or the product of a term, over the whole numbers from `first` to `last`."""

    kind: Literal["sum", "prod"]
    term: Expression
    index: str
    first: Expression
    last: Expression


@dataclass(frozen=True)
class IfZero:
    """One of two expressions. Nobody types it: it joins a quantity's formula and its limits."""

    test: Expression
    then: Expression
    otherwise: Expression


Expression: TypeAlias = (
    Constant
    | Letter
    | Negation
    | Addition
    | Divisor
    | Multiplication
    | Power
    | Call
    | Series
    | IfZero
)


@dataclass(frozen=True)
class Definition:
    """A letter like `s = 2.5 %`, or a function like `D(k) = v(k) * k`."""

    name: str
    parameters: tuple[str, ...]
    body: Expression


def operands(expression: Expression) -> tuple[Expression, ...]:
    """The expressions that this one is made of."""
    match expression:
        case Negation(operand) | Divisor(operand):
            return (operand,)
        case Addition(parts) | Multiplication(parts) | Call(_, parts):
            return parts
        case Power(base, exponent):
            return base, exponent
        case Series(_, term, _, first, last):
            return term, first, last
        case IfZero(test, then, otherwise):
            return test, then, otherwise
    return ()


def walk(expression: Expression) -> Iterator[Expression]:
    """The expression and all within it, in the order of reading."""
    yield expression
    for operand in operands(expression):
        yield from walk(operand)

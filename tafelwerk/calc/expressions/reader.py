"""A formula's text as a tree. Nothing in it is ever run as Python."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Literal, NamedTuple

from tafelwerk.calc.expressions.tree import (
    Addition,
    Call,
    Constant,
    Definition,
    Divisor,
    Expression,
    FormulaFault,
    Letter,
    Multiplication,
    Negation,
    Power,
    Series,
    Spot,
)
from tafelwerk.messages import Message

MOST_CHARACTERS = 2000
MOST_LEVELS = 32

_LETTERS = "A-Za-zÄÖÜäöüßΑ-ΡΣ-Ωα-ω"
NAME = f"[{_LETTERS}][{_LETTERS}0-9_]*"
_TOKEN = re.compile(
    rf"(?P<number>[0-9]+(?:\.[0-9]+)?|\.[0-9]+) | (?P<name>{NAME}) | (?P<sign>\*\*|\S)", re.VERBOSE
)
_LEFT_SIDE = re.compile(rf"\s*(?P<name>{NAME})\s*(?:\((?P<parameters>[^()]*)\)\s*)?=")
_SEPARATOR = re.compile("[,;]")
_DECIMAL_COMMA = re.compile("[0-9],[0-9]")
# As they are pasted from a document
_SAME_SIGNS = {"**": "^", "−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", ";": ","}
_CLOSING = {"(": ")", "[": "]"}
_KNOWN_SIGNS = {*"+-*/^%,", *_CLOSING, *_CLOSING.values()}
_END = "end"


class _Token(NamedTuple):
    kind: str  # number, name, _END, or the sign itself
    text: str
    offset: int


@lru_cache(maxsize=1024)
def read_expression(text: str, key: tuple[str, ...] = (), start: int = 0) -> Expression:
    """The tree of the text from `start` on. Raises a FormulaFault, which has the `key`."""
    if len(text) > MOST_CHARACTERS:
        problem = Message(
            "the formula is longer than the limit of {limit:,} characters", limit=MOST_CHARACTERS
        )
        hint = Message("Give some of its parts letters of their own.")
        raise FormulaFault(Spot(text, MOST_CHARACTERS, key), problem, hint)
    return _ExpressionReader(text, key, start).read_all()


def read_definition(text: str, key: tuple[str, ...] = ()) -> Definition:
    """The letter or function that `NAME = FORMULA` or `NAME(k) = FORMULA` defines."""
    left = _LEFT_SIDE.match(text[:MOST_CHARACTERS])
    parameters: tuple[str, ...] = ()
    if left and left["parameters"] is not None:
        parameters = tuple(name.strip() for name in _SEPARATOR.split(left["parameters"]))
    are_names = all(re.fullmatch(NAME, name) for name in parameters)
    if not left or not are_names or len(set(parameters)) < len(parameters):
        problem = Message("this does not begin with a letter and an equals sign")
        hint = Message("Write it like s = 2.5 %, or a function like D(k) = k * v(k).")
        raise FormulaFault(Spot(text, 0, key), problem, hint)
    return Definition(left["name"], parameters, read_expression(text, key, left.end()))


def too_deep(spot: Spot) -> FormulaFault:
    """The fault of a formula that has too many levels."""
    problem = Message(
        "the formula nests deeper than the limit of {limit} levels", limit=MOST_LEVELS
    )
    return FormulaFault(spot, problem, Message("Simplify it."))


class _ExpressionReader:
    """Each `_read` method takes one level of precedence, from the loosest to the tightest."""

    def __init__(self, text: str, key: tuple[str, ...], start: int) -> None:
        self._text = text
        self._key = key
        self._tokens = [self._make_token(match) for match in _TOKEN.finditer(text, start)]
        self._tokens.append(_Token(_END, "", len(text)))
        self._position = 0
        self._level = 0

    def read_all(self) -> Expression:
        expression = self._read_addition()
        if self._next.kind != _END:
            raise self._explain_stray()
        return expression

    def _make_token(self, match: re.Match[str]) -> _Token:
        token = _Token(str(match.lastgroup), match[0], match.start())
        if token.kind != "sign":
            return token
        sign = _SAME_SIGNS.get(token.text, token.text)
        if sign not in _KNOWN_SIGNS:
            problem = Message("{sign} has no meaning in a formula", sign=repr(token.text))
            hint = Message("The signs are + - * / ^ and brackets, as in (1 + i)^(n - 1).")
            raise self._fault(token, problem, hint)
        return token._replace(kind=sign)

    @property
    def _next(self) -> _Token:
        return self._tokens[self._position]

    def _take(self, *kinds: str) -> _Token | None:
        token = self._next
        if token.kind not in kinds:
            return None
        self._position += 1
        return token

    @contextmanager
    def _deeper(self) -> Iterator[None]:
        self._level += 1
        if self._level > MOST_LEVELS:
            raise too_deep(self._spot(self._next))
        yield
        self._level -= 1

    def _read_addition(self) -> Expression:
        sign = self._take("+", "-")
        terms: list[Expression] = []
        while sign or not terms:
            term = self._read_multiplication()
            terms.append(Negation(term) if sign and sign.kind == "-" else term)
            sign = self._take("+", "-")
        return terms[0] if len(terms) == 1 else Addition(tuple(terms))

    def _read_multiplication(self) -> Expression:
        factors = [self._read_signed()]
        while sign := self._take("*", "/"):
            factor = self._read_signed()
            factors.append(Divisor(factor) if sign.kind == "/" else factor)
        return factors[0] if len(factors) == 1 else Multiplication(tuple(factors))

    def _read_signed(self) -> Expression:
        if self._take("-"):
            with self._deeper():
                return Negation(self._read_signed())
        base = self._read_operand()
        if not self._take("^"):
            return base
        with self._deeper():
            return Power(base, self._read_signed())

    def _read_operand(self) -> Expression:
        if number := self._take("number"):
            return Constant(number.text, is_percent=bool(self._take("%")))
        if opening := self._take(*_CLOSING):
            with self._deeper():
                inner = self._read_addition()
            self._close(opening)
            return inner
        name = self._take("name")
        if not name:
            problem = Message("a number, a letter or a bracket is missing")
            raise self._fault(self._next, problem, Message("Add it, or remove the sign too many."))
        if opening := self._take("("):
            return self._read_call(name, opening)
        return Letter(name.text, self._spot(name))

    def _read_call(self, name: _Token, opening: _Token) -> Expression:
        commas = []
        with self._deeper():
            arguments = [self._read_addition()]
            while comma := self._take(","):
                commas.append(comma)
                arguments.append(self._read_addition())
        self._close(opening)
        if name.text in ("min", "max") and len(commas) > 1:  # where max(i, 0,5) has two readings
            self._refuse_decimal_commas(commas)
        if name.text == "sum":
            return self._make_series("sum", name, arguments)
        if name.text == "prod":
            return self._make_series("prod", name, arguments)
        return Call(name.text, tuple(arguments), self._spot(name))

    def _make_series(
        self, kind: Literal["sum", "prod"], name: _Token, arguments: list[Expression]
    ) -> Series:
        match arguments:
            case [term, Letter(index), first, last]:
                return Series(kind, term, index, first, last)
        problem = Message("{name} takes a term, a letter, and its first and last value", name=kind)
        hint = Message("Write it like {name}(k * v(k), k, 1, n).", name=kind)
        raise self._fault(name, problem, hint)

    def _close(self, opening: _Token) -> None:
        closing = _CLOSING[opening.kind]
        if self._take(closing):
            return
        if self._next.kind in (_END, *_CLOSING.values()):
            hint = Message("Close it with {bracket}", bracket=closing)
            raise self._fault(opening, Message("this bracket is left open"), hint)
        raise self._explain_stray()

    def _explain_stray(self) -> FormulaFault:
        """The fault of the next token, which follows an expression that is complete."""
        token = self._next
        if token.kind in _CLOSING.values():
            problem = Message("this bracket was never opened")
            hint = Message("Remove it, or add the opening one.")
        elif token.kind == ",":
            self._refuse_decimal_commas([token])
            problem = Message("this only parts the arguments of a function")
            hint = Message("Write one formula at a time.")
        elif token.kind == "%":
            problem = Message("only a number can have a percent sign")
            hint = Message("Divide by 100. The rate i is a fraction already.")
        else:
            problem = Message("a sign is missing")
            hint = Message("Write a product with *, like 2 * n.")
        return self._fault(token, problem, hint)

    def _refuse_decimal_commas(self, commas: list[_Token]) -> None:
        for comma in commas:
            if _DECIMAL_COMMA.match(self._text, comma.offset - 1):
                hint = Message(
                    "In a formula, write decimals with a point, like 0.5, and thousands without a "
                    "mark. Between arguments, put a space after the comma."
                )
                raise self._fault(comma, Message("a comma stands between digits"), hint)

    def _spot(self, token: _Token) -> Spot:
        return Spot(self._text, token.offset, self._key)

    def _fault(self, token: _Token, problem: Message, hint: Message) -> FormulaFault:
        return FormulaFault(self._spot(token), problem, hint)

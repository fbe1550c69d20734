"""A quantity's formula in a book's notation, and the definitions that go with it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from tafelwerk.calc.expressions.tree import (
    Call,
    Constant,
    Definition,
    Expression,
    Letter,
    Multiplication,
    Power,
)
from tafelwerk.calc.factors import (
    PER_YEAR,
    RATE_LETTERS,
    Constants,
    Quantity,
    name_in_formulas,
)
from tafelwerk.calc.lives import LIFE_FUNCTIONS
from tafelwerk.errors import error_at
from tafelwerk.inputs.tex.nodes import EMPTY, Node, equals, number, row
from tafelwerk.inputs.tex.reader import read_tex
from tafelwerk.layout import formula
from tafelwerk.layout.expressions import name_symbol, typeset, write_arguments
from tafelwerk.layout.style.context import Context
from tafelwerk.messages import Message, Place


@dataclass(frozen=True)
class FormulaWriter:
    """Writes the formulas of one quantity. If the `constants` give m, it becomes that number."""

    quantity: Quantity
    constants: Constants
    context: Context
    flat: bool = False

    def formula(self, power_of_ten: int | None = None) -> Node:
        """Its own formula, perhaps times a power of ten."""
        if power_of_ten is None:
            return self._write(self.quantity.formula)
        scale = Power(Constant("10"), Constant(str(power_of_ten)))
        return self._write(Multiplication((self.quantity.formula, scale)))

    def symbol(self) -> Node:
        """What its formula is set equal to: its symbol, or else its name."""
        symbol = _find_symbol(self.quantity, self.context) or name_symbol(self.quantity.name)
        return _replace(symbol, {Node("letter", PER_YEAR.letter): self._letter(PER_YEAR.letter)})

    def define_all(self, defined: set[Quantity]) -> Iterator["_Equation"]:
        """Each letter, function and quantity that it uses. `defined` gathers those quantities."""
        uses = self.quantity.uses
        for definition in uses.definitions.values():
            yield self._define(definition)
        for call in uses.calls:
            callee = self.quantity.find_callee(call.name)
            assert callee
            writer = replace(self, quantity=callee)
            letters = [name_symbol(name) for name in callee.callee.parameters]
            name = self._write_quantity(callee, letters, _is_plain(call, callee))
            yield _Equation(name, writer.formula(), self)
            if callee not in defined:
                defined.add(callee)
                yield from writer.define_all(defined)

    def _define(self, definition: Definition) -> "_Equation":
        left = row(name_symbol(definition.name))
        if definition.parameters:
            left = self._apply(left, [name_symbol(name) for name in definition.parameters])
        return _Equation(left, self._write(definition.body, definition.parameters), self)

    def _write(self, expression: Expression, parameters: Sequence[str] = ()) -> Node:
        def letter(name: str) -> Node:
            return name_symbol(name) if name in parameters else self._letter(name)

        printed = typeset(expression, self.context.numbers, self._write_call, self.flat)
        return formula.fill(printed, letter)

    def _letter(self, name: str) -> Node:
        if name in RATE_LETTERS:
            return self.context.symbol(name)
        is_given = name not in self.quantity.where and PER_YEAR.key in self.constants
        if name == PER_YEAR.letter and is_given:
            return number(str(self.constants[PER_YEAR.key]))
        return name_symbol(name)

    def _write_call(self, call: Call, arguments: Sequence[Node]) -> Node | None:
        if self.quantity.scope.definition(call.name):
            return self._apply(name_symbol(call.name), arguments)
        if call.name in self.quantity.scope.supplied:
            if call.name not in LIFE_FUNCTIONS:
                return self._apply(name_symbol(call.name), arguments)
            return Node("script", parts=(name_symbol(call.name), arguments[0], EMPTY))
        callee = self.quantity.find_callee(call.name)
        if callee is None:
            return None
        return self._write_quantity(callee, arguments, _is_plain(call, callee))

    def _write_quantity(self, callee: Quantity, arguments: Sequence[Node], is_plain: bool) -> Node:
        """Its symbol, which shows the arguments unless they are its plain letters."""
        symbol = _find_symbol(callee, self.context)
        if symbol and is_plain:
            return symbol
        letters = [Node("letter", name) for name in callee.callee.parameters]
        shown = [letter for letter in letters if symbol and letter in symbol.walk()]
        if symbol and shown == letters:  # as in (P/A, i, n)
            return _replace(symbol, dict(zip(letters, arguments, strict=True)))
        if symbol and shown == letters[1:] and symbol.has("angle"):
            return _with_rate(_replace(symbol, {letters[1]: arguments[1]}), arguments[0])
        name = symbol if symbol and not shown else Node("word", callee.name)
        return self._apply(name, arguments)

    def _apply(self, name: Node, arguments: Sequence[Node]) -> Node:
        return row(name, Node("fence", parts=(write_arguments(arguments, self.context.numbers),)))


class _Equation(NamedTuple):
    left: Node
    right: Node
    writer: FormulaWriter


def list_definitions(writers: Sequence[FormulaWriter], place: Place) -> list[Node]:
    """The equations that explain these formulas, each once.

    Where two formulas give a letter different meanings, each equation says in which it holds.
    """
    equations = [equation for writer in writers for equation in writer.define_all(set())]
    names = [equation.left for equation in equations]
    names += [writer.symbol() for writer in writers if not writer.quantity.is_built_in]
    _refuse_letters_of_the_rate(names, writers[0].context, place)
    meanings: dict[Node, set[Node]] = {}
    for left, right, _ in equations:
        meanings.setdefault(left, set()).add(right)
    lines = []
    for left, right, writer in equations:
        line = equals(left, right)
        if len(meanings[left]) > 1:
            within = Node("word", f" {writer.context.phrase('table.within')} ")
            line = row(line, within, writer.symbol())
        lines.append(line)
    return list(dict.fromkeys(lines))


def _refuse_letters_of_the_rate(names: Sequence[Node], context: Context, place: Place) -> None:
    for taken in map(context.symbol, ("rate", "u")):
        if taken in map(row, names):
            message = Message(
                "the letter {letter} is taken: this look's formulas have it for the rate",
                letter=taken.parts[0].text,
            )
            raise error_at(place, message, Message("Take another letter."))


def _is_plain(call: Call, callee: Quantity) -> bool:
    return call.arguments == tuple(map(Letter, callee.callee.parameters))


def _find_symbol(quantity: Quantity, context: Context) -> Node | None:
    if quantity.is_built_in and quantity.symbol:
        return context.symbol(name_in_formulas(quantity.name))
    return context.user_formula(read_tex(quantity.symbol)) if quantity.symbol else None


def _replace(node: Node, stand_ins: Mapping[Node, Node]) -> Node:
    if node in stand_ins:
        return stand_ins[node]
    return Node(node.shape, node.text, tuple(_replace(part, stand_ins) for part in node.parts))


def _with_rate(node: Node, rate: Node) -> Node:
    """The symbol with the rate after its angle, as actuaries write it."""
    if node.shape == "angle":
        return Node("row", parts=(node, rate))
    return Node(node.shape, node.text, tuple(_with_rate(part, rate) for part in node.parts))

"""What the names in an expression stand for, and whether they all stand for something."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches

from tafelwerk.calc.expressions.reader import MOST_LEVELS, read_definition, too_deep
from tafelwerk.calc.expressions.tree import (
    Call,
    Definition,
    Expression,
    FormulaFault,
    Letter,
    Series,
    operands,
)
from tafelwerk.messages import Message, Plural, listed, sentences

# How many arguments each takes. None is two or more.
FUNCTIONS = {"ln": 1, "exp": 1, "sqrt": 1, "round": 2, "min": None, "max": None}
DISCOUNT = read_definition("v(k) = u^-k")

_DEEPEST_TREE = 5 * MOST_LEVELS + 10  # a level of brackets has up to five of the tree
_LONGEST_NAME = 40  # finding a similar name takes quadratic time


@dataclass(frozen=True, eq=False)
class Scope:
    """The names that an expression may use, besides the letters that it is given.

    Attributes:
        where: Further letters and functions.
        callees: The quantities that it may call.
        supplied: The functions of one argument that it is given along with its letters.
    """

    where: Mapping[str, Definition] = field(default_factory=dict)
    callees: Mapping[str, Callee] = field(default_factory=dict)
    supplied: Collection[str] = ()

    def definition(self, name: str) -> Definition | None:
        """What defines a name. `where` may take v, or a supplied name, for one of its own."""
        is_discount = name == DISCOUNT.name and name not in self.supplied
        return self.where.get(name) or (DISCOUNT if is_discount else None)


@dataclass(frozen=True, eq=False)
class Callee:
    """A quantity as a function: of the rate and, if it has one, the letter that it runs through."""

    expression: Expression
    scope: Scope
    parameters: tuple[str, ...]
    uses: Uses


@dataclass
class Uses:
    """What an expression needs, also by way of definitions and quantities.

    Attributes:
        letters: Those that it must be given.
        supplied: The functions that it must be given.
        definitions: Those of its scope, in the order in which a reader meets them.
        calls: Those of quantities.
        faults: Each name that stands for nothing, or is used wrongly.
        depth: The levels of its tree.
    """

    letters: set[str] = field(default_factory=set)
    supplied: set[str] = field(default_factory=set)
    definitions: dict[str, Definition] = field(default_factory=dict)
    calls: list[Call] = field(default_factory=list)
    faults: list[FormulaFault] = field(default_factory=list)
    depth: int = 0


def find_uses(expression: Expression, scope: Scope, letters: Collection[str]) -> Uses:
    """What the expression needs, where `letters` are those that it can be given."""
    finder = _Finder(scope, letters)
    finder.uses.depth = finder.visit(expression, frozenset(), level=1)
    return finder.uses


class _Finder:
    def __init__(self, scope: Scope, letters: Collection[str]) -> None:
        self.uses = Uses()
        self._scope = scope
        self._letters = letters
        self._depths: dict[str, int] = {}  # of the definitions that have been visited to their end
        self._refused: set[str] = set()

    def visit(self, expression: Expression, bound: frozenset[str], level: int) -> int:
        """The depth of the expression. `bound` are the indices and parameters around it."""
        depths = [0]
        if isinstance(expression, Letter) and expression.name not in bound:
            depths.append(self._visit_letter(expression, level))
        elif isinstance(expression, Call):
            depths.append(self._visit_call(expression, bound, level))
        for operand in operands(expression):
            if isinstance(expression, Series) and operand is expression.term:
                depths.append(self.visit(operand, bound | {expression.index}, level + 1))
            else:
                depths.append(self.visit(operand, bound, level + 1))
        return 1 + max(depths)

    def _visit_letter(self, letter: Letter, level: int) -> int:
        name = letter.name
        definition = self._scope.definition(name)
        if definition and not definition.parameters:
            return self._visit_definition(definition, letter, level)
        if name in self._letters and name not in self._scope.where:
            self.uses.letters.add(name)
        elif definition or name in FUNCTIONS or name in self._scope.callees:
            hint = Message("Put its arguments in brackets after it, like v(n).")
            self._refuse(letter, Message("{name} is a function", name=name), hint)
        else:
            self._refuse(letter, Message("{name} is unknown", name=name), self._advise(name))
        return 0

    def _visit_call(self, call: Call, bound: frozenset[str], level: int) -> int:
        name = call.name
        definition = self._scope.definition(name)
        if name in bound or (not definition.parameters if definition else name in self._letters):
            hint = Message("Write a product with *, like 2 * n.")
            self._refuse(call, Message("{name} is no function", name=name), hint)
        elif definition:
            self._check_count(call, len(definition.parameters))
            return self._visit_definition(definition, call, level)
        elif name in FUNCTIONS:
            self._check_count(call, FUNCTIONS[name])
        elif name in self._scope.supplied:
            self._check_count(call, 1)
            self.uses.supplied.add(name)
        elif callee := self._scope.callees.get(name):
            return self._visit_callee(callee, call, level)
        else:
            known = [*FUNCTIONS, "sum", "prod", DISCOUNT.name, *self._scope.supplied]
            hint = Message(
                "The functions are {functions}, and each quantity, like annuity_pv(i, n).",
                functions=listed(known),
            )
            similar = _suggest(name, [*known, *self._scope.callees])
            self._refuse(call, Message("{name} is unknown", name=name), sentences(similar, hint))
        return 0

    def _visit_definition(self, definition: Definition, use: Letter | Call, level: int) -> int:
        name = definition.name
        if name not in self._depths:
            if name in self.uses.definitions:
                hint = Message("Definitions may use each other, but not in a circle.")
                self._refuse(use, Message("{name} is defined by itself", name=name), hint)
                return 0
            self._check_depth(use, level)
            self.uses.definitions[name] = definition
            parameters = frozenset(definition.parameters)
            self._depths[name] = self.visit(definition.body, parameters, level + 1)
        self._check_depth(use, level + self._depths[name])
        return self._depths[name]

    def _visit_callee(self, callee: Callee, call: Call, level: int) -> int:
        self._check_count(call, len(callee.parameters))
        self._check_depth(call, level + callee.uses.depth)
        self.uses.calls.append(call)
        self.uses.supplied |= callee.uses.supplied
        for name in sorted(callee.uses.letters - {*callee.parameters, "u"}):
            self._visit_letter(Letter(name, call.spot), level)  # which the caller passes on
        return callee.uses.depth

    def _check_count(self, call: Call, wanted: int | None) -> None:
        count = len(call.arguments)
        if wanted is None and count < 2:
            problem = Message("{name} takes two arguments or more", name=call.name)
        elif wanted is not None and count != wanted:
            problem = Plural(
                "{name} takes {count} argument",
                "{name} takes {count} arguments",
                wanted,
                name=call.name,
            )
        else:
            return
        hint = Message("Part arguments by commas, and write decimals with a point, like 0.5.")
        self._refuse(call, problem, hint)

    def _check_depth(self, use: Letter | Call, depth: int) -> None:
        if depth > _DEEPEST_TREE:
            raise too_deep(use.spot)

    def _advise(self, name: str) -> Message:
        if name == "e":
            return Message("For a power of Euler's number, write exp(…).")
        known = [*self._letters, *self._scope.where]
        hint = Message(
            "Define it, like {name} = 2.5 %, or use one of: {letters}.",
            name=name,
            letters=listed(known),
        )
        if len(name) > 1 and all(part in known or part.isdigit() for part in name):
            return sentences(Message("Did you mean {name}?", name=" * ".join(name)), hint)
        return sentences(_suggest(name, known), hint)

    def _refuse(self, use: Letter | Call, problem: Message, hint: Message) -> None:
        if use.name not in self._refused:
            self._refused.add(use.name)
            self.uses.faults.append(FormulaFault(use.spot, problem, hint))


def _suggest(name: str, known: Collection[str]) -> Message | None:
    similar = get_close_matches(name[:_LONGEST_NAME].lower(), known, n=1)
    return Message("Did you mean {name}?", name=similar[0]) if similar else None

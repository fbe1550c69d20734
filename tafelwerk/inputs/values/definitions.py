"""Formulas as they are typed: lists of them, the letters of `where`, and `NAME = FORMULA`."""

import re
from collections.abc import Iterable, Mapping

from tafelwerk.calc.expressions.reader import NAME, read_definition, read_expression
from tafelwerk.calc.expressions.scope import FUNCTIONS
from tafelwerk.calc.expressions.tree import Definition, FormulaFault
from tafelwerk.calc.factors import QUANTITIES, RATE_LETTERS, Quantity, name_in_formulas
from tafelwerk.inputs import limits
from tafelwerk.inputs.values.text import KeyFaults, Unreadable, quoted
from tafelwerk.messages import Message

_RESERVED = (*RATE_LETTERS, *FUNCTIONS, "sum", "prod")
_QUANTITY_NAME = re.compile(rf"{NAME}(?:-[A-Za-z0-9]+)*")
_LONGEST_NAME = 40
_BRACKETS = {"(": 1, "[": 1, ")": -1, "]": -1}
_BETWEEN_DIGITS = re.compile("[0-9],[0-9]")


def split_list(text: str) -> list[str]:
    """The entries between commas, semicolons and line ends, apart from those within a formula."""
    entries = [""]
    depth = 0
    for offset, sign in enumerate(text):
        depth += _BRACKETS.get(sign, 0)
        is_decimal_comma = offset and _BETWEEN_DIGITS.match(text, offset - 1)
        if sign in ",;\n" and depth <= 0 and not (is_decimal_comma and "=" in entries[-1]):
            entries.append("")
        else:
            entries[-1] += sign
    return [entry.strip() for entry in entries if entry.strip()]


def as_unreadable(fault: FormulaFault) -> Unreadable:
    """A formula's fault as that of a key."""
    return Unreadable(fault.message, fault.hint)


def read_where(texts: Iterable[tuple[tuple[str, ...], str]]) -> dict[str, Definition]:
    """The definitions by their names. Each text comes with the keys below `where` that it has."""
    where: dict[str, Definition] = {}
    faults = []
    for count, (keys, text) in enumerate(texts):
        if count == limits.DEFINITIONS:
            message = Message(
                "these are more than the limit of {limit} definitions", limit=limits.DEFINITIONS
            )
            raise Unreadable(message, Message("Give fewer."))
        try:
            definition = read_definition(text, ("where", *keys))
            _check_letter(definition, where)
            where[definition.name] = definition
        except FormulaFault as fault:
            faults.append((keys, as_unreadable(fault)))
        except Unreadable as fault:
            faults.append((keys, fault))
    KeyFaults.raise_all(faults)
    return where


def _check_letter(definition: Definition, earlier: Mapping[str, Definition]) -> None:
    name = definition.name
    if name in earlier:
        raise Unreadable(Message("{name} is defined twice", name=name), Message("Give it once."))
    for letter in (name, *definition.parameters):
        if letter in _RESERVED:
            message = Message("{name} has its meaning already", name=letter)
            raise Unreadable(message, Message("Take another letter."))


def check_quantity_name(name: str) -> None:
    """Refuse a name that a quantity of the user's cannot have."""
    if len(name) > _LONGEST_NAME or not _QUANTITY_NAME.fullmatch(name):
        hint = Message(
            "Write a name of at most {limit} letters, digits and hyphens, like Y or yp-dual.",
            limit=_LONGEST_NAME,
        )
        raise Unreadable(Message("{name} is no name for a quantity", name=quoted(name)), hint)
    taken = (*_RESERVED, *map(name_in_formulas, QUANTITIES))
    if name_in_formulas(name) in taken:
        message = Message("{name} has its meaning already", name=name)
        raise Unreadable(message, Message("Take another name."))


def read_formula_quantity(text: str, catalogue: Mapping[str, Quantity]) -> Quantity:
    """The quantity of `NAME = FORMULA`. Its letters are checked once its `where` is known."""
    name = text.partition("=")[0].strip()
    check_quantity_name(name)
    try:
        expression = read_expression(text, ("quantity",), text.index("=") + 1)
    except FormulaFault as fault:
        raise as_unreadable(fault) from None
    return Quantity(name, expression, catalogue=catalogue)

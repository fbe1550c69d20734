"""The quantities of a table or of a check, together with its `where`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Self

from pydantic import ValidationInfo, model_validator

from tafelwerk.calc.expressions.tree import Definition, FormulaFault
from tafelwerk.calc.factors import AGE, TERM, Quantity
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.models import FrozenModel
from tafelwerk.inputs.values.definitions import as_unreadable
from tafelwerk.inputs.values.quantities import QuantityName, name_quantity
from tafelwerk.inputs.values.text import KeyFaults, Unreadable
from tafelwerk.messages import Argument, Choice, Message, Setting


class WithFormulas(FrozenModel):
    """A part of a book with the options `quantity` and `where`."""

    @model_validator(mode="wrap")
    @classmethod
    def _apply_where(cls, keys: Any, read: Callable[[Any], Self], info: ValidationInfo) -> Self:
        reading = info.context
        assert isinstance(reading, ReadingContext)
        with reading.keeping_catalogue():
            part: Any = read(keys)
        where = part.where or {}
        try:
            names = tuple(_with_where(name, where, reading.catalogue) for name in part.quantity)
            faults = [fault for name in names for fault in name.quantity.find_faults()]
        except FormulaFault as too_deep:
            faults = [too_deep]
        # A book's quantity is sound by itself, so a fault in it comes from the table's where.
        places = (("quantity" if each.key == ("quantity",) else "where",) for each in faults)
        KeyFaults.raise_all(list(zip(places, map(as_unreadable, faults), strict=True)))
        KeyFaults.raise_all([(("quantity",), fault) for fault in check_open_letters(names)])
        reading.notes.extend(_note_unused(names, where))
        applied: Self = part.model_copy(update={"quantity": names})
        return applied


def _with_where(
    name: QuantityName, where: Mapping[str, Definition], catalogue: Mapping[str, Quantity]
) -> QuantityName:
    if not where:
        return name
    changed = name.quantity.with_where(where, catalogue)
    if name.quantity.is_built_in and where.keys().isdisjoint(changed.definitions):
        return name
    return name_quantity(changed, name.trade_name)


def check_open_letters(names: Sequence[QuantityName]) -> Iterator[Unreadable]:
    """The fault of each quantity that would have to run through the age and another letter."""
    for name in names:
        quantity = name.quantity
        if AGE in quantity.fixed:
            message = Message(
                "{name} leaves both {letter} and x open, but a table runs through only one",
                name=str(name),
                letter=(quantity.along or TERM).letter,
            )
            hint = Message("Fix one, like {example}.", example=Setting(Argument("where"), "x = 60"))
            yield Unreadable(message, hint)


def _note_unused(
    names: Sequence[QuantityName], where: Mapping[str, Definition]
) -> Iterator[Message]:
    for letter in where:
        if not any(letter in name.quantity.definitions for name in names):
            yield Message("No formula uses {name}, so its definition is left out.", name=letter)
    for name in names:
        if name.quantity.needs_rate and not name.quantity.uses_rate:
            yield Message(
                "{name} does not depend on the rate i, and so is the same at every rate.",
                name=str(name),
            )


def refuse_curves(quantity: Quantity) -> Unreadable:
    """The fault for a quantity that cannot be said with v(k) alone."""
    message = Message(
        "{quantity} needs one rate for all periods, and a curve only says what a later payment "
        "is worth today",
        quantity=Choice("quantity", quantity.name),
    )
    if quantity.is_built_in:
        return Unreadable(message, Message("Give {rates} instead.", rates=Argument("rates")))
    return Unreadable(message, Message("Write its formula with v(k), and without i or u."))

"""The quantities of a table or of a check, together with its `where`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Self

from pydantic import ValidationInfo, model_validator

from tafelwerk.calc.expressions.tree import Definition, FormulaFault
from tafelwerk.calc.factors import RATE_LETTERS, Quantity
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.models import FrozenModel
from tafelwerk.inputs.values.definitions import as_unreadable
from tafelwerk.inputs.values.quantities import QuantityName, name_quantity
from tafelwerk.inputs.values.text import KeyFaults
from tafelwerk.messages import Message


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


def _note_unused(
    names: Sequence[QuantityName], where: Mapping[str, Definition]
) -> Iterator[Message]:
    for letter in where:
        if not any(letter in name.quantity.definitions for name in names):
            yield Message("No formula uses {name}, so its definition is left out.", name=letter)
    for name in names:
        if name.quantity.is_users and name.quantity.uses.letters.isdisjoint(RATE_LETTERS):
            yield Message(
                "{name} does not depend on the rate i, and so is the same at every rate.",
                name=str(name),
            )

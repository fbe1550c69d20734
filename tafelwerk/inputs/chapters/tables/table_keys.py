"""The types of those keys that only tables have."""

import re
from typing import Annotated

from tafelwerk.calc.expressions.tree import Definition
from tafelwerk.calc.factors import Quantity
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.keys import readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.fields import QUANTITY_SCHEMA, Read, one_of, whole
from tafelwerk.inputs.values import definitions, quantities
from tafelwerk.inputs.values.marks import Mark, read_marks
from tafelwerk.inputs.values.quantities import QuantityName
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import Message

_PLACES = whole(0, limits.PLACES, Message("places"))
_PER_YEAR = whole(1, limits.PER_YEAR, Message("payments a year"))
_BETWEEN_NUMBERS = re.compile(r"[;,\s]+")
_MOST_COLUMNS = 40


def _check_length(items: list[object] | list[str]) -> None:
    if len(items) > _MOST_COLUMNS:
        message = Message("the list is above the limit of {limit} entries", limit=_MOST_COLUMNS)
        raise Unreadable(message, Message("Give fewer."))


def _read_quantities(value: object, reading: ReadingContext) -> tuple[QuantityName, ...]:
    entries = quantities.split_names(";".join(readers.words(value)))
    _check_length(entries)
    catalogue = dict(reading.catalogue)
    return tuple(_read_quantity(entry, catalogue, reading) for entry in entries)


def _read_quantity(
    entry: str, catalogue: dict[str, Quantity], reading: ReadingContext
) -> QuantityName:
    if "=" not in entry:
        return readers.read_quantity(entry, reading)
    quantity = definitions.read_formula_quantity(entry, catalogue)
    if quantity.name in reading.catalogue:
        message = Message("{name} is defined twice", name=quantity.name)
        raise Unreadable(message, Message("Take another name."))
    reading.catalogue[quantity.name] = quantity  # for the marks and spanners of its table
    return quantities.name_quantity(quantity)


def _read_where(value: object, _: ReadingContext) -> dict[str, Definition]:
    if isinstance(value, dict):
        pairs = (((left,), f"{left} = {readers.word(right)}") for left, right in value.items())
        return definitions.read_where(pairs)
    entries = definitions.split_list(";".join(readers.words(value)))
    return definitions.read_where(((), entry) for entry in entries)


def _read_marks(value: object, reading: ReadingContext) -> tuple[Mark, ...]:
    return read_marks(readers.words(value), reading.own_quantities)


def _whole_numbers(single: Read) -> Read:
    """One such number, or several in a list or in one text, as a tuple."""

    def read(value: object, reading: ReadingContext) -> tuple[object, ...]:
        items: list[object] = value if isinstance(value, list) and value else [value]
        if isinstance(value, str):
            items = [*_BETWEEN_NUMBERS.split(value.strip())]
        _check_length(items)
        return tuple(single.read(item, reading) for item in items)

    several = {"type": "array", "items": single.schema}
    return Read(read, anyOf=[single.schema, several, {"type": "string"}])


QuantityNames = Annotated[
    tuple[QuantityName, ...],
    Read(_read_quantities, anyOf=[QUANTITY_SCHEMA, {"type": "array", "items": QUANTITY_SCHEMA}]),
]
Where = Annotated[dict[str, Definition], Read(_read_where, type=["object", "array", "string"])]
PlacesEach = Annotated[tuple[int, ...], _whole_numbers(_PLACES)]
PerYearEach = Annotated[tuple[int, ...], _whole_numbers(_PER_YEAR)]
CellMarks = Annotated[
    tuple[Mark, ...],
    Read(_read_marks, type=["string", "number", "array"]),
]
RateForm = Annotated[
    str, one_of(("decimals", "fractions"), Message("no form of rates"), "rates_as")
]

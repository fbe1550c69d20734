"""The types of those keys that only tables have."""

import re
from typing import Annotated

from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.keys import readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.fields import Read, one_of, whole
from tafelwerk.inputs.values import quantities
from tafelwerk.inputs.values.marks import Mark, read_marks
from tafelwerk.inputs.values.quantities import QuantityName
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import Message

_PLACES = whole(0, limits.PLACES, Message("places"))
_PER_YEAR = whole(1, limits.PER_YEAR, Message("payments a year"))
_BETWEEN_NUMBERS = re.compile(r"[;,\s]+")
_QUANTITY = {"anyOf": [{"enum": quantities.ALL_NAMES}, {"type": "string"}]}
_MOST_COLUMNS = 2 * len(QUANTITIES)


def _check_length(items: list[object] | list[str]) -> None:
    if len(items) > _MOST_COLUMNS:
        message = Message("the list is above the limit of {limit} entries", limit=_MOST_COLUMNS)
        raise Unreadable(message, Message("Give fewer."))


def _read_quantities(value: object, _: ReadingContext) -> tuple[QuantityName, ...]:
    names = quantities.split_names(";".join(readers.words(value)))
    _check_length(names)
    return tuple(map(quantities.read_quantity, names))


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
    Read(_read_quantities, anyOf=[_QUANTITY, {"type": "array", "items": _QUANTITY}]),
]
PlacesEach = Annotated[tuple[int, ...], _whole_numbers(_PLACES)]
PerYearEach = Annotated[tuple[int, ...], _whole_numbers(_PER_YEAR)]
CellMarks = Annotated[
    tuple[Mark, ...],
    Read(lambda value, _: read_marks(readers.words(value)), type=["string", "number", "array"]),
]
RateForm = Annotated[
    str, one_of(("decimals", "fractions"), Message("no form of rates"), "rates_as")
]

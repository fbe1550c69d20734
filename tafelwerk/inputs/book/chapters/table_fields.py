"""The types of those keys that only tables have."""

import re
from typing import Annotated

from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.inputs import limits
from tafelwerk.inputs.book import readers
from tafelwerk.inputs.book.fields import Read, one_of, whole
from tafelwerk.inputs.book.reading import ReadingContext
from tafelwerk.inputs.values import quantities
from tafelwerk.inputs.values.quantities import QuantityName
from tafelwerk.inputs.values.text import Unreadable

_PLACES = whole(0, limits.PLACES, "places")
_BETWEEN_PLACES = re.compile(r"[;,\s]+")
_QUANTITY = {"anyOf": [{"enum": quantities.ALL_NAMES}, {"type": "string"}]}
_MOST_COLUMNS = 2 * len(QUANTITIES)


def _check_length(items: list[object] | list[str]) -> None:
    if len(items) > _MOST_COLUMNS:
        raise Unreadable(f"the list is above the limit of {_MOST_COLUMNS} entries", "Give fewer.")


def _read_quantities(value: object, _: ReadingContext) -> tuple[QuantityName, ...]:
    names = quantities.split_names(";".join(readers.words(value)))
    _check_length(names)
    return tuple(map(quantities.read_quantity, names))


def _read_places(value: object, reading: ReadingContext) -> tuple[object, ...]:
    items: list[object] = value if isinstance(value, list) and value else [value]
    if isinstance(value, str):
        items = [*_BETWEEN_PLACES.split(value.strip())]
    _check_length(items)
    return tuple(_PLACES.read(item, reading) for item in items)


QuantityNames = Annotated[
    tuple[QuantityName, ...],
    Read(_read_quantities, anyOf=[_QUANTITY, {"type": "array", "items": _QUANTITY}]),
]
PlacesEach = Annotated[
    tuple[int, ...],
    Read(
        _read_places,
        anyOf=[_PLACES.schema, {"type": "array", "items": _PLACES.schema}, {"type": "string"}],
    ),
]
RateForm = Annotated[str, one_of(("decimals", "fractions"), "form of rates")]

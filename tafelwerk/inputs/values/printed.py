"""A table figure as somebody printed it."""

import re
from decimal import Decimal

from tafelwerk.inputs import limits
from tafelwerk.inputs.values.amounts import ungrouped
from tafelwerk.inputs.values.numbers import split_sign
from tafelwerk.inputs.values.text import tidy


def is_dash(text: str) -> bool:
    return not tidy(text).strip("-.")


def printed_value(text: str, decimal: str) -> Decimal | None:
    """The figure with the places it was printed with, or None if it is none."""
    if len(text) > 3000:
        return None
    sign, rest = split_sign(tidy(text).removesuffix("%").strip())
    mantissa, exponent = rest, ""
    if match := re.fullmatch(r"(.*[0-9])([eE][-+]?[0-9]{1,2})", rest):
        mantissa, exponent = match.groups()
    # Spaces only help the eye, wherever a compositor put them.
    if (digits := ungrouped(mantissa.replace(" ", ""), decimal)) is None:
        return None
    value = Decimal(("-" if sign < 0 else "") + digits + exponent)
    return value if places_of(value) <= limits.PLACES else None


def places_of(value: Decimal) -> int:
    return max(-int(value.as_tuple().exponent), 0)

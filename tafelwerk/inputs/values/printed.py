"""A table figure as somebody printed it."""

import re
from decimal import Decimal

from tafelwerk.calc.rounding import places_of
from tafelwerk.inputs import limits
from tafelwerk.inputs.values.amounts import ungrouped
from tafelwerk.inputs.values.numbers import split_sign
from tafelwerk.inputs.values.text import tidy

_LONGEST_FIGURE = 3000  # a high rate over a long term gives well over a thousand digits
_WITH_EXPONENT = re.compile(r"(?P<mantissa>.*[0-9])(?P<exponent>[eE][-+]?[0-9]{1,2})")  # 1.5E-07


def is_dash(text: str) -> bool:
    """Whether the text stands for no value: it is empty, or all dashes and dots."""
    return not tidy(text).strip("-.")


def printed_value(text: str, decimal: str) -> Decimal | None:
    """The figure with the places it was printed with, or None if it is none."""
    if len(text) > _LONGEST_FIGURE:
        return None
    sign, mantissa = split_sign(tidy(text).removesuffix("%").strip())
    exponent = ""
    if match := _WITH_EXPONENT.fullmatch(mantissa):
        mantissa = match["mantissa"]
        exponent = match["exponent"]
    # Spaces only help the eye, wherever a compositor put them.
    digits = ungrouped(mantissa.replace(" ", ""), decimal)
    if digits is None:
        return None
    value = Decimal(digits + exponent).copy_sign(sign)
    return value if places_of(value) <= limits.PLACES else None

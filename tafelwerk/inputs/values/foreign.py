"""Floats, and the values of numpy and pandas, as exact values of the standard library.

Neither package is imported: their values are known by what they can do.
"""

from datetime import date, datetime
from decimal import Decimal
from numbers import Integral, Rational, Real
from os import PathLike
from pathlib import Path
from typing import Any

# A spreadsheet keeps so many digits; what a binary number has beyond them was never typed.
KEPT_DIGITS = 15

_NUMPY_DATE = "M"
_NUMPY_TRUTH = "b"
_NUMPY_TEXT = "U"
_NUMPY_DURATION = "m"


def plain_value(value: Any) -> object:
    """A single value as text, a truth, a path, an exact number or a date. Others stay the same."""
    if getattr(value, "ndim", None) == 0 and hasattr(value, "dtype"):
        value = _from_numpy(value)
    if isinstance(value, PathLike):
        return Path(value)
    if isinstance(value, datetime):
        return _day_of(value)
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    if isinstance(value, Real) and not isinstance(value, Rational):
        return _shown_decimal(value)
    return value


def is_series(value: object) -> bool:
    """Whether this is a column of values with an index, as pandas has it."""
    return hasattr(value, "to_numpy") and hasattr(value, "items") and not is_data_frame(value)


def is_data_frame(value: object) -> bool:
    """Whether this is a table of named columns, as pandas has it."""
    return hasattr(value, "columns") and hasattr(value, "items")


def members(values: Any) -> Any:
    """What a collection holds. On its own, a series would widen 3.1 in 32 bits to 3.0999999."""
    if hasattr(values, "to_numpy") and getattr(getattr(values, "dtype", None), "kind", "") == "f":
        return values.to_numpy()
    return values


def _from_numpy(value: Any) -> object:
    kind = value.dtype.kind
    if kind == _NUMPY_DATE:
        return str(value.astype("datetime64[D]"))
    if kind == _NUMPY_TRUTH:
        return bool(value)
    if kind in (_NUMPY_TEXT, _NUMPY_DURATION):  # a duration would pass for an integer
        return str(value)
    return value[()]  # the number in an array without dimensions


def _day_of(moment: datetime) -> date | str:
    if moment != moment:  # pandas' missing time
        return str(moment)
    return moment.date()


def _shown_decimal(number: Real) -> Decimal:
    """The decimal that a spreadsheet would show: 0.1 + 0.2 is 0.3, and 100.0 is 100."""
    shown = Decimal(f"{float(str(number)):.{KEPT_DIGITS}g}")
    if shown.is_finite() and shown == shown.to_integral_value():
        return Decimal(int(shown))
    return shown

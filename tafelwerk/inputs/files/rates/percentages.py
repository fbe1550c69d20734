"""The rate in one cell, which may have passed through a program's binary numbers."""

import re
from collections.abc import Iterable
from fractions import Fraction

from tafelwerk.calc.rounding import booked, plain
from tafelwerk.inputs.files.cells import BadCell, Cell, note_cells
from tafelwerk.inputs.values import numbers
from tafelwerk.inputs.values.text import TooManyDecimals, Unreadable
from tafelwerk.messages import Message

# `3.3930000000000002`, with more decimals than anybody types
_LONG_DECIMAL = re.compile(r"([-+]?[0-9]{0,4}[.,][0-9]{13,60}) ?%?")
# A binary number misses by less than this share, and the difference of two rates by this amount.
_RELATIVE_NOISE = Fraction(1, 10**14)
_NOISE = Fraction(1, 10**13)
_MOST_PLACES_UNDER_NOISE = 10
_LARGEST_DENOMINATOR = 1000


def read_rate(cell: Cell, text: str | None = None) -> Fraction:
    """The rate in percent in the cell, or in this part of its text. Raises BadCell."""
    if cell.trouble:
        raise BadCell(
            cell, cell.trouble, Message("Type the rate as a number, and save the file again.")
        )
    text = text or cell.text
    try:
        return numbers.rate(_remove_noise(text) or text)
    except TooManyDecimals as error:
        fraction = _recognise_fraction(text)
        if fraction and cell.shows_fraction:
            return read_rate(cell, fraction)
        hint = Message("Round the cell's value, as with ROUND().") if cell.stored else error.hint
        if fraction:
            hint = Message(
                "If it stands for {fraction}, write that. If not, round it.", fraction=fraction
            )
        raise BadCell(cell, error.message, hint) from None
    except Unreadable as error:
        raise BadCell(cell, error.message, error.hint) from None


def note_noise(cells: Iterable[Cell], notes: list[Message]) -> None:
    """Count the rates that are read without their noise, if there are any."""
    noisy = (cell for cell in cells if _remove_noise(cell.text))
    note_cells(Message("Rates like 0.7999999999999999, which are read like 0.8"), noisy, notes)


def _remove_noise(text: str) -> str | None:
    """`0.8` for `0.7999999999999999`, and None for a text without such noise."""
    value = _read_long_decimal(text)
    if value is None:
        return None
    meant = booked(value, _MOST_PLACES_UNDER_NOISE)
    return plain(meant) if value != meant and _is_within_noise(value, meant) else None


def _recognise_fraction(text: str) -> str | None:
    """`6 5/12` for `6.41666666666667`."""
    value = _read_long_decimal(text)
    if value is None:
        return None
    meant = value.limit_denominator(_LARGEST_DENOMINATOR)
    if not _is_within_noise(value, meant):
        return None
    sign = "-" if meant < 0 else ""
    whole, part = divmod(abs(meant), 1)
    return f"{sign}{whole} {part}" if whole else f"{sign}{part}"


def _read_long_decimal(text: str) -> Fraction | None:
    match = _LONG_DECIMAL.fullmatch(text)
    return Fraction(match[1].replace(",", ".")) if match else None


def _is_within_noise(value: Fraction, meant: Fraction) -> bool:
    noise = max(_NOISE, abs(meant) * _RELATIVE_NOISE)
    return abs(value - meant) < noise

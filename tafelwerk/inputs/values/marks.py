"""The cells of a table that are to be marked, each like `3.75:42`."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.calc.factors import Quantity, Term
from tafelwerk.inputs.values import numbers
from tafelwerk.inputs.values.curves import is_curve_name
from tafelwerk.inputs.values.quantities import find_quantity, read_quantity
from tafelwerk.inputs.values.series import without_years
from tafelwerk.inputs.values.text import Unreadable, quoted, tidy
from tafelwerk.messages import Example, Message

MOST_MARKS = 20
_SLASH_BEFORE_THE_TERM = re.compile(r"(?<=%) ?/| / ")  # in 3,75 % / 42, but not in 6 5/12
MARK_FORM = Message(
    "Write RATE:N, like {example}, with semicolons between several.", example=Example("3.75:42")
)


@dataclass(frozen=True)
class Mark:
    """A rate in percent and perhaps a term. Without a `quantity`, it marks all that stand there.

    In place of the rate may stand a curve's name, or None for a table that has no rate.
    """

    rate: Fraction | str | None
    term: Term | None = None
    quantity: str = ""


def read_marks(texts: Iterable[str], own: Collection[Quantity] = ()) -> tuple[Mark, ...]:
    """Each of the marks once. One text may hold several, and name the user's `own`."""
    entries = [entry.strip() for entry in ";".join(texts).split(";") if entry.strip()]
    if len(entries) > MOST_MARKS:
        message = Message(
            "{count:,} marks are above the limit of {limit}", count=len(entries), limit=MOST_MARKS
        )
        raise Unreadable(message, Message("Give fewer."))
    return tuple(dict.fromkeys(_read_mark(entry, own) for entry in entries))


def _read_mark(entry: str, own: Collection[Quantity]) -> Mark:
    rate, *others = (
        part.strip() for part in _SLASH_BEFORE_THE_TERM.sub(":", tidy(entry)).split(":")
    )
    quantity = ""
    if others and (len(others) == 2 or find_quantity(others[-1], own)):
        quantity = read_quantity(others.pop(), own)
    if len(others) > 1:
        raise Unreadable(Message("{entry} is not a cell", entry=quoted(entry)), MARK_FORM)
    try:
        column = tidy(rate) if is_curve_name(rate) else numbers.rate(rate)
        return Mark(column, numbers.term(without_years(others[0])) if others else None, quantity)
    except Unreadable as error:
        if isinstance(error, numbers.NotANumber) and entry == rate:  # the reason would add nothing
            message = Message("{entry} is not a cell", entry=quoted(entry))
        else:
            message = Message(
                "{entry} is not a cell: {reason}", entry=quoted(entry), reason=error.message
            )
        raise Unreadable(message, MARK_FORM) from None

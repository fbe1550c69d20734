"""The figures of a life table, and whether they are one."""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from tafelwerk.calc.lives import LifeTable
from tafelwerk.inputs import limits
from tafelwerk.inputs.values import series
from tafelwerk.inputs.values.numbers import Figure
from tafelwerk.inputs.values.text import Unreadable, quoted
from tafelwerk.messages import Message

COLUMNS = ("lx", "qx", "ex")

# A program's figures have up to 17 digits, and a small chance has zeros before them.
_FIGURE = re.compile(r"-?([0-9]{1,18}\.?[0-9]{0,30}|\.[0-9]{1,30})([eE][-+]?[0-9]{1,2})?")


class LifeFault(NamedTuple):
    """What is wrong with one figure: that of this column, at the age of this index."""

    column: str
    position: int
    fault: Unreadable


def read_ages(value: Figure | list[Figure], notes: list[Message]) -> tuple[int, ...]:
    """Ages, like `20..60 by 5; 65`: each once, and rising."""
    try:
        terms = series.periods(value, notes)
    except Unreadable:
        terms = ()
    ages = tuple(age for age in terms if isinstance(age, int) and age <= limits.AGE)
    if not ages or len(ages) < len(terms):
        hint = Message("Write whole ages up to {limit}, like 20..60 by 5; 65.", limit=limits.AGE)
        raise Unreadable(Message("{text} is no list of ages", text=quoted(value)), hint)
    return ages


def read_life_figure(text: str) -> Fraction:
    """A figure with a decimal point, to all the digits that it has."""
    if not _FIGURE.fullmatch(text):
        message = Message("{text} is no figure of a life table", text=quoted(text))
        raise Unreadable(message, Message("Give a number for each age."))
    return Fraction(Decimal(text))


def find_faults(columns: Mapping[str, Sequence[Fraction]]) -> Iterator[LifeFault]:
    """Each figure that a life table cannot have."""
    for name, figures in columns.items():
        for index, figure in enumerate(figures):
            if fault := _check_figure(name, figure, figures[index - 1] if index else None):
                yield LifeFault(name, index, fault)


def _check_figure(column: str, figure: Fraction, before: Fraction | None) -> Unreadable | None:
    check_column = Message("Check the figure, and the head of its column.")
    if figure < 0:
        return Unreadable(Message("{column} is below 0", column=column), check_column)
    if column == "lx" and before is None and not figure:
        return Unreadable(Message("nobody is living at the first age"), check_column)
    if column == "lx" and before is not None and figure > before:
        message = Message("lx rises here, but the living can only become fewer")
        return Unreadable(message, check_column)
    if column == "qx" and figure > 1:
        hint = Message("If the column is per thousand, say so in its head, like qx per 1000.")
        return Unreadable(Message("qx is above 1, but it is a chance of dying"), hint)
    if column == "ex" and figure > limits.AGE:
        return Unreadable(Message("ex is above {limit} years", limit=limits.AGE), check_column)
    return None


def make_life_table(
    name: str, first_age: int, columns: Mapping[str, Sequence[Fraction]], notes: list[Message]
) -> LifeTable:
    """The table of figures that have no fault. It ends with the last age that anybody reaches."""
    given = len(next(iter(columns.values())))
    count = given
    if "lx" in columns:
        count = sum(map(bool, columns["lx"]))
    elif 1 in columns.get("qx", ()):
        count = columns["qx"].index(Fraction(1)) + 1
    if count < given:
        notes.append(
            Message(
                "{name}: nobody reaches the age of {age}, so the life table ends a year before.",
                name=name,
                age=first_age + count,
            )
        )
    kept = {column: tuple(figures[:count]) for column, figures in columns.items()}
    return LifeTable(name, range(first_age, first_age + count), **kept)

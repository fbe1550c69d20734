"""Whether a table's curves and its life table serve its quantities."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice

from tafelwerk.calc.curves import Curve, SteppedCurve
from tafelwerk.calc.factors import AGE, FOREVER, Quantity
from tafelwerk.calc.lives import STANDARD, LifeTable
from tafelwerk.inputs.chapters.tables.chapter import TableChapter
from tafelwerk.inputs.values.quantities import QuantityName
from tafelwerk.inputs.values.text import Unreadable, quoted
from tafelwerk.messages import Argument, Choice, Message, Setting

_Faults = Iterator[tuple[str, Unreadable]]
_FEW = Fraction(1, 1000)  # of the living, who may reach the last age without a note


def check_bases(table: TableChapter) -> _Faults:
    """Each fault of a filled table's curves and ages, with the key that it belongs to."""
    if table.curves:
        yield from _check_curves(table)
    if table.life_table and table.along == AGE:
        yield from _check_ages(table.ages or (), table.life_table)


def _check_curves(table: TableChapter) -> _Faults:
    names = [curve.name.casefold() for curve in table.curves]
    for index, curve in enumerate(table.curves):
        if names[index] in names[:index]:
            message = Message("two curves have the name {name}", name=quoted(curve.name))
            yield _key_of(curve), Unreadable(message, Message("Begin each with its own NAME=."))
    if any(FOREVER in (sheet.periods or ()) for sheet in table.sheets):
        message = Message("on a curve, the sum for a term without end cannot be worked out")
        yield "periods", Unreadable(message, Message("Leave inf out, or take a long term."))


def _key_of(curve: Curve) -> str:
    return "stepped_rates" if isinstance(curve, SteppedCurve) else "spot_rates"


def check_life_tables(names: Iterable[QuantityName]) -> _Faults:
    """The fault of the first of these quantities that lacks the life table that it needs."""
    faults = filter(None, (check_life_table(name.quantity) for name in names))
    return (("life_table", fault) for fault in islice(faults, 1))


def check_life_table(quantity: Quantity) -> Unreadable | None:
    """What is wrong with the life table that the quantity has been given, if anything."""
    name = Choice("quantity", quantity.name)
    if quantity.life_table is None:
        if not quantity.needs_life_table:
            return None
        hint = Message(
            "Give its file, or {standard} for the teaching model.",
            standard=Setting(Argument("life_table"), STANDARD.name),
        )
        return Unreadable(Message("{quantity} needs a life table", quantity=name), hint)
    if quantity.needs_survivors and not quantity.life_table.has_survivors:
        message = Message(
            "{quantity} needs lx or qx, and the life table has only ex", quantity=name
        )
        hint = Message(
            "Give a full life table, or choose {quantity}.",
            quantity=Choice("quantity", "life-expectancy-annuity"),
        )
        return Unreadable(message, hint)
    return None


def _check_ages(ages: Sequence[int], life_table: LifeTable) -> _Faults:
    lacking = [age for age in ages if age not in life_table.ages]
    if lacking:
        message = Message("the life table has no age {age}", age=lacking[0])
        hint = Message(
            "Its ages are {first} to {last}.", first=life_table.ages[0], last=life_table.omega
        )
        yield "ages", Unreadable(message, hint)


def note_closing(quantities: Sequence[Quantity]) -> Iterator[Message]:
    """A note if many reach the last age, as the values then come out too low."""
    for quantity in quantities:
        life_table = quantity.life_table
        if life_table and life_table.survivors and quantity.needs_survivors:
            share = life_table.survivors[-1] / life_table.survivors[0]
            if share > _FEW:
                yield Message(
                    "{name}: more than 1 in 1,000 reach the last age, {age}. Nobody is taken "
                    "to outlive that year, so life annuities at high ages come out too low.",
                    name=life_table.name,
                    age=life_table.omega,
                )

"""Whether a table has a cell, and which cells are the nearest if not."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import TypeAlias, TypeVar

from tafelwerk.calc.curves import Curve, find_curve
from tafelwerk.calc.factors import Parameter, Rate, Term, as_plain
from tafelwerk.inputs.chapters.tables.chapter import TableChapter
from tafelwerk.inputs.values.marks import MARK_FORM, Mark
from tafelwerk.inputs.values.series import rank_term
from tafelwerk.inputs.values.text import Unreadable, quoted
from tafelwerk.messages import Choice, Message, listed, sentences

K = TypeVar("K")
_Cell: TypeAlias = tuple[Rate, Term | None]


def check_cell(table: TableChapter, mark: Mark) -> Unreadable | None:
    """What is wrong with the mark, if the table does not have its cell. Its sheets are filled."""
    if mark.quantity and mark.quantity not in table.quantity:
        choices = listed(Choice("quantity", name) for name in table.quantity)
        message = Message(
            "the table has no column of {quantity}", quantity=Choice("quantity", mark.quantity)
        )
        return Unreadable(message, Message("Choose from: {choices}.", choices=choices))
    if isinstance(mark.rate, str) and find_rate(table, mark) is None:
        return _refuse_curve(table, mark.rate)
    rate = find_rate(table, mark)
    typed = as_plain(rate)
    if table.along is None and mark.term is not None:
        return Unreadable(
            Message("the table has no terms"),
            Message("Give the rate alone, like {rate}.", rate=typed),
        )
    if table.along is not None and mark.term is None:
        letter = table.along.letter
        hint = Message("Write RATE:{letter}, like {rate}:12.", letter=letter.upper(), rate=typed)
        message = Message(
            "the cell at {rate} needs its {letter}", rate=_describe_rate(rate), letter=letter
        )
        return Unreadable(message, hint)
    nearest = _find_nearest(table, rate, mark.term)
    if nearest == [(rate, mark.term)]:
        return None
    message = Message("the table has no cell at {cell}", cell=describe_cell(table, rate, mark.term))
    if not table.has_rates:
        return Unreadable(message, Message("The table has no rates."))
    cells = listed((_write_cell(*cell) for cell in nearest), "; ")
    advice = _advise_on_adding(rate, mark.term, nearest)
    return Unreadable(message, sentences(Message("The nearest: {cells}.", cells=cells), advice))


def find_rate(table: TableChapter, mark: Mark) -> Rate:
    """The mark's rate, or that one of the table's curves which it names."""
    return find_curve(table.curves, mark.rate) if isinstance(mark.rate, str) else mark.rate


def _refuse_curve(table: TableChapter, name: str) -> Unreadable:
    if not table.curves:
        return Unreadable(Message("{entry} is not a cell", entry=quoted(name)), MARK_FORM)
    choices = listed(curve.name for curve in table.curves)
    message = Message("the table has no curve {name}", name=quoted(name))
    return Unreadable(message, Message("Choose from: {choices}.", choices=choices))


def _write_cell(rate: Rate, term: Term | None) -> Message:
    return listed((part for part in (as_plain(rate), term) if part is not None), ":")


def _advise_on_adding(rate: Rate, term: Term | None, nearest: list[_Cell]) -> Message:
    if any(other == rate for other, _ in nearest):
        return Message("Take one of them, or add the term to the table.")
    if any(other == term for _, other in nearest):
        return Message("Take one of them, or add the rate to the table.")
    return Message("Take one of them, or add the rate and the term to the table.")


def describe_cell(table: TableChapter, rate: Rate, term: Term | None) -> Message:
    """A cell's place, like `3.5 %, n = 20`."""
    return describe_place(table.along, rate, term)


def describe_place(along: Parameter | None, rate: Rate, term: Term | None) -> Message:
    """The same for any table that runs through this parameter."""
    parts = [] if rate is None else [_describe_rate(rate)]
    if along is not None:
        parts.append(Message("{letter} = {term}", letter=along.letter, term=term))
    return listed(parts)


def _describe_rate(rate: Rate) -> Message:
    return quoted(rate.name) if isinstance(rate, Curve) else Message("{rate} %", rate=rate)


def _find_nearest(table: TableChapter, wanted: Rate, term: Term | None) -> list[_Cell]:
    """The cell itself, or else those around its place."""
    sheets = [(set(table.list_rates(sheet)), sheet.periods or ()) for sheet in table.sheets]
    all_rates = {rate for rates, _ in sheets for rate in rates}
    near: Sequence[Rate] = [wanted] if wanted in all_rates else []
    if isinstance(wanted, Fraction):
        flat = (rate for rate in all_rates if isinstance(rate, Fraction))
        near = _neighbours(wanted, flat, lambda rate: rate)
    cells: list[_Cell] = []
    for rate in near or table.curves:
        if term is None:
            cells.append((rate, None))
            continue
        terms = {each for rates, periods in sheets if rate in rates for each in periods}
        cells += [(rate, each) for each in _neighbours(term, terms, rank_term)]
    return cells


def _neighbours(wanted: K, keys: Iterable[K], rank: Callable[[K], Fraction | int]) -> list[K]:
    """The key itself, or else the next below and the next above it."""
    rising = sorted(keys, key=rank)
    below = [key for key in rising if rank(key) <= rank(wanted)]
    above = [key for key in rising if rank(key) >= rank(wanted)]
    return list(dict.fromkeys([*below[-1:], *above[:1]]))

"""Whether a table has a cell, and which cells are the nearest if not."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TypeVar

from tafelwerk.calc.factors import Parameter, Term
from tafelwerk.inputs.chapters.tables.chapter import TableChapter
from tafelwerk.inputs.values.marks import Mark
from tafelwerk.inputs.values.series import rank_term
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import Choice, Message, listed, sentences

K = TypeVar("K")


def check_cell(table: TableChapter, mark: Mark) -> Unreadable | None:
    """What is wrong with the mark, if the table does not have its cell. Its sheets are filled."""
    if mark.quantity and mark.quantity not in table.quantity:
        choices = listed(Choice("quantity", name) for name in table.quantity)
        message = Message(
            "the table has no column of {quantity}", quantity=Choice("quantity", mark.quantity)
        )
        return Unreadable(message, Message("Choose from: {choices}.", choices=choices))
    rate = mark.rate
    if table.along is None and mark.term is not None:
        return Unreadable(
            Message("the table has no terms"),
            Message("Give the rate alone, like {rate}.", rate=rate),
        )
    if table.along is not None and mark.term is None:
        letter = table.along.letter
        hint = Message("Write RATE:{letter}, like {rate}:12.", letter=letter.upper(), rate=rate)
        return Unreadable(
            Message("the cell at {rate} % needs its {letter}", rate=rate, letter=letter), hint
        )
    nearest = _find_nearest(table, mark)
    if nearest == [(mark.rate, mark.term)]:
        return None
    cells = listed((listed([rate] if n is None else [rate, n], ":") for rate, n in nearest), "; ")
    return Unreadable(
        Message("the table has no cell at {cell}", cell=describe_cell(table, mark.rate, mark.term)),
        sentences(Message("The nearest: {cells}.", cells=cells), _advise_on_adding(mark, nearest)),
    )


def _advise_on_adding(mark: Mark, nearest: list[tuple[Fraction, Term | None]]) -> Message:
    if any(rate == mark.rate for rate, _ in nearest):
        return Message("Take one of them, or add the term to the table.")
    if any(term == mark.term for _, term in nearest):
        return Message("Take one of them, or add the rate to the table.")
    return Message("Take one of them, or add the rate and the term to the table.")


def describe_cell(table: TableChapter, rate: Fraction, term: Term | None) -> Message:
    """A cell's place, like `3.5 %, n = 20`."""
    return describe_place(table.along, rate, term)


def describe_place(along: Parameter | None, rate: Fraction, term: Term | None) -> Message:
    """The same for any table that runs through this parameter."""
    if along is None:
        return Message("{rate} %", rate=rate)
    return Message("{rate} %, {letter} = {term}", rate=rate, letter=along.letter, term=term)


def _find_nearest(table: TableChapter, mark: Mark) -> list[tuple[Fraction, Term | None]]:
    """The cell itself, or else those around its place."""
    sheets = [(set(sheet.rates or ()), sheet.periods or ()) for sheet in table.sheets]
    all_rates = {rate for rates, _ in sheets for rate in rates}
    cells: list[tuple[Fraction, Term | None]] = []
    for rate in _neighbours(mark.rate, all_rates, lambda rate: rate):
        if mark.term is None:
            cells.append((rate, None))
            continue
        terms = {term for rates, periods in sheets if rate in rates for term in periods}
        cells += [(rate, term) for term in _neighbours(mark.term, terms, rank_term)]
    return cells


def _neighbours(wanted: K, keys: Iterable[K], rank: Callable[[K], Fraction | int]) -> list[K]:
    """The key itself, or else the next below and the next above it."""
    rising = sorted(keys, key=rank)
    below = [key for key in rising if rank(key) <= rank(wanted)]
    above = [key for key in rising if rank(key) >= rank(wanted)]
    return list(dict.fromkeys([*below[-1:], *above[:1]]))

"""Whether a table has a cell, and which cells are the nearest if not."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TypeVar

from tafelwerk.calc.factors import Term
from tafelwerk.calc.rounding import plain
from tafelwerk.inputs.chapters.tables.chapter import TableChapter
from tafelwerk.inputs.values.marks import Mark
from tafelwerk.inputs.values.series import rank_term
from tafelwerk.inputs.values.text import Unreadable

K = TypeVar("K")


def check_cell(table: TableChapter, mark: Mark) -> Unreadable | None:
    """What is wrong with the mark, if the table does not have its cell. Its sheets are filled."""
    if mark.quantity and mark.quantity not in table.quantity:
        hint = f"Choose from: {', '.join(table.quantity)}."
        return Unreadable(f"the table has no column of {mark.quantity}", hint)
    rate = plain(mark.rate)
    if table.along is None and mark.term is not None:
        return Unreadable("the table has no terms", f"Give the rate alone, like {rate}.")
    if table.along is not None and mark.term is None:
        letter = table.along.letter
        hint = f"Write RATE:{letter.upper()}, like {rate}:12."
        return Unreadable(f"the cell at {rate} % needs its {letter}", hint)
    nearest = _find_nearest(table, mark)
    if nearest == [(mark.rate, mark.term)]:
        return None
    cells = ", ".join(plain(rate) + ("" if n is None else f":{n}") for rate, n in nearest)
    missing = []
    if all(rate != mark.rate for rate, _ in nearest):
        missing.append("the rate")
    if all(term != mark.term for _, term in nearest):
        missing.append("the term")
    return Unreadable(
        f"the table has no cell at {describe_cell(table, mark.rate, mark.term)}",
        f"The nearest: {cells}. Take one of them, or add {' and '.join(missing)} to the table.",
    )


def describe_cell(table: TableChapter, rate: Fraction, term: Term | None) -> str:
    """A cell's place, for a message."""
    return f"{plain(rate)} %" + (f", {table.along.letter} = {term}" if table.along else "")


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

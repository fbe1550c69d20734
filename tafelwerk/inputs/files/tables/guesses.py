"""A table's way round, decimal mark and scale are those under which it comes out right."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from tafelwerk.calc.curves import Curve, find_curve
from tafelwerk.calc.days import MONTHS_A_YEAR
from tafelwerk.calc.differences import evaluate_cell
from tafelwerk.calc.factors import AGE, FOREVER, GROWTH, PER_YEAR, TERM, Constants, Rate, Term
from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.rounding import LOSSLESS, places_of, rounded
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.tables.formulas import refuse_curves
from tafelwerk.inputs.files.cells import BadCell, Cell, read_cell
from tafelwerk.inputs.files.rates.percentages import read_rate
from tafelwerk.inputs.files.tables.description import TableDescription
from tafelwerk.inputs.files.tables.found import FoundTable, KeyedCell, find_key, find_per_year
from tafelwerk.inputs.values import numbers
from tafelwerk.inputs.values.printed import is_dash, printed_value
from tafelwerk.inputs.values.quantities import QuantityName
from tafelwerk.messages import Message

HALF = Fraction(1, 2)

_SAMPLE_CELLS = 24
_SCALES = (0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12)
# A figure is near the truth within its last place, or within this share of it.
_NEAR = Fraction(1, 5000)
_COMPARED_PLACES = 45  # more than any figure has at any scale
# A spreadsheet's unformatted result is not to be trusted beyond so many digits.
_TRUSTED_DIGITS = 12


@dataclass(frozen=True)
class Guess:
    """One way to read a table.

    Attributes:
        scale: The power of ten by which the printed figures are too large.
        score: The share of a sample's figures that are near the truth when read this way.
    """

    name: QuantityName
    constants: Constants
    curves: Sequence[Curve]
    rates_down: bool
    decimal_mark: str
    scale: int = 0
    score: Fraction = Fraction(0)

    @property
    def is_in_years(self) -> bool:
        """Whether the terms are years of several payments, and not periods."""
        return self.name.quantity.along is TERM and PER_YEAR in self.name.quantity.fixed

    def read_keys(self, entry: KeyedCell) -> tuple[Rate, Term | None]:
        """The figure's rate in percent or its curve, and its term. Raises BadCell."""
        if entry.across is None and self.name.quantity.along:
            hint = Message("Give it in a column headed n.")
            raise BadCell(entry.down, Message("the term is missing"), hint)
        if entry.across is None:
            return self._read_rate(entry.down), None
        if self.rates_down:
            return self._read_rate(entry.down), self._read_term(entry.across)
        return self._read_rate(entry.across), self._read_term(entry.down)

    def read_constants(self, entry: KeyedCell) -> Constants:
        """Those that were given, unless the figure's line or head has its own. Raises BadCell."""
        if entry.per_year and PER_YEAR in self.name.quantity.fixed:
            return {**self.constants, PER_YEAR.key: entry.per_year}
        if entry.growth is None:
            return self.constants
        return {**self.constants, GROWTH.key: _read_rate(entry.growth)}

    def decimal_mark_of(self, cell: Cell) -> str:
        """The table's, unless a spreadsheet holds the figure as a number."""
        return "." if cell.stored else self.decimal_mark

    def read_value(self, entry: KeyedCell) -> Decimal | None:
        """The figure without its scale, or None if it is no number. Raises BadCell."""
        cell = entry.cell
        value = printed_value(cell.text, self.decimal_mark_of(cell))
        if value is None:
            return None
        if cell.stored:
            value = _round_as_shown(value, cell.places)
        scale = read_places(entry.scale) if entry.scale else self.scale
        return value.scaleb(-scale, LOSSLESS)

    def _read_rate(self, cell: Cell) -> Rate:
        quantity = self.name.quantity
        if not cell.text and not quantity.needs_rate:
            return None
        curve = find_curve(self.curves, cell.text)
        if curve and not quantity.takes_curves:
            fault = refuse_curves(quantity)
            raise BadCell(cell, fault.message, fault.hint)
        return curve or _read_rate(cell)

    def _read_term(self, cell: Cell) -> Term:
        quantity = self.name.quantity
        if quantity.along is PER_YEAR and (frequency := find_per_year(cell)):
            return frequency
        n = read_cell(cell, lambda text: numbers.term(find_key(cell) or text))
        if quantity.along is AGE:
            return read_cell(cell, lambda _: numbers.whole(str(n), 0, limits.AGE, Message("years")))
        if quantity.along is not TERM and n in (0, FOREVER):
            message = Message("{n} is no number of payments a year", n=n)
            raise BadCell(cell, message, Message("Write 1 or more."))
        per_year = self.constants.get(PER_YEAR.key, MONTHS_A_YEAR)
        if self.is_in_years and n != FOREVER and int(n) * per_year > limits.PAYMENTS:
            message = Message(
                "{n} years are above the limit of {limit:,} payments", n=n, limit=limits.PAYMENTS
            )
            raise BadCell(cell, message, Message("Give the terms in years."))
        return n


def read_places(cell: Cell) -> int:
    """A cell of the column `places` or `scale`. Raises BadCell."""
    return read_cell(cell, lambda text: numbers.whole(text, 0, limits.PLACES, Message("places")))


def find_best_guess(table: FoundTable, name: QuantityName, described: TableDescription) -> Guess:
    """The reading with the best score. Where the figures do not decide, the likeliest stands."""
    step = max(len(table.entries) // _SAMPLE_CELLS, 1)
    sample = table.entries[::step]
    guesses = [
        _score_guess(Guess(name, described.constants, described.curves, rates_down, mark), sample)
        for rates_down in _rank_ways_round(table, sample)
        for mark in _rank_decimal_marks(sample)
    ]
    return max(guesses, key=lambda guess: (guess.score, -guess.scale))


def _read_rate(cell: Cell) -> Fraction:
    return read_rate(cell, find_key(cell) or cell.text)


def _round_as_shown(value: Decimal, places: int | None) -> Decimal:
    if places is None:
        if len(value.as_tuple().digits) <= _TRUSTED_DIGITS:
            return value
        places = max(_TRUSTED_DIGITS - 1 - value.adjusted(), 0)
    return rounded(Fraction(value), min(places, limits.PLACES))


def _rank_ways_round(table: FoundTable, sample: Sequence[KeyedCell]) -> tuple[bool, ...]:
    """Whether the rates run down, the likelier answer first."""
    if table.rates_down:
        return (True,)
    corner = table.corner.text if table.corner else ""
    if corner.endswith(("%", "%)")) or any("%" in entry.down.text for entry in sample):
        return (True, False)
    return (False, True)


def _rank_decimal_marks(sample: Sequence[KeyedCell]) -> tuple[str, str]:
    if any("," in entry.cell.text and "." not in entry.cell.text for entry in sample):
        return (",", ".")
    return (".", ",")


def _score_guess(guess: Guess, sample: Sequence[KeyedCell]) -> Guess:
    """The guess with the scale that most figures agree on, and their share."""
    votes = Counter(scale for entry in sample for scale in _list_fitting_scales(guess, entry))
    scale = max(votes, key=lambda scale: (votes[scale], -scale), default=0)
    score = Fraction(votes[scale], len(sample))
    return replace(guess, scale=scale if score > HALF else 0, score=score)


def _list_fitting_scales(guess: Guess, entry: KeyedCell) -> list[int]:
    try:
        rate, n = guess.read_keys(entry)
        value = guess.read_value(entry)
        constants = guess.read_constants(entry)
        exact = evaluate_cell(guess.name.quantity, rate, n, constants, _COMPARED_PLACES, up=False)
    except (BadCell, NoSolution):
        return []
    if exact is None:
        return [0] if is_dash(entry.cell.text) else []
    if value is None:
        return []
    truth = Fraction(exact)
    return [scale for scale in _SCALES if _is_near(value, truth * 10**scale)]


def _is_near(value: Decimal, truth: Fraction) -> bool:
    last_place = Fraction(1, 10 ** places_of(value))
    return abs(Fraction(value) - truth) <= max(last_place, abs(truth) * _NEAR)

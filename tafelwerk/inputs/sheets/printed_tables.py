"""What somebody's table says. Its way round, decimal mark and scale are those under which it comes out right."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import product
from pathlib import Path

from tafelwerk.calc.factors import FOREVER, QUANTITIES, Term
from tafelwerk.calc.proof import PrintedCell, find_difference
from tafelwerk.calc.rounding import LOSSLESS, booked, rounded
from tafelwerk.errors import Fault, error_at, raise_any
from tafelwerk.inputs import limits
from tafelwerk.inputs.sheets import grids
from tafelwerk.inputs.sheets.cells import Cell
from tafelwerk.inputs.sheets.datafile import read_sheets
from tafelwerk.inputs.sheets.grids import FoundTable, KeyedCell
from tafelwerk.inputs.values import numbers
from tafelwerk.inputs.values.printed import is_dash, places_of, printed_value
from tafelwerk.inputs.values.text import Unreadable, quoted

_SAMPLE, _MOST_FAULTS = 24, 20
# A spreadsheet's unformatted result is not to be trusted beyond so many digits.
_STORED_DIGITS = 12


@dataclass(frozen=True)
class _Guess:
    """`scale` is the power of ten by which the printed figures are too large."""

    quantity: str
    per_year: int
    rates_down: bool = True
    decimal: str = "."
    scale: int = 0
    score: Fraction = Fraction(0)

    def keys(self, entry: KeyedCell) -> tuple[Fraction, Term | None]:
        rate, term = (
            (entry.down, entry.across)
            if self.rates_down or not entry.across
            else (entry.across, entry.down)
        )
        if rate.trouble:
            raise Unreadable(rate.trouble, "Type the rate as a number, and save the file again.")
        percent = numbers.rate(grids.key(rate) or rate.text)
        if term is None:
            if QUANTITIES[self.quantity].by:
                raise Unreadable("the term is missing", "Give it in a column headed n.")
            return percent, None
        n = numbers.term(grids.key(term) or term.text)
        if QUANTITIES[self.quantity].by != "n" and n in (0, FOREVER):
            raise Unreadable(f"{n} is no number of payments a year", "Write 1 or more.")
        return percent, n

    def value(self, entry: KeyedCell) -> Decimal | None:
        cell = entry.cell
        value = printed_value(cell.text, "." if cell.stored else self.decimal)
        if value is None:
            return None
        if cell.stored and (
            cell.places is not None or len(value.as_tuple().digits) > _STORED_DIGITS
        ):
            most = max(_STORED_DIGITS - 1 - value.adjusted(), 0)
            value = rounded(
                Fraction(value), min(most if cell.places is None else cell.places, limits.PLACES)
            )
        return value.scaleb(-_stated(entry.scale, self.scale), LOSSLESS)


def _stated(cell: Cell | None, otherwise: int) -> int:
    return numbers.whole(cell.text, 0, limits.PLACES, "places") if cell else otherwise


def read(
    path: Path, quantity: str, per_year: int, notes: list[str]
) -> tuple[list[PrintedCell], list[str]]:
    """The cells of the quantity, and the places of tables that are plainly of another."""
    timed = QUANTITIES[quantity].by is not None
    sheets = [grids.tables(rows, path, timed, notes) for rows in read_sheets(path)]
    if sum(len(table.entries) for tables in sheets for table in tables) > limits.CELLS:
        raise error_at(path, f"the file is above the limit of {limits.CELLS:,} cells", "Split it.")
    if others := sorted({table.quantity for tables in sheets for table in tables} - {"", quantity}):
        notes.append(f"The lines of other quantities are left out: {', '.join(others)}.")
    guessed = [
        (table, _guess(table, quantity, per_year), index)
        for index, tables in enumerate(sheets)
        for table in tables
        if table.entries and table.quantity in ("", quantity)
    ]
    if not guessed:
        hint = "Give a grid with rates and terms as its heads, or columns headed rate, n and value."
        raise error_at(path, f"there is no table of {quantity} in the file", hint)
    sound = {index for _, guess, index in guessed if 2 * guess.score >= 1}
    readings, left_out, faults = list[PrintedCell](), list[str](), list[Fault]()
    for table, guess, index in guessed:
        if 2 * guess.score < 1:
            other = max(
                (_guess(table, name, per_year) for name in QUANTITIES),
                key=lambda guess: guess.score,
            )
            # Another worksheet, or another column of a list, may hold another table. A grid's next part may not.
            if 2 * other.score > 1 and sound and (index not in sound or not timed):
                left_out.append(f"{table.place} ({other.quantity})")
                continue
            cause = (
                f"It looks like {other.quantity}."
                if 2 * other.score > 1
                else "Are its rates in percent?"
            )
            notes.append(
                f"Hardly a figure of the table at {table.place} is near {quantity}. {cause}"
            )
        if guess.scale:
            notes.append(f"The figures are read as the values times 10^{guess.scale}.")
        readings += _readings(table, guess, path, faults)
    raise_any(list(dict.fromkeys(faults))[:_MOST_FAULTS])
    return readings, left_out


def _guess(table: FoundTable, quantity: str, per_year: int) -> _Guess:
    sample = table.entries[:: max(len(table.entries) // _SAMPLE, 1)]
    # Where the figures do not decide, the first guess stands.
    down = (
        table.settled
        or any("%" in entry.down.text for entry in sample)
        or table.corner.endswith(("%", "%)"))
    )
    marks = (
        ",."
        if any("," in entry.cell.text and "." not in entry.cell.text for entry in sample)
        else ".,"
    )
    ways = product([True] if table.settled else [down, not down], marks)
    return max(
        (_scored(_Guess(quantity, per_year, *way), sample) for way in ways),
        key=lambda g: (g.score, -abs(g.scale)),
    )


def _scored(guess: _Guess, sample: Sequence[KeyedCell]) -> _Guess:
    """The scale that most figures agree on, and their share."""
    scales: Counter[int] = Counter()
    for entry in sample:
        try:
            (rate, n), value = guess.keys(entry), guess.value(entry)
        except Unreadable:
            continue
        exact = QUANTITIES[guess.quantity].value(rate / 100, guess.per_year if n is None else n)
        if value is None or exact is None:
            scales[0] += exact is None and is_dash(entry.cell.text)
            continue
        true, unit = booked(exact, 45), Fraction(1, 10 ** places_of(value))
        scales.update(
            [
                k
                for k in (0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12)
                if abs(Fraction(value) - true * 10**k) <= max(unit, abs(true) * 10**k / 5000)
            ]
        )
    scale = max(scales, key=lambda k: (scales[k], -k), default=0)
    score = Fraction(scales[scale], len(sample))
    return replace(guess, scale=scale if 2 * score > 1 else 0, score=score)


def _readings(
    table: FoundTable, guess: _Guess, path: Path, faults: list[Fault]
) -> Iterator[PrintedCell]:
    columns: defaultdict[Fraction | None, list[tuple[PrintedCell, bool]]] = defaultdict(list)
    ordered = []
    for entry in table.entries:
        try:
            (rate, n), value = guess.keys(entry), guess.value(entry)
            places = _stated(entry.places, 0 if value is None else places_of(value))
        except Unreadable as error:
            cells = filter(None, (entry.down, entry.across, entry.places, entry.scale))
            blamed = next(
                (cell for cell in cells if cell.trouble or quoted(cell.text) in str(error)),
                entry.down,
            )
            faults.append(Fault(f"{path}, {blamed.place}", str(error), error.hint))
            continue
        if entry.cell.trouble:
            faults.append(
                Fault(
                    f"{path}, {entry.cell.place}",
                    entry.cell.trouble,
                    "Mend it, and save the file again.",
                )
            )
        legible = value is not None or is_dash(entry.cell.text)
        reading = PrintedCell(
            entry.cell.place,
            guess.quantity,
            rate,
            n,
            entry.cell.text,
            value,
            places,
            guess.per_year,
            legible,
        )
        column = rate if n is not None and len(table.entries) > 1 else None
        columns[column].append((reading, entry.places is not None))
        ordered.append((column, reading, entry.places is not None))
    whole = _usual([reading for _, reading, _ in ordered])
    usual = {
        key: _usual([r for r, _ in column]) if len(column) > 2 else whole
        for key, column in columns.items()
    }
    for column, reading, stated in ordered:
        yield reading if stated else _at_its_places(reading, *usual[column])


def _digits(value: Decimal) -> int:
    return len(value.as_tuple().digits)


def _usual(readings: Sequence[PrintedCell]) -> tuple[int, int]:
    """The places that most figures have, and the fewest digits of those that have them."""
    counts = Counter(reading.places for reading in readings if reading.value is not None)
    places = max(counts, key=lambda places: (counts[places], places), default=0)
    return places, min(
        (_digits(r.value) for r in readings if r.value is not None and r.places == places),
        default=0,
    )


def _at_its_places(reading: PrintedCell, usual: int, digits: int) -> PrintedCell:
    """A figure may lack its last zeros, or have other places than its column to keep to as many digits."""
    common = replace(reading, places=usual)
    if reading.value is None or reading.places == usual:
        return common
    as_common = find_difference(common)
    if as_common is None or as_common.kind == "decimal-mark":
        return common
    return reading if reading.places > usual or _digits(reading.value) >= digits else common

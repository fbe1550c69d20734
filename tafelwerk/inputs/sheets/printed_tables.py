"""What the tables in somebody's file say."""

from dataclasses import dataclass
from pathlib import Path

from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.proof import PrintedCell
from tafelwerk.errors import Fault, FilePlace, error_at, raise_any
from tafelwerk.inputs import limits
from tafelwerk.inputs.sheets.cells import (
    MOST_FAULTS,
    BadCell,
    Cell,
    CellRow,
    first_cell,
    is_summary,
    note_cells,
    refuse_empty,
)
from tafelwerk.inputs.sheets.datafile import open_data_file
from tafelwerk.inputs.sheets.sizes import too_many_cells
from tafelwerk.inputs.sheets.tables.found import FoundTable, KeyedCell
from tafelwerk.inputs.sheets.tables.grids import find_grids
from tafelwerk.inputs.sheets.tables.guesses import HALF, Guess, find_best_guess, read_places
from tafelwerk.inputs.sheets.tables.lists import find_lists
from tafelwerk.inputs.sheets.tables.long_form import find_long_tables
from tafelwerk.inputs.sheets.tables.places import settle_places
from tafelwerk.inputs.values.printed import is_dash, places_of


@dataclass(frozen=True)
class _Candidate:
    """A table that may be of the quantity, with its best reading and its worksheet's number."""

    table: FoundTable
    guess: Guess
    sheet: int

    @property
    def fits(self) -> bool:
        return self.guess.score >= HALF


def read(
    path: Path, quantity: str, per_year: int, notes: list[str]
) -> tuple[list[PrintedCell], list[str]]:
    """The cells of the quantity, and the places of tables that are plainly of another."""
    is_list = QUANTITIES[quantity].along is None
    rows_by_sheet = open_data_file(path).read_sheets(notes)
    refuse_empty(rows_by_sheet, path)
    sheets = [_find_tables(rows, is_list, path, notes) for rows in rows_by_sheet]
    candidates = _choose_candidates(sheets, quantity, per_year, path, notes)
    fitting_sheets = {candidate.sheet for candidate in candidates if candidate.fits}
    cells: list[PrintedCell] = []
    left_out: list[str] = []
    faults: list[Fault] = []
    hidden: list[Cell] = []
    for candidate in candidates:
        table = candidate.table
        if not candidate.fits:
            other = _recognise_quantity(table, per_year)
            # Another worksheet or another column of a list may hold another table.
            # The next part of a grid may not.
            stands_apart = is_list or candidate.sheet not in fitting_sheets
            if other and fitting_sheets and stands_apart:
                left_out.append(f"{table.position} ({other})")
                continue
            _report_misfit(table, quantity, other, path, notes)
        if candidate.guess.scale:
            notes.append(f"The figures are read as the values times 10^{candidate.guess.scale}.")
        cells += _read_table(table, candidate.guess, path, faults)
        hidden += (entry.cell for entry in table.entries if entry.cell.hidden)
    raise_any(list(dict.fromkeys(faults))[:MOST_FAULTS])
    note_cells("Hidden cells, which are checked like the others", hidden, notes)
    return cells, left_out


def _find_tables(
    rows: list[CellRow], is_list: bool, path: Path, notes: list[str]
) -> list[FoundTable]:
    rows = _drop_summaries(rows, notes)
    tables = find_long_tables(rows, path, notes)
    if tables is not None:
        return tables
    return find_lists(rows) if is_list else find_grids(rows, path, notes)


def _drop_summaries(rows: list[CellRow], notes: list[str]) -> list[CellRow]:
    kept: list[CellRow] = []
    summaries: list[CellRow] = []
    for row in rows:
        if len(row) > 1 and is_summary(row):
            summaries.append(row)
        else:
            kept.append(row)
    note_cells("Totals and means, which are left out", map(first_cell, summaries), notes)
    return kept


def _choose_candidates(
    sheets: list[list[FoundTable]], quantity: str, per_year: int, path: Path, notes: list[str]
) -> list[_Candidate]:
    """The tables that the file does not name as another quantity's."""
    tables = [table for sheet in sheets for table in sheet]
    if sum(len(table.entries) for table in tables) > limits.CELLS:
        raise too_many_cells(path)
    others = sorted({table.quantity for table in tables} - {"", quantity})
    if others:
        notes.append(f"The lines of other quantities are left out: {', '.join(others)}.")
    candidates = [
        _Candidate(table, find_best_guess(table, quantity, per_year), number)
        for number, sheet in enumerate(sheets)
        for table in sheet
        if table.entries and table.quantity not in others
    ]
    if not candidates:
        hint = "Give a grid with rates and terms as its heads, or columns headed rate, n and value."
        raise error_at(path, f"there is no table of {quantity} in the file", hint)
    return candidates


def _recognise_quantity(table: FoundTable, per_year: int) -> str | None:
    """The quantity that most of the table's figures are near, if there is one."""
    guesses = (find_best_guess(table, quantity, per_year) for quantity in QUANTITIES)
    best = max(guesses, key=lambda guess: guess.score)
    return best.quantity if best.score > HALF else None


def _report_misfit(
    table: FoundTable, quantity: str, other: str | None, path: Path, notes: list[str]
) -> None:
    """Say why hardly a figure fits. Without rates, to list differences would only mislead."""
    if table.may_lack_heads and not other:
        raise error_at(
            FilePlace(path, table.position),
            "the figures begin here, and no head above them gives their rate",
            "Head each column with its rate, like 8 %, or give columns headed rate, n and value.",
        )
    cause = f"It looks like {other}." if other else "Are its rates in percent?"
    notes.append(f"Hardly a figure of the table at {table.position} is near {quantity}. {cause}")


def _read_table(
    table: FoundTable, guess: Guess, path: Path, faults: list[Fault]
) -> list[PrintedCell]:
    cells = []
    stated = []
    for entry in table.entries:
        try:
            cells.append(_read_entry(entry, guess))
        except BadCell as error:
            faults.append(error.fault(path))
            continue
        stated.append(entry.places is not None)
        if entry.cell.trouble:
            place = FilePlace(path, entry.cell.position)
            faults.append(Fault(place, entry.cell.trouble, "Mend it, and save the file again."))
    return settle_places(cells, stated)


def _read_entry(entry: KeyedCell, guess: Guess) -> PrintedCell:
    percent, n = guess.read_keys(entry)
    value = guess.read_value(entry)
    own_places = 0 if value is None else places_of(value)
    return PrintedCell(
        place=str(entry.cell.position),
        quantity=guess.quantity,
        percent=percent,
        n=n,
        text=entry.cell.text,
        value=value,
        places=read_places(entry.places) if entry.places else own_places,
        per_year=guess.per_year,
        legible=value is not None or is_dash(entry.cell.text),
    )

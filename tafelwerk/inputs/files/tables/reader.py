"""What the tables in somebody's file say."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from tafelwerk.calc.differences import PrintedCell, UncheckedTable
from tafelwerk.calc.expressions.steps import MOST_STEPS, too_many_steps
from tafelwerk.calc.factors import AGE, PARAMETERS
from tafelwerk.calc.rounding import places_of
from tafelwerk.errors import error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.tables.bases import note_closing
from tafelwerk.inputs.files.cells import BadCell, placing_faults_in, read_each
from tafelwerk.inputs.files.datafile import open_data_file
from tafelwerk.inputs.files.grids.account import account_for
from tafelwerk.inputs.files.grids.spreadsheet import read_spreadsheet
from tafelwerk.inputs.files.grids.vocabulary import means
from tafelwerk.inputs.files.sizes import too_many_cells
from tafelwerk.inputs.files.tables.choice import ChosenTable, TableChoice
from tafelwerk.inputs.files.tables.description import TableDescription
from tafelwerk.inputs.files.tables.found import FoundTable, KeyedCell, find_key
from tafelwerk.inputs.files.tables.guesses import Guess, read_places
from tafelwerk.inputs.files.tables.places import settle_places
from tafelwerk.inputs.files.tables.shapes import WorksheetTables
from tafelwerk.inputs.values.printed import is_dash
from tafelwerk.inputs.values.quantities import QuantityName
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Argument, Choice, Message, Position


class TablesToCheck(NamedTuple):
    """The cells to check and the names of their quantities, and what cannot be checked."""

    cells: list[PrintedCell]
    names: list[QuantityName]
    left_out: list[UncheckedTable]
    empty: list[Position]


def read_printed_tables(
    path: Path, described: TableDescription, notes: list[Message]
) -> TablesToCheck:
    """The tables of the described quantities, or of those that the file names."""
    file = read_spreadsheet(open_data_file(path), described.worksheet, notes, rates_as_heads=True)
    found = {worksheet.title: WorksheetTables(described) for worksheet in file.worksheets}
    left_out: list[UncheckedTable] = []
    with placing_faults_in(path):
        for grid in file.grids:
            found[grid.worksheet.title].add(grid)
        if read := {grid: part for each in found.values() for grid, part in each.read.items()}:
            account_for(file, Message("Figures"), read, notes)
        worksheets = [each.list_tables(notes) for each in found.values()]
        _check_size([table for tables in worksheets for table in tables], described, path)
        tables = TableChoice(described, path, notes, left_out).choose(worksheets)
        _check_constants(tables, described, notes)
        cells = [cell for each in tables for cell in _read_table(each, described, path, notes)]
    empty = [cell for each in found.values() for cell in each.empty]
    names = list(dict.fromkeys(each.guess.name for each in tables))
    cells = _keep_given_rate(cells, described, notes)
    notes.extend(_note_bases(cells, names, described))
    return TablesToCheck(cells, names, left_out, [cell.position for cell in empty])


def _check_size(tables: list[FoundTable], described: TableDescription, path: Path) -> None:
    """Refuse too many cells, and a user's formula that would take too long for them."""
    entries = [entry for table in tables for entry in table.entries]
    if len(entries) > limits.CELLS:
        raise too_many_cells(path)
    for quantity in described.own_quantities:
        keys = {find_key(cell) for each in entries for cell in (each.down, each.across) if cell}
        terms = (int(key) for key in keys if key and key.isascii() and key.isdigit())
        longest = min(max(terms, default=1), limits.PERIODS)
        said = quantity.for_curves if described.curves else quantity
        steps = said.count_steps([0 if said.along == AGE else longest], described.constants)
        if len(entries) * steps > MOST_STEPS:
            raise too_many_steps()


def _check_constants(
    tables: list[ChosenTable], described: TableDescription, notes: list[Message]
) -> None:
    """Refuse a parameter that is needed and not given, and note the reverse."""
    for parameter in PARAMETERS:
        users = [each for each in tables if parameter in each.guess.name.quantity.fixed]
        lacking = [each for each in users if not all(entry.growth for entry in each.table.entries)]
        key = Argument(parameter.key)
        if parameter.key in described.constants:
            if not users:
                notes.append(Message("The option {key} has no bearing on these figures.", key=key))
        elif parameter.required and lacking:
            name = Choice("quantity", lacking[0].guess.name)
            message = Message("{quantity} depends on it", quantity=name)
            raise error_at(key, message, Message("Give it in percent."))


def _note_bases(
    cells: list[PrintedCell], names: list[QuantityName], described: TableDescription
) -> Iterator[Message]:
    """A note on a life table or a curve that no figure rests on, and on how the first is closed."""
    quantities = [name.quantity for name in names]
    if described.life_table and not any(each.life_table for each in quantities):
        key = Argument("life_table")
        yield Message("The option {key} has no bearing on these figures.", key=key)
    rates = {cell.rate for cell in cells}
    for curve in described.curves:
        if curve not in rates:
            yield Message("No column is headed by the curve {name}.", name=quoted(curve.name))
    yield from note_closing(quantities)


def _keep_given_rate(
    cells: list[PrintedCell], described: TableDescription, notes: list[Message]
) -> list[PrintedCell]:
    rate = described.rate
    kept = [cell for cell in cells if rate is None or cell.rate == rate]
    if not kept:
        message = Message(
            "the file has rates of its own, and {rate} % is not among them", rate=rate
        )
        raise error_at(Argument("rate"), message, Message("Leave it out to check them all."))
    if count := len(cells) - len(kept):
        notes.append(
            Message("Figures for other rates, which are left out: {count:,}.", count=count)
        )
    return kept


def _read_table(
    chosen: ChosenTable, described: TableDescription, path: Path, notes: list[Message]
) -> list[PrintedCell]:
    entries, guess = chosen.table.entries, chosen.guess
    for cell in filter(None, (chosen.table.corner, entries[0].down, entries[0].across)):
        if guess.is_in_years and means(cell, "part_of_year", "in_parts_of_year"):
            message = Message("by {text}, the terms are not in years", text=quoted(cell.text))
            raise BadCell(cell, message, Message("Give the terms in years."))
    if scale := guess.scale:
        notes.append(Message("The figures are read as the values times 10^{scale}.", scale=scale))
    cells = read_each(entries, lambda entry: _read_entry(entry, guess, described.round_up), path)
    return settle_places(cells, [entry.places is not None for entry in entries])


def _read_entry(entry: KeyedCell, guess: Guess, round_up: bool) -> PrintedCell:
    if entry.cell.trouble:
        raise BadCell(entry.cell, entry.cell.trouble, Message("Mend it, and save the file again."))
    rate, n = guess.read_keys(entry)
    value = guess.read_value(entry)
    own_places = 0 if value is None else places_of(value)
    return PrintedCell(
        place=entry.cell.position,
        quantity=guess.name.quantity,
        rate=rate,
        n=n,
        text=entry.cell.text,
        value=value,
        decimal_mark=guess.decimal_mark_of(entry.cell),
        places=read_places(entry.places) if entry.places else own_places,
        constants=guess.read_constants(entry),
        round_up=round_up,
        legible=value is not None or is_dash(entry.cell.text),
    )

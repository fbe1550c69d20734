"""What the tables in somebody's file say."""

from collections.abc import Iterator
from pathlib import Path

from tafelwerk.calc.differences import PrintedCell, UncheckedTable
from tafelwerk.calc.factors import PARAMETERS, PER_YEAR, TERM
from tafelwerk.calc.rounding import places_of
from tafelwerk.errors import Fault, error_at, raise_any
from tafelwerk.inputs import limits
from tafelwerk.inputs.files.cells import MOST_FAULTS, BadCell, Cell, note_cells
from tafelwerk.inputs.files.datafile import open_data_file
from tafelwerk.inputs.files.grids.spreadsheet import read_spreadsheet
from tafelwerk.inputs.files.grids.vocabulary import means
from tafelwerk.inputs.files.sizes import too_many_cells
from tafelwerk.inputs.files.tables.choice import ChosenTable, TableChoice
from tafelwerk.inputs.files.tables.description import TableDescription
from tafelwerk.inputs.files.tables.found import KeyedCell
from tafelwerk.inputs.files.tables.guesses import Guess, read_places
from tafelwerk.inputs.files.tables.places import settle_places
from tafelwerk.inputs.files.tables.shapes import WorksheetTables
from tafelwerk.inputs.values.printed import is_dash
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Argument, Choice, FilePlace, Message, Position


def read_printed_cells(
    path: Path, described: TableDescription, notes: list[Message]
) -> tuple[list[PrintedCell], list[UncheckedTable], list[Position]]:
    """The cells to check, the tables that hold something else, and the places of empty cells."""
    file = read_spreadsheet(open_data_file(path), described.worksheet, notes, rates_as_heads=True)
    found = {worksheet.title: WorksheetTables(described, path) for worksheet in file.worksheets}
    for grid in file.grids:
        found[grid.worksheet.title].add(grid)
    if read := [part for each in found.values() for part in each.read]:
        file.account(Message("Figures"), read)
    sheets = [each.list_tables(notes) for each in found.values()]
    if sum(len(table.entries) for sheet in sheets for table in sheet) > limits.CELLS:
        raise too_many_cells(path)
    left_out: list[UncheckedTable] = []
    tables = TableChoice(described, path, notes, left_out).choose(sheets)
    faults = list(_check_constants(tables, described, notes))
    cells: list[PrintedCell] = []
    for chosen in tables:
        if chosen.guess.scale:
            notes.append(
                Message(
                    "The figures are read as the values times 10^{scale}.", scale=chosen.guess.scale
                )
            )
        cells += _read_table(chosen, described, path, faults)
    raise_any(list(dict.fromkeys(faults))[:MOST_FAULTS])
    empty = [place for each in found.values() for place in each.empty]
    note_cells(
        Message("Empty cells, which are not checked"), (Cell("", each) for each in empty), notes
    )
    return _keep_given_rate(cells, described, notes), left_out, empty


def _check_constants(
    tables: list[ChosenTable], described: TableDescription, notes: list[Message]
) -> Iterator[Fault]:
    """A fault for a parameter that is needed and not given; a note for the reverse."""
    for parameter in PARAMETERS:
        users = [each for each in tables if parameter in each.guess.name.quantity.fixed]
        if parameter.key in described.constants:
            if not users:
                option = Argument(parameter.key)
                notes.append(
                    Message("The option {option} has no bearing on these figures.", option=option)
                )
        elif parameter.required:
            for each in users:
                if any(entry.growth is None for entry in each.table.entries):
                    message = Message(
                        "{quantity} depends on it", quantity=Choice("quantity", each.guess.name)
                    )
                    yield Fault(Argument(parameter.key), message, Message("Give it in percent."))


def _keep_given_rate(
    cells: list[PrintedCell], described: TableDescription, notes: list[Message]
) -> list[PrintedCell]:
    if described.rate is None:
        return cells
    kept = [cell for cell in cells if cell.percent == described.rate]
    if not kept:
        message = Message(
            "the file has rates of its own, and {rate} % is not among them", rate=described.rate
        )
        raise error_at(Argument("rate"), message, Message("Leave it out to check them all."))
    if len(kept) < len(cells):
        notes.append(
            Message(
                "Figures for other rates, which are left out: {count:,}.",
                count=len(cells) - len(kept),
            )
        )
    return kept


def _check_unit(chosen: ChosenTable, path: Path) -> Iterator[Fault]:
    """A fault for terms in months, where the quantity counts them in years."""
    quantity = chosen.guess.name.quantity
    if quantity.along is TERM and PER_YEAR in quantity.fixed:
        first = chosen.table.entries[0]
        for cell in filter(None, (chosen.table.corner, first.down, first.across)):
            if means(cell, "part_of_year", "in_parts_of_year"):
                message = Message("by {text}, the terms are not in years", text=quoted(cell.text))
                yield BadCell(cell, message, Message("Give the terms in years.")).fault(path)


def _read_table(
    chosen: ChosenTable, described: TableDescription, path: Path, faults: list[Fault]
) -> list[PrintedCell]:
    faults += _check_unit(chosen, path)
    cells = []
    stated = []
    for entry in chosen.table.entries:
        try:
            cells.append(_read_entry(entry, chosen.guess, described.round_up))
        except BadCell as error:
            faults.append(error.fault(path))
            continue
        stated.append(entry.places is not None)
        if entry.cell.trouble:
            place = FilePlace(path, entry.cell.position)
            faults.append(
                Fault(place, entry.cell.trouble, Message("Mend it, and save the file again."))
            )
    return settle_places(cells, stated)


def _read_entry(entry: KeyedCell, guess: Guess, round_up: bool) -> PrintedCell:
    percent, n = guess.read_keys(entry)
    value = guess.read_value(entry)
    own_places = 0 if value is None else places_of(value)
    return PrintedCell(
        place=entry.cell.position,
        quantity=guess.name,
        percent=percent,
        n=n,
        text=entry.cell.text,
        value=value,
        decimal_mark=guess.decimal_mark_of(entry.cell),
        places=read_places(entry.places) if entry.places else own_places,
        constants=guess.read_constants(entry),
        round_up=round_up,
        legible=value is not None or is_dash(entry.cell.text),
    )

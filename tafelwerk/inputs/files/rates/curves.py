"""The stepped rates or the spot rates in a CSV, text or XLSX file."""

import re
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import takewhile
from pathlib import Path

from tafelwerk.calc.curves import CurveStep, SpotCurve, SteppedCurve
from tafelwerk.calc.days import MONTHS_A_YEAR
from tafelwerk.inputs.files.cells import (
    BadCell,
    Cell,
    CellRow,
    first_cell,
    placing_faults_in,
    read_cell,
    read_each,
)
from tafelwerk.inputs.files.grids.account import account_for
from tafelwerk.inputs.files.grids.grid import CellGrid
from tafelwerk.inputs.files.grids.kinds import is_key, kind_of
from tafelwerk.inputs.files.grids.spreadsheet import Spreadsheet
from tafelwerk.inputs.files.grids.vocabulary import TIME, means
from tafelwerk.inputs.files.rates.column import find_rates
from tafelwerk.inputs.files.rates.percentages import note_noise, read_rate
from tafelwerk.inputs.values import curves
from tafelwerk.inputs.values.file_choice import FileChoice
from tafelwerk.inputs.values.text import Unreadable, quoted
from tafelwerk.messages import Argument, Message

_NUMBER = re.compile("[0-9]+(?:[.,][0-9]+)?")
_NO_DECIMALS = re.compile("(?<=[0-9])[.,]0$")  # as programs write a whole number
_OUTER_WORDS = re.compile(r"^[^0-9]+|[^0-9+.]+$")


def read_spot(name: str, path: Path, choice: FileChoice, notes: list[Message]) -> SpotCurve:
    """The curve of a file with terms and rates. Lines before the first term are left out."""
    with placing_faults_in(path):
        file, grid, column = _find_column(path, choice, notes)
        key, *others = _list_keys(grid, column)
        if any(grid.is_headed(each, "valid_from") for each in (key, *others)):
            message = Message("these are steps, each with its first period, and not spot rates")
            hint = Message("Give the file as {argument}.", argument=Argument("stepped_rates"))
            raise Unreadable(message, hint)
    described = takewhile(lambda line: not is_key(line.get(key)), grid.body[:-1])
    grid = grid.without(Message("Lines above the figures, which are left out"), described)
    rates: dict[Fraction, Fraction] = {}

    def add(line: CellRow) -> None:
        term = _read_term(_key_in(line, key), grid.heads_of(key))
        percent = read_rate(line[column])
        read_cell(line[key], lambda _: curves.add_spot_rate(rates, term, percent))

    read_each(grid.body, add, path)
    account_for(file, Message("Spot rates"), {grid: [key, column]}, notes)
    note_noise(grid.cells(column), notes)
    return curves.make_spot(name, rates, notes)


def read_stepped(name: str, path: Path, choice: FileChoice, notes: list[Message]) -> SteppedCurve:
    """The curve of a file with ranges of periods, or with the first or the last of each step."""
    steps: list[CurveStep] = []
    with placing_faults_in(path):
        file, grid, column = _find_column(path, choice, notes)
        keys = _list_keys(grid, column)
        start = next((key for key in keys if grid.is_headed(key, "valid_from")), None)
        end = next(
            (key for key in keys if key != start and grid.is_headed(key, "valid_until")), None
        )
        used = [key for key in (start, end) if key is not None] or keys[:1]
        for index, line in enumerate(grid.body):
            cell = _key_in(line, used[0])
            first, last = _read_periods(cell)
            if start is None and end is not None:
                first = (steps[-1].last or 0) + 1 if steps else 1
            elif end is not None:
                last = _read_end(line.get(end))
            elif start is not None and last == first:
                last = _find_end(grid.body[index + 1 : index + 2], start)
            try:
                curves.add_step(steps, CurveStep(first, last, read_rate(line[column])))
            except Unreadable as error:
                raise BadCell(cell, error.message, error.hint) from None
    account_for(file, Message("Stepped rates"), {grid: [*used, column]}, notes)
    note_noise(grid.cells(column), notes)
    return curves.make_stepped(name, steps, notes)


def note_unused_terms(grid: CellGrid, column: int, notes: list[Message]) -> None:
    """Add a note if a file that is read as flat rates looks like a curve."""
    keys = [key for key in grid.columns if key != column and grid.cells(key)]
    kinds = {key: kind_of(grid.cells(key)[0]) for key in keys}
    is_headed = (
        kinds[key] == "figure" and grid.is_headed(key, "maturity", "valid_from", "valid_until")
        for key in keys
    )
    if "term" in kinds.values() or any(is_headed):
        message = Message(
            "Each rate is taken for all periods, and the file’s terms are not used. "
            "For rates that change with the term, give it as {spot} or {stepped}.",
            spot=Argument("spot_rates"),
            stepped=Argument("stepped_rates"),
        )
        notes.append(message)


def _find_column(
    path: Path, choice: FileChoice, notes: list[Message]
) -> tuple[Spreadsheet, CellGrid, int]:
    """The grid with its rates in one column, even if the file has them in a line."""
    file, grid, columns = find_rates(path, choice, notes)
    if len(columns) == 1:
        return file, grid, columns[0]
    (line,) = grid.body
    pairs = [(grid.lowest_heads.get(column), line[column]) for column in columns if column in line]
    body = [{0: head, 1: rate} if head else {1: rate} for head, rate in pairs]
    return file, replace(grid, heads=[], body=body), 1


def _list_keys(grid: CellGrid, rates: int) -> list[int]:
    """The columns that may hold terms, with those first that are headed as such."""

    def is_headed(column: int) -> bool:
        return grid.is_headed(column, *TIME, "maturity", "valid_from", "valid_until")

    def has_terms(column: int) -> bool:
        kinds = {kind_of(cell) for cell in grid.cells(column)}
        is_first = column == grid.columns[0] and column < rates and "figure" in kinds
        return "date" not in kinds and ("term" in kinds or is_headed(column) or is_first)

    keys = [key for key in grid.columns if key != rates and has_terms(key)]
    if not keys:
        hint = Message("Put the terms in a column before the rates, under the head 'term'.")
        raise Unreadable(Message("the rates have no terms beside them"), hint)
    return sorted(keys, key=lambda key: (not grid.is_headed(key, "maturity"), not is_headed(key)))


def _key_in(line: CellRow, column: int) -> Cell:
    if column not in line:
        message = Message("this rate has no term beside it")
        raise BadCell(first_cell(line), message, Message("Add it."))
    return line[column]


def _read_term(cell: Cell, heads: list[Cell]) -> Fraction:
    """The term in years, where the cell or its head has it in months."""
    is_bare = kind_of(cell) != "term"
    in_parts = [head for head in heads if means(head, "part_of_year")] if is_bare else []
    if means(cell, "in_months") or any(means(head, "months") for head in in_parts):
        return read_cell(cell, _read_number) / MONTHS_A_YEAR
    if in_parts or means(cell, "in_parts_of_year", "forever"):
        message = Message(
            "the term {text} is neither in years nor in months", text=quoted(cell.text)
        )
        raise BadCell(cell, message, Message("Write it like 5Y or 6M, or remove its line."))
    return read_cell(cell, curves.read_term if is_bare else _read_number)


def _read_number(text: str) -> Fraction:
    number = _NUMBER.search(text)
    return curves.read_term(number[0] if number else text)


def _read_periods(cell: Cell) -> tuple[int, int | None]:
    """A range like `31-75`, which may also be written like `Years 31-75` or `5Y`."""
    text = _NO_DECIMALS.sub("", cell.text)
    if means(cell, "in_years", "in_periods", "range_of_years"):
        text = _OUTER_WORDS.sub("", text)
    return read_cell(cell, lambda _: curves.read_periods(text))


def _read_end(cell: Cell | None) -> int | None:
    if cell is None or kind_of(cell) == "gap" or cell.text == "∞" or means(cell, "forever"):
        return None
    return _read_periods(cell)[1]


def _find_end(following: Iterable[CellRow], column: int) -> int | None:
    """The period before the one with which the next line begins, if there is one."""
    for line in following:
        return _read_periods(_key_in(line, column))[0] - 1
    return None

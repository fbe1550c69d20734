"""The lines of a file that give a rate. Each line that is left out is counted in a note."""

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs import limits
from tafelwerk.inputs.files.cells import CellRow, error_in_cell, first_cell, is_summary, note_cells
from tafelwerk.inputs.files.datafile import DataFile, open_data_file
from tafelwerk.inputs.files.rates.columns import RateColumn, find_rate_column, no_rates_error
from tafelwerk.inputs.files.rates.figures import (
    find_series_start,
    has_figure,
    is_dated,
    is_figure,
    is_gap,
)
from tafelwerk.inputs.files.sizes import TITLE_LINES
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import (
    Message,
)

_MOST_VALUES = limits.LISTED_RATES + TITLE_LINES
_PREVIEW_ROWS = 2 * TITLE_LINES

_WHOLE_NUMBER = re.compile("-?[0-9]+ ?%?")
_DIGIT = re.compile("[0-9]")
_BEGINS_AS_NUMBER = re.compile("[-(]?[0-9]")


def read_rate_lines(
    path: Path, name: str | None, notes: list[Message], of_changes: bool = False
) -> RateColumn:
    """The column of this head or number, or the one that is meant, with only its lines of rates."""
    file = open_data_file(path, of_rates=True)
    if max(file.size.lines, file.size.cells) > _MOST_VALUES:
        _check_preview(file, name, path)
    found = find_rate_column(file.read_worksheets(notes), name, path, notes)
    if found.runs_across:
        return found
    _refuse_split_decimals(found, path)
    lines = _drop_repeated_heads(found)
    lines = _drop_description(lines, found.column, notes)
    lines = _drop_summaries(lines, found.column, notes)
    lines = _drop_gaps(lines, found.column, notes)
    lines = _drop_outer_text(lines, found.column, notes, of_changes)
    if not lines:
        raise no_rates_error(path)
    cells = [line[found.column] for line in lines]
    _check_different(len({cell.text for cell in cells}), path)
    _note_undated(lines, found.column, notes)
    hidden = (cell for cell in cells if cell.hidden)
    note_cells(Message("Hidden cells, which are read like the others"), hidden, notes)
    return replace(found, body=lines)


def _check_preview(file: DataFile, name: str | None, path: Path) -> None:
    """Refuse too many rates at once, where a long file's first lines show their column."""
    found = None
    with suppress(TafelwerkError):  # the whole file may settle what its first lines leave open
        found = find_rate_column(file.read_worksheets([], _PREVIEW_ROWS), name, path, [])
    if found:
        _check_different(file.count_values(found.sheet, found.column), path)


def _check_different(count: int, path: Path) -> None:
    if count > _MOST_VALUES:
        message = Message(
            "the file is above the limit of {limit:,} different rates", limit=limits.LISTED_RATES
        )
        raise error_at(
            path, message, Message("Round them, keep a part of the series, or give a range.")
        )


def _refuse_split_decimals(found: RateColumn, path: Path) -> None:
    """In a text file, `3,5` under one head may have become the two cells 3 and 5."""
    if not found.heads:
        return
    for row in found.body:
        last = row[max(row)]
        if max(row) <= max(found.heads) or not last.position.line:
            continue
        halves = (row.get(found.column), row.get(found.column + 1))
        if all(half and _WHOLE_NUMBER.fullmatch(half.text) for half in halves):
            message = Message(
                "the line has more cells than the head, "
                "as when a decimal comma also parts the columns"
            )
            hint = Message("Save the file with semicolons, or put the rates in quotes.")
            raise error_in_cell(path, last, message, hint)


def _drop_repeated_heads(found: RateColumn) -> list[CellRow]:
    head = found.heads.get(found.column)
    if head is None or is_figure(head):
        return found.body
    column = found.column
    return [row for row in found.body if column not in row or row[column].text != head.text]


def _drop_description(rows: list[CellRow], column: int, notes: list[Message]) -> list[CellRow]:
    """A bank's description of a series has figures like `Decimals: 2`, and ends in words."""
    first_dated = find_series_start(rows)
    words = [
        index
        for index, row in enumerate(rows[:first_dated])
        if column in row and not is_figure(row[column]) and not is_gap(row[column])
    ]
    is_series = any(column in row and is_figure(row[column]) for row in rows[first_dated:])
    if not words or not is_series or not any(map(has_figure, rows[: words[-1]])):
        return rows
    start = words[-1] + 1
    notes.append(
        Message(
            "What stands above {place} is taken to describe the series, and is left out.",
            place=first_cell(rows[start]).position,
        )
    )
    return rows[start:]


def _drop_summaries(rows: list[CellRow], column: int, notes: list[Message]) -> list[CellRow]:
    kept = []
    summaries = []
    for row in rows:
        if column in row and is_summary(row):
            summaries.append(row[column])
        else:
            kept.append(row)
    if not any(column in row and is_figure(row[column]) for row in kept):
        return rows  # a series may be labelled `Average` in every line
    note_cells(Message("Totals and means, which are left out"), summaries, notes)
    return kept


def _drop_gaps(rows: list[CellRow], column: int, notes: list[Message]) -> list[CellRow]:
    kept = []
    gaps = []
    for row in rows:
        if column not in row:
            if has_figure(row) or is_dated(row):
                gaps.append(first_cell(row))
        elif is_gap(row[column]):
            gaps.append(row[column])
        else:
            kept.append(row)
    note_cells(Message("Lines without a rate, which are left out"), gaps, notes)
    return kept


def _drop_outer_text(
    rows: list[CellRow], column: int, notes: list[Message], of_changes: bool
) -> list[CellRow]:
    """Words before the first figure and after the last are titles and footnotes.

    But a dated line with `ca. 3.5` is meant as a change, without which a loan would be wrong.
    """
    figures = [
        index
        for index, row in enumerate(rows)
        if _BEGINS_AS_NUMBER.match(row[column].text)
        or has_figure(row)
        or (of_changes and is_dated(row) and _DIGIT.search(row[column].text))
    ]
    if not figures:
        return rows
    start = figures[0]
    end = figures[-1] + 1
    for row in rows[:start] + rows[end:]:
        notes.append(
            Message(
                "The text {text} in {place} is left out.",
                text=quoted(row[column].text),
                place=row[column].position,
            )
        )
    return rows[start:end]


def _note_undated(rows: list[CellRow], column: int, notes: list[Message]) -> None:
    """In a dated series, a figure without a date may be no rate at all."""
    undated = [row[column] for row in rows if not is_dated(row)]
    if 2 * len(undated) < len(rows):
        note_cells(Message("Figures without a date, which are read as rates too"), undated, notes)

"""A column of dates, which settles its own order of day and month, and its own century."""

import calendar
import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from tafelwerk.calc.days import MONTHS_A_YEAR
from tafelwerk.inputs.files.cells import BadCell, Cell, read_cell
from tafelwerk.inputs.values.dates import read_date, read_month
from tafelwerk.inputs.values.locales import Marks
from tafelwerk.messages import Message

_USUAL_TURN = 69  # 69 is 1969, and 68 is 2068

_MIDNIGHT = re.compile(r"[ T]0?0:00(:00(\.0+)?)?Z?$")  # as programs write a day
_DAY_AND_MONTH = re.compile("([0-9]{1,2})/([0-9]{1,2})/")
_WITH_DASHES = re.compile("([0-9]{1,2})-([0-9]{1,2})-(?=[0-9]{4}$)")
# `31.3.26`, `3/31/26` or `31-Mar-26`. In `26-03-31` the year may as well come first.
_SHORT_YEAR = re.compile(r"([0-9]{1,2}(?:[./][0-9]{1,2}[./]|\.?[- ][^\W\d]{3,9}\.?[- ]))([0-9]{2})")
_MONTHS = (
    re.compile("(?P<year>[0-9]{4})[-M](?P<month>[0-9]{1,2})"),
    re.compile(r"(?P<month>[0-9]{1,2}|[^\W\d]{3,9})\.?[-/ ](?P<year>[0-9]{4})"),
)


class DateColumn:
    """Reads the dates of one column. `marks` settle `3/4/2026` where none of its cells does."""

    def __init__(self, cells: Sequence[Cell], marks: Marks | None) -> None:
        texts = [_spell_plainly(cell.text) for cell in cells]
        self._marks = _settle_order(texts, marks)
        self._short_years = [int(match[2]) for match in map(_SHORT_YEAR.fullmatch, texts) if match]
        self._turn = _settle_turn(self._short_years)

    def read(self, cell: Cell, at_end: bool = False) -> date:
        """The cell's day. For a month it is the first, or `at_end` the last. Raises BadCell."""
        if cell.day:
            return cell.day
        if cell.trouble:
            raise BadCell(cell, cell.trouble, Message("Type the date, and save the file again."))
        text = _spell_plainly(cell.text)
        if short := _SHORT_YEAR.fullmatch(text):
            text = f"{short[1]}{_in_full(int(short[2]), self._turn)}"
        month = next(filter(None, (form.fullmatch(text) for form in _MONTHS)), None)
        if month and (number := read_month(month["month"])):
            text = f"{month['year']}-{number:02}-01"
        day = read_cell(cell, lambda _: read_date(text, self._marks))
        if month and at_end:
            return day.replace(day=calendar.monthrange(day.year, day.month)[1])
        return day

    def note_century(self, notes: list[Message]) -> None:
        """Say how years of two digits are read, if there are any."""
        years = [_in_full(year, self._turn) for year in self._short_years]
        if years:
            message = Message(
                "Years of two digits are read as lying between {first} and {last}.",
                first=min(years),
                last=max(years),
            )
            notes.append(message)


def _spell_plainly(text: str) -> str:
    return _WITH_DASHES.sub(r"\1/\2/", _MIDNIGHT.sub("", text)) if text[:1].isdigit() else text


def _settle_order(texts: Sequence[str], marks: Marks | None) -> Marks | None:
    """Marks with the order that a date like `15/11/2026` shows. Dates of both orders leave none."""
    pairs = [(int(match[1]), int(match[2])) for match in map(_DAY_AND_MONTH.match, texts) if match]
    day_first = any(first > MONTHS_A_YEAR >= second for first, second in pairs)
    month_first = any(second > MONTHS_A_YEAR >= first for first, second in pairs)
    if day_first == month_first:
        return None if day_first else marks
    any_marks = marks or Marks(decimal=".", group=",", currency_first=False)
    return replace(any_marks, day_first=day_first, month_first=month_first)


def _settle_turn(short_years: Sequence[int]) -> int:
    """The first year of the last century: the usual one, unless only another gives an order."""
    for turn in (_USUAL_TURN, *sorted(set(short_years), reverse=True)):
        years = [_in_full(year, turn) for year in short_years]
        if years in (sorted(years), sorted(years, reverse=True)):
            return turn
    return _USUAL_TURN


def _in_full(short_year: int, turn: int) -> int:
    return short_year + (1900 if short_year >= turn else 2000)

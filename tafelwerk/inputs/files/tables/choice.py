"""Which of a file's tables are checked, and as what."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from tafelwerk.calc.differences import UncheckedTable
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.errors import error_at, error_of
from tafelwerk.inputs.chapters.tables.bases import check_life_table
from tafelwerk.inputs.files.tables.description import TableDescription, UnnamedQuantities
from tafelwerk.inputs.files.tables.found import FoundTable, ask_for_rate
from tafelwerk.inputs.files.tables.guesses import HALF, Guess, find_best_guess
from tafelwerk.inputs.values.quantities import QuantityName, name_quantity, with_life_table
from tafelwerk.inputs.values.text import Unreadable
from tafelwerk.messages import (
    Argument,
    Choice,
    FilePlace,
    Message,
    Setting,
    listed,
    or_list,
    sentences,
)

_MOST_COLUMNS_RECOGNISED = 20


@dataclass(frozen=True)
class ChosenTable:
    """A table with its best reading, and its worksheet's number."""

    table: FoundTable
    guess: Guess
    worksheet: int

    @property
    def fits(self) -> bool:
        """Whether at least half of its figures are near the truth."""
        return self.guess.score >= HALF


@dataclass
class TableChoice:
    """The choice among the tables of one file. `left_out` gets the others."""

    described: TableDescription
    path: Path
    notes: list[Message]
    left_out: list[UncheckedTable]

    def choose(self, worksheets: list[list[FoundTable]]) -> list[ChosenTable]:
        """The tables of the given quantities, or of those that the file names."""
        candidates = self._list_candidates(worksheets)
        fitting = {candidate.worksheet for candidate in candidates if candidate.fits}
        chosen = []
        for candidate in candidates:
            table = candidate.table
            if not candidate.fits:
                other = self._recognise_quantity(table)
                # Another worksheet or another column of a list may hold another table.
                # The next part of a grid may not.
                stands_apart = self.described.has_no_terms or candidate.worksheet not in fitting
                if other and fitting and stands_apart and not table.quantity:
                    self.left_out.append(UncheckedTable(table.position, other.quantity))
                    continue
                self._report_misfit(candidate, other)
            chosen.append(candidate)
        return chosen

    def _list_candidates(self, worksheets: list[list[FoundTable]]) -> list[ChosenTable]:
        candidates = []
        nameless = []
        others = set()
        for number, tables in enumerate(worksheets):
            for table in (table for table in tables if table.entries):
                if names := self._list_possible(table):
                    candidates.append(ChosenTable(table, self._guess(table, names), number))
                elif table.quantity:
                    others.add(table.quantity)
                else:
                    nameless.append(table)
        if not candidates:
            raise self._ask_for_quantity(nameless) if nameless else self._no_table_error()
        if others:
            left_out = listed(Choice("quantity", name) for name in sorted(others))
            self.notes.append(
                Message("The figures of other quantities are left out: {names}.", names=left_out)
            )
        self.left_out += (UncheckedTable(table.position) for table in nameless)
        return candidates

    def _list_possible(self, table: FoundTable) -> Sequence[QuantityName]:
        """The quantities that the table may be checked as."""
        given = self.described.quantities
        if not table.quantity:
            return () if table.is_for_one_rate else given
        if table.is_for_one_rate or not given or table.quantity in given:
            return [table.quantity]
        return ()

    def _guess(self, table: FoundTable, quantities: Sequence[QuantityName]) -> Guess:
        names = [with_life_table(name, self.described.life_table) for name in quantities]
        for name in names:
            if fault := check_life_table(name.quantity):
                raise error_of([fault.at(Argument("life_table"))])
        guesses = (find_best_guess(table, name, self.described) for name in names)
        return max(guesses, key=lambda guess: guess.score)

    def _recognise_quantity(self, table: FoundTable) -> QuantityName | None:
        """The quantity that most of the table's figures are near, if there is one."""
        served = (each.with_life_table(self.described.life_table) for each in QUANTITIES.values())
        known = (each for each in served if not check_life_table(each))
        best = self._guess(table, list(map(name_quantity, known)))
        return best.name if best.score > HALF else None

    def _report_misfit(self, candidate: ChosenTable, other: QuantityName | None) -> None:
        """Say why hardly a figure fits. Without rates, to list differences would only mislead."""
        table = candidate.table
        if table.may_lack_heads and not other:
            raise ask_for_rate(table.position)
        cause = Message("Are its rates in percent?")
        if other:
            cause = Message("It looks like {quantity}.", quantity=Choice("quantity", other))
        elif table.is_for_one_rate and self.described.rate is not None:
            cause = Message("Is it for {rate} %?", rate=self.described.rate)
        self.notes.append(
            Message(
                "Hardly a figure of the table at {place} is near {quantity}. {cause}",
                place=table.position,
                quantity=Choice("quantity", candidate.guess.name),
                cause=cause,
            )
        )

    def _ask_for_quantity(self, tables: list[FoundTable]) -> Exception:
        first = tables[0]
        asked = tables[:_MOST_COLUMNS_RECOGNISED] if first.is_for_one_rate else [first]
        recognised = [name for name in map(self._recognise_quantity, asked) if name]
        if first.may_lack_heads and not recognised:
            return ask_for_rate(first.position)
        place = FilePlace(self.path, first.position)
        message = Message("no head names the quantity of these figures")
        if len(recognised) == len(asked):
            names = listed(Choice("quantity", name) for name in recognised)
            setting = Setting(Argument("quantity"), names)
            hint = Message("Say what they are. By their look: {setting}.", setting=setting)
            return error_of([UnnamedQuantities(place, message, hint, tuple(recognised))])
        hint = Message(
            "Say what they are, for each column if they differ, like {setting}.",
            setting=Setting(Argument("quantity"), Choice("quantity", "annuity-pv")),
        )
        return error_at(place, message, hint)

    def _no_table_error(self) -> Unreadable:
        hint = Message(
            "Give a grid with rates and terms as its heads, or columns headed rate, n and value."
        )
        if not self.described.quantities:
            message = Message("there is no table of a named quantity in the file")
            return Unreadable(message, sentences(Message("Give the quantity."), hint))
        names = or_list(Choice("quantity", name) for name in self.described.quantities)
        return Unreadable(Message("there is no table of {names} in the file", names=names), hint)

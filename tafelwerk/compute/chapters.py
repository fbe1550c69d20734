"""Every figure of a book, computed and rounded, before any of it is set."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from tafelwerk.calc.factors import QUANTITIES, Term
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.problems.work import Work
from tafelwerk.calc.proof import Difference, PrintedCell, find_difference
from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.rounding import LOSSLESS, rounded
from tafelwerk.calc.schedules import Schedule, make_schedule
from tafelwerk.errors import Fault, raise_any
from tafelwerk.inputs.book import model
from tafelwerk.inputs.book.edition import PlacedChapter
from tafelwerk.inputs.book.source import Source
from tafelwerk.inputs.book.terms import terms
from tafelwerk.inputs.values.printed import is_dash, printed_value

MONTHS = 12


@dataclass(frozen=True)
class Measure:
    """What is tabulated for each rate: a quantity at one term."""

    quantity: str
    n: Term | None
    places: int


@dataclass(frozen=True)
class FactorBlock:
    """A rectangle of a table; `values[rate][measure]`."""

    rates: tuple[Fraction, ...]
    measures: tuple[Measure, ...]
    values: tuple[tuple[Decimal | None, ...], ...]
    repeat_stub: bool


@dataclass(frozen=True)
class ComputedTable:
    chapter: model.TableChapter
    place: str
    blocks: tuple[FactorBlock, ...]

    @property
    def rates_down(self) -> bool:
        return self.chapter.transpose != (QUANTITIES[self.chapter.quantity[0]].by != "n")

    @property
    def rates(self) -> list[Fraction]:
        return sorted({rate for block in self.blocks for rate in block.rates})

    def cells(self) -> Iterator[tuple[Fraction, Measure, Decimal | None]]:
        """In reading order."""
        for block in self.blocks:
            rows = [[(rate, *pair) for pair in zip(block.measures, values, strict=True)]
                    for rate, values in zip(block.rates, block.values, strict=True)]  # fmt: skip
            for line in rows if self.rates_down else zip(*rows, strict=True):
                yield from line


@dataclass(frozen=True)
class ComputedSchedule:
    chapter: model.ScheduleChapter
    place: str
    schedule: Schedule


@dataclass(frozen=True)
class ComputedProblem:
    chapter: model.ExampleChapter
    work: Work


@dataclass(frozen=True)
class ComputedErrata:
    """`checked` is the number of cells that were compared, if they come from a file and not from the book."""

    chapter: model.ErrataChapter
    differences: tuple[Difference, ...]
    checked: int | None = None
    left_out: tuple[str, ...] = ()


@dataclass(frozen=True)
class ComputedProse:
    chapter: model.TextChapter | model.LessonChapter


ComputedChapter: TypeAlias = (
    ComputedTable | ComputedSchedule | ComputedProblem | ComputedErrata | ComputedProse
)


def compute(source: Source) -> tuple[ComputedChapter, ...]:
    tables = {
        placed.chapter.number: _factors(placed.chapter, placed.place())
        for placed in source.chapters
        if isinstance(placed.chapter, model.TableChapter)
    }
    items, faults = [], []
    for placed in source.chapters:
        try:
            items.append(_item(placed, tables))
        except NoSolution as error:
            faults.append(Fault(placed.place(), str(error), error.hint or _usage(placed.chapter)))
    raise_any(faults)
    return tuple(item for item in items if not isinstance(item, ComputedErrata) or item.differences)


def _usage(chapter: model.Chapter) -> str:
    if not isinstance(chapter, model.ExampleChapter):
        return ""
    return f"For example: tafelwerk solve {chapter.problem} {PROBLEMS[chapter.problem].example}"


def _item(placed: PlacedChapter, tables: dict[str, ComputedTable]) -> ComputedChapter:
    match chapter := placed.chapter:
        case model.TableChapter():
            return tables[chapter.number]
        case model.ScheduleChapter():
            return ComputedSchedule(chapter, placed.place(), make_schedule(terms(chapter)))
        case model.ExampleChapter():
            return ComputedProblem(chapter, PROBLEMS[chapter.problem].solve(chapter.given))
        case model.ErrataChapter():
            readings = [
                _reading(cell, tables[cell.table]) for cell in chapter.cells if cell.table in tables
            ]
            return ComputedErrata(chapter, differences(readings))
    return ComputedProse(chapter)


def _factors(chapter: model.TableChapter, place: str) -> ComputedTable:
    blocks, per_year = [], chapter.per_year or MONTHS
    for sheet in chapter.sheets:
        assert sheet.rates and sheet.places
        measures = tuple(
            Measure(quantity, n, places)
            for quantity, places in zip(chapter.quantity, sheet.places, strict=True)
            for n in sheet.periods or [None]
        )
        rates = sheet.rates.rising()
        values = tuple(_values(rate / 100, measures, per_year) for rate in rates)
        blocks.append(FactorBlock(rates, measures, values, bool(sheet.repeat_stub)))
    return ComputedTable(chapter, place, tuple(blocks))


def _values(i: Fraction, measures: Sequence[Measure], per_year: int) -> tuple[Decimal | None, ...]:
    exact = (QUANTITIES[m.quantity].value(i, per_year if m.n is None else m.n) for m in measures)
    return tuple(
        None if value is None else rounded(value, m.places)
        for value, m in zip(exact, measures, strict=True)
    )


def _reading(cell: model.Transcribed, table: ComputedTable) -> PrintedCell:
    quantity = cell.quantity or table.chapter.quantity[0]
    measures = (m for block in table.blocks if cell.rate in block.rates for m in block.measures)
    if not (
        measure := next((m for m in measures if (m.quantity, m.n) == (quantity, cell.n)), None)
    ):
        raise NoSolution(
            f"table {cell.table} has no cell that reads {cell.text!r}", "Check its rate and its n."
        )
    value = printed_value(cell.text, "," if "," in cell.text else ".")
    if value is not None and table.chapter.scaled:
        value = value.scaleb(-measure.places, LOSSLESS)
    legible, per_year = value is not None or is_dash(cell.text), table.chapter.per_year or MONTHS
    return PrintedCell(
        cell.table, quantity, cell.rate, cell.n, cell.text, value, measure.places, per_year, legible
    )


def differences(readings: Sequence[PrintedCell]) -> tuple[Difference, ...]:
    return tuple(filter(None, map(find_difference, readings)))

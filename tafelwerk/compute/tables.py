"""The figures of a table of factors."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import product
from operator import itemgetter
from typing import Any, Literal, NamedTuple, Self, TypeAlias

from tafelwerk.calc.factors import TERM, Constants, Quantity, Term
from tafelwerk.calc.real import Number, sign
from tafelwerk.calc.rounding import booked, rounded
from tafelwerk.errors import Place
from tafelwerk.inputs.book.chapters.tables import Grid, TableChapter

Axis: TypeAlias = Literal["rates", "terms", "measures"]
_AXES: tuple[Axis, ...] = ("rates", "terms", "measures")


@dataclass(frozen=True)
class TableShape:
    """What runs down a table, and what runs across it."""

    down: Axis
    across: Axis

    @property
    def fixed(self) -> Axis:
        """The third axis, of which a block has only one key."""
        return next(axis for axis in _AXES if axis not in (self.down, self.across))


@dataclass(frozen=True)
class Measure:
    """A quantity, to so many places."""

    quantity: Quantity
    places: int


class CellKey(NamedTuple):
    """What a cell holds: a measure at a rate in percent and, if it has one, a term."""

    rate: Fraction
    term: Term | None
    measure: Measure


@dataclass(frozen=True)
class TableAxes:
    """The keys of a rectangle of cells. Quantities without a term have the one term None."""

    rates: tuple[Fraction, ...]
    terms: tuple[Term | None, ...]
    measures: tuple[Measure, ...]

    def along(self, axis: Axis) -> tuple[Any, ...]:
        """The keys of one axis."""
        keys: tuple[Any, ...] = getattr(self, axis)
        return keys

    def cell_keys(self, shape: TableShape) -> Iterator[CellKey]:
        """The key of every cell, in reading order."""
        order = (shape.fixed, shape.down, shape.across)
        sort_axes = itemgetter(*map(order.index, _AXES))
        return (CellKey(*sort_axes(keys)) for keys in product(*map(self.along, order)))

    def part(self, shape: TableShape, rows: Sequence[int], columns: Sequence[int]) -> Self:
        """The keys of some rows and columns."""
        kept: dict[str, Any] = {
            shape.down: tuple(self.along(shape.down)[row] for row in rows),
            shape.across: tuple(self.along(shape.across)[column] for column in columns),
        }
        return replace(self, **kept)


@dataclass(frozen=True)
class FactorBlock:
    """A rectangle of a table, with its values in reading order. None stands where none exists."""

    axes: TableAxes
    values: tuple[Decimal | None, ...]
    repeat_stub: bool


@dataclass(frozen=True)
class ComputedTable:
    """A table of factors: a block for each sheet that was cut by hand, or for each rate, or one."""

    chapter: TableChapter
    place: Place
    shape: TableShape
    blocks: tuple[FactorBlock, ...]

    @property
    def rates(self) -> list[Fraction]:
        """All its rates, rising."""
        return sorted({rate for block in self.blocks for rate in block.axes.rates})

    @property
    def has_gaps(self) -> bool:
        """Whether some cell has no value."""
        return any(None in block.values for block in self.blocks)

    def cells(self) -> Iterator[tuple[CellKey, Decimal | None]]:
        """Every cell, in reading order."""
        for block in self.blocks:
            yield from zip(block.axes.cell_keys(self.shape), block.values, strict=True)


def compute_table(chapter: TableChapter, place: Place) -> ComputedTable:
    """Work out and round every cell."""
    shape = _shape_of(chapter)
    constants = chapter.constants
    blocks = []
    for sheet in chapter.sheets:
        for axes in _split_by_rate(_axes_of(sheet, chapter), shape):
            values = tuple(
                _value(key, constants, chapter.round_up) for key in axes.cell_keys(shape)
            )
            blocks.append(FactorBlock(axes, values, bool(sheet.repeat_stub)))
    return ComputedTable(chapter, place, shape, tuple(blocks))


def round_factor(exact: Number, places: int, up: bool) -> Decimal:
    """The nearest figure of so many places or, if `up`, the least that is not below the value."""
    if not up:
        return rounded(exact, places)
    nearest = booked(exact, places)
    if sign(exact - nearest) > 0:
        nearest += Fraction(1, 10**places)
    return rounded(nearest, places)


def _shape_of(chapter: TableChapter) -> TableShape:
    if chapter.has_sheet_for_each_rate:
        shape = TableShape(down="terms", across="measures")
    elif chapter.along == TERM:
        shape = TableShape(down="terms", across="rates")
    elif chapter.along:
        shape = TableShape(down="rates", across="terms")
    else:
        shape = TableShape(down="rates", across="measures")
    return TableShape(down=shape.across, across=shape.down) if chapter.transpose else shape


def _axes_of(sheet: Grid, chapter: TableChapter) -> TableAxes:
    assert sheet.rates and sheet.places
    measures = tuple(map(Measure, chapter.quantities, sheet.places))
    return TableAxes(sheet.rates.rising(), sheet.periods or (None,), measures)


def _split_by_rate(axes: TableAxes, shape: TableShape) -> list[TableAxes]:
    if shape.fixed != "rates":
        return [axes]
    return [replace(axes, rates=(rate,)) for rate in axes.rates]


def _value(key: CellKey, constants: Constants, round_up: bool) -> Decimal | None:
    exact = key.measure.quantity.evaluate(key.rate / 100, key.term, constants)
    return None if exact is None else round_factor(exact, key.measure.places, round_up)

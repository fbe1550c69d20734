"""The figures of a table of factors."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import product
from operator import itemgetter
from typing import Any, Literal, NamedTuple, Self, TypeAlias

from tafelwerk.calc.factors import AGE, TERM, Quantity, Rate, Term, as_interest
from tafelwerk.calc.real import NoSolution, Number
from tafelwerk.calc.rounding import round_factor
from tafelwerk.errors import error_at
from tafelwerk.inputs.chapters.tables.cells import check_cell, describe_cell, find_rate
from tafelwerk.inputs.chapters.tables.chapter import Grid, TableChapter
from tafelwerk.inputs.values.marks import Mark
from tafelwerk.messages import Message, Place, Plural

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

    def in_reading_order(self, *keys: Sequence[Any]) -> Iterator[tuple[Any, ...]]:
        """Each cell's rate, term and measure, from the rates, the terms and the measures."""
        order = (self.fixed, self.down, self.across)
        sort_axes = itemgetter(*map(order.index, _AXES))
        return map(sort_axes, product(*(keys[_AXES.index(axis)] for axis in order)))


@dataclass(frozen=True)
class Measure:
    """A quantity, to so many places."""

    quantity: Quantity
    places: int


class CellKey(NamedTuple):
    """What a cell holds: a measure at a rate and, if it has one, a term or an age."""

    rate: Rate
    term: Term | None
    measure: Measure


@dataclass(frozen=True)
class MarkedCell:
    """A cell that is read: its figure as printed, and the value that was rounded to it."""

    key: CellKey
    printed: Decimal
    exact: Number


@dataclass(frozen=True)
class TableAxes:
    """The keys of a rectangle of cells. Quantities without a term have the one term None."""

    rates: tuple[Rate, ...]
    terms: tuple[Term | None, ...]
    measures: tuple[Measure, ...]

    @property
    def flat_rates(self) -> list[Fraction]:
        """Its rates in percent, without the curves."""
        return [rate for rate in self.rates if isinstance(rate, Fraction)]

    def along(self, axis: Axis) -> tuple[Any, ...]:
        """The keys of one axis."""
        keys: tuple[Any, ...] = getattr(self, axis)
        return keys

    def has(self, key: CellKey) -> bool:
        """Whether the cell is among its own."""
        return key.rate in self.rates and key.term in self.terms and key.measure in self.measures

    def cell_keys(self, shape: TableShape) -> Iterator[CellKey]:
        """The key of every cell, in reading order."""
        return map(CellKey._make, shape.in_reading_order(self.rates, self.terms, self.measures))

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
    """A table of factors: a block for each sheet that was cut by hand, or for each rate, or one.

    Attributes:
        marks: The cells that its own marks name.
        cited: The cells that the book's examples read, which are marked too.
        has_new_figures: Whether the edition has replaced its own rates, terms or places.
    """

    chapter: TableChapter
    place: Place
    shape: TableShape
    blocks: tuple[FactorBlock, ...]
    marks: tuple[MarkedCell, ...] = ()
    cited: tuple[MarkedCell, ...] = ()
    has_new_figures: bool = False

    @property
    def is_cut_by_hand(self) -> bool:
        """Whether the book gives its sheets."""
        return len(self.chapter.sheets) > 1

    @property
    def keeps_its_pages(self) -> bool:
        """Whether the book says where its pages begin, and said so of these very figures."""
        is_arranged = bool(self.chapter.breaks or self.chapter.facing)
        return self.is_cut_by_hand or (is_arranged and not self.has_new_figures)

    @property
    def rates(self) -> list[Fraction]:
        """All its flat rates, rising."""
        return sorted({rate for block in self.blocks for rate in block.axes.flat_rates})

    @property
    def has_gaps(self) -> bool:
        """Whether some cell has no value."""
        return any(None in block.values for block in self.blocks)

    def cells(self) -> Iterator[tuple[CellKey, Decimal | None]]:
        """Every cell, in reading order."""
        for block in self.blocks:
            yield from zip(block.axes.cell_keys(self.shape), block.values, strict=True)

    def look_up(self, quantity: str, rate: Fraction | None, term: Term | None) -> MarkedCell:
        """The cell at a rate in percent. Raises NoSolution, with the nearest, if there is none."""
        if fault := check_cell(self.chapter, Mark(rate, term, quantity)):
            raise NoSolution(fault.message, fault.hint)
        cells = _read_cells(self, Mark(rate, term, quantity))
        if not cells:
            raise NoSolution(*_no_value(self.chapter, rate, term))
        return cells[0]

    def with_marks(self, cells: Iterable[MarkedCell]) -> Self:
        """The table with these cells marked as those that examples read."""
        return replace(self, cited=(*self.cited, *cells))


def compute_table(chapter: TableChapter, place: Place, has_new_figures: bool) -> ComputedTable:
    """Work out and round every cell."""
    shape = _shape_of(chapter)
    blocks = []
    for sheet in chapter.sheets:
        for axes in _split_by_rate(_axes_of(sheet, chapter), shape):
            try:
                _try_corners(axes, chapter)
                values = _compute_values(axes, shape, chapter)
            except NoSolution as error:
                raise error_at(place, error.message, error.hint) from None
            blocks.append(FactorBlock(axes, values, bool(sheet.repeat_stub)))
    table = ComputedTable(chapter, place, shape, tuple(blocks), has_new_figures=has_new_figures)
    marks: dict[CellKey, MarkedCell] = {}
    for mark in chapter.mark or ():
        cells = _read_cells(table, mark)
        if not cells:
            raise error_at(place, *_no_value(chapter, find_rate(chapter, mark), mark.term))
        marks |= {cell.key: cell for cell in cells}
    return replace(table, marks=tuple(marks.values()))


def _read_cells(table: ComputedTable, mark: Mark) -> list[MarkedCell]:
    """Those of the mark's cells that have a value."""
    chapter = table.chapter
    all_axes = (block.axes for block in table.blocks)
    rate = find_rate(chapter, mark)
    axes = next(each for each in all_axes if rate in each.rates and mark.term in each.terms)
    cells = []
    for measure in axes.measures:
        exact = measure.quantity.evaluate(as_interest(rate), mark.term, chapter.constants)
        if exact is not None and mark.quantity in ("", measure.quantity.name):
            printed = round_factor(exact, measure.places, chapter.round_up)
            cells.append(MarkedCell(CellKey(rate, mark.term, measure), printed, exact))
    return cells


def _no_value(chapter: TableChapter, rate: Rate, term: Term | None) -> tuple[Message, Message]:
    """The fault and the hint for a cell that has a dash."""
    message = Message("the cell at {cell} has no value", cell=describe_cell(chapter, rate, term))
    return message, Message("The table has a dash there. Take another cell.")


def _shape_of(chapter: TableChapter) -> TableShape:
    if chapter.has_sheet_for_each_rate:
        shape = TableShape(down="terms", across="measures")
    elif chapter.along in (TERM, AGE):
        shape = TableShape(down="terms", across="rates")
    elif chapter.along:
        shape = TableShape(down="rates", across="terms")
    else:
        shape = TableShape(down="rates", across="measures")
    return TableShape(down=shape.across, across=shape.down) if chapter.transpose else shape


def _axes_of(sheet: Grid, chapter: TableChapter) -> TableAxes:
    assert sheet.places
    measures = tuple(map(Measure, chapter.quantities, sheet.places))
    return TableAxes(chapter.list_rates(sheet), sheet.periods or (None,), measures)


def _split_by_rate(axes: TableAxes, shape: TableShape) -> list[TableAxes]:
    if shape.fixed != "rates":
        return [axes]
    return [replace(axes, rates=(rate,)) for rate in axes.rates]


def _try_corners(axes: TableAxes, chapter: TableChapter) -> None:
    """Raise TooLarge at once, as what is too large mostly is so at the last rate and term."""
    last_terms = axes.terms[-2:]  # the very last may be infinite
    for rate, measure in product((axes.rates[0], axes.rates[-1]), axes.measures):
        if measure.quantity.is_users:
            _compute_column(rate, last_terms, measure, chapter)


def _compute_values(
    axes: TableAxes, shape: TableShape, chapter: TableChapter
) -> tuple[Decimal | None, ...]:
    """The value of every cell, in reading order."""
    columns = [
        [_compute_column(rate, axes.terms, measure, chapter) for measure in axes.measures]
        for rate in axes.rates
    ]
    positions = shape.in_reading_order(*(range(len(axes.along(axis))) for axis in _AXES))
    return tuple(columns[rate][measure][term] for rate, term, measure in positions)


def _compute_column(
    rate: Rate, terms: Sequence[Term | None], measure: Measure, chapter: TableChapter
) -> list[Decimal | None]:
    return measure.quantity.round_column(
        as_interest(rate), terms, chapter.constants, measure.places, chapter.round_up
    )


def note_gaps(table: ComputedTable) -> Iterator[Message]:
    """A note for each formula of the user's that has no value in some cells."""
    if not any(quantity.is_users for quantity in table.chapter.quantities):
        return
    gaps = [key for key, value in table.cells() if value is None]
    for quantity in table.chapter.quantities:
        own = [key for key in gaps if key.measure.quantity is quantity]
        if own and quantity.is_users:
            yield Plural(
                "{name} has no value at {cell}, so that cell is a dash.",
                "{name} has no value in {count:,} cells, first at {cell}, so they are dashes.",
                len(own),
                name=quantity.name,
                cell=describe_cell(table.chapter, own[0].rate, own[0].term),
            )

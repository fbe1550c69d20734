"""A book's chapters with its own rates, periods, places and selection applied to them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from tafelwerk.calc.factors import TERM, Term
from tafelwerk.calc.schedules.lines import AMOUNT_COLUMNS
from tafelwerk.errors import Fault, Place, error_at, raise_any
from tafelwerk.inputs import limits
from tafelwerk.inputs.book.chapters.schedules import ScheduleChapter
from tafelwerk.inputs.book.chapters.tables import Grid, TableChapter
from tafelwerk.inputs.book.model import Book, Chapter
from tafelwerk.inputs.book.origin import Origin
from tafelwerk.inputs.values.series import Rates
from tafelwerk.inputs.values.text import quoted

DEFAULT_PLACES = 6


@dataclass(frozen=True)
class PlacedChapter:
    """A chapter, with the file that it stands in and its index there."""

    chapter: Chapter
    origin: Origin
    index: int

    def place(self, *keys: str | int) -> Place:
        """The place of the chapter, or of a key within it."""
        return self.origin.place(("chapters", self.index, *keys))


def make_edition(
    book: Book, placed: Sequence[PlacedChapter], origin: Origin, notes: list[str]
) -> tuple[PlacedChapter, ...]:
    """The chapters to print. Every table has at least one sheet, each with all its keys set."""
    if not placed:
        hint = "Add [[chapters]], or based_on."
        raise error_at(origin.place(("chapters",)), "the book has no chapter", hint)
    regenerated = any(value is not None for value in (book.rates, book.periods, book.places))
    chapters = list(_number_tables(placed))
    if regenerated or not book.errata:
        chapters = [item for item in chapters if item.chapter.kind != "errata"]
    if book.only:
        chapters = _select(chapters, book.only, origin)
    for index, item in enumerate(chapters):
        if isinstance(item.chapter, TableChapter):
            chapters[index] = replace(item, chapter=_fill_table(item.chapter, book, notes))
    if regenerated and not any(item.chapter.kind == "table" for item in chapters):
        notes.append("The book has no table, so its rates, periods and places change nothing.")
    raise_any([*_check_tables(chapters), *_check_size(chapters, origin)])
    return tuple(chapters)


def _number_tables(placed: Sequence[PlacedChapter]) -> Iterator[PlacedChapter]:
    """A table without a number takes the first that is free."""
    taken = {item.chapter.number for item in placed if item.chapter.kind == "table"}
    free = (str(number) for number in range(1, len(placed) + 1) if str(number) not in taken)
    for item in placed:
        if item.chapter.kind == "table" and not item.chapter.number:
            yield replace(item, chapter=item.chapter.model_copy(update={"number": next(free)}))
        else:
            yield item


def _matches(number: str, wanted: str) -> bool:
    """1 selects 1, 1.2 and 1/2."""
    names = [number.lower(), *number.split("/")]
    return any(f"{name}.".startswith(f"{wanted.lower()}.") for name in names)


def _select(
    placed: list[PlacedChapter], only: Sequence[str], origin: Origin
) -> list[PlacedChapter]:
    numbers = list(dict.fromkeys(item.chapter.number for item in placed if item.chapter.number))
    hint = f"Choose from: {', '.join(numbers)}." if numbers else "Give the chapters a number."
    raise_any(
        Fault(origin.place(("only",)), f"no chapter has the number {quoted(wanted)}", hint)
        for wanted in only
        if not any(_matches(number, wanted) for number in numbers)
    )

    def is_kept(chapter: Chapter) -> bool:
        return chapter.kind == "errata" or any(_matches(chapter.number, each) for each in only)

    return [item for item in placed if is_kept(item.chapter)]


def _fill_table(table: TableChapter, book: Book, notes: list[str]) -> TableChapter:
    sheets = table.sheets or [Grid.model_construct()]
    if book.rates or (book.periods and table.along == TERM):
        sheets = [_regenerate(table, sheets, book, notes)]
    filled = [
        Grid.model_construct(
            rates=sheet.rates or table.rates,
            periods=_terms(sheet, table),
            places=_places(sheet, table, book),
            repeat_stub=bool(table.repeat_stub if sheet.repeat_stub is None else sheet.repeat_stub),
        )
        for sheet in sheets
    ]
    return table.model_copy(update={"sheets": filled})


def _regenerate(table: TableChapter, sheets: Sequence[Grid], book: Book, notes: list[str]) -> Grid:
    """One sheet with the book's rates and periods, in place of those cut by hand."""
    first = sheets[0]
    continued = any(sheet.rates == first.rates for sheet in sheets[1:])
    kept = first.periods or table.periods
    if continued and kept and not book.periods:
        notes.append(
            f"Table {table.number} keeps the terms of its first sheet, {kept[0]} to {kept[-1]}. "
            "--periods gives others."
        )
    own_rates = (sheet.rates or table.rates or Rates(()) for sheet in sheets)
    ranges = dict.fromkeys(run for rates in own_rates for run in rates.runs)
    return Grid.model_construct(
        rates=book.rates or Rates(tuple(ranges)),
        periods=book.periods or first.periods,
        places=first.places,
    )


def _terms(sheet: Grid, table: TableChapter) -> tuple[Term, ...] | None:
    """The values of the parameter that the table runs through."""
    if table.along is None:
        return None
    if table.along == TERM:
        return sheet.periods or table.periods or TERM.usual_values
    given = getattr(table, table.along.key)
    return (given,) if given else table.along.usual_values


def _places(sheet: Grid, table: TableChapter, book: Book) -> tuple[int, ...]:
    """The places of each quantity."""
    places = sheet.places or table.places or (DEFAULT_PLACES,)
    if book.places is not None:
        places = (book.places,)
    return places if len(places) > 1 else places * len(table.quantity)


def _check_tables(placed: Sequence[PlacedChapter]) -> Iterator[Fault]:
    numbers = set()
    for item in placed:
        table = item.chapter
        if not isinstance(table, TableChapter):
            continue
        if table.number in numbers:
            message = f"two tables have the number {table.number}"
            yield Fault(item.place("number"), message, "Change one.")
        numbers.add(table.number)
        if not all(sheet.rates for sheet in table.sheets):
            hint = "Give them like 2..6 by 0.5."
            yield Fault(item.place("rates"), "the table has no rates", hint)


def _check_size(placed: Sequence[PlacedChapter], origin: Origin) -> Iterator[Fault]:
    cells = sum(_count_cells(item.chapter) for item in placed)
    if cells > limits.CELLS:
        message = f"{cells:,} cells are above the limit of {limits.CELLS:,}"
        yield Fault(origin.place(("rates",)), message, "Take fewer rates or periods.")


def _count_cells(chapter: Chapter) -> int:
    if isinstance(chapter, ScheduleChapter):
        return len(AMOUNT_COLUMNS) * (chapter.periods or 1)
    if not isinstance(chapter, TableChapter):
        return 0
    each = (len(sheet.rates or ()) * len(sheet.periods or [None]) for sheet in chapter.sheets)
    return len(chapter.quantity) * sum(each)

"""A book's chapters with its own rates, periods, places and selection applied to them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from tafelwerk.calc.factors import QUANTITIES, Term
from tafelwerk.errors import Fault, error_at, raise_any
from tafelwerk.inputs import limits
from tafelwerk.inputs.book.model import Book, Chapter, Grid, ScheduleChapter, TableChapter
from tafelwerk.inputs.book.origin import Origin
from tafelwerk.inputs.values.series import Rates
from tafelwerk.inputs.values.text import quoted

DEFAULT_PERIODS = tuple(range(1, 31))
DEFAULT_PLACES = 6
PARTS_OF_A_YEAR = (2, 4, 12)


@dataclass(frozen=True)
class PlacedChapter:
    chapter: Chapter
    origin: Origin
    index: int

    def place(self, *keys: str | int) -> str:
        return self.origin.place(("chapters", self.index, *keys))


def chapters(
    book: Book, placed: Sequence[PlacedChapter], origin: Origin, notes: list[str]
) -> tuple[PlacedChapter, ...]:
    """Every table comes out with at least one sheet, each with all its keys set."""
    if not placed:
        raise error_at(
            origin.place(("chapters",)), "the book has no chapter", "Add [[chapters]], or based_on."
        )
    regenerated = any(value is not None for value in (book.rates, book.periods, book.places))
    placed = [
        item
        for item in _numbered(placed)
        if item.chapter.kind != "errata" or (book.errata and not regenerated)
    ]
    kept = [
        replace(item, chapter=_table(item.chapter, book, notes))
        if isinstance(item.chapter, TableChapter)
        else item
        for item in _selected(placed, book.only, origin)
    ]
    if regenerated and not any(item.chapter.kind == "table" for item in kept):
        notes.append("The book has no table, so its rates, periods and places change nothing.")
    raise_any(_faults(kept, origin))
    return tuple(kept)


def _numbered(placed: Sequence[PlacedChapter]) -> Iterator[PlacedChapter]:
    """A table without a number takes the first that is free."""
    taken = {item.chapter.number for item in placed if item.chapter.kind == "table"}
    free = (str(number) for number in range(1, len(placed) + 1) if str(number) not in taken)
    for item in placed:
        if item.chapter.kind == "table" and not item.chapter.number:
            item = replace(item, chapter=item.chapter.model_copy(update={"number": next(free)}))
        yield item


def _selected(
    placed: list[PlacedChapter], only: tuple[str, ...] | None, origin: Origin
) -> list[PlacedChapter]:
    if not only:
        return placed

    def matches(number: str, wanted: str) -> bool:
        return any(
            f"{part}.".startswith(f"{wanted.lower()}.")
            for part in [number.lower(), *number.split("/")]
        )

    numbers = list(dict.fromkeys(item.chapter.number for item in placed if item.chapter.number))
    hint = f"Choose from: {', '.join(numbers)}." if numbers else "Give the chapters a number."
    raise_any(
        Fault(origin.place(("only",)), f"no chapter has the number {quoted(wanted)}", hint)
        for wanted in only
        if not any(matches(number, wanted) for number in numbers)
    )
    return [
        i
        for i in placed
        if i.chapter.kind == "errata" or any(matches(i.chapter.number, w) for w in only)
    ]


def _table(table: TableChapter, book: Book, notes: list[str]) -> TableChapter:
    by = QUANTITIES[table.quantity[0]].by
    sheets = table.sheets or [Grid.model_construct()]
    if book.rates or (book.periods and by == "n"):
        continued = any(sheet.rates == sheets[0].rates for sheet in sheets[1:])
        if continued and not book.periods and (kept := sheets[0].periods or table.periods):
            first, last = kept[0], kept[-1]
            notes.append(
                f"Table {table.number} keeps the terms of its first sheet, {first} to {last}. --periods gives others."
            )
        runs = dict.fromkeys(
            run for sheet in sheets for run in (sheet.rates or table.rates or Rates(())).runs
        )
        sheets = [
            Grid.model_construct(
                rates=book.rates or Rates(tuple(runs)),
                periods=book.periods or sheets[0].periods,
                places=sheets[0].places,
            )
        ]

    def terms(sheet: Grid) -> tuple[Term, ...] | None:
        if by == "m":
            return (table.per_year,) if table.per_year else PARTS_OF_A_YEAR
        return sheet.periods or table.periods or DEFAULT_PERIODS if by else None

    def places(sheet: Grid) -> tuple[int, ...]:
        each = (
            (book.places,)
            if book.places is not None
            else sheet.places or table.places or (DEFAULT_PLACES,)
        )
        return each * (len(table.quantity) // len(each))

    filled = [
        Grid.model_construct(
            rates=sheet.rates or table.rates,
            periods=terms(sheet),
            places=places(sheet),
            repeat_stub=bool(table.repeat_stub if sheet.repeat_stub is None else sheet.repeat_stub),
        )
        for sheet in sheets
    ]
    return table.model_copy(update={"sheets": filled})


def _faults(placed: Sequence[PlacedChapter], origin: Origin) -> Iterator[Fault]:
    cells, numbers = 0, set()
    for item in placed:
        if isinstance(chapter := item.chapter, ScheduleChapter):
            cells += 8 * (chapter.periods or 1)
        if not isinstance(chapter, TableChapter):
            continue
        if chapter.number in numbers:
            yield Fault(
                item.place("number"), f"two tables have the number {chapter.number}", "Change one."
            )
        numbers.add(chapter.number)
        for sheet in chapter.sheets:
            if not sheet.rates:
                yield Fault(
                    item.place("rates"), "the table has no rates", "Give them like 2..6 by 0.5."
                )
            cells += len(sheet.rates or ()) * len(sheet.periods or chapter.quantity)
    if cells > limits.CELLS:
        message = f"{cells:,} cells are above the limit of {limits.CELLS:,}"
        yield Fault(origin.place(("rates",)), message, "Take fewer rates or periods.")

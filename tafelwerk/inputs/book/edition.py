"""A book's chapters with its own rates, periods, places and selection applied to them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from tafelwerk.calc.expressions.steps import MOST_STEPS, too_many_steps
from tafelwerk.calc.factors import PER_YEAR, TERM
from tafelwerk.calc.schedules.lines import AMOUNT_COLUMNS
from tafelwerk.errors import Fault, error_at, raise_any
from tafelwerk.inputs import limits
from tafelwerk.inputs.book.model import Book, Chapter
from tafelwerk.inputs.book.origin import Origin
from tafelwerk.inputs.book.page_bases import give_life_tables, quantities_of
from tafelwerk.inputs.book.table_bases import (
    give_curves,
    give_life_table,
    note_bases,
    note_replaced_bases,
)
from tafelwerk.inputs.book.table_changes import (
    changed_tables,
    check_changes,
    note_all_fixed,
    note_changes,
    note_replaced,
)
from tafelwerk.inputs.book.table_edition import NO_CHANGES, fill_table, gets_new_figures
from tafelwerk.inputs.chapters.pages import PageChapter
from tafelwerk.inputs.chapters.schedules.chapter import ScheduleChapter
from tafelwerk.inputs.chapters.tables.bases import check_bases, check_life_tables, note_closing
from tafelwerk.inputs.chapters.tables.cells import check_cell
from tafelwerk.inputs.chapters.tables.chapter import TableChapter
from tafelwerk.inputs.pages.elements import Page
from tafelwerk.inputs.values.series import SAMPLE_RANGE
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Argument, Message, Place, Setting, listed, sentences


@dataclass(frozen=True)
class PlacedChapter:
    """A chapter, with the file that it stands in and its index there.

    Attributes:
        page: What a page's Markdown says, once that is read.
        has_new_figures: Whether it is a table whose own rates, periods or places are replaced.
    """

    chapter: Chapter
    origin: Origin
    index: int
    page: Page | None = None
    has_new_figures: bool = False

    def place(self, *keys: str | int) -> Place:
        """The place of the chapter, or of a key within it."""
        return self.origin.place(("chapters", self.index, *keys))


def make_edition(
    book: Book, placed: Sequence[PlacedChapter], origin: Origin, notes: list[Message]
) -> tuple[PlacedChapter, ...]:
    """The chapters to print. Every table has at least one sheet, each with all its keys set."""
    if not placed:
        hint = Message("Add [[chapters]], or based_on.")
        raise error_at(origin.place(("chapters",)), Message("the book has no chapter"), hint)
    regenerated = any(value is not None for value in (book.rates, book.periods, book.places))
    chapters = list(_number_tables(placed))
    added = _added_tables(book, placed, chapters)
    tables = {table.number: table for table in _tables_in(chapters)}
    raise_any(check_changes(book, tables, origin))
    notes.extend(note_changes(book, origin))
    notes.extend(_note_stray_errata(chapters))
    all_new = regenerated and not any(table.fixed for table in tables.values())
    if all_new and book.errata and any(map(_is_users_errata, chapters)):
        notes.append(
            Message("The list of differences is left out, as the tables have new figures.")
        )
    if all_new or not book.errata:
        chapters = [item for item in chapters if item.chapter.kind != "errata"]
    changed = changed_tables(book, tables)
    chapters = [_drop_errata(item, changed, notes) for item in chapters]
    if book.only:
        chapters = _select(chapters, [*book.only, *added], origin)
    users = [item for item in chapters if not item.origin.is_built_in]
    notes.extend(note_replaced(book, _tables_in(users), origin))
    notes.extend(note_all_fixed(book, _tables_in(chapters), origin))
    notes.extend(note_replaced_bases(book, _tables_in(users), origin))
    has_examples = any(_reads_tables(item.chapter) for item in chapters)
    for index, item in enumerate(chapters):
        if isinstance(item.chapter, TableChapter):
            own = book.tables.get(item.chapter.number, NO_CHANGES)
            table = give_curves(item.chapter, book, has_examples, notes)
            table = give_life_table(table, book, [] if item.origin.is_built_in else notes)
            is_new = gets_new_figures(table, book, own) or table.curves != item.chapter.curves
            filled = fill_table(table, book, own, notes)
            chapters[index] = replace(item, chapter=filled, has_new_figures=is_new)
            notes.extend(note_closing(table.quantities))
    usual = book.life_table or next(
        filter(None, (each.life_table for each in tables.values())), None
    )
    for index, item in enumerate(chapters):
        if isinstance(item.chapter, PageChapter):
            page = give_life_tables(item.chapter, _tables_in(chapters), usual)
            chapters[index] = replace(item, chapter=page)
    notes.extend(note_bases(book, [item.chapter for item in chapters], origin))
    if regenerated and not any(item.chapter.kind == "table" for item in chapters):
        notes.append(
            Message("The book has no table, so its rates, periods and places change nothing.")
        )
    raise_any(
        [
            *_check_tables(chapters),
            *_check_bases(book, chapters, origin),
            *_check_size(chapters, origin),
        ]
    )
    raise_any(_check_steps(chapters))
    raise_any(_check_marks(chapters))
    return tuple(chapters)


def _reads_tables(chapter: Chapter) -> bool:
    if isinstance(chapter, PageChapter):
        return bool(chapter.examples or chapter.schedules)
    return chapter.kind == "lesson" or (chapter.kind == "example" and bool(chapter.table))


def _tables_in(placed: Sequence[PlacedChapter]) -> list[TableChapter]:
    return [item.chapter for item in placed if isinstance(item.chapter, TableChapter)]


def _number_tables(placed: Sequence[PlacedChapter]) -> Iterator[PlacedChapter]:
    """The chapters, with the first free number given to each table that has none."""
    taken = {item.chapter.number for item in placed if item.chapter.kind == "table"}
    free = (str(number) for number in range(1, len(placed) + 1) if str(number) not in taken)
    for item in placed:
        if item.chapter.kind == "table" and not item.chapter.number:
            yield replace(item, chapter=item.chapter.model_copy(update={"number": next(free)}))
        else:
            yield item


def _matches(number: str, wanted: str) -> bool:
    """Whether `wanted` selects the chapter of this number, as 1 selects 1, 1.2 and 1/2."""
    names = [number.lower(), *number.split("/")]
    return any(f"{name}.".startswith(f"{wanted.lower()}.") for name in names)


def _added_tables(
    book: Book, placed: Sequence[PlacedChapter], numbered: Sequence[PlacedChapter]
) -> list[str]:
    """The numbers that a user's tables were given below a built-in book.

    They stay like the user's other unnumbered chapters, unless `only` chooses among them.
    """
    if not book.based_on:
        return []
    pairs = zip(placed, numbered, strict=True)
    added = [after.chapter.number for before, after in pairs if before is not after]
    return [] if set(added) & set(book.only or ()) else added


def _select(
    placed: list[PlacedChapter], only: Sequence[str], origin: Origin
) -> list[PlacedChapter]:
    """The numbered chapters that `only` chooses, and the user's unnumbered ones."""
    numbers = list(dict.fromkeys(item.chapter.number for item in placed if item.chapter.number))
    hint = Message("Choose from: {choices}.", choices=listed(numbers))
    if not numbers:
        hint = Message("Give the chapters a number.")
    raise_any(
        Fault(
            origin.place(("only",)),
            Message("no chapter has the number {wanted}", wanted=quoted(wanted)),
            hint,
        )
        for wanted in only
        if not any(_matches(number, wanted) for number in numbers)
    )

    def is_kept(item: PlacedChapter) -> bool:
        number = item.chapter.number
        if item.chapter.kind == "errata" or not (number or item.origin.is_built_in):
            return True
        return any(_matches(number, each) for each in only)

    return list(filter(is_kept, placed))


def _check_tables(placed: Sequence[PlacedChapter]) -> Iterator[Fault]:
    numbers = set()
    for item in placed:
        table = item.chapter
        if not isinstance(table, TableChapter):
            continue
        if table.number in numbers:
            message = Message("two tables have the number {number}", number=table.number)
            yield Fault(item.place("number"), message, Message("Change one."))
        numbers.add(table.number)
        may_lack_rates = table.curves or not table.needs_rates
        if not may_lack_rates and not all(sheet.rates for sheet in table.sheets):
            hint = Message("Give them like {example}.", example=SAMPLE_RANGE)
            yield Fault(item.place("rates"), Message("the table has no rates"), hint)
        payments = _count_payments(table)
        if payments > limits.PAYMENTS:
            message = Message(
                "with {per_year}, these are {count:,} payments, above the limit of {limit:,}",
                per_year=Setting(Argument("per_year"), int(table.constants[PER_YEAR.key])),
                count=payments,
                limit=limits.PAYMENTS,
            )
            yield Fault(
                item.place("periods"), message, Message("The terms are years here. Take shorter.")
            )


def _check_bases(book: Book, placed: Sequence[PlacedChapter], origin: Origin) -> list[Fault]:
    """The faults of curves and life tables, at the book's key if it is that which gives them."""
    faults: dict[object, Fault] = {}
    for item in placed:
        found = list(check_life_tables(quantities_of(item.chapter)))
        if isinstance(item.chapter, TableChapter):
            found += check_bases(item.chapter)
        for key, fault in found:
            place = origin.place((key,)) if getattr(book, key) else item.place(key)
            faults.setdefault((place, fault.message.text), fault.at(place))
    return list(faults.values())


def _check_marks(placed: Sequence[PlacedChapter]) -> Iterator[Fault]:
    for item in placed:
        if isinstance(item.chapter, TableChapter):
            for mark in item.chapter.mark or ():
                if fault := check_cell(item.chapter, mark):
                    yield fault.at(item.place("mark"))


def _count_payments(table: TableChapter) -> int:
    """The payments of the longest term, if terms are years of several."""
    if table.along != TERM:
        return 0
    terms = [n for sheet in table.sheets for n in sheet.periods or () if isinstance(n, int)]
    return max(terms, default=0) * int(table.constants.get(PER_YEAR.key, 0))


def _note_stray_errata(placed: Sequence[PlacedChapter]) -> Iterator[Message]:
    """A note on each difference that names no table of the book.

    This comes before `only`, which may well leave out a table that an entry names.
    """
    numbers = [item.chapter.number for item in placed if item.chapter.kind == "table"]
    tables = Message("The book's tables are: {numbers}.", numbers=listed(numbers))
    if not numbers:
        tables = Message("The book has no table.")
    for item in placed:
        cells = item.chapter.cells if item.chapter.kind == "errata" else ()
        for index, cell in enumerate(cells):
            if cell.table not in numbers:
                note = Message(
                    "{place}: no table has the number {number}, so the entry is left out.",
                    place=item.place("cells", index, "table"),
                    number=quoted(cell.table),
                )
                yield sentences(note, tables)


def _drop_errata(item: PlacedChapter, changed: set[str], notes: list[Message]) -> PlacedChapter:
    """The chapter or, of a list of differences, the entries for the tables that are unchanged."""
    if item.chapter.kind != "errata":
        return item
    kept = [cell for cell in item.chapter.cells if cell.table not in changed]
    if len(kept) < len(item.chapter.cells) and not item.origin.is_built_in:
        notes.append(
            Message("The list of differences leaves out the tables that have new figures.")
        )
    return replace(item, chapter=item.chapter.model_copy(update={"cells": kept}))


def _is_users_errata(item: PlacedChapter) -> bool:
    return item.chapter.kind == "errata" and not item.origin.is_built_in


def _check_size(placed: Sequence[PlacedChapter], origin: Origin) -> Iterator[Fault]:
    cells = sum(_count_cells(item.chapter) for item in placed)
    if cells > limits.CELLS:
        message = Message(
            "{cells:,} cells are above the limit of {limit:,}", cells=cells, limit=limits.CELLS
        )
        yield Fault(origin.place(("rates",)), message, Message("Take fewer rates or periods."))


def _check_steps(placed: Sequence[PlacedChapter]) -> Iterator[Fault]:
    steps = 0
    for item in placed:
        if isinstance(item.chapter, TableChapter):
            steps += _count_steps(item.chapter)
        if steps > MOST_STEPS:
            error = too_many_steps()
            yield Fault(item.place("quantity"), error.message, error.hint)
            return


def _count_steps(table: TableChapter) -> int:
    steps = 0
    for sheet, quantity in product(table.sheets, table.quantities):
        flat = len(sheet.rates or ()) if table.has_rates else 1
        for columns, said in ((flat, quantity), (len(table.curves), quantity.for_curves)):
            if columns and said.has_step_limit:
                steps += columns * said.count_steps(sheet.periods or [None], table.constants)
    return steps


def _count_cells(chapter: Chapter) -> int:
    if isinstance(chapter, ScheduleChapter):
        return len(AMOUNT_COLUMNS) * (chapter.periods or 1)
    if not isinstance(chapter, TableChapter):
        return 0
    curves = len(chapter.curves)
    each = (
        (len(sheet.rates or ()) + curves) * len(sheet.periods or [None]) for sheet in chapter.sheets
    )
    return len(chapter.quantity) * sum(each)

"""What a book changes in its tables: in single ones under its key `tables`, or in all."""

from collections.abc import Iterator, Mapping, Sequence

from tafelwerk.calc.factors import TERM
from tafelwerk.errors import Fault
from tafelwerk.inputs.book.model import Book
from tafelwerk.inputs.book.origin import Origin
from tafelwerk.inputs.book.table_edition import NO_CHANGES, book_figures_for
from tafelwerk.inputs.chapters.tables.chapter import TableChapter
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Argument, Choice, Message, Plural, and_list, listed

_KEYS = ("rates", "periods", "places")


def changed_tables(book: Book, tables: Mapping[str, TableChapter]) -> set[str]:
    """The numbers of the tables that get new figures: the book's, or some of their own."""
    alone = {
        number for number, own in book.tables.items() if own.rates or own.periods or own.places
    }
    return alone | {number for number, table in tables.items() if book_figures_for(table, book)}


def check_changes(
    book: Book, tables: Mapping[str, TableChapter], origin: Origin
) -> Iterator[Fault]:
    """The faults of changes that name none of the `tables` by its number, or do not suit it."""
    for number, own in book.tables.items():
        table = tables.get(number)
        if table is None:
            message = Message("no table has the number {number}", number=quoted(number))
            hint = Message("Choose from: {choices}.", choices=listed(tables))
            if not tables:
                hint = Message("The book has no table.")
            yield Fault(origin.place(("tables", number)), message, hint)
            continue
        if own.periods and table.along != TERM:
            message = Message(
                "{quantity} has no terms", quantity=Choice("quantity", table.quantity[0])
            )
            yield Fault(
                origin.place(("tables", number, "periods")), message, Message("Leave it out.")
            )
        if fault := table.check_places(own.places):
            yield fault.at(origin.place(("tables", number, "places")))


def note_changes(book: Book, origin: Origin) -> Iterator[Message]:
    """A note on each table that an argument does not change, though it replaces other keys."""
    for number, own in book.tables.items():
        for key in _KEYS:
            if key in origin.arguments and getattr(own, key):
                yield Message(
                    "In spite of {argument}, table {number} keeps what the book gives to it alone.",
                    argument=Argument(key),
                    number=number,
                )


def note_replaced(book: Book, tables: Sequence[TableChapter], origin: Origin) -> Iterator[Message]:
    """A note on the user's tables whose own figures give way, as their titles may name them."""
    for key in _KEYS:
        numbers = [table.number for table in tables if _gives_way(table, key, book)]
        if numbers:
            yield say_replaced(key, numbers, origin)


def say_replaced(key: str, numbers: Sequence[str], origin: Origin) -> Message:
    """That the book's key replaces what the tables of these numbers have of their own."""
    return Plural(
        "{argument} replaces what table {numbers} has of its own. "
        "To keep that, give the table fixed = true.",
        "{argument} replaces what tables {numbers} have of their own. "
        "To keep that, give a table fixed = true.",
        len(numbers),
        argument=Argument(key) if key in origin.arguments else key,
        numbers=and_list(numbers),
    )


def note_all_fixed(book: Book, tables: Sequence[TableChapter], origin: Origin) -> Iterator[Message]:
    """A note on each of the book's figures that no table takes, because they are fixed."""
    for key in _KEYS:
        is_taken = any(key in book_figures_for(table, book) for table in tables)
        is_refused = any(table.fixed and table.own_values(key) for table in tables)
        if getattr(book, key) is not None and is_refused and not is_taken:
            yield Message(
                "{argument} changes nothing, as the tables are fixed.",
                argument=Argument(key) if key in origin.arguments else key,
            )


def _gives_way(table: TableChapter, key: str, book: Book) -> bool:
    new = book_figures_for(table, book).get(key)
    if not new or getattr(book.tables.get(table.number, NO_CHANGES), key):
        return False
    old = {figure for figures in table.own_values(key) for figure in figures}
    return bool(old) and old != set(new)

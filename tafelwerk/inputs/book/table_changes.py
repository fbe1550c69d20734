"""What a book file changes in single tables, under its key `tables`."""

from collections.abc import Iterator, Mapping

from tafelwerk.calc.factors import TERM
from tafelwerk.errors import Fault
from tafelwerk.inputs.book.model import Book
from tafelwerk.inputs.book.origin import Origin
from tafelwerk.inputs.chapters.tables.chapter import TableChapter
from tafelwerk.inputs.values.text import quoted

_KEYS = ("rates", "periods", "places")


def changed_tables(book: Book) -> set[str]:
    """The numbers of the tables that get new figures of their own."""
    return {number for number, own in book.tables.items() if own.rates or own.periods or own.places}


def check_changes(
    book: Book, tables: Mapping[str, TableChapter], origin: Origin
) -> Iterator[Fault]:
    """Each change must name one of the tables, which come by their numbers, and must suit it."""
    for number, own in book.tables.items():
        table = tables.get(number)
        if table is None:
            message = f"no table has the number {quoted(number)}"
            hint = f"Choose from: {', '.join(tables)}." if tables else "The book has no table."
            yield Fault(origin.place(("tables", number)), message, hint)
            continue
        if own.periods and table.along != TERM:
            message = f"{table.quantity[0]} has no terms"
            yield Fault(origin.place(("tables", number, "periods")), message, "Leave it out.")
        if fault := table.check_places(own.places):
            yield Fault(origin.place(("tables", number, "places")), str(fault), fault.hint)


def note_changes(book: Book, origin: Origin) -> Iterator[str]:
    """An argument otherwise replaces what the file says, so here the user is told."""
    for number, own in book.tables.items():
        for key in _KEYS:
            if key in origin.arguments and getattr(own, key):
                yield f"Table {number} keeps the {key} that the book gives to it alone."

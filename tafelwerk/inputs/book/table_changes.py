"""What a book file changes in single tables, under its key `tables`."""

from collections.abc import Iterator, Mapping

from tafelwerk.calc.factors import TERM
from tafelwerk.errors import Fault
from tafelwerk.inputs.book.model import Book
from tafelwerk.inputs.book.origin import Origin
from tafelwerk.inputs.chapters.tables.chapter import TableChapter
from tafelwerk.inputs.values.text import quoted
from tafelwerk.messages import Argument, Choice, Message, listed

_KEYS = ("rates", "periods", "places")


def changed_tables(book: Book) -> set[str]:
    """The numbers of the tables that get new figures of their own."""
    return {number for number, own in book.tables.items() if own.rates or own.periods or own.places}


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

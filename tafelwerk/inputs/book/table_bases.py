"""One table with the book's curves, life table and ages in place of its own."""

from collections.abc import Iterator, Sequence

from tafelwerk.calc.factors import AGE
from tafelwerk.calc.lives import STANDARD
from tafelwerk.inputs.book.model import Book, Chapter
from tafelwerk.inputs.book.origin import Origin
from tafelwerk.inputs.book.page_bases import quantities_of
from tafelwerk.inputs.book.table_changes import say_replaced
from tafelwerk.inputs.chapters.keys.curve_keys import CURVE_KEYS
from tafelwerk.inputs.chapters.tables.chapter import TableChapter
from tafelwerk.inputs.values.quantities import with_life_table
from tafelwerk.messages import Argument, Message


def give_curves(
    table: TableChapter, book: Book, has_examples: bool, notes: list[Message]
) -> TableChapter:
    """The table with the book's curves, if it can take them.

    They replace its own rates, unless the book has examples, which read flat rates.
    """
    if not (book.stepped_rates or book.spot_rates) or not table.needs_rates:
        return table
    if table.fixed and (table.curves or table.own_values("rates")):
        return table
    if not all(quantity.takes_curves for quantity in table.quantities):
        notes.append(
            Message(
                "Table {number} needs one rate for all periods, and so has no curve.",
                number=table.number,
            )
        )
        return table
    changes: dict[str, object] = {
        "stepped_rates": book.stepped_rates,
        "spot_rates": book.spot_rates,
    }
    if not has_examples:
        sheets = [sheet.model_copy(update={"rates": None}) for sheet in table.sheets]
        changes |= {"rates": None, "sheets": sheets}
    elif not book.rates:
        notes.append(Message("The tables keep their rates beside the curves, for the examples."))
    return table.model_copy(update=changes)


def give_life_table(table: TableChapter, book: Book, notes: list[Message]) -> TableChapter:
    """The table with the book's life table and ages, and with that life table in its quantities.

    Of its own ages it keeps those that the book's life table has, or else takes all of that.
    """
    if not any(quantity.needs_life_table for quantity in table.quantities):
        return table
    life_table = (table.fixed and table.life_table) or book.life_table or table.life_table
    ages = (table.fixed and table.ages) or book.ages or table.ages
    if life_table and life_table is not table.life_table and table.ages and ages is table.ages:
        ages = tuple(age for age in table.ages if age in life_table.ages)
        if ages != table.ages:
            notes.append(
                Message(
                    "The life table lacks some ages of table {number}, which now has those from "
                    "{first} to {last}.",
                    number=table.number,
                    first=(ages or life_table.ages)[0],
                    last=(ages or life_table.ages)[-1],
                )
            )
    names = tuple(with_life_table(name, life_table) for name in table.quantity)
    return table.model_copy(update={"quantity": names, "life_table": life_table, "ages": ages})


def note_replaced_bases(
    book: Book, tables: Sequence[TableChapter], origin: Origin
) -> Iterator[Message]:
    """A note on the user's tables whose own curves, life table or ages give way."""
    for key in (*CURVE_KEYS, "life_table", "ages"):
        numbers = [
            table.number
            for table in tables
            if not table.fixed and (table.curves if key in CURVE_KEYS else getattr(table, key))
        ]
        if numbers and getattr(book, key):
            yield say_replaced(key, numbers, origin)


def note_bases(book: Book, chapters: Sequence[Chapter], origin: Origin) -> Iterator[Message]:
    """A note on what the book gives and its filled tables do not use."""
    tables = [chapter for chapter in chapters if isinstance(chapter, TableChapter)]
    of_lives = [table.sheets[0] for table in tables if table.along == AGE]
    ages = [int(age) for sheet in of_lives for age in sheet.periods or ()]
    is_used = {
        "stepped_rates": any(table.stepped_rates for table in tables),
        "spot_rates": any(table.spot_rates for table in tables),
        "life_table": any(
            name.quantity.life_table for each in chapters for name in quantities_of(each)
        ),
        "ages": bool(ages),
    }
    for key in is_used:
        if getattr(book, key) and not is_used[key] and (key in origin.arguments or not book.only):
            yield Message("No table of the book uses {argument}.", argument=Argument(key))
    life_table = book.life_table
    is_own_choice = book.ages or life_table is STANDARD
    if life_table and ages and not is_own_choice and max(ages) < life_table.omega:
        yield Message(
            "The tables end at the age of {last}. With {ages} they can go on to {omega}.",
            last=max(ages),
            ages=Argument("ages"),
            omega=life_table.omega,
        )

"""One table with the book's rates, periods and places in place of its own."""

from collections.abc import Sequence
from itertools import islice
from typing import Any

from tafelwerk.calc.factors import AGE, TERM, Term
from tafelwerk.calc.rounding import plain
from tafelwerk.inputs.book.model import Book
from tafelwerk.inputs.chapters.tables.chapter import Grid, TableChapter, TableFigures
from tafelwerk.inputs.values.series import Rates, rank_term
from tafelwerk.messages import Message

DEFAULT_PLACES = 6
NO_CHANGES = TableFigures.model_construct()


def book_figures_for(table: TableChapter, book: Book) -> dict[str, Any]:
    """Those of the book's rates, periods and places that the table takes, by their keys."""
    figures = {
        "rates": book.rates if table.needs_rates else None,
        "periods": book.periods if table.along == TERM else None,
        "places": None if book.places is None else (book.places,),
    }
    kept = {key for key in figures if table.fixed and table.own_values(key)}
    return {key: value for key, value in figures.items() if value and key not in kept}


def fill_table(
    table: TableChapter, book: Book, own: TableFigures, notes: list[Message]
) -> TableChapter:
    """The table with at least one sheet, and all keys of each set.

    What the book file changes in this table alone, its `own`, overrides what it changes in all.
    """
    new = book_figures_for(table, book)
    rates = own.rates or new.get("rates")
    periods = own.periods or new.get("periods")
    places = own.places or new.get("places")
    sheets = [_fill_sheet(each, table, places) for each in table.sheets or [Grid.model_construct()]]
    breaks = table.breaks
    if rates or periods or table.curves:
        if not periods:
            breaks = breaks or _find_breaks(sheets)
        elif table.own_values("periods"):
            breaks = None  # they were meant for the terms that it had
        sheets = [_merge_sheets(sheets, table, rates, periods)]
    rates_as = _choose_rate_form(table.rates_as, sheets, book, notes)
    return table.model_copy(update={"sheets": sheets, "breaks": breaks, "rates_as": rates_as})


def gets_new_figures(table: TableChapter, book: Book, own: TableFigures) -> bool:
    """Whether the edition replaces rates, periods or places that the table has of its own."""
    given = {key for key in ("rates", "periods", "places") if getattr(own, key)}
    return any(map(table.own_values, given | book_figures_for(table, book).keys()))


def _choose_rate_form(
    asked: str | None, sheets: Sequence[Grid], book: Book, notes: list[Message]
) -> str | None:
    """Decimals or fractions, or None to leave it to the look. Rates are never rounded."""
    runs = [run for sheet in sheets if sheet.rates for run in sheet.rates.runs]
    samples = (rate for run in runs for rate in islice(run, 2))  # a range's start and its step
    endless = next((rate for rate in samples if "/" in plain(rate)), None)
    if asked == "decimals" and endless is not None:
        notes.append(
            Message("A rate like 6 5/12 has no decimal that ends, and so stays a fraction.")
        )
    if asked:
        return asked
    if endless is not None:
        return "fractions"
    # A lone table goes into somebody's report, which writes its rates as decimals.
    return None if book.cover else "decimals"


def _fill_sheet(sheet: Grid, table: TableChapter, new_places: tuple[int, ...] | None) -> Grid:
    places = new_places or sheet.places or table.places or (DEFAULT_PLACES,)
    figures = {
        "rates": sheet.rates or table.rates,
        "periods": _terms(sheet, table),
        "places": places if len(places) > 1 else places * len(table.quantity),
        "repeat_stub": bool(table.repeat_stub if sheet.repeat_stub is None else sheet.repeat_stub),
    }
    return sheet.model_copy(update=figures)


def _terms(sheet: Grid, table: TableChapter) -> tuple[Term, ...] | None:
    """The values of the parameter that the table runs through."""
    if table.along is None:
        return None
    if table.along == AGE:
        return table.ages or tuple(table.life_table.ages if table.life_table else ())
    if table.along == TERM:
        return sheet.periods or table.periods or TERM.usual_values
    return tuple(sorted(set(table.per_year or table.along.usual_values)))


def _merge_sheets(
    sheets: Sequence[Grid],
    table: TableChapter,
    rates: Rates | None,
    periods: tuple[Term, ...] | None,
) -> Grid:
    """One sheet in place of those cut by hand, with all their rates or terms unless it has new."""
    ranges = dict.fromkeys(run for sheet in sheets if sheet.rates for run in sheet.rates.runs)
    terms = {term for sheet in sheets for term in sheet.periods or ()}
    figures = {
        "rates": rates or Rates(tuple(ranges)) or None,
        "periods": periods or tuple(sorted(terms, key=rank_term)) or None,
        "repeat_stub": bool(table.repeat_stub),
    }
    return sheets[0].model_copy(update=figures)


def _find_breaks(sheets: Sequence[Grid]) -> tuple[Term, ...] | None:
    """The terms at which sheets take up where others left off, if the table is cut in that way."""
    bands = {sheet.periods for sheet in sheets if sheet.periods}
    rising = sorted(bands, key=lambda band: rank_term(band[0]))
    terms = [term for band in rising for term in band]
    if terms != sorted(set(terms), key=rank_term):
        return None
    return tuple(band[0] for band in rising[1:]) or None

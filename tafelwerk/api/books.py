"""Whole books."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from tafelwerk.api.arguments import Curves, Figures, suggests_arguments
from tafelwerk.api.publication import Publication
from tafelwerk.compute.chapters import compute_book
from tafelwerk.inputs.book.arguments import as_book_keys, as_keys
from tafelwerk.inputs.book.command import Command
from tafelwerk.inputs.book.source import source_from_file, source_from_keys


@suggests_arguments
def build(
    book: str | PathLike[str] | Mapping[str, Any],
    *,
    rates: Figures | Path | None = None,
    column: int | str | None = None,
    worksheet: int | str | None = None,
    date_column: int | str | None = None,
    periods: Figures | None = None,
    places: int | str | None = None,
    stepped_rates: Curves | None = None,
    spot_rates: Curves | None = None,
    life_table: str | PathLike[str] | Mapping[str, Any] | None = None,
    group: str | int | None = None,
    ages: Figures | None = None,
    only: Figures | None = None,
    errata: bool | None = None,
    style: str | None = None,
    language: str | None = None,
    locale: str | None = None,
    currency: str | None = None,
    title: str | None = None,
    paper: str | None = None,
    logo: str | PathLike[str] | None = None,
    header: str | None = None,
    footer: str | None = None,
    colophon: bool | None = None,
    defaults: str | PathLike[str] | None = None,
) -> Publication:
    """Compute a built-in book or a book file. What is left out stays as the book has it.

    Args:
        book: "1914", "1965", "2005", "engineering", "valuation", "mortgage", "life", a TOML file,
            or a mapping with the keys of such a file.
        rates: New rates for every table, in percent, or a file of them.
        column: The column of a rate file: its head, or its number from 1.
        worksheet: The worksheet of that file: its name, or its number from 1.
        date_column: The dates in a file of rate changes: their head, or its number from 1.
        periods: New terms for every table.
        places: New decimal places for every table.
        stepped_rates: Rates like "1..30: 3.5; 31..: 3", or a file of them, perhaps after "NAME=".
            Several go into a list.
        spot_rates: A yield curve like "1: 2; 5: 2.9" or {1: 2, 5: "2.9"}, or a file, likewise.
        life_table: A file of ages with lx, qx or ex, perhaps after "NAME="; or "standard".
        group: A word of the label of one sex or year in that file.
        ages: New ages for every table of lives.
        only: The numbers of the chapters to keep.
        errata: Whether to keep the list of differences.
        style: The look: "1914", "1965" or "2005".
        language: "de" or "en".
        locale: Sets decimal mark, grouping and the place of the currency, like "de-CH".
        currency: A sign or code.
        title: The title of the document.
        paper: Like "a4", "letter" or "170x240mm".
        logo: A PNG, JPEG or SVG file for every page.
        header: A line at the top of every page.
        footer: A line at the foot of every page.
        colophon: Whether to print the line about the program.
        defaults: A TOML file with a firm's own values for the arguments from `style` on.
    """
    arguments = dict(locals())
    del arguments["book"]
    keys = as_keys(arguments)
    if isinstance(book, Mapping):
        command = Command(["build", "book.toml"])  # the file that to_bytes gives
        source = source_from_keys("book", as_book_keys(book), keys, command)
    else:
        path = Path(book if isinstance(book, PathLike) else str(book))
        source = source_from_file(path, keys, Command(["build", path.name], keys))
    return Publication(source, compute_book(source))

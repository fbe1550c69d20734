"""Tables of factors."""

from os import PathLike
from pathlib import Path

from tafelwerk.api.arguments import Figures, lone_chapter, suggests_arguments
from tafelwerk.api.publication import Publication
from tafelwerk.compute.chapters import compute_book
from tafelwerk.inputs.book.options import as_keys


@suggests_arguments
def table(
    quantity: str,
    rates: Figures | Path,
    periods: Figures | None = None,
    *,
    column: int | str | None = None,
    places: int | str | None = None,
    per_year: int | str | None = None,
    transpose: bool = False,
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
    """Compute one table of factors.

    Args:
        quantity: What is tabulated, like "annuity-pv".
        rates: The rates in percent, or a file of them.
        periods: The terms; 1 to 30 unless given.
        column: The column of a rate file: its head, or its number from 1.
        places: Decimal places; 6 unless given.
        per_year: Payments a year, for the quantities that depend on it.
        transpose: Swap rows and columns.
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
    del arguments["quantity"]
    chapter = {"kind": "table", "quantity": quantity}
    source = lone_chapter(quantity, chapter, as_keys(arguments), ["table", quantity])
    return Publication(source, compute_book(source))

"""Tables of factors."""

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from tafelwerk.api.arguments import Curves, Figures, lone_chapter, suggests_arguments
from tafelwerk.api.publication import Publication
from tafelwerk.compute.chapters import compute_book
from tafelwerk.inputs.book.arguments import as_keys
from tafelwerk.inputs.chapters.keys.writing import option_text
from tafelwerk.inputs.values.numbers import Figure


@suggests_arguments
def table(
    quantity: str | Iterable[str],
    rates: Figures | Path | None = None,
    periods: Figures | None = None,
    *,
    where: str | Iterable[str] | Mapping[str, Figure] | None = None,
    column: int | str | None = None,
    worksheet: int | str | None = None,
    places: Figures | None = None,
    stepped_rates: Curves | None = None,
    spot_rates: Curves | None = None,
    life_table: str | PathLike[str] | Mapping[str, Any] | None = None,
    group: str | int | None = None,
    ages: Figures | None = None,
    per_year: Figures | None = None,
    growth: Figure | None = None,
    round_up: bool = False,
    rates_as: str | None = None,
    mark: Figures | None = None,
    apply: Figure | None = None,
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
        quantity: What is tabulated, like "annuity-pv" or "P/A". Several, like "F/P, P/F", give
            one sheet for each rate. One of your own is written like "Y = (1 - v(n)) / i".
        rates: The rates in percent, or a file of them.
        periods: The terms; 1 to 30 unless given.
        where: Further letters and functions of a formula, like "s = 2.5 %" or {"s": "2.5 %"}.
        column: The column of a rate file: its head, or its number from 1.
        worksheet: The worksheet of that file: its name, or its number from 1.
        places: Decimal places, for all quantities or for each; 6 unless given.
        stepped_rates: Rates like "1..30: 3.5; 31..: 3", or a file of them, perhaps after "NAME=".
            Several go into a list.
        spot_rates: A yield curve like "1: 2; 5: 2.9" or {1: 2, 5: "2.9"}, or a file, likewise.
        life_table: A file of ages with lx, qx or ex, perhaps after "NAME="; or "standard".
        group: A word of the label of one sex or year in that file.
        ages: The ages; all those of the life table unless given.
        per_year: Payments a year, for the quantities that depend on it. A table of equivalent
            or effective rates takes several.
        growth: By how many percent the payments of "growing-pv" grow.
        round_up: Round every figure up, not to the nearest.
        rates_as: "decimals" like 3.25, or "fractions" like 3¼.
        mark: The cells to mark, each like "3.75:42" for the rate, or a curve's name, and the term
            or age.
        apply: An amount to multiply by each marked factor, as it is printed.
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
    keys = as_keys(dict(locals()))
    chapter = {"kind": "table", "quantity": keys.pop("quantity", "")}
    typed = option_text(chapter["quantity"])
    name = typed.partition("=")[0].strip()
    source = lone_chapter(name, chapter, keys, ["table", typed])
    return Publication(source, compute_book(source))

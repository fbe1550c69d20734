"""Investments, valued at a rate and ranked."""

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path

from tafelwerk.api.arguments import Curves, Figures, lone_chapter, suggests_arguments
from tafelwerk.api.publication import Publication
from tafelwerk.compute.chapters import compute_book
from tafelwerk.inputs.book.arguments import as_keys
from tafelwerk.inputs.chapters.comparison_options import names_a_file
from tafelwerk.inputs.chapters.keys.writing import option_text
from tafelwerk.inputs.values.numbers import Figure


@suggests_arguments
def compare(
    alternatives: str | PathLike[str] | Mapping[str, Figures] | Iterable[str],
    rate: Figure | None = None,
    *,
    stepped_rates: Curves | None = None,
    spot_rates: Curves | None = None,
    column: int | str | None = None,
    worksheet: int | str | None = None,
    places: int | str | None = None,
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
    """Value investments at a rate, and rank them.

    Args:
        alternatives: A CSV or XLSX file with a column for each, the yearly flows of each by its
            name, or texts like "A=-900; 5 x 250". The first flow is due now.
        rate: The yearly rate, in percent, that they must earn.
        stepped_rates: In its place, rates like "1..30: 3.5; 31..: 3", or a file of them.
        spot_rates: In its place, a yield curve like "1: 2; 5: 2.9", or a file.
        column: The only column to read of a file of flows: its head, or its number from 1.
        worksheet: The worksheet of that file: its name, or its number from 1.
        places: Decimal places of the amounts; 2 unless given.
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
    if isinstance(alternatives, PathLike | str) and names_a_file(alternatives):
        arguments["alternatives"] = Path(alternatives)
    keys = as_keys(arguments)
    typed = keys.pop("alternatives", [])
    chapter = {"kind": "comparison", "alternatives": typed}
    source = lone_chapter("comparison", chapter, keys, ["compare", *_as_words(typed)])
    return Publication(source, compute_book(source))


def _as_words(alternatives: object) -> list[str]:
    """The alternatives as a command has them."""
    if isinstance(alternatives, dict):
        return [f"{name}={option_text(flows)}" for name, flows in alternatives.items()]
    entries = alternatives if isinstance(alternatives, list) else [alternatives]
    return [line for entry in entries for line in option_text(entry).splitlines()]

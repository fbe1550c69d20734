"""Problems, worked for the user's own figures."""

from collections.abc import Mapping
from datetime import date
from os import PathLike

from tafelwerk.api.arguments import Figures, lone_chapter, suggests_arguments
from tafelwerk.api.publication import Solution
from tafelwerk.compute.chapters import compute_book
from tafelwerk.inputs.book.arguments import as_keys
from tafelwerk.inputs.chapters.keys.writing import option_text


@suggests_arguments
def solve(
    problem: str,
    given: Mapping[str, Figures | date | PathLike[str]],
    *,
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
) -> Solution:
    """Work a problem for the one figure that is left out.

    Args:
        problem: Its kind, like "annuity".
        given: The known figures by name. Rates are in percent, and `flows` may name a file.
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
    del arguments["problem"], arguments["given"]
    figures = as_keys(given, files=("flows",))
    pairs = [f"{name}={option_text(value)}" for name, value in figures.items()]
    chapter = {"kind": "example", "problem": problem, "given": figures}
    source = lone_chapter(problem, chapter, as_keys(arguments), ["solve", problem, *pairs])
    return Solution(source, compute_book(source))

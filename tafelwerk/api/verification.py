"""The checking of other people's tables."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from os import PathLike
from typing import Any

from tafelwerk.api.arguments import Curves, lone_chapter, suggests_arguments
from tafelwerk.api.formats import as_path
from tafelwerk.api.publication import Proof
from tafelwerk.compute.errata import compute_verification
from tafelwerk.errors import Fault, TafelwerkError, faults_of, raise_any
from tafelwerk.inputs.book.arguments import as_keys
from tafelwerk.inputs.book.command import Command
from tafelwerk.inputs.book.verification import VerifyKeys, describe_table
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.values.numbers import Figure


@suggests_arguments
def verify(
    file: str | PathLike[str],
    quantity: str | Iterable[str] | None = None,
    *,
    where: str | Iterable[str] | Mapping[str, Figure] | None = None,
    rate: Figure | float | None = None,
    stepped_rates: Curves | None = None,
    spot_rates: Curves | None = None,
    life_table: str | PathLike[str] | Mapping[str, Any] | None = None,
    group: str | int | None = None,
    per_year: int | str | None = None,
    growth: Figure | float | None = None,
    round_up: bool = False,
    worksheet: int | str | None = None,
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
) -> Proof:
    """Check somebody's table against the exact values.

    Args:
        file: A CSV, text or XLSX file.
        quantity: What the table holds, or each of its columns. Not needed where heads name it.
        where: Further letters and functions of a formula, like "s = 2.5 %" or {"s": "2.5 %"}.
        rate: In percent, if the file is a sheet for one rate. Of a grid, only this one is checked.
        stepped_rates: The steps that a column rests on, as for `table`, by that column's name.
        spot_rates: The yield curve that a column rests on, likewise.
        life_table: A file of ages with lx, qx or ex; or "standard".
        group: A word of the label of one sex or year in that file.
        per_year: Payments a year, for the quantities that depend on it; 12 unless given.
        growth: By how many percent the payments of "growing-pv" grow.
        round_up: Whether the table rounds its figures up, not to the nearest.
        worksheet: The only worksheet to check: its name, or its number from 1.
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
    path = as_path(arguments.pop("file"), "file")
    keys = as_keys(arguments)
    of_table = {key: value for key, value in keys.items() if key in VerifyKeys.model_fields}
    of_book = {key: value for key, value in keys.items() if key not in of_table}
    reading = ReadingContext()
    faults: list[Fault] = []
    try:
        described = describe_table(of_table, reading)
    except TafelwerkError as error:
        faults += faults_of(error)
    try:
        source = lone_chapter("errata", {"kind": "errata"}, of_book, [])
    except TafelwerkError as error:
        faults += faults_of(error)
    raise_any(faults)
    source = replace(source, command=Command(["verify", path.name], keys))
    source.reading.notes += reading.notes
    source.reading.inputs[:0] = [path, *reading.inputs]
    return Proof(source, [compute_verification(path, described, source.reading.notes)])

"""The checking of other people's tables."""

from dataclasses import replace
from os import PathLike
from pathlib import Path

from tafelwerk.api.arguments import lone_chapter, suggests_arguments
from tafelwerk.api.publication import Proof
from tafelwerk.compute.errata import compute_proof
from tafelwerk.inputs.book.options import as_keys, command_line
from tafelwerk.inputs.book.proof import PROOF_KEYS, read_proof_keys


@suggests_arguments
def verify(
    file: str | PathLike[str],
    quantity: str,
    *,
    per_year: int | str | None = None,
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
        quantity: What the table holds.
        per_year: Payments a year, for the quantities that depend on it; 12 unless given.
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
    path = Path(arguments.pop("file"))
    keys = as_keys(arguments)
    of_book = {key: value for key, value in keys.items() if key not in PROOF_KEYS}
    source = lone_chapter("errata", {"kind": "errata"}, of_book, [])
    source = replace(source, command=command_line(["verify", path.name], keys))
    source.reading.inputs.append(path)
    proof = compute_proof(path, read_proof_keys(keys, source.reading), source.reading.notes)
    return Proof(source, [proof])

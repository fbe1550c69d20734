"""Whether an output's name and its options go together."""

from dataclasses import dataclass
from pathlib import Path

from tafelwerk.errors import Fault, raise_any
from tafelwerk.inputs.book import options
from tafelwerk.inputs.values import numbers
from tafelwerk.inputs.values.paper import Paper, read_paper
from tafelwerk.inputs.values.text import Unreadable, quoted, suggestion

SUFFIXES = (".pdf", ".html", ".csv", ".xlsx")


@dataclass(frozen=True)
class PdfOptions:
    """`flags` are the same options as a command has them."""

    booklet: bool
    sheet: Paper | None
    signature: int | None
    archive: bool
    accessible: bool
    flags: str


def validate_pdf_options(
    target: Path | None,
    booklet: bool,
    sheet: str | None,
    signature: int | str | None,
    archive: bool,
    accessible: bool,
) -> PdfOptions:
    typed = {
        "booklet": booklet,
        "sheet": sheet,
        "signature": signature,
        "archive": archive,
        "accessible": accessible,
    }
    given = {
        name: value for name, value in typed.items() if value is not None and value is not False
    }
    faults = []
    suffix = target.suffix.lower() if target else ""
    if target and suffix not in SUFFIXES:
        faults.append(
            Fault(
                "-o",
                f"{quoted(target.name)} has no ending that names a format",
                suggestion(suffix, SUFFIXES),
            )
        )
    elif suffix != ".pdf":
        faults += [
            Fault(f"--{name}", "this is only for a PDF", "Add -o FILE.pdf, or leave it out.")
            for name in given
        ]
    for name in given:
        if name in ("sheet", "signature") and not booklet:
            faults.append(Fault(f"--{name}", "this is only for a booklet", "Add --booklet."))
        if name in ("archive", "accessible") and booklet:
            message = "a booklet's pages are out of order and only for the printer"
            faults.append(
                Fault(
                    f"--{name}",
                    message,
                    f"Write one PDF with --booklet, and another with --{name}.",
                )
            )
    size = pages = None
    try:
        size = read_paper(sheet) if sheet is not None else None
    except Unreadable as error:
        faults.append(Fault("--sheet", str(error), error.hint))
    try:
        pages = (
            numbers.whole(str(signature), 4, 4000, "pages of a signature")
            if signature is not None
            else None
        )
        if pages and pages % 4:
            raise Unreadable(
                f"a folded sheet has four pages, and {pages} is no multiple of 4",
                "Give 8, 16 or the like.",
            )
    except Unreadable as error:
        faults.append(Fault("--signature", str(error), error.hint))
    raise_any(faults)
    return PdfOptions(
        booklet, size, pages, archive, accessible, options.command([], given).partition(" ")[2]
    )

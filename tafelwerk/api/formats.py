"""Whether an output's format and its options go together."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from tafelwerk.errors import Advice, Fault, Hint, error_at, raise_any
from tafelwerk.inputs.book.arguments import command_line
from tafelwerk.inputs.book.defaults import Defaults
from tafelwerk.inputs.values import numbers
from tafelwerk.inputs.values.paper import Paper, read_paper
from tafelwerk.inputs.values.text import Unreadable, choose, quoted, suggestion
from tafelwerk.messages import Argument, Message

SUFFIXES = (".pdf", ".html", ".csv", ".xlsx")
_FORMATS = ("pdf", "html", "csv", "xlsx", "toml")
_PAGES_ON_A_SHEET = 4
_THICKEST_SIGNATURE = 4000


@dataclass(frozen=True)
class PdfOptions:
    """How a PDF is to be written. `flags` are the same options as a command has them."""

    booklet: bool
    sheet: Paper | None
    signature: int | None
    archive: bool
    accessible: bool
    flags: str

    def with_defaults(self, defaults: Defaults) -> "PdfOptions":
        """With those of a firm's defaults that suit: a booklet is only for the printer."""
        if self.booklet:
            return replace(self, sheet=self.sheet or defaults.sheet)
        return replace(
            self,
            archive=self.archive or defaults.archive,
            accessible=self.accessible or defaults.accessible,
        )


def as_path(value: object, argument: str, hint: str = "Pass a path, or its name as text.") -> Path:
    """The file that an argument names."""
    if not isinstance(value, str | PathLike):
        raise error_at(Argument(argument), f"a {type(value).__name__} is not a file's name", hint)
    return Path(value)


def read_format(name: object) -> str:
    """The format that `to_bytes` is asked for, which may be written as a file's ending."""
    try:
        return choose(str(name).removeprefix("."), _FORMATS, Message("no format"))
    except Unreadable as error:
        raise error_at(Argument("format"), str(error), error.hint) from None


def validate_pdf_options(
    target: Path | str | None,
    booklet: bool,
    sheet: str | None,
    signature: int | str | None,
    archive: bool,
    accessible: bool,
) -> PdfOptions:
    """Read the options, and check them against each other and the target: a file or a format."""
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
    faults = [*_check_target(target, given), *_check_booklet(booklet, given)]
    sheet_size = None
    pages = None
    try:
        sheet_size = None if sheet is None else read_paper(sheet)
    except Unreadable as error:
        faults.append(Fault(Argument("sheet"), str(error), error.hint))
    try:
        pages = None if signature is None else _read_signature(signature)
    except Unreadable as error:
        faults.append(Fault(Argument("signature"), str(error), error.hint))
    raise_any(faults)
    flags = command_line([], given).partition(" ")[2]
    return PdfOptions(booklet, sheet_size, pages, archive, accessible, flags)


def _check_target(target: Path | str | None, given: Collection[str]) -> Iterator[Fault]:
    hint: Hint = Advice(
        "End the path in .pdf, or leave it out.", "Add -o FILE.pdf, or leave it out."
    )
    suffix = target.suffix.lower() if isinstance(target, Path) else ""
    if isinstance(target, str):
        suffix = f".{target}"
        hint = 'Ask for "pdf", or leave it out.'
    if isinstance(target, Path) and suffix not in SUFFIXES:
        message = f"{quoted(target.name)} has no ending that names a format"
        yield Fault(Argument("path", flag="-o"), message, suggestion(suffix, SUFFIXES))
    elif suffix != ".pdf":
        yield from (Fault(Argument(name), "this is only for a PDF", hint) for name in given)


def _check_booklet(booklet: bool, given: Collection[str]) -> Iterator[Fault]:
    for name in given:
        if name in ("sheet", "signature") and not booklet:
            hint = Advice("Add booklet=True.", "Add --booklet.")
            yield Fault(Argument(name), "this is only for a booklet", hint)
        if name in ("archive", "accessible") and booklet:
            message = "a booklet's pages are out of order and only for the printer"
            hint = Advice(
                python=f"Write one PDF with booklet=True, and another with {name}=True.",
                command=f"Write one PDF with --booklet, and another with --{name}.",
            )
            yield Fault(Argument(name), message, hint)


def _read_signature(signature: int | str) -> int:
    what = "pages of a signature"
    pages = numbers.whole(str(signature), _PAGES_ON_A_SHEET, _THICKEST_SIGNATURE, what)
    if pages % _PAGES_ON_A_SHEET:
        message = f"a folded sheet has four pages, and {pages} is no multiple of 4"
        raise Unreadable(message, "Give 8, 16 or the like.")
    return pages

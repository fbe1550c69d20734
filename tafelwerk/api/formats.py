"""Whether an output's format and its options go together."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from tafelwerk.errors import Fault, error_at, error_of, raise_any
from tafelwerk.inputs.book.defaults import Defaults
from tafelwerk.inputs.values import numbers
from tafelwerk.inputs.values.paper import Paper, read_paper
from tafelwerk.inputs.values.text import Unreadable, choose, quoted, suggestion
from tafelwerk.messages import (
    Argument,
    Message,
    Setting,
    by_audience,
)

SUFFIXES = (".pdf", ".html", ".csv", ".xlsx")
_FORMATS = ("pdf", "html", "csv", "xlsx", "toml")
_PAGES_ON_A_SHEET = 4
_THICKEST_SIGNATURE = 4000
_PASS_A_PATH = Message("Pass a path, or its name as text.")
_BOOKLET = Setting(Argument("booklet"))


@dataclass(frozen=True)
class PdfOptions:
    """How a PDF is to be written. `given` has the same options as they were typed."""

    booklet: bool
    sheet: Paper | None
    signature: int | None
    archive: bool
    accessible: bool
    given: Mapping[str, object]

    def with_defaults(self, defaults: Defaults) -> "PdfOptions":
        """With those of a firm's defaults that suit: a booklet is only for the printer."""
        if self.booklet:
            return replace(self, sheet=self.sheet or defaults.booklet_paper)
        return replace(
            self,
            archive=self.archive or defaults.archive,
            accessible=self.accessible or defaults.accessible,
        )


def as_path(value: object, argument: str, hint: Message = _PASS_A_PATH) -> Path:
    """The file that an argument names."""
    if not isinstance(value, str | PathLike):
        message = Message("a {kind} is not a file's name", kind=type(value).__name__)
        raise error_at(Argument(argument), message, hint)
    return Path(value)


def read_format(name: object) -> str:
    """The format that `to_bytes` is asked for, which may be written as a file's ending."""
    try:
        return choose(str(name).removeprefix("."), _FORMATS, Message("no format"))
    except Unreadable as error:
        raise error_of([error.at(Argument("format"))]) from None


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
        faults.append(error.at(Argument("sheet")))
    try:
        pages = None if signature is None else _read_signature(signature)
    except Unreadable as error:
        faults.append(error.at(Argument("signature")))
    raise_any(faults)
    return PdfOptions(booklet, sheet_size, pages, archive, accessible, given)


def _check_target(target: Path | str | None, given: Collection[str]) -> Iterator[Fault]:
    of_path = Message("End the path in .pdf, or leave it out.")
    hint = by_audience(
        python=of_path, terminal=Message("Add -o FILE.pdf, or leave it out."), form=of_path
    )
    suffix = target.suffix.lower() if isinstance(target, Path) else ""
    if isinstance(target, str):
        suffix = f".{target}"
        hint = Message('Ask for "pdf", or leave it out.')
    if isinstance(target, Path) and suffix not in SUFFIXES:
        message = Message("{name} has no ending that names a format", name=quoted(target.name))
        yield Fault(Argument("path", flag="-o"), message, suggestion(suffix, SUFFIXES))
    elif suffix != ".pdf":
        yield from (
            Fault(Argument(name), Message("this is only for a PDF"), hint) for name in given
        )


def _check_booklet(booklet: bool, given: Collection[str]) -> Iterator[Fault]:
    for name in given:
        if name in ("sheet", "signature") and not booklet:
            hint = Message("Add {setting}.", setting=_BOOKLET)
            yield Fault(Argument(name), Message("this is only for a booklet"), hint)
        if name in ("archive", "accessible") and booklet:
            message = Message("a booklet's pages are out of order and only for the printer")
            hint = Message(
                "Write one PDF with {booklet}, and another with {other}.",
                booklet=_BOOKLET,
                other=Setting(Argument(name)),
            )
            yield Fault(Argument(name), message, hint)


def _read_signature(signature: int | str) -> int:
    what = Message("pages of a signature")
    pages = numbers.whole(str(signature), _PAGES_ON_A_SHEET, _THICKEST_SIGNATURE, what)
    if pages % _PAGES_ON_A_SHEET:
        message = Message(
            "a folded sheet has four pages, and {pages} is no multiple of 4", pages=pages
        )
        raise Unreadable(message, Message("Give 8, 16 or the like."))
    return pages

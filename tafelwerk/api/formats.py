"""Whether an output's format and its options go together."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import Any

from tafelwerk.errors import Fault, error_at, error_of, raise_any
from tafelwerk.inputs import limits
from tafelwerk.inputs.book.letterhead import read_appendix
from tafelwerk.inputs.book.source import Source
from tafelwerk.inputs.values import numbers
from tafelwerk.inputs.values.paper import Paper, read_paper
from tafelwerk.inputs.values.text import Unreadable, choose, quoted, suggestion
from tafelwerk.messages import Argument, Message, Setting, by_audience

_FILE_FORMATS = ("pdf", "docx", "png", "html", "csv", "xlsx")
_FORMATS = (*_FILE_FORMATS, "toml")
_SUFFIXES = tuple(f".{name}" for name in _FILE_FORMATS)
_ONLY_FOR_PDF = (("pdf",), Message("this is only for a PDF"))
# The formats of each option that is not for a PDF alone, and the fault for any other.
_ONLY_FOR = {
    "appendix": (("pdf", "docx", "png", "html"), Message("this is only for a format with pages")),
    "page": (("png",), Message("this is only for a PNG")),
}
_OUT_OF_ORDER = Message("a booklet's pages are out of order and only for the printer")
# The options that one PDF cannot have together. The fault lies with the second.
_CONFLICTS = {
    ("booklet", "archive"): _OUT_OF_ORDER,
    ("booklet", "accessible"): _OUT_OF_ORDER,
    ("booklet", "press"): Message("a print shop takes single pages, and imposes them itself"),
    ("press", "archive"): Message("an archived PDF is in RGB, and one for the press is not"),
}
_PAGES_ON_A_SHEET = 4
_THICKEST_SIGNATURE = 4000
_PASS_A_PATH = Message("Pass a path, or its name as text.")


@dataclass(frozen=True)
class OutputOptions:
    """How a file is to be written. `given` has the same options as they were typed."""

    booklet: bool = False
    sheet: Paper | None = None
    signature: int | None = None
    archive: bool = False
    accessible: bool = False
    press: bool = False
    appendix: str | None = None
    page: int | None = None
    given: Mapping[str, object] = field(default_factory=dict)

    def with_defaults(self, source: Source) -> "OutputOptions":
        """With those of the book's keys and a firm's defaults that suit the given options."""
        defaults = source.defaults
        if self.booklet:
            return replace(self, sheet=self.sheet or defaults.booklet_paper)
        press = self.press or (source.book.press and not self.archive)
        return replace(
            self,
            press=press,
            archive=self.archive or (defaults.archive and not press),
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


def read_output_options(target: Path | str | None, arguments: Mapping[str, Any]) -> OutputOptions:
    """The options among the arguments, checked against each other and a file or a format."""
    readers: dict[str, Callable[[Any], Any]] = {
        **dict.fromkeys(("booklet", "archive", "accessible", "press"), bool),
        "sheet": read_paper,
        "signature": _read_signature,
        "appendix": read_appendix,
        "page": lambda page: numbers.whole(str(page), 1, limits.PAGES, Message("pages")),
    }
    given = {
        name: value
        for name, value in arguments.items()
        if name in readers and value is not None and value is not False
    }
    faults = [*_check_target(target, given), *_check_together(given)]
    values = {}
    for name, value in given.items():
        try:
            values[name] = readers[name](value)
        except Unreadable as error:
            faults.append(error.at(Argument(name)))
    raise_any(faults)
    return OutputOptions(**values, given=given)


def _check_target(target: Path | str | None, given: Collection[str]) -> Iterator[Fault]:
    format = target
    if isinstance(target, Path):
        suffix = target.suffix.lower()
        if suffix not in _SUFFIXES:
            message = Message("{name} has no ending that names a format", name=quoted(target.name))
            yield Fault(Argument("path", flag="-o"), message, suggestion(suffix, _SUFFIXES))
            return
        format = suffix[1:]
    for name in given:
        formats, message = _ONLY_FOR.get(name, _ONLY_FOR_PDF)
        if format not in formats:
            yield Fault(Argument(name), message, _advise_format(formats[0], target))


def _advise_format(format: str, target: Path | str | None) -> Message:
    if isinstance(target, str):
        return Message('Ask for "{format}", or leave it out.', format=format)
    of_path = Message("End the path in .{format}, or leave it out.", format=format)
    of_flag = Message("Add -o FILE.{format}, or leave it out.", format=format)
    return by_audience(python=of_path, terminal=of_flag, form=of_path)


def _check_together(given: Collection[str]) -> Iterator[Fault]:
    for name in ("sheet", "signature"):
        if name in given and "booklet" not in given:
            hint = Message("Add {setting}.", setting=Setting(Argument("booklet")))
            yield Fault(Argument(name), Message("this is only for a booklet"), hint)
    for (one, other), message in _CONFLICTS.items():
        if one in given and other in given:
            hint = Message(
                "Write one PDF with {one}, and another with {other}.",
                one=Setting(Argument(one)),
                other=Setting(Argument(other)),
            )
            yield Fault(Argument(other), message, hint)


def _read_signature(signature: int | str) -> int:
    what = Message("pages of a signature")
    pages = numbers.whole(str(signature), _PAGES_ON_A_SHEET, _THICKEST_SIGNATURE, what)
    if pages % _PAGES_ON_A_SHEET:
        message = Message(
            "a folded sheet has four pages, and {pages} is no multiple of 4", pages=pages
        )
        raise Unreadable(message, Message("Give 8, 16 or the like."))
    return pages


def is_for(option: str, format: str) -> bool:
    """Whether a file of this format can have the option."""
    formats, _ = _ONLY_FOR.get(option, _ONLY_FOR_PDF)
    return format in formats

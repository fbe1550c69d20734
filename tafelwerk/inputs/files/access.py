"""A user's file as bytes and as text."""

import codecs
import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from tafelwerk import assets
from tafelwerk.errors import error_at, system_reason
from tafelwerk.inputs import limits
from tafelwerk.messages import Message

# The mark of UTF-32 begins like that of UTF-16, so it is tried first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNMARKED_ENCODINGS = ("utf-8-sig", "cp1252", "mac-roman")
_DOS_END_OF_FILE = "\x1a"
_SPLIT_IT = Message("Split it, or leave data out.")
_ONLY_FOLDER: ContextVar[Path | None] = ContextVar("only_folder", default=None)


@contextmanager
def confined_to(folder: Path) -> Iterator[None]:
    """Within this context no file is read but those in the folder, and the bundled ones."""
    token = _ONLY_FOLDER.set(folder)
    try:
        yield
    finally:
        _ONLY_FOLDER.reset(token)


def read_bytes(path: Path, limit: int, too_large: Message = _SPLIT_IT) -> bytes:
    """The file's content. If it is longer than `limit` bytes, `too_large` is the hint."""
    if not _is_within_reach(path):
        raise error_at(
            path, Message("this file is not among those that were given"), Message("Upload it.")
        )
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except (OSError, ValueError) as error:
        reason = (
            system_reason(error) if isinstance(error, OSError) else Message("Invalid file name")
        )
        message = Message("the file cannot be read: {reason}", reason=reason)
        raise error_at(path, message, Message("Check its name and folder.")) from None
    if len(content) > limit:
        message = Message(
            "the file is above the limit of {limit} MB", limit=limit // limits.MEGABYTE
        )
        raise error_at(path, message, too_large)
    return content


def _is_within_reach(path: Path) -> bool:
    folder = _ONLY_FOLDER.get()
    if folder is None:
        return True
    # By the name alone: to resolve it would touch the file, or the server that it names.
    absolute = Path(os.path.abspath(path))  # noqa: PTH100
    is_bundled = absolute.is_relative_to(assets.BOOKS) or absolute.parent == assets.FONTS.resolve()
    return is_bundled or absolute.parent == folder


def decode(content: bytes, path: Path) -> str:
    """Text with plain line ends, from whichever encoding an editor or a spreadsheet chose."""
    for encoding in _list_encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n").rstrip(_DOS_END_OF_FILE)
    hint = Message("Save it as UTF-8 text or, if it is a spreadsheet, as XLSX.")
    raise error_at(path, Message("this is not a text file"), hint)


def _list_encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return (encoding,)
    # In UTF-16, every other byte of Latin text is zero.
    if content.count(0) > len(content) // 4:
        return ("utf-16-be",) if content[0] == 0 else ("utf-16-le",)
    return _UNMARKED_ENCODINGS

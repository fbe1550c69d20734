"""A user's file as bytes and as text."""

import codecs
from pathlib import Path

from tafelwerk.errors import error_at

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise error_at(
            path, f"the file cannot be read: {reason}", "Check its name and folder."
        ) from None
    if len(content) > limit:
        raise error_at(
            path,
            f"the file is above the limit of {limit // 1_000_000} MB",
            "Split it, or leave data out.",
        )
    return content


def decode(content: bytes, path: Path) -> str:
    """Text with plain line ends, from whichever encoding an editor or a spreadsheet chose."""
    encodings = [name for mark, name in _MARKS if content.startswith(mark)][:1]
    if not encodings and content.count(0) > len(content) // 4:
        encodings = ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    for encoding in encodings or ["utf-8-sig", "cp1252", "mac-roman"]:
        try:
            text = content.decode(encoding)
        except UnicodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    raise error_at(
        path,
        "this is not a text file",
        "Save it as UTF-8 text or, if it is a spreadsheet, as XLSX.",
    )

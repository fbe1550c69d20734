"""The names of the files that come and go."""

import re
import unicodedata
from collections.abc import Collection
from pathlib import Path, PureWindowsPath

_LONGEST_NAME = 60  # characters, of which each may take four bytes
_UNSAFE = re.compile(r"[^\w .,()+-]")
_NO_PART_OF_A_WORD = re.compile(r"[^\w.,]+")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)\b", re.IGNORECASE)


def name_upload(own_name: str, others: Collection[str]) -> str:
    """A name that is safe, none of the others, and as near to the file's own as can be."""
    name = _UNSAFE.sub("_", _compose(PureWindowsPath(own_name).name))
    name = name[-_LONGEST_NAME:].strip(". ") or "file"
    taken = {other.casefold() for other in others}
    while name.casefold() in taken or _WINDOWS_DEVICE.match(name):
        name = f"{len(taken)}-{name}"
    return name


def name_download(*parts: str | Path) -> str:
    """A name without an ending, of these texts and of the names of these files."""
    text = " ".join(part.stem if isinstance(part, Path) else part for part in parts)
    words = _NO_PART_OF_A_WORD.sub("-", _compose(text))
    return words[:_LONGEST_NAME].strip("-.,") or "Tafelwerk"


def _compose(text: str) -> str:
    """A Mac writes ü as u and two dots, which by themselves are no letter."""
    return unicodedata.normalize("NFC", text)

"""A firm's own values for the options that all documents share."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from tafelwerk.errors import error_of
from tafelwerk.inputs.book.bookfile import read_book_file
from tafelwerk.inputs.book.model import SharedKeys
from tafelwerk.inputs.book.origin import Origin
from tafelwerk.inputs.book.validation import list_faults
from tafelwerk.inputs.chapters.keys import fields, readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.schedules.chapter import LayoutName
from tafelwerk.inputs.values.paper import Paper
from tafelwerk.inputs.values.text import Unreadable


class _DefaultsFile(SharedKeys):
    layout: LayoutName | None = None
    archive: bool = False
    accessible: bool = False
    sheet: fields.PaperSize | None = None


@dataclass(frozen=True)
class Defaults:
    """What a defaults file gives.

    Attributes:
        book: Keys of a book, as they were typed.
        layout: That of schedules.
        sheet: The paper that booklets are printed on.
    """

    book: Mapping[str, Any] = field(default_factory=dict)
    layout: str | None = None
    archive: bool = False
    accessible: bool = False
    sheet: Paper | None = None

    def fill_chapters(self, chapters: object) -> object:
        """The raw chapters, with the layout in each schedule that names none."""
        if not self.layout or not isinstance(chapters, list):
            return chapters
        return [
            {"layout": self.layout, **chapter} if _is_schedule(chapter) else chapter
            for chapter in chapters
        ]


def _is_schedule(chapter: object) -> bool:
    return isinstance(chapter, dict) and chapter.get("kind") == "schedule"


def read_defaults(name: object, origin: Origin, reading: ReadingContext) -> Defaults:
    """The file that the key `defaults` names, if there is such a key."""
    if name is None or name == "":
        return Defaults()
    try:
        path = readers.read_path(name, reading)
    except Unreadable as error:
        raise error_of([error.at(origin.place(("defaults",)))]) from None
    keys, text = read_book_file(path)
    checked = _validate(keys, Origin(str(path), text), ReadingContext(folder=path.parent))
    book = {key: value for key, value in keys.items() if key in SharedKeys.model_fields}
    if book.get("logo"):
        book["logo"] = Path(path.parent, str(book["logo"]))
    return Defaults(book, checked.layout, checked.archive, checked.accessible, checked.sheet)


def _validate(keys: Mapping[str, Any], origin: Origin, reading: ReadingContext) -> _DefaultsFile:
    """Read here, a fault is placed in the defaults file and not in the book."""
    try:
        return _DefaultsFile.model_validate(keys, context=reading)
    except ValidationError as error:
        raise error_of(list_faults(error, origin, _DefaultsFile)) from None

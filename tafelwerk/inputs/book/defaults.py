"""A firm's own values for the options that all documents share."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from tafelwerk.errors import error_of
from tafelwerk.inputs.book.bookfile import read_book_file
from tafelwerk.inputs.book.model import SharedKeys
from tafelwerk.inputs.book.origin import Origin
from tafelwerk.inputs.book.validation import list_faults
from tafelwerk.inputs.chapters.keys import fields, readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.schedules.options import LayoutName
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
        book: Keys of a book, as they were typed, but for the logo, which is read already.
        layout: That of schedules.
        booklet_paper: What booklets are printed on, which the file gives as `sheet`.
    """

    book: Mapping[str, Any] = field(default_factory=dict)
    layout: str | None = None
    archive: bool = False
    accessible: bool = False
    booklet_paper: Paper | None = None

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


def read_defaults(given: Mapping[str, Any], origin: Origin, reading: ReadingContext) -> Defaults:
    """The defaults of the file that the `given` keys name, if they name one."""
    name = given.get("defaults")
    if name is None or name == "":
        return Defaults()
    try:
        path = readers.read_path(name, reading)
    except Unreadable as error:
        raise error_of([error.at(origin.place(("defaults",)))]) from None
    keys, text = read_book_file(path)
    if "logo" in given:
        keys.pop("logo", None)  # which is not used, and so need not exist
    in_its_folder = ReadingContext(folder=path.parent, notes=reading.notes, inputs=reading.inputs)
    checked = _validate(keys, Origin(str(path), text), in_its_folder)
    book = {key: value for key, value in keys.items() if key in SharedKeys.model_fields}
    if checked.logo:
        book["logo"] = checked.logo
    return Defaults(book, checked.layout, checked.archive, checked.accessible, checked.sheet)


def _validate(keys: Mapping[str, Any], origin: Origin, reading: ReadingContext) -> _DefaultsFile:
    """The keys as they are read. Their faults are placed in the defaults file, not in the book."""
    try:
        return _DefaultsFile.model_validate(keys, context=reading)
    except ValidationError as error:
        raise error_of(list_faults(error, origin, _DefaultsFile)) from None

"""A validated book, with all that is known of where it came from."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tafelwerk import assets
from tafelwerk.inputs import limits
from tafelwerk.inputs.book.bookfile import find_book, read_book_file
from tafelwerk.inputs.book.edition import PlacedChapter, make_edition
from tafelwerk.inputs.book.model import FORMAT, Book
from tafelwerk.inputs.book.options import as_typed
from tafelwerk.inputs.book.origin import Origin
from tafelwerk.inputs.book.rate_sources import inline_rate_files
from tafelwerk.inputs.book.reading import ReadingContext
from tafelwerk.inputs.book.validation import validate_book
from tafelwerk.inputs.files import decode, read_bytes


@dataclass(frozen=True)
class Source:
    """A book that is ready to be computed.

    Attributes:
        name: What its files are called.
        book: Its keys, together with those of the book that it is based on.
        chapters: Its chapters, with its rates, periods, places and selection applied.
        command: The command that makes it again.
        css: Its own stylesheet.
        typed_keys: The keys as a book file would have them.
    """

    name: str
    book: Book
    chapters: tuple[PlacedChapter, ...]
    command: str
    css: str
    typed_keys: Mapping[str, Any]
    origin: Origin
    reading: ReadingContext

    def toml(self) -> str:
        """A book file that makes this book again, with arguments and rate files written in."""
        if self.origin.file and not self.origin.arguments and not self.reading.rate_files:
            return self.origin.text
        import tomli_w

        return tomli_w.dumps(inline_rate_files(self.typed_keys, self.reading.rate_files))


def source_from_file(name: str | Path, arguments: Mapping[str, Any], command: str) -> Source:
    """A built-in book or a book file, with the arguments in place of its own keys."""
    path = find_book(name)
    keys, text = read_book_file(path)
    shown_name = path.name if path.parent == assets.BOOKS else str(path)
    origin = Origin(shown_name, text, tuple(arguments))
    reading = ReadingContext(folder=path.parent, inputs=[path])
    book = validate_book({**keys, **arguments}, origin, reading, own_locale=keys.get("locale"))
    typed_keys = {**keys, **as_typed(arguments)}
    return _complete(path.stem, book, command, typed_keys, origin, reading)


def source_from_keys(
    name: str, own_keys: Mapping[str, Any], arguments: Mapping[str, Any], command: str
) -> Source:
    """A book that a program has composed, with the arguments in place of its own keys."""
    keys = {"format": FORMAT, **own_keys, **arguments}
    origin = Origin(arguments=tuple(arguments), composed=True)
    reading = ReadingContext()
    book = validate_book(keys, origin, reading, own_locale=own_keys.get("locale"))
    return _complete(name, book, command, {**as_typed(keys), "format": FORMAT}, origin, reading)


def source_from_chapter(
    name: str, chapter: Mapping[str, Any], look: Mapping[str, Any], command: str
) -> Source:
    """One table, schedule or problem, as a book of one chapter."""
    bare = {"format": FORMAT, "cover": False, "contents": False}
    arguments = {**look, "chapters": [chapter]}
    reading = ReadingContext()
    book = validate_book({**bare, **arguments}, Origin(), reading)
    return _complete(name, book, command, {**bare, **as_typed(arguments)}, Origin(), reading)


def _complete(
    name: str,
    book: Book,
    command: str,
    typed_keys: Mapping[str, Any],
    origin: Origin,
    reading: ReadingContext,
) -> Source:
    """Add the book that it is based on, and its stylesheet."""
    placed = _place_chapters(book, origin)
    if book.based_on:
        base_keys, base_text = read_book_file(find_book(book.based_on))
        base_origin = Origin(f"{book.based_on}.toml", base_text)
        base = validate_book(base_keys, base_origin, ReadingContext())
        placed = [*_place_chapters(base, base_origin), *placed]
        placed.sort(key=lambda item: item.chapter.kind == "errata")  # which stays at the very end
        book = base.model_copy(update={key: getattr(book, key) for key in book.model_fields_set})
    chapters = make_edition(book, placed, origin, reading.notes)
    css = ""
    if book.stylesheet:
        css = decode(read_bytes(book.stylesheet, limits.BOOK_BYTES), book.stylesheet)
    return Source(name, book, chapters, command, css, typed_keys, origin, reading)


def _place_chapters(book: Book, origin: Origin) -> list[PlacedChapter]:
    return [PlacedChapter(chapter, origin, index) for index, chapter in enumerate(book.chapters)]

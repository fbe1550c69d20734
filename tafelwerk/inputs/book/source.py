"""A validated book with all that is known of where it came from."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tafelwerk import assets
from tafelwerk.inputs import limits
from tafelwerk.inputs.book import bookfile, edition
from tafelwerk.inputs.book.edition import PlacedChapter
from tafelwerk.inputs.book.fields import ReadingContext
from tafelwerk.inputs.book.model import FORMAT, Book
from tafelwerk.inputs.book.origin import Origin
from tafelwerk.inputs.book.validation import validate
from tafelwerk.inputs.files import decode, read_bytes


@dataclass(frozen=True)
class Source:
    """`chapters` are the book's with its rates, periods, places and selection applied."""

    name: str
    book: Book
    chapters: tuple[PlacedChapter, ...]
    command: str
    css: str
    raw: Mapping[str, Any]
    origin: Origin
    reading: ReadingContext

    def toml(self) -> str:
        """A book file that makes this book again, with options and rate files written in."""
        if self.origin.file and not self.origin.options and not self.reading.rate_files:
            return self.origin.text
        import tomli_w

        return tomli_w.dumps(self._inlined(self.raw))

    def _inlined(self, node: Any, key: str = "") -> Any:
        if isinstance(node, Mapping):
            return {name: self._inlined(item, name) for name, item in node.items()}
        if isinstance(node, list):
            return [self._inlined(item) for item in node]
        return self.reading.rate_files.get(str(node), node) if key == "rates" else node


def from_file(book: str | Path, options: Mapping[str, Any], command: str) -> Source:
    path = bookfile.find(book)
    reading = ReadingContext(folder=path.parent, inputs=[path])
    raw, text = bookfile.read(path)
    name = path.name if path.parent == assets.BOOKS else str(path)
    return _source(
        path.stem,
        {**raw, **options},
        Origin(name, text, tuple(options)),
        reading,
        command,
        raw.get("locale"),
    )


def from_chapter(
    name: str, chapter: Mapping[str, Any], look: Mapping[str, Any], command: str
) -> Source:
    """One table, schedule or problem as a book of one chapter."""
    raw = {"format": FORMAT, "cover": False, "contents": False, **look, "chapters": [chapter]}
    return _source(name, raw, Origin(), ReadingContext(), command)


def _source(
    name: str,
    raw: Mapping[str, Any],
    origin: Origin,
    reading: ReadingContext,
    command: str,
    written_in: object = None,
) -> Source:
    book = validate(raw, origin, reading, written_in)
    placed = _placed(book, origin)
    if book.based_on:
        base_raw, base_text = bookfile.read(bookfile.find(book.based_on))
        base_origin = Origin(f"{book.based_on}.toml", base_text)
        base = validate(base_raw, base_origin, ReadingContext())
        # The list of differences stays at the very end.
        placed = sorted(
            [*_placed(base, base_origin), *placed], key=lambda item: item.chapter.kind == "errata"
        )
        book = base.model_copy(update={key: getattr(book, key) for key in book.model_fields_set})
    chapters = edition.chapters(book, placed, origin, reading.notes)
    css = (
        decode(read_bytes(book.stylesheet, limits.BOOK_BYTES), book.stylesheet)
        if book.stylesheet
        else ""
    )
    return Source(name, book, chapters, command, css, raw, origin, reading)


def _placed(book: Book, origin: Origin) -> list[PlacedChapter]:
    return [PlacedChapter(chapter, origin, index) for index, chapter in enumerate(book.chapters)]

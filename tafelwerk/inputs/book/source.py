"""A validated book, with all that is known of where it came from."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from tafelwerk import assets
from tafelwerk.calc.lives import LifeTable
from tafelwerk.inputs import limits
from tafelwerk.inputs.book.bookfile import find_book, read_book_file
from tafelwerk.inputs.book.command import Command
from tafelwerk.inputs.book.defaults import Defaults, read_defaults
from tafelwerk.inputs.book.edition import PlacedChapter, make_edition
from tafelwerk.inputs.book.model import FORMAT, Book, Chapter, TitleLeaf
from tafelwerk.inputs.book.order import order_chapters
from tafelwerk.inputs.book.origin import Origin
from tafelwerk.inputs.book.page_bases import quantities_of
from tafelwerk.inputs.book.pages import read_pages
from tafelwerk.inputs.book.settling import settle_keys
from tafelwerk.inputs.book.validation import validate_book
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.writing import as_typed
from tafelwerk.inputs.chapters.lesson_names import name_as_lesson, ready_made_pages
from tafelwerk.inputs.chapters.pages import PageChapter
from tafelwerk.inputs.chapters.prose import LessonChapter
from tafelwerk.inputs.files.access import decode, read_bytes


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
    command: Command
    css: str
    typed_keys: Mapping[str, Any]
    origin: Origin
    reading: ReadingContext
    defaults: Defaults

    @property
    def lends_title(self) -> bool:
        """Whether its title is the heading of its only chapter, for want of a title page."""
        if self.book.cover or len(self.chapters) > 1:
            return False
        return not any(item.chapter.title for item in self.chapters)

    @property
    def life_tables(self) -> list[LifeTable]:
        """Those that its tables and pages rest on."""
        names = (name for item in self.chapters for name in quantities_of(item.chapter))
        return list(dict.fromkeys(filter(None, (name.quantity.life_table for name in names))))

    @property
    def own_title(self) -> dict[str, str] | None:
        """Its title, unless a chapter has that as its heading."""
        return None if self.lends_title else self.book.title

    def with_appendix(self, name: str) -> "Source":
        """The book as if it had been given this `appendix` as an argument."""
        return replace(
            self,
            book=self.book.model_copy(update={"appendix": name}),
            typed_keys={**self.typed_keys, "appendix": name},
            origin=replace(self.origin, arguments=(*self.origin.arguments, "appendix")),
        )

    @property
    def title_leaf(self) -> TitleLeaf:
        """The note on the edition and the imprint, as they hold for these tables."""
        adapted = self.book.adapted
        if adapted and any(item.has_new_figures for item in self.chapters):
            return self.book.model_copy(update=_given_keys(adapted))
        return self.book

    def toml(self) -> str:
        """A book file that makes this book again, with the arguments and the defaults written in.

        Its figures need no other file, and have one reading in every locale.
        """
        has_our_pages = self.origin.is_built_in and any(item.page for item in self.chapters)
        is_as_written = self.origin.file and not self.origin.arguments and not has_our_pages
        if is_as_written and not self.reading.unsettled and self.defaults == Defaults():
            return self.origin.text
        import tomli_w

        keys = settle_keys(self.typed_keys, self.book, self.reading.unsettled)
        if isinstance(keys.get("stylesheet"), Path):  # as a program may have given it
            keys["stylesheet"] = keys["stylesheet"].name
        if self.origin.is_built_in:
            keys["chapters"] = list(map(_lesson_of_page, keys["chapters"]))
        return tomli_w.dumps(keys)


def source_from_file(name: str | Path, arguments: Mapping[str, Any], command: Command) -> Source:
    """A built-in book or a book file, with the arguments in place of its own keys."""
    path = find_book(name)
    keys, text = read_book_file(path)
    is_built_in = path.parent == assets.BOOKS
    file = path.name if is_built_in else str(path)
    origin = Origin(file, text, tuple(arguments), is_built_in=is_built_in)
    reading = ReadingContext(folder=path.parent, inputs=[path])
    return _make_source(path.stem, keys, arguments, command, origin, reading)


def source_from_keys(
    name: str, own_keys: Mapping[str, Any], arguments: Mapping[str, Any], command: Command
) -> Source:
    """A book that a program has composed, with the arguments in place of its own keys."""
    origin = Origin(arguments=tuple(arguments), composed=True)
    keys = {"format": FORMAT, **own_keys}
    return _make_source(name, keys, arguments, command, origin, ReadingContext())


def source_from_chapter(
    name: str, chapter: Mapping[str, Any], look: Mapping[str, Any], command: Command
) -> Source:
    """One table, schedule or problem, as a book of one chapter."""
    bare = {"format": FORMAT, "cover": False, "contents": False}
    arguments = {**look, "chapters": [chapter]}
    return _make_source(name, bare, arguments, command, Origin(), ReadingContext())


def _make_source(
    name: str,
    own_keys: Mapping[str, Any],
    arguments: Mapping[str, Any],
    command: Command,
    origin: Origin,
    reading: ReadingContext,
) -> Source:
    """The book of these keys.

    Arguments override a user's own keys, those override the defaults, and the defaults override
    the keys of a built-in book.
    """
    defaults = read_defaults({**own_keys, **arguments}, origin, reading)
    if origin.is_built_in:
        keys = {**own_keys, **defaults.book, **arguments}
    else:
        keys = {**defaults.book, **own_keys, **arguments}
    keys.pop("defaults", None)
    if "chapters" in keys:
        keys["chapters"] = defaults.fill_chapters(keys["chapters"])
    own_locale = own_keys.get("locale")
    if "defaults" not in arguments:  # a book's own defaults are part of what it says
        own_locale = own_locale or defaults.book.get("locale")
    book = validate_book(keys, origin, reading, own_locale)
    book, placed = _add_base(book, origin)
    chapters = make_edition(book, order_chapters(placed), origin, reading.notes)
    chapters = read_pages(chapters, book.language, reading)
    css = ""
    if book.stylesheet:
        css = decode(read_bytes(book.stylesheet, limits.BOOK_BYTES), book.stylesheet)
    if book.logo:
        keys["logo"] = book.logo.name
    if book.cover_picture:
        keys["cover_picture"] = book.cover_picture.name
    from_file = own_keys.keys() - arguments.keys() if origin.file else set()
    typed_keys = {key: item if key in from_file else as_typed(item) for key, item in keys.items()}
    typed_keys["format"] = FORMAT
    return Source(name, book, chapters, command, css, typed_keys, origin, reading, defaults)


def _add_base(book: Book, origin: Origin) -> tuple[Book, list[PlacedChapter]]:
    """The book and its chapters, together with those of the book that it is based on."""
    placed = _place_chapters(book, origin)
    if not book.based_on:
        return book, placed
    base_keys, base_text = read_book_file(find_book(book.based_on))
    base_origin = Origin(f"{book.based_on}.toml", base_text, is_built_in=True)
    base = validate_book(base_keys, base_origin, ReadingContext(folder=assets.BOOKS))
    placed = [*_place_chapters(base, base_origin), *placed]
    placed.sort(key=lambda item: item.chapter.kind == "errata")  # which stays at the very end
    given = _given_keys(book)
    if base.adapted and not book.adapted:  # the user's own words stand at any figures
        kept = {key: item for key, item in _given_keys(base.adapted).items() if key not in given}
        given["adapted"] = TitleLeaf.model_construct(**kept)
    return base.model_copy(update={"author": "", **given}), placed  # the edition is the user's


def _given_keys(model: TitleLeaf) -> dict[str, Any]:
    return {key: getattr(model, key) for key in model.model_fields_set}


def _place_chapters(book: Book, origin: Origin) -> list[PlacedChapter]:
    chapters = map(_page_of_lesson, book.chapters)
    return [PlacedChapter(chapter, origin, index) for index, chapter in enumerate(chapters)]


def _page_of_lesson(chapter: Chapter) -> Chapter:
    """The chapter or, if it names a page of a booklet as a lesson, that page."""
    if not isinstance(chapter, LessonChapter) or chapter.name not in ready_made_pages():
        return chapter
    keys = ready_made_pages()[chapter.name]
    page = PageChapter.model_validate(keys, context=ReadingContext(folder=assets.BOOKS))
    heading = {"number": chapter.number, "title": chapter.title or page.title}
    return page.model_copy(update={**heading, "before": chapter.before})


def _lesson_of_page(keys: dict[str, Any]) -> dict[str, Any]:
    """The keys of a built-in chapter, which name a page as a lesson, and so need no files."""
    if keys["kind"] != "page":
        return keys
    return {"kind": "lesson", "number": keys["number"], "name": name_as_lesson(keys)}

"""Reads the pages of a book, numbers their equations, and ties them to its tables."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from tafelwerk import assets
from tafelwerk.errors import Fault, TafelwerkError, error_at, faults_of, raise_any
from tafelwerk.inputs import limits
from tafelwerk.inputs.book.edition import PlacedChapter
from tafelwerk.inputs.book.letterhead import read_picture
from tafelwerk.inputs.chapters.keys import readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.pages import PageChapter
from tafelwerk.inputs.chapters.tables.chapter import TableChapter
from tafelwerk.inputs.files.access import decode, read_bytes
from tafelwerk.inputs.files.logos import Logo
from tafelwerk.inputs.pages.elements import Element, Elements, Equation, Page, Reference, walk
from tafelwerk.inputs.pages.links import Linker
from tafelwerk.inputs.pages.places import PageSource
from tafelwerk.inputs.pages.reader import read_label, read_page
from tafelwerk.inputs.values.text import Unreadable, quoted
from tafelwerk.messages import Choice, FilePlace, Message, Place

_SPLIT_THE_BOOK = Message("Split the book.")


def read_pages(
    placed: Sequence[PlacedChapter], language: str, reading: ReadingContext
) -> tuple[PlacedChapter, ...]:
    """The chapters, each page with its elements in this language. Raises all faults at once."""
    reader = _PagesReader(language, reading)
    pages = {
        index: reader.read(item, item.chapter)
        for index, item in enumerate(placed)
        if isinstance(item.chapter, PageChapter)
    }
    numbers = _number_equations({index: (placed[index], page) for index, page in pages.items()})
    tables = [item.chapter for item in placed if isinstance(item.chapter, TableChapter)]
    of_the_book = {label: number for own in numbers.values() for label, number in own.items()}
    linked = list(placed)
    faults = reader.faults
    for index, page in pages.items():
        chapter = placed[index].chapter
        assert isinstance(chapter, PageChapter)
        faults += _check_labels(page)
        linker = Linker(
            chapter, tables, reading.own_quantities, of_the_book | numbers[index], faults
        )
        linked[index] = replace(
            placed[index], page=_with_numbers(page, numbers[index]).rewritten(linker.link)
        )
    raise_any(sorted(faults, key=_in_order_of_lines))
    return tuple(linked)


def _in_order_of_lines(fault: Fault) -> tuple[str, int]:
    place = fault.place
    return (str(place.file), place.position.line) if isinstance(place, FilePlace) else ("", 0)


@dataclass
class _PagesReader:
    """Reads one page after another, within the limits of a whole book."""

    language: str
    reading: ReadingContext
    faults: list[Fault] = field(default_factory=list)
    _counts: Counter[str] = field(default_factory=Counter)
    _files: dict[str, bytes] = field(default_factory=dict)

    def read(self, item: PlacedChapter, chapter: PageChapter) -> Page:
        """The page. A user's is read in all its languages, for their faults and their files."""
        self._files = {}
        is_ours = any(file.path.is_relative_to(assets.BOOKS) for file in chapter.file.values())
        languages = list(chapter.text or chapter.file)
        chosen = self._choose(languages)
        if chosen not in ("", self.language):
            note = Message(
                "A page that has no text in {language} is printed in {other}.",
                language=Choice("language", self.language),
                other=Choice("language", chosen),
            )
            self.reading.notes.append(note)
        blocks = {
            language: self._read_text(item, chapter, language)
            for language in ([chosen] if is_ours else languages)
        }
        shown = [each for each in walk(blocks[chosen]) if isinstance(each, Reference)]
        drawings = [each for each in shown if each.is_alone and each.owner not in chapter.examples]
        self._count("drawings", len(drawings), item.place())
        self._note_unshown(item, chapter, {each.owner for each in drawings})
        labels = {name: self._read_labels(item, chapter, name) for name in chapter.examples}
        return Page(blocks[chosen], labels, {} if is_ours else self._files, is_ours)

    def _choose(self, languages: Sequence[str]) -> str:
        return self.language if self.language in languages else languages[0]

    def _read_text(self, item: PlacedChapter, chapter: PageChapter, language: str) -> Elements:
        if chapter.text:
            place = item.place("text", *filter(None, [language]))
            source = PageSource(chapter.text[language], place, item.origin.text)
        else:
            file = chapter.file[language]
            source = PageSource(self._read_file(file.path), FilePlace(file.path))
            self._files[file.name] = source.text.encode()
        if len(source.text) > limits.PAGE_CHARACTERS:
            message = Message(
                "the page has over {limit:,} characters", limit=limits.PAGE_CHARACTERS
            )
            self.faults.append(Fault(source.start, message, Message("Make several pages of it.")))
            return ()
        self._count("characters", len(source.text), source.start)
        return read_page(source, self.faults, self._read_picture)

    def _read_file(self, path: Path) -> str:
        try:
            content = read_bytes(path, limits.BOOK_BYTES, Message("Make several pages of it."))
            return readers.read_text(decode(content, path), self.reading)
        except TafelwerkError as error:
            self.faults += faults_of(error)
        except Unreadable as fault:
            self.faults.append(fault.at(FilePlace(path)))
        return ""

    def _read_picture(self, name: str) -> Logo:
        if "://" in name or name.startswith("data:"):
            message = Message("{name} is no file in the book's folder", name=quoted(name))
            raise Unreadable(message, Message("Copy it there."))
        is_too_much = self._counts["picture bytes"] > limits.PICTURE_BYTES
        if is_too_much or self._counts["pictures"] >= limits.PICTURES:
            message = Message(
                "the book has over {limit} pictures, or over {size} MB of them",
                limit=limits.PICTURES,
                size=limits.PICTURE_BYTES // limits.MEGABYTE,
            )
            raise Unreadable(message, _SPLIT_THE_BOOK)
        # A book without a file has the working folder, so that no text can name any other file.
        within = replace(self.reading, folder=self.reading.folder or Path())
        picture = read_picture(name, within)
        self._files[picture.name] = picture.content
        self._counts.update({"pictures": 1, "picture bytes": len(picture.content)})
        return picture

    def _read_labels(
        self, item: PlacedChapter, chapter: PageChapter, example: str
    ) -> dict[str, Elements]:
        labels = {}
        for name, step in chapter.examples[example].steps.items():
            if step.label:
                text = step.label[self._choose(list(step.label))]
                place = item.place("examples", example, "steps", name, "label")
                self._count("characters", len(text), place)
                labels[name] = read_label(PageSource(text, place, item.origin.text), self.faults)
        return labels

    def _count(self, what: str, number: int, place: Place) -> None:
        """Stop the reading as soon as the book is past a limit."""
        self._counts[what] += number
        if self._counts["characters"] > limits.BOOK_CHARACTERS:
            message = Message(
                "the book's pages have over {limit:,} characters", limit=limits.BOOK_CHARACTERS
            )
            raise error_at(place, message, _SPLIT_THE_BOOK)
        if self._counts["drawings"] > limits.DRAWINGS:
            message = Message(
                "the book shows over {limit} diagrams, curves and schedules", limit=limits.DRAWINGS
            )
            raise error_at(place, message, _SPLIT_THE_BOOK)

    def _note_unshown(self, item: PlacedChapter, chapter: PageChapter, shown: set[str]) -> None:
        for key in ("diagrams", "curves"):
            for name in getattr(chapter, key).keys() - shown:
                note = Message(
                    "{place}: the page's text does not show {name}, so it is left out.",
                    place=item.place(key, name),
                    name=name,
                )
                self.reading.notes.append(note)


def _labelled_equations(page: Page) -> list[Equation]:
    return [each for each in walk(page.blocks) if isinstance(each, Equation) and each.label]


def _check_labels(page: Page) -> Iterator[Fault]:
    seen = set()
    for equation in _labelled_equations(page):
        if equation.label in seen:
            message = Message("two equations have the label {label}", label=quoted(equation.label))
            yield Fault(equation.place, message, Message("Change one."))
        seen.add(equation.label)


def _number_equations(
    pages: Mapping[int, tuple[PlacedChapter, Page]],
) -> dict[int, dict[str, str]]:
    """For each page, the number of each label.

    A page with a number counts its own, as in A.1. The others count on through the book.
    A label that is a whole number is the number, and the count goes on from there.
    """
    counts: Counter[str] = Counter()
    numbers: dict[int, dict[str, str]] = {}
    for index, (item, page) in pages.items():
        prefix = f"{item.chapter.number}." if item.chapter.number else ""
        numbers[index] = {}
        for label in (equation.label for equation in _labelled_equations(page)):
            is_number = label.isascii() and label.isdigit() and len(label) < limits.AMOUNT_DIGITS
            counts[prefix] = int(label) if is_number else counts[prefix] + 1
            numbers[index][label] = f"{prefix}{counts[prefix]}"
    return numbers


def _with_numbers(page: Page, numbers: Mapping[str, str]) -> Page:
    def number(element: Element) -> Elements:
        if isinstance(element, Equation) and element.label:
            return (replace(element, number=numbers[element.label]),)
        return (element,)

    return page.rewritten(number)

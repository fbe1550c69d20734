"""A book's computed chapters, put together as a document."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from tafelwerk.compute.chapters import ComputedChapter
from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.book.model import Book
from tafelwerk.inputs.book.source import Source
from tafelwerk.layout.document import Document, Heading, Part, Section, Start
from tafelwerk.layout.factors.bases import name_life_table
from tafelwerk.layout.factors.captions import caption
from tafelwerk.layout.factors.headers import is_wide
from tafelwerk.layout.factors.sheets import make_sheets
from tafelwerk.layout.kinds import Surroundings, layout_of
from tafelwerk.layout.style.context import Context, write_colophon
from tafelwerk.layout.style.metrics import EM, text_face
from tafelwerk.layout.table_pages import CutTable, make_pages
from tafelwerk.layout.titles import book_title, chapter_title, write_command
from tafelwerk.messages import Message, sentences

_ROOM_FOR_FOLIO = 5000  # thousandths of an em
_LONGEST_RUNNING_HEAD = 200
_KINDS_OF_TEXT = ("lesson", "page", "text")  # below which a short table may stand

_Headed = tuple[ComputedChapter, Heading]


def assemble(source: Source, items: Sequence[ComputedChapter], context: Context) -> Document:
    """Give each chapter its heading and its parts, and the book its front matter."""
    book = source.book
    around = Surroundings(items, source.reading.notes)
    headings = [_make_heading(index, items, source, context) for index in range(len(items))]
    chapters = list(zip(items, headings, strict=True))
    sections = _make_sections(chapters, around, context)
    names = ((layout_of(item, context).target(), heading.id) for item, heading in chapters)
    targets = {name: heading_id for name, heading_id in names if name}
    wording = source.title_leaf
    contents = _list_contents(sections, book, source.reading.notes)
    front = _front_matter(book, has_contents=bool(contents), has_tables=bool(around.tables))
    numbered = enumerate(sections, len(front) + 1)
    document = Document(
        context=context,
        title=book_title(source, items, context),
        own_title=context.user_text(source.own_title),
        subtitle=context.user_text(book.subtitle),
        author=book.author,
        publisher=context.user_text(book.publisher),
        cover_picture=book.cover_picture,
        edition=context.user_text(wording.edition),
        life_tables=tuple(
            dict.fromkeys(name_life_table(each, context) for each in source.life_tables)
        ),
        imprint=tuple(map(context.user_text, wording.imprint)),
        colophon=write_colophon(book, context),
        command=write_command(source.command, context),
        front=front,
        contents=contents,
        sections=tuple(sections),
        folios={part.heading.id: folio for folio, section in numbered for part in section.parts},
        targets=targets,
    )
    source.reading.notes.extend(_note_unprinted(document))
    return document


def _make_heading(
    index: int, items: Sequence[ComputedChapter], source: Source, context: Context
) -> Heading:
    item = items[index]
    title = chapter_title(item, source, context)
    heading = Heading(f"chapter-{index + 1}", item.chapter.number, title)
    if isinstance(item, ComputedTable):
        return _table_heading(heading, item, items, source.book, context)
    return heading


def _make_sections(
    chapters: Sequence[_Headed], around: Surroundings, context: Context
) -> list[Section]:
    """The sections of all chapters. Tables that follow each other are put on pages together."""
    runs = [list(run) for _, run in groupby(chapters, key=lambda each: each[0].chapter.kind)]
    titles = {item.chapter.number: heading.text for item, heading in _tables_in(chapters)}
    tables = [[table for table, _ in _tables_in(run)] for run in runs]
    sheets = make_sheets(tables, titles, context)
    sections: list[Section] = []
    for run in runs:
        cut = [
            CutTable(table, heading, sheets[table.chapter.number])
            for table, heading in _tables_in(run)
        ]
        if cut:
            _add_tables(sections, cut, context)
            continue
        for item, heading in run:
            layout = layout_of(item, context)
            _add_part(sections, layout.part(heading, around), layout.start(), context)
    return sections


def _tables_in(chapters: Sequence[_Headed]) -> list[tuple[ComputedTable, Heading]]:
    return [(item, heading) for item, heading in chapters if isinstance(item, ComputedTable)]


def _add_tables(sections: list[Section], tables: Sequence[CutTable], context: Context) -> None:
    follows_text = bool(sections) and sections[-1].parts[-1].kind in _KINDS_OF_TEXT
    for page in make_pages(tables, follows_text, context):
        sections.append(replace(page, running_head=_cut_to_line(page.running_head, context)))


def _note_unprinted(document: Document) -> Iterator[Message]:
    if document.is_bound:
        return
    remedy = Message("Set cover = true for it.")  # which only a book file can
    if document.imprint:
        yield sentences(Message("The imprint is not printed, as there is no title page."), remedy)
    for key in ("publisher", "cover_picture"):
        if getattr(document, key):
            yield sentences(Message("Without a title page, {key} is not printed.", key=key), remedy)
    if document.subtitle and not document.has_masthead:
        yield sentences(Message("The subtitle is not printed, as there is no title page."), remedy)
    if document.edition and not document.has_masthead:
        yield sentences(Message("The edition is not printed, as there is no title page."), remedy)


def _list_contents(
    sections: Sequence[Section], book: Book, notes: list[Message]
) -> tuple[Heading, ...]:
    """The lines of the table of contents. One line alone is not worth a page."""
    if not book.contents:
        return ()
    headings = (part.heading for section in sections for part in section.parts)
    lines = tuple(
        heading
        for heading in headings
        if heading.listed and heading.text and heading.level <= book.contents_depth
    )
    if len(lines) > 1:
        return lines
    if "contents" in book.model_fields_set:
        notes.append(Message("The table of contents is left out, as it would not have two lines."))
    return ()


def _front_matter(book: Book, has_contents: bool, has_tables: bool) -> tuple[str, ...]:
    front = []
    if book.cover:
        front += ["cover", "imprint"]
    if has_contents:
        front.append("contents")
    if book.sheet_index and has_tables:
        front.append("index")
    return tuple(front)


def _add_part(sections: list[Section], part: Part, start: Start, context: Context) -> None:
    """Add the part to the sections.

    A subchapter joins the section before it. Nothing runs on below a sheet.
    """
    if start == "here" and (not sections or sections[-1].parts[0].sheet):
        start = "page"
    heading = part.heading
    if start == "here" and (heading.level > 1 or not heading.text):
        sections[-1] = replace(sections[-1], parts=(*sections[-1].parts, part))
    else:
        sections.append(Section(start, _cut_to_line(heading.short_name, context), (part,)))


def _table_heading(
    heading: Heading,
    table: ComputedTable,
    items: Sequence[ComputedChapter],
    book: Book,
    context: Context,
) -> Heading:
    """The heading of a table.

    A table stands below the chapter that shares its number. A lone one shows no number.
    """
    number = table.chapter.number
    is_numbered = any(map(str.isdigit, number)) and (len(items) > 1 or book.cover)
    label = f"{context.word('table')} {number}" if is_numbered else ""
    others = [item.chapter for item in items if not isinstance(item, ComputedTable)]
    if any(number in chapter.number.split("/") for chapter in others):
        return replace(heading, number=label, level=2)
    formula = caption(table, context, table.blocks[0].axes.measures)
    if formula and is_wide(formula, table, context):
        formula = None
    return replace(heading, number=label, formula=formula)


def _cut_to_line(title: str, context: Context) -> str:
    """As much of a title as a running head has room for."""
    face = text_face(context.look)
    text = re.sub(r"[ \t\n]+", " ", title).strip()
    line = EM * context.page.width / context.page.text_size
    room = line - _ROOM_FOR_FOLIO
    if face.width(text) <= room:
        return text
    for length in range(min(len(text), _LONGEST_RUNNING_HEAD), 0, -1):
        if face.width(text[:length]) <= room:
            return text[:length] + "…"
    return ""

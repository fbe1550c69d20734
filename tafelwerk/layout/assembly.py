"""A book's computed chapters, put together as a document."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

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
from tafelwerk.layout.titles import book_title, chapter_title, write_command
from tafelwerk.messages import Message, sentences

_ROOM_FOR_FOLIO = 5000  # thousandths of an em
_LONGEST_RUNNING_HEAD = 200


def assemble(source: Source, items: Sequence[ComputedChapter], context: Context) -> Document:
    """Give each chapter its heading and its parts, and the book its front matter."""
    book = source.book
    around = Surroundings(items, source.reading.notes)
    sections: list[Section] = []
    targets: dict[str, str] = {}
    for index, item in enumerate(items, 1):
        heading = Heading(
            f"chapter-{index}", item.chapter.number, chapter_title(item, source, context)
        )
        layout = layout_of(item, context)
        if layout.target():
            targets[layout.target()] = heading.id
        if isinstance(item, ComputedTable):
            heading = _table_heading(heading, item, items, book, context)
            sections += _table_sections(item, heading, context)
        else:
            _add_part(sections, layout.part(heading, around), layout.start(), context)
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
        edition=context.user_text(book.edition),
        life_tables=tuple(
            dict.fromkeys(name_life_table(each, context) for each in source.life_tables)
        ),
        imprint=tuple(map(context.user_text, book.imprint)),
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


def _table_sections(table: ComputedTable, heading: Heading, context: Context) -> Iterator[Section]:
    sheets = make_sheets(table, heading.text, context)
    first_terms = sheets[0].axes.terms
    in_pairs = sum(sheet.axes.terms == first_terms for sheet in sheets) % 2 == 0
    start: Start = "left" if table.chapter.facing and in_pairs else "page"
    for number, sheet in enumerate(sheets, 1):
        own_heading = heading
        if number > 1:
            own_heading = replace(heading, id=f"{heading.id}-{number}", listed=False)
            start = "page"
        # The title stands just below, so the head has only what tells the sheets apart.
        running_head = f"{heading.number}\u2003{sheet.reach}".strip()
        if not heading.number and len(sheets) == 1:
            running_head = ""
        running_head = _cut_to_line(running_head, context)
        yield Section(start, running_head, (Part("sheet", own_heading, sheet=sheet),))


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

"""A document as a DOCX file."""

import io
from collections.abc import Sequence
from dataclasses import replace
from textwrap import shorten
from typing import Any

import docx
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import XmlPart
from docx.oxml.ns import qn
from docx.oxml.parser import parse_xml

from tafelwerk.errors import error_at
from tafelwerk.inputs import limits
from tafelwerk.layout.document import Document
from tafelwerk.messages import Message, Plural
from tafelwerk.render.docx.blocks import BodyWriter
from tafelwerk.render.docx.figures import style_for
from tafelwerk.render.docx.letterhead import set_up_pages
from tafelwerk.render.docx.markup import Xml, storable, w
from tafelwerk.render.docx.outline import Outline
from tafelwerk.render.docx.pictures import Pictures
from tafelwerk.render.html.environment import template_environment
from tafelwerk.render.packages import DATE, without_times
from tafelwerk.version import __version__

_LONGEST_PROPERTY = 255
_WORD_2013 = 15  # an older mode would keep some of Word's tools from the file
_OF_WORD = "http://schemas.microsoft.com/office/word"
# Parts of python-docx's empty document that would say something untrue of ours.
_UNUSED_PARTS = ("/thumbnail", "/extended-properties", "/stylesWithEffects", "/customXml")


def render_docx(document: Document, notes: list[Message]) -> bytes:
    """The file. The lessons of the old books are left out."""
    outline = Outline(_without_lessons(document, notes))
    body = outline.lay_out()
    _check_size(outline)
    file: Any = docx.Document()
    pictures = Pictures(document.context, notes)
    writer = BodyWriter(outline, file.part, pictures)
    file.element.body[:0] = list(writer.write(body))
    set_up_pages(file.sections[0], outline.document, pictures)
    file.styles.element[:] = _write_styles(outline)
    file.part.numbering_part.element[:] = writer.numbering.write()
    _write_settings(file, document, has_footnotes=bool(writer.text.footnotes))
    if writer.text.footnotes:
        _add_footnotes(file, writer.text.footnotes)
    _describe(file, document)
    saved = io.BytesIO()
    file.save(saved)
    return without_times(saved.getvalue())


def _without_lessons(document: Document, notes: list[Message]) -> Document:
    lessons = {part.heading.id for part in document.parts if part.lesson}
    if not lessons:
        return document
    sections = [
        replace(section, parts=parts)
        for section in document.sections
        if (parts := tuple(part for part in section.parts if not part.lesson))
    ]
    if not sections:
        message = Message("there are only lessons here, which a Word file cannot have")
        raise error_at(None, message, Message("Write a PDF."))
    notes.append(
        Plural(
            "{count} lesson is left out of the Word file. The PDF has it.",
            "{count} lessons are left out of the Word file. The PDF has them.",
            len(lessons),
        )
    )
    contents = tuple(heading for heading in document.contents if heading.id not in lessons)
    return replace(
        document,
        sections=tuple(sections),
        contents=contents,
        front=tuple(name for name in document.front if contents or name != "contents"),
        targets={name: id for name, id in document.targets.items() if id not in lessons},
    )


def _check_size(outline: Outline) -> None:
    cells = sum(len(fitted.table.rows) * len(fitted.columns) for fitted in outline.tables)
    if cells > limits.WORD_CELLS:
        message = Message(
            "{count:,} cells are above the limit of {limit:,} for a Word file",
            count=cells,
            limit=limits.WORD_CELLS,
        )
        hint = Message("Write a PDF or XLSX, or take fewer figures.")
        raise error_at(None, message, hint)


def _write_styles(outline: Outline) -> Xml:
    context = outline.document.context
    template = template_environment(context.swiss).get_template("word/styles.xml")
    sizes = {style_for(fitted.size): int(2 * fitted.size) for fitted in outline.tables}
    language = context.language + ("-CH" if context.swiss else "")
    if context.locale.replace("_", "-").startswith(f"{context.language}-"):
        language = context.locale.replace("_", "-")
    return parse_xml(
        template.render(
            look=context.look,
            size=int(2 * context.page.text_size),
            figure_sizes=sizes,
            language=language,
        )
    )


def _write_settings(file: Any, document: Document, has_footnotes: bool) -> None:
    mode = w("compatSetting", name="compatibilityMode", uri=_OF_WORD, val=_WORD_2013)
    settings = [w("mirrorMargins")] if document.is_bound else []
    if has_footnotes:
        settings.append(w("footnotePr", w("footnote", id=-1), w("footnote", id=0)))
    file.settings.element[:] = [*settings, w("compat", mode)]


def _add_footnotes(file: Any, footnotes: Sequence[Xml]) -> None:
    rules = (
        w("footnote", w("p", w("r", w(kind))), type=kind, id=number)
        for number, kind in ((-1, "separator"), (0, "continuationSeparator"))
    )
    name = PackURI("/word/footnotes.xml")
    content = w("footnotes", *rules, *footnotes)
    part = XmlPart(name, CONTENT_TYPE.WML_FOOTNOTES, content, file.part.package)
    file.part.relate_to(part, RELATIONSHIP_TYPE.FOOTNOTES)


def _describe(file: Any, document: Document) -> None:
    """The file's properties. The command that makes it again is its comment."""
    properties = file.core_properties
    properties.title = shorten(storable(document.file_title), _LONGEST_PROPERTY)
    properties.author = shorten(storable(document.author), _LONGEST_PROPERTY)
    properties.last_modified_by = f"Tafelwerk {__version__}"
    properties.created = properties.modified = DATE
    # python-docx would refuse a long one.
    core = file.part.package.part_related_by(RELATIONSHIP_TYPE.CORE_PROPERTIES)
    core.element.find(qn("dc:description")).text = storable(document.command)
    for relations in (file.part.package.rels, file.part.rels):
        for name, relation in list(relations.items()):
            if relation.reltype.endswith(_UNUSED_PARTS):
                del relations[name]

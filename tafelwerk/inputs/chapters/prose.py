"""What all chapters have, and those that are text alone."""

import re
from typing import Literal

from pydantic import Field, ValidationInfo, field_validator

from tafelwerk.inputs.chapters.keys import fields
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.models import FrozenModel, about
from tafelwerk.inputs.chapters.lesson_names import lesson_names
from tafelwerk.inputs.pages.reader import read_text_chapter
from tafelwerk.inputs.values.text import choose
from tafelwerk.messages import Message

_TABLE_RULE = re.compile(r"(?m)^(?=.*\|)(?=.*--)[-|: \t]+$")  # |---|--:|
_PICTURE = re.compile(r"!\[[^\[\]]*\]\(")


class Titled(FrozenModel):
    """A chapter's heading."""

    number: fields.Text = about("The number in the heading, which `only` selects by.", "")
    title: fields.Translated | None = about("The heading: text, or one text for each language.")
    before: fields.Text = about('The number of the chapter that it precedes, or "first".', "")


class TextChapter(Titled):
    """Your own paragraphs."""

    kind: Literal["text"]
    paragraphs: list[fields.Translated] = about("Plain text, set as typed.", [])
    markdown: fields.Translated | None = about(
        "Text with *emphasis*, **bold**, lists and # subheads. It follows the paragraphs."
    )

    @field_validator("paragraphs")
    @classmethod
    def _check_paragraphs(
        cls, paragraphs: list[dict[str, str]], info: ValidationInfo
    ) -> list[dict[str, str]]:
        assert isinstance(info.context, ReadingContext)
        for text in (text for paragraph in paragraphs for text in paragraph.values()):
            _note_what_needs_a_page(text, info.context.notes)
        return paragraphs

    @field_validator("markdown")
    @classmethod
    def _check_markdown(cls, texts: dict[str, str], info: ValidationInfo) -> dict[str, str]:
        assert isinstance(info.context, ReadingContext)
        for text in texts.values():
            read_text_chapter(text)
            if _TABLE_RULE.search(text):
                note = Message("A table in Markdown is printed as running text. Make a list of it.")
                info.context.notes.append(note)
            _note_what_needs_a_page(text, info.context.notes)
        return texts


def _note_what_needs_a_page(text: str, notes: list[Message]) -> None:
    if text.count("$$") > 1 or _PICTURE.search(text):
        notes.append(
            Message(
                "A chapter of text prints formulas and pictures as they are typed. "
                'To have them set, give it kind = "page", with its Markdown under the key text.'
            )
        )


class LessonChapter(Titled):
    """A ready-made chapter of one of the built-in books."""

    kind: Literal["lesson"]
    name: str = Field(json_schema_extra=lambda schema: schema.update(enum=[*lesson_names()]))

    @field_validator("name")
    @classmethod
    def _choose_lesson(cls, name: str) -> str:
        return choose(name, lesson_names(), Message("no lesson"))

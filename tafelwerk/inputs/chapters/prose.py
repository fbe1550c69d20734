"""What all chapters have, and those that are text alone."""

from typing import Literal

from pydantic import Field, ValidationInfo, field_validator

from tafelwerk import assets
from tafelwerk.inputs.chapters.keys import fields
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.models import FrozenModel, about
from tafelwerk.inputs.values.markdown import note_tables, read_markdown
from tafelwerk.inputs.values.text import choose
from tafelwerk.messages import Message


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

    @field_validator("markdown")
    @classmethod
    def _check_markdown(cls, texts: dict[str, str], info: ValidationInfo) -> dict[str, str]:
        assert isinstance(info.context, ReadingContext)
        for text in texts.values():
            read_markdown(text)
            note_tables(text, info.context.notes)
        return texts


def lesson_names() -> list[str]:
    """Every ready-made chapter, as BOOK/NAME."""
    books = assets.names(assets.LESSONS)
    return [f"{book}/{name}" for book in books for name in assets.data(assets.LESSONS, book)]


class LessonChapter(Titled):
    """A ready-made chapter of one of the built-in books."""

    kind: Literal["lesson"]
    name: str = Field(json_schema_extra=lambda schema: schema.update(enum=[*lesson_names()]))

    @field_validator("name")
    @classmethod
    def _choose_lesson(cls, name: str) -> str:
        return choose(name, lesson_names(), Message("no lesson"))

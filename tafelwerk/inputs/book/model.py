"""The book file, format 1. Descriptions go into its JSON Schema."""

from collections.abc import Callable
from typing import Annotated, Any, Literal

from pydantic import Field, ValidationInfo, field_validator

from tafelwerk import assets
from tafelwerk.inputs.book.letterhead import CoverPicture
from tafelwerk.inputs.book.options import (
    AppendixOption,
    BookName,
    DefaultsOption,
    EditionOptions,
    LookOptions,
    PressOption,
)
from tafelwerk.inputs.book.quantities import QuantityKeys, add_to_catalogue
from tafelwerk.inputs.chapters.comparisons import ComparisonChapter
from tafelwerk.inputs.chapters.errata import ErrataChapter
from tafelwerk.inputs.chapters.examples import ExampleChapter
from tafelwerk.inputs.chapters.keys import fields
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.fields import one_of
from tafelwerk.inputs.chapters.keys.file_choices import WithRateFiles
from tafelwerk.inputs.chapters.keys.models import REQUIRED, FrozenModel, about
from tafelwerk.inputs.chapters.pages import AnswersChapter, PageChapter
from tafelwerk.inputs.chapters.prose import LessonChapter, TextChapter
from tafelwerk.inputs.chapters.schedules.chapter import ScheduleChapter
from tafelwerk.inputs.chapters.tables.chapter import TableChapter, TableFigures
from tafelwerk.messages import Message

FORMAT = 1
_DEEPEST_HEADING = 3

Chapter = (
    TextChapter
    | PageChapter
    | AnswersChapter
    | TableChapter
    | ScheduleChapter
    | ExampleChapter
    | ComparisonChapter
    | LessonChapter
    | ErrataChapter
)
NotationName = Annotated[
    str, one_of(assets.names(assets.NOTATIONS), Message("no notation"), "notation")
]


class Words(FrozenModel):
    """A book's own words for its parts, in place of the language's."""

    table: fields.Translated | None = about('What a table is called, as in "Table 3".')
    contents: fields.Translated | None = about("The heading of the table of contents.")
    sheet_index: fields.Translated | None = about("The heading of the list of sheets.")


class TitleLeaf(FrozenModel):
    """What the title page and its back say of the edition."""

    edition: fields.Translated | None = about("A note at the foot of the title page.")
    imprint: list[fields.Translated] = about("Paragraphs for the back of the title page.", [])


class SharedKeys(LookOptions, PressOption, FrozenModel):
    """The keys that a book file and a defaults file both have."""


class Book(EditionOptions, TitleLeaf, AppendixOption, DefaultsOption, SharedKeys, WithRateFiles):
    """A Tafelwerk book file."""

    format: Literal[1] = about("The version of this file format.", REQUIRED)
    based_on: BookName | None = about(
        "Begin with this book: keys given here replace its own, and chapters are added to its own."
    )
    subtitle: fields.Translated | None = None
    author: fields.Text = ""
    publisher: fields.Translated | None = about("Your firm or school, for the title page.")
    cover_picture: CoverPicture = about("A PNG, JPEG or SVG file for the title page.")
    adapted: TitleLeaf | None = about(
        "Replaces `edition` and `imprint` where a table gets other rates, periods or places."
    )
    notation: NotationName | None = about(
        "Whose letters the formulas use; by default those that go with the style."
    )
    stylesheet: fields.File | None = about("A CSS file in this folder, applied after the style.")
    cover: bool = about("Begin with a title page and an imprint.", True)
    contents: bool = about("Add a table of contents.", True)
    contents_depth: Annotated[int, fields.whole(1, _DEEPEST_HEADING, Message("levels"))] = about(
        "How many levels of headings the contents list.", _DEEPEST_HEADING
    )
    words: Words | None = about("The book's own words for its parts.")
    sheet_index: bool = about("Add a list of all sheets with their rates.", False)
    quantities: dict[str, QuantityKeys] = about("Quantities of your own, by their names.", {})
    tables: dict[str, TableFigures] = about(
        "Other rates, periods or places for single tables, by their numbers.", {}
    )
    chapters: list[Annotated[Chapter, Field(discriminator="kind")]] = Field([])

    @field_validator("quantities", mode="wrap")
    @classmethod
    def _define_quantities(
        cls, keys: Any, read: Callable[[Any], dict[str, QuantityKeys]], info: ValidationInfo
    ) -> dict[str, QuantityKeys]:
        assert isinstance(info.context, ReadingContext)
        if isinstance(keys, dict):
            info.context.own_names.update(keys)
        entries = read(keys)
        add_to_catalogue(entries, info.context)
        return entries

"""The book file, format 1. Descriptions go into its JSON Schema."""

from typing import Annotated, Literal

from pydantic import Field

from tafelwerk import assets
from tafelwerk.inputs.book.letterhead import LogoFile, MarginText
from tafelwerk.inputs.chapters.comparisons import ComparisonChapter
from tafelwerk.inputs.chapters.errata import ErrataChapter
from tafelwerk.inputs.chapters.examples import ExampleChapter
from tafelwerk.inputs.chapters.keys import fields
from tafelwerk.inputs.chapters.keys.fields import REQUIRED, FrozenModel, about, one_of
from tafelwerk.inputs.chapters.keys.rate_sources import WithRateFiles
from tafelwerk.inputs.chapters.prose import LessonChapter, TextChapter
from tafelwerk.inputs.chapters.schedules.chapter import ScheduleChapter
from tafelwerk.inputs.chapters.tables.chapter import TableChapter, TableFigures
from tafelwerk.messages import Message

FORMAT = 1
_DEEPEST_HEADING = 3

Chapter = (
    TextChapter
    | TableChapter
    | ScheduleChapter
    | ExampleChapter
    | ComparisonChapter
    | LessonChapter
    | ErrataChapter
)
BookName = Annotated[str, one_of(assets.names(assets.BOOKS), Message("no built-in book"), "book")]
StyleName = Annotated[str, one_of(assets.names(assets.STYLES), Message("no style"), "style")]
NotationName = Annotated[
    str, one_of(assets.names(assets.NOTATIONS), Message("no notation"), "notation")
]
LanguageCode = Annotated[
    str, one_of(assets.names(assets.LANGUAGES), Message("no language"), "language")
]


class Words(FrozenModel):
    """A book's own words for its parts, in place of the language's."""

    table: fields.Translated | None = about('What a table is called, as in "Table 3".')
    contents: fields.Translated | None = about("The heading of the table of contents.")
    sheet_index: fields.Translated | None = about("The heading of the list of sheets.")


class SharedKeys(FrozenModel):
    """The keys that every command has as options, and that a defaults file may give."""

    title: fields.Translated | None = about("Text, or one text for each language.")
    style: StyleName = about("The look.", "1965")
    language: LanguageCode = "en"
    locale: fields.Locale | None = about(
        "Sets decimal mark, grouping and the place of the currency."
    )
    currency: fields.Currency = about("A sign or code.", "")
    paper: fields.PaperSize | None = about("A4 unless given.")
    logo: LogoFile = about("A PNG, JPEG or SVG file in this folder, for every page.")
    header: MarginText | None = about("Text at the top of every page.")
    footer: MarginText | None = about("Text at the foot of every page.")
    colophon: bool = about("Print the line about the program.", True)


class Book(SharedKeys, WithRateFiles):
    """A Tafelwerk book file."""

    format: Literal[1] = about("The version of this file format.", REQUIRED)
    based_on: BookName | None = about(
        "Begin with this book: keys given here replace its own, and chapters are added to its own."
    )
    defaults: fields.Text = about("A TOML file in this folder, with values for keys left out.", "")
    subtitle: fields.Translated | None = None
    author: fields.Text = ""
    edition: fields.Translated | None = about("A note at the foot of the title page.")
    imprint: list[fields.Translated] = about("Paragraphs for the back of the title page.", [])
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
    rates: fields.RateList | None = about("Replaces the rates of every table.")
    periods: fields.Periods | None = about("Replaces the terms of every table.")
    places: fields.Places | None = about("Replaces the decimal places of every table.")
    tables: dict[str, TableFigures] = about(
        "Other rates, periods or places for single tables, by their numbers.", {}
    )
    only: fields.ChapterNumbers | None = about("Keep only the chapters with these numbers.")
    errata: bool = about("Keep the list of differences.", True)
    chapters: list[Annotated[Chapter, Field(discriminator="kind")]] = Field([])

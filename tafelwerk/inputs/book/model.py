"""The book file, format 1. Descriptions go into its JSON Schema."""

from fractions import Fraction
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, field_validator, model_validator

from tafelwerk import assets
from tafelwerk.calc.factors import QUANTITIES
from tafelwerk.calc.problems import PROBLEMS
from tafelwerk.calc.schedules import METHODS
from tafelwerk.inputs.book import fields
from tafelwerk.inputs.book.givens import read_givens
from tafelwerk.inputs.book.terms import contradictions
from tafelwerk.inputs.values.text import KeyFaults, Unreadable, choose

FORMAT = 1


def about(description: str, default: Any = None) -> Any:
    return Field(default, description=description)


class FrozenModel(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


class Titled(FrozenModel):
    number: fields.Text = about("The number in the heading, which `only` selects by.", "")
    title: fields.Translated | None = about("The heading: text, or one text for each language.")


class TextChapter(Titled):
    """Your own paragraphs."""

    kind: Literal["text"]
    paragraphs: list[fields.Translated] = about("Plain text, set as typed.", [])


class Grid(FrozenModel):
    """The rates and terms of one sheet."""

    rates: fields.Rates | None = about(
        "In percent: a list, a range such as '2..6 by 0.25', or a file."
    )
    periods: fields.Periods | None = about("The terms, such as '1..30; 35..50 by 5; inf'.")
    places: fields.PlacesEach | None = about(
        "Decimal places; a list has one number for each quantity."
    )
    repeat_stub: bool | None = about("Repeat the first column at the right edge.")


class TableChapter(Titled, Grid):
    """A table of factors."""

    kind: Literal["table"]
    quantity: fields.Quantities = about(
        "What is tabulated. Quantities without a term can share a table.", ...
    )
    per_year: fields.PerYear | None = about(
        "Payments a year, for monthly-f, monthly-g and equivalent-rate."
    )
    symbol: fields.Letter = about("A letter that the formula is set equal to.", "")
    explanation: fields.Translated | None = about(
        "Replaces the line of explanation under the title."
    )
    scaled: bool = about("Print the values times 10^places, as whole numbers.", False)
    transpose: bool = about("Rates down and terms across.", False)
    facing: bool = about("Begin on a left page, so that sheets face each other in pairs.", False)
    sheets: list[Grid] = about(
        "Sheets cut by hand. Without them, the table is cut to fit the page.", []
    )

    @model_validator(mode="after")
    def _agree(self) -> Self:
        faults, by = {}, {QUANTITIES[name].by for name in self.quantity}
        grids: list[Grid] = [self, *self.sheets]
        if len(self.quantity) > 1 and by != {None}:
            faults["quantity"] = Unreadable(
                "only quantities without a term can share a table", "Make two tables."
            )
        if by != {"n"} and any(grid.periods for grid in grids):
            faults["periods"] = Unreadable(
                f"{self.quantity[0]} has no term", "Leave the periods out."
            )
        if self.per_year and not any("#m" in QUANTITIES[name].formula for name in self.quantity):
            faults["per_year"] = Unreadable(
                f"{self.quantity[0]} does not depend on it", "Leave it out."
            )
        if any(len(grid.places or ()) not in (0, 1, len(self.quantity)) for grid in grids):
            faults["places"] = Unreadable(
                "the list does not match the quantities", "Give one number for each."
            )
        KeyFaults.raise_any(faults)
        return self


class ScheduleChapter(Titled):
    """A schedule of depreciation or repayment."""

    kind: Literal["schedule"]
    method: Annotated[str, fields.one_of(METHODS, "method")]
    amount: fields.Amount = about("The cost, or the loan.", ...)
    rate: fields.Rate | None = about(
        "Nominal interest, percent a year; for declining-balance, the depreciation rate."
    )
    periods: fields.Count | None = about("The number of payments.")
    payment: fields.Amount | None = about("The amount that the method keeps constant.")
    repayment_rate: fields.Rate | None = about(
        "What the first year repays or writes off, in percent of the amount."
    )
    payments: fields.Amounts | None = about("The given payments; one more closes the debt.")
    residual: fields.Amount = Field(
        default_factory=Fraction, description="What is left at the end."
    )
    per_year: fields.PerYear = about("Payments a year.", 1)
    start: fields.Day | None = about("The day on which the first period begins.")
    extra: fields.Extra | None = about("Extra repayments, such as ['12:5000'].")
    rounding: Annotated[str, fields.one_of(("booked", "exact"), "rounding")] = "booked"
    places: fields.Places = about("Decimal places of the amounts.", 2)

    @model_validator(mode="after")
    def _agree(self) -> Self:
        KeyFaults.raise_any(dict(contradictions(self)))
        return self


class ExampleChapter(Titled):
    """A problem, worked for your own figures."""

    kind: Literal["example"]
    problem: Annotated[str, fields.one_of(PROBLEMS, "problem")]
    given: dict[str, Any] = about("The known figures by name; `tafelwerk solve` lists them.", ...)
    places: fields.Places = about("Decimal places of the amounts.", 2)

    @field_validator("given")
    @classmethod
    def _read(cls, typed: dict[str, Any], info: ValidationInfo) -> dict[str, Any]:
        if "problem" not in info.data:
            return typed
        assert isinstance(info.context, fields.ReadingContext)
        given, faults = read_givens(info.data["problem"], typed, info.context)
        KeyFaults.raise_any(faults)
        return given


def lesson_names() -> list[str]:
    return [
        f"{book}/{name}"
        for book in assets.names(assets.LESSONS)
        for name in assets.data(assets.LESSONS, book)
    ]


class LessonChapter(Titled):
    """A ready-made chapter of one of the three books."""

    kind: Literal["lesson"]
    name: str = Field(json_schema_extra=lambda schema: schema.update(enum=[*lesson_names()]))

    @field_validator("name")
    @classmethod
    def _known(cls, name: str) -> str:
        return choose(name, lesson_names(), "lesson")


class Transcribed(FrozenModel):
    """A cell of one of the book's tables as another source has it."""

    table: fields.Text
    quantity: fields.Quantity | None = about("Needed only where the table has several.")
    rate: fields.Rate
    n: fields.OneTerm | None = None
    text: fields.Text


class ErrataChapter(Titled):
    """The list of cells in which another source differs from the exact value."""

    kind: Literal["errata"]
    paragraphs: list[fields.Translated] = about("Remarks above the list.", [])
    cells: list[Transcribed] = []


Chapter = (
    TextChapter | TableChapter | ScheduleChapter | ExampleChapter | LessonChapter | ErrataChapter
)


class Book(FrozenModel):
    """A Tafelwerk book file."""

    format: Literal[1] = about("The version of this file format.", ...)
    based_on: Annotated[str, fields.one_of(assets.names(assets.BOOKS), "built-in book")] | None = (
        about(
            "Begin with this book: keys given here replace its own, and chapters are added to its own."
        )
    )
    title: fields.Translated | None = about("Text, or one text for each language.")
    subtitle: fields.Translated | None = None
    author: fields.Text = ""
    edition: fields.Translated | None = about("A note at the foot of the title page.")
    imprint: list[fields.Translated] = about("Paragraphs for the back of the title page.", [])
    style: Annotated[str, fields.one_of(assets.names(assets.STYLES), "style")] = about(
        "The look.", "1965"
    )
    notation: Annotated[str, fields.one_of(assets.names(assets.NOTATIONS), "notation")] | None = (
        about("Whose letters the formulas use; by default those that go with the style.")
    )
    stylesheet: fields.File | None = about("A CSS file in this folder, applied after the style.")
    language: Annotated[str, fields.one_of(assets.names(assets.LANGUAGES), "language")] = "en"
    locale: fields.Locale | None = about(
        "Sets decimal mark, grouping and the place of the currency."
    )
    currency: fields.Currency = about("A sign or code.", "")
    paper: fields.PaperSize | None = about("A4 unless given.")
    cover: bool = about("Begin with a title page and an imprint.", True)
    contents: bool = about("Add a table of contents.", True)
    sheet_index: bool = about("Add a list of all sheets with their rates.", False)
    rates: fields.Rates | None = about("Replaces the rates of every table.")
    periods: fields.Periods | None = about("Replaces the terms of every table.")
    places: fields.Places | None = about("Replaces the decimal places of every table.")
    only: fields.Numbers | None = about("Keep only the chapters with these numbers.")
    errata: bool = about("Keep the list of differences.", True)
    chapters: list[Annotated[Chapter, Field(discriminator="kind")]] = []

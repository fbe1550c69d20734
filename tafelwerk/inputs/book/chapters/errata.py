"""The list of differences, as a book file describes it."""

from typing import Literal

from pydantic import Field

from tafelwerk.inputs.book import fields
from tafelwerk.inputs.book.chapters.prose import Titled
from tafelwerk.inputs.book.fields import FrozenModel, about


class Transcribed(FrozenModel):
    """A cell of one of the book's tables as another source has it."""

    table: fields.Text
    quantity: fields.QuantityName | None = about("Needed only where the table has several.")
    rate: fields.Rate
    n: fields.OneTerm | None = None
    text: fields.Text


class ErrataChapter(Titled):
    """The list of cells in which another source differs from the exact value."""

    kind: Literal["errata"]
    paragraphs: list[fields.Translated] = about("Remarks above the list.", [])
    cells: list[Transcribed] = Field([])

"""The list of differences, as a book file describes it."""

from typing import Literal

from pydantic import Field

from tafelwerk.inputs.chapters.keys import fields
from tafelwerk.inputs.chapters.keys.models import FrozenModel, about
from tafelwerk.inputs.chapters.prose import Titled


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

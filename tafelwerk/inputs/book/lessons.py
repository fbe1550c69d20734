"""The ready-made chapters: their headings, equations and the figures of their examples."""

from functools import cache
from typing import Literal

from tafelwerk import assets
from tafelwerk.inputs.book import fields
from tafelwerk.inputs.book.model import ExampleChapter, FrozenModel, ScheduleChapter


class ExampleFacts(ExampleChapter):
    """`table` names the quantity whose table the example is read from, and whose rates it follows.

    `read` has the places that the reader takes of each factor. A rate or term that is sought has `digits` places;
    `adjust` is the given that is changed to bring it into the table, and `tries` are the rates to try.
    """

    kind: Literal["example"] = "example"
    table: fields.Quantity | None = None
    read: dict[str, int] = {}  # noqa: RUF012 (pydantic copies it)
    digits: int = 2
    adjust: str = ""
    tries: fields.Rates | None = None


class ScheduleFacts(ScheduleChapter):
    """`columns` are those to print, by their letters; `named` heads them with words."""

    kind: Literal["schedule"] = "schedule"
    table: fields.Quantity | None = None
    columns: str = "abcdefgh"
    named: bool = False


class LessonFacts(FrozenModel):
    """`label` is a word before the number, and `formula` stands beside the title in the contents."""

    title: fields.Translated
    label: fields.Translated | None = None
    level: int = 1
    start: Literal["page", "left", "right", "here"] = "page"
    formula: str = ""
    figure: str = ""
    equations: dict[str, str] = {}  # noqa: RUF012
    examples: dict[str, ExampleFacts] = {}  # noqa: RUF012
    plans: dict[str, ScheduleFacts] = {}  # noqa: RUF012


@cache
def load_lesson(name: str) -> LessonFacts:
    book, _, key = name.partition("/")
    return LessonFacts.model_validate(
        assets.data(assets.LESSONS, book)[key], context=fields.ReadingContext()
    )

"""The ready-made chapters: their headings, equations and the figures of their examples."""

from functools import cache
from typing import Literal

from pydantic import Field

from tafelwerk import assets
from tafelwerk.calc.schedules.lines import AMOUNT_COLUMNS
from tafelwerk.inputs.chapters.examples import ExampleChapter
from tafelwerk.inputs.chapters.keys import fields
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.models import FrozenModel
from tafelwerk.inputs.chapters.schedules.chapter import ScheduleChapter


class ExampleFacts(ExampleChapter):
    """A lesson's example.

    Attributes:
        table: The quantity whose table the example is read from, and whose rates it follows.
        read: The places that the reader takes of each factor.
        digits: The places of a rate or a term that is sought.
        adjust: The given that is changed to bring the answer into the table.
        tries: The rates to try, where the answer is found by trial.
        symbols: Those that differ here from the lesson's.
    """

    kind: Literal["example"] = "example"
    table: fields.QuantityName | None = None
    read: dict[str, int] = Field({})
    digits: int = 2
    adjust: str = ""
    tries: fields.RateList | None = None
    symbols: dict[str, str] = Field({})


class ScheduleFacts(ScheduleChapter):
    """A lesson's schedule.

    Attributes:
        table: The quantity whose table's rates the schedule follows.
        columns: Those to print.
        named: Whether they are headed with words, and not with letters.
        sum_of_balances: Whether the last column, of the closing balances, has a total too.
    """

    kind: Literal["schedule"] = "schedule"
    table: fields.QuantityName | None = None
    columns: tuple[str, ...] = AMOUNT_COLUMNS
    named: bool = False
    sum_of_balances: bool = False


class LessonFacts(FrozenModel):
    """All of a lesson but its prose.

    Attributes:
        subtitle: A second line of the heading.
        label: A word before the chapter's number.
        start: Where it begins: on a new page, a left or a right one, or here.
        formula: Stands beside the title in the contents.
        figure: The name of its illustration.
        symbols: Those that differ here from the book's notation.
    """

    title: fields.Translated
    subtitle: fields.Translated | None = None
    label: fields.Translated | None = None
    level: int = 1
    start: Literal["page", "left", "right", "here"] = "page"
    formula: str = ""
    figure: str = ""
    symbols: dict[str, str] = Field({})
    equations: dict[str, str] = Field({})
    examples: dict[str, ExampleFacts] = Field({})
    schedules: dict[str, ScheduleFacts] = Field({})


@cache
def load_lesson(name: str) -> LessonFacts:
    """The lesson that is named as BOOK/NAME."""
    book, _, key = name.partition("/")
    keys = assets.data(assets.LESSONS, book)[key]
    return LessonFacts.model_validate(keys, context=ReadingContext())

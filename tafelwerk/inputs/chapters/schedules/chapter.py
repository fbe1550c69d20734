"""A schedule as a book file describes it."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, Literal, Self

from pydantic import ValidationInfo, field_validator, model_validator

from tafelwerk.calc.schedules.methods import METHODS
from tafelwerk.inputs.chapters.keys import readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.file_choices import WithRateFiles
from tafelwerk.inputs.chapters.prose import Titled
from tafelwerk.inputs.chapters.schedules.checks import find_contradictions
from tafelwerk.inputs.chapters.schedules.options import ScheduleOptions
from tafelwerk.inputs.values.text import KeyFaults, Unreadable, quoted, suggestion
from tafelwerk.messages import Message

# What people ask for who do not know the methods' names
_USUAL_METHODS = {
    **dict.fromkeys(("mortgage", "loan", "lease", "amortization", "amortisation"), "annuity"),
    **dict.fromkeys(("asset", "depreciation", "linear"), "straight-line"),
}


class ScheduleChapter(ScheduleOptions, Titled, WithRateFiles):
    """A schedule of depreciation or repayment."""

    kind: Literal["schedule"]

    @model_validator(mode="before")
    @classmethod
    def _look_up_start(cls, keys: Any, info: ValidationInfo) -> Any:
        """A file of rate changes needs the start. A bad one is reported when its turn comes."""
        if isinstance(keys, Mapping) and isinstance(reading := info.context, ReadingContext):
            reading.start = None
            with suppress(KeyError, Unreadable):
                reading.start = readers.read_day(keys["start"], reading)
        return keys

    @field_validator("method", mode="before")
    @classmethod
    def _point_to_usual_method(cls, typed: object) -> object:
        usual = _USUAL_METHODS.get(str(typed).lower())
        if usual:
            message = Message("{text} is {none}", text=quoted(typed), none=Message("no method"))
            raise Unreadable(message, suggestion(usual, METHODS, "method"))
        return typed

    @model_validator(mode="after")
    def _check_keys_agree(self) -> Self:
        KeyFaults.raise_any(find_contradictions(self))
        return self

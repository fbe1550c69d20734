"""The parts of a book whose keys choose a worksheet or a column of the files that they name."""

from collections.abc import Callable, Mapping
from typing import Any, ClassVar, Self

from pydantic import ValidationInfo, model_validator

from tafelwerk.inputs.chapters.keys import readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.models import FrozenModel
from tafelwerk.inputs.values.file_choice import FileChoice


class WithRateFiles(FrozenModel):
    """A part of a book whose choice within files holds for the parts within it too."""

    takes_outer_choice: ClassVar[bool] = True

    @model_validator(mode="wrap")
    @classmethod
    def _read_with_choice(
        cls, keys: Any, read: Callable[[Any], Self], info: ValidationInfo
    ) -> Self:
        if not isinstance(keys, Mapping) or not isinstance(info.context, ReadingContext):
            return read(keys)
        outer = info.context.choice if cls.takes_outer_choice else FileChoice()
        with info.context.choosing(outer, _find_choice(keys)):
            return read(keys)


class WithFlowFiles(WithRateFiles):
    """A chapter that may read cash flows, for which the book's choice of rates does not hold."""

    takes_outer_choice = False


def _find_choice(keys: Mapping[str, object]) -> dict[str, str]:
    """What these keys choose. A value of the wrong kind is reported when it is read."""
    names = {
        key: readers.word(keys[key]).strip()
        for key in FileChoice._fields
        if not isinstance(keys.get(key), bool | list | dict | None)
    }
    return {key: name for key, name in names.items() if name}

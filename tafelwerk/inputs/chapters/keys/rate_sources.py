"""The keys of a book that may name a file of rates, and the key that chooses its column."""

from collections.abc import Callable, Mapping
from typing import Any, Self

from pydantic import ValidationInfo, model_validator

from tafelwerk.inputs.chapters.keys import readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.models import FrozenModel


class WithRateFiles(FrozenModel):
    """A part of a book with the option `column`, which holds for the parts within it too."""

    @model_validator(mode="wrap")
    @classmethod
    def _read_with_column(
        cls, keys: Any, read: Callable[[Any], Self], info: ValidationInfo
    ) -> Self:
        column = _find_column(keys)
        if column is None or not isinstance(info.context, ReadingContext):
            return read(keys)
        with info.context.choosing_column(column):
            return read(keys)


def _find_column(keys: object) -> str | None:
    """The column that these keys give. One of the wrong kind is reported when it is read."""
    column = keys.get("column") if isinstance(keys, Mapping) else None
    if column is None or isinstance(column, bool | list | dict):
        return None
    return readers.word(column).strip() or None

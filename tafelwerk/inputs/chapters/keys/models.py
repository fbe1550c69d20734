"""What the models of a book file's parts are made of."""

from typing import Any

from pydantic import BaseModel, ConfigDict, Field

REQUIRED: Any = ...


class FrozenModel(BaseModel):
    """A part of a book file, which takes no key that it does not know."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


def about(description: str, default: Any = None) -> Any:
    """A key that only book files have, with its default and the description that editors show."""
    return Field(default, description=description)

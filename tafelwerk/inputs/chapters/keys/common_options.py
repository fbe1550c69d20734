"""The options that several kinds of chapter have."""

from typing import Annotated

from tafelwerk.inputs.chapters.keys import fields
from tafelwerk.inputs.chapters.keys.declaration import Option
from tafelwerk.messages import Message

COLUMN = Option(
    Message("Column of the file"),
    Message("The column of a rate file that has several: its head, or its number from 1."),
    "NAME",
)
PLACES_OF_AMOUNTS = Option(
    Message("Decimal places"), Message("The decimal places of the amounts."), "D"
)

Column = Annotated[fields.Text | None, COLUMN]
PlacesOfAmounts = Annotated[fields.Places, PLACES_OF_AMOUNTS]

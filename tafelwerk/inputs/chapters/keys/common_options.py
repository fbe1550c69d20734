"""The options that several kinds of chapter have."""

from typing import Annotated

from tafelwerk.inputs.chapters.keys import fields
from tafelwerk.inputs.chapters.keys.declaration import Option
from tafelwerk.messages import Message

COLUMN = Option(
    Message("Column of the file"),
    Message("The column of a file that has several: its head, or its number from 1."),
    "NAME",
)
WORKSHEET = Option(
    Message("Worksheet of the file"),
    Message("The worksheet of a file that has several: its name, or its number from 1."),
    "NAME",
)
DATE_COLUMN = Option(
    Message("Column of the dates"),
    Message("The dates in a file of rate changes that has several: their head, or its number."),
    "NAME",
)
PLACES_OF_AMOUNTS = Option(
    Message("Decimal places"), Message("The decimal places of the amounts."), "D"
)

Column = Annotated[fields.Text | None, COLUMN]
WorksheetName = Annotated[fields.Text | None, WORKSHEET]
PlacesOfAmounts = Annotated[fields.Places, PLACES_OF_AMOUNTS]

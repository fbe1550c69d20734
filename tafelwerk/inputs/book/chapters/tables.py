"""A table of factors, as a book file describes it."""

from collections.abc import Iterator
from typing import Any, Literal, Self

from pydantic import model_validator

from tafelwerk.calc.factors import PARAMETERS, QUANTITIES, Constants, Parameter, Quantity
from tafelwerk.inputs.book import fields
from tafelwerk.inputs.book.chapters.prose import Titled
from tafelwerk.inputs.book.fields import REQUIRED, about
from tafelwerk.inputs.book.rate_sources import WithRateFiles
from tafelwerk.inputs.values.text import KeyFaults, Unreadable


class Grid(WithRateFiles):
    """The rates and terms of one sheet."""

    rates: fields.RateList | None = about(
        "In percent: a list, a range such as '2..6 by 0.25', or a file."
    )
    periods: fields.Periods | None = about("The terms, such as '1..30; 35..50 by 5; inf'.")
    places: fields.PlacesEach | None = about(
        "Decimal places; a list has one number for each quantity."
    )
    repeat_stub: bool | None = about("Repeat the first column at the right edge.")


class TableChapter(Titled, Grid):
    """A table of factors."""

    kind: Literal["table"]
    quantity: fields.QuantityNames = about(
        "What is tabulated. Quantities without a term can share a table.", REQUIRED
    )
    per_year: fields.PerYear | None = about(
        "Payments a year, for monthly-f, monthly-g and equivalent-rate."
    )
    symbol: fields.Letter = about("A letter that the formula is set equal to.", "")
    explanation: fields.Translated | None = about(
        "Replaces the line of explanation under the title."
    )
    scaled: bool = about("Print the values times 10^places, as whole numbers.", False)
    transpose: bool = about("Rates down and terms across.", False)
    facing: bool = about("Begin on a left page, so that sheets face each other in pairs.", False)
    sheets: list[Grid] = about(
        "Sheets cut by hand. Without them, the table is cut to fit the page.", []
    )

    @property
    def quantities(self) -> list[Quantity]:
        """What is tabulated."""
        return [QUANTITIES[name] for name in self.quantity]

    @property
    def along(self) -> Parameter | None:
        """The parameter that the table runs through, if it has one."""
        return self.quantities[0].along

    @property
    def constants(self) -> Constants:
        """The value of each parameter that is the same in the whole table, by its key."""
        values: dict[str, Any] = {}
        for quantity in self.quantities:
            for parameter in quantity.fixed:
                given = getattr(self, parameter.key)
                values[parameter.key] = parameter.default if given is None else given
        return values

    @model_validator(mode="after")
    def _check_keys_agree(self) -> Self:
        KeyFaults.raise_any(dict(self._contradictions()))
        return self

    def _contradictions(self) -> Iterator[tuple[str, Unreadable]]:
        grids: list[Grid] = [self, *self.sheets]
        if len(self.quantity) > 1 and any(quantity.along for quantity in self.quantities):
            message = "only quantities without a term can share a table"
            yield "quantity", Unreadable(message, "Make two tables.")
        for parameter in PARAMETERS:
            is_given = any(getattr(grid, parameter.key, None) is not None for grid in grids)
            if is_given and all(parameter not in each.parameters for each in self.quantities):
                message = f"{self.quantity[0]} does not depend on it"
                yield parameter.key, Unreadable(message, "Leave it out.")
        if any(len(grid.places or ()) not in (0, 1, len(self.quantity)) for grid in grids):
            message = "the list does not match the quantities"
            yield "places", Unreadable(message, "Give one number for each.")

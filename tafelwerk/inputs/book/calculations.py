"""An example of a lesson that is reckoned line by line, from factors that the book prints."""

from typing import Literal

from pydantic import Field

from tafelwerk.inputs.chapters.keys import fields
from tafelwerk.inputs.chapters.keys.models import FrozenModel

# An amount has the currency. A percentage enters formulas as a fraction of 1.
Unit = Literal["amount", "percent", "number"]


class LookUp(FrozenModel):
    """A factor to be read from a table.

    Attributes:
        rate: The name of the figure that is its rate.
        term: The name of the figure that is its term, or a number that is never moved.
        places: Those that it is computed to, where no table of the book has it.
    """

    quantity: fields.QuantityName
    rate: str = "rate"
    term: str | int = "years"
    places: int = 4
    unit: Unit = "number"


class FormulaStep(FrozenModel):
    """A figure that follows from earlier ones. The formula is both printed and evaluated."""

    formula: str
    places: int = 2
    unit: Unit = "amount"


class CalculationFacts(FrozenModel):
    """The figures of a calculation, each under the name that formulas and prose call it by.

    Attributes:
        rates: In rising order. They move to the nearest rate of the tables and those that follow.
        terms: In rising order. Each moves to the nearest term of the tables that is still free.
        percents: They stay as they are. One named `growth` is that of a growing annuity.
        steps: In the order in which they are worked.
    """

    rates: dict[str, fields.Rate]
    terms: dict[str, int] = Field({})
    amounts: dict[str, fields.Amount] = Field({})
    percents: dict[str, fields.Rate] = Field({})
    steps: dict[str, LookUp | FormulaStep]

    @property
    def look_ups(self) -> list[LookUp]:
        """The steps that read a table."""
        return [step for step in self.steps.values() if isinstance(step, LookUp)]

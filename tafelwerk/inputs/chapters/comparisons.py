"""A comparison of investments, as a book file describes it."""

from typing import Literal, Self

from pydantic import model_validator

from tafelwerk.calc.curves import BeyondCurve, Curve
from tafelwerk.calc.factors import Rate
from tafelwerk.inputs.chapters.comparison_options import ComparisonOptions
from tafelwerk.inputs.chapters.keys import fields
from tafelwerk.inputs.chapters.keys.file_choices import WithFlowFiles
from tafelwerk.inputs.chapters.keys.models import about
from tafelwerk.inputs.chapters.prose import Titled
from tafelwerk.inputs.values.text import KeyFaults, Unreadable
from tafelwerk.messages import Argument, Message


class ComparisonChapter(ComparisonOptions, Titled, WithFlowFiles):
    """Investments side by side, valued at a rate and ranked."""

    kind: Literal["comparison"]
    paragraphs: list[fields.Translated] = about("Your own words above the answer.", [])

    @property
    def discounted_at(self) -> Rate:
        """Its rate in percent, or its curve."""
        return next(iter((*self.stepped_rates, *self.spot_rates)), self.rate)

    @model_validator(mode="after")
    def _check_one_rate(self) -> Self:
        count = (self.rate is not None) + len(self.stepped_rates) + len(self.spot_rates)
        key = "spot_rates" if self.spot_rates else "stepped_rates"
        if count == 0:
            hint = Message(
                "Give the yearly rate in percent, or else {stepped} or {spot}.",
                stepped=Argument("stepped_rates"),
                spot=Argument("spot_rates"),
            )
            KeyFaults.raise_any({"rate": Unreadable(Message("this is missing"), hint)})
        if count > 1:
            message = Message("a comparison takes one rate or one curve")
            KeyFaults.raise_any({key: Unreadable(message, Message("Give only one."))})
        curve = self.discounted_at
        years = max(len(each.flows) - 1 for each in self.alternatives)
        if isinstance(curve, Curve) and curve.ends_before(years):
            error = BeyondCurve(curve)
            KeyFaults.raise_any({key: Unreadable(error.message, error.hint)})
        return self

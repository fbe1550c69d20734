"""What a page can draw: a cash-flow diagram, and the curves of a quantity."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import model_validator

from tafelwerk.calc.expressions.steps import MOST_STEPS, too_many_steps
from tafelwerk.calc.factors import AGE, FOREVER, TERM
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.keys import fields, readers
from tafelwerk.inputs.chapters.keys.context import ReadingContext
from tafelwerk.inputs.chapters.keys.fields import Read
from tafelwerk.inputs.chapters.keys.models import REQUIRED, FrozenModel, about
from tafelwerk.inputs.values import numbers
from tafelwerk.inputs.values.series import Rates
from tafelwerk.inputs.values.text import KeyFaults, Unreadable
from tafelwerk.messages import Choice, Message


def _read_period(value: object, _: ReadingContext) -> int | str:
    if isinstance(value, str) and value.isidentifier():
        return value
    return numbers.whole(readers.figure(value), 0, limits.PERIODS, Message("periods"))


_Period = Annotated[int | str, Read(_read_period, type=["integer", "string"])]


class FlowKeys(FrozenModel):
    """One sum, or a series with one in each period."""

    at: _Period = about("The period at whose end it falls due, or the first of a series.", REQUIRED)
    until: _Period | None = about("The last period of a series.")
    amount: fields.Text = about("The name of the sum, or of the first of a series.", REQUIRED)
    rise: fields.Text | None = about("The name of what is added to each sum to give the next.")
    growth: fields.Text | None = about("The name of the rate by which each sum exceeds the last.")
    label: fields.Translated = about("Like R = {rent}. A lone letter is italic.", {})
    down: bool = about("Whether it is paid out, and not received.", False)
    sought: bool = about("Whether it is what the example finds. Its arrows are dashed.", False)


class DiagramKeys(FrozenModel):
    """Sums along a line of time."""

    of: fields.Text = about("The example that has its figures.", REQUIRED)
    flows: list[FlowKeys] = about("Its single sums and its series.", REQUIRED)
    caption: fields.Translated | None = about("The words below it.")

    @model_validator(mode="after")
    def _check_size(self) -> Self:
        if not 1 <= len(self.flows) <= limits.FLOWS:
            message = Message("a diagram has from 1 to {limit} flows", limit=limits.FLOWS)
            KeyFaults.raise_any({"flows": Unreadable(message, Message("Add or remove some."))})
        return self


class CurveKeys(FrozenModel):
    """A quantity against its rates or its terms. The longer list runs along the axis."""

    quantity: fields.QuantityName = about("What is drawn.", REQUIRED)
    rates: fields.RateList = about("In percent, if the quantity needs any.", Rates(()))
    periods: fields.Periods = about("The terms or the ages, if the quantity has any.", ())
    title: fields.Translated | None = about("The words above it; by default the quantity's title.")
    caption: fields.Translated | None = about("The words below it.")
    description: fields.Translated | None = about("What is read out in place of it.")

    @property
    def is_along_rates(self) -> bool:
        """Whether the rates run along the axis, and each term has a curve."""
        return len(self.rates) > len(self.periods)

    @model_validator(mode="after")
    def _check_keys_agree(self) -> Self:
        KeyFaults.raise_any(dict(self._check_quantity()) or dict(self._check_lists()))
        return self

    def _check_quantity(self) -> Iterator[tuple[str, Unreadable]]:
        quantity = self.quantity.quantity
        name = Choice("quantity", quantity.name)
        has_more = AGE in quantity.fixed or any(each.required for each in quantity.fixed)
        if quantity.along not in (None, TERM, AGE) or has_more:
            message = Message("{quantity} depends on more than a rate and a term", quantity=name)
            hint = Message("Define a quantity of your own that fixes the rest.")
            yield "quantity", Unreadable(message, hint)
        elif quantity.needs_rate and not self.rates:
            message = Message("{quantity} needs it", quantity=name)
            yield "rates", Unreadable(message, Message("Add it."))
        elif quantity.along and not self.periods:
            message = Message("{quantity} needs it", quantity=name)
            yield "periods", Unreadable(message, Message("Add it."))
        elif self.periods and not quantity.along:
            message = Message("{quantity} has no terms", quantity=name)
            yield "periods", Unreadable(message, Message("Leave it out."))

    def _check_lists(self) -> Iterator[tuple[str, Unreadable]]:
        curves, points = sorted((len(self.rates), len(self.periods)))
        key = "rates" if self.is_along_rates else "periods"
        if curves > limits.CHART_CURVES or not 1 < points <= limits.CURVE_POINTS:
            message = Message(
                "a chart has up to {curves} curves, each of 2 to {points} points",
                curves=limits.CHART_CURVES,
                points=limits.CURVE_POINTS,
            )
            hint = Message("Give a few rates and many terms, or a few terms and many rates.")
            yield key, Unreadable(message, hint)
        elif self.rates.rising()[0] < 0 if self.is_along_rates else FOREVER in self.periods:
            message = Message("the axis begins at 0, and has an end")
            yield key, Unreadable(message, Message("Leave out what lies beyond it."))
        elif max(len(self.rates), 1) * self._count_steps() > MOST_STEPS // limits.DRAWINGS:
            error = too_many_steps()
            yield "quantity", Unreadable(error.message, error.hint)

    def _count_steps(self) -> int:
        quantity = self.quantity.quantity
        return quantity.count_steps(self.periods or [None], {}) if quantity.is_users else 0

"""A schedule as a book file describes it."""

from fractions import Fraction
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from tafelwerk.calc.schedules.conditions import FirstYear
from tafelwerk.calc.schedules.methods import METHODS
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.keys import fields
from tafelwerk.inputs.chapters.keys.fields import REQUIRED, about, one_of
from tafelwerk.inputs.chapters.keys.rate_sources import WithRateFiles
from tafelwerk.inputs.chapters.prose import Titled
from tafelwerk.inputs.chapters.schedules import schedule_keys
from tafelwerk.inputs.chapters.schedules.checks import find_contradictions
from tafelwerk.inputs.values.text import KeyFaults, Unreadable, quoted, suggestion
from tafelwerk.messages import Message

Layout = Literal["plain", "book"]

_DayCountName = Annotated[
    str, one_of(("actual/360", "actual/365", "30E/360"), Message("no day count"), "day_count")
]
_FirstYearName = Annotated[
    FirstYear, one_of(("months", "days", "half"), Message("no rule for a first year"), "first_year")
]
_Grace = Annotated[int, fields.whole(0, limits.PERIODS, Message("periods"))]
_Compounding = Annotated[int, fields.whole(1, limits.PER_YEAR, Message("compoundings a year"))]

# What people ask for who do not know the methods' names
_USUAL_METHODS = {
    **dict.fromkeys(("mortgage", "loan", "lease", "amortization", "amortisation"), "annuity"),
    **dict.fromkeys(("asset", "depreciation", "linear"), "straight-line"),
}

LayoutName = Annotated[Layout, one_of(("plain", "book"), Message("no layout"), "layout")]


class ScheduleChapter(Titled, WithRateFiles):
    """A schedule of depreciation or repayment."""

    kind: Literal["schedule"]
    method: Annotated[str, one_of(METHODS, Message("no method"), "method")] = about(
        "How the loan is repaid or the asset written off.", REQUIRED
    )
    amount: fields.Amount | None = about(
        "The cost, or the loan. A lease has none: it is the present value of its payments."
    )
    rate: fields.Rate | None = about(
        "Nominal interest, percent a year; for declining-balance, the depreciation rate."
    )
    periods: fields.Count | None = about("The number of payments.")
    years: schedule_keys.Years | None = about("The term in years, in place of periods.")
    payment: fields.Amount | None = about("The amount that the method keeps constant.")
    repayment_rate: fields.Rate | None = about(
        "What the first year repays or writes off, in percent of the amount."
    )
    payments: fields.Amounts | None = about("The given payments; one more closes the debt.")
    residual: fields.Amount = Field(
        default_factory=Fraction, description="What is left at the end."
    )
    per_year: fields.PerYear = about("Payments a year.", 1)
    start: fields.Day | None = about("The day on which the first period begins.")
    until: schedule_keys.PeriodOrDay | None = about("Stop after this period or date.")

    extra: schedule_keys.Extra | None = about(
        'Extra repayments, such as ["12:5000", "2028-06-30:800", "24..120 by 12:2000"].'
    )
    recast: bool = about("After an extra repayment, the term stays and the payment falls.", False)
    grace: _Grace = about("The first so many periods pay interest only.", 0)
    timing: Annotated[str, one_of(("arrears", "advance"), Message("no timing"), "timing")] = about(
        "Whether payments fall at a period's end or at its start.", "arrears"
    )
    rate_change: schedule_keys.RateChanges | None = about(
        'New rates from a period or a date on, such as ["25:4.21"], or a file of dates and rates.'
    )
    compounding: _Compounding | None = about(
        "How often a year interest is compounded, if not with each payment."
    )
    day_count: _DayCountName | None = about("Interest goes by the days between the dates.")
    first_payment: fields.Day | None = about("The day on which a first period of odd length ends.")
    round_up: bool = about("Round the level payment up.", False)
    fee: fields.Amount = Field(
        default_factory=Fraction,
        description="What is kept back at the start. It changes only the effective rate.",
    )

    in_service: fields.Day | None = about(
        "The day on which the asset's use begins. Its lines are then financial years."
    )
    first_year: _FirstYearName | None = about(
        "How an asset's first year counts: by months (the default), by days, or as half a year."
    )
    switch: bool = about("Whether a declining balance changes to the straight line.", True)

    yearly: bool = about("One line for each financial year.", False)
    year_end: schedule_keys.DayOfYear | None = about("The last day of a financial year, as MM-DD.")
    layout: LayoutName | None = about(
        "For a client, or with the columns a to h. By default, as the style has it."
    )
    rounding: Annotated[str, one_of(("booked", "exact"), Message("no rounding"), "rounding")] = (
        about("Round each amount as it falls due, as a bank does, or carry it unrounded.", "booked")
    )
    places: fields.Places = about("Decimal places of the amounts.", 2)

    @property
    def term_in_periods(self) -> Fraction | None:
        """The term, whether it was given in periods or in years."""
        if self.periods:
            return Fraction(self.periods)
        return self.years * self.per_year if self.years else None

    @property
    def is_lease(self) -> bool:
        """Whether the amount is to be found from the payments."""
        return self.amount is None and self.payment is not None and bool(self.term_in_periods)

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

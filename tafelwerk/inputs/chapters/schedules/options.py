"""The options of a schedule."""

from dataclasses import replace
from datetime import date
from fractions import Fraction
from typing import Annotated, Literal

from tafelwerk.calc.days import LOAN_DAY_COUNTS
from tafelwerk.calc.schedules.conditions import FirstYear, Method
from tafelwerk.calc.schedules.methods import METHODS
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.keys import fields
from tafelwerk.inputs.chapters.keys.common_options import (
    COLUMN,
    DATE_COLUMN,
    PLACES_OF_AMOUNTS,
    WORKSHEET,
)
from tafelwerk.inputs.chapters.keys.declaration import Option
from tafelwerk.inputs.chapters.keys.fields import one_of, whole
from tafelwerk.inputs.chapters.schedules import schedule_keys
from tafelwerk.messages import Example, Message

LayoutName = Annotated[
    Literal["plain", "book"], one_of(("plain", "book"), Message("no layout"), "layout")
]

_LONGEST_MONTH = 31

_TERMS = Message("The contract")
_LENGTH = Message("How long it runs (one of these; for a lease, a term and the payment)")
_PAYMENTS = Message("A loan's payments")
_INTEREST = Message("A loan's interest")
_ASSET = Message("An asset")
_LINES = Message("The lines")
_PERCENT_A_YEAR = Message("% a year")


def _is_loan(method: Method) -> bool:
    return method.subject == "loan"


def _has_level_payment(method: Method) -> bool:
    return _is_loan(method) and method.level is not None


def _can_pay_in_advance(method: Method) -> bool:
    """A loan that pays only the interest that has accrued cannot."""
    return _has_level_payment(method) or "payments" in method.term_keys


def _has_part_years(method: Method) -> bool:
    """They are for depreciation without interest."""
    needs_interest = method.rate_is == "interest" and method.needs_rate
    return method.subject == "asset" and not needs_interest


class ScheduleOptions:
    """What `schedule` takes, besides the look."""

    method: Annotated[
        str,
        one_of(METHODS, Message("no method"), "method"),
        Option(
            Message("Method"),
            Message("How the loan is repaid or the asset written off."),
            positional=True,
        ),
    ]

    amount: Annotated[
        fields.Amount | None,
        Option(
            Message("Amount"),
            Message("The loan, or the cost. Left out for a lease."),
            "K",
            group=_TERMS,
        ),
    ] = None
    rate: Annotated[
        fields.Rate | None,
        Option(
            Message("Rate"),
            Message("Nominal percent a year; for a declining balance, of depreciation."),
            "P",
            unit=_PERCENT_A_YEAR,
            group=_TERMS,
            applies=lambda method: method.rate_is is not None,
        ),
    ] = None
    per_year: Annotated[
        fields.PerYear,
        Option(
            Message("Payments a year"),
            Message("Payments a year: 12 for monthly."),
            "M",
            group=_TERMS,
        ),
    ] = 1
    residual: Annotated[
        fields.Amount,
        Option(Message("Left at the end"), Message("What is left at the end."), "k", group=_TERMS),
    ] = Fraction(0)
    start: Annotated[
        fields.Day | None,
        Option(
            Message("Start"),
            Message("The day on which the first period begins."),
            "DATE",
            examples=(date(2027, 3, 31),),
            group=_TERMS,
        ),
    ] = None
    until: Annotated[
        schedule_keys.Stop | None,
        Option(
            Message("Stop after"),
            Message("The last period, time or date to show, such as the end of the fixed rate."),
            "K|TIME|DATE",
            examples=(Example("120"), Example(Message("10 years")), date(2036, 12, 31)),
            group=_TERMS,
        ),
    ] = None

    periods: Annotated[
        fields.Count | None,
        Option(
            Message("Number of payments"),
            Message("The number of payments, in place of the term in years."),
            "N",
            group=_LENGTH,
            applies=lambda method: "periods" in method.term_keys,
        ),
    ] = None
    years: Annotated[
        schedule_keys.Years | None,
        Option(
            Message("Term"),
            Message("The term in years."),
            "N",
            unit=Message("years"),
            group=_LENGTH,
            applies=lambda method: "years" in method.term_keys,
        ),
    ] = None
    payment: Annotated[
        fields.Amount | None,
        Option(
            Message("Payment"),
            Message("The amount that the method keeps the same."),
            "A",
            group=_LENGTH,
            applies=lambda method: "payment" in method.term_keys,
        ),
    ] = None
    repayment_rate: Annotated[
        fields.Rate | None,
        Option(
            Message("Initial repayment"),
            Message("What the first year repays or writes off, in percent of the amount."),
            "T",
            unit=_PERCENT_A_YEAR,
            group=_LENGTH,
            applies=lambda method: "repayment_rate" in method.term_keys,
        ),
    ] = None
    payments: Annotated[
        fields.Amounts | None,
        Option(
            Message("Given payments"),
            Message(
                "The payments in their order. One more closes a loan; without an amount, "
                "they are a lease."
            ),
            "LIST",
            examples=(Example("10000; 8000; 3 x 5000"),),
            group=_LENGTH,
            applies=lambda method: "payments" in method.term_keys,
        ),
    ] = None

    timing: Annotated[
        str,
        one_of(("arrears", "advance"), Message("no timing"), "timing"),
        Option(
            Message("Payments fall"),
            Message("At each period's end, or at its start, as is usual for a lease."),
            "WHEN",
            group=_PAYMENTS,
            applies=_can_pay_in_advance,
        ),
    ] = "arrears"
    grace: Annotated[
        int,
        whole(0, limits.PERIODS, Message("periods")),
        Option(
            Message("Interest only"),
            Message("The first so many periods pay interest only."),
            "K",
            unit=Message("periods"),
            group=_PAYMENTS,
            applies=_has_level_payment,
        ),
    ] = 0
    first_payment: Annotated[
        fields.Day | None,
        Option(
            Message("First payment on"),
            Message("The end of a first period that is shorter or longer."),
            "DATE",
            group=_PAYMENTS,
            applies=_is_loan,
        ),
    ] = None
    due_day: Annotated[
        Annotated[int, whole(1, _LONGEST_MONTH, Message("days"))] | None,
        Option(
            Message("Due on day"),
            Message("Payments fall on this day of the month, or on the last of a shorter one."),
            "N",
            unit=Message("of the month"),
            group=_PAYMENTS,
            applies=_is_loan,
        ),
    ] = None
    extra: Annotated[
        schedule_keys.Extra | None,
        Option(
            Message("Extra repayments"),
            Message("Extra repayments, each with its period, periods or date."),
            "PERIOD:AMOUNT",
            examples=(Example("12:5000"), Example(Message("12 to 120 by 12:2000"))),
            group=_PAYMENTS,
            applies=_is_loan,
            repeatable=True,
        ),
    ] = None
    recast: Annotated[
        bool,
        Option(
            Message("Extra repayments lower the payment"),
            Message("After an extra repayment, the term stays and the payment falls."),
            group=_PAYMENTS,
            applies=_has_level_payment,
        ),
    ] = False
    round_up: Annotated[
        bool,
        Option(
            Message("Round the payment up"),
            Message("The level payment is rounded up, so the last is a little smaller."),
            group=_PAYMENTS,
            applies=_has_level_payment,
        ),
    ] = False

    rate_change: Annotated[
        schedule_keys.RateChanges | None,
        Option(
            Message("New rates"),
            Message("New rates from a period or a date on, or a file of dates and rates."),
            "K:RATE",
            examples=(Example("121:4.2"), Example("2040-01-01:3.9")),
            group=_INTEREST,
            applies=_is_loan,
            file="also",
            repeatable=True,
        ),
    ] = None
    column: Annotated[fields.Text | None, replace(COLUMN, group=_INTEREST, applies=_is_loan)] = None
    worksheet: Annotated[
        fields.Text | None, replace(WORKSHEET, group=_INTEREST, applies=_is_loan)
    ] = None
    date_column: Annotated[
        fields.Text | None, replace(DATE_COLUMN, group=_INTEREST, applies=_is_loan)
    ] = None
    compounding: Annotated[
        Annotated[int, whole(1, limits.PER_YEAR, Message("compoundings a year"))] | None,
        Option(
            Message("Compounded"),
            Message("How often a year: 2 in Canada, 1 for an effective rate."),
            "M",
            unit=Message("times a year"),
            group=_INTEREST,
            applies=_is_loan,
        ),
    ] = None
    day_count: Annotated[
        Annotated[
            str,
            one_of(LOAN_DAY_COUNTS, Message("no day count"), "day_count"),
        ]
        | None,
        Option(
            Message("Interest by days"),
            Message("Interest goes by the days. Otherwise all periods are equally long."),
            "NAME",
            group=_INTEREST,
            applies=_is_loan,
        ),
    ] = None
    spread: Annotated[
        bool,
        Option(
            Message("Equal payments on the real dates"),
            Message(
                "Where interest goes by days, the payment is the one that clears the debt, "
                "so that the last differs by rounding only."
            ),
            group=_INTEREST,
            applies=lambda method: bool(method.level and method.level.covers_interest),
        ),
    ] = False
    fee: Annotated[
        fields.Amount,
        Option(
            Message("Fee"),
            Message("An amount that is kept back at the start, and raises the effective rate."),
            "AMOUNT",
            group=_INTEREST,
            applies=_is_loan,
        ),
    ] = Fraction(0)

    in_service: Annotated[
        fields.Day | None,
        Option(
            Message("In service from"),
            Message("The first day of use. The lines are then financial years."),
            "DATE",
            examples=(date(2027, 4, 1),),
            group=_ASSET,
            applies=_has_part_years,
        ),
    ] = None
    first_year: Annotated[
        Annotated[
            FirstYear,
            one_of(("months", "days", "half"), Message("no rule for a first year"), "first_year"),
        ]
        | None,
        Option(
            Message("The first year counts"),
            Message(
                "The first year counts by whole months unless you choose, including "
                "the month in which use begins."
            ),
            "RULE",
            group=_ASSET,
            applies=_has_part_years,
        ),
    ] = None
    switch: Annotated[
        bool,
        Option(
            Message("Change to the straight line"),
            Message(
                "Whether a declining balance changes to the straight line once that "
                "writes off more."
            ),
            group=_ASSET,
            applies=lambda method: method.rate_is == "depreciation",
        ),
    ] = True

    yearly: Annotated[
        bool,
        Option(
            Message("One line for each year"),
            Message("The periods of a financial year are summed up in one line."),
            group=_LINES,
        ),
    ] = False
    year_end: Annotated[
        schedule_keys.DayOfYear | None,
        Option(
            Message("Financial year ends"),
            Message("Its last day, if the financial year is not the calendar year."),
            "DAY",
            examples=(Example(Message("31 March")), Example("03-31")),
            group=_LINES,
        ),
    ] = None
    accrue: Annotated[
        bool,
        Option(
            Message("Accrue to the day"),
            Message(
                "Each year, and a stop at a date, includes the interest or depreciation "
                "up to its last day."
            ),
            group=_LINES,
        ),
    ] = False
    layout: Annotated[
        LayoutName | None,
        Option(
            Message("Layout"),
            Message("For a client, or with the book's columns a to h. The figures are the same."),
            "NAME",
            group=_LINES,
        ),
    ] = None
    rounding: Annotated[
        str,
        one_of(("booked", "exact"), Message("no rounding"), "rounding"),
        Option(
            Message("Rounding"),
            Message(
                "Each amount as it falls due, as a bank does. "
                "Unrounded lines may not add up to the cent."
            ),
            "HOW",
            group=_LINES,
        ),
    ] = "booked"
    places: Annotated[fields.Places, replace(PLACES_OF_AMOUNTS, group=_LINES)] = 2

    @property
    def term_in_periods(self) -> Fraction | None:
        """The term, whether it was given in periods or in years."""
        if self.periods:
            return Fraction(self.periods)
        return self.years * self.per_year if self.years else None

    @property
    def is_lease(self) -> bool:
        """Whether the amount is to be found from the payments."""
        if self.amount is not None:
            return False
        if "payments" in METHODS[self.method].term_keys:
            return bool(self.payments)
        return self.payment is not None and bool(self.term_in_periods)

"""What a schedule is made from: its method and its figures."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from functools import cached_property
from math import ceil
from typing import Literal, TypeAlias

from tafelwerk.calc.days import DayCount
from tafelwerk.calc.real import Number, Real
from tafelwerk.calc.rounding import booked
from tafelwerk.calc.schedules.dates import Calendar, YearEnd

MAX_PERIODS = 2000
# A fraction of many thousand digits is cut to so many places, or a long schedule would take
# minutes. Even 2,000 periods at 1000 % leave 400 of them untouched.
_CARRIED_PLACES = 2500
_LONGEST_EXACT_BITS = 4 * _CARRIED_PLACES

_GUARD_PLACES = 40  # of an irrational amount, beyond those that are shown

Subject: TypeAlias = Literal["loan", "asset"]
FirstYear: TypeAlias = Literal["months", "days", "half"]


@dataclass(frozen=True)
class Level:
    """The amount that a method keeps the same from period to period.

    Attributes:
        column: The column of the schedule in which it stands.
        compounds: Whether the balance falls by more each period, as interest is saved or earned.
        covers_interest: Whether it includes the interest on the whole amount.
    """

    column: Literal["principal", "payment"]
    compounds: bool = False
    covers_interest: bool = False


@dataclass(frozen=True)
class Period:
    """What is known of a period when its method is asked what to repay or write off.

    Attributes:
        part: Its length in periods, which is below 1 in an asset's first and last year.
        age: An asset's age at its start, in periods.
        life: An asset's whole life in periods, if that is known.
    """

    number: int
    opening: Fraction
    interest: Fraction
    level: Fraction
    part: Fraction = Fraction(1)
    age: Fraction = Fraction(0)
    life: Fraction | None = None


@dataclass(frozen=True)
class RateChange:
    """A new yearly rate.

    Attributes:
        period: The first period that has it throughout.
        day: The day from which it holds, if that lies within the period before.
        given_day: The day that it was given with, wherever that lies.
    """

    period: int
    rate: Fraction
    day: date | None = None
    given_day: date | None = None


@dataclass(frozen=True)
class Method:
    """A way to repay a loan, or to write off an asset.

    Attributes:
        name: What users call it.
        subject: Whether it is for a loan or for an asset.
        fall: By how much the balance falls in a period other than the last.
        rules: How a line comes about, in the printed letters of its columns.
        level: What stays the same, if anything does.
        term_keys: The keys of which one must say how long the schedule runs.
        rate_is: What the rate means, if the method takes one.
        needs_rate: Whether the method makes no sense without a rate.
        by_years: Whether it gives amounts for years alone, which shorter periods then share.
    """

    name: str
    subject: Subject
    fall: Callable[[Conditions, Period], Fraction]
    rules: tuple[str, ...]
    level: Level | None = None
    term_keys: tuple[str, ...] = ("periods", "years", "payment", "repayment_rate")
    rate_is: Literal["interest", "depreciation"] | None = "interest"
    needs_rate: bool = True
    by_years: bool = False


@dataclass(frozen=True)
class Conditions:
    """The figures of a loan or an asset. All rates are nominal and yearly.

    Attributes:
        payment: The method's level amount, where it is given.
        until: The last period or day that is shown.
        accrue: Whether years, and a stop at a day, include what has accrued by their last day.
        extra: Extra repayments that must be made in full.
        recurring_extra: Those that are made as far as there is a debt.
        is_lease: Whether the amount is the present value of the payments.
        spread: Whether the level payment is worked out for the real lengths of the periods.
        years: An asset's life, where it is no whole number of periods.
        switch: Whether a declining balance changes to the straight line.
        first_year: How much of a year an asset's first financial year counts for.
    """

    method: Method
    amount: Fraction
    rate: Fraction
    periods: int | None = None
    payment: Fraction | None = None
    repayment_rate: Fraction | None = None
    payments: tuple[Fraction, ...] = ()
    residual: Fraction = Fraction(0)
    per_year: int = 1
    start: date | None = None
    until: int | date | None = None
    year_end: YearEnd = field(default_factory=YearEnd)
    accrue: bool = False
    exact: bool = False
    places: int = 2

    # Of a loan
    extra: Mapping[int, Fraction] = field(default_factory=dict)
    recurring_extra: Mapping[int, Fraction] = field(default_factory=dict)
    recast: bool = False
    grace: int = 0
    in_advance: bool = False
    is_lease: bool = False
    rate_changes: tuple[RateChange, ...] = ()
    compounding: int | None = None
    day_count: DayCount | None = None
    first_payment: date | None = None
    due_day: int | None = None
    spread: bool = False
    round_up: bool = False
    fee: Fraction = Fraction(0)

    # Of an asset
    years: Fraction | None = None
    switch: bool = True
    in_service: date | None = None
    first_year: FirstYear | None = None

    @property
    def is_loan(self) -> bool:
        """Whether a debt is repaid, rather than an asset written off."""
        return self.method.subject == "loan"

    @property
    def i(self) -> Fraction:
        """The yearly rate's share of one period."""
        return self.rate / self.per_year

    @property
    def by_years(self) -> bool:
        """Whether an asset's amounts are found for whole years, and then spread."""
        return self.method.by_years or self.first_year is not None

    @property
    def counts_days(self) -> bool:
        """Whether a loan's interest goes by days, if only in a first period of odd length."""
        return bool(self.day_count) or self.first_is_odd

    @property
    def first_is_odd(self) -> bool:
        """Whether a loan's first period is longer or shorter than the others."""
        return bool(self.calendar and self.calendar.first_is_odd)

    @property
    def goes_by_real_periods(self) -> bool:
        """Whether the level payment, or a lease's value, takes each period as it is."""
        return self.spread or (self.is_lease and bool(self.payments))

    @property
    def first_day(self) -> date | None:
        """The day on which the loan or the asset's use begins, if there are dates."""
        return self.start or self.in_service

    @property
    def term_in_years(self) -> Fraction:
        """The term as it was given, or 0 where it follows from other figures."""
        return self.years or Fraction(self.periods or 0, self.per_year)

    @cached_property
    def calendar(self) -> Calendar | None:
        """The dates of the periods, if the first one has a date."""
        if self.start is None:
            return None
        return Calendar(self.start, self.per_year, self.first_payment, self.due_day)

    def book(self, value: Number) -> Fraction:
        """The amount as the schedule carries it: rounded to its places, or exact."""
        if not self.exact:
            return booked(value, self.places)
        if isinstance(value, Real):
            return booked(value, self.irrational_places)
        if value.denominator.bit_length() < _LONGEST_EXACT_BITS:
            return value
        return booked(value, _CARRIED_PLACES)

    @cached_property
    def irrational_places(self) -> int:
        """The places to which an irrational amount is carried.

        An error grows with the debt: by less than half a digit for each 100 % of interest.
        """
        highest = max([Fraction(0), self.rate, *(change.rate for change in self.rate_changes)])
        years = Fraction(self.periods or MAX_PERIODS, self.per_year)
        return self.places + _GUARD_PLACES + ceil(highest * years / 2)

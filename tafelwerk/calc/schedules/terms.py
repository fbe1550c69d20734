"""What a schedule is made from: its method and its figures."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from typing import Literal, TypeAlias

from tafelwerk.calc.rounding import booked

MAX_PERIODS = 2000
# A fraction of many thousand digits is cut to so many places, or a long schedule would take
# minutes. Even 2,000 periods at 1000 % leave 400 of them untouched.
_CARRIED_PLACES = 2500
_LONGEST_EXACT_BITS = 4 * _CARRIED_PLACES

Subject: TypeAlias = Literal["loan", "asset"]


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
    """What is known of a period when its method is asked what to repay or write off."""

    number: int
    opening: Fraction
    interest: Fraction
    level: Fraction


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
        rate_is: What the rate means.
        needs_rate: Whether the method makes no sense without a rate.
    """

    name: str
    subject: Subject
    fall: Callable[[Terms, Period], Fraction]
    rules: tuple[str, ...]
    level: Level | None = None
    term_keys: tuple[str, ...] = ("periods", "payment", "repayment_rate")
    rate_is: Literal["interest", "depreciation"] = "interest"
    needs_rate: bool = True


@dataclass(frozen=True)
class Terms:
    """The figures of a loan or an asset.

    Both rates are nominal and yearly. `payment` is the method's level amount, where it is given.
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
    extra: Mapping[int, Fraction] = field(default_factory=dict)
    exact: bool = False
    places: int = 2

    @property
    def is_loan(self) -> bool:
        """Whether a debt is repaid, rather than an asset written off."""
        return self.method.subject == "loan"

    @property
    def i(self) -> Fraction:
        """The rate per period."""
        return self.rate / self.per_year

    def book(self, value: Fraction) -> Fraction:
        """The amount as the schedule carries it: rounded to its places, or exact."""
        if not self.exact:
            return booked(value, self.places)
        if value.denominator.bit_length() < _LONGEST_EXACT_BITS:
            return value
        return booked(value, _CARRIED_PLACES)

"""Rates that change with the term. Each such curve supplies v(k)."""

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import prod
from typing import ClassVar, Literal, NamedTuple, TypeVar

from tafelwerk.calc.expressions.arithmetic import Arithmetic, NoValue
from tafelwerk.calc.real import NoSolution
from tafelwerk.messages import Message

V = TypeVar("V")


class BeyondCurve(NoSolution):
    """A payment falls due after a curve's last term."""

    def __init__(self, curve: "Curve") -> None:
        message = Message(
            "the curve {name} ends at the term {last}, and a later payment must be discounted",
            name=curve.name,
            last=curve.last_term,
        )
        super().__init__(message, Message("Give its rates for longer, or take shorter terms."))


class CurveStep(NamedTuple):
    """A rate in percent for the periods from `first` to `last`, which None leaves open."""

    first: int
    last: int | None
    percent: Fraction


class SpotRate(NamedTuple):
    """The rate in percent for a payment that is due in so many periods."""

    term: Fraction
    percent: Fraction


@dataclass(frozen=True, eq=False)
class Curve(ABC):
    """What a payment is discounted at, by its term. One without a name is called by its kind."""

    kind: ClassVar[Literal["stepped", "spot"]]
    name: str

    @property
    def is_named(self) -> bool:
        """Whether it has a name other than its kind."""
        return self.name != self.kind

    @property
    @abstractmethod
    def last_term(self) -> Fraction | int | None:
        """The longest term that it has a rate for, or None if it has no end."""

    def ends_before(self, term: Fraction | int) -> bool:
        """Whether it has no rate for so long a term."""
        return self.last_term is not None and term > self.last_term

    def discount(self, arithmetic: Arithmetic[V], k: Fraction) -> V:
        """v(k), as a function that is supplied to an expression."""
        value = arithmetic.number(1)
        for percent, periods in self._checked_spans(k):
            growth = arithmetic.number(1 + percent / 100)
            factor = arithmetic.power(growth, arithmetic.number(-periods))
            value = arithmetic.multiply(value, factor)
        return value

    def discount_exactly(self, k: int) -> Fraction:
        """v(k) for a whole term."""
        if k not in self._exact_discounts:
            spans = self._checked_spans(Fraction(k))
            factors = ((1 + percent / 100) ** -int(periods) for percent, periods in spans)
            self._exact_discounts[k] = prod(factors, start=Fraction(1))
        return self._exact_discounts[k]

    @cached_property
    def _exact_discounts(self) -> dict[int, Fraction]:
        return {}

    def _checked_spans(self, k: Fraction) -> Iterator[tuple[Fraction, Fraction]]:
        if k < 0:
            raise NoValue
        if self.ends_before(k):
            raise BeyondCurve(self)
        return self._spans(k)

    @abstractmethod
    def _spans(self, k: Fraction) -> Iterator[tuple[Fraction, Fraction]]:
        """Each rate in percent that a payment due in k periods is discounted at, and how long."""


@dataclass(frozen=True, eq=False)
class SteppedCurve(Curve):
    """Each period has its own rate, and they are chained. The steps follow on from period 1."""

    kind = "stepped"
    steps: tuple[CurveStep, ...]

    @property
    def last_term(self) -> int | None:
        """The end of its last step."""
        return self.steps[-1].last

    def _spans(self, k: Fraction) -> Iterator[tuple[Fraction, Fraction]]:
        for first, last, percent in self.steps:
            if k <= first - 1:
                return
            end = k if last is None else min(k, Fraction(last))
            yield percent, end - (first - 1)


@dataclass(frozen=True, eq=False)
class SpotCurve(Curve):
    """A payment is discounted at the rate for its own term. The terms are rising."""

    kind = "spot"
    rates: tuple[SpotRate, ...]

    @property
    def last_term(self) -> Fraction:
        """The last of its terms."""
        return self.rates[-1].term

    def _spans(self, k: Fraction) -> Iterator[tuple[Fraction, Fraction]]:
        yield self._rate_for(k), k

    def _rate_for(self, k: Fraction) -> Fraction:
        """The rate is linear between two terms, and before the first it is the first."""
        index = bisect_left(self.rates, k, key=lambda each: each.term)
        if index == 0:
            return self.rates[0].percent
        before, after = self.rates[index - 1 : index + 1]
        share = (k - before.term) / (after.term - before.term)
        return before.percent + share * (after.percent - before.percent)


def find_curve(curves: Iterable[Curve], name: str) -> Curve | None:
    """The curve that has this name, in whichever case."""
    return next((curve for curve in curves if curve.name.casefold() == name.casefold()), None)

"""Rows of cash flows, valued at a rate and ranked. The first flow is due now, the rest yearly."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, combinations, pairwise
from math import lcm
from typing import Literal, TypeAlias

from tafelwerk.calc.factors import annuity_pv
from tafelwerk.calc.real import Number
from tafelwerk.calc.rounding import booked
from tafelwerk.calc.yields import yields

Criterion: TypeAlias = Literal["npv", "annuity"]

_CROSSING_PLACES = 15  # rates that agree to so many places count as one crossing


@dataclass(frozen=True)
class Investment:
    """At least two cash flows, a year apart."""

    flows: tuple[Fraction, ...]

    @property
    def years(self) -> int:
        """Its life: the year of the last flow."""
        return len(self.flows) - 1

    @property
    def is_cost(self) -> bool:
        """Whether it is paid for and brings nothing in, but for a salvage value at the end."""
        return max(self.flows[:-1]) <= 0 and sum(self.flows) < 0

    @cached_property
    def yields(self) -> tuple[Number, ...]:
        """Every rate at which its net present value is 0."""
        return tuple(yields(self.flows))

    def npv(self, i: Fraction) -> Fraction:
        """The net present value. Horner's rule in integers spares a reduction for each flow."""
        above, below = (1 + i).as_integer_ratio()
        scale = lcm(*(flow.denominator for flow in self.flows))
        total = 0
        weight = 1
        for flow in self.flows:
            total = total * above + int(flow * scale) * weight
            weight *= below
        return Fraction(total, scale * above**self.years)

    def annuity(self, i: Fraction) -> Fraction:
        """The level amount, due at the end of each year of its life, that has the same value."""
        factor = annuity_pv(i, self.years)
        assert factor
        return self.npv(i) / factor

    def value(self, criterion: Criterion, i: Fraction) -> Fraction:
        """The figure that it is ranked by."""
        return self.npv(i) if criterion == "npv" else self.annuity(i)

    def balances(self, i: Fraction) -> list[Fraction]:
        """For each year, the flows so far with their interest."""
        return list(accumulate(self.flows, lambda balance, flow: balance * (1 + i) + flow))

    def payback(self, i: Fraction) -> Fraction | None:
        """The years after which the discounted flows have made good what was paid, and for good.

        The last of them counts in proportion. None if that never happens, or nothing is ever owed.
        """
        balances = self.balances(i)
        years_owing = [year for year, balance in enumerate(balances) if balance < 0]
        if not years_owing or years_owing[-1] == self.years:
            return None
        year = years_owing[-1]
        return year - balances[year] * (1 + i) / self.flows[year + 1]


@dataclass(frozen=True)
class ChangeOfLead:
    """A rate, with the indexes of the investments that come first just below and just above it."""

    rate: Number
    below: int
    above: int


def choose_criterion(investments: Sequence[Investment]) -> Criterion:
    """Net present values over unequal lives cannot be compared; their yearly equivalents can."""
    return "npv" if len({investment.years for investment in investments}) == 1 else "annuity"


def rank(investments: Sequence[Investment], i: Fraction) -> list[int]:
    """The place of each, from 1. Equals share a place."""
    criterion = choose_criterion(investments)
    values = [investment.value(criterion, i) for investment in investments]
    return [1 + sum(other > value for other in values) for value in values]


def changes_of_lead(investments: Sequence[Investment], least: Fraction) -> list[ChangeOfLead]:
    """Every rate from `least` upwards at which another investment comes first, rising."""
    crossings = {
        booked(rate, _CROSSING_PLACES): rate
        for one, other in combinations(investments, 2)
        for rate in _crossings(one, other)
    }
    marks = sorted(crossings)
    if not marks:
        return []
    # No two values cross between neighbouring marks, so any rate there shows who leads.
    edges = [Fraction(-1), *marks, marks[-1] + 1]
    between = [(low + high) / 2 for low, high in pairwise(edges)]
    changes = []
    for mark, rates in zip(marks, pairwise(between), strict=True):
        if mark >= least:
            below, above = (rank(investments, rate).index(1) for rate in rates)
            if below != above:
                changes.append(ChangeOfLead(crossings[mark], below, above))
    return changes


def _crossings(one: Investment, other: Investment) -> list[Number]:
    """The rates at which the two have the same annuity, and so with equal lives the same value.

    With N for the net present value and v = 1/(1 + i), that is where
    N₁ (1 + v + … + v^(n₂ − 1)) = N₂ (1 + v + … + v^(n₁ − 1)): a yield of the difference.
    """
    first: Sequence[Fraction] = one.flows
    second: Sequence[Fraction] = other.flows
    if one.years != other.years:
        first = _repeat_yearly(one.flows, other.years)
        second = _repeat_yearly(other.flows, one.years)
    return yields([mine - theirs for mine, theirs in zip(first, second, strict=True)])


def _repeat_yearly(flows: Sequence[Fraction], times: int) -> list[Fraction]:
    """The flows of an investment that is begun anew in each of so many years."""
    return [
        sum(flows[max(year - times + 1, 0) : year + 1], Fraction(0))
        for year in range(len(flows) + times - 1)
    ]

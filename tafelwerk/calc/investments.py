"""Rows of cash flows, valued at a rate and ranked. The first flow is due now, the rest yearly."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import accumulate
from math import lcm
from operator import itemgetter
from typing import Literal, TypeAlias

from tafelwerk.calc.curves import Curve
from tafelwerk.calc.factors import exact_factor
from tafelwerk.calc.real import Number
from tafelwerk.calc.rounding import booked
from tafelwerk.calc.yields import yields

Criterion: TypeAlias = Literal["npv", "annuity"]

_HIGHEST_RATE_TRIED = Fraction(1)
_CROSSING_PLACES = 15  # rates that agree to so many places count as one crossing
_CROSSING_STEP = Fraction(1, 10**_CROSSING_PLACES)


@dataclass(frozen=True)
class Investment:
    """At least two cash flows, a year apart."""

    flows: tuple[Fraction, ...]
    name: str = ""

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

    def present_values(self, i: Fraction | Curve) -> list[Fraction]:
        """What each flow is worth today."""
        return [flow * discount_factor(i, year) for year, flow in enumerate(self.flows)]

    def npv(self, i: Fraction | Curve) -> Fraction:
        """The net present value. Horner's rule in integers spares a reduction for each flow."""
        if isinstance(i, Curve):
            return sum(self.present_values(i), Fraction(0))
        above, below = (1 + i).as_integer_ratio()
        scale = lcm(*(flow.denominator for flow in self.flows))
        total = 0
        weight = 1
        for flow in self.flows:
            total = total * above + int(flow * scale) * weight
            weight *= below
        return Fraction(total, scale * above**self.years)

    def annuity(self, i: Fraction | Curve) -> Fraction:
        """The level amount, due at the end of each year of its life, that has the same value."""
        if isinstance(i, Curve):
            return self.npv(i) / sum(map(i.discount_exactly, range(1, self.years + 1)))
        factor = exact_factor("annuity-pv", i, self.years)
        assert isinstance(factor, Fraction)
        return self.npv(i) / factor

    def payback(self, i: Fraction | Curve) -> Fraction | None:
        """The years after which the discounted flows have made good what was paid, and for good.

        The last of them counts in proportion. None if that never happens, or nothing is ever owed.
        """
        growths = [_grow(i, year) for year in range(1, self.years + 1)]
        balances = [self.flows[0]]  # the flows so far, with their interest
        for growth, flow in zip(growths, self.flows[1:], strict=True):
            balances.append(balances[-1] * growth + flow)
        years_owing = [year for year, balance in enumerate(balances) if balance < 0]
        if not years_owing or years_owing[-1] == self.years:
            return None
        year = years_owing[-1]
        return year - balances[year] * growths[year] / self.flows[year + 1]


@dataclass(frozen=True)
class ChangeOfLead:
    """A rate, with the investments that come first just below it and just above it."""

    rate: Number
    below: Investment
    above: Investment


@dataclass(frozen=True)
class Comparison:
    """Investments of which one is to be chosen, and the yearly rate or curve `i` to earn."""

    investments: tuple[Investment, ...]
    i: Fraction | Curve

    @property
    def criterion(self) -> Criterion:
        """What the alternatives are ranked by.

        Net present values over unequal lives cannot be compared; yearly equivalents can.
        """
        return "npv" if len({each.years for each in self.investments}) == 1 else "annuity"

    @property
    def is_of_costs(self) -> bool:
        """Whether the question is only which of them costs least."""
        return all(each.is_cost for each in self.investments)

    @property
    def rates_tried(self) -> tuple[Fraction, Fraction]:
        """The least and the greatest flat rate at which a change of lead is looked for."""
        given = Fraction(0) if isinstance(self.i, Curve) else self.i
        return min(Fraction(0), given), max(_HIGHEST_RATE_TRIED, given)

    def value(self, investment: Investment, i: Fraction | Curve) -> Fraction:
        """The figure that an investment is ranked by, at any rate."""
        return investment.npv(i) if self.criterion == "npv" else investment.annuity(i)

    @cached_property
    def ranking(self) -> list[tuple[int, Investment]]:
        """Each with its place, the best first. Equals share a place."""
        values = [self.value(each, self.i) for each in self.investments]
        places = [1 + sum(other > value for other in values) for value in values]
        return sorted(zip(places, self.investments, strict=True), key=itemgetter(0))

    @cached_property
    def changes_of_lead(self) -> list[ChangeOfLead]:
        """Every rate among those tried at which another investment comes first, rising."""
        least, greatest = self.rates_tried
        changes = []
        reached = least - _CROSSING_STEP
        leader = self.leader_at(reached)
        # Only a crossing of the leader can change the lead, so no other pair is searched.
        crossings_of = cache(self._crossings_of)
        while ahead := [mark for mark in crossings_of(leader) if reached < mark <= greatest]:
            reached = min(ahead)
            successor = self.leader_at(reached + _CROSSING_STEP)
            if successor is not leader:
                changes.append(ChangeOfLead(crossings_of(leader)[reached], leader, successor))
            leader = successor
        return changes

    def _crossings_of(self, one: Investment) -> dict[Fraction, Number]:
        """The rates at which it ties with another, by their rounded values."""
        others = (other for other in self.investments if other is not one)
        rates = (rate for other in others for rate in _crossings(one, other))
        return {booked(rate, _CROSSING_PLACES): rate for rate in rates}

    def leader_at(self, i: Fraction) -> Investment:
        """The first of those that are best at a flat rate."""
        return max(self.investments, key=lambda each: self.value(each, i))


def discount_factor(i: Fraction | Curve, year: int) -> Fraction:
    """What 1, due in that year, is worth today."""
    return i.discount_exactly(year) if isinstance(i, Curve) else (1 + i) ** -year


def _grow(i: Fraction | Curve, year: int) -> Fraction:
    """What 1 grows to within that year."""
    if isinstance(i, Curve):
        return i.discount_exactly(year - 1) / i.discount_exactly(year)
    return 1 + i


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
    totals = list(accumulate([*flows, *[Fraction(0)] * (times - 1)]))
    return [
        total - totals[year - times] if year >= times else total
        for year, total in enumerate(totals)
    ]

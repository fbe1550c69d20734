"""The sums of a cash-flow diagram, and the periods that it has room for."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from tafelwerk.inputs.book.diagrams import FlowFacts
from tafelwerk.layout.lessons.calculations.calculation import Calculation

_SLOT = re.compile(r"#(\w+)")
_PERIODS_BEFORE_GAP = 9
_PERIODS_AFTER_GAP = 3


@dataclass(frozen=True)
class Flow:
    """A single sum or a series. `sums` has the size of each, by its period."""

    sums: Mapping[int, Fraction]
    label: str
    down: bool
    sought: bool


def make_flow(facts: FlowFacts, calculation: Calculation) -> Flow:
    """The flow, with the calculation's figures in place of their names."""

    def figure(name: int | str | None) -> Fraction:
        return calculation.values[name] if isinstance(name, str) else Fraction(name or 0)

    first = int(figure(facts.at))
    last = first if facts.until is None else int(figure(facts.until))
    amount = abs(figure(facts.amount))
    rise = figure(facts.rise)
    growth = figure(facts.growth)
    return Flow(
        sums={first + k: amount * (1 + growth) ** k + k * rise for k in range(last - first + 1)},
        label=_SLOT.sub(lambda slot: calculation[slot[1]], facts.label),
        down=facts.down,
        sought=facts.sought,
    )


def shown_periods(flows: Sequence[Flow], room: int) -> list[int | None]:
    """The periods from 0 on that fit in about `room` places. None stands for those left out.

    A period in which a flow begins or ends is never left out.
    """
    ends = {end(flow.sums) for flow in flows for end in (min, max)}
    last = max(ends)
    if last < room:
        return list(range(last + 1))
    before_gap = range(min(room - _PERIODS_AFTER_GAP - 1, _PERIODS_BEFORE_GAP))
    after_gap = range(last - _PERIODS_AFTER_GAP + 1, last + 1)
    periods: list[int | None] = []
    for period in sorted({*before_gap, *ends, *after_gap}):
        if periods and periods[-1] != period - 1:
            periods.append(None)
        periods.append(period)
    return periods

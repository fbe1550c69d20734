"""The figures of a page's diagrams and curves."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from tafelwerk.calc.factors import Term, as_interest
from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.rounding import booked
from tafelwerk.inputs import limits
from tafelwerk.inputs.chapters.drawings import CurveKeys, DiagramKeys, FlowKeys
from tafelwerk.messages import Message

_DRAWN_PLACES = 12
_TAKE_OTHERS = Message("Take other figures.")

Point: TypeAlias = tuple[Fraction, Fraction]
CurveName: TypeAlias = Fraction | Term | None  # its rate or its term


@dataclass(frozen=True)
class Flow:
    """A single sum or a series. `sums` has the size of each, by its period."""

    keys: FlowKeys
    sums: Mapping[int, Fraction]


def compute_flows(diagram: DiagramKeys, values: Mapping[str, Fraction]) -> list[Flow]:
    """Those of the diagram's flows that are not 0, from the values of its example."""
    flows = [_compute_flow(keys, values) for keys in diagram.flows]
    drawn = [flow for flow in flows if any(flow.sums.values())]
    if not drawn:
        raise NoSolution(Message("all sums of the diagram are 0"), _TAKE_OTHERS)
    return drawn


def _compute_flow(keys: FlowKeys, values: Mapping[str, Fraction]) -> Flow:
    def figure(name: int | str | None) -> Fraction:
        return values[name] if isinstance(name, str) else Fraction(name or 0)

    first = figure(keys.at)
    last = first if keys.until is None else figure(keys.until)
    are_whole = first.denominator == last.denominator == 1
    if not (are_whole and first >= 0 and last <= limits.PERIODS):
        message = Message("a flow needs whole periods from 0 to {limit:,}", limit=limits.PERIODS)
        raise NoSolution(message, _TAKE_OTHERS)
    sums = {}
    grown = abs(figure(keys.amount))
    for k, period in enumerate(range(int(first), int(last) + 1)):
        sums[period] = grown + k * figure(keys.rise)
        grown = booked(grown * (1 + figure(keys.growth)), _DRAWN_PLACES)
        if not 0 <= sums[period] < 10**limits.AMOUNT_DIGITS:
            message = Message("a series of the diagram falls below 0, or grows too large")
            raise NoSolution(message, _TAKE_OTHERS)
    return Flow(keys, sums)


def compute_curves(keys: CurveKeys) -> dict[CurveName, list[Point]]:
    """The points of each curve, by its rate or its term, from the highest of those down."""
    terms: list[Term | None] = [*keys.periods] or [None]
    curves: dict[CurveName, list[Point]] = {}
    rates: list[Fraction | None] = [*keys.rates.rising()] or [None]
    for rate in rates:
        column = keys.quantity.quantity.round_column(
            as_interest(rate), terms, {}, _DRAWN_PLACES, False
        )
        for term, value in zip(terms, column, strict=True):
            if value is None:
                continue
            if keys.is_along_rates and rate is not None:
                curves.setdefault(term, []).append((rate, Fraction(value)))
            elif isinstance(term, int):
                curves.setdefault(rate, []).append((Fraction(term), Fraction(value)))
    values = [abs(value) for points in curves.values() for _, value in points]
    if not values or max(values) >= 10**limits.AMOUNT_DIGITS:
        raise NoSolution(Message("the curves have no values that can be drawn"), _TAKE_OTHERS)
    order = terms if keys.is_along_rates else rates
    return {key: curves[key] for key in reversed(order) if key in curves}

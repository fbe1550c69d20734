"""The yearly rate at which a loan's payments are worth what was paid out."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from fractions import Fraction

from tafelwerk.calc.days import DAYS_A_YEAR
from tafelwerk.calc.real import Bounds, Real
from tafelwerk.calc.rounding import to_decimal
from tafelwerk.calc.schedules.conditions import Conditions
from tafelwerk.calc.schedules.interest import day_count_of
from tafelwerk.calc.schedules.lines import Schedule

_GUARD_DIGITS = 40
_MOST_DOUBLINGS = 30


@dataclass(frozen=True)
class TimedAmount:
    """An amount, and the years since the one before it."""

    wait: Fraction
    amount: Fraction


def effective_rate(schedule: Schedule, compounding: int = 1) -> Real | None:
    """The rate, compounded so many times a year. The debt that is left counts as a last payment.

    A loan that is repaid on the day it is paid out has none.
    """
    if not schedule.due_lines:
        return None
    flows = _flows(schedule)
    bracket = _bracket(flows, compounding)
    if bracket is None:
        return None

    def enclose(digits: int) -> Bounds:
        low, high = bracket
        width = Fraction(1, 10**digits)
        worth = _Worth(flows, compounding, digits)
        while high - low > width:
            middle = (low + high) / 2
            if worth.is_positive(middle):
                low = middle
            else:
                high = middle
        # Right at the root, rounding may have taken the wrong half.
        return compounding * (low - width - 1), compounding * (high + width - 1)

    return Real(enclose)


def _flows(schedule: Schedule) -> list[TimedAmount]:
    conditions = schedule.conditions
    flows = [TimedAmount(Fraction(0), conditions.fee - conditions.amount)]
    for line in schedule.due_lines:
        period = line.period - 1 if conditions.in_advance else line.period
        flows.append(TimedAmount(_years_of(conditions, period), line.payment))
    return [*flows, TimedAmount(Fraction(0), schedule.due_lines[-1].closing)]


def _years_of(conditions: Conditions, period: int) -> Fraction:
    """The time in years.

    A year has 365 real days, even where interest is charged as if it had 360.
    """
    if period == 0:
        return Fraction(0)
    count = day_count_of(conditions, period)
    if count is None or conditions.calendar is None:
        return Fraction(1, conditions.per_year)
    days = count.days(conditions.calendar.end_of(period - 1), conditions.calendar.end_of(period))
    return Fraction(days, DAYS_A_YEAR if count.calendar_days else count.year_days)


def _bracket(flows: Sequence[TimedAmount], compounding: int) -> Bounds | None:
    """Two factors of growth between which the flows are worth nothing."""
    worth = _Worth(flows, compounding, 0)
    for doublings in range(1, _MOST_DOUBLINGS):
        high = Fraction(2**doublings)
        low = 1 / high
        if worth.is_positive(low) and not worth.is_positive(high):
            return low, high
    return None


class _Worth:
    """The flows in decimals, which are much faster to discount than fractions."""

    def __init__(self, flows: Sequence[TimedAmount], compounding: int, digits: int) -> None:
        self._context = Context(prec=digits + _GUARD_DIGITS, Emax=MAX_EMAX, Emin=MIN_EMIN)
        waits = list({flow.wait for flow in flows})
        self._exponents = [to_decimal(-wait * compounding, self._context) for wait in waits]
        self._latest_first = [
            (waits.index(flow.wait), to_decimal(flow.amount, self._context))
            for flow in reversed(flows)
        ]

    def is_positive(self, growth: Fraction) -> bool:
        """Whether they are worth more than nothing, if 1 grows to this at each compounding."""
        with localcontext(self._context):
            base = to_decimal(growth, self._context)
            discounts = [base**exponent for exponent in self._exponents]
            value = Decimal(0)
            for wait, amount in self._latest_first:
                value = (value + amount) * discounts[wait]
            return value > 0

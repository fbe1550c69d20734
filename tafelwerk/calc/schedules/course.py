"""What a loan's lines show of its course: which payments are level, and when its rate changes."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction

from tafelwerk.calc.rounding import booked
from tafelwerk.calc.schedules.conditions import RateChange
from tafelwerk.calc.schedules.interest import holds_from_its_day
from tafelwerk.calc.schedules.lines import Schedule, ScheduleLine

# A larger gap is worth telling, even where a long term or a high rate has made it of rounding.
_LARGEST_ROUNDING_SHARE = Fraction(1, 100)
_PLACES_OF_AN_ESTIMATE = 12


@dataclass(frozen=True)
class AppliedRate:
    """A change of rate that takes effect.

    Attributes:
        begins: The day from which it holds, if the loan has dates.
        line: The first that has it throughout, or else the last.
    """

    change: RateChange
    begins: date | None
    line: ScheduleLine


def regular_payment(line: ScheduleLine, schedule: Schedule) -> Fraction:
    """A line's payment as printed, less its extra repayment."""
    return booked(line.payment - line.extra, schedule.conditions.places)


def level_payment(schedule: Schedule) -> Fraction | None:
    """The regular payment, if it is the same in all lines shown between grace and the last."""
    grace = schedule.conditions.grace
    *others, _ = schedule.payments
    lines = others[grace : max(len(schedule.due_lines), grace + 2)]
    amounts = {regular_payment(line, schedule) for line in lines}
    is_alone = len(lines) == 1 and last_payment_differs(schedule)
    return amounts.pop() if len(amounts) == 1 and not is_alone else None


def last_payment_differs(schedule: Schedule) -> bool:
    """Whether the last regular payment is further from the one before than rounding explains."""
    if len(schedule.payments) == 1:
        return False
    before, last = (regular_payment(line, schedule) for line in schedule.payments[-2:])
    gap = abs(last - before)
    unit = Fraction(1, 10**schedule.conditions.places)
    if gap > max(abs(before) * _LARGEST_ROUNDING_SHARE, unit):
        return True
    # Each period rounds its interest by half a unit, and its level amount by half or a whole.
    slip = unit * Fraction(3, 2) if schedule.conditions.round_up else unit
    return not _can_grow_to(gap, slip, schedule.payments)


def _can_grow_to(gap: Fraction, slip: Fraction, lines: Sequence[ScheduleLine]) -> bool:
    """Whether a slip in each line comes to the gap, with its interest."""
    slips = Fraction(0)
    for line in lines:
        growth = 1 + booked(line.i, _PLACES_OF_AN_ESTIMATE)
        slips = booked(slips * growth, _PLACES_OF_AN_ESTIMATE) + 1
        if slips * slip >= gap:
            return True
    return False


def rate_steps(schedule: Schedule) -> list[AppliedRate]:
    """The changes that bear on the lines shown, without any that another overtakes at once."""
    conditions = schedule.conditions
    payments = schedule.payments
    shown = min(len(schedule.lines), len(payments))
    holding: dict[date | int, AppliedRate] = {}
    for change in conditions.rate_changes:
        is_split = holds_from_its_day(change, conditions)
        if change.period > (shown + 1 if is_split else shown):
            continue
        begins = conditions.calendar.end_of(change.period - 1) if conditions.calendar else None
        if is_split or (change.given_day and not change.day):
            begins = change.given_day
        line = payments[min(change.period, len(payments)) - 1]
        holding[change.day if change.day and is_split else change.period] = AppliedRate(
            change, begins, line
        )
    steps: list[AppliedRate] = []
    for step in holding.values():
        if step.change.rate != (steps[-1].change.rate if steps else conditions.rate):
            steps.append(step)
    return steps

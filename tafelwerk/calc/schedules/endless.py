"""Why a schedule finds no end."""

from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.conditions import MAX_PERIODS, Conditions, Period

_PERIOD_NAMES = {1: "year", 2: "half-year", 4: "quarter", 12: "month", 52: "week", 365: "day"}


def too_long() -> NoSolution:
    """The balance falls, but too slowly."""
    message = f"the term would be above the limit of {MAX_PERIODS:,} periods"
    return NoSolution(message, "Raise the payment.")


def never_ends(conditions: Conditions, period: Period, shown_places: int) -> NoSolution:
    """The balance does not fall in this period, nor in any later one."""
    paid = rounded(period.level, shown_places)
    if not (conditions.method.level and conditions.method.level.covers_interest):
        message = f"at {paid} a period the balance never reaches its end"
        return NoSolution(message, "Raise the payment.")
    unit = _PERIOD_NAMES.get(conditions.per_year, "period")
    which = f"the interest in {unit} {period.number}"
    if period.number == 1:
        which = f"the first {unit}'s interest"
    hint = "Pay more than the interest, or give the number of periods instead."
    if period.interest == period.level:
        hint = "Pay more, or choose the method interest-only with a term."
    return NoSolution(
        f"the loan is never repaid: {which} is {rounded(period.interest, shown_places)}, "
        f"and the payment is only {paid}",
        hint,
    )

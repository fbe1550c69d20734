"""Why a schedule finds no end."""

from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.conditions import MAX_PERIODS, Conditions, Period
from tafelwerk.messages import Choice, Message


def too_long() -> NoSolution:
    """The fault of a balance that falls too slowly."""
    message = Message("the term would be above the limit of {limit:,} periods", limit=MAX_PERIODS)
    return NoSolution(message, Message("Raise the payment."))


def never_ends(conditions: Conditions, period: Period, shown_places: int) -> NoSolution:
    """The fault of a balance that falls neither in this period nor in any later one."""
    paid = rounded(period.level, shown_places)
    if not (conditions.method.level and conditions.method.level.covers_interest):
        message = Message("at {paid} a period the balance never reaches its end", paid=paid)
        return NoSolution(message, Message("Raise the payment."))
    which = _name_interest(period.number, conditions.per_year)
    hint = Message("Pay more than the interest, or give the number of periods instead.")
    if period.interest == period.level:
        method = Choice("method", "interest-only")
        hint = Message("Pay more, or choose the method {method} with a term.", method=method)
    message = Message(
        "the loan is never repaid: {which} is {interest}, and the payment is only {paid}",
        which=which,
        interest=rounded(period.interest, shown_places),
        paid=paid,
    )
    return NoSolution(message, hint)


def _name_interest(number: int, per_year: int) -> Message:
    """The interest of a period, by the name that periods of this length have."""
    if number == 1:
        first = {
            1: Message("the first year's interest"),
            2: Message("the first half-year's interest"),
            4: Message("the first quarter's interest"),
            12: Message("the first month's interest"),
            52: Message("the first week's interest"),
            365: Message("the first day's interest"),
        }
        return first.get(per_year, Message("the first period's interest"))
    later = {
        1: Message("the interest in year {number}", number=number),
        2: Message("the interest in half-year {number}", number=number),
        4: Message("the interest in quarter {number}", number=number),
        12: Message("the interest in month {number}", number=number),
        52: Message("the interest in week {number}", number=number),
        365: Message("the interest in day {number}", number=number),
    }
    return later.get(per_year, Message("the interest in period {number}", number=number))

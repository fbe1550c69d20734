"""From the terms of a schedule to its lines."""

from dataclasses import replace
from datetime import date
from fractions import Fraction

from tafelwerk.calc.days import due_date
from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.levels import level_amount
from tafelwerk.calc.schedules.lines import Schedule, ScheduleLine
from tafelwerk.calc.schedules.terms import MAX_PERIODS, Period, Terms

_PERIOD_NAMES = {1: "year", 2: "half-year", 4: "quarter", 12: "month", 52: "week"}
_TRIAL_PLACES = 40


def make_schedule(terms: Terms) -> Schedule:
    """Book every period, until only the residual is left."""
    level = terms.book(level_amount(terms))
    if terms.exact and terms.periods is None:
        # Exact amounts grow long, so a quick pass finds out first whether the term has an end.
        _book_lines(replace(terms, exact=False, places=_TRIAL_PLACES), level, terms.places)
    return Schedule(terms, _book_lines(terms, level, terms.places))


def _book_lines(terms: Terms, level: Fraction, shown_places: int) -> tuple[ScheduleLine, ...]:
    lines: list[ScheduleLine] = []
    balance = terms.amount
    while balance != terms.residual:
        if len(lines) == MAX_PERIODS:
            message = f"the term would be above the limit of {MAX_PERIODS:,} periods"
            raise NoSolution(message, "Raise the payment.")
        period = Period(len(lines) + 1, balance, _interest(terms, balance), level)
        fall = _fall(terms, period, shown_places)
        lines.append(_line(terms, period, fall, lines[-1] if lines else None))
        balance -= fall
    last_given = max(len(terms.payments), *terms.extra, 0)
    if last_given > len(lines):
        raise NoSolution(
            f"the debt is repaid in period {len(lines)}, "
            f"but a payment is given for period {last_given}",
            "Leave the later payments out.",
        )
    return tuple(lines)


def _interest(terms: Terms, balance: Fraction) -> Fraction:
    """A loan bears interest on what is owed, an asset on what has been set aside."""
    if terms.method.rate_is != "interest":
        return Fraction(0)
    bearing = balance if terms.is_loan else terms.amount - balance
    return terms.book(bearing * terms.i)


def _fall(terms: Terms, period: Period, shown_places: int) -> Fraction:
    """By how much the balance falls: what the method asks, and any extra repayment."""
    owed = period.opening - terms.residual
    fall = owed if period.number == terms.periods else min(terms.method.fall(terms, period), owed)
    open_ended = terms.periods is None and not terms.payments
    if fall <= 0 and open_ended and period.number > max(terms.extra, default=0):
        raise _never_ends(terms, period, shown_places)
    extra = terms.extra.get(period.number, 0)
    if extra > owed - fall:
        left = rounded(owed - fall, shown_places)
        raise NoSolution(
            f"the extra repayment in period {period.number} is more than the {left} "
            "then left to repay",
            "Lower it.",
        )
    return fall + extra


def _line(
    terms: Terms, period: Period, fall: Fraction, before: ScheduleLine | None
) -> ScheduleLine:
    principal = fall if terms.is_loan else fall - period.interest
    total_principal = principal + (before.total_principal if before else 0)
    total_interest = period.interest + (before.total_interest if before else 0)
    return ScheduleLine(
        period=period.number,
        principal=principal,
        interest=period.interest,
        payment=principal + period.interest,
        total_principal=total_principal,
        total_interest=total_interest,
        total_paid=total_principal + total_interest,
        opening=period.opening,
        closing=period.opening - fall,
        due=_due(terms, period.number),
    )


def _due(terms: Terms, period: int) -> date | None:
    if terms.start is None:
        return None
    try:
        return due_date(terms.start, period, terms.per_year)
    except (ValueError, OverflowError):
        message = "the schedule runs past the year 9999"
        raise NoSolution(message, "Start earlier or shorten the term.") from None


def _never_ends(terms: Terms, period: Period, shown_places: int) -> NoSolution:
    paid = rounded(period.level, shown_places)
    if not (terms.method.level and terms.method.level.covers_interest):
        message = f"at {paid} a period the balance never reaches its end"
        return NoSolution(message, "Raise the payment.")
    unit = _PERIOD_NAMES.get(terms.per_year, "period")
    which = f"the interest in {unit} {period.number}"
    if period.number == 1:
        which = f"the first {unit}'s interest"
    return NoSolution(
        f"the loan is never repaid: {which} is {rounded(period.interest, shown_places)}, "
        f"and the payment is only {paid}",
        "Pay more than the interest, or give the number of periods instead.",
    )

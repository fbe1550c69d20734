"""The amount that a method keeps the same."""

from dataclasses import replace
from fractions import Fraction

from tafelwerk.calc.expressions.values import power
from tafelwerk.calc.real import Number
from tafelwerk.calc.rounding import booked_up
from tafelwerk.calc.schedules.conditions import Conditions
from tafelwerk.calc.schedules.discounting import Discounting
from tafelwerk.calc.schedules.interest import RateCourse, period_rate


def first_level(conditions: Conditions) -> Number:
    """The level amount at the start, before it is booked, or 0 where the method has none."""
    level = conditions.method.level
    if level is None:
        return Fraction(0)
    if conditions.payment is not None:
        return conditions.payment
    i = period_rate(conditions, conditions.rate)
    if conditions.repayment_rate is not None:
        interest = conditions.amount * i if level.covers_interest else Fraction(0)
        return conditions.amount * conditions.repayment_rate / conditions.per_year + interest
    assert conditions.periods is not None
    if conditions.spread:
        return _first_spread_level(conditions)
    accrued = conditions.amount * i if conditions.grace else Fraction(0)
    return level_over(
        conditions,
        conditions.periods - conditions.grace,
        conditions.amount,
        accrued,
        conditions.rate,
    )


def _first_spread_level(conditions: Conditions) -> Fraction:
    """The payment that clears the debt on the real dates, if the first rate stays."""
    owed = conditions.amount
    if conditions.in_advance:
        at_first_rate = RateCourse(replace(conditions, rate_changes=()))
        owed += conditions.book(owed * at_first_rate.earned(conditions.grace))
    return Discounting(conditions).level(conditions.grace + 1, owed, conditions.rate)


def level_over(
    conditions: Conditions, count: int, balance: Fraction, accrued: Number, rate: Fraction
) -> Number:
    """The level amount that leads from a balance to the residual in so many periods.

    `accrued` is the interest of the period before, which a payment in advance has to meet too.
    """
    level = conditions.method.level
    assert level is not None
    i = period_rate(conditions, rate)
    if not level.compounds:
        left = conditions.residual / (1 + i) if conditions.in_advance else conditions.residual
        return (balance - left) / count
    owed = balance + accrued if conditions.in_advance else balance
    if not rate:
        return (owed - conditions.residual) / count
    amount = (owed - conditions.residual) * i / (_growth(conditions, rate, count) - 1)
    if level.covers_interest:
        amount += owed * i
    return amount / (1 + i) if conditions.in_advance else amount


def book_level(conditions: Conditions, level: Number) -> Fraction:
    """The level amount as it is paid."""
    return booked_up(level, conditions.places) if conditions.round_up else conditions.book(level)


def present_value(conditions: Conditions) -> Number:
    """What a lease's payments and its residual are worth at the start."""
    if conditions.goes_by_real_periods:
        return Discounting(conditions).present_value()
    assert conditions.payment is not None
    assert conditions.periods is not None
    count = conditions.periods - conditions.grace
    if not conditions.rate:
        return conditions.payment * count + conditions.residual
    i = period_rate(conditions, conditions.rate)
    discount = 1 / _growth(conditions, conditions.rate, count)
    payments = conditions.payment * (1 - discount) / i
    if not conditions.in_advance:
        return payments + conditions.residual * discount
    value = payments * (1 + i) + conditions.residual * discount
    # The first full payment also meets the interest of the last period of grace.
    return value / (1 + i) if conditions.grace else value


def _growth(conditions: Conditions, rate: Fraction, periods: int) -> Number:
    compounding = conditions.compounding or conditions.per_year
    return power(1 + rate / compounding, Fraction(compounding * periods, conditions.per_year))

"""The amount that a method keeps the same."""

from fractions import Fraction

from tafelwerk.calc.real import Number, power
from tafelwerk.calc.rounding import booked_up
from tafelwerk.calc.schedules.interest import period_rate
from tafelwerk.calc.schedules.terms import Terms


def first_level(terms: Terms) -> Number:
    """The level amount at the start, before it is booked, or 0 where the method has none."""
    level = terms.method.level
    if level is None:
        return Fraction(0)
    if terms.payment is not None:
        return terms.payment
    i = period_rate(terms, terms.rate)
    if terms.repayment_rate is not None:
        interest = terms.amount * i if level.covers_interest else Fraction(0)
        return terms.amount * terms.repayment_rate / terms.per_year + interest
    assert terms.periods is not None
    accrued = terms.amount * i if terms.grace else Fraction(0)
    return level_over(terms, terms.periods - terms.grace, terms.amount, accrued, terms.rate)


def level_over(
    terms: Terms, count: int, balance: Fraction, accrued: Number, rate: Fraction
) -> Number:
    """The level amount that leads from a balance to the residual in so many periods.

    `accrued` is the interest of the period before, which a payment in advance has to meet too.
    """
    level = terms.method.level
    assert level is not None
    i = period_rate(terms, rate)
    if not level.compounds:
        left = terms.residual / (1 + i) if terms.in_advance else terms.residual
        return (balance - left) / count
    owed = balance + accrued if terms.in_advance else balance
    if not rate:
        return (owed - terms.residual) / count
    amount = (owed - terms.residual) * i / (_growth(terms, rate, count) - 1)
    if level.covers_interest:
        amount += owed * i
    return amount / (1 + i) if terms.in_advance else amount


def book_level(terms: Terms, level: Number) -> Fraction:
    """The level amount as it is paid."""
    return booked_up(level, terms.places) if terms.round_up else terms.book(level)


def present_value(terms: Terms) -> Number:
    """What a lease's payments and its residual are worth at the start."""
    assert terms.payment is not None
    assert terms.periods is not None
    count = terms.periods - terms.grace
    if not terms.rate:
        return terms.payment * count + terms.residual
    i = period_rate(terms, terms.rate)
    discount = 1 / _growth(terms, terms.rate, count)
    payments = terms.payment * (1 - discount) / i
    if not terms.in_advance:
        return payments + terms.residual * discount
    value = payments * (1 + i) + terms.residual * discount
    # The first full payment also meets the interest of the last period of grace.
    return value / (1 + i) if terms.grace else value


def _growth(terms: Terms, rate: Fraction, periods: int) -> Number:
    compounding = terms.compounding or terms.per_year
    return power(1 + rate / compounding, Fraction(compounding * periods, terms.per_year))

"""What a loan's payments are worth when each period has its real length."""

from collections.abc import Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from fractions import Fraction

from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.rounding import booked, rounded, to_decimal
from tafelwerk.calc.schedules.conditions import Conditions
from tafelwerk.calc.schedules.interest import earn, period_years
from tafelwerk.messages import Message

_GUARD_PLACES = 40
_WHOLE_DIGITS = 40  # more than any amount has, so that a value that is a tie stays one


class Discounting:
    """Discounts over a loan's term, in decimals, which are much faster than fractions."""

    def __init__(self, conditions: Conditions) -> None:
        assert conditions.periods is not None
        self._conditions = conditions
        # A booked amount is rounded at once, but the error of an exact one grows with the debt.
        self._places = conditions.places + _GUARD_PLACES
        if conditions.exact:
            self._places = conditions.irrational_places
        self._context = Context(self._places + _WHOLE_DIGITS, Emax=MAX_EMAX, Emin=MIN_EMIN)
        lengths = [period_years(conditions, n) for n in range(1, conditions.periods + 1)]
        self._lengths = list(dict.fromkeys(lengths))
        self._length_indexes = [self._lengths.index(length) for length in lengths]

    def present_value(self) -> Fraction:
        """What a lease's payments and its residual are worth at the start."""
        conditions = self._conditions
        first = conditions.grace + 1
        count = len(self._length_indexes) - conditions.grace
        payments = conditions.payments or [conditions.payment or Fraction(0)] * count
        with localcontext(self._context):
            growths = self._growths(conditions.rate)
            amounts = [to_decimal(payment, self._context) for payment in payments]
            residual = to_decimal(conditions.residual, self._context)
            value = self._worth(amounts, residual, growths[first - 1 :])
            if conditions.in_advance and conditions.grace:
                value /= growths[first - 2]  # the first full payment meets that interest too
        return booked(Fraction(value), self._places)

    def level(self, first: int, owed: Fraction, rate: Fraction) -> Fraction:
        """The payment that leads from a debt to the residual, from period `first` on."""
        with localcontext(self._context):
            growths = self._growths(rate)[first - 1 :]
            residual = to_decimal(self._conditions.residual, self._context)
            of_residual = self._worth([Decimal(0)] * len(growths), residual, growths)
            of_ones = self._worth([Decimal(1)] * len(growths), Decimal(0), growths)
            level = (to_decimal(owed, self._context) - of_residual) / of_ones
        return booked(Fraction(level), self._places)

    def _growths(self, rate: Fraction) -> list[Decimal]:
        """What 1 grows to in each period."""
        compounding = self._conditions.compounding
        by_length = [
            1 + rounded(earn(rate, years, compounding), self._context.prec)
            for years in self._lengths
        ]
        if min(by_length) <= 0:
            message = Message("at this rate, one period's interest takes the whole debt")
            raise NoSolution(message, Message("Change the rate."))
        return [by_length[index] for index in self._length_indexes]

    def _worth(
        self, payments: Sequence[Decimal], residual: Decimal, growths: Sequence[Decimal]
    ) -> Decimal:
        """The value of the payments and the residual at the start of the first period."""
        value = residual
        for payment, growth in zip(reversed(payments), reversed(growths), strict=True):
            if self._conditions.in_advance:
                value = value / growth + payment
            else:
                value = (value + payment) / growth
        return value

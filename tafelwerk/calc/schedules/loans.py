"""A loan, booked period by period."""

from dataclasses import replace
from fractions import Fraction

from tafelwerk.calc.real import NoSolution, Number
from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.conditions import MAX_PERIODS, Conditions, Period
from tafelwerk.calc.schedules.discounting import Discounting
from tafelwerk.calc.schedules.endless import never_ends
from tafelwerk.calc.schedules.interest import RateCourse, period_rate
from tafelwerk.calc.schedules.levels import book_level, level_over
from tafelwerk.calc.schedules.lines import Entry
from tafelwerk.messages import Message


def keeps_last_payment(conditions: Conditions) -> bool:
    """Whether the interest takes up what rounding leaves, as a lease's payments are agreed."""
    is_changed = conditions.rate_changes or conditions.extra or conditions.recurring_extra
    is_valued_as_booked = conditions.goes_by_real_periods or not conditions.counts_days
    return conditions.is_lease and is_valued_as_booked and not is_changed


class LoanAccount:
    """The debt while it is booked.

    Args:
        conditions: The loan.
        level: Its level amount at the start, as it is paid.
        shown_places: Those of the amounts in messages.
    """

    def __init__(self, conditions: Conditions, level: Fraction, shown_places: int) -> None:
        self._conditions = conditions
        self._level = level
        self._shown_places = shown_places
        self._rates = RateCourse(conditions)
        self._balance = conditions.amount
        self._level_is_outdated = False
        self._discounting = Discounting(conditions) if conditions.spread else None
        # On its way to the residual, the debt of such a lease may fall below it.
        self._pays_as_listed = bool(conditions.payments) and keeps_last_payment(conditions)
        changes = [change.period for change in conditions.rate_changes]
        self._last_event = max(
            [conditions.grace, *conditions.extra, *conditions.recurring_extra, *changes]
        )

    def book(self) -> list[Entry]:
        """Every period, until only the residual is left or the limit of periods is reached."""
        entries = []
        for number in range(1, MAX_PERIODS + 1):
            target = self._target(number)
            entries.append(self._book_period(number, target))
            is_repaid = self._balance == target and not self._pays_as_listed
            if is_repaid or number == self._conditions.periods:
                self._check_nothing_follows(number)
                if self._conditions.in_advance and self._conditions.residual:
                    entries.append(self._closing_entry(entries[-1]))
                break
        return entries

    def _target(self, number: int) -> Fraction:
        """The debt that a last payment leaves. One in advance leaves a period to grow in."""
        conditions = self._conditions
        if conditions.in_advance and conditions.residual:
            return conditions.book(conditions.residual / (1 + self._rates.earned(number)))
        return conditions.residual

    def _book_period(self, number: int, target: Fraction) -> Entry:
        conditions = self._conditions
        i = self._rates.earned(number - 1 if conditions.in_advance else number)
        interest = conditions.book(self._balance * i)
        self._renew_level(number, interest)
        period = Period(number, self._balance, interest, self._level)
        owed = self._balance - target
        principal = self._regular_principal(period, owed)
        if number == conditions.periods and keeps_last_payment(conditions):
            agreed = conditions.payments[-1] if conditions.payments else self._level
            if conditions.in_advance and conditions.residual:
                principal = agreed - interest
            else:
                interest = agreed - principal
        extra = self._extra(number, owed - principal)
        if extra and conditions.recast:
            self._level_is_outdated = True
        entry = self._post(number, principal + extra, interest)
        return replace(entry, i=i, extra=extra)

    def _renew_level(self, number: int, interest: Fraction) -> None:
        """Spread the debt over what is left of a given term, after a new rate or a recast."""
        conditions = self._conditions
        level = conditions.method.level
        if level is None or conditions.periods is None:
            return
        if level.compounds and self._rates.changes_at(number):
            self._level_is_outdated = True
        if self._level_is_outdated and number > conditions.grace:
            self._level = book_level(conditions, self._level_from(number, interest))
            self._level_is_outdated = False

    def _level_from(self, number: int, interest: Fraction) -> Number:
        """The level amount from this period on, if its rate stays."""
        conditions = self._conditions
        assert conditions.periods is not None
        rate = self._rates.yearly(number)
        if self._discounting:
            owed = self._balance + interest if conditions.in_advance else self._balance
            return self._discounting.level(number, owed, rate)
        count = conditions.periods - number + 1
        return level_over(conditions, count, self._balance, interest, rate)

    def _regular_principal(self, period: Period, owed: Fraction) -> Fraction:
        conditions = self._conditions
        if period.number == conditions.periods:
            return owed
        if period.number <= conditions.grace:
            return Fraction(0)
        principal = conditions.method.fall(conditions, period)
        if self._pays_as_listed:
            return principal
        if conditions.payments and period.number > len(conditions.payments):
            return owed
        if principal <= 0 < owed:
            self._check_it_ends(period)
        return min(principal, owed)

    def _check_it_ends(self, period: Period) -> None:
        """Refuse a loan that is never repaid.

        One long period may cost more than the payment, if the usual ones do not.
        """
        conditions = self._conditions
        if conditions.periods or conditions.payments or period.number <= self._last_event:
            return
        usual_rate = period_rate(conditions, self._rates.yearly(period.number))
        usual = replace(period, interest=conditions.book(period.opening * usual_rate))
        if conditions.method.fall(conditions, usual) <= 0:
            raise never_ends(conditions, period, self._shown_places)

    def _extra(self, number: int, left: Fraction) -> Fraction:
        once = self._conditions.extra.get(number, Fraction(0))
        recurring = self._conditions.recurring_extra.get(number, Fraction(0))
        if not once and not recurring:
            return Fraction(0)
        left = max(left, Fraction(0))
        if once > left:
            raise NoSolution(
                Message(
                    "the extra repayment in period {number} is more than the {left} "
                    "then left to repay",
                    number=number,
                    left=rounded(left, self._shown_places),
                ),
                Message("Lower it."),
            )
        return min(once + recurring, left)

    def _closing_entry(self, last: Entry) -> Entry:
        """The last period's interest, which brings the debt up to the residual."""
        interest = self._conditions.residual - self._balance
        entry = self._post(last.period + 1, -interest, interest)
        year = entry.year if entry.due else last.year
        return replace(entry, i=self._rates.earned(last.period), rate=last.rate, year=year)

    def _post(self, number: int, principal: Fraction, interest: Fraction) -> Entry:
        conditions = self._conditions
        opening = self._balance
        self._balance -= principal
        due = None
        year = (number - 1) // conditions.per_year + 1
        if conditions.calendar:
            due = conditions.calendar.end_of(number - 1 if conditions.in_advance else number)
            year = conditions.year_end.year_of(due)
        return Entry(
            period=number,
            principal=principal,
            interest=interest,
            opening=opening,
            closing=self._balance,
            due=due,
            year=year,
            rate=self._rates.yearly(number),
        )

    def _check_nothing_follows(self, last: int) -> None:
        last_given = max([len(self._conditions.payments), *self._conditions.extra])
        if last_given > last:
            raise NoSolution(
                Message(
                    "the debt is repaid in period {last}, "
                    "but a payment is given for period {given}",
                    last=last,
                    given=last_given,
                ),
                Message("Leave the later payments out."),
            )

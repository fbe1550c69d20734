"""A loan, booked period by period."""

from dataclasses import replace
from fractions import Fraction

from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.rounding import rounded
from tafelwerk.calc.schedules.endless import never_ends
from tafelwerk.calc.schedules.interest import RateCourse, period_rate
from tafelwerk.calc.schedules.levels import book_level, level_over
from tafelwerk.calc.schedules.lines import Entry
from tafelwerk.calc.schedules.terms import MAX_PERIODS, Period, Terms


def keeps_last_payment(terms: Terms) -> bool:
    """Whether the interest takes up what rounding leaves, as a lease's payments are agreed."""
    is_changed = terms.rate_changes or terms.extra or terms.recurring_extra
    return terms.is_lease and not terms.counts_days and not is_changed


class LoanAccount:
    """The debt while it is booked.

    Args:
        terms: The loan.
        level: Its level amount at the start, as it is paid.
        shown_places: Those of the amounts in messages.
    """

    def __init__(self, terms: Terms, level: Fraction, shown_places: int) -> None:
        self._terms = terms
        self._level = level
        self._shown_places = shown_places
        self._rates = RateCourse(terms)
        self._balance = terms.amount
        self._level_is_outdated = False
        changes = [change.period for change in terms.rate_changes]
        self._last_event = max([terms.grace, *terms.extra, *terms.recurring_extra, *changes])

    def book(self) -> list[Entry]:
        """Every period, until only the residual is left or the limit of periods is reached."""
        entries = []
        for number in range(1, MAX_PERIODS + 1):
            target = self._target(number)
            entries.append(self._book_period(number, target))
            if self._balance == target or number == self._terms.periods:
                self._check_nothing_follows(number)
                if self._terms.in_advance and self._terms.residual:
                    entries.append(self._closing_entry(entries[-1]))
                break
        return entries

    def _target(self, number: int) -> Fraction:
        """The debt that a last payment leaves. One in advance leaves a period to grow in."""
        terms = self._terms
        if terms.in_advance and terms.residual:
            return terms.book(terms.residual / (1 + self._rates.earned(number)))
        return terms.residual

    def _book_period(self, number: int, target: Fraction) -> Entry:
        terms = self._terms
        i = self._rates.earned(number - 1 if terms.in_advance else number)
        interest = terms.book(self._balance * i)
        self._renew_level(number, interest)
        period = Period(number, self._balance, interest, self._level)
        owed = self._balance - target
        principal = self._regular_principal(period, owed)
        if number == terms.periods and keeps_last_payment(terms):
            if terms.in_advance and terms.residual:
                principal = self._level - interest
            else:
                interest = self._level - principal
        extra = self._extra(number, owed - principal)
        if extra and terms.recast:
            self._level_is_outdated = True
        entry = self._post(number, principal + extra, interest)
        return replace(entry, i=i, extra=extra)

    def _renew_level(self, number: int, interest: Fraction) -> None:
        """Where the term is given, a new rate or a recast spreads the debt over what is left."""
        terms = self._terms
        level = terms.method.level
        if level is None or terms.periods is None:
            return
        if level.compounds and self._rates.changes_at(number):
            self._level_is_outdated = True
        if self._level_is_outdated and number > terms.grace:
            count = terms.periods - number + 1
            renewed = level_over(terms, count, self._balance, interest, self._rates.yearly(number))
            self._level = book_level(terms, renewed)
            self._level_is_outdated = False

    def _regular_principal(self, period: Period, owed: Fraction) -> Fraction:
        terms = self._terms
        if period.number == terms.periods:
            return owed
        if period.number <= terms.grace:
            return Fraction(0)
        principal = terms.method.fall(terms, period)
        if terms.payments and period.number > len(terms.payments):
            return owed
        if principal <= 0 < owed:
            self._check_it_ends(period)
        return min(principal, owed)

    def _check_it_ends(self, period: Period) -> None:
        """One long period may cost more than the payment, if the usual ones do not."""
        terms = self._terms
        if terms.periods or terms.payments or period.number <= self._last_event:
            return
        usual_rate = period_rate(terms, self._rates.yearly(period.number))
        usual = replace(period, interest=terms.book(period.opening * usual_rate))
        if terms.method.fall(terms, usual) <= 0:
            raise never_ends(terms, period, self._shown_places)

    def _extra(self, number: int, left: Fraction) -> Fraction:
        once = self._terms.extra.get(number, Fraction(0))
        recurring = self._terms.recurring_extra.get(number, Fraction(0))
        if not once and not recurring:
            return Fraction(0)
        left = max(left, Fraction(0))
        if once > left:
            raise NoSolution(
                f"the extra repayment in period {number} is more than the "
                f"{rounded(left, self._shown_places)} then left to repay",
                "Lower it.",
            )
        return min(once + recurring, left)

    def _closing_entry(self, last: Entry) -> Entry:
        """The last period's interest, which brings the debt up to the residual."""
        interest = self._terms.residual - self._balance
        entry = self._post(last.period + 1, -interest, interest)
        year = entry.year if entry.due else last.year
        return replace(entry, i=self._rates.earned(last.period), rate=last.rate, year=year)

    def _post(self, number: int, principal: Fraction, interest: Fraction) -> Entry:
        terms = self._terms
        opening = self._balance
        self._balance -= principal
        due = None
        year = (number - 1) // terms.per_year + 1
        if terms.calendar:
            due = terms.calendar.end_of(number - 1 if terms.in_advance else number)
            year = terms.year_end.year_of(due)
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
        last_given = max([len(self._terms.payments), *self._terms.extra])
        if last_given > last:
            raise NoSolution(
                f"the debt is repaid in period {last}, "
                f"but a payment is given for period {last_given}",
                "Leave the later payments out.",
            )

"""Depreciation and repayment, period by period."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from fractions import Fraction

from tafelwerk.calc.days import due_date
from tafelwerk.calc.real import NoSolution, power
from tafelwerk.calc.rounding import booked, rounded

LOANS = ("equal-principal", "annuity", "payments")
METHODS = ("straight-line", "sinking-fund", "declining-balance", *LOANS)
MAX_PERIODS = 2000
# A fraction of many thousand digits is cut to so many places, or a long schedule would take minutes.
# Even 2,000 periods at 1000 % leave 400 of them untouched.
_CARRIED = 2500
_PERIOD_NAMES = {1: "year", 2: "half-year", 4: "quarter", 12: "month", 52: "week"}


@dataclass(frozen=True)
class Terms:
    """Both rates are nominal and yearly. `payment` is the column that the method keeps constant."""

    method: str
    amount: Fraction
    rate: Fraction
    periods: int | None = None
    payment: Fraction | None = None
    repayment_rate: Fraction | None = None
    payments: tuple[Fraction, ...] = ()
    residual: Fraction = Fraction(0)
    per_year: int = 1
    start: date | None = None
    extra: Mapping[int, Fraction] = field(default_factory=dict)
    exact: bool = False
    places: int = 2

    @property
    def is_loan(self) -> bool:
        return self.method in LOANS

    @property
    def i(self) -> Fraction:
        return self.rate / self.per_year

    def book(self, value: Fraction) -> Fraction:
        if not self.exact:
            return booked(value, self.places)
        return value if value.denominator.bit_length() < 4 * _CARRIED else booked(value, _CARRIED)


@dataclass(frozen=True)
class ScheduleLine:
    """Columns a to h of the 1914 book: a + b = c for the period, d + e = f so far, g before and h after."""

    period: int
    a: Fraction
    b: Fraction
    c: Fraction
    d: Fraction
    e: Fraction
    f: Fraction
    g: Fraction
    h: Fraction
    due: date | None

    @property
    def amounts(self) -> tuple[Fraction, ...]:
        return self.a, self.b, self.c, self.d, self.e, self.f, self.g, self.h


@dataclass(frozen=True)
class Schedule:
    terms: Terms
    lines: tuple[ScheduleLine, ...]

    @property
    def unrounded_level(self) -> Fraction | None:
        return _level(replace(self.terms, exact=True))

    @property
    def sum_of_balances(self) -> Fraction:
        return sum((line.g for line in self.lines), Fraction(0))

    @property
    def interest_on_balances(self) -> Fraction:
        """The interest in one step, which the sum of the interest column must match."""
        return self.sum_of_balances * self.terms.i

    @property
    def straight_from(self) -> int | None:
        """The period in which a declining balance changes to the straight line."""
        terms = self.terms
        return next(
            (line.period for line in self.lines if line.c > terms.book(line.g * terms.i)), None
        )


def declining_rate(amount: Fraction, residual: Fraction, periods: int, per_year: int) -> Fraction:
    """The yearly rate that leads from the cost to the residual value, to six places in percent."""
    return booked(per_year * (1 - power(residual / amount, Fraction(1, periods))), 8)


def make_schedule(terms: Terms) -> Schedule:
    if terms.exact and terms.periods is None:
        # Exact amounts grow long, so a quick pass finds out first whether the term is within the limit.
        _lines(replace(terms, exact=False, places=40), _level(terms), terms.places)
    return Schedule(terms, _lines(terms, _level(terms), terms.places))


def _level(terms: Terms) -> Fraction | None:
    """The amount that stays the same from period to period."""
    i, n = terms.i, terms.periods
    if terms.method in ("payments", "declining-balance") or terms.payment is not None:
        return terms.payment
    if terms.repayment_rate is not None:
        first = terms.amount * terms.repayment_rate / terms.per_year
    else:
        assert n is not None
        compounds = i and terms.method in ("sinking-fund", "annuity")
        first = (terms.amount - terms.residual) * (
            i / ((1 + i) ** n - 1) if compounds else Fraction(1, n)
        )
    return terms.book(first + terms.amount * i if terms.method == "annuity" else first)


def _fall(
    terms: Terms, level: Fraction | None, period: int, opening: Fraction, interest: Fraction
) -> Fraction:
    """By how much the method lowers the balance in this period."""
    owed = opening - terms.residual
    if period == terms.periods:
        return owed
    if terms.method == "payments":
        return terms.payments[period - 1] - interest if period <= len(terms.payments) else owed
    if level is None:
        assert terms.periods is not None
        return terms.book(max(opening * terms.i, owed / (terms.periods - period + 1)))
    return level + {"annuity": -interest, "sinking-fund": interest}.get(terms.method, 0)


def _lines(terms: Terms, level: Fraction | None, shown: int) -> tuple[ScheduleLine, ...]:
    lines: list[ScheduleLine] = []
    balance, d, e = terms.amount, Fraction(0), Fraction(0)
    open_ended, last_extra = (
        terms.periods is None and not terms.payments,
        max(terms.extra, default=0),
    )
    while balance != terms.residual:
        period, owed = len(lines) + 1, balance - terms.residual
        if period > MAX_PERIODS:
            raise NoSolution(
                f"the term would be above the limit of {MAX_PERIODS:,} periods",
                "Raise the payment.",
            )
        # A loan bears interest on what is owed, a depreciation on what has been set aside.
        bearing = (
            balance
            if terms.is_loan
            else 0
            if terms.method == "declining-balance"
            else terms.amount - balance
        )
        b = terms.book(bearing * terms.i)
        fall = min(_fall(terms, level, period, balance, b), owed)
        if fall <= 0 and open_ended and period > last_extra:
            raise _never_ends(terms, level, period, b, shown)
        if (extra := terms.extra.get(period, 0)) > owed - fall:
            left = rounded(owed - fall, shown)
            raise NoSolution(
                f"the extra repayment in period {period} is more than the {left} then left to repay",
                "Lower it.",
            )
        fall += extra
        a = fall if terms.is_loan else fall - b
        d, e = d + a, e + b
        lines.append(
            ScheduleLine(
                period, a, b, a + b, d, e, d + e, balance, balance - fall, _due(terms, period)
            )
        )
        balance -= fall
    if (later := max(last_extra, len(terms.payments))) > len(lines):
        raise NoSolution(
            f"the debt is repaid in period {len(lines)}, but a payment is given for period {later}",
            "Leave the later payments out.",
        )
    return tuple(lines)


def _due(terms: Terms, period: int) -> date | None:
    try:
        return due_date(terms.start, period, terms.per_year) if terms.start else None
    except (ValueError, OverflowError):
        raise NoSolution(
            "the schedule runs past the year 9999", "Start earlier or shorten the term."
        ) from None


def _never_ends(
    terms: Terms, level: Fraction | None, period: int, interest: Fraction, shown: int
) -> NoSolution:
    paid = rounded(level or Fraction(0), shown)
    if terms.method != "annuity":
        return NoSolution(
            f"at {paid} a period the balance never reaches its end", "Raise the payment."
        )
    unit = _PERIOD_NAMES.get(terms.per_year, "period")
    when = f"the first {unit}'s interest" if period == 1 else f"the interest in {unit} {period}"
    return NoSolution(
        f"the loan is never repaid: {when} is {rounded(interest, shown)}, and the payment is only {paid}",
        "Pay more than the interest, or give the number of periods instead.",
    )

"""The methods of repayment and depreciation."""

from fractions import Fraction

from tafelwerk.calc.real import power
from tafelwerk.calc.rounding import booked
from tafelwerk.calc.schedules.terms import Level, Method, Period, Terms

_DERIVED_RATE_PLACES = 8  # six in percent


def declining_rate(amount: Fraction, residual: Fraction, periods: int, per_year: int) -> Fraction:
    """The yearly rate at which a declining balance leads from the cost to the residual value."""
    kept_each_period = power(residual / amount, Fraction(1, periods))
    return booked(per_year * (1 - kept_each_period), _DERIVED_RATE_PLACES)


def _declining(terms: Terms, period: Period) -> Fraction:
    assert terms.periods is not None
    periods_left = terms.periods - period.number + 1
    straight = (period.opening - terms.residual) / periods_left
    return terms.book(max(period.opening * terms.i, straight))


def _given_payment(terms: Terms, period: Period) -> Fraction:
    if period.number > len(terms.payments):
        return period.opening - terms.residual
    return terms.payments[period.number - 1] - period.interest


_ENTRIES = (
    Method(
        "straight-line",
        "asset",
        fall=lambda _, period: period.level,
        rules=("b = (K - g) * #i", "a = c - b", "h = g - c"),
        level=Level("payment"),
        needs_rate=False,
    ),
    Method(
        "sinking-fund",
        "asset",
        fall=lambda _, period: period.level + period.interest,
        rules=("b = (K - g) * #i", "c = a + b", "h = g - c"),
        level=Level("principal", compounds=True),
    ),
    Method(
        "declining-balance",
        "asset",
        fall=_declining,
        rules=(r"c = \max(g * #d; \frac{g - k}{n - x + 1})", "h = g - c"),
        term_keys=("periods",),
        rate_is="depreciation",
    ),
    Method(
        "equal-principal",
        "loan",
        fall=lambda _, period: period.level,
        rules=("b = g * #i", "c = a + b", "h = g - a"),
        level=Level("principal"),
    ),
    Method(
        "annuity",
        "loan",
        fall=lambda _, period: period.level - period.interest,
        rules=("b = g * #i", "a = c - b", "h = g - a"),
        level=Level("payment", compounds=True, covers_interest=True),
    ),
    Method(
        "payments",
        "loan",
        fall=_given_payment,
        rules=("b = g * #i", "a = c - b", "h = g - a"),
        term_keys=("payments",),
    ),
)

METHODS = {method.name: method for method in _ENTRIES}

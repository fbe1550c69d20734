"""The methods of repayment and depreciation."""

from fractions import Fraction

from tafelwerk.calc.expressions.values import power
from tafelwerk.calc.rounding import booked
from tafelwerk.calc.schedules.conditions import Conditions, Level, Method, Period

_DERIVED_RATE_PLACES = 8  # six in percent


def declining_rate(conditions: Conditions) -> Fraction:
    """The yearly rate at which a declining balance leads from the cost to the residual value."""
    steps_a_year = 1 if conditions.by_years else conditions.per_year
    steps = conditions.term_in_years * steps_a_year
    kept_each_step = power(conditions.residual / conditions.amount, 1 / steps)
    return booked(steps_a_year * (1 - kept_each_step), _DERIVED_RATE_PLACES)


def _declining(conditions: Conditions, period: Period) -> Fraction:
    assert period.life is not None
    amount = period.opening * conditions.i
    if conditions.switch:
        straight = (period.opening - conditions.residual) / (period.life - period.age)
        amount = max(amount, straight)
    return conditions.book(amount * period.part)


def _sum_of_years(conditions: Conditions, period: Period) -> Fraction:
    life = period.life
    assert life is not None
    digits = _digits_used(life, period.age + period.part) - _digits_used(life, period.age)
    return conditions.book(
        (conditions.amount - conditions.residual) * digits / _digits_used(life, life)
    )


def _digits_used(life: Fraction, age: Fraction) -> Fraction:
    """The sum of the digits that are used up at an age.

    Each year of the life has the years left as its digit, and uses it up evenly.
    """
    whole_years, part = divmod(age, 1)
    used = whole_years * life - Fraction(whole_years * (whole_years - 1), 2)
    digit = life - whole_years
    if part:
        used += digit * part / min(digit, Fraction(1))
    return used


def _given_payment(conditions: Conditions, period: Period) -> Fraction:
    if period.number > len(conditions.payments):
        return period.opening - conditions.residual
    return conditions.payments[period.number - 1] - period.interest


_ENTRIES = (
    Method(
        "straight-line",
        "asset",
        fall=lambda conditions, period: conditions.book(period.level * period.part),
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
        term_keys=("periods", "years"),
        rate_is="depreciation",
    ),
    Method(
        "sum-of-years",
        "asset",
        fall=_sum_of_years,
        rules=(r"c = (K - k) * \frac{2 (n - x + 1)}{n (n + 1)}", "h = g - c"),
        term_keys=("periods", "years"),
        rate_is=None,
        needs_rate=False,
        by_years=True,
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
        "interest-only",
        "loan",
        fall=lambda _terms, _period: Fraction(0),
        rules=("b = g * #i", "c = a + b", "h = g - a"),
        term_keys=("periods", "years"),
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

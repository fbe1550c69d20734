"""A schedule's periods, spans of time and amounts in words."""

from fractions import Fraction

from tafelwerk.calc.rounding import ends_within, rounded, shortest
from tafelwerk.calc.schedules.dates import YearEnd
from tafelwerk.calc.schedules.lines import Schedule, ScheduleLine
from tafelwerk.layout.style.context import Context
from tafelwerk.layout.style.spans import period_unit, span, span_of_years

_PLACES_OF_GIVEN_AMOUNTS = 14


def subject_phrase(key: str, schedule: Schedule, context: Context, **values: object) -> str:
    """A phrase that differs between a loan and an asset."""
    return context.phrase(f"schedule.{schedule.conditions.method.subject}.{key}", **values)


def period_phrase(key: str, per_year: int, context: Context, **values: object) -> str:
    """A phrase that differs with the length of a period."""
    return period_unit(per_year, context).phrase(key, **values)


def period_name(schedule: Schedule, context: Context, yearly: bool = False) -> str:
    """The word for one period, such as Month."""
    return period_phrase("name", 1 if yearly else schedule.conditions.per_year, context)


def name_period(number: int, schedule: Schedule, context: Context) -> str:
    """One period within a sentence, such as month 12."""
    return period_phrase("numbered", schedule.conditions.per_year, context, number=number)


def is_told_by_payments(schedule: Schedule) -> bool:
    """Whether the time from a loan's start to a payment is not that of so many periods."""
    return schedule.conditions.in_advance or schedule.conditions.first_is_odd


def age_of(line: ScheduleLine, schedule: Schedule, context: Context) -> str:
    """How much of an asset's life has passed with a line, in the form that follows "after"."""
    per_year = schedule.conditions.per_year
    if line.age.denominator == 1:
        return span(int(line.age), per_year, context, "after_in")
    return span_of_years(line.age / per_year, context, "after_in")


def without_extras(label: str, schedule: Schedule, context: Context) -> str:
    """The label of a regular payment, which says so where some lines have more."""
    if any(line.extra for line in schedule.lines):
        return context.phrase("schedule.less_extras", label=label)
    return label


def year_name(year: int, schedule: Schedule) -> str:
    """Like 2027, or 2027/28 for a financial year that is no calendar year."""
    if schedule.lines[0].due and schedule.conditions.year_end != YearEnd():
        return f"{year - 1}/{year % 100:02}"
    return str(year)


def money(value: Fraction, schedule: Schedule, context: Context) -> str:
    """An amount to the schedule's places."""
    return context.numbers.money(rounded(value, schedule.conditions.places))


def given_money(value: Fraction, schedule: Schedule, context: Context) -> str:
    """An amount that the user gave, with all its digits, and without decimals if it has none."""
    least = 0 if ends_within(value, 0) else schedule.conditions.places
    most = max(_PLACES_OF_GIVEN_AMOUNTS, least)
    return context.numbers.money(shortest(value, most, least))


def in_currency(words: str, context: Context) -> str:
    """A title, with the currency of the figures below it."""
    if not context.numbers.currency:
        return words
    return context.phrase("schedule.in_currency", words=words, currency=context.numbers.currency)

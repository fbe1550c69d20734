"""An asset, written off period by period, or by financial years that its periods share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction

from tafelwerk.calc.days import MONTHS_A_YEAR
from tafelwerk.calc.schedules.conditions import MAX_PERIODS, Conditions, Period
from tafelwerk.calc.schedules.dates import ONE_DAY, Calendar, share_by_days
from tafelwerk.calc.schedules.endless import never_ends, too_long
from tafelwerk.calc.schedules.lines import Entry

_HALF = Fraction(1, 2)


@dataclass(frozen=True)
class Charge:
    """What is written off in a period, with its interest and its year counted from 1.

    Attributes:
        part: The share of the period in which the asset is in use.
        ages_by: The periods of its life that this counts for.
    """

    amount: Fraction
    interest: Fraction
    year: int
    part: Fraction = Fraction(1)
    ages_by: Fraction = Fraction(1)


@dataclass(frozen=True)
class YearOfUse:
    """A year's length as it counts, and the lengths of the periods that share its amount."""

    part: Fraction
    shares: Sequence[Fraction]


def book_periods(conditions: Conditions, level: Fraction, shown_places: int) -> list[Entry]:
    """Each period on its own, until only the residual is left or the limit is reached."""
    life = Fraction(conditions.periods) if conditions.periods else None
    charges = [
        Charge(amount, period.interest, (period.number - 1) // conditions.per_year + 1)
        for period, amount in _write_off(conditions, level, life, Fraction(1), shown_places)
    ]
    return _post(conditions, charges)


def book_years(conditions: Conditions) -> list[Entry]:
    """Each financial year's amount, spread evenly over its periods."""
    first = _first_year(conditions)
    whole = YearOfUse(Fraction(1), [Fraction(1)] * conditions.per_year)
    charges = []
    for period, amount in _write_off_years(conditions):
        year = first if period.number == 1 else whole
        shares = _cut(year.shares, sum(year.shares) * period.part / year.part)
        age_per_share = period.part * conditions.per_year / sum(shares)
        for each, share in zip(_spread(conditions, amount, shares), shares, strict=True):
            charges.append(Charge(each, Fraction(0), period.number, share, share * age_per_share))
    return _post(conditions, charges)


def straight_from(conditions: Conditions) -> int | None:
    """The period or the year in which a declining balance changes to the straight line."""
    if conditions.by_years:
        rate = conditions.rate
        steps = _write_off_years(conditions)
    else:
        rate = conditions.i
        life = Fraction(conditions.periods or 0)
        steps = _write_off(conditions, Fraction(0), life, Fraction(1), conditions.places)
    for period, amount in steps:
        if amount > conditions.book(period.opening * rate * period.part):
            return period.number
    return None


def useful_life(conditions: Conditions) -> Fraction:
    """The life in years. On a straight line, it may follow from the amount written off."""
    to_write_off = conditions.amount - conditions.residual
    if conditions.payment:
        return to_write_off / (conditions.payment * conditions.per_year)
    if conditions.repayment_rate:
        return to_write_off / (conditions.amount * conditions.repayment_rate)
    return conditions.term_in_years


def first_year_part(conditions: Conditions) -> Fraction:
    """How much of a year the first financial year counts for."""
    return _first_year(conditions).part


def share_used(conditions: Conditions, line: Entry, day: date) -> Fraction:
    """How much of a line has been used up by a day within its period, by the first year's rule."""
    periods, periods_before = _calendar_of_lines(conditions)
    assert periods and line.due
    number = periods_before + line.period
    begin = periods.end_of(number - 1)
    if day <= begin and conditions.in_service:
        return Fraction(0)
    if conditions.first_year == "half" and conditions.per_year == 1:
        return Fraction(1) if line.period == 1 else min(_HALF / line.part, Fraction(1))
    if conditions.first_year == "days" or MONTHS_A_YEAR % conditions.per_year:
        passed = Fraction((day - begin).days, (line.due - begin).days)
        if not conditions.in_service:
            passed = share_by_days(begin, line.due, day)
    else:
        # Counted from a start, a month runs up to the day before the next one begins.
        last_day = day if conditions.in_service else day + ONE_DAY
        months = replace(periods, per_year=MONTHS_A_YEAR).periods_ended_by(last_day)
        passed = Fraction(months * conditions.per_year, MONTHS_A_YEAR) - (number - 1)
    if conditions.in_service and line.period == 1:
        _, served = _first_period(conditions, conditions.in_service)
        passed -= 1 - served
    return min(max(passed / line.part, Fraction(0)), Fraction(1))


def _write_off_years(conditions: Conditions) -> Iterator[tuple[Period, Fraction]]:
    life = useful_life(conditions)
    if life * conditions.per_year > MAX_PERIODS:
        raise too_long()
    level = (conditions.amount - conditions.residual) / life
    yearly = replace(conditions, per_year=1)
    return _write_off(yearly, level, life, first_year_part(conditions), conditions.places)


def _write_off(
    conditions: Conditions,
    level: Fraction,
    life: Fraction | None,
    first_part: Fraction,
    shown_places: int,
) -> Iterator[tuple[Period, Fraction]]:
    """Each period with its amount. `life` is in periods, and so is the length of the first."""
    balance = conditions.amount
    age = Fraction(0)
    for number in range(1, MAX_PERIODS + 2):
        part = first_part if number == 1 else Fraction(1)
        if life:
            part = min(part, life - age)
        period = Period(number, balance, _interest(conditions, balance), level, part, age, life)
        age += part
        left = balance - conditions.residual
        amount = min(conditions.method.fall(conditions, period), left)
        if age == life and conditions.switch:
            amount = left
        if amount <= 0 and not life:
            raise never_ends(conditions, period, shown_places)
        yield period, amount
        balance -= amount
        if balance == conditions.residual or age == life or (number == MAX_PERIODS and not life):
            return


def _interest(conditions: Conditions, balance: Fraction) -> Fraction:
    """A period's interest on what has been set aside."""
    if conditions.method.rate_is != "interest":
        return Fraction(0)
    return conditions.book((conditions.amount - balance) * conditions.i)


def _first_year(conditions: Conditions) -> YearOfUse:
    per_year = conditions.per_year
    whole = [Fraction(1)] * per_year
    if conditions.in_service is None:
        part = _HALF if conditions.first_year == "half" else Fraction(1)
        return YearOfUse(part, _cut(whole, part * per_year)[::-1])
    before, first_share = _first_period(conditions, conditions.in_service)
    shares = [first_share, *whole[before + 1 :]]
    if conditions.first_year == "half":
        return YearOfUse(_HALF, shares)
    return YearOfUse(sum(shares, Fraction(0)) / per_year, shares)


def _first_period(conditions: Conditions, in_service: date) -> tuple[int, Fraction]:
    """How many periods of its year have passed, and how much of the next the asset serves."""
    periods = _calendar_of_first_year(conditions, in_service)
    day_before = in_service - ONE_DAY
    before = periods.periods_ended_by(day_before)
    if conditions.first_year == "days":
        end = periods.end_of(before + 1)
        return before, Fraction((end - day_before).days, (end - periods.end_of(before)).days)
    months_before = replace(periods, per_year=MONTHS_A_YEAR).periods_ended_by(day_before)
    return before, before + 1 - Fraction(months_before * conditions.per_year, MONTHS_A_YEAR)


def _calendar_of_first_year(conditions: Conditions, in_service: date) -> Calendar:
    year = conditions.year_end.year_of(in_service)
    return Calendar(conditions.year_end.date_in(year - 1), conditions.per_year)


def _cut(shares: Sequence[Fraction], total: Fraction) -> list[Fraction]:
    """The first of the shares, as far as they add up to the total."""
    kept = []
    for share in shares:
        if total > 0:
            kept.append(min(share, total))
        total -= share
    return kept


def _spread(
    conditions: Conditions, amount: Fraction, shares: Sequence[Fraction]
) -> Iterator[Fraction]:
    """The amount in parts by the shares. The last takes up what rounding leaves."""
    each = amount / sum(shares)
    left = amount
    for share in shares[:-1]:
        part = min(conditions.book(each * share), left)
        left -= part
        yield part
    yield left


def _calendar_of_lines(conditions: Conditions) -> tuple[Calendar | None, int]:
    """The dates of the periods, and how many of them pass before the first line."""
    if conditions.in_service is None:
        return conditions.calendar, 0
    periods_before, _ = _first_period(conditions, conditions.in_service)
    return _calendar_of_first_year(conditions, conditions.in_service), periods_before


def _post(conditions: Conditions, charges: Sequence[Charge]) -> list[Entry]:
    calendar, periods_before = _calendar_of_lines(conditions)
    age = Fraction(0)
    entries = []
    balance = conditions.amount
    for number, charge in enumerate(charges, 1):
        due = calendar.end_of(periods_before + number) if calendar else None
        age += charge.ages_by
        entry = Entry(
            period=number,
            principal=charge.amount - charge.interest,
            interest=charge.interest,
            opening=balance,
            closing=balance - charge.amount,
            due=due,
            # A period that runs up to the first day of a year belongs to the year before.
            year=conditions.year_end.year_of(due - ONE_DAY) if due else charge.year,
            rate=conditions.rate,
            part=charge.part,
            age=age,
        )
        entries.append(entry)
        balance = entry.closing
    return entries

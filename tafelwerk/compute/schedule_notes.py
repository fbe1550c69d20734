"""What a user should know of a schedule: what was given and is not in it, and known traps."""

from collections.abc import Iterator, Sequence
from datetime import date

from tafelwerk.calc.rounding import booked, plain, rounded
from tafelwerk.calc.schedules.conditions import RateChange
from tafelwerk.calc.schedules.interest import day_count_of
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.inputs.chapters.schedules.chapter import ScheduleChapter

_USUAL_MONTHS = range(36, 601, 12)


def schedule_notes(
    chapter: ScheduleChapter, schedule: Schedule, changes: Sequence[RateChange]
) -> list[str]:
    """The notes on a schedule. `changes` are all that were given."""
    return [
        *_note_traps(chapter, schedule),
        *_note_payment_cut(schedule),
        *_note_extras(schedule),
        *_note_changes(chapter, schedule, changes),
        *_note_until(schedule),
    ]


def _note_traps(chapter: ScheduleChapter, schedule: Schedule) -> Iterator[str]:
    conditions = schedule.conditions
    if chapter.rate and not conditions.is_loan and not conditions.method.needs_rate:
        percent = plain(chapter.rate)
        yield (
            f"The rate is interest on what has been written off. To write off {percent} % a year, "
            f"give --repayment-rate {percent} in place of the rate and the term."
        )
    if conditions.per_year == 1 and chapter.periods in _USUAL_MONTHS:
        yield f"The {chapter.periods} periods are years. For months, add --per-year 12."
    if (
        conditions.method.rate_is == "depreciation"
        and conditions.per_year > 1
        and not conditions.by_years
    ):
        yield (
            "Each period writes its share of the rate off its own opening value. "
            "With --in-service, a year's amount is spread evenly."
        )


def _note_payment_cut(schedule: Schedule) -> Iterator[str]:
    """The last of a list of payments, or a level amount that ends the schedule at once."""
    conditions = schedule.conditions
    count = schedule.payment_count
    last = schedule.plan[count - 1]
    if len(conditions.payments) == count:
        given = conditions.payments[-1]
        needed = last.payment - last.extra
    elif conditions.payment and conditions.method.level and count == conditions.grace + 1:
        given = conditions.payment
        needed = last.amount(conditions.method.level.column) - last.extra
    else:
        return
    if booked(needed, conditions.places) < booked(given, conditions.places):
        yield (
            f"The payment of {plain(given)} in period {count} is more than is left, "
            f"so it is cut to {rounded(needed, conditions.places)}."
        )


def _note_extras(schedule: Schedule) -> Iterator[str]:
    conditions = schedule.conditions
    count = schedule.payment_count
    last = schedule.plan[count - 1]
    dropped = sorted(period for period in conditions.recurring_extra if period > count)
    asked = conditions.recurring_extra.get(count, 0) + conditions.extra.get(count, 0)
    if last.extra < asked and last.extra:
        left = rounded(last.extra, conditions.places)
        yield f"The extra repayment in period {count} is cut to the {left} that is left to repay."
    elif last.extra < asked:
        dropped.insert(0, count)
    if dropped:
        yield (
            f"The debt is repaid in period {count}, so the extra repayments from period "
            f"{dropped[0]} on are dropped."
        )
    if any(line.extra for line in schedule.later):
        yield f"Extra repayments after period {len(schedule.lines)} lie beyond what is shown."


def _note_changes(
    chapter: ScheduleChapter, schedule: Schedule, changes: Sequence[RateChange]
) -> Iterator[str]:
    conditions = schedule.conditions
    early = [change for change in changes if change.period == 1]
    if early and chapter.rate is None:
        percent = plain(100 * conditions.rate)
        yield f"The loan begins at {percent} %, the rate that holds at its start."
    elif any(change.rate != conditions.rate for change in early):
        yield (
            f"Changes of rate up to the start are left out ({len(early):,}). "
            f"The loan begins at the given rate, {plain(100 * conditions.rate)} %."
        )
    last = min(len(schedule.lines), schedule.payment_count)
    late = 0
    put_off = []
    for change in conditions.rate_changes:
        is_split = change.day and day_count_of(conditions, change.period - 1)
        if change.period > (last + 1 if is_split else last):
            late += 1
        elif change.day and not is_split:
            put_off.append(change)
    if late:
        yield f"Changes of rate after the last line, period {last}, are left out ({late:,})."
    if put_off:
        first = put_off[0]
        yield (
            f"A change of rate within a period holds from the next one: that of {first.day} from "
            f"period {first.period}. With --day-count, it holds from its day."
        )
    yield from _note_rivals(changes)


def _note_rivals(changes: Sequence[RateChange]) -> Iterator[str]:
    """A period that is named both by its number and by its date."""
    rates: dict[int, RateChange] = {}
    for change in changes:
        if change.day or change.period == 1:
            continue
        if rates.setdefault(change.period, change).rate != change.rate:
            percent = plain(100 * change.rate)
            yield f"Two changes of rate fall on period {change.period}. It has {percent} %."


def _note_until(schedule: Schedule) -> Iterator[str]:
    until = schedule.conditions.until
    last = schedule.lines[-1]
    if until is None or schedule.later or until in (last.period, last.due):
        return
    when = f"on {last.due}" if isinstance(until, date) else f"with period {last.period}"
    yield f"The schedule ends {when}, before it was to stop."

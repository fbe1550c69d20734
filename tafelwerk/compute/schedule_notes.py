"""What a user should know of a schedule: what was given and is not in it, and known traps."""

from collections.abc import Iterator, Sequence
from datetime import date

from tafelwerk.calc.rounding import booked, rounded
from tafelwerk.calc.schedules.accrual import years_omit_accruals
from tafelwerk.calc.schedules.conditions import RateChange
from tafelwerk.calc.schedules.course import last_payment_differs, regular_payment
from tafelwerk.calc.schedules.interest import holds_from_its_day
from tafelwerk.calc.schedules.lines import Schedule
from tafelwerk.inputs.chapters.schedules.chapter import ScheduleChapter
from tafelwerk.messages import Argument, Message, Setting, sentences

_USUAL_MONTHS = range(36, 601, 12)


def schedule_notes(
    chapter: ScheduleChapter, schedule: Schedule, changes: Sequence[RateChange]
) -> list[Message]:
    """The notes on a schedule. `changes` are all that were given."""
    return [
        *_note_traps(chapter, schedule),
        *_note_payment_cut(schedule),
        *_note_extras(schedule),
        *_note_changes(chapter, schedule, changes),
        *_note_last_payment(schedule),
        *_note_until(schedule),
        *_note_accruals(chapter, schedule),
    ]


def _note_traps(chapter: ScheduleChapter, schedule: Schedule) -> Iterator[Message]:
    conditions = schedule.conditions
    if chapter.rate and not conditions.is_loan and not conditions.method.needs_rate:
        yield Message(
            "The rate is interest on what has been written off. To write off {percent} % a year, "
            "give {setting} in place of the rate and the term.",
            percent=chapter.rate,
            setting=Setting(Argument("repayment_rate"), chapter.rate),
        )
    if conditions.spread and not conditions.counts_days:
        yield Message(
            "All periods count as equally long, so {spread} changes nothing.",
            spread=Argument("spread"),
        )
    if conditions.per_year == 1 and chapter.periods in _USUAL_MONTHS:
        yield Message(
            "The {periods} periods are years. For months, add {setting}.",
            periods=chapter.periods,
            setting=Setting(Argument("per_year"), 12),
        )
    if (
        conditions.method.rate_is == "depreciation"
        and conditions.per_year > 1
        and not conditions.by_years
    ):
        yield Message(
            "Each period writes its share of the rate off its own opening value. "
            "With {in_service}, a year's amount is spread evenly.",
            in_service=Argument("in_service"),
        )


def _note_payment_cut(schedule: Schedule) -> Iterator[Message]:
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
        yield Message(
            "The payment of {given} in period {period} is more than is left, "
            "so it is cut to {needed}.",
            given=given,
            period=count,
            needed=rounded(needed, conditions.places),
        )


def _note_last_payment(schedule: Schedule) -> Iterator[Message]:
    """A last payment that is not the level one. Beyond a stop, only one that is higher."""
    conditions = schedule.conditions
    level = conditions.method.level
    is_agreed = (level and level.covers_interest) or conditions.is_lease
    if not is_agreed or not schedule.has_end or schedule.payment_count <= conditions.grace + 1:
        return
    last = schedule.payments[-1]
    paid = regular_payment(last, schedule)
    if conditions.payments:
        usual = conditions.payments[-1]
        differs = paid > booked(usual, conditions.places)  # a lower one is told as cut
    else:
        usual = regular_payment(schedule.payments[-2], schedule)
        differs = last_payment_differs(schedule)
    is_shown = last.period <= len(schedule.due_lines)
    if not differs or not (is_shown or paid > usual):
        return
    note = Message(
        "The last payment, in period {period}, is {last:,} and not {usual:,}.",
        period=last.period,
        last=rounded(paid, conditions.places),
        usual=rounded(usual, conditions.places),
    )
    has_extras = any(line.extra for line in schedule.plan) and not conditions.recast
    would_help = conditions.counts_days and conditions.periods and not has_extras
    if would_help and not conditions.goes_by_real_periods:
        remedy = Message(
            "With {spread}, the payments are worked out for the real dates, and are all alike.",
            spread=Argument("spread"),
        )
        note = sentences(note, remedy)
    yield note


def _note_extras(schedule: Schedule) -> Iterator[Message]:
    conditions = schedule.conditions
    count = schedule.payment_count
    last = schedule.plan[count - 1]
    dropped = sorted(period for period in conditions.recurring_extra if period > count)
    asked = conditions.recurring_extra.get(count, 0) + conditions.extra.get(count, 0)
    if last.extra < asked and last.extra:
        left = rounded(last.extra, conditions.places)
        yield Message(
            "The extra repayment in period {period} is cut to the {left} that is left to repay.",
            period=count,
            left=left,
        )
    elif last.extra < asked:
        dropped.insert(0, count)
    if dropped:
        yield Message(
            "The debt is repaid in period {period}, so the extra repayments from period "
            "{first} on are dropped.",
            period=count,
            first=dropped[0],
        )
    if any(line.extra for line in schedule.later):
        yield Message(
            "Extra repayments after period {period} lie beyond what is shown.",
            period=len(schedule.due_lines),
        )


def _note_changes(
    chapter: ScheduleChapter, schedule: Schedule, changes: Sequence[RateChange]
) -> Iterator[Message]:
    conditions = schedule.conditions
    early = [change for change in changes if change.period == 1]
    if early and chapter.rate is None:
        yield Message(
            "The loan begins at {percent} %, the rate that holds at its start.",
            percent=100 * conditions.rate,
        )
    elif any(change.rate != conditions.rate for change in early):
        yield Message(
            "Changes of rate up to the start are left out ({number:,}). "
            "The loan begins at the given rate, {percent} %.",
            number=len(early),
            percent=100 * conditions.rate,
        )
    last = min(len(schedule.lines), schedule.payment_count)
    late = 0
    put_off = []
    for change in conditions.rate_changes:
        is_split = holds_from_its_day(change, conditions)
        if change.period > (last + 1 if is_split else last):
            late += 1
        elif change.day and not is_split:
            put_off.append(change)
    if late:
        yield Message(
            "Changes of rate after the last line, period {period}, are left out ({number:,}).",
            period=last,
            number=late,
        )
    if put_off:
        first = put_off[0]
        yield Message(
            "A change of rate within a period holds from the next one: that of {day} from "
            "period {period}. With {day_count}, it holds from its day.",
            day=first.day,
            period=first.period,
            day_count=Argument("day_count"),
        )
    yield from _note_rivals(changes)


def _note_rivals(changes: Sequence[RateChange]) -> Iterator[Message]:
    """A period that is named both by its number and by its date."""
    rates: dict[int, RateChange] = {}
    for change in changes:
        if change.day or change.period == 1:
            continue
        if rates.setdefault(change.period, change).rate != change.rate:
            yield Message(
                "Two changes of rate fall on period {period}. It has {percent} %.",
                period=change.period,
                percent=100 * change.rate,
            )


def _note_accruals(chapter: ScheduleChapter, schedule: Schedule) -> Iterator[Message]:
    """Figures that are older than the day that was asked for, and an accrual that is not shown."""
    until = schedule.conditions.until
    accrue = Argument("accrue")
    last_day = schedule.lines[-1].due
    if isinstance(until, date) and schedule.later and last_day != until:
        yield Message(
            "The last line is that of {last}. For the figures as of {day}, add {accrue}.",
            last=last_day,
            day=until,
            accrue=accrue,
        )
    if chapter.yearly and years_omit_accruals(schedule):
        yield Message(
            "Each year's figures are as of its last line. For those at its end, add {accrue}.",
            accrue=accrue,
        )
    if chapter.accrue and not chapter.yearly and not isinstance(until, date):
        yield Message(
            "{accrue} changes only the figures of whole years. For those alone, add {yearly}.",
            accrue=accrue,
            yearly=Argument("yearly"),
        )


def _note_until(schedule: Schedule) -> Iterator[Message]:
    until = schedule.conditions.until
    last = schedule.lines[-1]
    if until is None or schedule.later or until in (last.period, last.due):
        return
    if isinstance(until, date):
        yield Message("The schedule ends on {day}, before it was to stop.", day=last.due)
    else:
        yield Message(
            "The schedule ends with period {period}, before it was to stop.", period=last.period
        )

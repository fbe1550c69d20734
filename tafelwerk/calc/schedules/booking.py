"""From the terms of a schedule to its lines."""

from dataclasses import replace
from datetime import date
from fractions import Fraction

from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.schedules import assets
from tafelwerk.calc.schedules.accrual import accrued_line
from tafelwerk.calc.schedules.conditions import Conditions
from tafelwerk.calc.schedules.endless import too_long
from tafelwerk.calc.schedules.levels import book_level, first_level
from tafelwerk.calc.schedules.lines import Entry, Schedule, ScheduleLine, add_totals
from tafelwerk.calc.schedules.loans import LoanAccount
from tafelwerk.messages import Message

_TRIAL_PLACES = 40


def make_schedule(conditions: Conditions) -> Schedule:
    """Book every period, and set those apart that come after the plan is to stop."""
    lines = add_totals(_book(conditions))
    shown = sum(_is_shown(line, conditions.until) for line in lines)
    accrued = _accrue_to_the_stop(conditions, lines, shown)
    if accrued:
        return Schedule(conditions, (*lines[:shown], accrued), lines[shown:])
    if not shown:
        message = Message(
            "the plan is to stop before its first line, which is dated {day}", day=lines[0].due
        )
        raise NoSolution(message, Message("Stop it later."))
    return Schedule(conditions, lines[:shown], lines[shown:])


def _accrue_to_the_stop(
    conditions: Conditions, plan: tuple[ScheduleLine, ...], shown: int
) -> ScheduleLine | None:
    """The line for the days from the last line shown to the stop, if one is asked for."""
    day = conditions.until
    if not conditions.accrue or not isinstance(day, date):
        return None
    since = plan[shown - 1].due if shown else conditions.first_day
    assert since is not None
    return accrued_line(conditions, plan, day) if day > since else None


def _book(conditions: Conditions) -> list[Entry]:
    if conditions.by_years:
        return assets.book_years(conditions)
    level = book_level(conditions, first_level(conditions))
    if conditions.exact and conditions.periods is None:
        # Exact amounts grow long, so a quick pass finds out first whether the term has an end.
        _book_periods(
            replace(conditions, exact=False, places=_TRIAL_PLACES), level, conditions.places
        )
    return _book_periods(conditions, level, conditions.places)


def _book_periods(conditions: Conditions, level: Fraction, shown_places: int) -> list[Entry]:
    if conditions.is_loan:
        entries = LoanAccount(conditions, level, shown_places).book()
    else:
        entries = assets.book_periods(conditions, level, shown_places)
    last = entries[-1]
    has_ended = conditions.periods or last.closing == conditions.residual
    if not has_ended and _is_shown(last, conditions.until):
        raise too_long()
    return entries


def _is_shown(entry: Entry, until: int | date | None) -> bool:
    if isinstance(until, date):
        assert entry.due is not None
        return entry.due <= until
    return until is None or entry.period <= until

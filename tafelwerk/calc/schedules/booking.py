"""From the terms of a schedule to its lines."""

from dataclasses import replace
from datetime import date
from fractions import Fraction

from tafelwerk.calc.real import NoSolution
from tafelwerk.calc.schedules import assets
from tafelwerk.calc.schedules.endless import too_long
from tafelwerk.calc.schedules.levels import book_level, first_level
from tafelwerk.calc.schedules.lines import Entry, Schedule, add_totals
from tafelwerk.calc.schedules.loans import LoanAccount
from tafelwerk.calc.schedules.terms import Terms

_TRIAL_PLACES = 40


def make_schedule(terms: Terms) -> Schedule:
    """Book every period, and set those apart that come after the plan is to stop."""
    lines = add_totals(_book(terms))
    shown = sum(_is_shown(line, terms.until) for line in lines)
    if not shown:
        message = f"the plan is to stop before its first line, which is dated {lines[0].due}"
        raise NoSolution(message, "Stop it later.")
    return Schedule(terms, lines[:shown], lines[shown:])


def _book(terms: Terms) -> list[Entry]:
    if terms.by_years:
        return assets.book_years(terms)
    level = book_level(terms, first_level(terms))
    if terms.exact and terms.periods is None:
        # Exact amounts grow long, so a quick pass finds out first whether the term has an end.
        _book_periods(replace(terms, exact=False, places=_TRIAL_PLACES), level, terms.places)
    return _book_periods(terms, level, terms.places)


def _book_periods(terms: Terms, level: Fraction, shown_places: int) -> list[Entry]:
    if terms.is_loan:
        entries = LoanAccount(terms, level, shown_places).book()
    else:
        entries = assets.book_periods(terms, level, shown_places)
    last = entries[-1]
    has_ended = terms.periods or last.closing == terms.residual
    if not has_ended and _is_shown(last, terms.until):
        raise too_long()
    return entries


def _is_shown(entry: Entry, until: int | date | None) -> bool:
    if isinstance(until, date):
        assert entry.due is not None
        return entry.due <= until
    return until is None or entry.period <= until

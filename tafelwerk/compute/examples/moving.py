"""The one rule by which an example moves to the rates and terms that the tables have.

A figure that they have stays. Any other takes the nearest that is free and fit to be told.
"""

from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from typing import TypeVar

from tafelwerk.compute.tables import ComputedTable
from tafelwerk.inputs.chapters.schedules.chapter import ScheduleChapter

F = TypeVar("F", Fraction, int)
S = TypeVar("S", bound=ScheduleChapter)

# Above this rate, in percent, the story of an example is no longer one that anybody tells.
_HIGHEST_RATE = 50


def rates_of(tables: Iterable[ComputedTable]) -> set[Fraction]:
    """The rates that any of the tables has."""
    return {rate for table in tables for rate in table.rates}


def terms_of(tables: Iterable[ComputedTable], rate: Fraction | None = None) -> set[int]:
    """The finite terms that any of the tables has at this rate or, without one, at any."""
    all_axes = (block.axes for table in tables for block in table.blocks)
    at_rate = (axes for axes in all_axes if rate is None or rate in axes.rates)
    return {term for axes in at_rate for term in axes.terms if isinstance(term, int)}


def move_rates(
    wanted: Sequence[Fraction], offered: Collection[Fraction], as_neighbours: bool = False
) -> list[Fraction] | None:
    """The rates in percent to take for those wanted, or None if too few are offered."""
    usable = sorted(rate for rate in offered if 0 < rate <= _HIGHEST_RATE or rate in wanted)
    if as_neighbours and wanted:
        count = len(set(wanted))
        runs = [usable[start : start + count] for start in range(len(usable) - count + 1)]
        usable = min(runs, key=lambda run: abs(run[0] - min(wanted)), default=[])
    return _take_nearest(wanted, usable)


def move_terms(wanted: Sequence[int], offered: Collection[int]) -> list[int] | None:
    """The terms to take for those wanted, or None if too few are offered."""
    # The text speaks of "years", and so needs several.
    return _take_nearest(wanted, sorted(n for n in offered if n > 1 or n in wanted))


def move_ages(wanted: Sequence[int], offered: Collection[int]) -> list[int] | None:
    """The ages to take for those wanted, or None if too few are offered."""
    return _take_nearest(wanted, sorted(offered))


def move_schedule(schedule: S, tables: Iterable[ComputedTable]) -> S:
    """The schedule at the nearest rate of these tables, or as it is if they have none for it."""
    moved = move_rates([schedule.rate], rates_of(tables)) if schedule.rate else None
    return schedule.model_copy(update={"rate": moved[0]}) if moved else schedule


def _take_nearest(wanted: Sequence[F], offered: Sequence[F]) -> list[F] | None:
    """Figures that differ stay apart and keep their order. Of two as near, the lower is taken."""
    rising = sorted(set(wanted))
    if len(offered) < len(rising):
        return None
    free = [each for each in offered if each not in rising]
    taken = []
    for figure in rising:
        nearest = figure
        if figure not in offered:
            _, nearest = min((abs(other - figure), other) for other in free)
            free.remove(nearest)
        taken.append(nearest)
    moves = dict(zip(rising, sorted(taken), strict=True))
    return [moves[figure] for figure in wanted]

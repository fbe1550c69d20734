"""Where to cut rows and columns, so that the sheets come out even."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import NamedTuple

from tafelwerk.calc.factors import FOREVER, Term
from tafelwerk.layout.tables.table import AIR, ROWS_IN_GROUP

_LEAST_ROWS_BEFORE_JUMP = 3
_PARTS_OF_A_LINE = 100  # fine enough to measure the air in whole numbers


class _Cutting(NamedTuple):
    """One way to cut the first so many items. Of two, the lesser is the better."""

    runs: int
    unevenness: int  # the sum of the squares of the runs' weights
    last_length: int  # a short last run puts the fuller runs first


def even_runs(
    sizes: Sequence[int],
    room: int,
    most: int,
    weights: Sequence[int] | None = None,
    openings: Sequence[int] | None = None,
) -> list[range]:
    """The fewest runs of items that each fit the room, and of those the most even in weight.

    No run has more than `most` items, and an item that is too large stands alone. `openings` has
    the room that each item takes besides its size if it is the first of a run.
    """
    size_before = [0, *accumulate(sizes)]
    weight_before = [0, *accumulate(weights or [1] * len(sizes))]
    best = [_Cutting(runs=0, unevenness=0, last_length=0)]  # by the number of items
    for stop in range(1, len(sizes) + 1):
        cuttings = []
        for length in range(1, min(most, stop) + 1):
            start = stop - length
            size = size_before[stop] - size_before[start]
            if length > 1 and size > room:
                break
            if length > 1 and openings and size + openings[start] > room:
                continue
            weight = weight_before[stop] - weight_before[start]
            earlier = best[start]
            cuttings.append(_Cutting(earlier.runs + 1, earlier.unevenness + weight**2, length))
        best.append(min(cuttings))

    runs = []
    stop = len(sizes)
    while stop:
        start = stop - best[stop].last_length
        runs.append(range(start, stop))
        stop = start
    return runs[::-1]


def term_groups(terms: Sequence[Term]) -> list[range]:
    """The rows of these terms in groups: air after every fifth, and where they begin to jump."""
    steps = [0, *(_step(earlier, later) for earlier, later in pairwise(terms))]
    starts = [0]
    for row in range(1, len(terms)):
        rows_so_far = row - starts[-1]
        if terms[starts[-1]] == 0:  # so that the group still ends at 5
            rows_so_far -= 1
        same_step = steps[row] == steps[row - 1]
        jumps = row > 1 and not same_step
        may_end_early = rows_so_far >= _LEAST_ROWS_BEFORE_JUMP or steps[row - 1] == 1
        would_stand_alone = row == len(terms) - 1 and same_step
        if (jumps and may_end_early) or (rows_so_far >= ROWS_IN_GROUP and not would_stand_alone):
            starts.append(row)
    return [range(start, stop) for start, stop in pairwise([*starts, len(terms)])]


def _step(earlier: Term, later: Term) -> int | None:
    if earlier == FOREVER or later == FOREVER:
        return None
    return later - earlier


def plain_groups(count: int) -> list[range]:
    """So many rows in groups of five."""
    starts = range(0, count, ROWS_IN_GROUP)
    return [range(start, stop) for start, stop in pairwise([*starts, count])]


def bands(groups: Sequence[range], lines: Fraction, fewest: int = 1) -> list[list[range]]:
    """Whole groups of rows, as many to a band as so many lines of type hold.

    There are at least the `fewest` bands, if there are so many groups.
    """
    sizes = [int(_PARTS_OF_A_LINE * (len(group) + AIR)) for group in groups]
    room = int(_PARTS_OF_A_LINE * (lines + AIR))  # the last group needs no air
    weights = [len(group) for group in groups]
    runs = even_runs(sizes, room, len(groups), weights)
    while len(runs) < min(fewest, len(groups)):
        runs = even_runs(sizes, room, max(map(len, runs)) - 1, weights)
    return [[groups[index] for index in run] for run in runs]

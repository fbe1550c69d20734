"""Where to cut rows and columns, so that the sheets come out even."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, pairwise

from tafelwerk.calc.factors import FOREVER, Term
from tafelwerk.layout.tables.table import AIR


def even_runs(
    sizes: Sequence[int], room: int, most: int, weights: Sequence[int] | None = None
) -> list[range]:
    """The fewest runs that each fit the room, and of those the most even. An item too large stands alone."""
    ends = [0, *accumulate(sizes)]
    counts = [0, *accumulate(weights or [1] * len(sizes))]
    best: list[tuple[int, int, int]] = [(0, 0, 0)]
    for stop in range(1, len(sizes) + 1):
        options = []
        for start in range(stop - 1, max(stop - most, 0) - 1, -1):
            if ends[stop] - ends[start] > room and start < stop - 1:
                break
            runs, unevenness, _ = best[start]
            # Of equally even cuts the latest wins, which puts the fuller runs first.
            options.append((runs + 1, unevenness + (counts[stop] - counts[start]) ** 2, -start))
        best.append(min(options))
    cuts, stop = [], len(sizes)
    while stop:
        cuts.append(range(-best[stop][2], stop))
        stop = cuts[-1].start
    return cuts[::-1]


def term_groups(terms: Sequence[Term]) -> list[range]:
    """Air after every fifth row, and where the terms begin to jump."""
    steps = [0, *(None if a == FOREVER or b == FOREVER else b - a for a, b in pairwise(terms))]
    starts = [0]
    for k in range(1, len(terms)):
        filled = k - starts[-1] - (terms[starts[-1]] == 0)
        jumps = k > 1 and steps[k] != steps[k - 1] and (filled >= 3 or steps[k - 1] == 1)
        lone_last = k == len(terms) - 1 and steps[k] == steps[k - 1]
        if jumps or (filled >= 5 and not lone_last):
            starts.append(k)
    return [
        range(start, stop) for start, stop in zip(starts, [*starts[1:], len(terms)], strict=True)
    ]


def plain_groups(count: int) -> list[range]:
    return [range(start, min(start + 5, count)) for start in range(0, count, 5)]


def bands(groups: Sequence[range], lines: Fraction) -> list[list[range]]:
    """Whole groups of rows, as many to a band as so many lines of type hold."""
    sizes = [int(100 * (len(group) + AIR)) for group in groups]
    runs = even_runs(sizes, int(100 * (lines + AIR)), len(groups), [len(group) for group in groups])
    return [[groups[k] for k in run] for run in runs]

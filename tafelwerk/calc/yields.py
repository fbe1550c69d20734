"""Every rate above −100 % at which a row of payments is worth nothing."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import lcm

from tafelwerk.calc.polynomials import unit_roots, without_repeated_roots
from tafelwerk.calc.real import Number


def yields(flows: Sequence[Fraction]) -> list[Number]:
    """The rates per period, rising. The first flow is due now, each further one a period later."""
    used = [k for k, flow in enumerate(flows) if flow]
    changes = sum((flows[a] > 0) != (flows[b] > 0) for a, b in pairwise(used))
    if not changes:
        return []
    scale = lcm(*(flow.denominator for flow in flows))
    polynomial = [int(flow * scale) for flow in flows[used[0] : used[-1] + 1]]
    if changes > 1:  # with one change of sign, Descartes' rule allows only one simple root
        polynomial = without_repeated_roots(polynomial)
    # Rates up to 0 are roots in 1 + i, the others in 1 / (1 + i); both then lie in (0, 1].
    falling = [u - 1 for u in unit_roots(polynomial[::-1])]
    rising = [1 / v - 1 for v in unit_roots(polynomial) if v != 1]
    return falling + rising[::-1]

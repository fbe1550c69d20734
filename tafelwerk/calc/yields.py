"""Every rate above −100 % at which a row of payments is worth nothing."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import lcm

from tafelwerk.calc.polynomials import unit_roots, without_repeated_roots
from tafelwerk.calc.real import Number


def yields(flows: Sequence[Fraction]) -> list[Number]:
    """The rates per period, rising. The first flow is due now, each further one a period later."""
    signs = [flow > 0 for flow in flows if flow]
    sign_changes = sum(earlier != later for earlier, later in pairwise(signs))
    if not sign_changes:
        return []
    due = [period for period, flow in enumerate(flows) if flow]
    scale = lcm(*(flow.denominator for flow in flows))
    polynomial = [int(flow * scale) for flow in flows[due[0] : due[-1] + 1]]
    if sign_changes > 1:  # with one change of sign, Descartes' rule allows only one simple root
        polynomial = without_repeated_roots(polynomial)
    # Rates up to 0 are roots in u = 1 + i, the others in v = 1 / (1 + i); both then lie in (0, 1].
    up_to_zero = [u - 1 for u in unit_roots(polynomial[::-1])]
    above_zero = [1 / v - 1 for v in unit_roots(polynomial) if v != 1]
    return up_to_zero + above_zero[::-1]

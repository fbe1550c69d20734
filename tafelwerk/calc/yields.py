"""Every rate above −100 % at which a row of payments is worth nothing."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import lcm

from tafelwerk.calc.polynomials import CrowdedRoots, Polynomial, unit_roots, without_repeated_roots
from tafelwerk.calc.real import Number

_USUAL_DEPTH = 12  # halvings, after which the roots of ordinary flows stand apart


def yields(flows: Sequence[Fraction]) -> list[Number]:
    """The rates per period, rising. The first flow is due now, each further one a period later."""
    signs = [flow > 0 for flow in flows if flow]
    sign_changes = sum(earlier != later for earlier, later in pairwise(signs))
    if not sign_changes:
        return []
    due = [period for period, flow in enumerate(flows) if flow]
    scale = lcm(*(flow.denominator for flow in flows))
    polynomial = [int(flow * scale) for flow in flows[due[0] : due[-1] + 1]]
    if sign_changes == 1:  # Descartes' rule then allows only one simple root
        return _find_rates(polynomial)
    try:
        return _find_rates(polynomial, _USUAL_DEPTH)
    except CrowdedRoots:  # rare, and dividing out repeated roots takes quadratic time
        return _find_rates(without_repeated_roots(polynomial))


def _find_rates(polynomial: Polynomial, deepest: int | None = None) -> list[Number]:
    # Rates up to 0 are roots in u = 1 + i, the others in v = 1 / (1 + i); both then lie in (0, 1].
    up_to_zero = [u - 1 for u in unit_roots(polynomial[::-1], deepest)]
    above_zero = [1 / v - 1 for v in unit_roots(polynomial, deepest) if v != 1]
    return up_to_zero + above_zero[::-1]

"""The tabulated quantities. A value that does not exist is None."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Final, Literal, TypeAlias

from tafelwerk.calc.real import Number, power

FOREVER: Final = "inf"
Term: TypeAlias = int | Literal["inf"]
ZERO, ONE = Fraction(0), Fraction(1)


def compound(i: Fraction, n: Term) -> Fraction | None:
    if n == FOREVER:
        return None if i > 0 else ZERO if i < 0 else ONE
    return (1 + i) ** n


def discount(i: Fraction, n: Term) -> Fraction | None:
    if n == FOREVER:
        return None if i < 0 else ZERO if i > 0 else ONE
    return (1 + i) ** -n


def annuity_fv(i: Fraction, n: Term) -> Fraction | None:
    if n == FOREVER:
        return -1 / i if i < 0 else None
    return ((1 + i) ** n - 1) / i if i else Fraction(n)


def annuity_pv(i: Fraction, n: Term) -> Fraction | None:
    if n == FOREVER:
        return 1 / i if i > 0 else None
    return (1 - (1 + i) ** -n) / i if i else Fraction(n)


def monthly_f(i: Fraction, m: Term) -> Number:
    assert m != FOREVER
    return m * (power(1 + i, Fraction(1, m)) - 1) / i if i else ONE


def equivalent_percent(i: Fraction, m: Term) -> Number:
    assert m != FOREVER
    return 100 * (power(1 + i, Fraction(1, m)) - 1)


def _inverse(value: Fraction | None) -> Fraction | None:
    # An annuity that grows without bound takes a payment that tends to nothing.
    return ZERO if value is None else 1 / value if value else None


def _times(value: Fraction | None, factor: Fraction) -> Fraction | None:
    return None if value is None else value * factor


@dataclass(frozen=True)
class Quantity:
    """`value` takes the rate and the term n or, where `by` says so, the number m of payments a year."""

    name: str
    value: Callable[[Fraction, Term], Number | None]
    formula: str
    symbol: str = ""
    by: Literal["n", "m"] | None = "n"


_FV, _PV = r"\frac{#u^#n - 1}{#i}", r"\frac{#u^#n - 1}{#i * #u^#n}"
_K = r"#m * (#u^{1/#m} - 1)"

QUANTITIES = {
    quantity.name: quantity
    for quantity in (
        Quantity("compound", compound, "#u^#n", "u^n"),
        Quantity("discount", discount, "#u^{-#n}", "v^n"),
        Quantity("annuity-fv", annuity_fv, _FV, r"s_{\angle{n}}"),
        Quantity("annuity-pv", annuity_pv, _PV, r"a_{\angle{n}}"),
        Quantity(
            "sinking-fund",
            lambda i, n: _inverse(annuity_fv(i, n)),
            r"\frac{#i}{#u^#n - 1}",
            r"\frac{1}{s_{\angle{n}}}",
        ),
        Quantity(
            "capital-recovery",
            lambda i, n: _inverse(annuity_pv(i, n)),
            r"\frac{#i * #u^#n}{#u^#n - 1}",
            r"\frac{1}{a_{\angle{n}}}",
        ),
        Quantity("annuity-due-fv", lambda i, n: _times(annuity_fv(i, n), 1 + i), f"{_FV} * #u"),
        Quantity("annuity-due-pv", lambda i, n: _times(annuity_pv(i, n), 1 + i), f"{_PV} * #u"),
        Quantity(
            "annuity-mid-pv",
            lambda i, n: _times(annuity_pv(i, n), 1 + i / 2),
            _PV + r" * (1 + \frac{#i}{2})",
        ),
        Quantity("perpetuity", lambda i, _: 1 / i if i > 0 else None, r"\frac{1}{#i}", "α", None),
        Quantity(
            "perpetuity-due",
            lambda i, _: 1 + 1 / i if i > 0 else None,
            r"1 + \frac{1}{#i}",
            "β",
            None,
        ),
        Quantity("monthly-f", monthly_f, rf"\frac{{{_K}}}{{#i}}", "F", None),
        Quantity("monthly-g", lambda i, m: 1 / monthly_f(i, m), rf"\frac{{#i}}{{{_K}}}", "G", None),
        Quantity("equivalent-rate", equivalent_percent, "100 * (#u^{1/#m} - 1)", by="m"),
    )
}

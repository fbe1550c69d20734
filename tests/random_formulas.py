"""Random formulas, each as its text and as a function that mpmath computes."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import mpmath
from hypothesis import strategies as st

_NOISE = mpmath.mpf(10) ** -110  # what is left where mpmath should have cancelled exactly
_LARGEST = mpmath.mpf(10) ** 30


class Undefined(Exception):
    pass


class OutOfRange(Exception):
    """Too large for mpmath's digits to judge."""


class Formula(NamedTuple):
    text: str
    value: Callable

    def __repr__(self):
        return repr(self.text)


def _cleaned(value):
    if abs(value) > _LARGEST or _NOISE < abs(value) < 1 / _LARGEST:
        raise OutOfRange
    whole = mpmath.nint(value)
    return whole if abs(value - whole) < _NOISE else value


def _divide(above, below):
    if not below:
        raise Undefined
    return above / below


def _power(base, exponent):
    if abs(exponent) > 60:
        raise OutOfRange
    if (base == 0 and exponent < 0) or (base < 0 and exponent != mpmath.nint(exponent)):
        raise Undefined
    return base**exponent


def _ln(value):
    if value <= 0:
        raise Undefined
    return mpmath.log(value)


def _form(template, function, *parts):
    def value(letters):
        return _cleaned(function(*(part.value(letters) for part in parts)))

    return Formula(template.format(*(part.text for part in parts)), value)


def _series(name, join, term):
    def value(letters):
        counts = range(1, int(letters["n"]) + 1)
        return _cleaned(join(term.value(letters | {"k": mpmath.mpf(k)}) for k in counts))

    return Formula(f"{name}({term.text}, k, 1, n)", value)


def _constant(text):
    exact = Fraction(text.rstrip(" %")) / (100 if "%" in text else 1)
    return Formula(text, lambda _: mpmath.mpf(exact.numerator) / exact.denominator)


_LEAVES = [
    *map(_constant, ["0", "1", "2", "3", "0.5", "1.25", "2.5 %"]),
    *(Formula(name, lambda letters, name=name: letters[name]) for name in "iiuunnsk"),
    Formula("v(n)", lambda letters: letters["u"] ** -letters["n"]),
]
_FORMS = {
    "({} + {})": lambda a, b: a + b,
    "({} - {})": lambda a, b: a - b,
    "({} - {} + {})": lambda a, b, c: a - b + c,
    "({} * {})": lambda a, b: a * b,
    "({} / {})": _divide,
    "({} / {} * {})": lambda a, b, c: _divide(a, b) * c,
    "({} * {} / {})": lambda a, b, c: _divide(a * b, c),
    "({} / {} / {})": lambda a, b, c: _divide(_divide(a, b), c),
    "({} / {} * {} / {})": lambda a, b, c, d: _divide(_divide(a, b) * c, d),
    "({}^{})": _power,
    "(-{}^{})": lambda a, b: -_power(a, b),
    "({}^(1/{}))": lambda a, b: _power(a, _divide(1, b)),
    "(-{})": lambda a: -a,
    "ln({})": _ln,
    "exp({})": lambda a: _power(mpmath.e, a),
    "sqrt({})": lambda a: _power(a, mpmath.mpf("0.5")),
    "min({}, {})": min,
    "max({}, {})": max,
}


def _compounds(parts):
    forms = (
        st.builds(_form, st.just(text), st.just(function), *[parts] * text.count("{}"))
        for text, function in _FORMS.items()
    )
    sums = st.builds(_series, st.just("sum"), st.just(mpmath.fsum), parts)
    products = st.builds(_series, st.just("prod"), st.just(mpmath.fprod), parts)
    return st.one_of(*forms, sums, products)


# Their letters are i, u, n, s and k. A sum's own k hides the one outside.
formulas = _compounds(st.recursive(st.sampled_from(_LEAVES), _compounds, max_leaves=5))

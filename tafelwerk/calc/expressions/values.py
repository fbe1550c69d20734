"""The value of an expression: exactly, or rounded by the quickest way that is certain."""

from collections.abc import Iterable, Mapping
from decimal import ROUND_CEILING, ROUND_HALF_UP, Decimal, Overflow
from fractions import Fraction
from functools import cache
from typing import Any, TypeAlias

from tafelwerk.calc.expressions.arithmetic import MOST_DIGITS, NoValue, Supplied, too_many_digits
from tafelwerk.calc.expressions.bounds import Interval, Undecided, bounds_arithmetic
from tafelwerk.calc.expressions.exact import SQUARE_BITS, Exact, ExactArithmetic
from tafelwerk.calc.expressions.program import Program, make_program
from tafelwerk.calc.expressions.scope import Scope
from tafelwerk.calc.expressions.tree import Expression, Letter, Power, walk
from tafelwerk.calc.real import TIE_PLACES, Bounds, Number, Real
from tafelwerk.calc.rounding import LOSSLESS, round_factor

Letters: TypeAlias = Mapping[str, Number | int | Supplied]

NO_NAMES = Scope()

_POWER = Power(Letter("base"), Letter("exponent"))
_FEW_SQUARE_BITS = SQUARE_BITS // 1000
_WORD = 19  # digits, in which `decimal` computes
_GUARD_DIGITS = 16  # beyond those that are printed, so that the bounds nearly always round alike
_DIGITS_AT_A_TIME = 50  # so that most roundings of one value share one computation
_USUAL_DIGITS = 10  # before the decimal mark
_MOST_BOUNDED_DIGITS = 400  # beyond which fractions are the quicker way


def letters_in(expression: Expression, figures: Mapping[str, object]) -> dict[str, Number]:
    """Those of the figures that the expression names."""
    names = {part.name for part in walk(expression) if isinstance(part, Letter)}
    named = ((name, figures.get(name)) for name in names)
    return {name: value for name, value in named if isinstance(value, Fraction | Real)}


def exact_value(expression: Expression, letters: Letters, scope: Scope = NO_NAMES) -> Number | None:
    """The value, or None if there is none. Raises TooLarge."""
    letters = dict(letters)  # as they are now: an irrational value is narrowed later
    reach = 0
    square_bits = SQUARE_BITS

    @cache
    def compute(digits: int) -> Exact | None:
        """The value to digits that are counted from the smallest part of the computation."""
        nonlocal reach, square_bits
        while True:
            arithmetic = ExactArithmetic(digits + TIE_PLACES + reach, square_bits)
            values: dict[Any, Exact] = {name: arithmetic.take(letters[name]) for name in letters}
            try:
                value = make_program(expression, scope, arithmetic)(values)
            except NoValue:
                value = None
            except Overflow:
                raise too_many_digits() from None
            if arithmetic.is_spent:  # and would be again, each time that the bounds are narrowed
                square_bits = _FEW_SQUARE_BITS
            if arithmetic.reach <= reach + _GUARD_DIGITS:
                return value
            reach = arithmetic.reach

    def enclose(digits: int) -> Bounds:
        value = compute(_DIGITS_AT_A_TIME * (1 + digits // _DIGITS_AT_A_TIME))
        if value is None:
            raise ZeroDivisionError
        low, high = (value, value) if isinstance(value, Fraction) else value
        return Fraction(low), Fraction(high)

    first = compute(_DIGITS_AT_A_TIME)
    if first is None or isinstance(first, Fraction):
        return first
    return Fraction(first[0]) if first[0] == first[1] else Real(enclose)


def certain_value(expression: Expression, letters: Letters) -> Number:
    """The value of one of our own formulas, where it is known to have one."""
    value = exact_value(expression, letters)
    assert value is not None
    return value


def power(base: Fraction, exponent: Fraction) -> Number:
    """A power of a number above 0. It is a fraction if the exponent is whole."""
    if exponent.denominator == 1:
        return base**exponent.numerator
    return certain_value(_POWER, {"base": base, "exponent": exponent})


class Rounder:
    """Rounds the values of one expression, as a table has many of them.

    Bounds settle nearly all. Only a value at a tie, or with a divisor near zero, needs fractions.
    If it `is_limited`, a value of more than MOST_DIGITS is too large.
    """

    def __init__(
        self, expression: Expression, scope: Scope, places: int, up: bool, is_limited: bool
    ) -> None:
        self._expression = expression
        self._scope = scope
        self._places = places
        self._up = up
        self._is_limited = is_limited
        self._unit = Decimal(1).scaleb(-places, LOSSLESS)
        self._rule = ROUND_CEILING if up else ROUND_HALF_UP
        self._usual_digits = _count_digits(_USUAL_DIGITS, places)
        self._programs: dict[int, Program[Interval]] = {}

    def round(self, letters: Letters) -> Decimal | None:
        """The rounded value, or None if there is none. Raises TooLarge."""
        return self._round(letters, _as_bounds(letters, self._usual_digits))

    def round_along(
        self, letters: Letters, name: str, values: Iterable[int]
    ) -> list[Decimal | None]:
        """The same for each of the values of one more letter."""
        letters = dict(letters)
        bounds = _as_bounds(letters, self._usual_digits)
        as_bounds = bounds_arithmetic(self._usual_digits).number
        results = []
        for value in values:
            letters[name] = value
            bounds[name] = as_bounds(value)
            results.append(self._round(letters, bounds))
        return results

    def _round(self, letters: Letters, bounds: dict[Any, Interval]) -> Decimal | None:
        try:
            value = self._program(self._usual_digits)(bounds)
            settled = self._settle(value)
            if settled is None:
                settled = self._settle_large(value, letters)
            if settled is not None:
                return settled
        except NoValue:
            return None
        except Overflow:
            raise too_many_digits() from None
        except Undecided:
            pass
        exact = exact_value(self._expression, letters, self._scope)
        if exact is None:
            return None
        return self._check_size(round_factor(exact, self._places, self._up))

    def _settle(self, value: Interval) -> Decimal | None:
        low, high = value
        if low.adjusted() > _MOST_BOUNDED_DIGITS or high.adjusted() > _MOST_BOUNDED_DIGITS:
            if low > 0 or high < 0:
                self._check_size(min(low.copy_abs(), high.copy_abs()))
            return None
        rounded = low.quantize(self._unit, self._rule, LOSSLESS)
        if rounded != high.quantize(self._unit, self._rule, LOSSLESS):
            return None
        return rounded or rounded.copy_abs()  # never -0

    def _settle_large(self, value: Interval, letters: Letters) -> Decimal | None:
        """The value by narrower bounds, if it is its size that the usual ones are too wide for."""
        whole_digits = value[1].adjusted() + 1
        if not _USUAL_DIGITS < whole_digits <= _MOST_BOUNDED_DIGITS:
            return None
        digits = _count_digits(whole_digits, self._places)
        return self._settle(self._program(digits)(_as_bounds(letters, digits)))

    def _program(self, digits: int) -> Program[Interval]:
        if digits not in self._programs:
            arithmetic = bounds_arithmetic(digits)
            self._programs[digits] = make_program(self._expression, self._scope, arithmetic)
        return self._programs[digits]

    def _check_size(self, value: Decimal) -> Decimal:
        if self._is_limited and value.adjusted() >= MOST_DIGITS:
            raise too_many_digits()
        return value


def _count_digits(whole_digits: int, places: int) -> int:
    words = -(-(whole_digits + places + _GUARD_DIGITS) // _WORD)
    return words * _WORD


def _as_bounds(letters: Letters, digits: int) -> dict[Any, Interval]:
    arithmetic = bounds_arithmetic(digits)
    return {name: arithmetic.take(value) for name, value in letters.items()}

"""Bounds hold the true value, however few their digits."""

import operator
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tafelwerk.calc.expressions.bounds import BoundsArithmetic

FIGURES = st.fractions(-50, 50, max_denominator=97).filter(bool)


@pytest.mark.parametrize(
    ("name", "exactly"),
    [("add", operator.add), ("multiply", operator.mul), ("divide", operator.truediv)],
)
@given(left=FIGURES, right=FIGURES)
def test_the_true_value_lies_between_the_bounds(name, exactly, left, right):
    coarse = BoundsArithmetic(digits=2)
    low, high = getattr(coarse, name)(coarse.number(left), coarse.number(right))
    assert Fraction(low) <= exactly(left, right) <= Fraction(high)

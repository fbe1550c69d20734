"""A printed formula, read as a reader would, has the value that was computed."""

from fractions import Fraction

import mpmath
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from random_formulas import OutOfRange, Undefined, formulas
from support import evaluate, mp

import tafelwerk
from tafelwerk.layout.factors.formulas import FormulaWriter
from tafelwerk.layout.style.context import make_context

WHERE = {"s": "1/3", "k": 2}


def printed(formula, **options):
    """The terminal's line, without its name and its legend."""
    where = dict.fromkeys("abc", 2)
    lines = tafelwerk.table(f"Y = {formula}", 5, where=where, **options).text().splitlines()
    return next(line for line in lines if line.startswith("Y = "))[4:].partition(",  ")[0]


@settings(max_examples=max(settings().max_examples, 200))
@given(formulas, st.sampled_from(["1914", "1965"]))
def test_a_random_formula_reads_back(formula, style):
    i = mp(Fraction(7, 100))
    letters = {"i": i, "u": 1 + i, "n": mp(3), "s": mp(Fraction(1, 3)), "k": mp(2)}
    try:
        expected = formula.value(letters)
        source = tafelwerk.table(f"Y = {formula.text}", 5, where=WHERE, style=style)._source
    except (Undefined, OutOfRange, tafelwerk.TafelwerkError):
        assume(False)
    [quantity] = source.chapters[0].chapter.quantities
    node = FormulaWriter(quantity, {}, make_context(source)).formula()
    known = {"p": 1 + i, "e": mpmath.e, "v": lambda k: (1 + i) ** -k}
    if style == "1914":
        del letters["i"]
    del letters["u"]
    assert mpmath.almosteq(evaluate(node, letters | known), expected, 1e-30, 1e-30)


@pytest.mark.parametrize(
    ("formula", "line"),
    [
        ("a - (b - c)", "a - (b - c)"),
        ("a + (b - c)", "a + b - c"),
        ("((a)) * (b * c)", "abc"),
        ("a * (b + c)", "a(b + c)"),
        ("a * -b", "a(-b)"),
        ("a - -b", "a - (-b)"),
        ("(-i)^n", "(-i)^n"),
        ("-i^n", "-i^n"),
        ("a/(b*c)", "a / (bc)"),
        ("(a/b)^n", "(a / b)^n"),
        ("(i^n)^2", "(i^n)^2"),
        ("(u^n)^2", "[(1 + i)^n]^2"),
        ("2 * 3 * n", "2 · 3n"),
        ("2.50 % * n", "2.50 % · n"),
        ("ln(a) * b", "(ln a) · b"),
        ("sum(k + 1, k, 1, n) * a", "[∑_(k = 1)^n (k + 1)]a"),
        ("annuity_pv(i, n)", "a_n"),
        ("annuity_pv(a, n - 1)", "a_(n - 1, a)"),
        ("annuity_due_pv(i, 2 * n)", "annuity-due-pv(i, 2n)"),
        ("monthly_g(a)", "G(a)"),
    ],
)
def test_the_order_is_kept_with_only_the_brackets_that_are_needed(formula, line):
    assert printed(formula) == line


def test_the_books_letters_and_marks_are_used():
    assert printed("max(i, 0.5) * u^n", style="1914", language="de") == "max(p - 1; 0,5) · p^n"


def test_the_flat_form_has_every_bracket_and_sign_that_a_built_one_does_without():
    source = tafelwerk.table("Y = (1 + n) / (2 * n) * sqrt(i + 1) - 1 / n / i", 5)._source
    [quantity] = source.chapters[0].chapter.quantities
    node = FormulaWriter(quantity, {}, make_context(source), flat=True).formula()
    assert not node.has("fraction", "root", "fence")
    assert "".join(part.text for part in node.walk()) == "((1+n)/(2·n))·(i+1)1/2−1/(n·i)"

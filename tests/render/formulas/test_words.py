import pytest

from tafelwerk.layout.formula import parse
from tafelwerk.render.formulas.words import plain


@pytest.mark.parametrize(
    ("source", "line"),
    [
        (r"\frac{(1+i)^n-1}{i}", "((1 + i)^n - 1) / i"),
        (r"(1+i)^{-n}", "(1 + i)^(-n)"),
        (r"K_{n-1}", "K_(n - 1)"),
        (r"\frac{a}{b} \cdot c", "(a / b) · c"),
        (r"\sqrt[n]{\frac{a}{b}}", "(a / b)^(1/n)"),
        (r"\frac{K}{n} x", "(K / n)x"),
        (r"\frac{K}{n} (p-1)", "(K / n)(p - 1)"),
        (r"a / \frac{b}{c}", "a/(b / c)"),
        (r"2 \frac{1}{n}", "2(1 / n)"),
        (r"\frac{K}{n} + x", "K / n + x"),
        (r"p^{n_1}", "p^(n_1)"),
        (r"K_n v^n", "K_n v^n"),
        (r"q^n r", "q^n r"),
        (r"K_0 (1+i)", "K_0(1 + i)"),
    ],
)
def test_a_formula_as_one_line(source, line):
    assert plain(parse(source)) == line

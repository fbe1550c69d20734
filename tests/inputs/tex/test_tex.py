"""The TeX of users: what is read, how it is written and spoken, and what is refused."""

import pytest

from tafelwerk.inputs.tex import vocabulary
from tafelwerk.inputs.tex.nodes import Node, number, row
from tafelwerk.inputs.tex.reader import read_tex
from tafelwerk.inputs.tex.tokens import UnreadableTex
from tafelwerk.layout.formula import with_decimal_mark
from tafelwerk.layout.style.look import load_look
from tafelwerk.render.formulas.setter import Setter
from tafelwerk.render.formulas.speech import spoken
from tafelwerk.render.formulas.words import plain

LOOKS = ("1914", "1965", "2005")
FORMULAS = [
    (
        r"\delta = \ln(1+i)",
        "δ = ln(1 + i)",
        "δ equals the natural logarithm of open bracket 1 plus i close bracket",
    ),
    (
        r"\sqrt{x} \le \sqrt[3]{y}",
        "sqrt(x) ≤ y^(1/3)",
        "the square root of x, end of root, is at most the root of order 3 of y, end of root",
    ),
    (r"\ddot{a}_x", "ä_x", "a double dot sub x"),
    (r"\bar a_{\overline{n}|}", "ā_n", "a bar sub angle n"),
    (r"{}_n p_x", "_n p_x", "prescript n p sub x"),
    (r"\prod_{k=1}^n u_k", "∏_(k = 1)^n u_k", "the product from k equals 1 to n of u sub k"),
    (
        r"\int_0^n v^t\,dt",
        "∫_0^n v^t dt",
        "the integral from 0 to n of v to the power t, times d times t",
    ),
    (r"\lim_{n\to\infty} a", "lim_(n → ∞) a", "the limit, as n tends to infinity, of a"),
    (r"\left|\dfrac12\right|", "|1 / 2|", "the absolute value of 1 over 2, end of value"),
    (r"2.5\,\%", "2.5 %", "2.5 percent"),
    (r"i' \pm i^*", "i′ ± i^∗", "i prime plus or minus i to the power star"),
    (r"a &= b \\ &= \text{index}", "a = b = index", "a equals b; equals index"),
    (r"x^10", "x^10", "x to the power 10"),
    (r"[0, 1)", "[0, 1)", "open bracket 0 , 1 close bracket"),
]


@pytest.mark.parametrize(("source", "line", "words"), FORMULAS)
def test_a_formula_is_written_and_spoken(source, line, words):
    formula = read_tex(source)
    assert plain(formula) == line
    assert spoken(formula, "en") == words
    assert spoken(formula, "de") != words


@pytest.mark.parametrize(
    ("source", "german", "english"),
    [
        ("0.5", "0,5", "0.5"),
        ("0{,}5", "0,5", "0.5"),
        ("1.045", "1,045", "1.045"),
        # These may be thousands, and so stay as they were typed.
        ("12{,}000", "12,000", "12,000"),
        ("1.000.000", "1.000.000", "1.000.000"),
        ("1,000.50", "1,000.50", "1,000.50"),
    ],
)
def test_decimals_take_the_books_mark(source, german, english):
    assert plain(with_decimal_mark(read_tex(source), ",")) == german
    assert plain(with_decimal_mark(read_tex(source), ".")) == english


@pytest.mark.parametrize(
    ("source", "offset"),
    [
        (r"a + \farc{1}{2}", 4),
        ("a (b + c", 2),
        ("(a + b]", 0),
        ("a + b)", 5),
        (r"\frac{a}", 0),
        ("a^b^c", 3),
        ("a^", 1),
        ("1 + #rate", 4),
        (r"\left( a", 0),
        (r"\left a \right)", 0),
        (r"\text{a 利}", 8),
        ("a 利", 2),
        (r"\begin{pmatrix} a \end{pmatrix}", 0),
        (r"\begin{cases} a", 0),
        (r"\,", 0),
        ("{" * 40 + "a" + "}" * 40, 32),
        ("a" * 2001, 0),
        (r"a \\" * 21, 0),
    ],
)
def test_a_fault_has_its_offset_and_a_remedy(source, offset):
    with pytest.raises(UnreadableTex) as raised:
        read_tex(source)
    assert raised.value.offset == offset
    assert raised.value.hint


@pytest.mark.parametrize("look", LOOKS)
def test_every_look_has_every_character_that_is_read(look):
    setter = Setter(load_look(look))
    signs = [sign for sign in vocabulary.SIGNS.values() if sign.shape != "gap"]
    characters = "".join(filter(vocabulary.is_writable, map(chr, range(0x2200))))
    alphabets = [read_tex(name + "{CENPQRZaz09}") for name in vocabulary.ALPHABETS]
    for node in (*signs, *alphabets, Node("word", characters), Node("letter", characters)):
        assert all(placed.glyph.font for placed in setter.box(node).ink), node
    brackets = (*vocabulary.OPENING, *vocabulary.CLOSING, *vocabulary.BARS)
    for bracket in brackets:
        assert setter.box(read_tex(rf"\left{bracket} \frac ab \right.")).ink[0].glyph.outline
    for accent in vocabulary.ACCENTS:
        assert setter.box(read_tex(accent + " a")).height > setter.box(read_tex("a")).height


def test_a_character_that_no_font_has_leaves_a_frame():
    box = Setter(load_look("1965")).box(Node("word", "利"))
    assert box.width > 0
    assert len(box.ink) == 4


@pytest.mark.parametrize("look", LOOKS)
def test_a_brace_beyond_the_fonts_largest_is_still_narrow(look):
    formula = read_tex(r"\begin{cases}" + r"a \\" * 8 + r"\end{cases}")
    brace = Setter(load_look(look)).box(formula).ink[0].glyph
    assert brace.top - brace.bottom > 3 * brace.advance


def power(base, exponent):
    return Node("script", parts=(base, row(), row(exponent)))


@pytest.mark.parametrize(
    ("formula", "line"),
    [
        (read_tex(r"\frac{\frac ab}{\frac cd}"), "(a / b) / (c / d)"),
        (read_tex(r"{\frac ab}^2"), "(a / b)^2"),
        (read_tex(r"{a^b}^c"), "(a^b)^c"),
        (read_tex(r"\sqrt[n]{a^2}"), "(a^2)^(1/n)"),
        (read_tex(r"\ln\frac ab"), "ln (a / b)"),
        (read_tex(r"\frac ab \exp(x)"), "(a / b)exp(x)"),
        (read_tex(r"2\sqrt[n]{3}"), "2 3^(1/n)"),
        (read_tex(r"\sum_{k=1}^n k + 1"), "(∑_(k = 1)^n k) + 1"),
        (read_tex(r"\mathit{rent} x"), "rent x"),
        (power(number("2"), number("−3")), "2^(-3)"),
        (power(number("−2"), number("2")), "(-2)^2"),
        (power(number("5 %"), number("2")), "(5 %)^2"),
    ],
)
def test_the_plain_line_has_one_reading(formula, line):
    assert plain(formula) == line

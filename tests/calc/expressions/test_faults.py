"""A fault in a formula has its place and a remedy."""

import pytest
from support import faults

import tafelwerk


def fault(formula, where=None):
    return faults(tafelwerk.table, f"Y = {formula}", 5, where=where)


@pytest.mark.parametrize(
    ("formula", "place", "remedy"),
    [
        ("2n", "2▸n", "2 * n"),
        ("(1 + i)(1 + i)", "i)▸(1", "2 * n"),
        ("i(1 + i)", "= ▸i(", "2 * n"),
        ("0,5 * i", "0▸,5", "with a point"),
        ("max(i, 0,5)", "0▸,5", "with a point"),
        ("sqrt(0,5)", "▸sqrt", "with a point"),
        ("1 / (i + s)", "+ ▸s)", "like s = 2.5 %"),
        ("in", "▸in", "i * n"),
        ("e^i", "▸e^", "exp("),
        ("v^n", "▸v^", "v(n)"),
        ("1 / (u^n - 1", "/ ▸(u", "Close it with )"),
        ("[1 + i)", "▸[1", "Close it with ]"),
        ("u^n - 1)", "1▸)", "Remove it"),
        ("u^n -", "-▸", "Add it"),
        ("i %", "i ▸%", "Divide by 100"),
        ("u²", "u▸²", "^"),
        ("sum(k, 1, n)", "▸sum", "k, 1, n"),
        ("sum(k, k, 1, k)", "1, ▸k)", "Define it"),
        ("anuity_pv(i, n)", "▸anuity", "annuity_pv"),
        ("annuity_pv(i)", "▸annuity", "commas"),
        ('__import__("os")', "▸__import", "The signs are"),
        ("i.real", "i▸.real", "The signs are"),
        ("(" * 33 + "i" + ")" * 33, "(▸i", "Simplify"),
        ("-" * 40 + "i", "▸-", "Simplify"),
        ("1" + " + 1" * 500, "▸", "letters of their own"),
    ],
)
def test_a_slip(formula, place, remedy):
    message, hint = fault(formula).split("\n")
    assert place in message
    assert remedy in hint


def test_the_character_is_counted_from_one():
    assert "at character 6: Y = 2▸n" in fault("2n")


def test_every_unknown_name_is_named_once():
    found = fault("a + b * a + c(1)")
    assert [found.count(f"{name} is unknown") for name in "abc"] == [1, 1, 1]


@pytest.mark.parametrize(
    ("where", "message"),
    [
        ("f(k) = f(k)", "where: f is defined by itself, at character 8: f(k) = ▸f(k)"),
        ("f(k) = a; a = b; b = f(1)", "f is defined by itself"),
        ("f(k) = z", "where: z is unknown"),
        ("f(a, b) = a", "f takes 2 arguments"),
        ("f = 1", "f is no function"),
        ("f(k) = 1; f(k) = 2", "f is defined twice"),
        ("i = 1", "i has its meaning already"),
        ("f(k) 3", "does not begin with a letter and an equals sign"),
        ("f(k, k) = 3", "does not begin with a letter and an equals sign"),
        ("; ".join(f"a{k} = 1" for k in range(41)), "limit of 40 definitions"),
    ],
)
def test_a_faulty_definition(where, message):
    assert message in fault("f(n)", where)


def test_levels_count_through_definitions():
    deep = "-(1 + 2 * " * 15 + "{}" + ")" * 15
    where = [f"a{k} = " + deep.format(f"a{k + 1}") for k in range(30)]
    assert "32 levels" in fault("a0", [*where, "a30 = i"])


def test_the_deepest_formula_that_is_allowed_is_computed():
    formula = "1 - 1 / sqrt(" * 31 + "n" + ")^-1 * 0.5" * 31
    table = tafelwerk.table(f"Y = {formula}", 5, 1)
    assert "0.609612" in table.text()  # which solves y = 1 - sqrt(y) / 2

"""Every equation of every lesson, with its letters set to what the package computes.

The equations are taken from the files of the lessons and of the booklets' pages, so a new one fails
until its letters have values in tests/letters.
"""

import re
from functools import cache
from importlib import import_module

import pytest
from equations import assert_true, equations, read
from letters import CONTENTS, PLACES, PROSE, RATE, RESULT, TERM, TOLERANCE
from support import mp

import tafelwerk
from tafelwerk import assets
from tafelwerk.inputs.book.lessons import load_lesson
from tafelwerk.inputs.chapters.lesson_names import ready_made_pages
from tafelwerk.layout.formula import parse


def printed_equations():
    for book in assets.names(assets.LESSONS):
        for key in assets.data(assets.LESSONS, book):
            lesson = load_lesson(f"{book}/{key}")
            for name, source in {CONTENTS: lesson.formula, **lesson.equations}.items():
                if source:
                    yield pytest.param(f"{book}/{key}", name, source, id=f"{book}/{key}/{name}")


def equations_on_pages():
    """Those on lines of their own are named by their place on the page, counted from 1."""
    for lesson, keys in ready_made_pages().items():
        if "formula" in keys:
            yield pytest.param(lesson, CONTENTS, keys["formula"], id=f"{lesson}/{CONTENTS}")
        for language, file in keys["file"].items():
            pieces = (assets.BOOKS / file).read_text("utf-8").split("$$")
            in_prose = re.findall(r"\$([^$]*)\$", "".join(pieces[::2]))
            for name, source in [*enumerate(pieces[1::2], 1), *((PROSE, s) for s in in_prose)]:
                if name != PROSE or "=" in source:
                    yield pytest.param(lesson, name, source, id=f"{lesson}/{language}/{source}")


def equations_in_the_prose():
    for path in sorted((assets.TEMPLATES / "lessons").glob("*/*/*.html")):
        book, language = path.parts[-3:-1]
        for source in re.findall(r"\$([^$]*)\$", path.read_text("utf-8")):
            if "=" in source:
                lesson = f"{book}/{path.stem}"
                yield pytest.param(lesson, PROSE, source, id=f"{lesson}/{language}/{source}")


@cache
def lessons_of(book):
    return import_module(f"letters.book_{book}").letters()


@pytest.mark.parametrize(
    ("lesson", "name", "source"),
    [*printed_equations(), *equations_in_the_prose(), *equations_on_pages()],
)
def test_the_equation_is_true(lesson, name, source):
    book, key = lesson.split("/")
    of_lesson = lessons_of(book).get(key, {})
    values = lessons_of(book)[None] | of_lesson.get(None, {}) | of_lesson.get(name, {})
    for equation in equations(parse(source)):
        assert_true(equation, values, values.get(TOLERANCE, 1e-9), values.get(RESULT))


def has_two_readings(formula):
    """Whether a product follows a stroke, as in a/b·c."""
    for row in (node.parts for node in formula.walk() if node.shape == "row"):
        for stroke, after in zip(row, row[2:], strict=False):
            is_factor = after.shape not in ("operator", "space") or after.text in "·*/"
            if stroke.text == "/" and is_factor:
                return True
    return False


def test_no_formula_has_two_readings():
    paths = (assets.TEMPLATES / "lessons").glob("*/*/*.html")
    sources = [s for path in paths for s in re.findall(r"\$([^$]*)\$", path.read_text("utf-8"))]
    sources += [case.values[-1] for case in (*printed_equations(), *equations_on_pages())]
    assert [source for source in sources if has_two_readings(parse(source))] == []
    assert has_two_readings(parse(r"d = B/12 \cdot 1/g"))


def test_the_equations_in_the_prose_are_found():
    assert "i = p/100" in [case.values[-1] for case in equations_in_the_prose()]
    assert "j = i/12" in [case.values[-1] for case in equations_on_pages()]


@pytest.mark.parametrize("notation", assets.names(assets.NOTATIONS))
def test_the_legend_leads_from_the_rate_to_the_tables_value(notation):
    table = {"kind": "table", "quantity": "annuity-pv", "rates": RATE, "periods": TERM}
    made = tafelwerk.build({"notation": notation, "chapters": [table]}, places=PLACES)
    formula, legend = re.search(r"^(.+), +(\w = .+)$", made.text(), re.MULTILINE).groups()
    if notation == "1914":
        values = {"q": RATE, "p": mp("1.05"), "n": TERM}
    else:
        values = {"p": RATE, "i": mp("0.05"), "n": TERM}
    assert_true(read(legend), values)
    assert_true(read(formula), values, result=mp(made.rows()[0]["value"]))


@pytest.mark.parametrize(
    ("source", "true"),
    [
        (r"1 + q + q^2 + \cdots + q^{n - 1} = 31", True),
        (r"1 + q + q^2 + \cdots + q^n = 31", False),
        (r"(1 + d_1)(1 + d_2) \cdots (1 + d_n) = 720", True),
        (r"\sum_{k=1}^{n} d_k + 1 = 16", True),
        (r"\sum_{k=0}^{\infty} q^{-k} = q", True),
        (r"-q + n = 3 = \max(q; 3)", True),
        (r"q = 2 = n", False),
        (r"q = 2 \quad n = 4", False),
        (r"q + n", False),
        (r"d_1 \ne d_2 \ne \cdots \ne d_n", True),
        (r"q \ne d_2", False),
    ],
)
def test_the_reader_of_equations_tells_true_from_false(source, true):
    def check():
        for equation in equations(parse(source)):
            assert_true(equation, {"q": 2, "n": 5, "d_": lambda k: k})

    if true:
        check()
    else:
        with pytest.raises(AssertionError):
            check()

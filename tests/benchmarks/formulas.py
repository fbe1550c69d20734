"""Milliseconds to set one formula, by our rules and by ziamath's, with the fonts loaded."""

from timeit import timeit

import ziamath

from tafelwerk.inputs.book.lessons import load_lesson
from tafelwerk.inputs.tex.reader import read_template
from tafelwerk.layout.style.look import load_look
from tafelwerk.render.formulas.setter import Setter

NAMES = {"compound": "1", "discount": "4", "present-value": "6", "payback": "10"}
SOURCES = [load_lesson(f"1965/{name}").equations[number] for name, number in NAMES.items()]


def ours():
    return [Setter(load_look("1965")).box(read_template(source)) for source in SOURCES]


def theirs():
    return [
        ziamath.Latex(source.replace("(", r"\left(").replace(")", r"\right)")) for source in SOURCES
    ]


for name, setter in (("ours", ours), ("ziamath", theirs)):
    setter()
    print(f"one formula, {name}: {timeit(setter, number=10) * 100 / len(SOURCES):.1f} ms")

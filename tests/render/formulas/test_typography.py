"""Where a formula's letters and signs stand on the finished page."""

import re

import pdfplumber
import pytest
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont
from support import html_body, write

import tafelwerk
from tafelwerk import assets

ITALICS = {"1914": "OldStandard-Italic.otf", "1965": "STIXTwoText-Italic.otf"}


def page_of(text, style):
    chapter = {"kind": "page", "file": str(write("page.md", text))}
    return tafelwerk.build({"cover": False, "chapters": [chapter]}, style=style)


def characters(made, name="page.pdf", **options):
    with pdfplumber.open(made.write(name, **options)) as pdf:
        return [each for each in pdf.pages[0].chars if each["text"].strip()]


def ink_of(letter, style):
    """How far the italic letter's ink reaches to the right, in ems."""
    glyphs = TTFont(assets.FONTS / ITALICS[style]).getGlyphSet()
    pen = BoundsPen(glyphs)
    glyphs[letter].draw(pen)
    return pen.bounds[2] / 1000


@pytest.mark.parametrize("style", ITALICS)
def test_a_variable_in_the_text_clears_what_follows_but_not_its_subscript(style):
    letter, bracket, base, subscript = characters(page_of("$V$] $V_1$", style))[:4]
    ink = ink_of("V", style) * letter["size"]
    assert bracket["x0"] - letter["x0"] == pytest.approx(ink, abs=0.1)
    assert subscript["x0"] - base["x0"] < ink - 0.5


def test_a_variable_in_a_browser_has_the_same_correction():
    html = html_body(page_of("$V$ and $n$", "1965"))
    assert re.search(r'<var style="margin-right:0\.099em"> ?V</var>', html)
    assert re.search("<var> ?n</var>", html)


def test_the_signs_in_the_text_of_1914_are_those_of_its_formulas():
    page = characters(page_of("So $a - b = c + d$.\n\n$$ a - b = c + d $$", "1914"))
    signs = [each for each in page if each["text"] in "−=+"]
    assert len(signs) == 6
    assert all("Latin-Modern-Math" in each["fontname"] for each in signs)


@pytest.mark.parametrize("form", ["block", "tagged block", "real table"])
def test_the_exponent_that_keys_a_row_is_enlarged(form):
    made = tafelwerk.table("compound", 4, "6..9", style="1914")
    if form == "real table":
        write("cells.css", "td { color: black }")
        keys = b'stylesheet = "cells.css"\n' + made.to_bytes("toml")
        made = tafelwerk.build(write("real.toml", keys))
    page = characters(made, accessible=form == "tagged block")
    (place,) = (k for k, each in enumerate(page) if each["text"] == "⁷")
    assert page[place]["size"] == pytest.approx(1.5 * page[place + 1]["size"], abs=0.05)


@pytest.mark.parametrize(("lesson", "count"), [("1914/equal-principal", 8), ("1965/monthly", 3)])
def test_formulas_below_each_other_align_on_their_equals_signs(lesson, count):
    """The last lines of the page that have such a sign are the columns, or the example's steps."""
    chapter = {"kind": "lesson", "name": lesson}
    made = tafelwerk.build({"cover": False, "chapters": [chapter]}, style=lesson[:4])
    lines = {}
    with pdfplumber.open(made.write("lesson.pdf")) as pdf:
        page = next(page for page in pdf.pages if page.chars)
        for sign in (each for each in page.chars if each["text"] == "="):
            lines.setdefault(round(sign["top"]), sign["x0"])
    lefts = list(lines.values())[-count:]
    assert len(lefts) == count
    assert max(lefts) - min(lefts) < 0.1

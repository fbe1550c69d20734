"""Long figures and small paper."""

import re

import pytest
from support import layout_faults, page_texts, write

import tafelwerk

ANNUITY = {"payment": 1000, "rate": 5, "periods": 360, "per-year": 12}


def test_a_solution_that_is_taller_than_the_page_begins_on_the_first():
    path = tafelwerk.solve("annuity", ANNUITY, paper="120x140mm").write("t.pdf")
    assert "Given" in page_texts(path)[0]


@pytest.mark.parametrize(
    "make",
    [
        lambda: tafelwerk.solve("annuity", ANNUITY, places=30),
        lambda: tafelwerk.schedule("annuity", 100000, 5, periods=3, places=30),
        lambda: tafelwerk.schedule("annuity", 100000, 5, periods=3, places=30, layout="book"),
        lambda: tafelwerk.schedule("annuity", "1" * 18, 5, periods=3, paper="120x140mm"),
    ],
    ids=["solution", "checks", "book", "digits"],
)
def test_long_figures_are_broken_into_lines(make):
    publication = make()
    found = layout_faults(publication.write("t.pdf"), publication)
    assert [text for _, text, _ in found if re.search(r"\d", text)] == []


def test_a_broken_figure_keeps_every_digit():
    path = tafelwerk.solve("annuity", ANNUITY, places=30).write("t.pdf")
    assert re.search(r"≈0\.00416{29,}7Term", re.sub(r"\s", "", page_texts(path)[0]))


def test_what_a_stylesheet_pushes_off_the_paper_gets_a_note():
    css = write("own.css", "p.own { margin-left: 90%; white-space: pre }")
    chapter = {"kind": "text", "paragraphs": ["A line that is too long for its place"]}
    book = tafelwerk.build({"cover": False, "stylesheet": css, "chapters": [chapter]})
    book.write("t.pdf")
    assert "runs off the paper" in book.notes[0]
